// Character codes.
const SPACE = 32;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const NINE = 57;

/** Up to this many digits, a whole number and a power of ten are both exact, so their quotient is correctly rounded. */
const MAX_EXACT_DIGITS = 15;
const POWERS_OF_TEN = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];
/** A decimal number with an optional sign and exponent. Fortran writes the exponent with a D. */
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)([ed][+-]?\d+)?$/i;
const MAX_DECIMAL_LENGTH = 400;

/** The decimal number between two offsets, or NaN. It equals what `Number` gives, but mostly needs no substring. */
export function parseNumber(text: string, start = 0, end = text.length): number {
  // Read the digits as one whole number, and note how many come before the point.
  const negative = text.charCodeAt(start) === MINUS;
  let value = 0;
  let digits = 0;
  let wholeDigits = -1;
  let at = negative ? start + 1 : start;
  for (; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= NINE) {
      value = value * 10 + (code - ZERO);
      digits++;
    } else if (code === POINT && wholeDigits < 0) wholeDigits = digits;
    else break;
  }
  if (at === end && digits) {
    if (digits > MAX_EXACT_DIGITS) return Number(text.slice(start, end));
    if (wholeDigits >= 0) value /= POWERS_OF_TEN[digits - wholeDigits];
    return negative ? -value : value;
  }
  // Spaces, a plus sign or an exponent take the slow way.
  const trimmed = text.slice(start, end).trim();
  return trimmed.length < MAX_DECIMAL_LENGTH && DECIMAL.test(trimmed) ? Number(trimmed.replace(/d/i, 'e')) : NaN;
}

/** Reads a list of numbers separated by white space or commas into `values`. Returns how many there are. */
export function readNumbers(text: string, values: number[]): number {
  let count = 0;
  // The number being read: its start, its digits as a whole number (NaN unless it is plain), and its point's offset.
  let start = 0;
  let value = 0;
  let point = -1;
  // Plain numbers are read as they are passed, so that most of a file is scanned once.
  for (let at = 0; at <= text.length; at++) {
    const code = at < text.length ? text.charCodeAt(at) : SPACE;
    if (code >= ZERO && code <= NINE) value = value * 10 + (code - ZERO);
    else if (code === POINT && point < 0) point = at;
    else if (code > SPACE && code !== COMMA) value = NaN;
    else {
      // A separator ends the number, if there is one.
      if (at > start) {
        const digits = point < 0 ? at - start : at - start - 1;
        const decimals = point < 0 ? 0 : at - point - 1;
        if (Number.isNaN(value) || !digits) values[count] = parseNumber(text, start, at);
        else if (digits > MAX_EXACT_DIGITS) values[count] = Number(text.slice(start, at));
        else values[count] = value / POWERS_OF_TEN[decimals];
        count++;
      }
      start = at + 1;
      value = 0;
      point = -1;
    }
  }
  return count;
}

/** Whether a height is what programs write for one that is not known: all nines, or the least of a 16-bit integer. */
export function isNoData(height: number): boolean {
  return height <= -9999 && /^-([9.]+|3276[78])$/.test(String(height));
}
