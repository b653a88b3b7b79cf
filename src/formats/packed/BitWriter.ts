import {MAX_CODE_LENGTH, TABLE_COUNT} from './layout.js';

/** A whole number's class, and how many further bits it needs. There are two classes to each doubling. */
export function classOf(value: number): [number, number] {
  if (value < 4) return [value, 0];
  const extra = value < 2 ** 32 ? 30 - Math.clz32(value) : 62 - Math.clz32(value / 2 ** 32);
  return [2 * extra + Math.floor(value / 2 ** extra), extra];
}

/** Collects symbols and plain bits, then writes them with Huffman codes made to fit. */
export class BitWriter {
  /** Pairs of a table and a symbol, or of minus a number of bits and their value. */
  private readonly tokens: number[] = [];

  symbol(table: number, symbol: number): void {
    this.tokens.push(table, symbol);
  }

  bits(value: number, count: number): void {
    for (; count > 16; count -= 16) {
      this.tokens.push(-16, Math.floor(value / 2 ** (count - 16)) % 65536);
    }
    if (count) this.tokens.push(-count, value % 2 ** count);
  }

  number(table: number, value: number): void {
    const [symbol, extra] = classOf(value);
    this.symbol(table, symbol);
    this.bits(value, extra);
  }

  /** A value under `limit`, in truncated binary. */
  below(value: number, limit: number): void {
    let count = 0;
    while (2 ** (count + 1) <= limit) count++;
    const short = 2 ** (count + 1) - limit;
    if (value < short) this.bits(value, count);
    else this.bits(value + short, count + 1);
  }

  float(value: number): void {
    const view = new DataView(new ArrayBuffer(8));
    view.setFloat64(0, value);
    for (const at of [0, 4]) this.bits(view.getUint32(at), 32);
  }

  finish(): Uint8Array {
    const {tokens} = this;
    const counts: number[][] = Array.from({length: TABLE_COUNT}, () => []);
    for (let i = 0; i < tokens.length; i += 2) {
      if (tokens[i] >= 0) counts[tokens[i]][tokens[i + 1]] = (counts[tokens[i]][tokens[i + 1]] ?? 0) + 1;
    }
    const bytes = new Uint8Array(tokens.length + 8192);
    let [size, held, heldBits] = [0, 0, 0];
    const put = (value: number, count: number): void => {
      held = (held << count) | value;
      for (heldBits += count; heldBits >= 8;) bytes[size++] = held >>> (heldBits -= 8);
    };
    const lengths = counts.map((table) => codeLengths(Array.from(table, (count) => count ?? 0)));
    const codes = lengths.map((table) => {
      put(table.length, 10);
      for (const length of table) put(length && 16 + length, length ? 5 : 1);
      const assigned: number[] = [];
      for (let length = 1, code = 0; length <= MAX_CODE_LENGTH; length++, code *= 2) {
        table.forEach((own, symbol) => own === length && (assigned[symbol] = code++));
      }
      return assigned;
    });
    for (let i = 0; i < tokens.length; i += 2) {
      if (tokens[i] < 0) put(tokens[i + 1], -tokens[i]);
      else put(codes[tokens[i]][tokens[i + 1]], lengths[tokens[i]][tokens[i + 1]]);
    }
    put(0, (8 - heldBits) % 8);
    return bytes.subarray(0, size);
  }
}

function codeLengths(counts: number[]): number[] {
  const lengths = counts.map(() => 0);
  const groups = counts.flatMap((weight, symbol) => (weight ? [{weight, symbols: [symbol]}] : []));
  // Even a lone symbol takes a bit, so that no count in a file can exceed its bits.
  if (groups.length === 1) lengths[groups[0].symbols[0]] = 1;
  while (groups.length > 1) {
    const [a, b] = groups.sort((p, q) => q.weight - p.weight).splice(-2);
    const symbols = [...a.symbols, ...b.symbols];
    for (const symbol of symbols) lengths[symbol]++;
    groups.push({weight: a.weight + b.weight, symbols});
  }
  return Math.max(...lengths) > MAX_CODE_LENGTH ? codeLengths(counts.map((count) => Math.ceil(count / 2))) : lengths;
}
