import type {TinParts} from './parts.js';
import {Tin} from './Tin.js';
import {buildTree, triangleOrder} from './TriangleIndex.js';

/**
 * The same surface, numbered so that neighbours lie together in memory. Passes over a large one then run faster.
 * The surface that is given gets its spatial index too, which is quicker to build from the copy.
 */
export function reorderForLocality(tin: Tin): Tin {
  const {parts} = tin;
  const order = parts.index?.order ?? triangleOrder(tin.points, tin.triangles);
  const reordered = renumber(tin, order);
  const inOrder = new Uint32Array(order.length);
  for (let i = 0; i < order.length; i++) inOrder[i] = i;
  // The tree's groups hold the same triangles in both.
  parts.index ??= {order, tree: buildTree(reordered.points, reordered.triangles, inOrder)};
  return new Tin({
    ...parts,
    ...reordered,
    breaks: parts.breaks?.map((_, i, breaks) => breaks[order[i]]),
    index: {order: inOrder, tree: parts.index.tree.slice(0)},
  });
}

/** Triangles take an order, and points the order in which those triangles first use them. */
function renumber(tin: Tin, order: Uint32Array): Pick<TinParts, 'points' | 'triangles' | 'halfedges'> {
  // Each array has a loop of its own, in which the processor can fetch many scattered numbers at once.
  const triangles = new Uint32Array(tin.triangles.length);
  const halfedges = new Int32Array(triangles.length);
  gatherTriples(tin.triangles, order, triangles);
  gatherTriples(tin.halfedges, order, halfedges);

  const firstEdges = new Int32Array(order.length);
  for (let i = 0; i < order.length; i++) firstEdges[order[i]] = 3 * i;
  for (let edge = 0; edge < halfedges.length; edge++) {
    const twin = halfedges[edge];
    if (twin >= 0) halfedges[edge] = firstEdges[(twin / 3) | 0] + (twin % 3);
  }

  const newPoints = new Int32Array(tin.points.length / 3).fill(-1);
  const oldPoints = new Uint32Array(newPoints.length);
  let count = 0;
  for (let corner = 0; corner < triangles.length; corner++) {
    const point = triangles[corner];
    if (newPoints[point] < 0) {
      oldPoints[count] = point;
      newPoints[point] = count++;
    }
    triangles[corner] = newPoints[point];
  }
  const points = new Float64Array(3 * count);
  gatherTriples(tin.points, oldPoints.subarray(0, count), points);
  return {points, triangles, halfedges};
}

function gatherTriples<Values extends Uint32Array | Int32Array | Float64Array>(
  source: Values,
  order: Uint32Array,
  target: Values,
): void {
  for (let i = 0; i < order.length; i++) {
    const at = 3 * order[i];
    target[3 * i] = source[at];
    target[3 * i + 1] = source[at + 1];
    target[3 * i + 2] = source[at + 2];
  }
}
