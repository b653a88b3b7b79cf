import {FormatError} from '../FormatError.js';
import {CODE_LENGTH_BITS, MAX_CODE_LENGTH, TABLE_COUNT, TABLE_SIZE_BITS} from './layout.js';

/** A peek reads 32 bits from a byte boundary, so at least this many of them are unread. */
const PEEK_BITS = 24;
const PEEK_RANGE = 2 ** PEEK_BITS;
/** A class with more extra bits would not fit a double exactly. */
const MAX_EXTRA_BITS = 50;
/** Shifts are faster than powers, but safe only under this many bits. */
const SHIFT_BITS = 30;
const CODE_LENGTH_MASK = (1 << CODE_LENGTH_BITS) - 1;

/** Reads what `BitWriter` wrote. It peeks up to four bytes past `end`, where the checksum lies. */
export class BitReader {
  private readonly view: DataView;
  /** The end of the stream, in bits. */
  private readonly limit: number;
  /** The next bit to read. */
  private position: number;
  /** For each table and each value of the next bits: the symbol, with its code's length in the low bits. */
  private readonly lookups: Uint16Array[] = [];
  /** For each table, how many bits index its lookup. */
  private readonly widths: number[] = [];

  constructor(bytes: Uint8Array, start: number, end: number) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    this.position = 8 * start;
    this.limit = 8 * end;
    for (let table = 0; table < TABLE_COUNT; table++) this.readTable();
  }

  fail(cause: string): never {
    throw new FormatError(`The packed data is corrupt at byte ${Math.floor(this.position / 8)}: ${cause}`);
  }

  /** Reads `count` plain bits as a whole number. */
  bits(count: number): number {
    if (count > PEEK_BITS) return this.bits(count - PEEK_BITS) * PEEK_RANGE + this.bits(PEEK_BITS);
    if (count === 0) return 0;
    const value = this.peek() >>> (32 - count);
    this.position += count;
    return value;
  }

  /** Reads one Huffman code. */
  symbol(table: number): number {
    const entry = this.lookups[table][this.peek() >>> (32 - this.widths[table])];
    if (!entry) this.fail('no symbol has this code');
    this.position += entry & CODE_LENGTH_MASK;
    return entry >> CODE_LENGTH_BITS;
  }

  /** Reads a whole number: its class as a symbol, then its extra bits. */
  number(table: number): number {
    return this.numberInClass(this.symbol(table));
  }

  /** Reads the extra bits of a number whose class is known. Classes under 4 stand for themselves. */
  numberInClass(sizeClass: number): number {
    if (sizeClass < 4) return sizeClass;
    const extraBits = (sizeClass >> 1) - 1;
    if (extraBits > MAX_EXTRA_BITS) this.fail('a number is too large');
    const scale = extraBits < SHIFT_BITS ? 1 << extraBits : 2 ** extraBits;
    return (2 + (sizeClass & 1)) * scale + this.bits(extraBits);
  }

  /** Reads a number of items. Each takes at least a bit, so a corrupt count cannot start a long loop. */
  count(table: number): number {
    const count = this.number(table);
    if (count > this.limit - this.position + 2) this.fail('a count exceeds the data');
    return count;
  }

  /** Reads a value under `limit`, in truncated binary. */
  below(limit: number): number {
    // This is floor(log2(limit)). Math.clz32 sees only 32 bits, so a large limit is scaled down first.
    const bitCount = limit < 1 << SHIFT_BITS ? 31 - Math.clz32(limit) : 20 + 31 - Math.clz32(limit / (1 << 20));
    const shortCodes = (bitCount < SHIFT_BITS ? 2 << bitCount : 2 ** (bitCount + 1)) - limit;
    const value = this.bits(bitCount);
    return value < shortCodes ? value : 2 * value + this.bits(1) - shortCodes;
  }

  /** Reads a double. */
  float(): number {
    const view = new DataView(new ArrayBuffer(8));
    view.setUint32(0, this.bits(32));
    view.setUint32(4, this.bits(32));
    return view.getFloat64(0);
  }

  /** Throws unless only the padding of the last byte is left. */
  checkEnd(): void {
    const unread = this.limit - this.position;
    if (unread < 0 || unread >= 8) this.fail('the features do not end with the file');
  }

  /** The next bits, at the top of a 32-bit integer. */
  private peek(): number {
    if (this.position > this.limit) this.fail('it runs past its end');
    return this.view.getInt32(this.position >>> 3) << (this.position & 7);
  }

  private readTable(): void {
    const lengths: number[] = [];
    let width = 1;
    for (let left = this.bits(TABLE_SIZE_BITS); left > 0; left--) {
      const isUsed = this.bits(1);
      const length = isUsed ? this.bits(CODE_LENGTH_BITS) : 0;
      lengths.push(length);
      width = Math.max(width, length);
    }
    if (width > MAX_CODE_LENGTH) this.fail('a code is too long');

    // Canonical codes rise by length and then by symbol, so each one takes the next range of the lookup.
    const lookup = new Uint16Array(1 << width);
    let filled = 0;
    for (let length = 1; length <= width; length++) {
      const span = 1 << (width - length);
      for (let symbol = 0; symbol < lengths.length; symbol++) {
        if (lengths[symbol] !== length) continue;
        lookup.fill((symbol << CODE_LENGTH_BITS) + length, filled, filled + span);
        filled += span;
      }
      if (filled > lookup.length) this.fail('a table has too many codes');
    }
    this.lookups.push(lookup);
    this.widths.push(width);
  }
}
