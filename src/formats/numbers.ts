const POWERS = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
const GENERAL = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;

/** The decimal number between two offsets, or NaN. It equals what `Number` gives, but needs no substring. */
export function parseNumber(text: string, start = 0, end = text.length): number {
  const negative = text.charCodeAt(start) === 45;
  let value = 0;
  let digits = 0;
  let point = -1;
  let at = negative ? start + 1 : start;
  for (; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code >= 48 && code <= 57) {
      value = value * 10 + (code - 48);
      digits++;
    } else if (code === 46 && point < 0) point = digits;
    else break;
  }
  if (at === end && digits) {
    // Up to 15 digits, both operands are exact, so the quotient is correctly rounded.
    if (digits > 15) return Number(text.slice(start, end));
    if (point >= 0) value /= POWERS[digits - point];
    return negative ? -value : value;
  }
  const cell = text.slice(start, end).trim();
  return cell.length < 400 && GENERAL.test(cell) ? Number(cell.replace(/d/i, 'e')) : NaN;
}

/** Reads the numbers of a list parted by white space or commas into `values`. Returns how many there are. */
export function readNumbers(text: string, values: number[]): number {
  let count = 0;
  // Plain numbers are read as they are passed, so that most of a file is scanned once.
  for (let at = 0, start = 0, value = 0, point = -1; at <= text.length; at++) {
    const code = at < text.length ? text.charCodeAt(at) : 32;
    if (code >= 48 && code <= 57) value = value * 10 + (code - 48);
    else if (code === 46 && point < 0) point = at;
    else if (code > 32 && code !== 44) value = NaN;
    else {
      const digits = at - start - +(point >= 0);
      if (at > start) {
        if (!(value >= 0 && digits)) values[count++] = parseNumber(text, start, at);
        else
          values[count++] =
            digits > 15 ? Number(text.slice(start, at)) : value / POWERS[point < 0 ? 0 : at - point - 1];
      }
      start = at + 1;
      value = 0;
      point = -1;
    }
  }
  return count;
}

/** A growing list of numbers that stays one typed array. */
export class NumberList {
  length = 0;
  values = new Float64Array(48);

  add(value: number): void {
    if (this.length === this.values.length) {
      const larger = new Float64Array(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  toArray(): Float64Array {
    return this.values.slice(0, this.length);
  }
}
