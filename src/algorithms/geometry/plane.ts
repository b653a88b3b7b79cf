import {orient2d} from 'robust-predicates';

/** Least x, least y, greatest x, greatest y. */
export type Box = [number, number, number, number];

/** Coordinates as x y x y … */
export type FlatCoordinates = Float64Array | number[];

/** Radians in one degree. */
export const RADIANS = Math.PI / 180;

/** The nearest value from `min` to `max`. NaN stays NaN. */
export function clamp(value: number, min: number, max: number): number {
  if (value < min) return min;
  return value > max ? max : value;
}

/** The length of a vector. It is several times as fast as `Math.hypot`, and the same in every engine. */
export function norm(dx: number, dy: number): number {
  return Math.sqrt(dx * dx + dy * dy);
}

/** Twice the signed area of a, b, c: positive when they turn left. Its sign is exact. */
export function orientation(ax: number, ay: number, bx: number, by: number, cx: number, cy: number): number {
  return -orient2d(ax, ay, bx, by, cx, cy);
}

/** Squared distance from the point (x, y) to the segment from the origin to (dx, dy). */
export function squaredDistanceToSegment(x: number, y: number, dx: number, dy: number): number {
  const along = x * dx + y * dy;
  if (along <= 0) return x * x + y * y;
  const squaredLength = dx * dx + dy * dy;
  if (along >= squaredLength) return (x - dx) * (x - dx) + (y - dy) * (y - dy);
  const across = x * dy - y * dx;
  return (across * across) / squaredLength;
}

/** Distance between two vertices. */
export function distance(xy: FlatCoordinates, a: number, b: number): number {
  return norm(xy[2 * b] - xy[2 * a], xy[2 * b + 1] - xy[2 * a + 1]);
}

/** Squared distance from a vertex to the chord between two others. */
export function squaredDistanceToChord(xy: FlatCoordinates, vertex: number, from: number, to: number): number {
  const x = xy[2 * from];
  const y = xy[2 * from + 1];
  return squaredDistanceToSegment(xy[2 * vertex] - x, xy[2 * vertex + 1] - y, xy[2 * to] - x, xy[2 * to + 1] - y);
}

/**
 * The vertex that lies furthest from the chord between `from` and `to`, looking only from `first` to `last`.
 * If all lie on the chord it is the middle one, so that repeated splitting stays balanced.
 */
export function furthestVertex(xy: FlatCoordinates, from: number, to: number, first = from + 1, last = to - 1): number {
  const x = xy[2 * from];
  const y = xy[2 * from + 1];
  const dx = xy[2 * to] - x;
  const dy = xy[2 * to + 1] - y;
  let found = first;
  let max = 0;
  for (let i = first; i <= last; i++) {
    const squared = squaredDistanceToSegment(xy[2 * i] - x, xy[2 * i + 1] - y, dx, dy);
    if (squared > max) {
      max = squared;
      found = i;
    }
  }
  return max > 0 ? found : (first + last) >> 1;
}

/** The squared greatest distance from a chord to the vertices it skips. */
export function squaredDeviation(xy: FlatCoordinates, from: number, to: number): number {
  return to - from < 2 ? 0 : squaredDistanceToChord(xy, furthestVertex(xy, from, to), from, to);
}

/** The bounding box of some coordinates. `start` and `end` count numbers, not vertices. */
export function boxOf(coordinates: ArrayLike<number>, stride = 2, start = 0, end = coordinates.length): Box {
  let left = Infinity;
  let bottom = Infinity;
  let right = -Infinity;
  let top = -Infinity;
  for (let i = start; i < end; i += stride) {
    const x = coordinates[i];
    const y = coordinates[i + 1];
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < bottom) bottom = y;
    if (y > top) top = y;
  }
  return [left, bottom, right, top];
}

/** Whether two boxes overlap or touch. */
export function boxesIntersect(a: readonly number[], b: readonly number[]): boolean {
  return a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];
}

/** The length of a line, or of its stretch between two vertices. */
export function lengthOf(xy: FlatCoordinates, first = 0, last = xy.length / 2 - 1): number {
  let length = 0;
  for (let i = first; i < last; i++) length += distance(xy, i, i + 1);
  return length;
}

