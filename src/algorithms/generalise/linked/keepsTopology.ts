import {boxOf, locateInRing, segmentRelation} from '../../geometry/plane.js';
import type {LinkedLines} from './LinkedLines.js';

/** A stretch of vertices that is to go, and a line that is to come, as x y …. Both include their ends. */
export interface Swap {
  removed: number[];
  added: number[];
}

/** Which other lines a change must respect. */
export interface Obstacles {
  /** Says which lines count. By default all do. */
  counts?: (line: number) => boolean;
  /** A change with more buckets of the index than this around it is refused unseen. */
  limit?: number;
}

/** The swap that puts new vertices, given as x y …, in place of those between two that stay. */
export function swapBetween(lines: LinkedLines, from: number, to: number, xy: number[]): Swap {
  const {x, y} = lines;
  return {removed: lines.stretch(from, to), added: [x[from], y[from], ...xy, x[to], y[to]]};
}

/**
 * Whether some swaps would leave every other vertex on its side, and touch or cross no segment.
 * Each removed stretch, followed by its added line backwards, must lead to the next swap, so that all make one loop.
 */
export function keepsTopology(lines: LinkedLines, swaps: Swap[], {counts, limit}: Obstacles = {}): boolean {
  const {x, y, next, lineOf} = lines;
  if (swaps.some(({added}, i) => swaps.slice(i).some((other) => meets(added, other.added)))) return false;
  if (repeatsVertex(swaps) || swaps.some(({added}) => isCollapsedLoop(added))) return false;
  const loop: number[] = [];
  for (const {removed, added} of swaps) {
    for (const vertex of removed) loop.push(x[vertex], y[vertex]);
    for (let at = added.length - 2; at >= 0; at -= 2) loop.push(added[at], added[at + 1]);
  }
  const [left, bottom, right, top] = boxOf(loop);
  const near = lines.search(left, bottom, right, top, limit);
  if (!near) return false;

  // Other lines may end where the added ones do.
  const isEnd = (vertex: number): boolean =>
    swaps.some(
      ({added}) =>
        (x[vertex] === added[0] && y[vertex] === added[1]) ||
        (x[vertex] === added[added.length - 2] && y[vertex] === added[added.length - 1]),
    );
  for (const from of near) {
    if (counts && !counts(lineOf[from])) continue;
    if (swaps.some(({removed}) => startsSegmentOf(removed, from))) continue;
    const startsAtEnd = isEnd(from);
    if (!startsAtEnd && locateInRing(loop, x[from], y[from]) >= 0) return false;
    const to = next[from];
    if (to < 0) continue;
    // A segment from end to end has no vertex of its own to tell its side by.
    if (startsAtEnd && isEnd(to)) {
      const isCovered = swaps.some(({added}) => added.length === 4);
      if (isCovered || locateInRing(loop, (x[from] + x[to]) / 2, (y[from] + y[to]) / 2) >= 0) return false;
    }
    const segment = [x[from], y[from], x[to], y[to]];
    if (swaps.some(({added}) => meets(added, segment))) return false;
  }
  return true;
}

/** Whether a new vertex lies on another vertex of the added lines, which would pinch a ring there. */
function repeatsVertex(swaps: Swap[]): boolean {
  const all = swaps.length > 1 ? swaps.flatMap(({added}) => added) : swaps[0].added;
  for (const {added} of swaps) {
    for (let at = 2; at < added.length - 2; at += 2) {
      let count = 0;
      for (let i = 0; i < all.length; i += 2) if (all[i] === added[at] && all[i + 1] === added[at + 1]) count++;
      if (count > 1) return true;
    }
  }
  return false;
}

function isCollapsedLoop(xy: number[]): boolean {
  return xy.length < 8 && xy[0] === xy[xy.length - 2] && xy[1] === xy[xy.length - 1];
}

function startsSegmentOf(stretch: number[], vertex: number): boolean {
  const index = stretch.indexOf(vertex);
  return index >= 0 && index < stretch.length - 1;
}

/** Whether two lines, or a line and itself, cross or touch other than at a vertex of both. */
function meets(a: number[], b: number[]): boolean {
  for (let i = 0; i < a.length / 2 - 1; i++) {
    for (let j = a === b ? i + 1 : 0; j < b.length / 2 - 1; j++) {
      if (segmentRelation(a, i, b, j) !== 'apart') return true;
    }
  }
  return false;
}
