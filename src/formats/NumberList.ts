const INITIAL_CAPACITY = 48;
/** A file can declare thousands of lists that stay empty. */
const NO_VALUES = /* @__PURE__ */ new Float64Array(0);

/** A growing list of numbers in one typed array. */
export class NumberList {
  length = 0;
  /** The storage, of which the first `length` numbers are in use. */
  values: Float64Array = NO_VALUES;

  add(value: number): void {
    if (this.length === this.values.length) {
      const larger = new Float64Array(2 * this.length || INITIAL_CAPACITY);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  /** Takes over an array as the whole list. */
  assign(values: Float64Array): void {
    this.values = values;
    this.length = values.length;
  }

  /** A copy of the numbers in use. */
  toArray(): Float64Array {
    return this.values.slice(0, this.length);
  }
}
