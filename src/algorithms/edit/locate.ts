import type {Draft} from './Draft.js';
import {boxAround, edgesOf, gap, gapToEdge, turn, type Edge, type Face, type Place, type Vertex} from './elements.js';
import {refusal} from './refusals.js';

/** A line is searched in parts, whose boxes hold far fewer triangles than its own. Each is about this many triangles long. */
const TRIANGLES_PER_SEARCH = 8;
const MAX_SEARCHES = 256;

function facesNear(draft: Draft, place: Place): Face[] {
  return draft.facesIn(boxAround([place], draft.tolerance));
}

/** The points at a place. There are several at a wall. */
export function verticesAt(draft: Draft, place: Place): Vertex[] {
  return [...new Set(facesNear(draft, place).flat())].filter((vertex) => gap(vertex, place) <= draft.tolerance);
}

/** The one point at a place. A height tells the top of a wall from its foot. */
export function vertexAt(draft: Draft, place: Place & {z?: number}): Vertex {
  const found = verticesAt(draft, place);
  const vertex = found.length === 1 ? found[0] : found.find(({z}) => z === place.z);
  if (!vertex) throw refusal(found.length ? 'stacked-points' : 'no-point', place);
  return vertex;
}

export function edgeAt(draft: Draft, place: Place): Edge | undefined {
  return facesNear(draft, place)
    .flatMap(edgesOf)
    .find((edge) => gapToEdge(place, edge) <= draft.tolerance);
}

export function findFace(draft: Draft, place: Place): Face | undefined {
  const inside = facesNear(draft, place).find((face) => edgesOf(face).every((edge) => turn(...edge, place) >= 0));
  const edge = inside ? undefined : edgeAt(draft, place);
  return edge ? draft.leftOf(...edge) : inside;
}

export function faceAt(draft: Draft, place: Place): Face {
  const face = findFace(draft, place);
  if (!face) throw refusal('off-surface', place);
  return face;
}

/** What a straight line meets between its ends. */
export interface Meetings {
  /** The points that it passes through. */
  vertices: Vertex[];
  /** The edges that it crosses, each from its left to its right. */
  edges: Edge[];
}

/** @param tolerance The distance within which a point counts as lying on the line. */
export function meetings(draft: Draft, from: Place, to: Place, tolerance = draft.tolerance): Meetings {
  const length = gap(from, to);
  const sideOf = (vertex: Vertex): number => {
    const offset = turn(from, to, vertex) / length;
    return Math.abs(offset) > tolerance ? Math.sign(offset) : 0;
  };
  const vertices = new Set<Vertex>();
  const edges: Edge[] = [];
  for (const [a, b] of facesAlong(draft, from, to).flatMap(edgesOf)) {
    if (!sideOf(a) && gap(from, a) < length && gap(a, to) < length) vertices.add(a);
    if (sideOf(a) * sideOf(b) >= 0 || Math.sign(turn(a, b, from)) * Math.sign(turn(a, b, to)) >= 0) continue;
    // An inner edge is met from both of its faces.
    if (sideOf(a) > 0) edges.push([a, b]);
    else if (!draft.leftOf(b, a)) edges.push([b, a]);
  }
  return {vertices: [...vertices], edges};
}

function facesAlong(draft: Draft, from: Place, to: Place): Face[] {
  const [left, bottom, right, top] = draft.tin.extent;
  const spacing = Math.sqrt(((right - left) * (top - bottom)) / draft.triangleCount);
  const count = Math.min(MAX_SEARCHES, Math.ceil(gap(from, to) / (TRIANGLES_PER_SEARCH * spacing)));
  const at = (k: number): Place => ({
    x: from.x + ((to.x - from.x) * k) / count,
    y: from.y + ((to.y - from.y) * k) / count,
  });
  const parts = Array.from({length: count}, (_, k) => draft.facesIn(boxAround([at(k), at(k + 1)], draft.tolerance)));
  return [...new Set(parts.flat())];
}
