import {expect, test} from 'vitest';
import {shade, Tin} from '../../src/algorithms/index.ts';
import {gradientsOf} from '../../src/algorithms/shade/gradients.ts';
import {paintRelief, sampleGround} from '../../src/algorithms/shade/relief.ts';
import {range, terrain} from '../support/random.js';
import {chunks, line} from '../support/shapes.js';
import {validate} from '../support/validate.js';

const plane = (height) =>
  validate(Tin.fromPoints(line('0 0, 10 0, 10 10, 0 10').map(([x, y]) => [x, y, height(x, y)])));
const frame = (left, size, width) => ({
  width,
  height: width,
  lattice: Float64Array.of(left, size, left + size, size, left, 0, left + size, 0),
});
const tonesOf = (tin, view, style = {}) =>
  paintRelief(sampleGround(tin, gradientsOf(tin), view), view.width, 1, 1, style).tones;

test('level ground shades to 0.7071, ground facing the light to 1, and ground facing away to 0', () => {
  expect(shade(plane(() => 5))[0]).toBeCloseTo(0.7071, 4);
  expect(shade(plane((x, y) => (x - y) / Math.SQRT2))[0]).toBeCloseTo(1, 6);
  expect(
    shade(
      plane((x) => x),
      {azimuth: 90, altitude: 30},
    )[0],
  ).toBe(0);
  expect(
    shade(
      plane((x) => x / 2),
      {azimuth: 270, zFactor: 2},
    )[0],
  ).toBeCloseTo(1, 6);
  expect(() =>
    shade(
      plane(() => 0),
      {altitude: 100},
    ),
  ).toThrow(/altitude/);
});

test('a plane across two pictures has one tone and no gap', () => {
  const tin = validate(
    Tin.fromPoints(
      chunks(terrain(300), 3)
        .concat(line('0 0, 1000 0, 1000 1000, 0 1000'))
        .map(([x, y]) => [x, y, x / 10]),
    ),
  );
  expect(new Set([0, 500].flatMap((left) => [...tonesOf(tin, frame(left, 500, 64))]))).toEqual(
    new Set([Math.floor(1.5 + 254 * shade(tin)[0])]),
  );
});

test('shading is smooth across a ridge, unless it is a breakline', () => {
  const points = line('0 0 0, 10 0 0, 10 10 0, 0 10 0, 5 0 3, 5 10 3');
  const count = (options) => new Set(tonesOf(validate(Tin.fromPoints(points, options)), frame(0, 10, 40))).size;
  expect(count({})).toBeGreaterThan(20);
  expect(count({breaklines: [points.slice(4)]})).toBe(2);
});

test('holes and the outside are clear, and classes give at most ten tones', () => {
  const tin = validate(
    Tin.fromPoints(terrain(2000, {noise: 30}), {holes: [line('400 400, 600 400, 600 600, 400 600')]}),
  );
  const tones = tonesOf(tin, frame(0, 1250, 100), {classes: true});
  expect([tones[60 * 100 + 40], tones[0], tones[60 * 100 + 20] > 0]).toEqual([0, 0, true]);
  expect(range(4, (i) => 8 + i)).toContain(new Set(tones).size);
});
