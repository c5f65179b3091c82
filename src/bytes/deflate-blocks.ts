import { codeLengths, codesOf } from "./huffman-encoding";
import { END_OF_BLOCK, LENGTH_ORDER, MAX_CODE_BITS } from "./zlib-format";

/** A stored block gives its length in 16 bits. */
export const MAX_BLOCK_BYTES = 0xffff;
/** The lengths of the code for code lengths are given in 3 bits. */
const MAX_HEADER_CODE_BITS = 7;
/** Where the symbols of each alphabet start in our one list: literals and lengths, distances, code lengths. */
const DISTANCES = 286;
const HEADER = 316;
const SYMBOL_COUNT = 335;

/** Gathers literals and matches, and writes them as the blocks of a deflate stream (RFC 1951). */
export class BlockWriter {
  readonly #output: Uint8Array;
  #bit = 0;
  #pending = 0;
  /** Each is a symbol in 9 bits, the count of its extra bits in 4, and those bits. */
  readonly #tokens: Uint32Array;
  #tokenCount = 0;
  readonly #counts = new Uint32Array(SYMBOL_COUNT);
  /** How many whole bytes are written. */
  written = 0;

  constructor(output: Uint8Array) {
    this.#output = output;
    this.#tokens = new Uint32Array(Math.min(output.length, MAX_BLOCK_BYTES) + SYMBOL_COUNT);
  }

  /** Writes up to 16 bits. */
  put(value: number, count: number): void {
    let pending = this.#pending | (value << this.#bit);
    const bit = this.#bit + count;
    const at = this.written;
    this.#output[at] = pending;
    this.#output[at + 1] = pending >> 8;
    pending >>= bit & ~7;
    this.written = at + (bit >> 3);
    this.#pending = pending;
    this.#bit = bit & 7;
  }

  align(): void {
    this.put(0, -this.#bit & 7);
  }

  addSymbol(symbol: number, extraCount = 0, extra = 0): void {
    this.#counts[symbol]++;
    this.#tokens[this.#tokenCount++] = symbol | (extraCount << 9) | (extra << 13);
  }

  addMatch(length: number, distance: number): void {
    if (length === 258) this.addSymbol(DISTANCES - 1);
    else this.#addInRange(END_OF_BLOCK + 1, length - 3, 2);
    this.#addInRange(DISTANCES, distance - 1, 1);
  }

  /** The ranges of lengths double after every 4 symbols, and those of distances after every 2: `2 ** step`. */
  #addInRange(first: number, value: number, step: number): void {
    const extraCount = Math.max(0, 31 - Math.clz32(value) - step);
    this.addSymbol(first + (extraCount << step) + (value >> extraCount), extraCount, value & ((1 << extraCount) - 1));
  }

  /** Writes what was gathered, which stands for `bytes`. It stores those if that is shorter, or nothing was gathered. */
  endBlock(bytes: Uint8Array, isLast: boolean): void {
    const [written, bit, pending] = [this.written, this.#bit, this.#pending];
    const isCoded = this.#tokenCount > 0;
    if (isCoded) this.#writeCoded(isLast);
    if (isCoded && this.written - written <= bytes.length) return;
    [this.written, this.#bit, this.#pending] = [written, bit, pending];
    this.put(+isLast, 3);
    this.align();
    this.put(bytes.length, 16);
    this.put(bytes.length ^ 0xffff, 16);
    this.#output.set(bytes, this.written);
    this.written += bytes.length;
  }

  #writeCoded(isLast: boolean): void {
    const lengths = new Uint8Array(SYMBOL_COUNT);
    const codes = new Uint16Array(SYMBOL_COUNT);
    const makeCode = (start: number, end: number, maxBits: number): void => {
      const part = codeLengths(this.#counts.subarray(start, end), maxBits);
      lengths.set(part, start);
      codes.set(codesOf(part, maxBits), start);
    };
    this.addSymbol(END_OF_BLOCK);
    const bodyEnd = this.#tokenCount;
    makeCode(0, DISTANCES, MAX_CODE_BITS);
    makeCode(DISTANCES, HEADER, MAX_CODE_BITS);
    // The header gives those lengths in a code of its own, where 17 and 18 are runs of zeros and 16 repeats a length.
    for (let i = 0, run = 0; i < HEADER; i += run) {
      const length = lengths[i];
      for (run = 1; run < (length ? 6 : 138) && i + run < HEADER && lengths[i + run] === length; ) run++;
      if (run > 10) this.addSymbol(HEADER + 18, 7, run - 11);
      else if (run > 2 && length === 0) this.addSymbol(HEADER + 17, 3, run - 3);
      else if (run > 2 && length === lengths[i - 1]) this.addSymbol(HEADER + 16, 2, run - 3);
      else {
        this.addSymbol(HEADER + length);
        run = 1;
      }
    }
    makeCode(HEADER, SYMBOL_COUNT, MAX_HEADER_CODE_BITS);
    this.put(4 + +isLast, 3);
    this.put(DISTANCES - 257, 5);
    this.put(HEADER - DISTANCES - 1, 5);
    this.put(SYMBOL_COUNT - HEADER - 4, 4);
    for (const symbol of LENGTH_ORDER) this.put(lengths[HEADER + symbol], 3);
    this.#writeTokens(bodyEnd, this.#tokenCount, codes, lengths);
    this.#writeTokens(0, bodyEnd, codes, lengths);
    this.#tokenCount = 0;
    this.#counts.fill(0);
  }

  #writeTokens(start: number, end: number, codes: Uint16Array, lengths: Uint8Array): void {
    for (let i = start; i < end; i++) {
      const token = this.#tokens[i];
      this.put(codes[token & 511], lengths[token & 511]);
      if (token > 511) this.put(token >> 13, (token >> 9) & 15);
    }
  }
}
