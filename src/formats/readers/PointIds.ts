import {FormatError, quote} from '../FormatError.js';
import {parseNumber} from '../numbers.js';

// An id goes into the array only if it is under this many times the number of points, plus a margin. So one huge id
// cannot make a huge array.
const MAX_SPARSENESS = 8;
const DENSE_MARGIN = 256;

/** Finds points by the ids that a file gives them. Ids are mostly small whole numbers, which an array finds fastest. */
export class PointIds {
  /** The point's index plus 1 at each small id, or 0 for none. */
  private dense = new Int32Array(64);
  private readonly sparse = new Map<number | string, number>();

  /** The index of the point that has an id. */
  get(id: number | string): number | undefined {
    const key = typeof id === 'string' ? keyOf(id) : id;
    const entry = typeof key === 'number' && key < this.dense.length ? this.dense[key] : 0;
    return entry ? entry - 1 : this.sparse.get(key);
  }

  set(id: string | undefined, point: number, line: number): void {
    if (id === undefined) throw new FormatError('A point has no id', line);
    const key = keyOf(id);
    if (this.get(key) !== undefined) throw new FormatError(`Two points have the id ${quote(id)}`, line);
    const isArrayIndex = typeof key === 'number' && key >>> 0 === key;
    if (!isArrayIndex || key > MAX_SPARSENESS * point + DENSE_MARGIN) {
      this.sparse.set(key, point);
      return;
    }
    if (key >= this.dense.length) {
      const larger = new Int32Array(2 * key);
      larger.set(this.dense);
      this.dense = larger;
    }
    this.dense[key] = point + 1;
  }

  /** The indices of the points that a face names. */
  resolve(ids: string[], line: number): number[] {
    return ids.map((id) => {
      const point = this.get(id);
      if (point === undefined) {
        throw new FormatError(`A face names the point ${quote(id)}, which the file does not have`, line);
      }
      return point;
    });
  }
}

/** Numeric ids are compared as numbers, so that "07" and "7" are one point. */
function keyOf(id: string): number | string {
  const value = parseNumber(id);
  return Number.isNaN(value) ? id : value;
}
