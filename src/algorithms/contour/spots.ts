import {boxesIntersect, type Box} from '../geometry/plane.js';
import type {Tin} from '../tin/Tin.js';
import {LabelCollisionGrid} from './LabelCollisionGrid.js';

/** A spot height: a peak or a pit that the map may label. */
export interface Spot {
  x: number;
  y: number;
  z: number;
  /** True for a peak, and false for a pit. */
  peak: boolean;
}

/** The fewest pixels between spot heights. */
const SPACING = 150;

/** A spot is compared with the ground on two rings around it, whose radii are in pixels. */
const INNER_RADIUS = 14;
const OUTER_RADIUS = 32;
const SAMPLES_PER_RING = 12;

/** The fineness of the grid that thins the spots, in cells to half of `SPACING`. */
const CELLS_PER_RADIUS = 3;
/** More rows than that grid can have in any view, so that a column and a row make one key. */
const MAX_ROWS = 65536;

/** A surface's peaks from the highest down, then its pits from the lowest up. */
export function rankSpots(tin: Tin): Spot[] {
  const {points} = tin;
  const {peaks, pits} = tin.criticalPoints();
  const spotAt = (point: number, peak: boolean): Spot => ({
    x: points[3 * point],
    y: points[3 * point + 1],
    z: points[3 * point + 2],
    peak,
  });
  return [
    ...peaks.map((point) => spotAt(point, true)).sort((a, b) => b.z - a.z),
    ...pits.map((point) => spotAt(point, false)).sort((a, b) => a.z - b.z),
  ];
}

/**
 * The main peaks and pits inside a box at one scale: those that stand clear of the ground and of each other.
 * @param ranked The result of `rankSpots`.
 * @param interval The contour interval, in the surface's units of height.
 */
export function chooseSpots(tin: Tin, ranked: Spot[], pixel: number, interval: number, within: Box): Spot[] {
  const collisions = new LabelCollisionGrid(SPACING * pixel);
  const radius = (SPACING / 2) * pixel;
  const triedCells = new Set<number>();
  const chosen: Spot[] = [];
  for (const spot of ranked) {
    const {x, y} = spot;
    if (!boxesIntersect([x, y, x, y], within)) continue;
    // Only the first peak and the first pit in each small cell can stand clear, and rough ground has thousands.
    const column = Math.floor((CELLS_PER_RADIUS * (x - within[0])) / radius);
    const row = Math.floor((CELLS_PER_RADIUS * (y - within[1])) / radius);
    const key = 2 * (column * MAX_ROWS + row) + (spot.peak ? 1 : 0);
    if (triedCells.has(key)) continue;
    triedCells.add(key);
    if (!collisions.isFree(x, y, radius) || !isProminent(tin, spot, pixel, interval)) continue;
    collisions.claim(x, y, radius);
    chosen.push(spot);
  }
  return chosen;
}

/** Whether a spot is beyond all the ground sampled around it, and by half an interval on average. */
function isProminent(tin: Tin, {x, y, z, peak}: Spot, pixel: number, interval: number): boolean {
  let totalDifference = 0;
  let count = 0;
  for (let k = 0; k < 2 * SAMPLES_PER_RING; k++) {
    const radius = (k % 2 ? INNER_RADIUS : OUTER_RADIUS) * pixel;
    const angle = (Math.PI * k) / SAMPLES_PER_RING;
    const height = tin.elevationAt(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
    if (height === undefined) continue;
    if (peak ? height > z : height < z) return false;
    totalDifference += Math.abs(height - z);
    count++;
  }
  // At least half of the samples must be on the surface.
  return count >= SAMPLES_PER_RING && totalDifference / count >= interval / 2;
}
