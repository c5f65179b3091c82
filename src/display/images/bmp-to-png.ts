import { bmpPixels } from "./bmp-pixels";
import { pngFile } from "./png-file";

/** Converts an uncompressed BMP file. Gives undefined for anything else. */
export function bmpToPng(bmp: Uint8Array): Uint8Array<ArrayBuffer> | undefined {
  const image = bmpPixels(bmp);
  return image && pngFile(image);
}
