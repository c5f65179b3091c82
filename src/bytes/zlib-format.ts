// What inflating and deflating share of RFC 1950 and 1951.
import { viewOf } from "./byte-source";

/** The longest code of a deflate stream. */
export const MAX_CODE_BITS = 15;
export const END_OF_BLOCK = 256;
/** The order in which a block gives the lengths of the code for its code lengths. */
export const LENGTH_ORDER = [16, 17, 18, 0, 8, 7, 9, 6, 10, 5, 11, 4, 12, 3, 13, 2, 14, 1, 15];
/** So many bytes keep the sums of Adler-32 within a signed 32-bit integer. */
const ADLER_RUN = 2048;

/** The checksum that ends a stream, of the first `length` bytes. */
export function adler32(bytes: Uint8Array, length: number): number {
  const view = viewOf(bytes);
  let low = 1;
  let high = 0;
  for (let i = 0; i < length; low %= 65521, high %= 65521) {
    const end = Math.min(length, i + ADLER_RUN);
    for (; i + 4 <= end; i += 4) {
      // The upper half of a product is a weighted sum of the two bytes in a factor.
      const word = view.getInt32(i, true);
      const even = word & 0xff00ff;
      const odd = (word >> 8) & 0xff00ff;
      high = (high + (low << 2) + ((Math.imul(even, 0x40002) + Math.imul(odd, 0x30001)) >> 16)) | 0;
      low = (low + (Math.imul(even + odd, 0x10001) >> 16)) | 0;
    }
    for (; i < end; i++) {
      low += bytes[i];
      high += low;
    }
  }
  return (high << 16) | low;
}
