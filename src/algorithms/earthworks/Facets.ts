import type {Box} from '../geometry/plane.js';
import type {Tin} from '../tin/Tin.js';

/** Numbers for each facet: the x, y and z of its three corners, and then its rise to the east and to the north. */
export const FACET_SIZE = 11;
export const RISE_EAST = 9;
export const RISE_NORTH = 10;

/** Triangles of the surface that are overlaid together. They share one search of the base. */
const BATCH_SIZE = 16;
const EVERYWHERE: Box = [-Infinity, -Infinity, Infinity, Infinity];

/** Some neighbouring triangles of a surface, copied out so that they lie together in memory. */
export class Facets {
  count = 0;
  values = new Float64Array(0);
  /** The box of each facet. */
  boxes = new Float64Array(0);
  /** The box of them all. */
  box: Box = EVERYWHERE;

  constructor(private readonly tin: Tin) {}

  /** Takes those of some triangles that reach into a box. */
  load(list: ArrayLike<number>, within: Box): void {
    const {points, triangles} = this.tin;
    if (this.boxes.length < 4 * list.length) {
      this.boxes = new Float64Array(8 * list.length);
      this.values = new Float64Array(2 * FACET_SIZE * list.length);
    }
    const {boxes, values} = this;
    const all: Box = [Infinity, Infinity, -Infinity, -Infinity];
    let count = 0;
    for (let i = 0; i < list.length; i++) {
      const a = 3 * triangles[3 * list[i]];
      const b = 3 * triangles[3 * list[i] + 1];
      const c = 3 * triangles[3 * list[i] + 2];
      const left = Math.min(points[a], points[b], points[c]);
      const right = Math.max(points[a], points[b], points[c]);
      if (left >= within[2] || right <= within[0]) continue;
      const bottom = Math.min(points[a + 1], points[b + 1], points[c + 1]);
      const top = Math.max(points[a + 1], points[b + 1], points[c + 1]);
      if (bottom >= within[3] || top <= within[1]) continue;
      const at = FACET_SIZE * count;
      for (let axis = 0; axis < 3; axis++) {
        values[at + axis] = points[a + axis];
        values[at + 3 + axis] = points[b + axis];
        values[at + 6 + axis] = points[c + axis];
      }
      if (!writeRises(values, at)) continue;
      boxes[4 * count] = left;
      boxes[4 * count + 1] = bottom;
      boxes[4 * count + 2] = right;
      boxes[4 * count + 3] = top;
      if (left < all[0]) all[0] = left;
      if (bottom < all[1]) all[1] = bottom;
      if (right > all[2]) all[2] = right;
      if (top > all[3]) all[3] = top;
      count++;
    }
    this.count = count;
    this.box = all;
  }

  /** Whether the box of a facet overlaps that of one in another set. */
  mayOverlap(facet: number, others: Facets, other: number): boolean {
    const {boxes: a} = this;
    const {boxes: b} = others;
    const i = 4 * facet;
    const j = 4 * other;
    return a[i] < b[j + 2] && b[j] < a[i + 2] && a[i + 1] < b[j + 3] && b[j + 1] < a[i + 3];
  }
}

/** Returns false for a sliver so thin that its area rounds to nothing. */
function writeRises(values: Float64Array, at: number): boolean {
  const ux = values[at + 3] - values[at];
  const uy = values[at + 4] - values[at + 1];
  const uz = values[at + 5] - values[at + 2];
  const vx = values[at + 6] - values[at];
  const vy = values[at + 7] - values[at + 1];
  const vz = values[at + 8] - values[at + 2];
  const twiceArea = ux * vy - uy * vx;
  values[at + RISE_EAST] = (uz * vy - uy * vz) / twiceArea;
  values[at + RISE_NORTH] = (ux * vz - uz * vx) / twiceArea;
  return twiceArea > 0;
}

/** Batches between one report of progress and the next. */
const BATCHES_PER_STEP = 256;

/**
 * Goes over a surface a few neighbouring triangles at a time, each time with the base's triangles near them.
 * It yields how far it has come.
 */
export function* overlay(
  surface: Tin,
  base: Tin,
  within: Box,
  visit: (upper: Facets, lower: Facets) => void,
): Generator<number, void, void> {
  const order = surface.index.searchInOrder(within);
  const upper = new Facets(surface);
  const lower = new Facets(base);
  // The loop stays out of the generator, whose body engines optimise poorly.
  const step = (start: number, end: number): void => {
    for (let first = start; first < end; first += BATCH_SIZE) {
      upper.load(order.subarray(first, first + BATCH_SIZE), within);
      if (!upper.count) continue;
      lower.load(base.index.search(...upper.box), upper.box);
      if (lower.count) visit(upper, lower);
    }
  };
  for (let start = 0; start < order.length; start += BATCH_SIZE * BATCHES_PER_STEP) {
    yield start / order.length;
    step(start, Math.min(order.length, start + BATCH_SIZE * BATCHES_PER_STEP));
  }
}

/** A difference in height under this share of the heights is only rounding, and counts as none. */
export const HEIGHT_ROUNDING = 2 ** -44;
