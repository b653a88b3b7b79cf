import {describe, expect, test} from 'vitest';
import {straightenedIsolines} from '../../src/algorithms/contour/straighten.ts';
import {contours, Tin} from '../../src/algorithms/index.ts';
import {qualityOf} from '../../src/algorithms/tin/quality.ts';
import {reorderForLocality} from '../../src/algorithms/tin/reorderForLocality.ts';
import {thin} from '../../src/algorithms/tin/thin.ts';
import {gridOf, noisy} from '../support/grounds.js';
import {crossingPairs, isValid} from '../support/jsts.js';
import {randomFrom, range, terrain} from '../support/random.js';
import {chunks, line, worstDistance} from '../support/shapes.js';
import {validate} from '../support/validate.js';

describe('a thinned surface', () => {
  const holes = [line('300 300, 600 320, 500 600')];
  const ditch = (x, y) => x / 50 - (Math.abs(y - 400 - x / 10) < 4 ? 3 : 0) + (x === 500 && y === 800 ? 9 : 0);

  test.each([
    ['scattered points round a hole', () => Tin.fromPoints(terrain(4e4, {noise: 1}), {holes, peelHull: true})],
    ['a grid with a ditch and a spike', () => Tin.fromPoints(gridOf(201, 5, ditch))],
  ])('of %s has the same border, and passes near every point', (_, make) => {
    const tin = reorderForLocality(make());
    const thinned = validate(thin(tin, 12, 1.5));
    expect(thinned.points.length).toBeLessThan(tin.points.length / 3);
    expect(thinned.planArea / tin.planArea).toBeCloseTo(1, 9);
    const errors = chunks(tin.points, 3).map(([x, y, z]) => Math.abs(thinned.elevationAt(x, y) - z));
    expect(errors.filter((error) => !(error <= 1.5 + 1e-9))).toEqual([]);
  });

  test('is not made of ground that is too rough, or of faces that overlap', () => {
    expect(thin(Tin.fromPoints(terrain(2e4, {noise: 10})), 20, 1)).toBeUndefined();
    const {points, triangles} = Tin.fromPoints(gridOf(200, 5, () => 0));
    const bridge = [101, 101, 5, 309, 102, 5, 200, 303, 5];
    const count = points.length / 3;
    const bridged = Tin.fromTriangles(Float64Array.from([...points, ...bridge]), [
      ...triangles,
      count,
      count + 1,
      count + 2,
    ]);
    expect(thin(bridged, 20, 1)).toBeUndefined();
  });
});

describe('straightened contours', () => {
  test.each(range(8))('on rough or terraced ground %i stay near the true ones, and cross nothing', (seed) => {
    const random = randomFrom(seed);
    const points =
      seed % 2
        ? gridOf(30, 30, (x) => 200 + 10 * Math.floor(x / 200 + 2 * random()))
        : terrain(1500, {noise: 30, seed});
    const tin = Tin.fromPoints(points);
    const levels = range(30, (i) => 100 + (seed % 4 === 1 ? 10 : 7) * i);
    const exact = contours(tin, {levels}).map(({coordinates}) => chunks(coordinates));
    const paths = straightenedIsolines(tin, levels, 10).map(({coordinates}) => chunks(coordinates));
    expect(paths).toHaveLength(exact.length);
    expect(crossingPairs(paths).size).toBe(0);
    expect(Math.max(...exact.map((path, i) => worstDistance(path, paths[i])))).toBeLessThanOrEqual(10);
    if (seed % 2) return;
    const rings = paths.filter((path) => String(path[0]) === String(path.at(-1)));
    expect(rings.filter((ring) => !isValid({type: 'Polygon', coordinates: [ring]}))).toEqual([]);
    expect(paths.flat().length).toBeLessThan(0.8 * exact.flat().length);
  });
});

describe("a survey's noise", () => {
  const hills = (x, y) => 5 * Math.sin(x / 15) * Math.cos(y / 20);

  test.each([0.05, 0.2])('of up to %f is found on hills, roughly', (noise) => {
    const found = qualityOf(Tin.fromPoints(noisy(hills, noise)), 1).noise;
    expect(Math.abs(found / (noise / Math.sqrt(3)) - 1)).toBeLessThan(0.4);
  });

  test('is found along scan lines that are far apart', () => {
    const random = randomFrom(3);
    const places = range(8000, (i) => [(i % 400) / 2, 15 * Math.floor(i / 400)]);
    const tin = Tin.fromPoints(places.map(([x, y]) => [x, y, hills(x / 3, y / 3) + 0.04 * (2 * random() - 1)]));
    expect(qualityOf(tin, 1).noise).toBeGreaterThan(0.008);
  });

  test('is none on smooth hills, whose heights have no step either', () => {
    expect(qualityOf(Tin.fromPoints(noisy(hills, 0)), 1)).toMatchObject({noise: 0, precision: 0});
  });
});
