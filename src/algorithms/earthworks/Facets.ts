import type {Box} from '../geometry/plane.js';
import type {Tin} from '../tin/Tin.js';

/** Numbers for each facet: the x, y and z of its three corners, and then its rise to the east and to the north. */
export const FACET_SIZE = 11;
export const RISE_EAST = 9;
export const RISE_NORTH = 10;

/** Some neighbouring triangles of a surface, copied out so that they lie together in memory. */
export class Facets {
  count = 0;
  values = new Float64Array(0);
  /** The box of each facet. */
  boxes = new Float64Array(0);
  private corners = new Uint32Array(0);

  constructor(private readonly tin: Tin) {}

  /** Takes some triangles. One that is too thin to have an area gets a box that overlaps nothing. */
  load(list: Uint32Array): void {
    if (this.boxes.length < 4 * list.length) {
      this.corners = new Uint32Array(6 * list.length);
      this.boxes = new Float64Array(8 * list.length);
      this.values = new Float64Array(2 * FACET_SIZE * list.length);
    }
    const {points, triangles} = this.tin;
    const {corners, boxes, values} = this;
    const count = list.length;
    // Each stage has a loop of its own, in which the processor can fetch many scattered numbers at once.
    for (let facet = 0; facet < count; facet++) {
      for (let k = 0; k < 3; k++) corners[3 * facet + k] = triangles[3 * list[facet] + k];
    }
    for (let facet = 0; facet < count; facet++) {
      for (let k = 0; k < 3; k++) {
        const from = 3 * corners[3 * facet + k];
        const to = FACET_SIZE * facet + 3 * k;
        values[to] = points[from];
        values[to + 1] = points[from + 1];
        values[to + 2] = points[from + 2];
      }
    }
    for (let facet = 0; facet < count; facet++) {
      const at = FACET_SIZE * facet;
      const hasArea = writeRises(values, at);
      for (let axis = 0; axis < 2; axis++) {
        const a = values[at + axis];
        const b = values[at + 3 + axis];
        const c = values[at + 6 + axis];
        boxes[4 * facet + axis] = hasArea ? Math.min(a, b, c) : NaN;
        boxes[4 * facet + 2 + axis] = hasArea ? Math.max(a, b, c) : NaN;
      }
    }
    this.count = count;
  }

  /** The box of the facets from `first` up to `end`. */
  boxOf(first: number, end: number): Box {
    const {boxes} = this;
    const box: Box = [Infinity, Infinity, -Infinity, -Infinity];
    for (let at = 4 * first; at < 4 * end; at += 4) {
      if (boxes[at] < box[0]) box[0] = boxes[at];
      if (boxes[at + 1] < box[1]) box[1] = boxes[at + 1];
      if (boxes[at + 2] > box[2]) box[2] = boxes[at + 2];
      if (boxes[at + 3] > box[3]) box[3] = boxes[at + 3];
    }
    return box;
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

/** A difference in height under this share of the heights is only rounding, and counts as none. */
export const HEIGHT_ROUNDING = 2 ** -44;
