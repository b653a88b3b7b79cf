import type {Draft} from './Draft.js';
import {edgesOf, turn, vertexAlong, type Edge, type Place, type Vertex} from './elements.js';
import {edgeAt, findFace} from './locate.js';

/** Joins a new vertex to the triangle or edge under it, and flips nothing. Returns whether there was one. */
export function split(draft: Draft, vertex: Vertex): boolean {
  const edge = edgeAt(draft, vertex);
  if (edge && splitEdge(draft, edge, vertex)) return true;
  const face = findFace(draft, vertex);
  if (!face || edgesOf(face).some((side) => turn(...side, vertex) <= 0)) return false;
  draft.remove(face);
  for (const side of edgesOf(face)) draft.add(...side, vertex);
  return true;
}

/** Puts a vertex on an edge, whose two halves keep its flags. Returns false if a triangle would turn over. */
export function splitEdge(draft: Draft, [a, b]: Edge, vertex: Vertex): boolean {
  const left = draft.apex(a, b);
  const right = draft.apex(b, a);
  const around: Edge[] = [];
  if (left) around.push([b, left], [left, a]);
  if (right) around.push([a, right], [right, b]);
  if (around.some((side) => turn(...side, vertex) <= 0)) return false;
  const flags = draft.lockOf(a, b);
  draft.remove(draft.leftOf(a, b));
  draft.remove(draft.leftOf(b, a));
  draft.setLock(a, b, 0);
  for (const end of [a, b]) draft.setLock(end, vertex, flags);
  for (const side of around) draft.add(...side, vertex);
  return true;
}

/** A new vertex where a line crosses an edge, at the edge's height. */
export function crossingOf(edge: Edge, from: Place, to: Place): Vertex {
  const [start, end] = edge.map((vertex) => turn(from, to, vertex));
  return vertexAlong(edge, start / (start - end));
}
