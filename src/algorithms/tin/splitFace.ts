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
  // A corner that is no ear stays so until one of its neighbours is cut off. That spares most tests of a large face.
  const mayBeEar = corners.map(() => true);
  let tip = 1;
  let misses = 0;
  while (remaining.length > 2) {
    const a = remaining[(tip || remaining.length) - 1];
    const b = remaining[tip];
    const c = remaining[(tip + 1) % remaining.length];
    // A face that crosses itself may have no ear at all. After a whole round of misses, any corner is cut off.
    if (misses >= remaining.length || (mayBeEar[tip] && isEar(a, b, c))) {
      triangles.push(a, b, c);
      remaining.splice(tip, 1);
      mayBeEar.splice(tip, 1);
      mayBeEar[(tip || remaining.length) - 1] = true;
      mayBeEar[tip % remaining.length] = true;
      if (misses < remaining.length) misses = 0;
    } else {
      mayBeEar[tip] = false;
      tip++;
      misses++;
    }
    tip %= remaining.length;
  }
  return triangles;
}
