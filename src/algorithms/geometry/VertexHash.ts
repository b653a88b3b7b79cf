// Two views of the same bytes, so that the bits of x and y can be hashed.
const doubles = new Float64Array(2);
const words = new Int32Array(doubles.buffer);

/** The least number of buckets for each vertex. Spare buckets keep probing short. */
const BUCKETS_PER_VERTEX = 1.25;

/** How many vertices `findOrAddRange` looks up together, and room for what it reads ahead. */
const BATCH_SIZE = 256;
const firstEntries = new Int32Array(BATCH_SIZE);

/** A hash table, with linear probing, that finds the vertices of a coordinate array with exactly the same x and y. */
export class VertexHash {
  /**
   * Each bucket is 0 if empty, or else has a vertex's index plus one in its low bits. The high bits are a tag: a part
   * of the hash, which spares most comparisons of coordinates.
   */
  private readonly buckets: Int32Array;

  constructor(
    private readonly coordinates: ArrayLike<number>,
    private readonly stride = 2,
  ) {
    const minBuckets = (BUCKETS_PER_VERTEX * coordinates.length) / stride + 2;
    this.buckets = new Int32Array(2 ** Math.ceil(Math.log2(minBuckets)));
  }

  /** The first vertex entered at the same position as `vertex`. If there is none, this enters and returns `vertex`. */
  findOrAdd(vertex: number): number {
    const {coordinates, stride} = this;
    return this.enter(vertex, hashOf(coordinates[stride * vertex], coordinates[stride * vertex + 1]));
  }

  /** Does as `findOrAdd` for the vertices from `first` up to `end`, and writes each result at its vertex's index. */
  findOrAddRange(first: number, end: number, results: Int32Array): void {
    const {buckets, coordinates, stride} = this;
    const mask = buckets.length - 1;
    for (let start = first; start < end; start += BATCH_SIZE) {
      const stop = Math.min(end, start + BATCH_SIZE);
      for (let i = start; i < stop; i++) results[i] = hashOf(coordinates[stride * i], coordinates[stride * i + 1]);
      // A large table is not in the processor's cache. Read in a loop with no branch, the buckets are fetched together.
      for (let i = start; i < stop; i++) firstEntries[i - start] = buckets[results[i] & mask];
      for (let i = start; i < stop; i++) results[i] = this.enter(i, results[i]);
    }
  }

  /** The first vertex entered at a position, or -1. */
  find(x: number, y: number): number {
    return (this.buckets[this.bucketOf(x, y, hashOf(x, y))] & (this.buckets.length - 1)) - 1;
  }

  private enter(vertex: number, hash: number): number {
    const {buckets, coordinates, stride} = this;
    const mask = buckets.length - 1;
    const bucket = this.bucketOf(coordinates[stride * vertex], coordinates[stride * vertex + 1], hash);
    const entry = buckets[bucket];
    if (entry) return (entry & mask) - 1;
    buckets[bucket] = (hash & ~mask) | (vertex + 1);
    return vertex;
  }

  /** The bucket that holds a position, or the empty one where it belongs. */
  private bucketOf(x: number, y: number, hash: number): number {
    const {buckets, coordinates, stride} = this;
    const mask = buckets.length - 1;
    for (let bucket = hash & mask; ; bucket = (bucket + 1) & mask) {
      const entry = buckets[bucket];
      if (!entry) return bucket;
      if ((entry ^ hash) & ~mask) continue;
      const at = stride * ((entry & mask) - 1);
      if (coordinates[at] === x && coordinates[at + 1] === y) return bucket;
    }
  }
}

function hashOf(x: number, y: number): number {
  // Adding zero turns -0 into 0.
  doubles[0] = x + 0;
  doubles[1] = y + 0;
  // Mix the four words by multiplying and shifting, as MurmurHash does. The factors are arbitrary odd numbers.
  let hash = Math.imul(words[0] ^ Math.imul(words[1], 0x2c1b3c6d), 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 15) ^ words[2] ^ Math.imul(words[3], 0x297a2d39), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 16), 0xc2b2ae35);
  // Shifted down, it is a small integer in every engine, and so is passed on without a heap number.
  return (hash ^ (hash >>> 15)) >> 1;
}
