// Half-edge e runs from corner e of the triangle list to the next corner of the same triangle.

export function next(edge: number): number {
  return edge % 3 === 2 ? edge - 2 : edge + 1;
}

export function previous(edge: number): number {
  return edge % 3 === 0 ? edge + 2 : edge - 1;
}

/** The half-edges that leave each point: those of point p are `edges[starts[p]]` up to `edges[starts[p + 1]]`. */
export function edgesByPoint(triangles: Uint32Array, pointCount: number): {starts: Uint32Array; edges: Uint32Array} {
  const starts = new Uint32Array(pointCount + 1);
  for (let edge = 0; edge < triangles.length; edge++) starts[triangles[edge]]++;
  for (let point = 0; point < pointCount; point++) starts[point + 1] += starts[point];
  const edges = new Uint32Array(triangles.length);
  for (let edge = triangles.length - 1; edge >= 0; edge--) edges[--starts[triangles[edge]]] = edge;
  return {starts, edges};
}

/**
 * Pairs each half-edge with the one that runs the other way, or -1.
 * @param onOverlap Told of each half-edge that runs the same way as an earlier one, and of that one.
 */
export function pairEdges(
  triangles: Uint32Array,
  pointCount: number,
  onOverlap?: (edge: number, earlier: number) => void,
): Int32Array {
  const halfedges = new Int32Array(triangles.length).fill(-1);
  const {starts, edges} = edgesByPoint(triangles, pointCount);
  const leadingTo = new Int32Array(pointCount).fill(-1);
  for (let point = 0; point < pointCount; point++) {
    const [first, end] = [starts[point], starts[point + 1]];
    for (let i = first; i < end; i++) {
      const target = triangles[next(edges[i])];
      if (leadingTo[target] < 0) leadingTo[target] = edges[i];
      else onOverlap?.(edges[i], leadingTo[target]);
    }
    for (let i = first; i < end; i++) {
      const incoming = previous(edges[i]);
      const outgoing = leadingTo[triangles[incoming]];
      if (outgoing < 0 || halfedges[outgoing] >= 0 || halfedges[incoming] >= 0) continue;
      halfedges[incoming] = outgoing;
      halfedges[outgoing] = incoming;
    }
    for (let i = first; i < end; i++) leadingTo[triangles[next(edges[i])]] = -1;
  }
  return halfedges;
}
