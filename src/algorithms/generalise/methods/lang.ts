import {squaredDeviation} from '../../geometry/plane.js';
import {scanWedge} from './chords.js';
import type {MethodInput} from './method.js';

/** Vertices that may be measured for each one that a chord spans. Without a limit, a line that dithers is quadratic. */
const MAX_WORK_PER_VERTEX = 64;

/** Lang's method: stretch a chord from the last vertex kept until a vertex between leaves the tolerance. */
export function lang(input: MethodInput): void {
  const {xy, first, last, tolerance, keep} = input;
  let from = first;
  while (from < last) {
    let end = from + 1;
    let work = 0;
    scanWedge(input, xy, from, (to, certain) => {
      // The scan has passed over a vertex, so the chord to that one failed.
      if (to > end + 1) return false;
      if (!certain) {
        work += to - from;
        if (work > MAX_WORK_PER_VERTEX * (to - from)) return false;
        if (squaredDeviation(xy, from, to) > tolerance * tolerance) return false;
      }
      end = to;
      return true;
    });
    keep[end] = 1;
    from = end;
  }
}
