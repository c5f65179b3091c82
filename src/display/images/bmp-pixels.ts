import { MAX_PIXELS, type Pixels } from "./png-file";

export const FILE_HEADER_SIZE = 14;
const INFO_HEADER_SIZE = 40;

type BmpHeader = Record<"start" | "headerSize" | "width" | "signedHeight" | "height" | "bits" | "stride", number>;

/** The header of a whole, uncompressed BMP file, as previews are and older models embed. Undefined for anything else. */
export function bmpHeader(bmp: Uint8Array): BmpHeader | undefined {
  if (bmp.length < FILE_HEADER_SIZE + INFO_HEADER_SIZE || bmp[0] !== 0x42 || bmp[1] !== 0x4d) return undefined;
  const view = new DataView(bmp.buffer, bmp.byteOffset, bmp.length);
  const [start, headerSize, width, signedHeight, compression] = [10, 14, 18, 22, 30].map((at) =>
    view.getInt32(at, true),
  );
  const bits = view.getUint16(28, true);
  const height = Math.abs(signedHeight);
  const stride = 4 * Math.ceil((width * bits) / 32);
  const isPlain = headerSize >= INFO_HEADER_SIZE && compression === 0 && [1, 4, 8, 16, 24, 32].includes(bits);
  const fits = width > 0 && height > 0 && width * height <= MAX_PIXELS && start + stride * height <= bmp.length;
  return isPlain && fits && start > 0 ? { start, headerSize, width, signedHeight, height, bits, stride } : undefined;
}

/** Decodes a file that has such a header. */
export function bmpPixels(bmp: Uint8Array): Pixels | undefined {
  const header = bmpHeader(bmp);
  if (!header) return undefined;
  const { start, headerSize, width, signedHeight, height, bits, stride } = header;
  const view = new DataView(bmp.buffer, bmp.byteOffset, bmp.length);
  const pixels = new Uint8Array(4 * width * height).fill(255);
  for (let y = 0, at = 0; y < height; y++) {
    const row = start + stride * (signedHeight > 0 ? height - 1 - y : y);
    for (let bit = 0; bit < width * bits; bit += bits, at += 4) {
      let blue = row + (bit >>> 3);
      if (bits <= 8)
        blue = FILE_HEADER_SIZE + headerSize + 4 * ((bmp[blue] >> (8 - bits - (bit & 7))) & (2 ** bits - 1));
      for (let i = 0; i < 3; i++) {
        pixels[at + 2 - i] = bits === 16 ? (((view.getUint16(blue, true) >> (5 * i)) & 31) * 255) / 31 : bmp[blue + i];
      }
    }
  }
  return { width, height, pixels };
}
