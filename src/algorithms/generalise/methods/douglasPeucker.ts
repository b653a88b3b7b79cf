import {furthestVertex, squaredDistanceToChord} from '../../geometry/plane.js';

/** From this depth of recursion on, long stretches are split evenly. */
const BALANCING_DEPTH = 48;
/** Stretches of fewer vertices are never worth splitting evenly. */
const MIN_BALANCED_STRETCH = 256;

/**
 * The vertex at which to split a stretch: the furthest from its chord. Zigzags and spirals would lose one vertex at a
 * time and take quadratic time, so deep in the recursion a long stretch is split in its middle half.
 */
export function splitVertex(xy: Float64Array, from: number, to: number, depth: number): number {
  if (depth < BALANCING_DEPTH || to - from < MIN_BALANCED_STRETCH) return furthestVertex(xy, from, to);
  const quarter = (to - from) >> 2;
  return furthestVertex(xy, from, to, from + quarter, to - quarter);
}

/**
 * Ranks each inner vertex by the squared tolerance below which Douglas-Peucker keeps it.
 * @param minRank Stretches that rank no higher are not searched further.
 */
export function rankDouglasPeucker(
  xy: Float64Array,
  first: number,
  last: number,
  ranks: Float64Array,
  minRank: number,
): void {
  const rankStretch = (from: number, to: number, parentRank: number, depth: number): void => {
    const furthest = furthestVertex(xy, from, to);
    // A vertex cannot outlast the split that made its stretch.
    const rank = Math.min(parentRank, squaredDistanceToChord(xy, furthest, from, to));
    const middle = depth < BALANCING_DEPTH ? furthest : splitVertex(xy, from, to, depth);
    ranks[middle] = rank;
    if (rank <= minRank) return;
    if (middle - from > 1) rankStretch(from, middle, rank, depth + 1);
    if (to - middle > 1) rankStretch(middle, to, rank, depth + 1);
  };
  if (last - first > 1) rankStretch(first, last, Infinity, 0);
}
