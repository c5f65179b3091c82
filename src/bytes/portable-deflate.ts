// A module of its own, because fflate builds tables as it loads, which a bundler keeps for any module that imports it.
import { type ZlibOptions, zlibSync } from "fflate/browser";

/** Deflates bytes into a zlib stream. */
export function deflate(bytes: Uint8Array, level: number): Uint8Array {
  return zlibSync(bytes, { level: level as ZlibOptions["level"] });
}
