import {describe, expect, test} from 'vitest';
import {drawContourSheet} from '../../src/algorithms/contour/contourSheet.js';
import {Ground} from '../../src/algorithms/contour/Ground.js';
import {difference, Tin, volumes} from '../../src/algorithms/index.js';
import {openSurfaces} from '../../src/formats/index.js';
import {corpusFile, hasCorpus} from '../support/files.js';
import {randomFrom, range} from '../support/random.js';
import {validate} from '../support/validate.js';

const FAR = [21_530_000.123, 67_820_000.456];
const square = (low, high) => [
  [low, low],
  [high, low],
  [high, high],
  [low, high],
];
const moved = (positions, [east, north]) => positions.map(([x, y, ...z]) => [x + east, y + north, ...z]);
const sheet = (ring, height, options) =>
  Tin.fromPoints(
    ring.map(([x, y]) => [x, y, height(x, y)]),
    options,
  );
const grid = (cells, step, origin = [0, 0]) =>
  range((cells + 1) ** 2, (i) => [
    origin[0] + step * (i % (cells + 1)),
    origin[1] + step * Math.floor(i / (cells + 1)),
  ]);
const L_SHAPE = [
  [1, 1],
  [9, 1],
  [9, 4],
  [4, 4],
  [4, 9],
  [1, 9],
];

function expectVolumes(found, wanted, tolerance = 1e-9) {
  for (const name of ['cut', 'fill', 'area']) {
    expect(Math.abs(found[name] - wanted[name]), name).toBeLessThanOrEqual(tolerance * Math.max(1, wanted[name]));
  }
}

/** Cut and fill from the heights at the middles of small squares. */
function sampled(surface, base, count, [left, bottom, right, top] = surface.extent) {
  const step = Math.sqrt(((right - left) * (top - bottom)) / count);
  const sums = {cut: 0, fill: 0, area: 0};
  for (let x = left + step / 2; x < right; x += step) {
    for (let y = bottom + step / 2; y < top; y += step) {
      const depth = surface.elevationAt(x, y) - base.elevationAt(x, y);
      if (Number.isNaN(depth)) continue;
      sums.area += step * step;
      sums[depth > 0 ? 'fill' : 'cut'] += Math.abs(depth) * step * step;
    }
  }
  return sums;
}

function borderLength({points, triangles, halfedges}) {
  return halfedges.reduce((sum, twin, edge) => {
    const [a, b] = [edge, edge % 3 === 2 ? edge - 2 : edge + 1].map((corner) => 3 * triangles[corner]);
    return twin < 0 ? sum + Math.hypot(points[a] - points[b], points[a + 1] - points[b + 1]) : sum;
  }, 0);
}

describe.each([
  ['at the origin', [0, 0], 1e-12],
  ['at eight digits', FAR, 1e-7],
])('known solids %s', (_, origin, tolerance) => {
  const at = (positions) => moved(positions, origin);
  const check = (found, wanted) => expectVolumes(found, wanted, tolerance);
  const pyramid = Tin.fromPoints(at([...square(0, 10).map(([x, y]) => [x, y, 100]), [5, 5, 106]]));
  const level = (ring, z, options) => sheet(at(ring), () => z, options);

  test('a pyramid over its foot, over its rim, and cut by a level half-way up', () => {
    check(volumes(pyramid, 100), {cut: 0, fill: 200, area: 100});
    check(volumes(pyramid, 'rim'), {cut: 0, fill: 200, area: 100});
    check(volumes(pyramid, 103), {cut: 125, fill: 25, area: 100});
    check(volumes(level(grid(7, 2, [-2, -2]), 103), pyramid), {cut: 25, fill: 125, area: 100});
  });

  test('ground that either lacks is not measured', () => {
    check(volumes(level(square(0, 10), 5), level(square(6, 20), 2)), {cut: 0, fill: 48, area: 16});
    const holed = level(square(0, 10), 1, {holes: [at(square(2, 3))], boundary: at(L_SHAPE)});
    check(volumes(holed, level(grid(3, 4), 3)), {cut: 76, fill: 0, area: 38});
    check(volumes(level(grid(3, 4), 3), holed), {cut: 0, fill: 76, area: 38});
  });

  test('surfaces that only touch, or lie apart, give nothing', () => {
    const nothing = {cut: 0, fill: 0, area: 0};
    for (const other of [square(10, 20), square(50, 60), moved(square(0, 10), [10, 0])]) {
      expect(volumes(pyramid, level(other, 0))).toEqual(nothing);
      expect(() => difference(pyramid, level(other, 0))).toThrow(/do not overlap/);
      for (const base of [0, 'rim', pyramid]) check(volumes(pyramid, base, {boundary: at(other)}), nothing);
    }
  });

  test('a concave boundary, either way round and closed or not', () => {
    for (const ring of [L_SHAPE, L_SHAPE.toReversed(), [...L_SHAPE, L_SHAPE[0]]]) {
      for (const base of [3, level(grid(3, 4), 3)]) {
        check(volumes(level(grid(10, 1), 5), base, {boundary: at(ring)}), {cut: 0, fill: 78, area: 39});
      }
    }
  });

  test('a pile and a pit on a slope, over the rim of any ring around them', () => {
    const bumps = {'2,2': 3, '2,6': -1.5};
    const points = grid(10, 1).map(([x, y]) => [x, y, 50 + 0.3 * x - 0.2 * y + (bumps[[x, y]] ?? 0)]);
    const faces = range(110).flatMap((i) => (i % 11 === 10 ? [] : [i, i + 1, i + 12, i, i + 12, i + 11]));
    const site = Tin.fromTriangles(at(points), faces);
    check(volumes(site, 'rim', {boundary: at(L_SHAPE)}), {cut: 1.5, fill: 3, area: 39});
    check(volumes(site, 'rim', {boundary: at(square(0.3, 8.3))}), {cut: 1.5, fill: 3, area: 64});
    check(volumes(site, 'rim', {boundary: at(square(-5, 4.5))}), {cut: 0, fill: 3, area: 20.25});
    check(volumes(site, 'rim', {boundary: at(square(-5, 15))}), {cut: 1.5, fill: 3, area: 100});
  });

  test('the edge of a hole is no rim', () => {
    const points = at([...square(0, 10).map((xy) => [...xy, 0]), ...square(4, 6).map((xy) => [...xy, 3])]);
    const frustum = Tin.fromPoints(points, {holes: [points.slice(4)]});
    check(volumes(frustum, 'rim'), {cut: 0, fill: 124 - 12, area: 96});
  });
});

