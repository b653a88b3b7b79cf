// The parts of a mesh as a draft holds them, and plain geometry on those.

import {norm, orientation, squaredDistanceToSegment, type Box} from '../geometry/plane.js';

export interface Place {
  x: number;
  y: number;
}

export interface Vertex extends Place {
  z: number;
  /** Those of its faces that the draft has read or made. */
  faces: Face[];
  /** Whether the surface may have more. */
  isPartial: boolean;
  /** The flags of its edges, by their other ends. */
  locks: Map<Vertex, number>;
}

/** Three corners, counter-clockwise. */
export type Face = [Vertex, Vertex, Vertex];
export type Edge = [Vertex, Vertex];

/** Twice the signed area of three places: positive when they turn left. Its sign is exact. */
export function turn(a: Place, b: Place, c: Place): number {
  return orientation(a.x, a.y, b.x, b.y, c.x, c.y);
}

export function gap(a: Place, b: Place): number {
  return norm(a.x - b.x, a.y - b.y);
}

export function edgesOf([a, b, c]: Face): Edge[] {
  return [
    [a, b],
    [b, c],
    [c, a],
  ];
}

export function boxAround(places: Place[], margin = 0): Box {
  const [xs, ys] = [places.map(({x}) => x), places.map(({y}) => y)];
  return [Math.min(...xs) - margin, Math.min(...ys) - margin, Math.max(...xs) + margin, Math.max(...ys) + margin];
}

export function createVertex(x: number, y: number, z: number): Vertex {
  return {x, y, z, faces: [], isPartial: false, locks: new Map()};
}

/** The distance from a place to an edge. */
export function gapToEdge({x, y}: Place, [a, b]: Place[]): number {
  return Math.sqrt(squaredDistanceToSegment(x - a.x, y - a.y, b.x - a.x, b.y - a.y));
}

/** A new vertex, a fraction of the way along an edge. */
export function vertexAlong([a, b]: Edge, fraction: number): Vertex {
  return createVertex(a.x + fraction * (b.x - a.x), a.y + fraction * (b.y - a.y), a.z + fraction * (b.z - a.z));
}

/** The first item that measures least, if that is within a limit. */
export function least<Item>(items: Item[], measure: (item: Item) => number, limit = Infinity): Item | undefined {
  let best: {item: Item; size: number} | undefined;
  for (const item of items) {
    const size = measure(item);
    if (size <= limit && (!best || size < best.size)) best = {item, size};
  }
  return best?.item;
}
