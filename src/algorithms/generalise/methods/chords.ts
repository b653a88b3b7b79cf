import {squaredDeviation, squaredGap} from '../../geometry/plane.js';
import type {MethodInput} from './method.js';

/**
 * Finds the vertices that a chord from one vertex could end at. Each vertex passed narrows the wedge of directions that
 * stay within the tolerance of it, and the scan ends when the wedge closes.
 * @param ends Where each vertex stands when it ends a chord, if not at `xy`.
 * @param visit Gets each end in the wedge, and whether its chord is sure to be long enough too. Returns false to stop.
 */
function scanWedge(
  {xy, last, tolerance}: MethodInput,
  ends: Float64Array,
  from: number,
  visit: (to: number, sure: boolean) => boolean,
): void {
  const squaredTolerance = tolerance * tolerance;
  const originX = ends[2 * from];
  const originY = ends[2 * from + 1];
  let narrowed = false;
  let [leftX, leftY, rightX, rightY, reach] = [0, 0, 0, 0, 0];
  for (let to = from + 1; to <= last; to++) {
    const endX = ends[2 * to] - originX;
    const endY = ends[2 * to + 1] - originY;
    if (rightX * endY >= rightY * endX && leftX * endY <= leftY * endX) {
      const ahead = (leftX + rightX) * endX + (leftY + rightY) * endY > 0;
      if (!visit(to, !narrowed || (ahead && endX * endX + endY * endY >= reach))) return;
    }
    const x = xy[2 * to] - originX;
    const y = xy[2 * to + 1] - originY;
    const squared = x * x + y * y;
    if (squared <= squaredTolerance) continue;
    if (squared > reach) reach = squared;
    const along = Math.sqrt(squared - squaredTolerance) / squared;
    const across = tolerance / squared;
    const newLeftX = x * along - y * across;
    const newLeftY = y * along + x * across;
    const newRightX = x * along + y * across;
    const newRightY = y * along - x * across;
    if (narrowed && (rightX * newLeftY < rightY * newLeftX || leftX * newRightY > leftY * newRightX)) {
      // Two wedges under a half turn wide meet only if an edge of one lies in the other.
      const holdsLeft = newRightX * leftY >= newRightY * leftX && newLeftX * leftY <= newLeftY * leftX;
      const holdsRight = newRightX * rightY >= newRightY * rightX && newLeftX * rightY <= newLeftY * rightX;
      if (!holdsLeft && !holdsRight) return;
    }
    if (!narrowed || (leftX * newLeftY < leftY * newLeftX && rightX * newLeftY >= rightY * newLeftX)) {
      leftX = newLeftX;
      leftY = newLeftY;
    }
    if (!narrowed || (rightX * newRightY > rightY * newRightX && leftX * newRightY <= leftY * newRightX)) {
      rightX = newRightX;
      rightY = newRightY;
    }
    narrowed = true;
  }
}

/** Lang's method: stretch a chord from the last point kept until a point between leaves the tolerance. */
export function lang(task: MethodInput): void {
  const {xy, first, last, tolerance, keep} = task;
  for (let anchor = first; anchor < last;) {
    let end = anchor + 1;
    let effort = 0;
    scanWedge(task, xy, anchor, (to, sure) => {
      if (to > end + 1) return false;
      // Measuring every doubtful chord in full would be quadratic on a line that dithers.
      if (!sure && (effort += to - anchor) > 64 * (to - anchor)) return false;
      if (!sure && squaredDeviation(xy, anchor, to) > tolerance * tolerance) return false;
      end = to;
      return true;
    });
    keep[(anchor = end)] = 1;
  }
}

/** How many of the furthest vertices reached are searched from. */
const BEAM = 48;

/**
 * Searches breadth first for the fewest chords within the tolerance.
 * @param ends Where each vertex stands when it ends a chord: packing snaps them to a grid.
 */
export function fewest(task: MethodInput, ends = task.xy): void {
  const {xy, first, last, tolerance, keep} = task;
  const parents = new Int32Array(last - first + 1).fill(-1);
  const doubtful: number[] = [];
  for (let frontier = [first]; frontier[0] !== last;) {
    const reached: number[] = [];
    for (const from of frontier) {
      doubtful.length = 0;
      scanWedge(task, ends, from, (to, sure) => {
        if (parents[to - first] >= 0) return true;
        if (sure) {
          parents[to - first] = from;
          reached.push(to);
        } else doubtful.push(to);
        return true;
      });
      for (const to of doubtful.slice(-8)) {
        if (!chordFits(xy, ends, from, to, tolerance)) continue;
        parents[to - first] = from;
        reached.push(to);
      }
      if (parents[last - first] >= 0) break;
    }
    // Never empty: the vertex after the furthest one so far is always in reach.
    frontier = reached.sort((a, b) => b - a).slice(0, BEAM);
  }
  for (let vertex = last; vertex !== first; vertex = parents[vertex - first]) keep[vertex] = 1;
}

/** Whether the vertices from `from` to `to` all lie within the tolerance of the chord between those two's `ends`. */
export function chordFits(xy: Float64Array, ends: Float64Array, from: number, to: number, tolerance: number): boolean {
  const x = ends[2 * from];
  const y = ends[2 * from + 1];
  for (let i = from; i <= to; i++) {
    if (squaredGap(xy[2 * i] - x, xy[2 * i + 1] - y, ends[2 * to] - x, ends[2 * to + 1] - y) > tolerance * tolerance) {
      return false;
    }
  }
  return true;
}

/** The furthest vertex that one chord from `from` reaches within the tolerance. */
export function longestChord(task: MethodInput, from: number): number {
  let end = from + 1;
  const doubtful: number[] = [];
  scanWedge(task, task.xy, from, (to, sure) => {
    if (sure) end = to;
    else doubtful.push(to);
    return true;
  });
  return doubtful.slice(-8).findLast((to) => to > end && chordFits(task.xy, task.xy, from, to, task.tolerance)) ?? end;
}
