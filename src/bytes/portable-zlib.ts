// A module of its own, because a bundler keeps part of pako for any module in use that imports it.
import {
  Z_FINISH,
  Z_STREAM_END,
  ZStream,
  zlibDeflate,
  zlibDeflateInit,
  zlibInflate,
  zlibInflateInit,
  zlibInflateReset,
} from "pako";
import type { ByteSource } from "./byte-source";
import { joinBytes } from "./join-bytes";
import { deflateWithPako, type Emit, inflateWithPako } from "./pako-streams";
import { INFLATES_TOO_FAR, type Inflated } from "./primitives";

const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);
/** Reused, because setting up its tables costs more than inflating a small render mesh. */
let inflater: ZStream | undefined;

/** Inflates a zlib stream that should hold `size` bytes, never producing more. */
export function inflate(compressed: Uint8Array, size: number): Inflated {
  if (inflater) zlibInflateReset(inflater);
  else {
    inflater = new ZStream();
    zlibInflateInit(inflater);
  }
  const stream = inflater;
  stream.next_in = 0;
  stream.next_out = 0;
  stream.input = compressed;
  stream.avail_in = compressed.length;
  stream.output = new Uint8Array(size);
  stream.avail_out = size;
  const status = zlibInflate(stream, Z_FINISH);
  const { output } = stream;
  stream.input = stream.output = NO_BYTES;
  if (status === Z_STREAM_END) return stream.avail_out === 0 ? output : output.slice(0, stream.next_out);
  return { fault: stream.msg || (stream.avail_in > 0 ? INFLATES_TOO_FAR : "unexpected end of file") };
}

/** Deflates bytes into a zlib stream. */
export function deflate(bytes: Uint8Array, level: number): Uint8Array {
  // Not pako's own deflate(), whose class and options add 0.6 kB to a bundle.
  const pieces: Uint8Array[] = [];
  const source = { length: bytes.length, slice: (start: number, end: number) => bytes.subarray(start, end) };
  deflateSource(source, level, (piece) => pieces.push(piece.slice()));
  return joinBytes(pieces);
}

/** Deflates a source of any size into a zlib stream. */
export function deflateSource(source: ByteSource, level: number, emit: Emit): void {
  deflateWithPako({ ZStream, zlibDeflate, zlibDeflateInit }, source, level, emit);
}

/** Inflates a zlib stream of any size. Returns the reason if it fails. */
export function inflateSource(source: ByteSource, emit: Emit): string | undefined {
  return inflateWithPako({ ZStream, zlibInflate, zlibInflateInit }, source, emit);
}