/** Signed area of a ring, closed or not: positive when it runs counter-clockwise. */
export function areaOf(xy: FlatCoordinates): number {
  let twice = 0;
  for (let i = 4; i < xy.length; i += 2) {
    twice += (xy[i - 2] - xy[0]) * (xy[i + 1] - xy[1]) - (xy[i] - xy[0]) * (xy[i - 1] - xy[1]);
  }
  return twice / 2;
}

/** Where a point lies against the loop of vertices `first` to `last` and back: 1 inside, 0 on it, -1 outside. */
export function locateInRing(xy: FlatCoordinates, x: number, y: number, first = 0, last = xy.length / 2 - 1): number {
  let side = -1;
  let ax = xy[2 * last];
  let ay = xy[2 * last + 1];
  for (let i = first; i <= last; i++) {
    const bx = xy[2 * i];
    const by = xy[2 * i + 1];
    // Count the edges that cross the ray running east from the point.
    if (!((ay > y && by > y) || (ay < y && by < y) || (ax < x && bx < x))) {
      const left = orientation(ax, ay, bx, by, x, y);
      if (left === 0 && (ax <= x || bx <= x)) return 0;
      const straddlesRay = ay > y !== by > y;
      const passesEast = left > 0 === by > ay;
      if (straddlesRay && passesEast) side = -side;
    }
    ax = bx;
    ay = by;
  }
  return side;
}

/** How segment `i` of `p` meets segment `j` of `q`. An end that both share does not count as touching. */
export function segmentRelation(
  p: FlatCoordinates,
  i: number,
  q: FlatCoordinates,
  j: number,
): 'apart' | 'touching' | 'crossing' {
  const ax = p[2 * i];
  const ay = p[2 * i + 1];
  const bx = p[2 * i + 2];
  const by = p[2 * i + 3];
  const cx = q[2 * j];
  const cy = q[2 * j + 1];
  const dx = q[2 * j + 2];
  const dy = q[2 * j + 3];
  if (Math.max(ax, bx) < Math.min(cx, dx) || Math.min(ax, bx) > Math.max(cx, dx)) return 'apart';
  if (Math.max(ay, by) < Math.min(cy, dy) || Math.min(ay, by) > Math.max(cy, dy)) return 'apart';

  // Find the side of the other segment on which each end lies. 0 is in line with it.
  const sideC = Math.sign(orientation(ax, ay, bx, by, cx, cy));
  const sideD = Math.sign(orientation(ax, ay, bx, by, dx, dy));
  if (sideC * sideD > 0) return 'apart';
  const sideA = Math.sign(orientation(cx, cy, dx, dy, ax, ay));
  const sideB = Math.sign(orientation(cx, cy, dx, dy, bx, by));
  if (sideA * sideB > 0) return 'apart';
  if (sideA && sideB && sideC && sideD) return 'crossing';

  // An end that is in line with the other segment touches it if it lies strictly between that one's ends.
  const touching =
    (!sideC && (ax - cx) * (bx - cx) + (ay - cy) * (by - cy) < 0) ||
    (!sideD && (ax - dx) * (bx - dx) + (ay - dy) * (by - dy) < 0) ||
    (!sideA && (cx - ax) * (dx - ax) + (cy - ay) * (dy - ay) < 0) ||
    (!sideB && (cx - bx) * (dx - bx) + (cy - by) * (dy - by) < 0);
  return touching ? 'touching' : 'apart';
}

/** Flat coordinates as GeoJSON positions: x and y if `stride` is 2, and otherwise x, y and z. */
export function toPositions(coordinates: FlatCoordinates, stride = 2): number[][] {
  const positions: number[][] = [];
  for (let i = 0; i < coordinates.length; i += stride) {
    const x = coordinates[i];
    const y = coordinates[i + 1];
    positions.push(stride === 2 ? [x, y] : [x, y, coordinates[i + 2]]);
  }
  return positions;
}

/** The same vertices in the opposite order. */
export function reversed(xy: FlatCoordinates): Float64Array {
  const result = new Float64Array(xy.length);
  for (let i = 0, j = xy.length - 2; j >= 0; i += 2, j -= 2) {
    result[i] = xy[j];
    result[i + 1] = xy[j + 1];
  }
  return result;
}
