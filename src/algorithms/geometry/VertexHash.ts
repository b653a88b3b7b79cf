const doubles = new Float64Array(2);
const words = new Int32Array(doubles.buffer);

/** Finds the vertices of a coordinate array that lie at exactly the same x and y. */
export class VertexHash {
  /** A vertex's number plus one in the low bits. The rest hold some of its hash, which spares most comparisons. */
  private readonly slots: Int32Array;
  private tag = 0;

  constructor(
    private readonly coordinates: ArrayLike<number>,
    private readonly stride = 2,
  ) {
    this.slots = new Int32Array(2 ** Math.ceil(Math.log2((1.25 * coordinates.length) / stride + 2)));
  }

  /** The first vertex entered at this one's place. Enters it if there is none. */
  enter(vertex: number): number {
    const {slots, coordinates, stride} = this;
    const slot = this.slotOf(coordinates[stride * vertex], coordinates[stride * vertex + 1]);
    return ((slots[slot] ||= this.tag | (vertex + 1)) & (slots.length - 1)) - 1;
  }

  /** The first vertex entered at a place, or -1. */
  find(x: number, y: number): number {
    return (this.slots[this.slotOf(x, y)] & (this.slots.length - 1)) - 1;
  }

  private slotOf(x: number, y: number): number {
    const {slots, coordinates, stride} = this;
    // Adding zero turns -0 into 0.
    doubles[0] = x + 0;
    doubles[1] = y + 0;
    let hash = Math.imul(words[0] ^ Math.imul(words[1], 0x2c1b3c6d), 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 15) ^ words[2] ^ Math.imul(words[3], 0x297a2d39), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 16), 0xc2b2ae35);
    hash ^= hash >>> 15;
    const low = slots.length - 1;
    // Shifted down, it is a small integer in every engine, and so is stored without a heap number.
    const tag = (this.tag = (hash >> 1) & ~low);
    for (let slot = hash & low; ; slot = (slot + 1) & low) {
      const entry = slots[slot];
      if (!entry) return slot;
      if ((entry & ~low) !== tag) continue;
      const at = stride * ((entry & low) - 1);
      if (coordinates[at] === x && coordinates[at + 1] === y) return slot;
    }
  }
}
