import {HEIGHT_TOLERANCE} from '../tin/constrain.js';
import {BREAKLINE, STORED, type Draft} from './Draft.js';
import {createVertex, edgesOf, gap, turn, type Edge, type Place, type Vertex} from './elements.js';
import {flip, legalise, legaliseAround} from './flips.js';
import {meetings, vertexAt, verticesAt} from './locate.js';
import {refusal} from './refusals.js';
import {crossingOf, split, splitEdge} from './splits.js';

/** Adds a line that triangles may not cross. A vertex with no height takes the ground's. */
export function addBreakline(draft: Draft, line: (Place & {z?: number})[]): void {
  const vertices = line.map((place) => joinVertex(draft, place));
  for (let i = 1; i < line.length; i++) {
    const [from, to] = [vertices[i - 1], vertices[i]];
    if (from === to) continue;
    const hasHeights = line[i - 1].z !== undefined && line[i].z !== undefined;
    const heightAt = (place: Place): number => from.z + ((to.z - from.z) * gap(from, place)) / gap(from, to);
    const stops = splitLockedEdges(draft, [from, to], heightAt);
    const conflict = stops.find((stop) => Math.abs(stop.z - heightAt(stop)) > HEIGHT_TOLERANCE);
    if (hasHeights && conflict) throw refusal('other-height', conflict);
    const chain = [from, ...stops, to];
    for (let k = 1; k < chain.length; k++) forceEdge(draft, [chain[k - 1], chain[k]], BREAKLINE);
    for (const stop of stops) legaliseAround(draft, stop);
  }
}

/** The surface's point at a place, which is added if there is none. */
function joinVertex(draft: Draft, place: Place & {z?: number}): Vertex {
  if (verticesAt(draft, place).length) {
    const found = vertexAt(draft, place);
    if (Math.abs(found.z - (place.z ?? found.z)) > HEIGHT_TOLERANCE) throw refusal('other-height', place);
    return found;
  }
  const vertex = createVertex(place.x, place.y, place.z ?? draft.tin.elevationAt(place.x, place.y) ?? NaN);
  if (Number.isNaN(vertex.z) || !split(draft, vertex)) throw refusal('off-surface', place);
  legaliseAround(draft, vertex);
  return vertex;
}

/** Adds a point wherever a line crosses a breakline or a swapped edge. Returns all the points along it, in order. */
function splitLockedEdges(draft: Draft, [from, to]: Edge, heightAt: (place: Place) => number): Vertex[] {
  const {vertices, edges} = meetings(draft, from, to);
  for (const edge of edges) {
    const flags = draft.lockOf(...edge) & STORED;
    if (!flags) continue;
    const crossing = crossingOf(edge, from, to);
    // A swapped edge has no heights of its own to keep.
    if (!(flags & BREAKLINE)) crossing.z = heightAt(crossing);
    if (splitEdge(draft, edge, crossing)) vertices.push(crossing);
  }
  return vertices.sort((a, b) => gap(from, a) - gap(from, b));
}

/** Flips the edges that lie between two points until one joins them, and gives that some flags. */
export function forceEdge(draft: Draft, [from, to]: Edge, flags: number): void {
  const {vertices, edges} = meetings(draft, from, to, 0);
  if (vertices.length) throw refusal('point-exists', vertices[0]);
  for (const [a, b] of edges) {
    const place = crossingOf([a, b], from, to);
    if (!draft.leftOf(a, b) || !draft.leftOf(b, a)) throw refusal('leaves-surface', place);
    if (draft.lockOf(a, b) & STORED) throw refusal('crosses-line', place);
  }
  const made: Edge[] = [];
  // Some crossing edge can always be flipped, so a round with no flip means that faces overlap.
  for (let crossing = edges; crossing.length;) {
    const flipped = crossing.map((edge) => flip(draft, edge));
    if (!flipped.some(Boolean)) throw refusal('overlap', from);
    const after = crossing.map((edge, i) => flipped[i] ?? edge);
    const crosses = ([a, b]: Edge): boolean => Math.sign(turn(from, to, a)) * Math.sign(turn(from, to, b)) < 0;
    made.push(...after.filter((edge) => !crosses(edge)));
    crossing = after.filter(crosses);
  }
  if (!draft.leftOf(from, to) && !draft.leftOf(to, from)) throw refusal('leaves-surface', from);
  draft.setLock(from, to, draft.lockOf(from, to) | flags);
  const beside = made.flatMap(([a, b]) => [draft.leftOf(a, b), draft.leftOf(b, a)]).filter((face) => !!face);
  legalise(draft, beside.flatMap(edgesOf));
}
