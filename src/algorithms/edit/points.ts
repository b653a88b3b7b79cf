import {extendTo, overlapsSurface} from './border.js';
import {BREAKLINE, STORED, type Draft} from './Draft.js';
import {createVertex, gapToEdge, turn, type Edge, type Face, type Vertex} from './elements.js';
import {legalise, legaliseAround} from './flips.js';
import {forceEdge} from './lines.js';
import {verticesAt} from './locate.js';
import {refusal} from './refusals.js';
import {split} from './splits.js';

export function addPoint(draft: Draft, vertex: Vertex): void {
  if (verticesAt(draft, vertex).length) throw refusal('point-exists', vertex);
  if (!split(draft, vertex)) extendTo(draft, vertex);
  legaliseAround(draft, vertex);
}

/** @param evenOnBreakline Lets a breakline skip the point, or end sooner. One that runs straight through it always may. */
export function removePoint(draft: Draft, vertex: Vertex, evenOnBreakline: boolean): void {
  const ends = lockedNeighbours(draft, vertex)
    .filter(([, flags]) => flags & BREAKLINE)
    .map(([end]) => end);
  if (ends.length > 2) throw refusal('junction', vertex);
  const isStraight = ends.length === 2 && gapToEdge(vertex, ends) <= draft.tolerance;
  if (ends.length && !isStraight && !evenOnBreakline) throw refusal('on-breakline', vertex);
  takeOut(draft, vertex);
  if (ends.length === 2) forceEdge(draft, [ends[0], ends[1]], BREAKLINE);
}

export function setHeight(draft: Draft, vertex: Vertex, z: number): void {
  if (verticesAt(draft, vertex).some((other) => other !== vertex && other.z === z))
    throw refusal('point-exists', vertex);
  substitute(draft, vertex, createVertex(vertex.x, vertex.y, z));
}

/** Its breaklines and swapped edges go with it. */
export function movePoint(draft: Draft, vertex: Vertex, target: Vertex): void {
  const there = verticesAt(draft, target);
  if (there.includes(vertex)) return setHeight(draft, vertex, target.z);
  if (there.length) throw refusal('point-exists', target);
  const sides = sidesAround(draft, vertex);
  if (sides.every((side) => turn(...side, target) > 0)) {
    const isOnBorder = sides.some(([first]) => !draft.leftOf(first, vertex));
    const faces = substitute(draft, vertex, target);
    if (isOnBorder && faces.some((face) => overlapsSurface(draft, face))) throw refusal('overlap', target);
    return legaliseAround(draft, target);
  }
  // It leaves its own triangles, so it is taken out and put in again.
  const locked = lockedNeighbours(draft, vertex);
  takeOut(draft, vertex);
  if (!split(draft, target)) throw refusal('off-surface', target);
  legaliseAround(draft, target);
  for (const [end, flags] of locked) forceEdge(draft, [target, end], flags);
}

/** The far side of each of a vertex's faces, counter-clockwise. */
function sidesAround(draft: Draft, vertex: Vertex): Edge[] {
  return draft.facesAt(vertex).map((face) => {
    const k = face.indexOf(vertex);
    return [face[(k + 1) % 3], face[(k + 2) % 3]];
  });
}

function lockedNeighbours(draft: Draft, vertex: Vertex): [Vertex, number][] {
  return [...new Set(sidesAround(draft, vertex).flat())]
    .map((end): [Vertex, number] => [end, draft.lockOf(vertex, end) & STORED])
    .filter(([, flags]) => flags);
}

/** Gives a vertex's faces and locks to another. */
function substitute(draft: Draft, vertex: Vertex, other: Vertex): Face[] {
  const sides = sidesAround(draft, vertex);
  for (const end of new Set(sides.flat())) draft.setLock(other, end, draft.lockOf(vertex, end));
  for (const face of draft.facesAt(vertex)) draft.remove(face);
  return sides.map((side) => draft.add(...side, other));
}

/** Removes a vertex, and covers as much of its triangles' ground as its neighbours can. */
function takeOut(draft: Draft, vertex: Vertex): void {
  const sides = sidesAround(draft, vertex);
  for (const face of draft.facesAt(vertex)) draft.remove(face);
  const onwards = new Map(sides);
  if (onwards.size < sides.length) throw refusal('overlap', vertex);
  // On the border the sides form open chains, and inside they form one ring.
  const starts = sides.map(([first]) => first).filter((first) => !sides.some(([, second]) => second === first));
  const made: Edge[] = [];
  for (const start of starts.length ? starts : [sides[0][0]]) {
    const chain = [start];
    for (let end = onwards.get(start); end && !chain.includes(end); end = onwards.get(end)) chain.push(end);
    made.push(...cutEars(draft, vertex, chain, !starts.length));
  }
  legalise(draft, [...sides, ...made]);
  if (!draft.triangleCount) throw refusal('leaves-nothing', vertex);
  const stranded = sides.flat().find((end) => !draft.facesAt(end).length);
  if (stranded) throw refusal('strands-point', stranded);
  const bare = sides.find(([a, b]) => draft.lockOf(a, b) & BREAKLINE && !draft.leftOf(a, b) && !draft.leftOf(b, a));
  if (bare) throw refusal('leaves-surface', bare[0]);
}

/** Fills the space between a removed vertex and a chain around it. An ear that does not cover the vertex is always free. */
function cutEars(draft: Draft, vertex: Vertex, chain: Vertex[], isClosed: boolean): Edge[] {
  const made: Edge[] = [];
  for (;;) {
    const ears = chain.map((tip, i): Face => [chain.at(i - 1) as Vertex, tip, chain[(i + 1) % chain.length]]);
    if (isClosed && chain.length === 3) {
      draft.add(...ears[0]);
      return made;
    }
    const ear = (isClosed ? ears : ears.slice(1, -1)).find(([a, b, c]) => turn(a, b, c) > 0 && turn(a, c, vertex) >= 0);
    if (!ear && isClosed) throw refusal('overlap', vertex);
    if (!ear) return made;
    draft.add(...ear);
    made.push([ear[0], ear[2]]);
    chain.splice(chain.indexOf(ear[1]), 1);
  }
}
