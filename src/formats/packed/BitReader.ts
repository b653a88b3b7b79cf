import {FormatError} from '../FormatError.js';
import {MAX_CODE_LENGTH, TABLE_COUNT} from './layout.js';

/** Reads what `BitWriter` wrote. It reads up to four bytes past `end`, where the checksum lies. */
export class BitReader {
  private readonly view: DataView;
  private readonly limit: number;
  private position: number;
  /** For each table and each value of the next bits: the symbol times 16, plus its length. */
  private readonly lookups: Uint16Array[] = [];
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

  bits(count: number): number {
    if (count > 24) return this.bits(count - 24) * 0x1000000 + this.bits(24);
    const value = count && this.peek() >>> (32 - count);
    this.position += count;
    return value;
  }

  symbol(table: number): number {
    const entry = this.lookups[table][this.peek() >>> (32 - this.widths[table])];
    if (!entry) this.fail('no symbol has this code');
    this.position += entry & 15;
    return entry >> 4;
  }

  number(table: number): number {
    return this.ofClass(this.symbol(table));
  }

  ofClass(symbol: number): number {
    if (symbol < 4) return symbol;
    const extra = (symbol >> 1) - 1;
    if (extra > 50) this.fail('a number is too large');
    return (2 + (symbol & 1)) * (extra < 30 ? 1 << extra : 2 ** extra) + this.bits(extra);
  }

  /** A number of things, each of which takes at least a bit. */
  count(table: number): number {
    const count = this.number(table);
    if (count > this.limit - this.position + 2) this.fail('a count exceeds the data');
    return count;
  }

  below(limit: number): number {
    const count = limit < 0x40000000 ? 31 - Math.clz32(limit) : 51 - Math.clz32(limit / 0x100000);
    const short = (count < 30 ? 2 << count : 2 ** (count + 1)) - limit;
    const value = this.bits(count);
    return value < short ? value : 2 * value + this.bits(1) - short;
  }

  float(): number {
    const view = new DataView(new ArrayBuffer(8));
    for (const at of [0, 4]) view.setUint32(at, this.bits(32));
    return view.getFloat64(0);
  }

  checkEnd(): void {
    if (this.position > this.limit || this.limit - this.position > 7)
      this.fail('the features do not end with the file');
  }

  private peek(): number {
    if (this.position > this.limit) this.fail('it runs past its end');
    return this.view.getInt32(this.position >>> 3) << (this.position & 7);
  }

  private readTable(): void {
    const lengths: number[] = [];
    let width = 1;
    for (let left = this.bits(10); left > 0; left--) {
      const length = this.bits(1) && this.bits(4);
      lengths.push(length);
      width = Math.max(width, length);
    }
    if (width > MAX_CODE_LENGTH) this.fail('a code is too long');
    const lookup = new Uint16Array(1 << width);
    for (let length = 1, filled = 0; length <= width; length++) {
      for (let symbol = 0; symbol < lengths.length; symbol++) {
        if (lengths[symbol] === length) lookup.fill(16 * symbol + length, filled, (filled += 1 << (width - length)));
      }
      if (filled > lookup.length) this.fail('a table has too many codes');
    }
    this.lookups.push(lookup);
    this.widths.push(width);
  }
}