test('a rim follows the ground between the corners of its boundary', () => {
  const valley = sheet(grid(10, 1), (x) => Math.abs(x - 5));
  // Through the corners alone, the base would be level at 4, over a cut of 128.
  expect(volumes(valley, 'rim', {boundary: square(1, 9)}).cut).toBeLessThan(64);
});

test('a rim is the same wherever its ring starts, and whichever way it runs', () => {
  const heights = [2, 3, 2, 2, 1, 1, 3, 2, 2, 1, 0, 3, 1, 2, 1, 0];
  const tin = Tin.fromPoints(heights.map((z, k) => [10 * (k >> 2), 10 * (k % 4), z]));
  const ring = [
    [0, 0],
    [10, 20],
    [20, 10],
  ];
  const rings = range(3, (first) => [...ring.slice(first), ...ring.slice(0, first)]).flatMap((each) => [
    each,
    each.toReversed(),
  ]);
  for (const boundary of rings) expect(volumes(tin, 'rim', {boundary})).toEqual(volumes(tin, 'rim', {boundary: ring}));
});

function randomSurface(random, origin) {
  const kind = Math.floor(3 * random());
  const plan = [
    range(60, () => [10 * random(), 10 * random()]),
    range(60, () => [Math.floor(21 * random()) / 2, Math.floor(21 * random()) / 2]),
    grid(10, [0.7, 0.9, 1.1][Math.floor(3 * random())]),
  ][kind];
  const holes =
    random() < 0.5
      ? [
          moved(
            [
              [3, 3],
              [6, 3.5],
              [4, 7],
            ],
            origin,
          ),
        ]
      : [];
  return sheet(moved(plan, origin), () => 100 + 4 * random(), {holes, peelHull: random() < 0.5});
}

test.each(range(60))('random surfaces agree with their difference, and with sampling: %i', (seed) => {
  const random = randomFrom(seed);
  const origin = seed % 2 ? FAR : [0, 0];
  const [surface, base] = [randomSurface(random, origin), randomSurface(random, origin)];
  const before = structuredClone([surface.points, surface.triangles, base.points, base.triangles]);
  const found = volumes(surface, base);
  const depths = validate(difference(surface, base));
  expectVolumes(volumes(depths, 0), found, 1e-6);
  expectVolumes(volumes(base, surface), {cut: found.fill, fill: found.cut, area: found.area});
  expectVolumes(sampled(surface, base, 10_000), found, 0.03);
  for (let i = 0; i < 50; i++) {
    const [[x, y]] = moved([[10 * random(), 10 * random()]], origin);
    const depth = surface.elevationAt(x, y) - base.elevationAt(x, y);
    if (Number.isNaN(depth)) expect(depths.elevationAt(x, y)).toBeUndefined();
    else expect(depths.elevationAt(x, y)).toBeCloseTo(depth, 4);
  }
  const boundary = moved(L_SHAPE, origin);
  const rest = moved(
    [
      [4, 4],
      [9, 4],
      [9, 9],
      [4, 9],
    ],
    origin,
  );
  const [one, other, both] = [boundary, rest, moved(square(1, 9), origin)].map((ring) =>
    volumes(surface, base, {boundary: ring}),
  );
  expectVolumes({cut: one.cut + other.cut, fill: one.fill + other.fill, area: one.area + other.area}, both);
  expect(volumes(surface, surface)).toMatchObject({cut: 0, fill: 0});
  expect(difference(surface, surface).triangles.length).toBe(surface.triangles.length);
  expect([surface.points, surface.triangles, base.points, base.triangles]).toEqual(before);
});

