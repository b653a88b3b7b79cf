import {arcOf, type Topology} from './topology.js';

/** The kept vertices of an arc, as x y … */
export function keptArc({xy, arcs}: Topology, keep: Uint8Array, arc: number): number[] {
  const line: number[] = [];
  for (let slot = arcs[arc]; slot < arcs[arc + 1]; slot++) {
    if (keep[slot]) line.push(xy[2 * slot], xy[2 * slot + 1]);
  }
  return line;
}

/** The kept vertices of each arc. */
export function keptArcs(topology: Topology, keep: Uint8Array): number[][] {
  return topology.minInnerVertices.map((_, arc) => keptArc(topology, keep, arc));
}

/** Joins the lines of some arcs along a path's route. A route of one forward arc gives that line itself, not a copy. */
export function followRoute(route: number[], lines: number[][]): number[] {
  if (route.length === 1 && route[0] >= 0) return lines[route[0]];
  const path: number[] = [];
  for (const entry of route) {
    const line = lines[arcOf(entry)];
    // Each arc after the first starts on the vertex that ended the one before.
    for (let i = path.length ? 2 : 0; i < line.length; i += 2) {
      const at = entry < 0 ? line.length - 2 - i : i;
      path.push(line[at], line[at + 1]);
    }
  }
  return path;
}
