import Delaunator from 'delaunator';
import {describe, expect, test} from 'vitest';
import {gridMesh} from '../../src/algorithms/grid/gridMesh.ts';
import {IGNORE_PROGRESS} from '../../src/algorithms/progress.ts';
import {hullOf} from '../../src/algorithms/thin/hull.ts';
import {streamOf} from '../../src/algorithms/thin/PointStream.ts';
import {CloudSample, thinCloud} from '../../src/algorithms/thin/thinCloud.ts';
import {thinGrid} from '../../src/algorithms/thin/thinGrid.ts';
import {thinTin} from '../../src/algorithms/thin/thinTin.ts';
import {Tin} from '../../src/algorithms/tin/Tin.ts';
import {maxError, pointsOf} from '../support/opening.js';
import {randomFrom, range, terrain} from '../support/random.js';
import {validate} from '../support/validate.js';

const tinOf = (mesh) => validate(new Tin({...mesh, notices: []}));

/** A grid of any size, handedness and share of voids. */
function randomGrid(seed) {
  const random = randomFrom(seed);
  const [columns, rows] = range(2, () => 2 + Math.floor(40 * random() ** 2));
  const voidShare = [0, 0.03, 0.3][seed % 3];
  const heights = Float64Array.from(range(columns * rows), (cell) =>
    random() < voidShare && cell > 2 * columns ? NaN : 9 * Math.sin(cell / 7) + random(),
  );
  return {columns, rows, heights, origin: [4e5, 7e6], columnStep: [4, 1], rowStep: seed % 2 ? [1, -2] : [-1, 2]};
}

describe.each(range(60))('random grid %i', (seed) => {
  const grid = randomGrid(seed);
  const {columns, rows, heights, columnStep, rowStep} = grid;

  test('its mesh has two triangles to a whole square, and one to a square with a void', () => {
    const counts = range((rows - 1) * columns)
      .filter((cell) => (cell + 1) % columns)
      .map((cell) => [0, 1, columns, columns + 1].filter((step) => !Number.isNaN(heights[cell + step])).length);
    const triangles = counts.reduce((sum, count) => sum + Math.max(0, count - 2), 0);
    const tin = tinOf(gridMesh(grid));
    expect(tin.triangles.length / 3).toBe(triangles);
    expect(tin.planArea).toBe((triangles / 2) * Math.abs(columnStep[0] * rowStep[1] - columnStep[1] * rowStep[0]));
  });

  test('thinned, it covers the same ground, and its error is what it says', async () => {
    const whole = tinOf(gridMesh(grid));
    const {mesh, fit} = await thinGrid(grid, 100, IGNORE_PROGRESS);
    const thinned = tinOf(mesh);
    const points = pointsOf(whole);
    expect(thinned.planArea).toBe(whole.planArea);
    expect(
      maxError(
        thinned,
        [...new Set(whole.triangles)].map((point) => points[point]),
      ),
    ).toBeCloseTo(fit.maxError, 7);
  });
});

test("the hull is Delaunator's", () => {
  const points = terrain(5000);
  const all = pointsOf({points});
  const expected = [...Delaunator.from(all).hull].map((point) => all[point]);
  const hull = pointsOf({points: hullOf(points.subarray(0, 600), points.subarray(600))});
  expect(hull.toSorted()).toEqual(expected.toSorted());
});

describe('a cloud with a cliff, and one lone spike', () => {
  const points = terrain(60_000, {noise: 0.02});
  for (let at = 0; at < points.length; at += 3) points[at + 2] = points[at + 2] / 20 + (points[at] > 400 ? 5 : 0);
  points[3 * 12_345 + 2] += 30;
  const all = pointsOf({points});

  test.each([
    ['that fits in memory', 100_000],
    ['of which only a fifth fits', 12_000],
  ])('%s is thinned far better than by chance', async (_, capacity) => {
    const sample = new CloudSample(capacity);
    await streamOf(points)(
      (batch) => range(60, (i) => sample.add(batch.subarray(3000 * i, 3000 * (i + 1)))),
      IGNORE_PROGRESS,
    );
    const thinned = await thinCloud(streamOf(points), sample, 6000, IGNORE_PROGRESS);
    const tin = Tin.fromPoints(thinned.points);
    const byChance = Tin.fromPoints(Float64Array.from([...hullOf(points, points), ...points.subarray(0, 3 * 6000)]));
    expect(sample.storage.length / 3).toBeLessThanOrEqual(capacity);
    expect(tin.points.length / 3).toBeLessThanOrEqual(6000);
    expect(maxError(tin, all)).toBeCloseTo(thinned.fit.maxError, 7);
    expect(thinned.fit.maxError).toBeLessThan(maxError(byChance, all) / 20);
  });
});

test('a TIN keeps its hole and its breakline', async () => {
  const holes = [
    [
      [200, 200],
      [400, 210],
      [300, 400],
    ],
  ];
  const breaklines = [
    [
      [500, 100, 300],
      [900, 800, 310],
    ],
  ];
  const tin = Tin.fromPoints(terrain(8000), {holes, breaklines});
  const {tin: thinned, fit} = await thinTin(tin, 1000, IGNORE_PROGRESS);
  validate(thinned);
  expect(thinned.points.length / 3).toBeLessThanOrEqual(1000);
  expect(thinned.elevationAt(300, 250)).toBeUndefined();
  expect(thinned.breakEdges()).toHaveLength(tin.breakEdges().length);
  expect(thinned.elevationAt(700, 450)).toBeCloseTo(305, 6);
  expect(maxError(thinned, pointsOf(tin))).toBeCloseTo(fit.maxError, 7);
});
