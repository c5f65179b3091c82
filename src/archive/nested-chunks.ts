import { crc32Range } from "#primitives";
import { viewOf } from "../bytes/byte-source";
import { isShortTypecode, knownTypecodeName, Typecode, typecodeHasCrc } from "./typecodes";

/** Start and end offsets of chunks, in order. */
export type ChunkRanges = readonly (readonly [start: number, end: number])[];

/** The CRC32 of the bytes that lie outside the nested chunks. */
export function crcAroundChunks(remainder: number, bytes: Uint8Array, nested: ChunkRanges): number {
  let crc = remainder;
  let at = 0;
  for (const [start, end] of nested) {
    crc = crc32Range(crc, bytes, at, start);
    at = end;
  }
  return crc32Range(crc, bytes, at, bytes.length);
}

/** Finds what look like chunks in bytes of unknown layout. Only a matching CRC proves the guess. */
export function guessNestedChunks(bytes: Uint8Array, lengthSize: number): ChunkRanges {
  const view = viewOf(bytes);
  const headerSize = 4 + lengthSize;
  const found: [number, number][] = [];
  for (let at = 0; at + headerSize <= bytes.length; at++) {
    const typecode = view.getUint32(at, true);
    if (typecode <= Typecode.endOfFile || knownTypecodeName(typecode) === undefined) continue;
    const value = view.getUint32(at + 4, true);
    const high = lengthSize === 8 ? view.getUint32(at + 8, true) : 0;
    const short = isShortTypecode(typecode);
    // The end-of-table typecode is also the very common integer -1.
    if (typecode === Typecode.endOfTable && (value !== 0 || found.at(-1)?.[1] !== at)) continue;
    const end = at + headerSize + (short ? 0 : value);
    if (!short && (high !== 0 || end > bytes.length || (typecodeHasCrc(typecode) && value < 4))) continue;
    found.push([at, end]);
    at = end - 1;
  }
  return found;
}

/**
 * Works out which of a chunk's last bytes are nested chunks, given the CRC before them and the stored one.
 * Returns undefined if no reading of the bytes gives the stored CRC.
 */
export function proveNestedChunks(
  bytes: Uint8Array,
  lengthSize: number,
  crcBefore: number,
  storedCrc: number,
): ChunkRanges | undefined {
  if (crcAroundChunks(crcBefore, bytes, []) === storedCrc) return [];
  const guess = guessNestedChunks(bytes, lengthSize);
  return crcAroundChunks(crcBefore, bytes, guess) === storedCrc ? guess : undefined;
}
