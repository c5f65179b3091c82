import { viewOf } from "./byte-source";

/** Below this, making a view costs more than reading words saves. */
const MIN_WORDS_LENGTH = 64;

let crc32Table: Int32Array | undefined;

/** The tables of a 32-bit CRC for up to eight bytes a step. */
export function crcTables(polynomial: number): Int32Array {
  const table = new Int32Array(8 * 256);
  for (let byte = 0; byte < 256; byte++) {
    let value = byte;
    for (let bit = 0; bit < 8; bit++) value = value & 1 ? polynomial ^ (value >>> 1) : value >>> 1;
    table[byte] = value;
  }
  for (let i = 256; i < table.length; i++) table[i] = (table[i - 256] >>> 8) ^ table[table[i - 256] & 255];
  return table;
}

/** zlib's CRC32 of `bytes[start, end)` in JavaScript, eight bytes a step. */
export function tableCrc32(remainder: number, bytes: Uint8Array, start: number, end: number): number {
  crc32Table ??= crcTables(0xedb88320);
  const table = crc32Table;
  let crc = ~remainder;
  let i = start;
  // The odd bytes come first: V8 would drop out of the long loop's code each time that it met a loop after it.
  const wordsStart = end - start < MIN_WORDS_LENGTH ? end : start + ((end - start) & 7);
  for (; i < wordsStart; i++) crc = table[(crc ^ bytes[i]) & 255] ^ (crc >>> 8);
  for (let view: DataView | undefined; i < end; i += 8) {
    view ??= viewOf(bytes);
    const low = crc ^ view.getInt32(i, true);
    const high = view.getInt32(i + 4, true);
    crc =
      table[768 + (high & 255)] ^
      table[512 + ((high >>> 8) & 255)] ^
      table[256 + ((high >>> 16) & 255)] ^
      table[high >>> 24] ^
      table[1792 + (low & 255)] ^
      table[1536 + ((low >>> 8) & 255)] ^
      table[1280 + ((low >>> 16) & 255)] ^
      table[1024 + (low >>> 24)];
  }
  return ~crc >>> 0;
}
