// Deflates into a zlib stream (RFC 1950). pako and fflate are several times the size.
import { BlockWriter, MAX_BLOCK_BYTES } from "./deflate-blocks";
import { adler32 } from "./zlib-format";

/** The limits of a match, from RFC 1951. */
const MAX_DISTANCE = 32768;
const MAX_MATCH = 258;
/** A match of three bytes costs about as much as they do, unless it is this near. */
const NEAR = 4096;
/** A block ends after so many bytes and one more match, so that it can always be stored. */
const BLOCK_BYTES = MAX_BLOCK_BYTES - MAX_MATCH;
/** Deflate with a window of 32 kB, as its two bytes are written. */
const STREAM_HEADER = 0x9c78;

/** Deflates bytes into a zlib stream. Level 0 stores them, and each level up to 9 searches further for matches. */
export function deflate(bytes: Uint8Array, level: number): Uint8Array {
  const size = bytes.length;
  // No block is longer than if it were stored, which adds 5 bytes. The stream itself adds 6.
  const output = new Uint8Array(size + 6 * Math.ceil(size / BLOCK_BYTES) + 11);
  const writer = new BlockWriter(output);
  // Places with the same three bytes are chained, latest first. Both tables hold a place plus 1, and 0 for none.
  const hashBits = Math.min(16, 32 - Math.clz32(size | 1));
  const latest = new Uint32Array(1 << hashBits);
  const earlier = new Uint32Array(Math.min(size, MAX_DISTANCE));
  const maxTries = 1 << level;
  writer.put(STREAM_HEADER, 16);
  let at = 0;
  do {
    const start = at;
    const end = Math.min(size, start + BLOCK_BYTES);
    if (level === 0) at = end;
    // `next` is the first byte that no literal or match covers yet.
    for (let next = at; at < end || at < next; at++) {
      let link = 0;
      if (at + 2 < size) {
        const hash =
          Math.imul(bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16), 0x9e3779b1) >>> (32 - hashBits);
        link = earlier[at & (MAX_DISTANCE - 1)] = latest[hash];
        latest[hash] = at + 1;
      }
      if (at < next) continue;
      const most = Math.min(MAX_MATCH, size - at);
      let best = 2;
      let distance = 0;
      for (let tries = maxTries; tries > 0 && link > 0 && at - link < MAX_DISTANCE - 1 && best < most; tries--) {
        const from = link - 1;
        link = earlier[from & (MAX_DISTANCE - 1)];
        if (bytes[from + best] !== bytes[at + best]) continue;
        let length = 0;
        while (length < most && bytes[from + length] === bytes[at + length]) length++;
        if (length <= best) continue;
        best = length;
        distance = at - from;
      }
      const isMatch = best > (distance > NEAR ? 3 : 2);
      if (isMatch) writer.addMatch(best, distance);
      else writer.addSymbol(bytes[at]);
      next += isMatch ? best : 1;
    }
    writer.endBlock(bytes.subarray(start, at), at === size);
  } while (at < size);
  writer.align();
  new DataView(output.buffer).setInt32(writer.written, adler32(bytes, size));
  return output.slice(0, writer.written + 4);
}
