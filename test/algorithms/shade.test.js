import {expect, test} from 'vitest';
import {shade, Tin} from '../../src/algorithms/index.ts';
import {gradientsOf} from '../../src/algorithms/shade/gradients.ts';
import {sampleSurface} from '../../src/algorithms/shade/sample.ts';
import {Shader} from '../../src/algorithms/shade/Shader.ts';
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
const tonesOf = (tin, view, style = {}) => new Shader(tin).paint({frame: view, pixel: 1, pixelRatio: 1, style}).tones;

test('level ground shades to 0.7071, ground facing the light to 1, and ground facing away to 0', () => {
  const toneOf = (height, light) => shade(plane(height), light)[0];
  expect(
    toneOf(() => 5),
    'level',
  ).toBeCloseTo(0.7071, 4);
  expect(
    toneOf((x, y) => (x - y) / Math.SQRT2),
    'facing the light',
  ).toBeCloseTo(1, 6);
  expect(
    toneOf((x) => x, {azimuth: 90, altitude: 30}),
    'facing away',
  ).toBe(0);
  expect(
    toneOf((x) => x / 2, {azimuth: 270, zFactor: 2}),
    'facing the light once exaggerated',
  ).toBeCloseTo(1, 6);
  expect(() => toneOf(() => 0, {altitude: 100})).toThrow(/altitude/);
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
  expect(tones[60 * 100 + 40], 'in the hole').toBe(0);
  expect(tones[0], 'outside').toBe(0);
  expect(tones[60 * 100 + 20], 'on the surface').toBeGreaterThan(0);
  expect(range(4, (i) => 8 + i)).toContain(new Set(tones).size);
});

test('a frame that a projection bends is sampled where its lattice says', () => {
  const size = 64;
  const xAt = (across, down) => 1 + 5 * across + 3 * down ** 2;
  const lattice = Float64Array.from(
    range(81, (node) => {
      const across = (node % 9) / 8;
      const down = Math.floor(node / 9) / 8;
      return [xAt(across, down), 9 - 8 * down];
    }).flat(),
  );
  const tin = plane((x) => x);
  const samples = chunks(sampleSurface(tin, gradientsOf(tin), {width: size, height: size, lattice}), 3);
  const errors = samples.map(([z], pixel) =>
    Math.abs(z - xAt(((pixel % size) + 0.5) / size, (Math.floor(pixel / size) + 0.5) / size)),
  );
  expect(Math.max(...errors), 'within a pixel').toBeLessThan(5 / size);
});
