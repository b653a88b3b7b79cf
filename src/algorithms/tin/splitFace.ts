import {turnAt} from './parts.js';

/** Cuts a face into triangles, three corners each: a fan from the first corner, unless the face is concave in plan. */
export function splitFace(points: Float64Array, corners: number[]): number[] {
  let area = 0;
  for (let i = 2; i < corners.length; i++) area += turnAt(points, corners[0], corners[i - 1], corners[i]);
  const turn = (a: number, b: number, c: number): number => Math.sign(area) * turnAt(points, a, b, c);
  const left = corners.slice();
  const triangles: number[] = [];
  for (let at = 1, misses = 0; left.length > 2;) {
    const [a, b, c] = [-1, 0, 1].map((offset) => left[(at + offset + left.length) % left.length]);
    const isInside = (other: number): boolean =>
      turn(a, b, other) > 0 && turn(b, c, other) > 0 && turn(c, a, other) >= 0;
    // A face that crosses itself may have no ear at all.
    if (misses >= left.length || (turn(a, b, c) > 0 && !left.some(isInside))) {
      triangles.push(a, b, c);
      left.splice(at, 1);
      if (misses < left.length) misses = 0;
    } else {
      at++;
      misses++;
    }
    at %= left.length;
  }
  return triangles;
}
