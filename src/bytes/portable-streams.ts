// A module of its own, because a bundler keeps part of pako for any module in use that imports it.
import { ZStream, zlibDeflate, zlibDeflateInit, zlibInflate, zlibInflateInit } from "pako";
import type { ByteSource } from "./byte-source";
import { deflateWithPako, type Emit, inflateWithPako } from "./pako-streams";

/** Deflates a source of any size into a zlib stream. */
export function deflateSource(source: ByteSource, level: number, emit: Emit): void {
  deflateWithPako({ ZStream, zlibDeflate, zlibDeflateInit }, source, level, emit);
}

/** Inflates a zlib stream of any size. Returns the reason if it fails. */
export function inflateSource(source: ByteSource, emit: Emit): string | undefined {
  return inflateWithPako({ ZStream, zlibInflate, zlibInflateInit }, source, emit);
}
