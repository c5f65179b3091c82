import { convertIndexedToRgb, decode } from "fast-png";
import decodeJpeg from "jpeg-js/lib/decoder.js";
import { boundedPng } from "./bounded-png";
import { MAX_PIXELS, type Pixels } from "./png-file";

function pngPixels(bytes: Uint8Array, most: number): Pixels | undefined {
  const bounded = boundedPng(bytes, most);
  if (!bounded) return undefined;
  const image = decode(bounded);
  const { width, height, palette } = image;
  const isIndexed = palette !== undefined && image.channels === 1;
  const data = isIndexed ? convertIndexedToRgb(image) : image.data;
  const [channels, depth] = isIndexed ? [palette[0].length, 8] : [image.channels, image.depth];
  const stride = Math.ceil((width * depth) / 8);
  const valueAt = (pixel: number, channel: number): number => {
    if (depth >= 8) return data[channels * pixel + channel] >> (depth - 8);
    const bit = (pixel % width) * depth;
    const packed = data[Math.floor(pixel / width) * stride + (bit >> 3)];
    return (((packed >> (8 - depth - (bit & 7))) & (2 ** depth - 1)) * 255) / (2 ** depth - 1);
  };
  const pixels = new Uint8Array(4 * width * height);
  for (let i = 0; i < width * height; i++) {
    for (let channel = 0; channel < 3; channel++) pixels[4 * i + channel] = valueAt(i, channels > 2 ? channel : 0);
    pixels[4 * i + 3] = channels % 2 === 0 ? valueAt(i, channels - 1) : 255;
  }
  return { width, height, pixels };
}

/** The pixels of a PNG or JPEG file, or undefined if it is damaged or has more than `most`. */
export function decodeImage(bytes: Uint8Array, most: number = MAX_PIXELS): Pixels | undefined {
  try {
    if (bytes[0] !== 0xff) return pngPixels(bytes, most);
    const { width, height, data } = decodeJpeg(bytes, { useTArray: true, maxResolutionInMP: most / 1e6 });
    return { width, height, pixels: data };
  } catch {
    // The decoders have no error class of their own.
    return undefined;
  }
}

/** An image at half the size, each pixel the mean of four. */
export function halved({ width, height, pixels }: Pixels): Pixels {
  const [across, down] = [Math.ceil(width / 2), Math.ceil(height / 2)];
  const half = new Uint8Array(4 * across * down);
  for (let y = 0, at = 0; y < down; y++) {
    const [upper, lower] = [8 * y * width, 4 * Math.min(2 * y + 1, height - 1) * width];
    for (let x = 0; x < across; x++) {
      const right = 4 * Math.min(2 * x + 1, width - 1);
      for (let i = 0; i < 4; i++) {
        const sum =
          pixels[upper + 8 * x + i] + pixels[upper + right + i] + pixels[lower + 8 * x + i] + pixels[lower + right + i];
        half[at++] = (sum + 2) >> 2;
      }
    }
  }
  return { width: across, height: down, pixels: half };
}
