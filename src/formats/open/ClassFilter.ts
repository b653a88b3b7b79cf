import {WITHHELD} from '../survey.js';

export const GROUND = 2;
/** Low and high noise. */
export const NOISE = [7, 18];

/** Picks the points of some LAS classes from batches. */
export class ClassFilter {
  private readonly isWanted = new Uint8Array(WITHHELD + 1);
  private picked = new Float64Array(0);

  /** @param classes By default, all but noise. */
  constructor(readonly classes?: number[]) {
    for (let code = 0; code < WITHHELD; code++) {
      this.isWanted[code] = Number(classes ? classes.includes(code) : !NOISE.includes(code));
    }
  }

  wants(code: number): boolean {
    return this.isWanted[code] === 1;
  }

  /** The points that are wanted, which hold until the next call. Points with no classes all are. */
  pick(points: Float64Array, classes?: Uint16Array): Float64Array {
    if (!classes) return points;
    if (this.picked.length < points.length) this.picked = new Float64Array(points.length);
    const {picked, isWanted} = this;
    let length = 0;
    for (let point = 0; point < classes.length; point++) {
      if (!isWanted[classes[point]]) continue;
      for (let axis = 0; axis < 3; axis++) picked[length++] = points[3 * point + axis];
    }
    return picked.subarray(0, length);
  }
}
