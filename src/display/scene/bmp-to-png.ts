import { deflate } from "#primitives";
import { crc32 } from "../../bytes/crc";
import { joinBytes } from "../../bytes/join-bytes";

export const PNG_SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const FILE_HEADER_SIZE = 14;
const INFO_HEADER_SIZE = 40;
const MAX_PIXELS = 2 ** 26;

function pngChunk(name: string, data: Uint8Array): Uint8Array {
  const chunk = new Uint8Array(data.length + 12);
  const view = new DataView(chunk.buffer);
  view.setUint32(0, data.length);
  chunk.set(new TextEncoder().encode(name), 4);
  chunk.set(data, 8);
  view.setUint32(data.length + 8, crc32(chunk.subarray(4, -4)));
  return chunk;
}

/** A PNG file of rows of red, green and blue, each after a filter byte. */
function pngFile(width: number, height: number, rows: Uint8Array): Uint8Array<ArrayBuffer> {
  const header = Uint8Array.of(0, 0, 0, 0, 0, 0, 0, 0, 8, 2, 0, 0, 0);
  const view = new DataView(header.buffer);
  view.setUint32(0, width);
  view.setUint32(4, height);
  const chunks = [pngChunk("IHDR", header), pngChunk("IDAT", deflate(rows, 6)), pngChunk("IEND", new Uint8Array(0))];
  return joinBytes([Uint8Array.from(PNG_SIGNATURE), ...chunks]);
}

/** Converts an uncompressed BMP file, as older models embed. Gives undefined for anything else. */
export function bmpToPng(bmp: Uint8Array): Uint8Array<ArrayBuffer> | undefined {
  if (bmp.length < FILE_HEADER_SIZE + INFO_HEADER_SIZE || bmp[0] !== 0x42 || bmp[1] !== 0x4d) return undefined;
  const view = new DataView(bmp.buffer, bmp.byteOffset, bmp.length);
  const [start, headerSize, width, signedHeight, compression] = [10, 14, 18, 22, 30].map((at) =>
    view.getInt32(at, true),
  );
  const bits = view.getUint16(28, true);
  const height = Math.abs(signedHeight);
  const stride = 4 * Math.ceil((width * bits) / 32);
  const isPlain = headerSize >= INFO_HEADER_SIZE && compression === 0 && [1, 4, 8, 24, 32].includes(bits);
  const fits = width > 0 && height > 0 && width * height <= MAX_PIXELS && start + stride * height <= bmp.length;
  if (!(isPlain && fits && start > 0)) return undefined;
  const rows = new Uint8Array(height * (1 + 3 * width));
  for (let y = 0, at = 1; y < height; y++, at++) {
    const row = start + stride * (signedHeight > 0 ? height - 1 - y : y);
    for (let bit = 0; bit < width * bits; bit += bits) {
      let blue = row + (bit >>> 3);
      if (bits <= 8)
        blue = FILE_HEADER_SIZE + headerSize + 4 * ((bmp[blue] >> (8 - bits - (bit & 7))) & (2 ** bits - 1));
      for (let channel = 2; channel >= 0; channel--) rows[at++] = bmp[blue + channel];
    }
  }
  return pngFile(width, height, rows);
}
