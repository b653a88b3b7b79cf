import {squaredDistanceToSegment} from '../../geometry/plane.js';
import type {MethodInput} from './method.js';

/** Of the chords that a scan leaves uncertain, only this many are measured: the longest. */
export const MAX_UNCERTAIN_CHORDS = 8;

/**
 * Finds the vertices that a chord from one vertex could end at. Each vertex passed narrows the wedge of directions that
 * stay within the tolerance of it, and the scan ends when the wedge closes.
 * @param ends The position that each vertex takes if it is kept: `xy`, unless vertices are snapped.
 * @param visit Gets each vertex in the wedge, and returns false to stop. The chord to it is `certain` to fit unless the
 *   line has doubled back, in which case a skipped vertex may lie beyond its end.
 */
export function scanWedge(
  {xy, last, tolerance}: MethodInput,
  ends: Float64Array,
  from: number,
  visit: (to: number, certain: boolean) => boolean,
): void {
  const squaredTolerance = tolerance * tolerance;
  const originX = ends[2 * from];
  const originY = ends[2 * from + 1];
  // The directions of the wedge's two edges. Until it is first narrowed they are zero, and admit every direction.
  let narrowed = false;
  let leftX = 0;
  let leftY = 0;
  let rightX = 0;
  let rightY = 0;
  // The squared distance to the furthest vertex passed.
  let squaredReach = 0;
  for (let to = from + 1; to <= last; to++) {
    // Offer this vertex if it lies in the wedge.
    const endX = ends[2 * to] - originX;
    const endY = ends[2 * to + 1] - originY;
    if (rightX * endY >= rightY * endX && leftX * endY <= leftY * endX) {
      const ahead = (leftX + rightX) * endX + (leftY + rightY) * endY > 0;
      const certain = !narrowed || (ahead && endX * endX + endY * endY >= squaredReach);
      if (!visit(to, certain)) return;
    }

    // Find its own wedge: the tangents to a circle of the tolerance round it.
    const x = xy[2 * to] - originX;
    const y = xy[2 * to + 1] - originY;
    const squared = x * x + y * y;
    if (squared <= squaredTolerance) continue;
    if (squared > squaredReach) squaredReach = squared;
    const along = Math.sqrt(squared - squaredTolerance) / squared;
    const across = tolerance / squared;
    const newLeftX = x * along - y * across;
    const newLeftY = y * along + x * across;
    const newRightX = x * along + y * across;
    const newRightY = y * along - x * across;

    // Stop if the two wedges share no direction.
    if (narrowed && (rightX * newLeftY < rightY * newLeftX || leftX * newRightY > leftY * newRightX)) {
      // Two wedges under a half turn wide meet only if an edge of one lies in the other.
      const holdsLeft = newRightX * leftY >= newRightY * leftX && newLeftX * leftY <= newLeftY * leftX;
      const holdsRight = newRightX * rightY >= newRightY * rightX && newLeftX * rightY <= newLeftY * rightX;
      if (!holdsLeft && !holdsRight) return;
    }

    // Narrow the wedge to what they share.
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

/** Whether the vertices from `from` to `to` lie within the tolerance of the chord that joins those two in `ends`. */
export function chordFits(xy: Float64Array, ends: Float64Array, from: number, to: number, tolerance: number): boolean {
  const x = ends[2 * from];
  const y = ends[2 * from + 1];
  const dx = ends[2 * to] - x;
  const dy = ends[2 * to + 1] - y;
  for (let i = from; i <= to; i++) {
    if (squaredDistanceToSegment(xy[2 * i] - x, xy[2 * i + 1] - y, dx, dy) > tolerance * tolerance) return false;
  }
  return true;
}

/** The furthest vertex that one chord from `from` reaches within the tolerance. */
export function longestChord(input: MethodInput, from: number): number {
  const {xy, tolerance} = input;
  let end = from + 1;
  const uncertain: number[] = [];
  scanWedge(input, xy, from, (to, certain) => {
    if (certain) end = to;
    else uncertain.push(to);
    return true;
  });
  const further = uncertain
    .slice(-MAX_UNCERTAIN_CHORDS)
    .findLast((to) => to > end && chordFits(xy, xy, from, to, tolerance));
  return further ?? end;
}
