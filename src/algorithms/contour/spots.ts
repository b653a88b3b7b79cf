import {padBox} from '../geometry/mapping.js';
import {boxesIntersect, norm, type Box} from '../geometry/plane.js';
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

/** Where spot heights are wanted. */
export interface SpotRules {
  pixel: number;
  within: Box;
  /** The contour interval, in the surface's units of height. */
  interval: number;
  /** Pixels that the text reaches to the east of its spot. */
  textReach: number;
  /** The spots of a sheet that this one follows after a pan. They stay, and no other comes into its box. */
  earlier?: {within: Box; spots: Spot[]};
}

/** The fewest pixels between spot heights. */
const SPACING = 150;
/** Only the highest and the lowest point in each square of this many pixels are tried, and only if the next squares have none beyond. */
const CELL = 16;

/** A spot is compared with the ground on two rings around it, whose radii are in pixels. */
const INNER_RADIUS = 14;
const OUTER_RADIUS = 32;
const SAMPLES_PER_RING = 12;

/**
 * The main peaks and pits at one scale: those that stand clear of the ground, of its edge and of each other.
 * @param coarse The surface, or a thinned one, on which to look for them. Their heights come from the surface itself.
 */
export function chooseSpots(tin: Tin, coarse: Tin, rules: SpotRules): Spot[] {
  const {pixel, within, earlier} = rules;
  const collisions = new LabelCollisionGrid(SPACING * pixel);
  const radius = (SPACING / 2) * pixel;
  const chosen = earlier?.spots.filter((spot) => isIn(within, spot)) ?? [];
  for (const {x, y} of chosen) collisions.claim(x, y, radius);
  for (const candidate of extremesOfCells(coarse, within, CELL * pixel)) {
    if (!collisions.isFree(candidate.x, candidate.y, radius) || !isProminent(coarse, candidate, rules)) continue;
    const spot = extremeNear(tin, candidate, INNER_RADIUS * pixel);
    if (!spot || (earlier && isIn(earlier.within, spot))) continue;
    collisions.claim(spot.x, spot.y, radius);
    chosen.push(spot);
  }
  return chosen;
}

function isIn(box: Box, {x, y}: Spot): boolean {
  return boxesIntersect(box, [x, y, x, y]);
}

function spotAt({points}: Tin, point: number, peak: boolean): Spot {
  return {x: points[3 * point], y: points[3 * point + 1], z: points[3 * point + 2], peak};
}

/** The highest points of the cells of a grid, from the highest down, and then the lowest, from the lowest up. */
function extremesOfCells(tin: Tin, [left, bottom, right, top]: Box, cellSize: number): Spot[] {
  const {points} = tin;
  // An empty column keeps the end of one row apart from the start of the next.
  const columns = Math.floor((right - left) / cellSize) + 2;
  const highest = new Int32Array(columns * (Math.floor((top - bottom) / cellSize) + 1)).fill(-1);
  const lowest = highest.slice();
  for (let point = 0; point < points.length / 3; point++) {
    const x = points[3 * point];
    const y = points[3 * point + 1];
    const z = points[3 * point + 2];
    if (x < left || x > right || y < bottom || y > top) continue;
    const cell = (((y - bottom) / cellSize) | 0) * columns + (((x - left) / cellSize) | 0);
    if (highest[cell] < 0 || z > points[3 * highest[cell] + 2]) highest[cell] = point;
    if (lowest[cell] < 0 || z < points[3 * lowest[cell] + 2]) lowest[cell] = point;
  }
  const spotsOf = (found: Int32Array, peak: boolean): Spot[] => {
    const sign = peak ? 1 : -1;
    const around = [-1, 1, ...[-1, 0, 1].flatMap((across) => [across - columns, across + columns])];
    const spots: Spot[] = [];
    found.forEach((point, cell) => {
      const isBeaten = (offset: number): boolean =>
        sign * points[3 * found[cell + offset] + 2] > sign * points[3 * point + 2];
      if (point >= 0 && !around.some(isBeaten)) spots.push(spotAt(tin, point, peak));
    });
    return spots.sort((a, b) => sign * (b.z - a.z));
  };
  return [...spotsOf(highest, true), ...spotsOf(lowest, false)];
}

/** Whether a spot is beyond all the ground sampled around it, by half an interval on average, and clear of the edge. */
function isProminent(tin: Tin, {x, y, z, peak}: Spot, {pixel, interval, textReach}: SpotRules): boolean {
  let totalDifference = 0;
  let count = 0;
  for (let k = 0; k < 2 * SAMPLES_PER_RING; k++) {
    // Going round in long strides soon finds the uphill side of a slope.
    const isInner = k < SAMPLES_PER_RING;
    const angle = (2 * Math.PI * (5 * k + (isInner ? 0 : 0.5))) / SAMPLES_PER_RING;
    const radius = (isInner ? INNER_RADIUS : OUTER_RADIUS) * pixel;
    const height = tin.elevationAt(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
    if (height === undefined && isInner) return false;
    if (height === undefined) continue;
    // Ground that is as high makes this a plateau, on which no one place is the top.
    if (peak ? height >= z : height <= z) return false;
    totalDifference += Math.abs(height - z);
    count++;
  }
  const isEnclosed = count >= 1.5 * SAMPLES_PER_RING && tin.elevationAt(x + textReach * pixel, y) !== undefined;
  return isEnclosed && totalDifference / count >= interval / 2;
}

/** The true peak or pit within a distance of a spot. There is none if the ground goes on rising or falling from there. */
function extremeNear(tin: Tin, {x, y, peak}: Spot, radius: number): Spot | undefined {
  const {points, triangles} = tin;
  const isBeyond = (a: number, b: number): boolean =>
    peak ? points[3 * a + 2] > points[3 * b + 2] : points[3 * a + 2] < points[3 * b + 2];
  let best = -1;
  for (const triangle of tin.index.searchInOrder(padBox([x, y, x, y], radius))) {
    for (let k = 0; k < 3; k++) {
      const point = triangles[3 * triangle + k];
      const isNear = norm(points[3 * point] - x, points[3 * point + 1] - y) <= radius;
      if (isNear && (best < 0 || isBeyond(point, best))) best = point;
    }
  }
  return best < 0 || tin.neighbours(best).some((other) => isBeyond(other, best)) ? undefined : spotAt(tin, best, peak);
}
