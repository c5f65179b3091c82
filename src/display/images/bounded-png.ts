import { deflate, inflate } from "#primitives";
import { joinBytes } from "../../bytes/join-bytes";
import { pngChunk } from "./png-file";

/** The end of the signature and the IHDR chunk, which must come first. */
const HEADER_END = 33;
/** The samples in a pixel, by colour type. */
const CHANNELS = [1, 0, 3, 1, 2, 0, 4];
/** The first column and row of each pass of an interlaced image, and its steps across and down. */
const ADAM7 = [
  [0, 0, 8, 8],
  [4, 0, 8, 8],
  [0, 4, 4, 8],
  [2, 0, 4, 4],
  [0, 2, 2, 4],
  [1, 0, 2, 2],
  [0, 1, 1, 2],
];

/** The bytes in an image's rows, each of which starts with that of its filter. */
function rowsLength(width: number, height: number, bitsPerPixel: number, isInterlaced: boolean): number {
  let length = 0;
  for (const [x, y, across, down] of isInterlaced ? ADAM7 : [[0, 0, 1, 1]]) {
    const columns = Math.ceil((width - x) / across);
    if (columns > 0) length += Math.ceil((height - y) / down) * (1 + Math.ceil((columns * bitsPerPixel) / 8));
  }
  return length;
}

/**
 * A PNG file with only its pixels, stored without compression, since fast-png inflates data and colour profiles with no
 * limit. Undefined if it has more than `most` pixels, or its data is damaged or longer than its header says.
 */
export function boundedPng(bytes: Uint8Array, most: number): Uint8Array | undefined {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const nameAt = (at: number): string => String.fromCharCode(...bytes.subarray(at + 4, at + 8));
  if (bytes.length < HEADER_END || view.getUint32(8) !== 13 || nameAt(8) !== "IHDR") return undefined;
  const [width, height, depth] = [view.getUint32(16), view.getUint32(20), bytes[24]];
  const length = rowsLength(width, height, depth * CHANNELS[bytes[25]], bytes[28] !== 0);
  if (width * height > most || depth > 16 || !(length > 0)) return undefined;
  const [kept, data]: Uint8Array[][] = [[bytes.subarray(0, HEADER_END)], []];
  for (let at = HEADER_END; at + 12 <= bytes.length && nameAt(at) !== "IEND"; at += 12 + view.getUint32(at)) {
    const [name, end] = [nameAt(at), at + 8 + view.getUint32(at)];
    if (name === "IDAT") data.push(bytes.subarray(at + 8, end));
    else if (name === "PLTE" || name === "tRNS") kept.push(pngChunk(name, bytes.subarray(at + 8, end)));
  }
  const rows = inflate(joinBytes(data), length);
  if ("fault" in rows || rows.length > length) return undefined;
  return joinBytes([...kept, pngChunk("IDAT", deflate(rows, 0)), pngChunk("IEND", new Uint8Array(0))]);
}
