// Inflates zlib streams (RFC 1950 and 1951) whose size is known. It refuses what zlib refuses, in zlib's words.
// pako is several times the size and slower on small streams, and fflate accepts damaged ones.

import { viewOf } from "./byte-source";
import { HuffmanCode } from "./huffman-code";
import { allocateBytes } from "./join-bytes";
import { INFLATES_TOO_FAR, type Inflated } from "./primitives";
import { adler32, END_OF_BLOCK, LENGTH_ORDER } from "./zlib-format";

const CUT_SHORT = "unexpected end of file";
/** A loop that V8 compiles before it has ever ended drops out of that code at each end, so ours ends often. */
const SYMBOLS_PER_CALL = 256;

/** The tables of the block in hand. They are reused, because making them costs more than a small render mesh. */
let tables: { literals: HuffmanCode; distances: HuffmanCode; lengths: Uint8Array } | undefined;

/** One run over a stream. A method that can fail returns the reason. */
class Inflater {
  readonly #input: Uint8Array;
  readonly #output: Uint8Array;
  readonly #inputView: DataView;
  readonly #outputView: DataView;
  /** The place in the input: a byte, and a count of bits from there. */
  #at = 0;
  #bit = 0;
  written = 0;

  constructor(input: Uint8Array, output: Uint8Array) {
    this.#input = input;
    this.#output = output;
    this.#inputView = viewOf(input);
    this.#outputView = viewOf(output);
  }

  /** Whether the zeros that stand in for bits past the end were used. */
  get isPastEnd(): boolean {
    return this.#at + this.#bit / 8 > this.#input.length;
  }

