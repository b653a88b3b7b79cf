import {orientation} from '../geometry/plane.js';
import type {Notice} from '../notices.js';
import {triangleOf} from './halfedges.js';

/** What a `Tin` is made of, as arrays that can be handed to another thread. */
export interface TinParts {
  /** Coordinates of the points, as x, y and z for each in turn. */
  points: Float64Array;
  /** Three point numbers for each triangle, counter-clockwise. */
  triangles: Uint32Array;
  /** The twin of each half-edge, as described in halfedges.ts. Computed on first use if absent. */
  halfedges?: Int32Array;
  /** For each triangle, bit k is set where the edge from corner k lies on a breakline, and bit 3 + k where an editor swapped it. */
  breaks?: Uint8Array;
  /** The spatial index of the triangles. Computed on first use if absent. */
  index?: TriangleIndexData;
  /** Minimum x, y and z of the triangles' corners, then maximum x, y and z. Computed on first use if absent. */
  bounds?: number[];
  /** The area seen from above. Computed on first use if absent. */
  planArea?: number;
  /** The most by which thinning has left the surface above or below a point. */
  heightError?: number;
  /** Whether the heights are those of one surface over another. */
  isDifference?: boolean;
  /** How many edits have been sent to the workers, by which a copy knows those that it has already. */
  revision?: number;
  notices: Notice[];
}

/** The arrays behind a `TriangleIndex`. */
export interface TriangleIndexData {
  /** Triangle numbers, sorted so that neighbours in the list lie close together. */
  order: Uint32Array;
  /** A Flatbush R-tree with one box for each group of consecutive triangles in `order`. */
  tree: ArrayBuffer;
}

export const MAX_POINTS = 30_000_000;

/** Values this large are no-data markers, not measurements. Tests are written `!(value < limit)` to catch NaN too. */
export const MAX_MAGNITUDE = 1e30;

/** Whether a half-edge lies on a breakline. */
export function isBreak(breaks: Uint8Array | undefined, edge: number): boolean {
  return breaks !== undefined && ((breaks[triangleOf(edge)] >> (edge % 3)) & 1) === 1;
}

/** Records that a half-edge lies on a breakline. */
export function setBreak(breaks: Uint8Array, edge: number): void {
  breaks[triangleOf(edge)] |= 1 << (edge % 3);
}

/** Twice the signed plan area of three points: positive when they turn left. Its sign is exact. */
export function turnAt(points: ArrayLike<number>, a: number, b: number, c: number): number {
  return orientation(
    points[3 * a],
    points[3 * a + 1],
    points[3 * b],
    points[3 * b + 1],
    points[3 * c],
    points[3 * c + 1],
  );
}

/** Writes a triangle's upward normal into `normal`. Its length is twice the area, and its z twice the plan area. */
export function normalOf(
  points: Float64Array,
  triangles: Uint32Array | Float64Array,
  triangle: number,
  normal: Float64Array,
): void {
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
