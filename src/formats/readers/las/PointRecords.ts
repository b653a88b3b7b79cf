import {WITHHELD} from '../../survey.js';
import type {LasHeader} from './header.js';

/** The most points in a batch. */
export const BATCH_SIZE = 50_000;
/** Formats from this one on have a whole byte for the class. */
export const FIRST_WIDE_FORMAT = 6;

/** Turns LAS point records into coordinates and classes, a batch at a time. */
export class PointRecords {
  /** How many of the last batch lie outside the header's bounds, and how many far outside. */
  outside = 0;
  farOutside = 0;
  private readonly points = new Float64Array(3 * BATCH_SIZE);
  private readonly classes = new Uint16Array(BATCH_SIZE);

  constructor(private readonly header: LasHeader) {}

  /** The result holds until the next call. */
  parse(view: DataView, count: number, recordLength: number): [points: Float64Array, classes: Uint16Array] {
    this.outside = 0;
    this.farOutside = 0;
    for (let axis = 0; axis < 3; axis++) this.parseAxis(view, count, recordLength, axis);
    const {classes} = this;
    const {format, minorVersion} = this.header;
    const isWide = format >= FIRST_WIDE_FORMAT;
    // LAS 1.0 has no flags beside the class.
    const [narrowMask, narrowFlag] = minorVersion === 0 ? [0xff, 0] : [0x1f, 0x80];
    const [classAt, classMask, withheldFlag] = isWide ? [16, 0xff, 0x04] : [15, narrowMask, narrowFlag];
    for (let point = 0, at = 0; point < count; point++, at += recordLength) {
      classes[point] = view.getUint8(at + 15) & withheldFlag ? WITHHELD : view.getUint8(at + classAt) & classMask;
    }
    return [this.points.subarray(0, 3 * count), classes.subarray(0, count)];
  }

  private parseAxis(view: DataView, count: number, recordLength: number, axis: number): void {
    const {points} = this;
    const {scales, offsets, min, max} = this.header;
    const [scale, offset] = [scales[axis], offsets[axis]];
    // Dividing by 100 gives the decimal that was meant, where multiplying by 0.01 may miss it by a bit.
    const divisor = Math.abs(Math.round(1 / scale) * scale - 1) < 1e-14 ? Math.round(1 / scale) : 1 / scale;
    const scaledOffset = offset * divisor;
    const middle = (min[axis] + max[axis]) / 2;
    const reach = (max[axis] - min[axis]) / 2 + 2 * Math.abs(scale);
    const farReach = reach + Math.max(max[0] - min[0], max[1] - min[1], max[2] - min[2]);
    let [outside, farOutside] = [0, 0];
    for (let point = 0, at = 4 * axis; point < count; point++, at += recordLength) {
      const value = (view.getInt32(at, true) + scaledOffset) / divisor;
      points[3 * point + axis] = value;
      if (Math.abs(value - middle) <= reach) continue;
      outside++;
      if (Math.abs(value - middle) > farReach) farOutside++;
    }
    this.outside = Math.max(this.outside, outside);
    this.farOutside = Math.max(this.farOutside, farOutside);
  }
}