  /** The next 17 bits or more. */
  #peek(): number {
    const input = this.#input;
    const at = this.#at;
    return (input[at] | (input[at + 1] << 8) | (input[at + 2] << 16)) >> this.#bit;
  }

  #take(count: number): number {
    const value = this.#peek() & ((1 << count) - 1);
    const bit = this.#bit + count;
    this.#at += bit >> 3;
    this.#bit = bit & 7;
    return value;
  }

  run(): string | undefined {
    const header = (this.#take(8) << 8) | this.#take(8);
    if (header % 31 !== 0) return "incorrect header check";
    if ((header & 0xf00) !== 0x800) return "unknown compression method";
    if (header & 0x8000) return "invalid window size";
    if (header & 0x20) return "it needs a dictionary";
    for (let isLast = 0; !isLast; ) {
      isLast = this.#take(1);
      const type = this.#take(2);
      const fault = type === 3 ? "invalid block type" : type === 0 ? this.#storedBlock() : this.#codedBlock(type === 1);
      if (fault) return fault;
    }
    this.#take(-this.#bit & 7);
    let check = 0;
    for (let i = 0; i < 4; i++) check = (check << 8) | this.#take(8);
    return check === adler32(this.#output, this.written) ? undefined : "incorrect data check";
  }

  #storedBlock(): string | undefined {
    this.#take(-this.#bit & 7);
    const length = this.#take(16);
    if (length + this.#take(16) !== 0xffff) return "invalid stored block lengths";
    if (this.written + length > this.#output.length) return INFLATES_TOO_FAR;
    this.#output.set(this.#input.subarray(this.#at, this.#at + length), this.written);
    this.#at += length;
    this.written += length;
    return undefined;
  }

  #codedBlock(isFixed: boolean): string | undefined {
    tables ??= { literals: new HuffmanCode(), distances: new HuffmanCode(), lengths: new Uint8Array(320) };
    const { literals, distances, lengths } = tables;
    const literalCount = isFixed ? 288 : this.#take(5) + 257;
    const total = literalCount + (isFixed ? 32 : this.#take(5) + 1);
    if (isFixed) lengths.fill(8).fill(9, 144, 256).fill(7, 256, 280).fill(5, 288);
    else if (literalCount > 286 || total > literalCount + 30) return "too many length or distance symbols";
    else {
      const fault = this.#codeLengths(literals, lengths, total);
      if (fault) return fault;
    }
    if (lengths[END_OF_BLOCK] === 0) return "invalid code -- missing end-of-block";
    if (!literals.assign(lengths.subarray(0, literalCount), true)) return "invalid literal/lengths set";
    if (!distances.assign(lengths.subarray(literalCount, total), true)) return "invalid distances set";
    let outcome: string | boolean = false;
    while (!outcome) outcome = this.#symbols(literals, distances);
    return outcome === true ? undefined : outcome;
  }

  #codeLengths(code: HuffmanCode, lengths: Uint8Array, total: number): string | undefined {
    lengths.fill(0);
    for (let i = 0, count = this.#take(4) + 4; i < count; i++) lengths[LENGTH_ORDER[i]] = this.#take(3);
    if (!code.assign(lengths.subarray(0, LENGTH_ORDER.length), false)) return "invalid code lengths set";
    for (let i = 0; i < total; ) {
      const entry = code.table[this.#peek() & code.mask];
      const symbol = entry >> 4;
      this.#take(entry & 15);
      if (symbol < 16) lengths[i++] = symbol;
      else {
        const end = i + (symbol === 18 ? 11 + this.#take(7) : 3 + this.#take(symbol - 14));
        if (end > total || (symbol === 16 && i === 0)) return "invalid bit length repeat";
        for (const length = symbol === 16 ? lengths[i - 1] : 0; i < end; i++) lengths[i] = length;
      }
    }
    return undefined;
  }

  /**
   * Inflates some of a block, and returns true at its end. Nearly all of the time goes here. Each code is read from a
   * word of its own, which spares a branch to top up bits.
   */
  #symbols(literals: HuffmanCode, distances: HuffmanCode): string | boolean {
    const input = this.#inputView;
    const output = this.#outputView;
    // The checksum follows the last block, so a whole stream has a word at every code.
    const lastWord = this.#input.length - 4;
    const size = this.#output.length;
    const { table, mask } = literals;
    let { written } = this;
    let at = this.#at;
    let bit = this.#bit;
    let symbol = 0;
    for (let left = SYMBOLS_PER_CALL; left > 0; left--) {
      at += bit >> 3;
      bit &= 7;
      if (at > lastWord) return CUT_SHORT;
      let bits = input.getInt32(at, true) >> bit;
      let entry = table[bits & mask] || literals.search(bits);
      symbol = entry >> 4;
      bit += entry & 15;
      if (entry === 0 || symbol > 285) return "invalid literal/length code";
      if (symbol < END_OF_BLOCK) {
        if (written === size) return INFLATES_TOO_FAR;
        output.setUint8(written++, symbol);
        continue;
      }
      if (symbol === END_OF_BLOCK) break;

      let length = symbol === 285 ? 258 : symbol - 254;
      if (symbol > 264 && symbol < 285) {
        const extra = (symbol - 261) >> 2;
        length = 3 + ((4 | ((symbol - 1) & 3)) << extra) + ((bits >> (entry & 15)) & ((1 << extra) - 1));
        bit += extra;
      }

      if (at + (bit >> 3) > lastWord) return CUT_SHORT;
      bits = input.getInt32(at + (bit >> 3), true) >> (bit & 7);
      entry = distances.table[bits & distances.mask] || distances.search(bits);
      symbol = entry >> 4;
      bit += entry & 15;
      if (entry === 0 || symbol > 29) return "invalid distance code";
      let distance = symbol + 1;
      if (symbol > 3) {
        if (at + (bit >> 3) > lastWord) return CUT_SHORT;
        const extra = (symbol >> 1) - 1;
        bits = input.getInt32(at + (bit >> 3), true) >> (bit & 7);
        distance = 1 + ((2 | (symbol & 1)) << extra) + (bits & ((1 << extra) - 1));
        bit += extra;
      }

      const end = written + length;
      if (distance > written) return "invalid distance too far back";
      if (end > size) return INFLATES_TOO_FAR;
      // A match is copied in words, which may run past it. One that is nearer than a word first repeats in bytes.
      const isNear = distance < 4;
      const bytesEnd = end + 3 > size ? end : isNear ? Math.min(end, written + 3 * distance) : written;
      for (; written < bytesEnd; written++) output.setUint8(written, output.getUint8(written - distance));
      if (isNear) distance *= 4;
      for (; written < end; written += 4) output.setInt32(written, output.getInt32(written - distance, true), true);
      written = end;
    }
    this.#at = at + (bit >> 3);
    this.#bit = bit & 7;
    this.written = written;
    return symbol === END_OF_BLOCK;
  }
}

/** Inflates a zlib stream that should hold `size` bytes, never producing more. */
export function inflate(compressed: Uint8Array, size: number): Inflated {
  const output = allocateBytes(size, "free some memory");
  const inflater = new Inflater(compressed, output);
  const fault = inflater.run();
  if (inflater.isPastEnd) return { fault: CUT_SHORT };
  if (fault) return { fault };
  return inflater.written === size ? output : output.slice(0, inflater.written);
}
