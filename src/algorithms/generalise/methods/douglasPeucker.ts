import {furthestVertex, squaredDistanceToChord} from '../../geometry/plane.js';

const DEEPEST_FREE_SPLIT = 48;
const SHORT_STRETCH = 256;

/**
 * Where to split a stretch: at its furthest vertex. Zigzags and spirals would lose one vertex at a time and take
 * quadratic time, so deep in the recursion a long stretch is split in its middle half.
 */
export function splitVertex(xy: Float64Array, from: number, to: number, depth: number): number {
  if (depth < DEEPEST_FREE_SPLIT || to - from < SHORT_STRETCH) return furthestVertex(xy, from, to);
  const quarter = (to - from) >> 2;
  return furthestVertex(xy, from, to, from + quarter, to - quarter);
}

/** Ranks each inner vertex by the squared tolerance below which Douglas-Peucker keeps it, down to the rank `least`. */
export function rankDouglasPeucker(
  xy: Float64Array,
  first: number,
  last: number,
  ranks: Float64Array,
  least: number,
): void {
  const rank = (from: number, to: number, ceiling: number, depth: number): void => {
    const worst = furthestVertex(xy, from, to);
    const value = Math.min(ceiling, squaredDistanceToChord(xy, worst, from, to));
    const middle = depth < DEEPEST_FREE_SPLIT ? worst : splitVertex(xy, from, to, depth);
    ranks[middle] = value;
    if (value <= least) return;
    if (middle - from > 1) rank(from, middle, value, depth + 1);
    if (to - middle > 1) rank(middle, to, value, depth + 1);
  };
  if (last - first > 1) rank(first, last, Infinity, 0);
}
