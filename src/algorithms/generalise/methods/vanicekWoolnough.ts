import {distance} from '../../geometry/plane.js';
import {hyperbolaAt} from '../../pack/hyperbola.js';
import {chordFits, longestChord} from './chords.js';
import type {MethodInput} from './method.js';

/**
 * The report's choice of vertices, held to the input's own: the last one inside the pseudo-hyperbola, or the end of the
 * longest chord where that fails the ε test or the line turns a corner.
 */
export function vanicekWoolnough(task: MethodInput): void {
  const {xy, first, last, tolerance, keep} = task;
  for (let before = -1, from = first; from < last;) {
    let to = from;
    const length = before < 0 ? 0 : distance(xy, before, from);
    if (length && tolerance) {
      const axisX = (xy[2 * from] - xy[2 * before]) / length / tolerance;
      const axisY = (xy[2 * from + 1] - xy[2 * before + 1]) / length / tolerance;
      // Looking further than a few chords ahead could only find what the longest chord finds, and slowly.
      for (const limit = Math.min(last, from + 4 * (from - before) + 16); to < limit; to++) {
        const x = xy[2 * to + 2] - xy[2 * from];
        const y = xy[2 * to + 3] - xy[2 * from + 1];
        const along = x * axisX + y * axisY;
        if (along < 0 || Math.abs(y * axisX - x * axisY) > hyperbolaAt(along)) break;
        if (to + 1 === limit) {
          to = from;
          break;
        }
      }
    }
    if (to - from < 2 || !chordFits(xy, xy, from, to, tolerance)) to = longestChord(task, from);
    keep[to] = 1;
    before = from;
    from = to;
  }
}
