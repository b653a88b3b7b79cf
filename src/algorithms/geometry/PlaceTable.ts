const doubles = new Float64Array(2);
const words = new Int32Array(doubles.buffer);

/** Finds the vertices of a coordinate array that lie at exactly the same x and y. */
export class PlaceTable {
  private readonly slots: Int32Array;

  constructor(
    private readonly coordinates: ArrayLike<number>,
    private readonly stride = 2,
  ) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2((1.5 * coordinates.length) / stride + 2)));
  }

  /** The first vertex entered at this one's place. Enters it if there is none. */
  enter(vertex: number): number {
    const slot = this.slotOf(this.coordinates[this.stride * vertex], this.coordinates[this.stride * vertex + 1]);
    return (this.slots[slot] ||= vertex + 1) - 1;
  }

  /** The first vertex entered at a place, or -1. */
  find(x: number, y: number): number {
    return this.slots[this.slotOf(x, y)] - 1;
  }

  private slotOf(x: number, y: number): number {
    const {slots, coordinates, stride} = this;
    // Adding zero turns -0 into 0.
    doubles[0] = x + 0;
    doubles[1] = y + 0;
    let hash = 0;
    for (let i = 0; i < 4; i++) {
      hash = Math.imul(hash ^ words[i], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const at = stride * (slots[slot] - 1);
      if (at < 0 || (coordinates[at] === x && coordinates[at + 1] === y)) return slot;
    }
  }
}
