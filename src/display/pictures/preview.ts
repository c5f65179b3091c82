import { checkOptions } from "../../checks/options";
import { OpenNurbsError } from "../../errors";
import { checkModel } from "../../model/arguments";
import type { ONX_Model } from "../../model/model";
import { ON_WindowsBitmap, writeBmp } from "../../model/tables/windows-bitmap";
import { bmpToPng } from "../images/bmp-to-png";
import { type PngWriteOptions, pngRules, renderPixels } from "./png";

const PREVIEW_SIDE = 512;

/** The preview that is stored in a model, as a PNG file. Undefined if it has none. */
export function storedPreviewPng(model: ONX_Model): Uint8Array<ArrayBuffer> | undefined {
  checkModel(model);
  const image = model.properties.previewImage;
  if (!image || image.bits.length === 0) return undefined;
  const png = bmpToPng(writeBmp(image));
  if (png) return png;
  throw new OpenNurbsError("unsupported-format", "The stored preview is compressed or incomplete.");
}

/** Replaces a model's preview with a picture as {@link writePng} draws it, by default 512 pixels on its longer side. */
export function storePreview(model: ONX_Model, options: PngWriteOptions = {}): void {
  checkModel(model);
  checkOptions(options, pngRules());
  const background = options.background && { ...options.background, a: 255 };
  const { width, height, pixels } = renderPixels(model, { ...options, background }, PREVIEW_SIDE);
  const stride = 4 * Math.ceil((3 * width) / 4);
  const bits = new Uint8Array(stride * height);
  for (let y = 0, from = 0; y < height; y++) {
    for (let x = 0, to = (height - 1 - y) * stride; x < width; x++, from += 4) {
      for (let channel = 2; channel >= 0; channel--) bits[to++] = pixels[from + channel];
    }
  }
  model.properties.previewImage = new ON_WindowsBitmap({ width, height, bitsPerPixel: 24, bits });
}
