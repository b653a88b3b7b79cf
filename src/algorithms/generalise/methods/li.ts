import {norm, squaredDeviation, squaredDistanceToChord} from '../../geometry/plane.js';
import {splitVertex} from './douglasPeucker.js';
import type {MethodInput} from './method.js';

/** From this pass on, a stretch is simply split, which bounds the depth of recursion. */
const MAX_EXTREMA_PASSES = 32;

/** Li's method: keep the local extrema in x and y, then those across the chord of each stretch between them. */
export function li({xy, first, last, tolerance, keep, passes = Infinity, stretchPoints = 0}: MethodInput): void {
  /** Keeps the extrema along a unit vector from which the line turns back by more than `minSwing`. Says if any were. */
  const keepExtrema = (from: number, to: number, axisX: number, axisY: number, minSwing: number): boolean => {
    let found = false;
    // 1 while the line advances along the axis, -1 while it retreats, and 0 until it has done either.
    let trend = 0;
    let extremum = from;
    let extremeValue = 0;
    for (let i = from + 1; i <= to; i++) {
      const value = (xy[2 * i] - xy[2 * from]) * axisX + (xy[2 * i + 1] - xy[2 * from + 1]) * axisY;
      const change = value - extremeValue;
      if (change * trend <= 0) {
        if (Math.abs(change) <= minSwing) continue;
        if (trend) {
          keep[extremum] = 1;
          found = true;
        }
        trend = Math.sign(change);
      }
      extremum = i;
      extremeValue = value;
    }
    return found;
  };

  /** Refines each stretch between the vertices kept so far. */
  const refineAll = (from: number, to: number, pass: number): void => {
    let start = from;
    for (let i = from + 1; i <= to; i++) {
      if (i < to && !keep[i]) continue;
      refine(start, i, pass);
      start = i;
    }
  };

  /** Keeps the extrema across one stretch's chord, unless one of the three stopping rules applies. */
  const refine = (from: number, to: number, pass: number): void => {
    if (pass > passes || to - from - 1 <= stretchPoints) return;
    if (squaredDeviation(xy, from, to) <= tolerance * tolerance) return;
    const dx = xy[2 * to] - xy[2 * from];
    const dy = xy[2 * to + 1] - xy[2 * from + 1];
    const length = norm(dx, dy);
    const found =
      length > 0 && pass < MAX_EXTREMA_PASSES && keepExtrema(from, to, -dy / length, dx / length, tolerance);
    // A spike along the chord has no extremum across it.
    if (!found) keep[splitVertex(xy, from, to, pass)] = 1;
    refineAll(from, to, pass + 1);
  };

  if (last - first - 1 <= stretchPoints || !leavesChord(xy, first, last, tolerance)) return;
  // Noise within the tolerance on either side of a line swings by twice that.
  keepExtrema(first, last, 1, 0, 2 * tolerance);
  keepExtrema(first, last, 0, 1, 2 * tolerance);
  refineAll(first, last, 2);
}

/** Whether any vertex lies beyond the tolerance from the chord. Unlike `squaredDeviation`, it stops at the first. */
function leavesChord(xy: Float64Array, first: number, last: number, tolerance: number): boolean {
  for (let i = first + 1; i < last; i++) {
    if (squaredDistanceToChord(xy, i, first, last) > tolerance * tolerance) return true;
  }
  return false;
}