test.each([0, 17, 45])('a difference has no cracks where grids turned %i° line up but for rounding', (degrees) => {
  const [cos, sin] = [Math.cos, Math.sin].map((of) => of((degrees * Math.PI) / 180));
  const random = randomFrom(degrees);
  const turned = (plan) =>
    sheet(
      moved(
        plan.map(([x, y]) => [x * cos - y * sin, x * sin + y * cos]),
        FAR,
      ),
      random,
    );
  const depths = validate(difference(turned(grid(30, 0.1)), turned(grid(20, 0.3, [-0.6, -0.9]))));
  expect(borderLength(depths)).toBeCloseTo(12, 5);
});

test('a wall stays a step in a difference', () => {
  const points = [...square(0, 4).map((xy) => [...xy, 1]), ...moved(square(0, 4), [4, 0]).map((xy) => [...xy, 3])];
  const step = Tin.fromTriangles(points, [0, 1, 2, 0, 2, 3, 4, 5, 6, 4, 6, 7]);
  const depths = difference(
    step,
    sheet(grid(4, 3, [-1, -1]), () => 2),
  );
  expectVolumes(volumes(depths, 0), {cut: 16, fill: 16, area: 32});
});

test('a zero line is drawn between cut and fill, but not through noise', () => {
  const random = randomFrom(1);
  const plan = grid(150, 1);
  const shownShare = (height) => {
    const depths = difference(
      sheet(plan, height),
      sheet(square(0, 150), () => 0),
    );
    const request = {levels: [0], pixel: 0.25, within: depths.extent, levelsPerHeight: 1, adaptive: true};
    const {lines} = drawContourSheet(new Ground(depths), request);
    const hidden = lines.flatMap(({gaps}) => gaps).reduce((sum, [from, to]) => sum + to - from, 0);
    return 1 - hidden / lines.reduce((sum, {start, end}) => sum + (end - start) / 2 - 1, 0);
  };
  const withPit = (height) => (x, y) => (x + y ? height(x, y) : -50);
  expect(shownShare(withPit((x, y) => (x - 75.3 + 9 * Math.sin(y / 9)) / 1000))).toBe(1);
  expect(shownShare(withPit(() => 0.1 * (random() - 0.5)))).toBeLessThan(0.05);
});

test('bad input is refused with its cause', () => {
  const tin = sheet(square(0, 10), () => 1);
  expect(() => volumes({}, 0)).toThrow(/Expected a Tin/);
  expect(() => volumes(tin, NaN)).toThrow(/level must be a finite number/);
  expect(() => volumes(tin, 'edge')).toThrow(/a Tin, a number or 'rim', not edge/);
  const within = (boundary) => () => volumes(tin, 0, {boundary});
  expect(
    within([
      [0, 0],
      [1, 1],
      [0, 0],
    ]),
  ).toThrow(/at least 3 different corners/);
  expect(
    within([
      [0, 0],
      [1, 1],
      [2, 2],
    ]),
  ).toThrow(/no area/);
  expect(
    within([
      [0, 0],
      [1, NaN],
      [2, 0],
    ]),
  ).toThrow(/vertex 1/);
  expect(
    within([
      [0, 0],
      [5, 5],
      [5, 0],
      [0, 4],
    ]),
  ).toThrow(/crosses or touches itself, on the side from 0, 0/);
});

describe.skipIf(!hasCorpus)('real pairs', () => {
  async function open(name, zScale = 1) {
    const [{tin}] = await openSurfaces([{name, data: corpusFile(name)}]);
    return Tin.fromTriangles(
      tin.points.map((value, i) => (i % 3 === 2 ? value * zScale : value)),
      tin.triangles,
    );
  }

  test.each([
    ['landxml/3dwin_M3_Highest.xml', 'landxml/3dwin_M3_Terrain.xml', 1, 4e6],
    ['las/bmx_2023.las', 'las/bmx_2010.las', 1, 2e5],
    ['tif/st_helens_after.tif', 'tif/st_helens_before.tif', 0.3048, 4e5],
  ])(
    '%s agrees with fine sampling',
    async (name, baseName, zScale, samples) => {
      const [surface, base] = [await open(name, zScale), await open(baseName)];
      const found = volumes(surface, base);
      expectVolumes(sampled(surface, base, samples), found, 0.003);
      expectVolumes(volumes(difference(surface, base), 0), found, 1e-7);
      if (zScale === 1) return;
      expect(found.cut / 1e9).toBeCloseTo(2.79, 1.7);
      expect(found.fill / 1e9).toBeCloseTo(0.92, 1.7);
    },
    120_000,
  );
});
