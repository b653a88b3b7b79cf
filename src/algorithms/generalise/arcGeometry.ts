import type {GroupedPaths} from '../geometry/paths.js';
import {VertexHash} from '../geometry/VertexHash.js';
import {arcOf, type Arcs, type Topology} from './topology.js';

/** The positions at which arcs end. */
export interface ArcNodes {
  /** The node at the start and at the end of each arc, or -1 for an arc that was left out. */
  nodes: Int32Array;
  /** The number of ends at each node. */
  degrees: Uint32Array;
}

/** Finds where some of the arcs meet. */
export function nodesOfArcs({xy, arcs}: Arcs, isIncluded: (arc: number) => boolean): ArcNodes {
  const endCount = 2 * (arcs.length - 1);
  const positions = new Float64Array(2 * endCount);
  const hash = new VertexHash(positions);
  const nodes = new Int32Array(endCount).fill(-1);
  const degrees = new Uint32Array(endCount);
  for (let end = 0; end < endCount; end++) {
    const arc = end >> 1;
    if (!isIncluded(arc)) continue;
    const slot = end % 2 ? arcs[arc + 1] - 1 : arcs[arc];
    positions[2 * end] = xy[2 * slot];
    positions[2 * end + 1] = xy[2 * slot + 1];
    nodes[end] = hash.findOrAdd(end);
    degrees[nodes[end]]++;
  }
  return {nodes, degrees};
}

/** The signed area of a ring at full detail: positive if it runs counter-clockwise. */
export function areaOfRing({xy, arcs, routes}: Topology, path: number): number {
  if (!routes[path].length) return 0;
  const origin = 2 * arcs[arcOf(routes[path][0])];
  const x = xy[origin];
  const y = xy[origin + 1];
  let twice = 0;
  for (const entry of routes[path]) {
    const arc = arcOf(entry);
    let sum = 0;
    for (let at = 2 * arcs[arc] + 2; at < 2 * arcs[arc + 1]; at += 2) {
      sum += (xy[at - 2] - x) * (xy[at + 1] - y) - (xy[at] - x) * (xy[at - 1] - y);
    }
    twice += entry < 0 ? -sum : sum;
  }
  return twice / 2;
}

/** Whether a ring has its polygon on its left. */
export function hasAreaOnLeft(topology: Topology, {shells}: GroupedPaths, path: number): boolean {
  return areaOfRing(topology, path) > 0 === (shells[path] === path);
}
