import { openExcerpt } from "../../archive/stored";
import { allocateBytes } from "../../bytes/join-bytes";
import { fileNameOf } from "../../files/paths";
import type { ONX_Model } from "../../model/model";
import type { EmbeddedFile } from "../../model/plug-in-data/embedded-files";
import { rendererFiles } from "../../model/plug-in-data/renderer-table";
import { bmpHeader, FILE_HEADER_SIZE } from "../images/bmp-pixels";
import { bmpToPng } from "../images/bmp-to-png";
import { PNG_SIGNATURE } from "../images/png-file";
import { compressed } from "../records/buffers";
import type { Reading } from "../records/reading";
import { inStretches, type Sliced } from "./slices";

/** An image in a format that glTF and browsers read. Only a browser is given a BMP file. */
export interface Image {
  readonly name: string;
  readonly mimeType: "image/png" | "image/jpeg" | "image/bmp";
  readonly bytes: Uint8Array<ArrayBuffer>;
  readonly hasAlpha: boolean;
}

function* contentsOf(model: ONX_Model, file: EmbeddedFile, reading?: Reading): Sliced<Uint8Array<ArrayBuffer>> {
  if (reading?.mayWait) {
    const stored = file.store === "renderer" && rendererFiles(model.userTables).find(({ path }) => path === file.path);
    if (stored) return yield* compressed(openExcerpt(stored.buffer), stored.byteLength, reading);
    const bitmap = model.bitmaps.byId(file.id);
    if (bitmap?.type === "ON_EmbeddedBitmap" && bitmap.filePath === file.path) {
      const copy = allocateBytes(bitmap.bytes.length, "free some memory");
      yield* inStretches(copy.length, (from, to) => copy.set(bitmap.bytes.subarray(from, to), from));
      return copy;
    }
  }
  return file.toBytes() as Uint8Array<ArrayBuffer>;
}

/** The sizes of the Windows headers, which all browsers know. */
const BMP_HEADER_SIZES = [40, 108, 124];

/** Readies a plain BMP file for a browser's decoder, which is stricter than ours. False for any other file. */
function* readyBmp(bytes: Uint8Array): Sliced<boolean> {
  const header = bmpHeader(bytes);
  if (!header || !BMP_HEADER_SIZES.includes(header.headerSize)) return false;
  const { start, headerSize, bits, stride, height } = header;
  // A palette may be shorter than the header says.
  const colors = bits > 8 ? 0 : Math.min(2 ** bits, (start - FILE_HEADER_SIZE - headerSize) >> 2);
  new DataView(bytes.buffer, bytes.byteOffset).setUint32(46, colors, true);
  // The fourth byte might be taken for the opacity.
  if (bits === 32) {
    yield* inStretches(stride * height, (from, to) => {
      for (let i = start + from + 3; i < start + to; i += 4) bytes[i] = 255;
    });
  }
  return true;
}

/**
 * Undefined if the file is no PNG, JPEG or plain BMP file.
 * @param reading Present if the image goes to a browser's decoder, which spares us making a PNG of a BMP.
 */
export function* imageOf(model: ONX_Model, file: EmbeddedFile, reading?: Reading): Sliced<Image | undefined> {
  const name = fileNameOf(file.path);
  const stored = yield* contentsOf(model, file, reading);
  if (reading && (yield* readyBmp(stored))) return { name, mimeType: "image/bmp", bytes: stored, hasAlpha: false };
  const bytes = bmpToPng(stored) ?? stored;
  if (PNG_SIGNATURE.every((byte, i) => bytes[i] === byte)) {
    // Colour types from 3 up have an alpha channel, or a palette that may.
    return { name, mimeType: "image/png", bytes, hasAlpha: bytes[25] >= 3 };
  }
  return bytes[0] === 0xff && bytes[1] === 0xd8 ? { name, mimeType: "image/jpeg", bytes, hasAlpha: false } : undefined;
}
