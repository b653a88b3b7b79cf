import fc from 'fast-check';
import {describe, expect, test} from 'vitest';
import {contours, Tin} from '../../src/algorithms/index.ts';
import {randomFrom, range, terrain} from '../support/random.js';
import {areaOf, chunks, lengthOf, line, ring} from '../support/shapes.js';
import {validate} from '../support/validate.js';

const SQUARE = line('0 0 0, 10 0 0, 10 10 0, 0 10 0');
const build = (points, options) => validate(Tin.fromPoints(points, options), {delaunay: true});
const grid = (size, height = () => 0) =>
  range(size * size, (i) => [i % size, Math.floor(i / size), height(i % size, Math.floor(i / size))]);
const breakLength = (tin) =>
  tin
    .breakEdges()
    .reduce((sum, ends) => sum + lengthOf(ends.map((end) => [...tin.points.subarray(3 * end, 3 * end + 2)])), 0);

describe('building', () => {
  test('duplicate points are merged, keeping the first, with a warning', () => {
    const tin = build([...SQUARE, [5, 5, 4], [5, 5, 8]]);
    expect(tin.elevationAt(5, 5)).toBe(4);
    expect(tin.warnings).toEqual([expect.stringMatching(/1 duplicate.*point 5/)]);
  });

  test('a missing height is left out and makes no pit', () => {
    const tin = build([...SQUARE.map(([x, y]) => [x, y, 100]), [5, 5, NaN]]);
    expect(tin.elevationAt(5, 5)).toBe(100);
    expect(tin.warnings[0]).toMatch(/missing height/);
  });

  test.each(range(30, (i) => 17 + 3 * i))('a grid with a corner cut off, turned %i°, is a valid mesh', (degrees) => {
    const [cos, sin] = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
    const offset = degrees % 2 ? 0 : 21530213;
    const tin = build(
      grid(6)
        .slice(1)
        .map(([x, y]) => [offset + x * cos - y * sin, offset + x * sin + y * cos, x]),
    );
    expect(tin.planArea).toBeCloseTo(24.5, 5);
    expect(tin.triangles.length / 3).toBe(49);
  });

  test('points almost on a line, which defeat Delaunator, are all kept in a valid mesh', () => {
    for (let seed = 0; seed < 30; seed++) {
      const random = randomFrom(seed);
      const row = range(30, () => 100 * random()).map((x) => [x, x / 3, 0]);
      // Each point has a neighbour only a rounding error away.
      const neighbours = row.map(([x, y]) => [x, y * (1 + Number.EPSILON), 0]);
      const points = [...line('-10 -50 0, 110 -50 0, 110 90 0, -10 90 0'), ...row, ...neighbours];
      const tin = build(points);
      expect(new Set(tin.triangles).size, `points used with seed ${seed}`).toBe(points.length);
    }
  });

  test('northings a tenth apart stay distinct', () => {
    const tin = build(line('500000 4500000.1 0, 500000 4500000.2 1, 500001 4500000.1 0'));
    expect(tin.elevationAt(500000, 4500000.15)).toBeCloseTo(0.5, 6);
  });

  test('an L-shaped survey leaves its notch empty, by a boundary or an edge limit', () => {
    const points = grid(21)
      .filter(([x, y]) => x <= 5 || y <= 5)
      .map(([x, y]) => [2 * x, 2 * y, x + y]);
    for (const options of [{maxEdgeLength: 3}, {boundary: ring('0 0, 40 0, 40 10, 10 10, 10 40, 0 40')}]) {
      const tin = build(points, options);
      expect(tin.elevationAt(20, 20)).toBeUndefined();
      expect(Math.abs(tin.planArea - 700)).toBeLessThanOrEqual(2);
      expect(
        contours(tin, {interval: 1.5})
          .flatMap(({coordinates}) => chunks(coordinates))
          .filter(([x, y]) => x > 12 && y > 12),
      ).toEqual([]);
    }
  });

  test('breaklines that cross, pass through a point or have no length are noded and honoured', () => {
    const breaklines = ['1 5 2, 9 5 2', '5 1 4, 5 9 4', '2 2 1, 2 2 1'].map(line);
    const tin = build([...SQUARE, [7, 5, 3]], {breaklines});
    expect(tin.elevationAt(5, 5)).toBeCloseTo((8 / 3 + 4) / 2);
    expect(tin.elevationAt(7, 5)).toBe(3);
    expect(breakLength(tin)).toBeCloseTo(16);
    expect(tin.warnings).toEqual([expect.stringMatching(/disagree at 2/)]);
  });

  test('any breaklines on a lattice give a valid mesh that holds them all', () => {
    const position = fc.tuple(
      fc.integer({min: 0, max: 10}),
      fc.integer({min: 0, max: 10}),
      fc.integer({min: 0, max: 3}),
    );
    const paths = fc.array(fc.array(position, {minLength: 1, maxLength: 4}), {maxLength: 7});
    const property = fc.property(
      fc.array(position, {maxLength: 30}),
      paths,
      fc.constantFrom(0, 21530213.1),
      (points, breaklines, offset) => {
        const move = ([x, y, z]) => [x + offset, y + offset, z];
        const tin = build([...SQUARE, ...points].map(move), {breaklines: breaklines.map((path) => path.map(move))});
        expect(tin.planArea).toBeCloseTo(100, 4);
        const edges = tin
          .breakEdges()
          .map((ends) => ends.map((end) => [tin.points[3 * end] - offset, tin.points[3 * end + 1] - offset]));
        for (const path of breaklines) {
          path.slice(1).forEach((to, i) => {
            const on = (p) => Math.abs(lengthOf([path[i], p, to]) - lengthOf([path[i], to])) < 1e-7;
            expect(edges.filter((ends) => ends.every(on)).reduce((sum, ends) => sum + lengthOf(ends), 0)).toBeCloseTo(
              lengthOf([path[i], to]),
              4,
            );
          });
        }
      },
    );
    fc.assert(property, {seed: 4, numRuns: 400});
  });

  test('a boundary and a hole without heights cut the ground and leave it as it was', () => {
    for (let seed = 0; seed < 40; seed++) {
      const random = randomFrom(seed);
      const star = (least, most) =>
        range(9, (i) =>
          [Math.cos, Math.sin].map(
            (wave) => 50 + wave(i * 0.698) * (least + (most - least) * randomFrom(9 * seed + i)()),
          ),
        );
      const [boundary, hole] = [star(30, 48), star(5, 20)];
      const points = [...line('0 0, 100 0, 100 100, 0 100'), ...range(60, () => [100 * random(), 100 * random()])].map(
        ([x, y]) => [x, y, x + 2 * y],
      );
      const tin = build(points, {boundary, holes: [hole]});
      expect(tin.planArea).toBeCloseTo(areaOf([...boundary, boundary[0]]) - areaOf([...hole, hole[0]]), 6);
      expect(tin.elevationAt(50, 50)).toBeUndefined();
      expect(tin.elevationAt(50, 75)).toBeCloseTo(200, 8);
    }
  });

  test('a boundary may reach past the points', () => {
    expect(build(grid(11), {boundary: ring('-5 -5, 5.5 -5, 5.5 20, -5 20')}).planArea).toBeCloseTo(55);
  });

  test.each([
    ['exact', (value) => value, 1e-6],
    ['rounded to millimetres', (value) => Number(value.toFixed(3)), 0.03],
  ])('a boundary may reach past a rotated grid that is %s', (_, round, tolerance) => {
    for (let degrees = 0; degrees < 180; degrees++) {
      const [cos, sin] = [Math.cos, Math.sin].map((part) => part((degrees * Math.PI) / 180));
      const turn = ([x, y, ...z]) => [512300 + x * cos - y * sin, 4181200 + x * sin + y * cos, ...z];
      const points = range(121, (i) => turn([i % 11, Math.floor(i / 11), i]).map(round));
      for (const width of [5, 5.5]) {
        const {planArea} = Tin.fromPoints(points, {boundary: line(`-5 -5, ${width} -5, ${width} 20, -5 20`).map(turn)});
        expect(Math.abs(planArea - 10 * width), `${degrees}°`).toBeLessThan(tolerance);
      }
    }
  });

  test('given triangles are turned counter-clockwise, and the input is left alone', () => {
    const points = Float64Array.from(SQUARE.flat());
    const triangles = [0, 2, 1, 0, 2, 3, 0, 0, 1];
    const tin = validate(Tin.fromTriangles(points, triangles));
    expect(tin.planArea).toBe(100);
    expect(tin.triangles).toHaveLength(6);
    expect(triangles, 'the input').toEqual([0, 2, 1, 0, 2, 3, 0, 0, 1]);
    expect(tin.points).not.toBe(points);
  });

  test('given triangles are joined where corners coincide, and a repeated one is left out', () => {
    const points = [...SQUARE, ...line('0 0 0, 10 10 0')];
    const tin = validate(Tin.fromTriangles(points, [0, 1, 2, 4, 5, 3, 1, 5, 4]));
    expect([...tin.triangles]).toEqual([0, 1, 2, 0, 2, 3]);
    expect(tin.warnings).toEqual(['Left out 1 repeated face (triangle 2).']);
  });

  test('the top and foot of a wall stay apart', () => {
    const tin = validate(Tin.fromTriangles([...SQUARE, ...line('0 0 5, 10 10 5, 0 10 5')], [0, 1, 2, 4, 5, 6]));
    expect(tin.elevationAt(6, 4), 'foot').toBe(0);
    expect(tin.elevationAt(4, 6), 'top').toBe(5);
  });

  test.each([
    [() => Tin.fromPoints(line('0 0 0, 1 1 1, 2 2 2, 3 3 3')), /collinear/],
    [() => Tin.fromPoints(line('0 0 0, 1 1 1')), /at least 3/],
    [() => Tin.fromPoints([...SQUARE, [NaN, 1, 1]]), /Point 4/],
    [() => Tin.fromPoints(SQUARE, {maxEdgeLength: 1}), /no triangle/],
    [() => Tin.fromTriangles(SQUARE, [0, 1, 7]), /names point 7/],
  ])('bad input %# gets a clear error', (make, message) => expect(make).toThrow(message));
});

