// Small files that each show one way in which a field file can be misread.
import {readFileSync} from 'node:fs';
import {expect, test} from 'vitest';
import {readSurfaces} from '../../src/formats/index.ts';
import {misreadFile, pathOf} from '../support/files.js';
import {validate} from '../support/validate.js';

const expectations = JSON.parse(readFileSync(pathOf('test/fixtures/misread/expected.json')));

test.each(Object.entries(expectations))('%s', (name, expected) => {
  const {options, warns, mostPoints} = expected;
  const [{tin, crs = null, heightUnit, warnings}] = readSurfaces(misreadFile(name), options);
  const [left, bottom, right, top] = validate(tin).extent;
  const points = tin.points.length / 3;
  const found = {x: [left, right], y: [bottom, top], z: tin.elevationRange, points, crs, heightUnit};
  for (const key of Object.keys(found)) if (key in expected) expect(found[key], key).toEqual(expected[key]);
  if (mostPoints) expect(points).toBeLessThanOrEqual(mostPoints);
  if (warns) expect(warnings).toContainEqual(expect.stringMatching(new RegExp(warns, 'i')));
});
