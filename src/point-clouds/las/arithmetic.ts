// As much of LASzip's arithmetic coding as its table of chunks needs, which laz-perf does not give out.

const LEAST_LENGTH = 2 ** 24;

/** The running odds of some symbols, in 15 bits. They are worked out anew at ever longer intervals. */
class SymbolModel {
  readonly starts: number[] = [];
  readonly #counts: number[];
  #cycle: number;
  #left: number;

  constructor(symbols: number) {
    this.#counts = new Array<number>(symbols).fill(1);
    this.#update();
    this.#cycle = (symbols + 6) >> 1;
    this.#left = this.#cycle;
  }

  count(symbol: number): void {
    this.#counts[symbol]++;
    if (--this.#left > 0) return;
    this.#update();
    this.#cycle = Math.min((5 * this.#cycle) >> 2, (this.#counts.length + 6) << 3);
    this.#left = this.#cycle;
  }

  #update(): void {
    const counts = this.#counts;
    const total = (): number => counts.reduce((sum, count) => sum + count);
    if (total() > 2 ** 15) for (const [k, count] of counts.entries()) counts[k] = (count + 1) >> 1;
    const scale = Math.floor(2 ** 31 / total());
    for (let k = 0, sum = 0; k < counts.length; sum += counts[k++]) this.starts[k] = (scale * sum) >>> 16;
  }
}

/** The running odds of a zero bit, in 13 bits. */
class BitModel {
  odds = 2 ** 12;
  #zeros = 1;
  #total = 2;
  #cycle = 4;
  #left = 4;

  count(bit: number): void {
    if (bit === 0) this.#zeros++;
    if (--this.#left > 0) return;
    this.#total += this.#cycle;
    if (this.#total > 2 ** 13) {
      this.#zeros = (this.#zeros + 1) >> 1;
      this.#total = Math.max((this.#total + 1) >> 1, this.#zeros + 1);
    }
    this.odds = (this.#zeros * Math.floor(2 ** 31 / this.#total)) >>> 18;
    this.#cycle = Math.min((5 * this.#cycle) >> 2, 64);
    this.#left = this.#cycle;
  }
}

/** Reads 32-bit differences, each as its number of bits and then those bits. */
export class DifferenceDecoder {
  readonly #bytes: Uint8Array;
  readonly #widths = [new SymbolModel(33), new SymbolModel(33)];
  readonly #highBits: SymbolModel[] = [];
  readonly #smallest = new BitModel();
  #at = 0;
  #value = 0;
  #length = 2 ** 32 - 1;

  constructor(bytes: Uint8Array) {
    this.#bytes = bytes;
    while (this.#at < 4) this.#value = 256 * this.#value + (bytes[this.#at++] ?? 0);
  }

  /** True once more bytes have been read than there are. */
  get hasOverrun(): boolean {
    return this.#at > this.#bytes.length;
  }

  next(context: 0 | 1): number {
    const width = this.#symbol(this.#widths[context]);
    if (width === 0) return this.#bit();
    if (width === 32) return -(2 ** 31);
    const lowBits = Math.max(0, width - 8);
    this.#highBits[width] ??= new SymbolModel(2 ** (width - lowBits));
    const code = this.#symbol(this.#highBits[width]) * 2 ** lowBits + this.#rawBits(lowBits);
    return code >= 2 ** (width - 1) ? code + 1 : code - (2 ** width - 1);
  }

  #narrow(start: number, end: number): void {
    this.#value -= start;
    this.#length = end - start;
    for (; this.#length < LEAST_LENGTH; this.#length *= 256) {
      this.#value = (256 * this.#value + (this.#bytes[this.#at++] ?? 0)) >>> 0;
    }
  }

  #symbol(model: SymbolModel): number {
    const { starts } = model;
    const step = this.#length >>> 15;
    const symbol = starts.findLastIndex((start) => start * step <= this.#value);
    this.#narrow(starts[symbol] * step, symbol + 1 < starts.length ? starts[symbol + 1] * step : this.#length);
    model.count(symbol);
    return symbol;
  }

  #bit(): number {
    const split = this.#smallest.odds * (this.#length >>> 13);
    const bit = this.#value < split ? 0 : 1;
    this.#narrow(bit ? split : 0, bit ? this.#length : split);
    this.#smallest.count(bit);
    return bit;
  }

  #rawBits(count: number): number {
    if (count === 0) return 0;
    if (count > 19) return this.#rawBits(16) + 2 ** 16 * this.#rawBits(count - 16);
    const step = this.#length >>> count;
    const bits = Math.floor(this.#value / step);
    this.#narrow(bits * step, (bits + 1) * step);
    return bits;
  }
}
