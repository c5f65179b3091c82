// What `#primitives` resolves to in Node. bytes/portable-primitives.ts has the same exports.
import { createHash } from "node:crypto";
import zlib from "node:zlib";
import { INFLATES_TOO_FAR, type Inflated, type Sha1Hasher } from "../bytes/primitives";
import { tableCrc32 } from "../bytes/table-crc32";

/** Below this length a native call costs more than it saves. */
const NATIVE_CRC_THRESHOLD = 256;
const NATIVE_CRC_STEP = 2 ** 30;

/** zlib's CRC32 of `bytes[start, end)`. */
export function crc32Range(remainder: number, bytes: Uint8Array, start: number, end: number): number {
  // zlib.crc32 arrived in Node 20.15.
  if (end - start < NATIVE_CRC_THRESHOLD || !zlib.crc32) return tableCrc32(remainder, bytes, start, end);
  let crc = remainder >>> 0;
  for (let at = start; at < end; at += NATIVE_CRC_STEP) {
    crc = zlib.crc32(bytes.subarray(at, Math.min(end, at + NATIVE_CRC_STEP)), crc);
  }
  return crc;
}

/** Inflates a zlib stream that should hold `size` bytes, never producing more. */
export function inflate(compressed: Uint8Array, size: number): Inflated {
  try {
    const output = zlib.inflateSync(compressed, { chunkSize: Math.max(size, 64), maxOutputLength: Math.max(size, 1) });
    // Small results sit in Node's shared pool, and callers view the whole buffer as a typed array.
    const ownsBuffer = output.byteLength === output.buffer.byteLength;
    return ownsBuffer ? new Uint8Array(output.buffer as ArrayBuffer) : new Uint8Array(output);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    return { fault: code === "ERR_BUFFER_TOO_LARGE" ? INFLATES_TOO_FAR : message };
  }
}

/** Deflates bytes into a zlib stream. */
export function deflate(bytes: Uint8Array, level: number): Uint8Array {
  return zlib.deflateSync(bytes, { level, chunkSize: Math.max(1024, Math.min(bytes.length, 1 << 20)) });
}

/** Starts a SHA-1 computation. */
export function createSha1(): Sha1Hasher {
  return createHash("sha1");
}
