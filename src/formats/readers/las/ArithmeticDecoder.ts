// The adaptive arithmetic coding of the LAZ Specification 1.4, as far as a chunk table needs it. laz-perf decodes the
// chunks themselves, but reads their table only from a whole file in its own memory.

const MIN_LENGTH = 2 ** 24;
/** A model's probabilities are in these many parts. */
const SYMBOL_SCALE = 2 ** 15;
const BIT_SCALE = 2 ** 13;
/** The bits of a correction beyond these many are stored as they are. */
const MODELLED_BITS = 8;

/** How likely each of some symbols is. It learns from those that are decoded, at ever longer intervals. */
class SymbolModel {
  /** Where each symbol's share of the scale starts. */
  readonly starts: number[] = [];
  private counts: number[];
  private cycle: number;
  private untilUpdate: number;

  constructor(private readonly size: number) {
    this.counts = new Array<number>(size).fill(1);
    this.cycle = (size + 6) >> 1;
    this.untilUpdate = this.cycle;
    this.update();
  }

  count(symbol: number): void {
    this.counts[symbol]++;
    if (--this.untilUpdate) return;
    this.update();
    this.cycle = Math.min((5 * this.cycle) >> 2, 8 * (this.size + 6));
    this.untilUpdate = this.cycle;
  }

  private update(): void {
    const total = (): number => this.counts.reduce((sum, count) => sum + count);
    if (total() > SYMBOL_SCALE) this.counts = this.counts.map((count) => (count + 1) >> 1);
    const scale = Math.floor(2 ** 31 / total());
    let sum = 0;
    this.counts.forEach((count, symbol) => {
      this.starts[symbol] = (scale * sum) >>> 16;
      sum += count;
    });
  }
}

/** The same for one bit. */
class BitModel {
  zeroShare = BIT_SCALE / 2;
  private zeros = 1;
  private total = 2;
  private cycle = 4;
  private untilUpdate = 4;

  count(bit: number): void {
    this.zeros += 1 - bit;
    if (--this.untilUpdate) return;
    this.total += this.cycle;
    if (this.total > BIT_SCALE) {
      this.zeros = (this.zeros + 1) >> 1;
      this.total = Math.max((this.total + 1) >> 1, this.zeros + 1);
    }
    this.zeroShare = (this.zeros * Math.floor(2 ** 31 / this.total)) >>> 18;
    this.cycle = Math.min((5 * this.cycle) >> 2, 64);
    this.untilUpdate = this.cycle;
  }
}

/** Decodes 32-bit integers, each as a correction to a prediction. */
export class ArithmeticDecoder {
  private at = 0;
  private value = 0;
  private length = 2 ** 32 - 1;
  /** For each context, how many bits a correction has. */
  private readonly sizeModels: SymbolModel[] = [];
  /** For each number of bits, what the correction is. */
  private readonly correctionModels: SymbolModel[] = [];
  private readonly smallestModel = new BitModel();

  constructor(private readonly bytes: Uint8Array) {
    for (let i = 0; i < 4; i++) this.readByte();
  }

  integer(prediction: number, context: number): number {
    this.sizeModels[context] ??= new SymbolModel(33);
    return (prediction + this.correction(this.symbol(this.sizeModels[context]))) >>> 0;
  }

  private correction(size: number): number {
    if (size === 0) return this.bit(this.smallestModel);
    if (size === 32) return -(2 ** 31);
    const rawBits = Math.max(0, size - MODELLED_BITS);
    this.correctionModels[size] ??= new SymbolModel(2 ** (size - rawBits));
    const code = this.symbol(this.correctionModels[size]) * 2 ** rawBits + this.raw(rawBits);
    // The upper half of the codes stand for the positive corrections of this size, and the lower for the negative.
    return code >= 2 ** (size - 1) ? code + 1 : code - (2 ** size - 1);
  }

  private symbol(model: SymbolModel): number {
    const step = Math.floor(this.length / SYMBOL_SCALE);
    const {starts} = model;
    const symbol = starts.findLastIndex((start) => start * step <= this.value);
    this.narrow(starts[symbol] * step, symbol + 1 < starts.length ? starts[symbol + 1] * step : this.length);
    model.count(symbol);
    return symbol;
  }

  private bit(model: BitModel): number {
    const split = model.zeroShare * Math.floor(this.length / BIT_SCALE);
    const bit = this.value < split ? 0 : 1;
    this.narrow(bit ? split : 0, bit ? this.length : split);
    model.count(bit);
    return bit;
  }

  private raw(bits: number): number {
    if (bits === 0) return 0;
    if (bits > 19) return this.raw(16) + this.raw(bits - 16) * 2 ** 16;
    const step = Math.floor(this.length / 2 ** bits);
    const code = Math.floor(this.value / step);
    this.narrow(code * step, (code + 1) * step);
    return code;
  }

  /** Keeps a part of the interval, and takes in bytes until it is long enough again. */
  private narrow(from: number, to: number): void {
    this.value -= from;
    this.length = to - from;
    while (this.length < MIN_LENGTH && this.length > 0) {
      this.readByte();
      this.length *= 256;
    }
  }

  private readByte(): void {
    this.value = (256 * this.value + (this.bytes[this.at++] ?? 0)) % 2 ** 32;
  }
}
