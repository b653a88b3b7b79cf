// Two views of the same bytes, so that the bits of x and y can be hashed.
const doubles = new Float64Array(2);
const words = new Int32Array(doubles.buffer);

/** The least number of buckets for each vertex. Spare buckets keep probing short. */
const BUCKETS_PER_VERTEX = 1.25;

/** A hash table, with linear probing, that finds the vertices of a coordinate array with exactly the same x and y. */
export class VertexHash {
  /**
   * Each bucket is 0 if empty, or else has a vertex's index plus one in its low bits. The high bits are a tag: a part
   * of the hash, which spares most comparisons of coordinates.
   */
  private readonly buckets: Int32Array;
  /** The tag of the position that `bucketOf` last looked up. */
  private tag = 0;

  constructor(
    private readonly coordinates: ArrayLike<number>,
    private readonly stride = 2,
  ) {
    const minBuckets = (BUCKETS_PER_VERTEX * coordinates.length) / stride + 2;
    this.buckets = new Int32Array(2 ** Math.ceil(Math.log2(minBuckets)));
  }

  /** The first vertex entered at the same position as `vertex`. If there is none, this enters and returns `vertex`. */
  findOrAdd(vertex: number): number {
    const {buckets, coordinates, stride} = this;
    const bucket = this.bucketOf(coordinates[stride * vertex], coordinates[stride * vertex + 1]);
    const entry = buckets[bucket];
    if (entry) return (entry & (buckets.length - 1)) - 1;
    buckets[bucket] = this.tag | (vertex + 1);
    return vertex;
  }

  /** The first vertex entered at a position, or -1. */
  find(x: number, y: number): number {
    return (this.buckets[this.bucketOf(x, y)] & (this.buckets.length - 1)) - 1;
  }

  /** The bucket that holds a position, or the empty one where it belongs. */
  private bucketOf(x: number, y: number): number {
    const {buckets, coordinates, stride} = this;
    // Adding zero turns -0 into 0.
    doubles[0] = x + 0;
    doubles[1] = y + 0;
    // Mix the four words by multiplying and shifting, as MurmurHash does. The factors are arbitrary odd numbers.
    let hash = Math.imul(words[0] ^ Math.imul(words[1], 0x2c1b3c6d), 0x9e3779b1);
    hash = Math.imul(hash ^ (hash >>> 15) ^ words[2] ^ Math.imul(words[3], 0x297a2d39), 0x85ebca6b);
    hash = Math.imul(hash ^ (hash >>> 16), 0xc2b2ae35);
    hash ^= hash >>> 15;

    const mask = buckets.length - 1;
    // Shifted down, the tag is a small integer in every engine, and so is stored without a heap number.
    const tag = (hash >> 1) & ~mask;
    this.tag = tag;
    for (let bucket = hash & mask; ; bucket = (bucket + 1) & mask) {
      const entry = buckets[bucket];
      if (!entry) return bucket;
      if ((entry & ~mask) !== tag) continue;
      const at = stride * ((entry & mask) - 1);
      if (coordinates[at] === x && coordinates[at + 1] === y) return bucket;
    }
  }
}
