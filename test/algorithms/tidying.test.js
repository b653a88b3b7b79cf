import {describe, expect, test} from 'vitest';
import {Tin} from '../../src/algorithms/index.ts';
import {readSurfaces} from '../../src/formats/index.ts';
import {corpusFile, corpusPath, hasCorpus} from '../support/files.js';
import {hasGdal, readFileWithGdal} from '../support/gdal.js';
import {gridOf, spurContours} from '../support/grounds.js';
import {randomFrom, range, terrain} from '../support/random.js';
import {areaOf, chunks, lengthOf, line} from '../support/shapes.js';
import {validate} from '../support/validate.js';

const peeled = (points, options) => validate(Tin.fromPoints(points, {peelHull: true, ...options}));
const cornersOf = ({points, triangles}) =>
  chunks(triangles, 3).map((corners) => corners.map((point) => [...points.subarray(3 * point, 3 * point + 3)]));
const borderOf = ({points, triangles, halfedges}) =>
  [...halfedges.keys()]
    .filter((edge) => halfedges[edge] < 0)
    .map((edge) => [edge, edge - (edge % 3) + ((edge + 1) % 3)].map((corner) => 3 * triangles[corner]))
    .map((ends) => ends.map((at) => [points[at], points[at + 1]]));

describe('peeling the hull', () => {
  const lShape = (count, arm) => gridOf(count, 2, (x) => x / 10).filter(([x, y]) => x <= arm || y <= arm);

  test.each([
    [21, 8],
    [21, 10],
    [61, 30],
  ])('follows the notch of an L of %i points a side, and only when asked', (count, arm) => {
    const side = 2 * (count - 1);
    const trueArea = side ** 2 - (side - arm) ** 2;
    expect(peeled(lShape(count, arm)).planArea - trueArea).toBeGreaterThanOrEqual(0);
    expect(peeled(lShape(count, arm)).planArea - trueArea).toBeLessThan(30);
    expect(Tin.fromPoints(lShape(count, arm)).planArea).toBeCloseTo(trueArea + (side - arm) ** 2 / 2, 6);
  });

  test.each(range(12))('ragged survey %i keeps every point and breakline, in one piece with no hole', (seed) => {
    const random = randomFrom(seed);
    const [lobes, phase] = [2 + (seed % 5), 6 * random()];
    const isSurveyed = ([x, y]) =>
      Math.hypot(x - 500, y - 500) < 300 + 190 * Math.sin(lobes * Math.atan2(y - 500, x - 500) + phase);
    const points = chunks(terrain(4000, {seed}), 3).filter(isSurveyed);
    const breaklines = seed % 2 ? [range(3, () => points[Math.floor(random() * points.length)])] : [];
    const [whole, tin] = [Tin.fromPoints(points, {breaklines}), peeled(points, {breaklines})];
    expect(tin.planArea).toBeLessThan(0.95 * whole.planArea);
    expect(new Set(tin.triangles).size).toBe(whole.points.length / 3);
    expect(tin.breakEdges().length).toBe(whole.breakEdges().length);
    // Euler's formula for a disc.
    expect(tin.triangles.length / 3).toBe((2 * tin.points.length) / 3 - 2 - borderOf(tin).length);
    expect(tin.warnings).toEqual(whole.warnings);
  });

  test.each([8, 30, 80, 130, 199])('leaves a hand survey of %i points alone', (count) => {
    for (const seed of range(10)) {
      const points = terrain(count, {seed});
      expect(peeled(points).triangles, `seed ${seed}`).toEqual(Tin.fromPoints(points).triangles);
    }
  });

  test('does not eat in between cross-sections, or between sparse points beside dense ones', () => {
    const sections = range(1200, (i) => [20 * Math.floor(i / 30) + 0.1 * Math.sin(i), i % 30, 0]);
    expect(peeled(sections).planArea).toBeGreaterThan(0.97 * 780 * 29);
    const mixed = [...gridOf(9, 50, () => 0), ...gridOf(40, 1, () => 0).map(([x, y]) => [x + 170.5, y + 20.5, 0])];
    expect(peeled(mixed).planArea).toBeCloseTo(400 * 400, 6);
  });

  test('clears the inside of a bend in a road of a few cross-sections', () => {
    const road = range(240, (i) => [220 + (60 * (i % 15)) / 14, 0.08 * Math.floor(i / 15)]).map(([radius, angle]) => [
      radius * Math.cos(angle),
      radius * Math.sin(angle),
      0,
    ]);
    expect(peeled(road).planArea / (300 * 60)).toBeLessThan(1.1);
  });

  test('leaves a boundary and a hole as they were given', () => {
    const boundary = line('0 0, 120 0, 120 30, 30 120, 0 120');
    expect(peeled(lShape(61, 30), {boundary}).planArea).toBeCloseTo(areaOf([...boundary, boundary[0]]), 6);
    const holes = [line('5 5, 25 5, 25 25, 5 25')];
    expect(peeled(lShape(61, 30)).planArea - peeled(lShape(61, 30), {holes}).planArea).toBeCloseTo(400, 6);
  });

  test('refuses a switch that is not true or false', () => {
    expect(() => Tin.fromPoints(lShape(9, 4), {peelHull: 'no'})).toThrow(/peelHull must be/);
  });

  test.runIf(hasCorpus).each([
    ['points/st_helens.xyz', 4 * 30],
    ['points/bme_lidar.txt', 40],
  ])('%s is left with no border edge over %i m', (name, limit) => {
    const [before, after] = [{}, {peelHull: true}].map((options) => readSurfaces(corpusFile(name), options)[0].tin);
    const longestOf = (tin) => Math.max(...borderOf(tin).map(lengthOf));
    expect(longestOf(before)).toBeGreaterThan(5 * limit);
    expect(longestOf(validate(after))).toBeLessThan(limit);
    expect(after.points).toEqual(before.points);
  });

  test.runIf(hasCorpus)("never touches a file's own faces", () => {
    const read = (options) => readSurfaces(corpusFile('landxml/carlson_nunosurf.xml'), options)[0].tin.triangles;
    expect(read({peelHull: true, swapFlatTriangles: true})).toEqual(read({}));
  });
});

