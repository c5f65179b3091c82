// While one record is decoded and encoded again, none of the caller's code runs. So what was decoded in that time has
// not been edited, and the writer may rely on what the reader saw.
import { crc32 } from "../bytes/crc";

interface Rewriting {
  /** Decoded values whose layouts would otherwise decode them a second time to look for edits. */
  readonly fresh: Set<object>;
  /** Buffers that were inflated, by their signed CRC, with the stream that each came from. */
  readonly buffers: Map<number, readonly [inflated: Uint8Array, deflated: Uint8Array]>;
  /** The signed CRCs that buffers were checked against. A layout that edits a buffer must write a copy of it. */
  readonly crcs: Map<ArrayBufferLike, number>;
}

/** What was read for the record being encoded, if one is. */
export let rewriting: Rewriting | undefined;

/** Runs the encoding of one record. */
export function rewrite(encode: () => void): void {
  rewriting = { fresh: new Set(), buffers: new Map(), crcs: new Map() };
  try {
    encode();
  } finally {
    rewriting = undefined;
  }
}

/** The signed CRC of bytes, which is known already if they are a whole buffer that was read for this record. */
export function crcOf(bytes: Uint8Array): number {
  const known = bytes.length === bytes.buffer.byteLength ? rewriting?.crcs.get(bytes.buffer) : undefined;
  return known ?? crc32(bytes) | 0;
}
