import {LINE, type GroupedPaths} from '../../geometry/paths.js';
import type {Steps} from '../../steps.js';
import type {LeafIndex} from '../LeafIndex.js';
import {arcOf, type Topology} from '../topology.js';
import {deadEndLengths} from './deadEnds.js';
import {boxOfPart, findParts, sizeOfPart} from './parts.js';
import {rankBySpacing, type Candidate} from './thinning.js';

/**
 * For each path, the greatest spacing at which it shows.
 * @param priorityOf Gives the priority of a path's feature. Without it, and among equals, larger things come first.
 */
export function* spacingLimits(
  topology: Topology,
  paths: GroupedPaths,
  leaves: LeafIndex,
  priorityOf?: (path: number) => number,
): Steps<Float64Array> {
  const parts = findParts(topology, paths, leaves, true);
  const candidateOfPart = new Map<number, Candidate & {part: number; priority: number}>();
  let feature = -1;
  parts.partOfPath.forEach((part, path) => {
    if (part < 0 || paths.features[path] === feature) return;
    feature = paths.features[path];
    const [left, bottom, right, top] = boxOfPart(parts, part);
    const priority = Math.max(priorityOf?.(path) ?? 0, candidateOfPart.get(part)?.priority ?? -Infinity);
    candidateOfPart.set(part, {
      x: (left + right) / 2,
      y: (bottom + top) / 2,
      size: sizeOfPart(parts, part),
      part,
      priority,
    });
  });
  yield;

  // Position settles ties, so that the order in which features are listed does not matter.
  const candidates = [...candidateOfPart.values()].sort(
    (a, b) => b.priority - a.priority || b.size - a.size || a.x - b.x || a.y - b.y,
  );
  const ranks = yield* rankBySpacing(candidates);
  const rankOfPart = new Float64Array(topology.arcs.length);
  candidates.forEach(({part}, i) => {
    rankOfPart[part] = ranks[i];
  });

  // A line stays whole for as long as any of its arcs is needed.
  const deadEnds = paths.kinds.includes(LINE) ? deadEndLengths(topology, paths) : [];
  return new Float64Array(paths.kinds.length).map((_, path) => {
    const part = parts.partOfPath[path];
    if (part < 0) return Infinity;
    if (paths.kinds[path] !== LINE) return rankOfPart[part];
    const needed = topology.routes[path].reduce((most, entry) => Math.max(most, deadEnds[arcOf(entry)]), 0);
    return Math.min(rankOfPart[part], needed);
  });
}
