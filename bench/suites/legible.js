// The legible method against mapshaper's weighted one, on ragged coasts, each country alone.
import mapshaper from 'mapshaper';
import {generalise} from '../../dist/algorithms/index.js';
import {resolutionAt} from '../../test/support/files.js';
import {changedArea, congestion} from '../../test/support/legibility.js';
import {collection} from '../../test/support/shapes.js';
import {countries} from '../inputs.js';
import {race, report, reportRatio} from '../measure.js';

const NAMES = ['Norway', 'Chile', 'Greenland', 'Canada', 'United Kingdom', 'Greece', 'Croatia', 'Iceland', 'Finland'];
const MAX_CONGESTION = 0.03;
/** mapshaper's interval, in pixels, grows by this factor until its outline is clear enough. */
const INTERVAL_STEP = 1.1;

const world = countries();
for (const name of NAMES) {
  const input = collection(world.features.find(({properties}) => properties.name === name));
  const text = JSON.stringify(input);
  for (const zoom of [3, 4, 5]) {
    const pixel = resolutionAt(zoom);
    const ours = () =>
      JSON.stringify(generalise(JSON.parse(text), {method: 'legible', tolerance: pixel, minSize: 2 * pixel}));
    let interval = 0.2;
    const theirs = async () => {
      const steps = `-simplify weighted planar interval=${interval * pixel} -filter-islands min-area=${4 * pixel ** 2}`;
      return (await mapshaper.applyCommands(`-i in.json ${steps} -o out.json -quiet`, {'in.json': text}))['out.json'];
    };
    while (congestion(JSON.parse(await theirs()), pixel) > MAX_CONGESTION) interval *= INTERVAL_STEP;

    const outputs = [JSON.parse(ours()), JSON.parse(await theirs())];
    const before = `from ${(100 * congestion(input, pixel)).toFixed(0)}%`;
    report(`${name} at zoom ${zoom}: congestion, %`, 100 * congestion(outputs[0], pixel), '<= 3', before);
    reportRatio('  changed area', ...outputs.map((output) => changedArea(input, output, pixel)), '<= 1', 'px²');
    reportRatio('  time', ...(await race([ours, theirs], 3)), '<= 2');
  }
}
