import {turn} from '../geometry/plane.js';

/** What a `Tin` is made of, as arrays that can be handed to another thread. */
export interface TinParts {
  points: Float64Array;
  triangles: Uint32Array;
  halfedges?: Int32Array;
  /** For each triangle, bit k is set where the edge from its corner k lies on a breakline. */
  breaks?: Uint8Array;
  index?: {order: Uint32Array; tree: ArrayBuffer};
  /** The least x, y and z, then the greatest. */
  bounds?: number[];
  warnings: string[];
}

export const MOST_POINTS = 30_000_000;

export function isBreak(breaks: Uint8Array | undefined, edge: number): boolean {
  return !!breaks && ((breaks[Math.floor(edge / 3)] >> (edge % 3)) & 1) === 1;
}

/** Twice the signed plan area of three points. Its sign is exact. */
export function turnAt(points: ArrayLike<number>, a: number, b: number, c: number): number {
  return turn(points[3 * a], points[3 * a + 1], points[3 * b], points[3 * b + 1], points[3 * c], points[3 * c + 1]);
}

/** Writes a triangle's upward normal, as long as twice its area. */
export function normalOf(points: Float64Array, triangles: Uint32Array, triangle: number, normal: Float64Array): void {
  const a = 3 * triangles[3 * triangle];
  const b = 3 * triangles[3 * triangle + 1];
  const c = 3 * triangles[3 * triangle + 2];
  const ux = points[b] - points[a];
  const uy = points[b + 1] - points[a + 1];
  const uz = points[b + 2] - points[a + 2];
  const vx = points[c] - points[a];
  const vy = points[c + 1] - points[a + 1];
  const vz = points[c + 2] - points[a + 2];
  normal[0] = uy * vz - uz * vy;
  normal[1] = uz * vx - ux * vz;
  normal[2] = ux * vy - uy * vx;
}

/** Adds up an area that is given, doubled, by each triangle's normal. */
export function sumOverFaces(
  {points, triangles}: Pick<TinParts, 'points' | 'triangles'>,
  twiceArea: (normal: Float64Array) => number,
): number {
  const normal = new Float64Array(3);
  let sum = 0;
  for (let triangle = 0; triangle < triangles.length / 3; triangle++) {
    normalOf(points, triangles, triangle, normal);
    sum += twiceArea(normal);
  }
  return sum / 2;
}

/** Copies points into x y z …, with NaN for a missing height. */
export function readPoints(input: Float64Array | number[][], name = 'Point'): Float64Array {
  let points: Float64Array;
  if (ArrayBuffer.isView(input)) {
    if (input.length % 3) throw new RangeError(`Points come as x y z, but ${input.length} numbers were given`);
    points = new Float64Array(input);
  } else {
    if (!Array.isArray(input)) throw new TypeError('Points must be a Float64Array or an array of positions');
    points = new Float64Array(3 * input.length);
    for (let i = 0; i < points.length; i++) points[i] = input[Math.floor(i / 3)]?.[i % 3] ?? NaN;
  }
  if (points.length > 3 * MOST_POINTS) throw new RangeError(`A surface may have at most ${MOST_POINTS} points`);
  for (let i = 0; i < points.length; i += 3) {
    if (!(Math.abs(points[i]) + Math.abs(points[i + 1]) < 1e30)) {
      throw new RangeError(`${name} ${i / 3} has a missing, non-finite or absurdly large x or y`);
    }
  }
  return points;
}
