import {expect, test} from 'vitest';
import {pack, simplify, unpack} from '../../src/algorithms/index.ts';
import {mayTouch} from '../../src/algorithms/pack/mayTouch.ts';
import {dataFile} from '../support/files.js';
import {randomFrom, randomLine, range} from '../support/random.js';
import {chunks, distanceToPath, line, worstDistance} from '../support/shapes.js';

const digitised = (name) =>
  dataFile(name)
    .trim()
    .split('\n')
    .slice(1)
    .map((row) => row.split(',').map(Number));

/** Packs and unpacks a line through JSON, and checks that each lies within the tolerance of the other. */
const roundTrip = (input, tolerance) => {
  const curve = pack(input, {tolerance});
  const output = unpack(JSON.parse(JSON.stringify(curve)));
  const allowed = tolerance * (1 + 1e-6);
  expect(worstDistance(input, output), 'from the input to the output').toBeLessThanOrEqual(allowed);
  expect(worstDistance(output, input), 'from the output to the input').toBeLessThanOrEqual(allowed);
  expect(curve.packingFactor).toBe(input.length / output.length);
  return {curve, output};
};

test.each([
  [1, 111],
  [5, 50],
  [10, 35],
  [100, 11],
])('an arc of radius %i mm takes the %i segments that follow Table 2.1', (radius, segments) => {
  const arc = range(4000, (i) => [radius * Math.cos(i / 40 / radius), radius * Math.sin(i / 40 / radius)]);
  const {curve, output} = roundTrip(arc, 0.1);
  expect(Math.abs(output.length - 1 - segments)).toBeLessThanOrEqual(2);
  if (radius > 1) expect(curve.corners.length + curve.runs.flat().length).toBeLessThan(1.1 * output.length + 5);
});

test.each([
  [50, 4.21],
  [100, 7.35],
  [200, 11.36],
  [400, 19.74],
  [800, 37.5],
])('at %i µm the packing factor nears the %d of Table 4.1', (tolerance, factor) => {
  expect(roundTrip(digitised('digitised-contour.csv'), tolerance).curve.packingFactor).toBeGreaterThanOrEqual(
    0.85 * factor,
  );
  roundTrip(digitised('digitised-contour-as-scanned.csv'), tolerance);
});

test('the tolerance holds on loops, spikes, repeats and far coordinates', () => {
  for (let seed = 0; seed < 300; seed++) {
    const input = randomLine(randomFrom(seed), 1 + seed, seed % 2 ? 0 : 2e7);
    if (seed % 3 === 0) input.push(input[0]);
    const {output} = roundTrip(input, [0.02, 0.1, 0.5, 4, 300][seed % 5]);
    expect(output[0], 'start').toEqual(input[0]);
    expect(output.at(-1), 'end').toEqual(input.at(-1));
  }
});

test('a run may be far longer than the 20 segments of the report', () => {
  const spiral = range(9000, (i) => [(100 + i / 20) * Math.cos(i / 300), (100 + i / 20) * Math.sin(i / 300)]);
  expect(Math.max(...roundTrip(spiral, 0.2).curve.runs.map(({length}) => length))).toBeGreaterThan(100);
});

test('Z is interpolated where a run puts a vertex between those of the input', () => {
  const helix = range(200, (i) => [50 * Math.cos(i / 70), 50 * Math.sin(i / 70), i]);
  const {curve, output} = roundTrip(helix, 0.05);
  expect(curve.runs.flat().length, 'segments in runs').toBeGreaterThan(10);
  for (const [x, y, z] of output) expect(Math.abs(z - 70 * Math.atan2(y, x))).toBeLessThan(0.1);
});

test('a line that packs into chords alone takes the fewest that it can', () => {
  let compared = 0;
  for (let seed = 0; seed < 40; seed++) {
    const random = randomFrom(seed);
    const input = range(30, (i) => [i / 4, 3 * random()]);
    const {curve, output} = roundTrip(input, 1);
    if (curve.runs.flat().length) continue;
    expect(output).toHaveLength(simplify(input, {tolerance: 1, method: 'fewest'}).length);
    compared++;
  }
  expect(compared).toBeGreaterThan(20);
});

test('mayTouch finds every touch that sliding in small steps does, and few others', () => {
  let touches = 0;
  let falseAlarms = 0;
  for (let seed = 0; seed < 400; seed++) {
    const random = randomFrom(seed);
    const before = Float64Array.from(range(6, random));
    const after = Float64Array.from(range(6, random));
    const frames = range(201, (step) => chunks(before.map((value, i) => value + ((after[i] - value) * step) / 200)));
    const sideOf = ([[x, y], [ax, ay], [bx, by]]) => Math.sign((bx - ax) * (y - ay) - (by - ay) * (x - ax));
    const isAbreast = ([[x, y], [ax, ay], [bx, by]]) => (ax - x) * (bx - x) + (ay - y) * (by - y) < 0;
    const crosses = frames
      .slice(1)
      .some((frame, i) => sideOf(frame) !== sideOf(frames[i]) && isAbreast(frame) && isAbreast(frames[i]));
    const nearest = Math.min(...frames.map(([vertex, ...segment]) => distanceToPath(vertex, segment)));
    const warned = mayTouch(before, after, 0, 1, 2);
    if (crosses) {
      expect(warned, `seed ${seed}`).toBe(true);
      touches++;
    } else if (warned && nearest > 0.05) {
      falseAlarms++;
    }
  }
  expect(touches).toBeGreaterThan(50);
  expect(falseAlarms).toBeLessThan(10);
});

test('the tolerance can be a plotting accuracy at a scale, and Z is carried', () => {
  const curve = pack(line('0 0 7, 5 0.1 8, 10 0 9'), {accuracy: 0.1, scale: 25000});
  expect(curve.tolerance).toBe(2.5);
  expect(unpack(curve)).toEqual(line('0 0 7, 10 0 9'));
  expect(() => pack(line('0 0, 1 1'), {tolerance: 0})).toThrow(/tolerance/);
  expect(() => unpack({corners: [0, 0], runs: [[1]]})).toThrow(/Not a packed curve/);
  expect(() => unpack({corners: [0, 0, 1, 1], runs: [[NaN, 1]]})).toThrow(/Run 0 .* does not decode/);
});
