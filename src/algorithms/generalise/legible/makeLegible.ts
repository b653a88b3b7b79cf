import type {GroupedPaths} from '../../geometry/paths.js';
import {forEachInSteps, type Steps} from '../../steps.js';
import type {Level} from '../level.js';
import {keepsTopology, swapBetween} from '../linked/keepsTopology.js';
import {LinkedLines} from '../linked/LinkedLines.js';
import type {ArcRole} from './arcRoles.js';
import {cutLoop, cutTip} from './cutNarrows.js';
import {enlargeIslet} from './enlargeIslets.js';
import {gapsAt, type Gap} from './gaps.js';
import {joinAcross} from './joinIslands.js';
import {MAX_CROWDING, Outline} from './Outline.js';
import {widen} from './widen.js';

/** The arcs are first thinned by Douglas-Peucker, at this share of the width. */
export const THINNING = 0.2;

/** The rounds that only cut and join, and all rounds. What is still crowded after those has no room. */
const CLOSING_ROUNDS = 2;
const MAX_ROUNDS = 6;
/** A vertex that has come to lie within this share of the width from its neighbours' chord goes. */
const NEEDLESS_OFFSET = 0.1;
/** The cost of looking at one vertex, in the units of `forEachInSteps`. */
const WORK_PER_VERTEX = 16;

/**
 * Closes or opens every gap and neck that is narrower than `width`. Each round looks only where the last made a change.
 * @param arcs Each arc as x y …, already thinned.
 * @returns The new arcs. That of an island which has been joined to another ring is empty.
 */
export function* makeLegible(
  arcs: number[][],
  paths: GroupedPaths,
  roles: ArcRole[],
  width: number,
): Steps<Pick<Level, 'lines' | 'joins'>> {
  const lines = yield* LinkedLines.create(arcs, (arc) => roles[arc].isCycle);
  const outline = new Outline(lines, paths, roles, width);
  const forEach = (vertices: number[], visit: (vertex: number) => void): Steps<void> =>
    forEachInSteps(vertices.length, (i) => {
      if (lines.lineOf[vertices[i]] >= 0) visit(vertices[i]);
      return WORK_PER_VERTEX;
    });

  // Cutting off tips clears most of a ragged coast, and needs no search.
  const originals = lines.x.map((_, vertex) => vertex);
  yield* forEach(originals, (vertex) => cutTip(outline, vertex));
  const changed = new Set(outline.takeDisturbed(false));
  let crowded: number[] = [];
  yield* forEach(
    lines.x.map((_, vertex) => vertex),
    (vertex) => {
      const gaps = gapsAt(outline, vertex);
      if (gaps.length) crowded.push(vertex);
      protectContacts(outline, gaps);
    },
  );

  let disturbed = [...changed];
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const widens = round >= CLOSING_ROUNDS;
    yield* forEach(disturbed, (vertex) => cutTip(outline, vertex));
    const toClear = round ? [...new Set(crowded.concat(disturbed))] : crowded;
    crowded = [];
    yield* forEach(toClear, (vertex) => {
      const gaps = gapsAt(outline, vertex);
      if (!gaps.length || gaps.some((gap) => cutLoop(outline, gap) || joinAcross(outline, gap))) return;
      if (!widens) crowded.push(vertex);
      else for (const gap of gaps) if (mayWiden(outline, gap)) widen(outline, gap);
    });
    if (widens) yield* forEach(lines.firsts, (vertex) => enlargeIslet(outline, lines.lineOf[vertex]));
    disturbed = outline.takeDisturbed(true);
    for (const vertex of disturbed) changed.add(vertex);
    if (widens && !disturbed.length) break;
  }
  yield* forEach([...changed], (vertex) => removeIfNeedless(outline, vertex));
  return {lines: arcs.map((_, arc) => lines.coordinatesOf(lines.verticesOf(arc))), joins: outline.joins};
}

function boundOneGeometry(outline: Outline, {vertex, across}: Gap): boolean {
  const {geometries} = outline.roleOf(across.segment);
  return outline.roleOf(vertex).geometries.some((geometry) => geometries.includes(geometry));
}

/** Keeps as they are the places where two arcs may be meant to touch. */
function protectContacts(outline: Outline, gaps: Gap[]): void {
  const {lines, width, pinned} = outline;
  for (const gap of gaps) {
    const {vertex, across, distance} = gap;
    if (lines.lineOf[vertex] === lines.lineOf[across.segment]) continue;
    if (!boundOneGeometry(outline, gap)) {
      if (isHairline(outline, gap)) pinned.add(vertex).add(across.segment).add(lines.next[across.segment]);
    } else if (distance < 1e-9 * width) {
      // Joined elsewhere, two rings that touch here would make one that touches itself.
      outline.roleOf(vertex).isIsland = false;
      outline.roleOf(across.segment).isIsland = false;
    }
  }
}

/** Whether a gap between features may be no more than thinning made of a border that they nearly share. */
function isHairline(outline: Outline, gap: Gap): boolean {
  return gap.distance <= THINNING * outline.width && !hasSpeck(outline, gap);
}

function hasSpeck(outline: Outline, {vertex, across}: Gap): boolean {
  return outline.roleOf(vertex).isSpeck || outline.roleOf(across.segment).isSpeck;
}

function mayWiden(outline: Outline, gap: Gap): boolean {
  if (hasSpeck(outline, gap)) return false;
  const isOwnArc = outline.roleOf(gap.vertex) === outline.roleOf(gap.across.segment);
  return isOwnArc || boundOneGeometry(outline, gap) || !isHairline(outline, gap);
}

function removeIfNeedless(outline: Outline, vertex: number): void {
  if (!outline.canMove(vertex)) return;
  const {lines, width} = outline;
  const from = lines.previous[vertex];
  const to = lines.next[vertex];
  if (lines.squaredOffset(vertex) > (NEEDLESS_OFFSET * width) ** 2) return;
  if (keepsTopology(lines, [swapBetween(lines, from, to, [])], {limit: MAX_CROWDING})) lines.replace(from, to, []);
}
