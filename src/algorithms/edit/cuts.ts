// Holes and boundaries. The triangles are split along the ring and never flipped, so the ground that stays is unchanged.

import type {Boundary} from '../earthworks/Boundary.js';
import {toPositions} from '../geometry/plane.js';
import {Tin} from '../tin/Tin.js';
import {compact} from '../tin/trim.js';
import type {Draft} from './Draft.js';
import {boxAround, createVertex, edgesOf, gap, turn, type Face} from './elements.js';
import {meetings, verticesAt} from './locate.js';
import {crossingOf, split, splitEdge} from './splits.js';

/** A ring, and which side of it goes. */
export interface Cut {
  ring: Boundary;
  isHole: boolean;
}

/** A triangle that is narrower than this many times a draft's tolerance has no area to speak of. */
const SLIVER_WIDTH = 16;

/** Splits triangles until none is on both sides of a ring. */
export function splitAlong(draft: Draft, ring: Boundary): void {
  const corners = toPositions(ring.xy).map(([x, y]) => createVertex(x, y, draft.tin.elevationAt(x, y) ?? NaN));
  for (const corner of corners.slice(1)) {
    if (Number.isNaN(corner.z) || verticesAt(draft, corner).length || split(draft, corner)) continue;
    removeSlivers(draft, draft.facesIn(boxAround([corner], draft.tolerance)));
    split(draft, corner);
  }
  for (let i = 1; i < corners.length; i++) {
    const [from, to] = [corners[i - 1], corners[i]];
    for (const edge of meetings(draft, from, to).edges) {
      const crossing = crossingOf(edge, from, to);
      if (splitEdge(draft, edge, crossing)) continue;
      // A sliver has no room for a point. Any other triangle that has none has a corner all but on the ring.
      removeSlivers(draft, [draft.leftOf(...edge), draft.leftOf(edge[1], edge[0])]);
      splitEdge(draft, edge, crossing);
    }
  }
}

function removeSlivers(draft: Draft, faces: (Face | undefined)[]): void {
  for (const face of faces.filter((each) => !!each)) {
    const longest = Math.max(...edgesOf(face).map((edge) => gap(...edge)));
    if (turn(...face) < SLIVER_WIDTH * draft.tolerance * longest) draft.remove(face);
  }
}

/** The triangles whose middles are on the side that goes. */
export function trianglesCut({points, triangles, index, extent}: Tin, {ring, isHole}: Cut): Uint32Array {
  return index.searchInOrder(isHole ? ring.box : extent).filter((triangle) => {
    const a = 3 * triangles[3 * triangle];
    const b = 3 * triangles[3 * triangle + 1];
    const c = 3 * triangles[3 * triangle + 2];
    const x = (points[a] + points[b] + points[c]) / 3;
    return ring.contains(x, (points[a + 1] + points[b + 1] + points[c + 1]) / 3) === isHole;
  });
}

/** Removes those from a draft that has been split along the ring. Returns how many went. */
export function removeCut(draft: Draft, {ring, isHole}: Cut, triangles: Uint32Array): number {
  const before = draft.triangleCount;
  for (const triangle of triangles) draft.remove(draft.faceOf(triangle));
  for (const face of [...draft.added]) {
    const [a, b, c] = face;
    if (ring.contains((a.x + b.x + c.x) / 3, (a.y + b.y + c.y) / 3) === isHole) draft.remove(face);
  }
  return before - draft.triangleCount;
}

/** A surface without some of its triangles, made in one pass over all of it. */
export function without(tin: Tin, cut: Uint32Array): Tin {
  const {points, triangles, halfedges, parts} = tin;
  const dropped = new Uint8Array(triangles.length / 3);
  for (const triangle of cut) dropped[triangle] = 1;
  const {notices, heightError, isDifference} = parts;
  const breaks = parts.breaks?.filter((_, triangle) => !dropped[triangle]);
  const kept = compact({points: points.slice(), triangles, halfedges}, dropped);
  return new Tin({...kept, breaks, notices, heightError, isDifference});
}
