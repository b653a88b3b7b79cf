import {LINE, POINT, type GroupedPaths} from '../../geometry/paths.js';
import {boxOf, type Box} from '../../geometry/plane.js';
import {rootOf} from '../../unionFind.js';
import {nodesOfArcs, type ArcNodes} from '../arcGeometry.js';
import type {LeafIndex} from '../LeafIndex.js';
import {arcOf, type Topology} from '../topology.js';

/** Groups of paths that are shown or left out together. A part is named by one of its arcs. */
export interface Parts {
  /** The part of each path, or -1 if it is empty. */
  partOfPath: Int32Array;
  /** The bounding box of each part, as four numbers. */
  boxes: Float64Array;
}

/** Where the arcs of lines meet. Rings and points are no part of a network. */
export function networkOf(topology: Topology, {kinds}: GroupedPaths): ArcNodes {
  const isLine = new Uint8Array(topology.arcs.length - 1);
  topology.routes.forEach((route, path) => {
    if (kinds[path] === LINE) for (const entry of route) isLine[arcOf(entry)] = 1;
  });
  return nodesOfArcs(topology, (arc) => isLine[arc] > 0);
}

/**
 * Groups the paths that share a border, and the lines that meet. So a small county never leaves a gap, an enclave goes
 * together with its hole, and a short link never cuts a road.
 * @param byFeature Whether the paths of one feature go together too.
 */
export function findParts(topology: Topology, paths: GroupedPaths, leaves: LeafIndex, byFeature: boolean): Parts {
  const {arcs, routes} = topology;
  const parents = new Uint32Array(arcs.length - 1).map((_, arc) => arc);
  const unite = (a: number, b: number): void => {
    parents[rootOf(parents, a)] = rootOf(parents, b);
  };
  let before = -1;
  routes.forEach((route, path) => {
    if (!route.length) return;
    const first = arcOf(route[0]);
    for (let i = 1; i < route.length; i++) unite(arcOf(route[i]), first);
    if (byFeature && before >= paths.features[path]) unite(first, arcOf(routes[before][0]));
    before = path;
  });
  if (paths.kinds.includes(LINE)) {
    // A node is named by one of the ends that lie at it.
    networkOf(topology, paths).nodes.forEach((node, end) => {
      if (node >= 0) unite(end >> 1, node >> 1);
    });
  }

  const boxes = new Float64Array(4 * parents.length).map((_, i) => (i % 4 < 2 ? Infinity : -Infinity));
  leaves.arcOfLeaf.forEach((arc, leaf) => {
    const at = 4 * rootOf(parents, arc);
    for (let axis = 0; axis < 2; axis++) {
      boxes[at + axis] = Math.min(boxes[at + axis], leaves.boxes[4 * leaf + axis]);
      boxes[at + 2 + axis] = Math.max(boxes[at + 2 + axis], leaves.boxes[4 * leaf + 2 + axis]);
    }
  });
  const partOfPath = new Int32Array(routes.length).map((_, path) =>
    routes[path].length ? rootOf(parents, arcOf(routes[path][0])) : -1,
  );
  return {partOfPath, boxes};
}

export function boxOfPart({boxes}: Parts, part: number): Box {
  return boxOf(boxes, 2, 4 * part, 4 * part + 4);
}

/** The side of the least upright square that holds a part. */
export function sizeOfPart({boxes}: Parts, part: number): number {
  return Math.max(boxes[4 * part + 2] - boxes[4 * part], boxes[4 * part + 3] - boxes[4 * part + 1]);
}

/** For each path, the greatest `minSize` at which it shows. A point always does. */
export function partSizes(topology: Topology, paths: GroupedPaths, leaves: LeafIndex): Float64Array {
  const parts = findParts(topology, paths, leaves, false);
  return new Float64Array(paths.kinds.length).map((_, path) => {
    const part = parts.partOfPath[path];
    return part < 0 || paths.kinds[path] === POINT ? Infinity : sizeOfPart(parts, part);
  });
}
