// Triangles are stored as in Delaunator. Triangle t has corners 3t, 3t + 1 and 3t + 2, and `triangles[corner]` is the
// point there. Half-edge e runs from corner e to the next corner of the same triangle. `halfedges[e]` is its twin, the
// half-edge that runs the other way in the neighbouring triangle, or -1 on the border.

/** The half-edge that follows another, counter-clockwise around their triangle. */
export function next(edge: number): number {
  return edge % 3 === 2 ? edge - 2 : edge + 1;
}

/** The half-edge that leads to another in their triangle. It starts at the corner opposite that edge. */
export function previous(edge: number): number {
  return edge % 3 === 0 ? edge + 2 : edge - 1;
}

/** The triangle that a half-edge belongs to. The missing twin, -1, gives -1. */
export function triangleOf(edge: number): number {
  return Math.floor(edge / 3);
}

/** The half-edges that leave the same point as one does, starting with that one. */
export function edgesAround(halfedges: Int32Array, first: number): number[] {
  const edges = [first];
  let edge = halfedges[previous(first)];
  while (edge >= 0 && edge !== first) {
    edges.push(edge);
    edge = halfedges[previous(edge)];
  }
  if (edge < 0) {
    // The border stopped the counter-clockwise turn, so the rest lie clockwise.
    for (let twin = halfedges[first]; twin >= 0; twin = halfedges[next(twin)]) edges.push(next(twin));
  }
  return edges;
}

/** The half-edges that have no twin: those on the outer border and around holes. */
export function borderEdges(halfedges: Int32Array): number[] {
  const border: number[] = [];
  for (let edge = halfedges.indexOf(-1); edge >= 0; edge = halfedges.indexOf(-1, edge + 1)) border.push(edge);
  return border;
}

/** The border half-edges that follow each other from one, with the surface on their left, until they come round. */
export function borderLoop(halfedges: Int32Array, first: number): number[] {
  const loop: number[] = [];
  let edge = first;
  do {
    loop.push(edge);
    // Turn about the edge's end until the border goes on.
    edge = next(edge);
    while (halfedges[edge] >= 0) edge = next(halfedges[edge]);
  } while (edge !== first);
  return loop;
}

/** The half-edges that leave each point: those of point p are `edges[starts[p]]` up to `edges[starts[p + 1]]`. */
export function edgesByPoint(triangles: Uint32Array, pointCount: number): {starts: Uint32Array; edges: Uint32Array} {
  // A counting sort. Each entry of `starts` begins at the end of its run, and moves back as the run is filled.
  const starts = new Uint32Array(pointCount + 1);
  for (let edge = 0; edge < triangles.length; edge++) starts[triangles[edge]]++;
  for (let point = 0; point < pointCount; point++) starts[point + 1] += starts[point];
  const edges = new Uint32Array(triangles.length);
  for (let edge = triangles.length - 1; edge >= 0; edge--) edges[--starts[triangles[edge]]] = edge;
  return {starts, edges};
}

/**
 * Finds the twin of each half-edge, or -1 where it has none.
 * @param onOverlap Called for each half-edge that joins the same points in the same direction as an earlier one.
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
    const first = starts[point];
    const end = starts[point + 1];
    // Note which half-edge leads from this point to each neighbour.
    for (let i = first; i < end; i++) {
      const target = triangles[next(edges[i])];
      if (leadingTo[target] < 0) leadingTo[target] = edges[i];
      else onOverlap?.(edges[i], leadingTo[target]);
    }
    // Pair each half-edge that arrives here with the one that leads back.
    for (let i = first; i < end; i++) {
      const incoming = previous(edges[i]);
      const outgoing = leadingTo[triangles[incoming]];
      if (outgoing < 0 || halfedges[outgoing] >= 0 || halfedges[incoming] >= 0) continue;
      halfedges[incoming] = outgoing;
      halfedges[outgoing] = incoming;
    }
    // Clear the notes for the next point.
    for (let i = first; i < end; i++) leadingTo[triangles[next(edges[i])]] = -1;
  }
  return halfedges;
}
