import {FormatError, quote} from '../FormatError.js';
import {parseNumber} from '../numbers.js';

/** Finds points by the ids that a file gives them. Ids are mostly small whole numbers, which an array finds fastest. */
export class PointIds {
  private dense = new Int32Array(64);
  private readonly sparse = new Map<number | string, number>();

  get(id: number | string): number | undefined {
    const key = typeof id === 'string' ? keyOf(id) : id;
    const found = typeof key === 'number' && key < this.dense.length ? this.dense[key] : 0;
    return found ? found - 1 : this.sparse.get(key);
  }

  set(id: string | undefined, point: number, line: number): void {
    if (id === undefined) throw new FormatError('A point has no id', line);
    const key = keyOf(id);
    if (this.get(key) !== undefined) throw new FormatError(`Two points have the id ${quote(id)}`, line);
    if (typeof key !== 'number' || key >>> 0 !== key || key > 8 * point + 4096) return void this.sparse.set(key, point);
    if (key >= this.dense.length) {
      const larger = new Int32Array(2 * key);
      larger.set(this.dense);
      this.dense = larger;
    }
    this.dense[key] = point + 1;
  }

  /** The points that a face names. */
  resolve(ids: string[], line: number): number[] {
    return ids.map((id) => {
      const point = this.get(id);
      if (point === undefined)
        throw new FormatError(`A face names the point ${quote(id)}, which the file does not have`, line);
      return point;
    });
  }
}

function keyOf(id: string): number | string {
  const value = parseNumber(id);
  return Number.isNaN(value) ? id : value;
}
