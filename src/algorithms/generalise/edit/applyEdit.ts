import {joinPaths, POINT, RING, splitPaths, type GroupedPaths, type Paths} from '../../geometry/paths.js';
import {boxOf, type Box} from '../../geometry/plane.js';
import {VertexHash} from '../../geometry/VertexHash.js';
import {lengthened} from '../../lengthened.js';
import type {Steps} from '../../steps.js';
import type {LeafIndex} from '../LeafIndex.js';
import {arcOf, buildTopology, keepParallelArcsApart, type Topology} from '../topology.js';
import {graft} from './graft.js';

/** A topology with all that an edit must keep in step with it. */
export interface Editable {
  topology: Topology;
  paths: GroupedPaths;
  leaves: LeafIndex;
  /** As given to `buildTopology`. */
  longestArc?: number;
  isShared: boolean;
}

/** What an edit did to a topology. Arcs are only ever added or left unused, so no number changes. */
export interface Edit {
  /** The bounding box of each arc that came or went. */
  boxes: Box[];
  /** The arcs that paths now run along. */
  liveArcs: number[];
}

/** How many vertices share one search of the index. */
const VERTICES_PER_SEARCH = 32;

/**
 * Takes paths out of a topology and adds others. Those that touch either are cut into arcs anew, and any arc that comes
 * out as it was is kept. Nothing changes before the last step.
 */
export function* applyEdit(editable: Editable, removed: number[], added: Paths & GroupedPaths): Steps<Edit> {
  const {topology, paths, leaves, longestArc, isShared} = editable;
  const {routes} = topology;
  const arcsOf = (list: number[]): number[] => [...new Set(list.flatMap((path) => routes[path].map(arcOf)))];
  const touching = (others: Paths): number[] => (isShared ? slotsTouching(editable, others) : []);
  const arcAt = (slot: number): number => leaves.arcOfSlot(slot);

  // Find the neighbours, and the arcs that all other paths use.
  const isTouched = new Uint8Array(topology.arcs.length - 1);
  for (const slot of touching(added).concat(touching(endsOf(topology, arcsOf(removed))))) isTouched[arcAt(slot)] = 1;
  const isRemoved = new Uint8Array(routes.length);
  for (const path of removed) isRemoved[path] = 1;
  const neighbours: number[] = [];
  const isLive = new Uint8Array(isTouched.length);
  const touches = (entry: number): boolean => isTouched[arcOf(entry)] > 0;
  routes.forEach((route, path) => {
    if (isRemoved[path]) return;
    if (route.some(touches)) neighbours.push(path);
    else for (const entry of route) isLive[arcOf(entry)] = 1;
  });
  yield;

  // Where those other paths meet a neighbour, a point stands in for them and keeps the junction.
  const oldArcs = arcsOf(removed.concat(neighbours));
  const junctions = touching(endsOf(topology, oldArcs)).filter((slot) => isLive[arcAt(slot)]);
  const toCut = joinPaths(
    [
      ...neighbours.map((path) => coordinatesOf(topology, paths, path)),
      ...splitPaths(added),
      ...junctions.map((slot) => topology.xy.subarray(2 * slot, 2 * slot + 2)),
    ],
    [...neighbours.map((path) => paths.kinds[path]), ...added.kinds, ...junctions.map((): typeof POINT => POINT)],
  );
  const cut = yield* buildTopology(toCut, longestArc, isShared);

  const firstNewArc = topology.arcs.length - 1;
  const recut = neighbours.concat(appendPaths(editable, added));
  for (const path of removed) routes[path] = [];
  graft(topology, paths.starts, recut, {cut, starts: toCut.starts}, oldArcs);

  for (const arc of arcsOf(recut)) if (arc < firstNewArc) isLive[arc] = 1;
  const retired = oldArcs.filter((arc) => !isLive[arc]);
  const boxes = retired.map((arc) => leaves.boxOfArc(arc));
  leaves.update(retired);
  const liveArcs: number[] = [];
  for (let arc = 0; arc < topology.arcs.length - 1; arc++) if (arc >= firstNewArc || isLive[arc]) liveArcs.push(arc);
  const newArcs = liveArcs.filter((arc) => arc >= firstNewArc);
  separateParallelArcs(topology, touching(endsOf(topology, newArcs)).map(arcAt));
  return {boxes: boxes.concat(newArcs.map((arc) => leaves.boxOfArc(arc))), liveArcs};
}

