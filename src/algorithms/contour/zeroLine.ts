// Where two surveys of the same ground differ only by their errors, the zero line of their difference scribbles all over it.

import {lengthOf, norm} from '../geometry/plane.js';
import type {SheetGround} from './SheetGround.js';

/** Pixels between the places along the line at which it is judged. */
const STEP = 8;
/** Pixels to each side at which depths are read. */
const OFFSETS = [5, 10, 18, 30];
/** A depth of this share of the greatest shows in the tint. */
const VISIBLE_SHARE = 0.04;
/** A stretch is kept or hidden by a vote among this many places before and after it. */
const VOTERS = 3;
const MIN_SHARE_OF_VOTES = 0.7;

/**
 * The stretches of a zero line that mark nothing, as pairs of vertex indices: those with no depth to speak of beside
 * them, nor cut clearly on one side and fill on the other.
 */
export function idleStretches(
  {drawn, elevationRange: [low, high], spacing = 0}: SheetGround,
  xy: Float64Array,
  pixel: number,
): number[][] {
  // Among points this far apart there is no room for a scribble.
  if (spacing > STEP * pixel) return [];
  const visible = VISIBLE_SHARE * Math.max(-low, high);
  const last = xy.length / 2 - 1;
  const stops = [0];
  for (let vertex = 1, run = 0; vertex <= last; vertex++) {
    run += lengthOf(xy, vertex - 1, vertex);
    if (run < STEP * pixel && vertex < last) continue;
    stops.push(vertex);
    run = 0;
  }
  const votes = stops.slice(1).map((end, i) => {
    const [x, y] = xy.subarray(2 * end);
    const [dx, dy] = [x - xy[2 * stops[i]], y - xy[2 * stops[i] + 1]];
    const scale = pixel / (norm(dx, dy) || 1);
    // Higher ground is on the left.
    const [left, right] = [scale, -scale].map((way) =>
      OFFSETS.flatMap((offset) => drawn.elevationAt(x - dy * way * offset, y + dx * way * offset) ?? []),
    );
    const isClear = left.every((depth) => depth >= 0) && right.every((depth) => depth < 0);
    return Number(isClear || [...left, ...right].some((depth) => Math.abs(depth) > visible));
  });
  const gaps: number[][] = [];
  votes.forEach((_, i) => {
    const near = votes.slice(Math.max(0, i - VOTERS), i + VOTERS + 1);
    if (near.reduce((sum, vote) => sum + vote) >= MIN_SHARE_OF_VOTES * near.length) return;
    if (gaps.at(-1)?.[1] === stops[i]) gaps[gaps.length - 1][1] = stops[i + 1];
    else gaps.push([stops[i], stops[i + 1]]);
  });
  return gaps;
}
