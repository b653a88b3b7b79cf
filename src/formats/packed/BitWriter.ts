import {canonicalCodes, codeLengths} from './huffman.js';
import {CODE_LENGTH_BITS, TABLE_COUNT, TABLE_SIZE_BITS} from './layout.js';

/** Plain bits are split into tokens of at most this many. */
const TOKEN_BITS = 16;
/** More than the Huffman tables can need. */
const TABLES_BYTES = 8192;

/** A whole number's class, and how many further bits it needs. There are two classes to each doubling. */
export function classOf(value: number): [sizeClass: number, extraBits: number] {
  if (value < 4) return [value, 0];
  // The class holds the top two bits. Math.clz32 sees only 32 bits, so a large value is scaled down first.
  const extraBits = value < 2 ** 32 ? 30 - Math.clz32(value) : 62 - Math.clz32(value / 2 ** 32);
  return [2 * extraBits + Math.floor(value / 2 ** extraBits), extraBits];
}

/** Collects symbols and plain bits, then writes them with Huffman codes made to fit. */
export class BitWriter {
  /** Two numbers to a token: a table and a symbol, or a negated count of plain bits and their value. */
  private readonly tokens: number[] = [];

  symbol(table: number, symbol: number): void {
    this.tokens.push(table, symbol);
  }

  /** Writes the lowest `count` bits of a whole number. */
  bits(value: number, count: number): void {
    let left = count;
    while (left > TOKEN_BITS) {
      left -= TOKEN_BITS;
      this.tokens.push(-TOKEN_BITS, Math.floor(value / 2 ** left) % (1 << TOKEN_BITS));
    }
    if (left) this.tokens.push(-left, value % 2 ** left);
  }

  /** Writes a whole number: its class as a symbol, then its extra bits. */
  number(table: number, value: number): void {
    const [sizeClass, extraBits] = classOf(value);
    this.symbol(table, sizeClass);
    this.bits(value, extraBits);
  }

  /** Writes a value under `limit`, in truncated binary. */
  below(value: number, limit: number): void {
    let bitCount = 0;
    while (2 ** (bitCount + 1) <= limit) bitCount++;
    const shortCodes = 2 ** (bitCount + 1) - limit;
    if (value < shortCodes) this.bits(value, bitCount);
    else this.bits(value + shortCodes, bitCount + 1);
  }

  /** Writes a double. */
  float(value: number): void {
    const view = new DataView(new ArrayBuffer(8));
    view.setFloat64(0, value);
    this.bits(view.getUint32(0), 32);
    this.bits(view.getUint32(4), 32);
  }

  /** The bit stream: the Huffman tables, then every token. */
  finish(): Uint8Array {
    const {tokens} = this;
    const lengths = this.countSymbols().map(codeLengths);
    const codes = lengths.map(canonicalCodes);

    // A token is two numbers, and takes at most two bytes.
    const bytes = new Uint8Array(tokens.length + TABLES_BYTES);
    let byteCount = 0;
    let pending = 0;
    let pendingBits = 0;
    const put = (value: number, count: number): void => {
      pending = (pending << count) | value;
      pendingBits += count;
      while (pendingBits >= 8) {
        pendingBits -= 8;
        bytes[byteCount++] = pending >>> pendingBits;
      }
    };

    for (const table of lengths) {
      put(table.length, TABLE_SIZE_BITS);
      for (const length of table) {
        put(length ? 1 : 0, 1);
        if (length) put(length, CODE_LENGTH_BITS);
      }
    }
    for (let i = 0; i < tokens.length; i += 2) {
      const table = tokens[i];
      const value = tokens[i + 1];
      if (table < 0) put(value, -table);
      else put(codes[table][value], lengths[table][value]);
    }
    if (pendingBits) put(0, 8 - pendingBits);
    return bytes.subarray(0, byteCount);
  }

  /** For each table, how often each symbol was written. */
  private countSymbols(): number[][] {
    const {tokens} = this;
    const counts: number[][] = Array.from({length: TABLE_COUNT}, () => []);
    for (let i = 0; i < tokens.length; i += 2) {
      const table = tokens[i];
      const symbol = tokens[i + 1];
      if (table >= 0) counts[table][symbol] = (counts[table][symbol] ?? 0) + 1;
    }
    return counts.map((table) => Array.from(table, (count) => count ?? 0));
  }
}
