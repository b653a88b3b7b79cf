// Prints the milliseconds that decodePacked and geobuf take on the two files given on standard input.
// It runs in a process of its own, since V8 slows either decoder severalfold after it has once made a large result.
import {readFileSync} from 'node:fs';
import * as geobuf from 'geobuf';
import {PbfReader} from 'pbf';
import {decodePacked} from '../dist/formats/index.js';
import {range} from '../test/support/random.js';
import {race} from './measure.js';

const RUNS = 20;
const [ours, theirs] = JSON.parse(readFileSync(0, 'utf8')).map((text) => Buffer.from(text, 'base64'));
const often = (task) => () => range(RUNS).forEach(task);
const times = await race([often(() => decodePacked(ours)), often(() => geobuf.decode(new PbfReader(theirs)))], 3);
console.log(JSON.stringify(times.map((time) => time / RUNS)));
