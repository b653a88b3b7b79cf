import {padBox} from '../geometry/mapping.js';
import {boxesIntersect, norm, type Box} from '../geometry/plane.js';
import type {Tin} from '../tin/Tin.js';
import {LabelCollisionGrid} from './LabelCollisionGrid.js';
import type {HeightField, SheetGround} from './SheetGround.js';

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
  /** The standard deviation of the survey's noise. */
  noise: number;
  /** Pixels that the text reaches to the east of its spot. */
  textReach: number;
  /** The spots of a sheet that this one follows after a pan. They stay, and no other comes into its box. */
  earlier?: {within: Box; spots: Spot[]};
}

/** The fewest pixels between spot heights. */
const SPACING = 150;
/** Only the highest and the lowest point in each square of this many pixels are tried, and only if the next squares have none beyond. */
const CELL = 16;

/** A spot is compared with the ground on rings around it, whose radii are in pixels. */
const INNER_RADIUS = 14;
const OUTER_RADIUS = 32;
/** A broad summit stands out only from further off. */
const FAR_RADIUS = 70;
const SAMPLES_PER_RING = 12;
/** Standard deviations of the noise by which a spot must be beyond all of one ring. */
const NOISE_MARGIN = 3;

/** The main peaks and pits at one scale: those that stand clear of the ground, of its edge and of each other. */
export function chooseSpots(ground: SheetGround, rules: SpotRules): Spot[] {
  const {drawn} = ground;
  const {pixel, within, earlier} = rules;
  const collisions = new LabelCollisionGrid(SPACING * pixel);
  const radius = (SPACING / 2) * pixel;
  const chosen = earlier?.spots.filter((spot) => isIn(within, spot)) ?? [];
  for (const {x, y} of chosen) collisions.claim(x, y, radius);
  for (const candidate of extremesOfCells(drawn, within, CELL * pixel)) {
    if (!collisions.isFree(candidate.x, candidate.y, radius) || !isProminent(drawn, candidate, rules)) continue;
    const spot = ground.confirmSpot(candidate, INNER_RADIUS * pixel);
    if (!spot || (earlier && isIn(earlier.within, spot))) continue;
    collisions.claim(spot.x, spot.y, radius);
    chosen.push(spot);
  }
  return chosen;
}

function isIn(box: Box, {x, y}: Spot): boolean {
  return boxesIntersect(box, [x, y, x, y]);
}

function spotAt({points}: HeightField, point: number, peak: boolean): Spot {
  return {x: points[3 * point], y: points[3 * point + 1], z: points[3 * point + 2], peak};
}

/** The highest points of the cells of a grid, from the highest down, and then the lowest, from the lowest up. */
function extremesOfCells(field: HeightField, [left, bottom, right, top]: Box, cellSize: number): Spot[] {
  const {points} = field;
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
      if (point >= 0 && !around.some(isBeaten)) spots.push(spotAt(field, point, peak));
    });
    return spots.sort((a, b) => sign * (b.z - a.z));
  };
  return [...spotsOf(highest, true), ...spotsOf(lowest, false)];
}

/** Whether a spot is clear of the edge and beyond all the ground near it, by half an interval on average and by more than noise. */
function isProminent(field: HeightField, spot: Spot, {pixel, interval, noise, textReach}: SpotRules): boolean {
  // Ground that is as high makes this a plateau, on which no one place is the top.
  const inner = dropsAround(field, spot, INNER_RADIUS * pixel);
  if (inner.length < SAMPLES_PER_RING || Math.min(...inner) <= 0) return false;
  const outer = dropsAround(field, spot, OUTER_RADIUS * pixel);
  if (Math.min(...outer) <= 0 || field.elevationAt(spot.x + textReach * pixel, spot.y) === undefined) return false;
  const standsOut = (drops: number[]): boolean =>
    drops.length >= SAMPLES_PER_RING / 2 &&
    Math.min(...drops) > NOISE_MARGIN * noise &&
    drops.reduce((sum, drop) => sum + drop, 0) / drops.length >= interval / 2;
  return (
    standsOut(outer) || (outer.length === SAMPLES_PER_RING && standsOut(dropsAround(field, spot, FAR_RADIUS * pixel)))
  );
}

/** How far the ground falls from a peak, or rises from a pit, at each place on a ring that is on the surface. */
function dropsAround(field: HeightField, {x, y, z, peak}: Spot, radius: number): number[] {
  const drops: number[] = [];
  for (let k = 0; k < SAMPLES_PER_RING; k++) {
    const angle = (2 * Math.PI * k) / SAMPLES_PER_RING;
    const height = field.elevationAt(x + radius * Math.cos(angle), y + radius * Math.sin(angle));
    if (height !== undefined) drops.push(peak ? z - height : height - z);
  }
  return drops;
}

/** The true peak or pit within a distance of a spot. There is none if the ground goes on rising or falling from there. */
export function extremeNear(tin: Tin, {x, y, peak}: Spot, radius: number): Spot | undefined {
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
