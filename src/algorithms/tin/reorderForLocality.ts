import {Tin} from './Tin.js';

/** The same surface, numbered so that neighbours lie together in memory. Passes over a large one then run faster. */
export function reorderForLocality(tin: Tin): Tin {
  const {points, triangles, halfedges, parts} = tin;
  // Triangles take the order of the spatial index, and points the order in which those triangles first use them.
  const {order, tree} = tin.index.data;
  const newTriangles = new Int32Array(order.length);
  for (let i = 0; i < order.length; i++) newTriangles[order[i]] = i;
  const newPoints = new Int32Array(points.length / 3).fill(-1);
  const reordered = {
    points: new Float64Array(points.length),
    triangles: new Uint32Array(triangles.length),
    halfedges: new Int32Array(halfedges.length),
  };
  let pointCount = 0;
  for (let newEdge = 0; newEdge < triangles.length; newEdge++) {
    const edge = 3 * order[(newEdge / 3) | 0] + (newEdge % 3);
    const point = triangles[edge];
    if (newPoints[point] < 0) {
      for (let axis = 0; axis < 3; axis++) reordered.points[3 * pointCount + axis] = points[3 * point + axis];
      newPoints[point] = pointCount++;
    }
    const twin = halfedges[edge];
    reordered.triangles[newEdge] = newPoints[point];
    reordered.halfedges[newEdge] = twin < 0 ? -1 : 3 * newTriangles[(twin / 3) | 0] + (twin % 3);
  }
  return new Tin({
    ...parts,
    ...reordered,
    points: reordered.points.subarray(0, 3 * pointCount),
    breaks: parts.breaks?.map((_, i, breaks) => breaks[order[i]]),
    // The tree's groups hold the same triangles as before, which are now simply in order.
    index: {order: order.map((_, i) => i), tree: tree.slice(0)},
  });
}