describe('swapping flat triangles', () => {
  /** By brute force, the flat triangles that make a convex figure with a sloping neighbour, across no breakline. */
  function swappable(tin) {
    const keyOf = (...ends) => ends.map(String).sort().join(' ');
    const at = (point) => [...tin.points.subarray(3 * point, 3 * point + 3)];
    const fixed = new Set(tin.breakEdges().map((ends) => keyOf(...ends.map(at))));
    const sides = new Map();
    for (const corners of cornersOf(tin)) {
      for (const k of range(3)) {
        const [a, b, apex] = range(3, (i) => corners[(k + i) % 3]);
        if (!fixed.has(keyOf(a, b))) sides.set(keyOf(a, b), [...(sides.get(keyOf(a, b)) ?? [a, b]), apex]);
      }
    }
    return [...sides.values()].filter(([a, b, c, d]) => {
      if (!d || a[2] !== b[2] || (c[2] === a[2]) === (d[2] === a[2])) return false;
      return areaOf([c, d, a, c]) * areaOf([c, d, b, c]) < -1e-9;
    });
  }

  function expectSwapped(breaklines) {
    const [before, after] = [false, true].map((swapFlatTriangles) =>
      Tin.fromPoints([], {breaklines, swapFlatTriangles}),
    );
    expect(swappable(before).length).toBeGreaterThan(10);
    expect(swappable(validate(after))).toEqual([]);
    expect(after.points).toEqual(before.points);
    expect(after.breakEdges().length).toBe(before.breakEdges().length);
    expect(after.planArea / before.planArea).toBeCloseTo(1, 9);
  }

  test('leaves none that a swap would remove, on spurs', () => expectSwapped(spurContours()));

  test.runIf(hasCorpus && hasGdal)('or in real contours', () => {
    const features = readFileWithGdal(corpusPath('shp/courbesZ.shp'));
    expectSwapped(
      features.map(({geometry, properties}) => geometry.coordinates.map(([x, y]) => [x, y, properties.altitude])),
    );
  });

  test('leaves a level pad and a rounded grid flat', () => {
    const ground = gridOf(20, 10, (x, y) => Math.round((x + y) / 50));
    const breaklines = [line('52 52 3, 98 52 3, 98 98 3, 52 98 3, 52 52 3')];
    const build = (swapFlatTriangles) => Tin.fromPoints(ground, {breaklines, swapFlatTriangles}).triangles;
    expect(build(true)).toEqual(build(false));
  });
});