describe('queries', () => {
  test('height, slope, aspect and areas of a plane', () => {
    const tin = build(grid(5, (x) => x));
    expect(tin.elevationAt(1.5, 2.2)).toBe(1.5);
    expect(tin.slopeAt(1.5, 2.2)).toBe(45);
    expect(tin.aspectAt(1.5, 2.2)).toBe(270);
    expect(tin.planArea).toBe(16);
    expect(tin.surfaceArea).toBeCloseTo(16 * Math.SQRT2);
    expect(tin.elevationAt(-1, 0), 'height off the surface').toBeUndefined();
    expect(tin.slopeAt(9, 9), 'slope off the surface').toBeUndefined();
    expect(build(SQUARE).aspectAt(5, 5), 'aspect of level ground').toBeUndefined();
  });

  test('the nearest point is the one that brute force finds', () => {
    const tin = build(terrain(500));
    const random = randomFrom(2);
    for (const [x, y] of range(200, () => [2000 * random() - 500, 2000 * random() - 500])) {
      const gaps = chunks(tin.points, 3).map((point) => Math.hypot(point[0] - x, point[1] - y));
      expect(tin.nearestPoint(x, y)).toBe(gaps.indexOf(Math.min(...gaps)));
    }
  });

  test('neighbours come clockwise from north', () => {
    expect(build([...SQUARE, [5, 5, 1]]).neighbours(4)).toEqual([2, 1, 0, 3]);
  });

  test('a profile has a gap at a hole, and follows the ground elsewhere', () => {
    const tin = build(
      grid(11, (x, y) => Math.sin(x) * y),
      {holes: [ring('4 4, 6 4, 6 6, 4 6')]},
    );
    const runs = tin.profile(line('-2 5, 8 5, 8 20'));
    expect(runs.map((run) => ({from: run[0].distance, to: run.at(-1).distance}))).toEqual([
      {from: expect.closeTo(2, 9), to: expect.closeTo(6, 9)},
      {from: expect.closeTo(8, 9), to: expect.closeTo(15, 9)},
    ]);
    for (const {x, y, z} of runs.flat()) expect(z).toBeCloseTo(tin.elevationAt(x, y), 9);
  });

  test('two hills have two peaks and a pass, and a hollow is a pit', () => {
    const hills = (x, y) => -((x - 6) ** 2 - 9) * ((x - 6) ** 2 - 9) - 30 * (y - 6) ** 2;
    const tin = build(grid(13, hills));
    expect(tin.criticalPoints()).toEqual({peaks: [81, 87], pits: [], passes: [84]});
    expect(build([...SQUARE, [5, 5, -1]]).criticalPoints().pits).toEqual([4]);
  });
});