/** The slots that lie exactly at a vertex of some other paths. */
function slotsTouching({topology: {xy}, leaves}: Editable, others: Paths): number[] {
  const hash = new VertexHash(others.xy);
  const near = new Set<number>();
  for (let path = 0; path < others.kinds.length; path++) {
    const end = others.starts[path + 1];
    for (let vertex = others.starts[path]; vertex < end; vertex++) hash.findOrAdd(vertex);
    for (let first = others.starts[path]; first < end; first += VERTICES_PER_SEARCH) {
      const box = boxOf(others.xy, 2, 2 * first, 2 * Math.min(end, first + VERTICES_PER_SEARCH));
      for (const leaf of leaves.search(box)) near.add(leaf);
    }
  }
  const slots: number[] = [];
  for (const leaf of near) {
    for (let slot = leaves.starts[leaf]; slot < leaves.starts[leaf + 1]; slot++) {
      if (hash.find(xy[2 * slot], xy[2 * slot + 1]) >= 0) slots.push(slot);
    }
  }
  return slots;
}

/** The ends of some arcs, as points. */
function endsOf({xy, arcs}: Topology, list: number[]): Paths {
  const ends = list.flatMap((arc) => [arcs[arc], arcs[arc + 1] - 1]).map((slot) => [xy[2 * slot], xy[2 * slot + 1]]);
  return joinPaths(
    ends,
    ends.map(() => POINT),
  );
}

/** A path's vertices as x y …, read back from its arcs. */
function coordinatesOf({xy, slots, degenerate}: Topology, {starts, kinds}: GroupedPaths, path: number): Float64Array {
  const first = starts[path];
  const count = starts[path + 1] - first;
  const coordinates = new Float64Array(2 * count);
  let slot = -1;
  for (let i = 0; i < count; i++) {
    // A vertex with no slot repeats the one before, or closes a ring.
    const closes = i === count - 1 && kinds[path] === RING && !degenerate[path];
    if (closes) slot = slots[first];
    else if (slots[first + i] >= 0) slot = slots[first + i];
    coordinates[2 * i] = xy[2 * slot];
    coordinates[2 * i + 1] = xy[2 * slot + 1];
  }
  return coordinates;
}

/** Makes room for more paths after the last, and returns their numbers. */
function appendPaths({topology, paths}: Editable, added: GroupedPaths): number[] {
  const first = paths.kinds.length;
  const firstVertex = paths.starts[first];
  const numbers = added.kinds.map((kind, i) => {
    paths.starts.push(firstVertex + added.starts[i + 1]);
    paths.kinds.push(kind);
    for (const group of ['features', 'geometries', 'shells'] as const) paths[group].push(first + added[group][i]);
    return first + i;
  });
  topology.slots = lengthened(topology.slots, paths.starts[paths.kinds.length]);
  topology.degenerate = lengthened(topology.degenerate, paths.kinds.length);
  return numbers;
}

/** Among some arcs, keeps any that join the same two junctions from both becoming their chord. */
function separateParallelArcs(topology: Topology, list: number[]): void {
  const {xy, arcs} = topology;
  const byEnds = new Map<string, number[]>();
  for (const arc of new Set(list)) {
    const ends = [arcs[arc], arcs[arc + 1] - 1].map((slot) => `${xy[2 * slot]} ${xy[2 * slot + 1]}`).sort();
    if (ends[0] !== ends[1]) byEnds.set(ends.join(), [...(byEnds.get(ends.join()) ?? []), arc]);
  }
  for (const parallel of byEnds.values()) if (parallel.length > 1) keepParallelArcsApart(topology, parallel);
}
