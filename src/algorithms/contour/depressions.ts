import {
  areaOf,
  boxesIntersect,
  boxOf,
  lengthOf,
  norm,
  locateInRing,
  type Box,
  type FlatCoordinates,
} from '../geometry/plane.js';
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
  // Water could leave through a hole in the survey, so a ring around one is not known to be a depression.
  return closed && areaOf(coordinates) < 0 && !enclosesAny(coordinates, border);
}

/** Whether a ring goes round any of some lines that do not cross it. */
function enclosesAny(ring: Float64Array, lines: {coordinates: FlatCoordinates}[]): boolean {
  const [left, bottom, right, top] = boxOf(ring);
  return lines.some(({coordinates}) => {
    const x = coordinates[0];
    const y = coordinates[1];
    return x > left && x < right && y > bottom && y < top && locateInRing(ring, x, y) > 0;
  });
}

/** Of some depression contours, the lowest in each hollow that has room for ticks. Ticks on them all would be fur. */
export function lowestRings(rings: Isoline[], pixel: number): Set<Isoline> {
  const lowest: Isoline[] = [];
  const roomy = rings.filter(({coordinates}) => tickCount(lengthOf(coordinates), pixel) >= MIN_TICKS);
  for (const ring of roomy.sort((a, b) => a.rank - b.rank)) {
    if (!enclosesAny(ring.coordinates, lowest)) lowest.push(ring);
  }
  return new Set(lowest);
}

function tickCount(length: number, pixel: number): number {
  return Math.min(MAX_TICKS, Math.round(length / (TICK_SPACING * pixel)));
}

/**
 * The short strokes that mark a depression, on the downhill side of its contour.
 * @param pixel The size of a pixel in the line's units.
 * @param hidden The stretches of the line that are not drawn, as pairs of fractional indices.
 * @returns Four numbers for each tick inside `within`: the x and y of its foot and of its tip.
 */
export function ticksAlong(xy: FlatCoordinates, pixel: number, within: Box, hidden: number[][]): number[] {
  const line = new MeasuredLine(xy);
  const count = tickCount(line.length, pixel);
  if (count < MIN_TICKS) return [];
  const ticks: number[] = [];
  for (let i = 0; i < count; i++) {
    const along = ((i + 0.5) * line.length) / count;
    const [x, y] = line.pointAt(along);
    if (!boxesIntersect([x, y, x, y], within)) continue;
    if (line.isInStretches(along, hidden)) continue;
    // The tick points to the right of the line's direction.
    const [aheadX, aheadY] = line.pointAt(along + pixel);
    const scale = (TICK_LENGTH * pixel) / norm(aheadX - x, aheadY - y);
    ticks.push(x, y, x + scale * (aheadY - y), y - scale * (aheadX - x));
  }
  return ticks;
}
