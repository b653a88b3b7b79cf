import {incircle} from 'robust-predicates';
import {BREAKLINE, SWAPPED, type Draft} from './Draft.js';
import {edgesOf, gapToEdge, least, turn, type Edge, type Place, type Vertex} from './elements.js';
import {faceAt} from './locate.js';
import {refusal} from './refusals.js';

/** Turns an edge to join the other two corners of its triangles, if they form a convex shape. Returns the new edge. */
export function flip(draft: Draft, [a, b]: Edge): Edge | undefined {
  const left = draft.apex(a, b);
  const right = draft.apex(b, a);
  if (!left || !right || turn(right, left, a) <= 0 || turn(left, right, b) <= 0) return undefined;
  draft.remove(draft.leftOf(a, b));
  draft.remove(draft.leftOf(b, a));
  draft.setLock(a, b, 0);
  draft.add(right, left, a);
  draft.add(left, right, b);
  return [left, right];
}

/** Flips until every edge on a stack, and every edge that this disturbs, is Delaunay or locked. */
export function legalise(draft: Draft, stack: Edge[]): void {
  for (let edge = stack.pop(); edge; edge = stack.pop()) {
    const [a, b] = edge;
    const c = draft.apex(a, b);
    const d = draft.apex(b, a);
    if (!c || !d || draft.lockOf(a, b) || incircle(a.x, a.y, b.x, b.y, c.x, c.y, d.x, d.y) <= 0) continue;
    if (flip(draft, edge)) stack.push([a, c], [c, b], [b, d], [d, a]);
  }
}

export function legaliseAround(draft: Draft, vertex: Vertex): void {
  legalise(draft, draft.facesAt(vertex).flatMap(edgesOf));
}

/** Swaps the nearest edge of the triangle at a place, and locks it so that later edits keep it. */
export function swapEdge(draft: Draft, place: Place): void {
  const edge = least(edgesOf(faceAt(draft, place)), (side) => gapToEdge(place, side)) as Edge;
  if (!draft.leftOf(edge[1], edge[0])) throw refusal('border-edge', place);
  if (draft.lockOf(...edge) & BREAKLINE) throw refusal('breakline-edge', place);
  const swapped = flip(draft, edge);
  if (!swapped) throw refusal('not-convex', place);
  draft.setLock(...swapped, SWAPPED);
}
