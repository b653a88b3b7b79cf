import {describe, expect, test} from 'vitest';
import {Tin} from '../../src/algorithms/index.ts';
import {crop} from '../../src/algorithms/tin/crop.ts';
import {reorderForLocality} from '../../src/algorithms/tin/reorderForLocality.ts';
import {reproject} from '../../src/algorithms/tin/reproject.ts';
import {wireframe} from '../../src/algorithms/tin/wireframe.ts';
import {randomFrom, range, terrain} from '../support/random.js';
import {chunks, line} from '../support/shapes.js';
import {validate} from '../support/validate.js';

const tin = validate(
  Tin.fromPoints(terrain(1500), {
    holes: [line('300 300, 600 320, 500 600')],
    breaklines: [line('100 800 190, 500 850 210, 900 700 200')],
  }),
);

function positionsIn([left, bottom, right, top]) {
  const random = randomFrom(3);
  return range(300, () => [left + (right - left) * random(), bottom + (top - bottom) * random()]);
}
const heightsAt = (surface, positions) => positions.map(([x, y]) => surface.elevationAt(x, y));
/** An edge as text that depends on neither its direction nor its points' numbers. */
const keyOf = (ends) => ends.map(String).sort().join(' to ');
const endsOf = ({points}, pair) => pair.map((point) => [points[3 * point], points[3 * point + 1]]);
const breakKeys = (surface) =>
  surface
    .breakEdges()
    .map((pair) => keyOf(endsOf(surface, pair)))
    .sort();

describe('crop', () => {
  test('keeps the ground in a box and little else, and leaves the original alone', () => {
    const box = [200, 200, 450, 450];
    const pointsBefore = tin.points.slice();
    const cropped = validate(crop(tin, box));
    expect(tin.points).toEqual(pointsBefore);
    expect(heightsAt(cropped, positionsIn(box))).toEqual(heightsAt(tin, positionsIn(box)));
    expect(cropped.triangles.length).toBeLessThan(tin.triangles.length / 4);
  });

  test('gives the surface itself for a box that holds most of it', () => {
    expect(crop(tin, tin.extent)).toBe(tin);
    expect(crop(tin, [30, 30, 970, 970])).toBe(tin);
  });
});

test('reordering changes the numbers, but not the heights or the breaklines', () => {
  const reordered = validate(reorderForLocality(tin));
  const positions = positionsIn(tin.extent);
  expect(reordered.triangles).not.toEqual(tin.triangles);
  expect(heightsAt(reordered, positions)).toEqual(heightsAt(tin, positions));
  expect(breakKeys(reordered)).toEqual(breakKeys(tin));
});

describe('reproject', () => {
  test('carries heights and breaklines along, and leaves the original alone', () => {
    const mapping = (x, y) => [5000 - 2 * y, 3 * x];
    const pointsBefore = tin.points.slice();
    const moved = validate(new Tin(reproject(tin.parts, mapping)));
    expect(tin.points).toEqual(pointsBefore);
    expect(moved.planArea / tin.planArea).toBeCloseTo(6, 9);
    expect(moved.breakEdges()).toEqual(tin.breakEdges());
    for (const [x, y, z] of chunks(tin.points, 3)) expect(moved.elevationAt(...mapping(x, y))).toBe(z);
  });

  test('forgets the breaklines if a triangle collapses, rather than marking the wrong edges', () => {
    const moved = new Tin(reproject(tin.parts, (x, y) => [Math.max(x, 100), y]));
    expect(moved.triangles.length).toBeLessThan(tin.triangles.length);
    expect(moved.breakEdges()).toEqual([]);
  });
});

describe('wireframe', () => {
  const keysOf = (flat) =>
    chunks(flat, 4)
      .map((edge) => keyOf(chunks(edge)))
      .sort();
  /** The edges that belong to a given number of triangles, by brute force. */
  function edgesSharedBy(surface, triangleCount) {
    const counts = new Map();
    for (const [a, b, c] of chunks(surface.triangles, 3)) {
      const keys = [keyOf(endsOf(surface, [a, b])), keyOf(endsOf(surface, [b, c])), keyOf(endsOf(surface, [c, a]))];
      for (const key of keys) counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    return [...counts.keys()].filter((key) => counts.get(key) === triangleCount).sort();
  }

  test('lists every edge once, by its kind', () => {
    const {edge, breakline, border, points} = wireframe(tin, tin.extent);
    expect(keysOf(border)).toEqual(edgesSharedBy(tin, 1));
    expect(keysOf(breakline)).toEqual(breakKeys(tin));
    expect(keysOf([...edge, ...breakline])).toEqual(edgesSharedBy(tin, 2));
    expect(points.size).toBe(tin.points.length / 3);
  });

  test('has all three sides of every triangle near a box', () => {
    const box = [600, 100, 800, 300];
    const {edge, breakline, border} = wireframe(tin, box);
    const drawn = new Set(keysOf([...edge, ...breakline, ...border]));
    for (const triangle of tin.index.search(...box)) {
      const corners = tin.triangles.subarray(3 * triangle, 3 * triangle + 3);
      const sides = range(3, (k) => keyOf(endsOf(tin, [corners[k], corners[(k + 1) % 3]])));
      expect(sides.filter((side) => !drawn.has(side))).toEqual([]);
    }
  });

  test('has only the border where there are too many triangles to tell apart', () => {
    const large = Tin.fromPoints(terrain(21_000));
    const {edge, border, points} = wireframe(large, large.extent);
    expect(edge).toHaveLength(0);
    expect(points.size).toBe(0);
    // By Euler's formula.
    expect(border.length / 4, 'border edges').toBe(2 * 21_000 - 2 - large.triangles.length / 3);
  });
});
