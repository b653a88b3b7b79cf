const FIRST_CAPACITY = 1024;

/** A growing list of points, in which each x, y and z stands once. */
export class PointSet {
  count = 0;
  /** The x, y and z of each point, and spare room. */
  points = new Float64Array(3 * FIRST_CAPACITY);
  /** A hash table of point numbers plus one, never more than half full. */
  private table = new Int32Array(2 * FIRST_CAPACITY);
  private readonly key = new Float64Array(2);
  private readonly keyWords = new Int32Array(this.key.buffer);

  /** The number of a point, which is added if it is new. */
  add(x: number, y: number, z: number): number {
    if (3 * this.count === this.points.length) this.grow();
    const slot = this.slotOf(x, y, z);
    if (!this.table[slot]) {
      const at = 3 * this.count;
      this.points[at] = x;
      this.points[at + 1] = y;
      this.points[at + 2] = z;
      this.count++;
      this.table[slot] = this.count;
    }
    return this.table[slot] - 1;
  }

  /** The slot that holds a point, or the empty one where it belongs. */
  private slotOf(x: number, y: number, z: number): number {
    const {points, table, key, keyWords} = this;
    // Adding 0 gives -0 the bits of 0.
    key[0] = x + 0;
    key[1] = y + 0;
    let hash = 0;
    for (let i = 0; i < 4; i++) {
      hash = Math.imul(hash ^ keyWords[i], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (let slot = hash & (table.length - 1); ; slot = (slot + 1) & (table.length - 1)) {
      const at = 3 * (table[slot] - 1);
      if (at < 0 || (points[at] === x && points[at + 1] === y && points[at + 2] === z)) return slot;
    }
  }

  private grow(): void {
    const {points} = this;
    this.points = new Float64Array(2 * points.length);
    this.points.set(points);
    this.table = new Int32Array(2 * this.table.length);
    for (let point = 0; point < this.count; point++) {
      this.table[this.slotOf(points[3 * point], points[3 * point + 1], points[3 * point + 2])] = point + 1;
    }
  }
}
