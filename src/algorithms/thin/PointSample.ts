const INITIAL_LENGTH = 3 * 1024;

/** All of a stream's points while they fit, and after that an even sample: every second, every fourth, and so on. */
export class PointSample {
  /** How many points have been offered. */
  total = 0;
  private values: Float64Array;
  private length = 0;
  private step = 1;

  /** @param expected How many points are likely, which spares copying as the sample grows. */
  constructor(
    protected readonly capacity: number,
    expected = 0,
  ) {
    this.values = new Float64Array(3 * Math.min(capacity, expected));
  }

  get points(): Float64Array {
    return this.values.subarray(0, this.length);
  }

  /** All the sample's memory, for another use once its points are no longer needed. */
  get storage(): Float64Array {
    return this.values;
  }

  get isWhole(): boolean {
    return this.step === 1;
  }

  add(batch: Float64Array): void {
    for (let at = 0; at < batch.length; at += 3) {
      const index = this.total++;
      if (this.length === this.values.length && index % this.step === 0) this.makeRoom();
      if (index % this.step) continue;
      for (let axis = 0; axis < 3; axis++) this.values[this.length++] = batch[at + axis];
    }
  }

  private makeRoom(): void {
    const {values, length} = this;
    if (length < 3 * this.capacity) {
      this.values = new Float64Array(Math.min(3 * this.capacity, 2 * length + INITIAL_LENGTH));
      this.values.set(values);
      return;
    }
    this.length = 0;
    for (let at = 0; at < length; at += 6) {
      for (let axis = 0; axis < 3; axis++) values[this.length++] = values[at + axis];
    }
    this.step *= 2;
  }
}
