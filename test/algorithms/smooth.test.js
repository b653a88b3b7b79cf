import {expect, test} from 'vitest';
import {smooth} from '../../src/algorithms/index.ts';
import {joinPieces, smoothWithoutCrossing} from '../../src/algorithms/smooth/smoothWithoutCrossing.ts';
import {runToEnd} from '../../src/algorithms/steps.ts';
import {crossingPairs, toJts} from '../support/jsts.js';
import {randomFrom, randomLine, range} from '../support/random.js';
import {chunks, distanceToPath, feature, lengthOf, line, ring, worstDistance} from '../support/shapes.js';

/** The sharpest turn along a line, in degrees. */
const sharpestTurn = (path) =>
  Math.max(
    ...path.slice(2).map(([x, y], i) => {
      const [[ax, ay], [bx, by]] = path.slice(i);
      return (
        (180 / Math.PI) *
        Math.abs(Math.atan2((bx - ax) * (y - by) - (by - ay) * (x - bx), (bx - ax) * (x - bx) + (by - ay) * (y - by)))
      );
    }),
  );

test("the paper's square gives a symmetric curve with no kink", () => {
  const curve = smooth(ring('-1 -1, 0 -1, 1 -1, 1 0, 1 1, 0 1, -1 1, -1 0'), {interval: 0.01});
  for (const image of [([x, y]) => [-x, y], ([x, y]) => [y, x]]) {
    expect(worstDistance(curve.map(image), curve), 'distance from a mirror image').toBeLessThan(1e-9);
  }
  expect(sharpestTurn([...curve, curve[1]])).toBeLessThan(3);
});

test('unevenly spaced points on the contours of equation 30 give the contours back', () => {
  const height = (x, y) =>
    1000 / ((y - x * x) ** 2 + (1 - x) ** 2 + 1) +
    500 / ((x - 5) ** 2 + (y - 8) ** 2 + 1) +
    500 / ((x - 8) ** 2 + (y - 8) ** 2 + 1);
  for (const [centreX, level] of [
    [5, 350],
    [8, 350],
    [8, 450],
  ]) {
    const onContour = (angle) => {
      let inside = 0;
      let outside = 1.5;
      const at = (reach) => [centreX + reach * Math.cos(angle), 8 + reach * Math.sin(angle)];
      for (let round = 0; round < 50; round++) {
        if (height(...at((inside + outside) / 2)) > level) inside = (inside + outside) / 2;
        else outside = (inside + outside) / 2;
      }
      return at(inside);
    };
    const points = range(24, (i) => onContour(((i + 0.4 * randomFrom(i)()) * Math.PI) / 12));
    const exact = range(4001, (i) => onContour((i * Math.PI) / 2000));
    const chords = [...points, points[0]];
    const error = worstDistance(smooth(chords, {interval: 0.02}), exact);
    expect(error).toBeLessThan(3e-3);
    expect(error).toBeLessThan(worstDistance(exact, chords) / 8);
  }
});

test('the curve passes through every point, in short steps, within 0.3 of each chord, with no new loop', () => {
  for (let seed = 0; seed < 120; seed++) {
    const input = randomLine(randomFrom(seed), 2 + (seed % 14));
    const curve = smooth(input, {interval: 0.05});
    const distinct = input.filter((position, i) => String(position) !== String(input[i - 1]));
    let piece = 0;
    curve.slice(1).forEach((position, i) => {
      const chord = distinct.slice(piece, piece + 2);
      expect(lengthOf([curve[i], position]), 'step').toBeLessThanOrEqual(0.05 + 1e-9);
      expect(distanceToPath(position, chord), 'distance from the chord').toBeLessThanOrEqual(
        0.3 * lengthOf(chord) + 1e-9,
      );
      if (String(position) === String(chord[1])) piece++;
    });
    expect(piece, 'input points passed through').toBe(distinct.length - 1);
    if (!crossingPairs([input]).size) expect(crossingPairs([curve]).size, 'new loops').toBe(0);
  }
});

test('a figure of eight is smoothed through its crossing, and Z is carried along', () => {
  const curve = smooth(ring('0 0 0, 4 3 1, 6 1.5 2, 4 0 3, 0 3 4, -2 1.5 5'), {interval: 0.02});
  expect(sharpestTurn(curve)).toBeLessThan(3);
  const heights = curve.map(([, , z]) => z);
  expect(Math.min(...heights)).toBeGreaterThanOrEqual(0);
  expect(Math.max(...heights)).toBeLessThanOrEqual(5);
});

test('a ring smoothed among points leaves each on its own side', () => {
  const shore = ring('0 0, 10 0, 10 10, 0 10');
  const contains = (path, point) => toJts(feature('Polygon', [path])).contains(toJts(feature('Point', point)));
  for (let seed = 0; seed < 20; seed++) {
    const random = randomFrom(seed);
    const points = range(12, () => [14 * random() - 2, 14 * random() - 2]);
    const [pieces] = runToEnd(smoothWithoutCrossing([shore.flat(), ...points], () => 12));
    const curve = chunks(joinPieces(shore.flat(), pieces));
    expect(curve.length, 'vertices after smoothing').toBeGreaterThan(shore.length);
    const changedSide = points.filter((point) => contains(curve, point) !== contains(shore, point));
    expect(changedSide).toEqual([]);
  }
});

test('short lines come back, and a bad interval is refused', () => {
  for (const input of [[], line('1 2')]) expect(smooth(input, {interval: 1})).toEqual(input);
  for (const interval of [0, -1, NaN, 1e-12]) expect(() => smooth(line('0 0, 9 9'), {interval})).toThrow(/interval/);
});
