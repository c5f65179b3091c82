import { type Pixels, pngFile } from "./png-file";

/** One channel of an image, times a factor, as a grey PNG. Rhino reads a value from all three channels at once. */
export function channelAsPng({ width, height, pixels }: Pixels, channel: number, factor: number): Uint8Array {
  const grey = new Uint8Array(pixels.length).fill(255);
  for (let i = 0; i < grey.length; i += 4) {
    grey[i] = grey[i + 1] = grey[i + 2] = Math.round(factor * pixels[i + channel]);
  }
  return pngFile({ width, height, pixels: grey });
}
