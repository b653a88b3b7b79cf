import {readFileSync} from 'node:fs';
import {expect, test} from 'vitest';
import {decodePacked} from '../../src/formats/index.ts';
import {pathOf} from '../support/files.js';
import {decodeBySpecification} from '../support/specifiedDecoder.js';

// These files are stored data. They must never be written again: a new version gets a folder of its own.
test.each(['every-kind', 'coverage', 'spiral'])('version 1 of %s opens to the last bit', (name) => {
  const bytes = readFileSync(pathOf(`test/fixtures/packed-v1/${name}.vwp`));
  const expected = readFileSync(pathOf(`test/fixtures/packed-v1/${name}.json`), 'utf8');
  expect(JSON.stringify(decodePacked(bytes))).toBe(expected);
  expect(decodeBySpecification(bytes)).toEqual(JSON.parse(expected));
});
