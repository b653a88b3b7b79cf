import {boxesMeet, type Box} from '../geometry/plane.js';
import {findCriticalPoints} from '../tin/criticalPoints.js';
import type {Tin} from '../tin/Tin.js';
import {LabelCollisionGrid} from './lettering.js';

export interface Spot {
  x: number;
  y: number;
  z: number;
  peak: boolean;
}

/** Pixels between spot heights. */
const SPACING = 150;
const RING_POINTS = 12;

/** A surface's peaks from the highest down, then its pits from the lowest up. */
export function rankSpots(ground: Tin): Spot[] {
  const {points, triangles, halfedges} = ground;
  const {peaks, pits} = findCriticalPoints(points, triangles, halfedges);
  const spotsAt = (numbers: number[], peak: boolean): Spot[] =>
    numbers
      .map((point) => ({x: points[3 * point], y: points[3 * point + 1], z: points[3 * point + 2], peak}))
      .sort((a, b) => (peak ? b.z - a.z : a.z - b.z));
  return [...spotsAt(peaks, true), ...spotsAt(pits, false)];
}

/** The main peaks and pits at a scale: those that stand clear of all the ground around them. */
export function chooseSpots(ground: Tin, ranked: Spot[], pixel: number, interval: number, within: Box): Spot[] {
  const clearing = new LabelCollisionGrid(SPACING * pixel);
  const tried = new Set<number>();
  const radius = (SPACING / 2) * pixel;
  return ranked.filter(({x, y, z, peak}) => {
    if (!boxesMeet([x, y, x, y], within)) return false;
    // Only the most extreme in each small cell can stand clear, and rough ground has thousands.
    const cell =
      2 * (Math.floor((3 * (x - within[0])) / radius) * 65536 + Math.floor((3 * (y - within[1])) / radius)) + +peak;
    if (tried.has(cell) || !tried.add(cell) || !clearing.isFree(x, y, radius)) return false;
    let [total, count] = [0, 0];
    for (let k = 0; k < 2 * RING_POINTS; k++) {
      const reach = (k % 2 ? 14 : 32) * pixel;
      const angle = (Math.PI * k) / RING_POINTS;
      const around = ground.elevationAt(x + reach * Math.cos(angle), y + reach * Math.sin(angle));
      if (around === undefined) continue;
      if (peak ? around > z : around < z) return false;
      total += Math.abs(around - z);
      count++;
    }
    if (count < RING_POINTS || total / count < interval / 2) return false;
    clearing.claim(x, y, radius);
    return true;
  });
}
