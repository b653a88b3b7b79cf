import type {TinParts} from './parts.js';

/** Leaves out the points that are in no triangle. The others keep their order. */
export function dropUnusedPoints(parts: TinParts): void {
  const {points, triangles} = parts;
  // It first holds a 1 for each point that is used, and then that point's new number.
  const numbers = new Uint32Array(points.length / 3);
  for (let corner = 0; corner < triangles.length; corner++) numbers[triangles[corner]] = 1;
  let count = 0;
  for (let point = 0; point < numbers.length; point++) {
    if (!numbers[point]) continue;
    points.copyWithin(3 * count, 3 * point, 3 * point + 3);
    numbers[point] = count++;
  }
  for (let corner = 0; corner < triangles.length; corner++) triangles[corner] = numbers[triangles[corner]];
  parts.points = points.slice(0, 3 * count);
}
