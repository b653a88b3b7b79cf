const SAMPLE_SIZE = 2000;
/** The share of the points that goes when there is no more room. */
const DROPPED_SHARE = 0.25;

/** The points of a stream that have the largest errors, as many as there is room for. */
export class WorstPoints {
  /** No point that was left out has a larger error than this. */
  cutoff = -1;
  private readonly values: Float64Array;
  private readonly errors: Float32Array;
  private count = 0;

  /** @param room Where the points are kept. It is overwritten. */
  constructor(room: Float64Array) {
    this.values = room;
    this.errors = new Float32Array(room.length / 3);
  }

  get points(): Float64Array {
    return this.values.subarray(0, 3 * this.count);
  }

  offer(points: Float64Array, point: number, error: number): void {
    if (!(error > this.cutoff)) return;
    if (this.count === this.errors.length) this.makeRoom();
    this.keep(points, point, error);
  }

  private keep(points: Float64Array, point: number, error: number): void {
    for (let axis = 0; axis < 3; axis++) this.values[3 * this.count + axis] = points[3 * point + axis];
    this.errors[this.count++] = error;
  }

  private makeRoom(): void {
    const {values, errors} = this;
    this.cutoff = Math.max(
      this.cutoff,
      roughQuantile(errors.length, (point) => errors[point], DROPPED_SHARE),
    );
    this.count = 0;
    for (let point = 0; point < errors.length; point++) {
      if (errors[point] > this.cutoff) this.keep(values, point, errors[point]);
    }
  }
}

/** The value that a share of some values do not exceed, judged from an even sample of them. */
export function roughQuantile(count: number, valueOf: (index: number) => number, share: number): number {
  const size = Math.min(SAMPLE_SIZE, count);
  const sample = new Float32Array(size).map((_, i) => valueOf(Math.floor((i * count) / size))).sort();
  return sample[Math.min(size - 1, Math.floor(share * size))];
}
