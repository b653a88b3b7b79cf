import {turnAt} from './parts.js';

/**
 * Cuts a face into triangles by ear clipping. One that is convex in plan becomes a fan from its first corner.
 * @returns Three point numbers for each triangle, wound as the face is.
 */
export function splitFace(points: Float64Array, corners: number[]): number[] {
  let area = 0;
  for (let i = 2; i < corners.length; i++) area += turnAt(points, corners[0], corners[i - 1], corners[i]);
  /** Positive where three points turn the way that the face winds. */
  const turn = (a: number, b: number, c: number): number => Math.sign(area) * turnAt(points, a, b, c);
  const remaining = corners.slice();
  const isEar = (a: number, b: number, c: number): boolean =>
    turn(a, b, c) > 0 &&
    !remaining.some((other) => turn(a, b, other) > 0 && turn(b, c, other) > 0 && turn(c, a, other) >= 0);

  const triangles: number[] = [];
  let tip = 1;
  let misses = 0;
  while (remaining.length > 2) {
    const [a, b, c] = [-1, 0, 1].map((offset) => remaining[(tip + offset + remaining.length) % remaining.length]);
    // A face that crosses itself may have no ear at all. After a whole round of misses, any corner is cut off.
    if (misses >= remaining.length || isEar(a, b, c)) {
      triangles.push(a, b, c);
      remaining.splice(tip, 1);
      if (misses < remaining.length) misses = 0;
    } else {
      tip++;
      misses++;
    }
    tip %= remaining.length;
  }
  return triangles;
}
