// Edits that move the border, where the triangles around a point cannot tell whether there is room.

import {areaOf} from '../geometry/plane.js';
import {borderLoop, triangleOf} from '../tin/halfedges.js';
import type {Draft} from './Draft.js';
import {boxAround, edgesOf, gap, gapToEdge, least, turn, type Edge, type Face, type Vertex} from './elements.js';
import {refusal} from './refusals.js';

/** Whether a face would cover any of the surface. Two triangles are apart only if an edge of one divides them. */
export function overlapsSurface(draft: Draft, face: Face): boolean {
  const shutsOut = (one: Face, other: Face): boolean =>
    edgesOf(one).some((edge) => other.every((corner) => turn(...edge, corner) <= 0));
  return draft
    .facesIn(boxAround(face))
    .some((other) => other !== face && !shutsOut(face, other) && !shutsOut(other, face));
}

/** Joins a vertex outside the surface to the nearest stretch of the border that faces it. The draft must be new. */
export function extendTo(draft: Draft, vertex: Vertex): void {
  const {points, triangles, halfedges, index} = draft.tin;
  const edgeOf = (edge: number): Edge => edgesOf(draft.faceOf(triangleOf(edge)) as Face)[edge % 3];
  // An edge that is in line with the vertex but for rounding would get a sliver.
  const faces = (edge: number): boolean => turn(...edgeOf(edge), vertex) < -draft.tolerance * gap(...edgeOf(edge));
  const reach = gapToEdge(vertex, edgeOf(3 * index.anyCloseTo(vertex.x, vertex.y))) + draft.tolerance;
  const near: number[] = [];
  for (const triangle of index.searchInOrder(boxAround([vertex], reach))) {
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++)
      if (halfedges[edge] < 0 && faces(edge)) near.push(edge);
  }
  const nearest = least(near, (edge) => gapToEdge(vertex, edgeOf(edge)));
  if (nearest === undefined) throw refusal('overlap', vertex);
  const loop = borderLoop(halfedges, nearest);
  const ring = loop.flatMap((edge) => [points[3 * triangles[edge]], points[3 * triangles[edge] + 1]]);
  if (areaOf(ring) < 0) throw refusal('in-hole', vertex);

  /** Adds the triangle on a border edge, if there is room for it. */
  const join = (edge: number): boolean => {
    const [a, b] = edgeOf(edge);
    if (!faces(edge) || overlapsSurface(draft, [b, a, vertex])) return false;
    draft.add(b, a, vertex);
    return true;
  };
  if (!join(loop[0])) throw refusal('overlap', vertex);
  for (const onwards of [loop.slice(1), loop.slice(1).reverse()]) {
    for (const edge of onwards) if (!join(edge)) break;
  }
}
