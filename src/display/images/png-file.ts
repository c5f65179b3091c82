import { deflate } from "#primitives";
import { crc32 } from "../../bytes/crc";
import { joinBytes } from "../../bytes/join-bytes";

/** An image as red, green, blue and opacity, in rows from the top. */
export interface Pixels {
  readonly width: number;
  readonly height: number;
  readonly pixels: Uint8Array;
}

export const PNG_SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
/** The most that is decoded or drawn: 8,192 by 8,192. */
export const MAX_PIXELS = 2 ** 26;

export function pngChunk(name: string, data: Uint8Array): Uint8Array {
  const chunk = new Uint8Array(data.length + 12);
  const view = new DataView(chunk.buffer);
  view.setUint32(0, data.length);
  chunk.set(new TextEncoder().encode(name), 4);
  chunk.set(data, 8);
  view.setUint32(data.length + 8, crc32(chunk.subarray(4, -4)));
  return chunk;
}

/** A PNG file, with an alpha channel only if some pixel needs it. */
export function pngFile({ width, height, pixels }: Pixels): Uint8Array<ArrayBuffer> {
  let channels = 3;
  for (let i = 3; i < pixels.length && channels === 3; i += 4) if (pixels[i] < 255) channels = 4;
  // Each row starts with the byte that says it is not filtered.
  const rows = new Uint8Array(height * (1 + channels * width));
  for (let y = 0, from = 0, to = 1; y < height; y++, to++) {
    for (let x = 0; x < width; x++, from += 4) {
      rows[to++] = pixels[from];
      rows[to++] = pixels[from + 1];
      rows[to++] = pixels[from + 2];
      if (channels === 4) rows[to++] = pixels[from + 3];
    }
  }
  const header = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 8, channels === 4 ? 6 : 2, 0, 0, 0);
  const view = new DataView(header.buffer);
  view.setUint32(0, width);
  view.setUint32(4, height);
  const chunks = [pngChunk("IHDR", header), pngChunk("IDAT", deflate(rows, 6)), pngChunk("IEND", new Uint8Array(0))];
  return joinBytes([Uint8Array.from(PNG_SIGNATURE), ...chunks]);
}
