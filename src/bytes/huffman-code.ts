import { MAX_CODE_BITS } from "./zlib-format";

/** Longer codes are rare, and a larger table costs a small stream more to fill than it saves. */
const MAX_TABLE_BITS = 10;

/** A canonical Huffman code, for decoding. An entry is a symbol times 16 plus the length of its code, or 0 for none. */
export class HuffmanCode {
  /** The entries of the short codes, by the next bits of the stream and `mask`. */
  readonly table = new Uint16Array(1 << MAX_TABLE_BITS);
  mask = 0;
  /** How many codes have each length. */
  readonly #counts = new Uint16Array(MAX_CODE_BITS + 1);
  readonly #ends = new Uint16Array(MAX_CODE_BITS + 1);
  /** The entries in the order of their codes. */
  readonly #sorted = new Uint16Array(288);

  /** Takes the length of each symbol's code. As in zlib, they must use up all codes, unless `mayBeLone` allows one. */
  assign(lengths: Uint8Array, mayBeLone: boolean): boolean {
    const { table } = this;
    const counts = this.#counts.fill(0);
    const ends = this.#ends;
    const sorted = this.#sorted;
    for (let symbol = 0; symbol < lengths.length; symbol++) counts[lengths[symbol]]++;
    let unused = 1;
    let longest = 0;
    for (let length = 1, total = 0; length <= MAX_CODE_BITS; length++) {
      unused = 2 * unused - counts[length];
      if (counts[length] > 0) longest = length;
      ends[length] = total;
      total += counts[length];
    }
    if (unused < 0 || (unused > 0 && !(mayBeLone && longest <= 1))) return false;
    for (let symbol = 0; symbol < lengths.length; symbol++) {
      const length = lengths[symbol];
      if (length > 0) sorted[ends[length]++] = (symbol << 4) | length;
    }
    // The table doubles for each length. The stream holds codes with their bits reversed, so `code` counts backwards.
    const tableBits = Math.min(longest, MAX_TABLE_BITS);
    table[0] = 0;
    for (let length = 1, code = 0, i = 0; length <= tableBits; length++) {
      const half = 1 << (length - 1);
      table.copyWithin(half, 0, half);
      while (i < ends[length]) {
        table[code] = sorted[i++];
        const carry = 1 << (31 - Math.clz32(code ^ (2 * half - 1)));
        code = (code & (carry - 1)) | carry;
      }
    }
    this.mask = (1 << tableBits) - 1;
    return true;
  }

  /** The entry of a code that is too long for the table, found a bit at a time. */
  search(bits: number): number {
    for (let length = 1, rank = 0, first = 0; length <= MAX_CODE_BITS; length++) {
      rank = 2 * rank + ((bits >> (length - 1)) & 1);
      const count = this.#counts[length];
      if (rank < count) return this.#sorted[first + rank];
      rank -= count;
      first += count;
    }
    return 0;
  }
}
