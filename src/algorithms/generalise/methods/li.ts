import {norm, squaredDeviation, squaredDistanceToChord} from '../../geometry/plane.js';
import {splitVertex} from './douglasPeucker.js';
import type {MethodInput} from './method.js';

/** Li's method: keep the local extrema in x and y, then those across the chord of each stretch between them. */
export function li({xy, first, last, tolerance, keep, passes = Infinity, stretchPoints = 0}: MethodInput): void {
  /** Keeps the extrema along a direction from which the line turns back by more than `swing`. */
  const keepExtrema = (from: number, to: number, towardsX: number, towardsY: number, swing: number): boolean => {
    let found = false;
    let heading = 0;
    let extreme = from;
    let peak = 0;
    for (let i = from + 1; i <= to; i++) {
      const value = (xy[2 * i] - xy[2 * from]) * towardsX + (xy[2 * i + 1] - xy[2 * from + 1]) * towardsY;
      const rise = value - peak;
      if (rise * heading <= 0) {
        if (Math.abs(rise) <= swing) continue;
        if (heading) {
          keep[extreme] = 1;
          found = true;
        }
        heading = Math.sign(rise);
      }
      extreme = i;
      peak = value;
    }
    return found;
  };

  const refineAll = (from: number, to: number, pass: number): void => {
    for (let start = from, i = from + 1; i <= to; i++) {
      if (i < to && !keep[i]) continue;
      refine(start, i, pass);
      start = i;
    }
  };

  const refine = (from: number, to: number, pass: number): void => {
    if (pass > passes || to - from - 1 <= stretchPoints) return;
    if (squaredDeviation(xy, from, to) <= tolerance * tolerance) return;
    const dx = xy[2 * to] - xy[2 * from];
    const dy = xy[2 * to + 1] - xy[2 * from + 1];
    const length = norm(dx, dy);
    if (!(length && pass < 32 && keepExtrema(from, to, -dy / length, dx / length, tolerance))) {
      // A spike along the chord has no extremum across it.
      keep[splitVertex(xy, from, to, pass)] = 1;
    }
    refineAll(from, to, pass + 1);
  };

  let needed = false;
  for (let i = first + 1; i < last && !needed; i++)
    needed = squaredDistanceToChord(xy, i, first, last) > tolerance * tolerance;
  if (!needed || last - first - 1 <= stretchPoints) return;
  // Noise within the tolerance on either side of a line swings by twice that.
  keepExtrema(first, last, 1, 0, 2 * tolerance);
  keepExtrema(first, last, 0, 1, 2 * tolerance);
  refineAll(first, last, 2);
}
