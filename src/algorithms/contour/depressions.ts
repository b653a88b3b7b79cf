import {areaOf, boxesIntersect, boxOf, norm, locateInRing, type Box, type FlatCoordinates} from '../geometry/plane.js';
import type {BorderPiece} from './border.js';
import type {Isoline} from './isolines.js';
import {MeasuredLine} from './MeasuredLine.js';

/** Pixels between ticks. */
const TICK_SPACING = 16;
/** Length of a tick, in pixels. */
const TICK_LENGTH = 3.5;
/** A ring too small for this many ticks gets none. */
const MIN_TICKS = 3;
/** Keeps a ring that is millions of pixels long from being walked in full. */
const MAX_TICKS = 1e4;

/** Whether a contour is a ring around lower ground. Higher ground is on its left, so such a ring runs clockwise. */
export function isDepression({closed, coordinates}: Isoline, border: BorderPiece[]): boolean {
  return closed && areaOf(coordinates) < 0 && !enclosesBorder(coordinates, border);
}

/** Water could leave through a hole in the survey, so a ring around one is not known to be a depression. */
function enclosesBorder(ring: Float64Array, border: BorderPiece[]): boolean {
  const [left, bottom, right, top] = boxOf(ring);
  return border.some(({coordinates}) => {
    const x = coordinates[0];
    const y = coordinates[1];
    return x > left && x < right && y > bottom && y < top && locateInRing(ring, x, y) > 0;
  });
}

/**
 * The short strokes that mark a depression, on the downhill side of its contour.
 * @param pixel The size of a pixel in the line's units.
 * @returns Four numbers for each tick inside `within`: the x and y of its foot and of its tip.
 */
export function ticksAlong(xy: FlatCoordinates, pixel: number, within: Box): number[] {
  const line = new MeasuredLine(xy);
  const count = Math.min(MAX_TICKS, Math.round(line.length / (TICK_SPACING * pixel)));
  if (count < MIN_TICKS) return [];
  const ticks: number[] = [];
  for (let i = 0; i < count; i++) {
    const along = ((i + 0.5) * line.length) / count;
    const [x, y] = line.pointAt(along);
    if (!boxesIntersect([x, y, x, y], within)) continue;
    // The tick points to the right of the line's direction.
    const [aheadX, aheadY] = line.pointAt(along + pixel);
    const scale = (TICK_LENGTH * pixel) / norm(aheadX - x, aheadY - y);
    ticks.push(x, y, x + scale * (aheadY - y), y - scale * (aheadX - x));
  }
  return ticks;
}
