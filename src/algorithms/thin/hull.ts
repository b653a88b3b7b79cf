import {turnAt} from '../tin/parts.js';

/** The corners of the convex hull of two sets of points, as x, y and z in no order. It is the Quickhull method. */
export function hullOf(some: Float64Array, others: Float64Array): Float64Array {
  const points = new Float64Array(some.length + others.length);
  points.set(some);
  points.set(others, some.length);
  const all = new Uint32Array(points.length / 3);
  const isBefore = (a: number, b: number): boolean =>
    (points[3 * a] - points[3 * b] || points[3 * a + 1] - points[3 * b + 1]) < 0;
  let [west, east] = [0, 0];
  for (let point = 1; point < all.length; point++) {
    all[point] = point;
    if (isBefore(point, west)) west = point;
    if (isBefore(east, point)) east = point;
  }

  const corners = new Set(all.length ? [west, east] : []);
  const chords: [from: number, to: number, among: Uint32Array][] = [
    [west, east, all],
    [east, west, all.slice()],
  ];
  for (let chord = chords.pop(); chord; chord = chords.pop()) {
    const [from, to, among] = chord;
    const {outside, furthest} = beyond(points, from, to, among);
    if (!outside.length) continue;
    corners.add(furthest);
    chords.push([from, furthest, outside], [furthest, to, outside.slice()]);
  }
  return Float64Array.from([...corners].flatMap((point) => [...points.subarray(3 * point, 3 * point + 3)]));
}

/** Those of some points that lie to the left of a chord, and the furthest of them. It overwrites `among`. */
function beyond(
  points: Float64Array,
  from: number,
  to: number,
  among: Uint32Array,
): {outside: Uint32Array; furthest: number} {
  let count = 0;
  let furthest = -1;
  let maxTurn = 0;
  for (let i = 0; i < among.length; i++) {
    const point = among[i];
    const turn = turnAt(points, from, to, point);
    if (!(turn > 0)) continue;
    among[count++] = point;
    if (turn > maxTurn) {
      maxTurn = turn;
      furthest = point;
    }
  }
  return {outside: among.subarray(0, count), furthest};
}
