import type { Archive } from "../../archive/archive";
import { fieldRun } from "../../archive/fields";
import { ON_ModelComponent } from "../../archive/model-component";
import type { Fields } from "../../archive/object";
import { ON_BinaryArchiveWriter } from "../../archive/writer";
import { assignFields } from "../../checks/fields";
import { checkType } from "../../geometry/arguments";
import { isA } from "../../realms";

/** An image as Windows keeps it in memory: a device-independent bitmap. */
export class ON_WindowsBitmap extends ON_ModelComponent {
  override readonly type = "ON_WindowsBitmap";
  /** The path of the file that it came from, if that is known. */
  filePath = "";
  /** The width in pixels. */
  width = 0;
  /** The height in pixels. Rows run from the bottom up, or from the top down if this is negative. */
  height = 0;
  /** 1, 4, 8, 16, 24 or 32. */
  bitsPerPixel = 0;
  /** Blue, green, red and an unused byte for each colour of an indexed image. */
  palette: Uint8Array = new Uint8Array(0);
  /** The rows, each padded to a multiple of four bytes. Colours are in the order blue, green, red. */
  bits: Uint8Array = new Uint8Array(0);
  /** Windows's number for how the rows are compressed: 0 if they are not. */
  compression = 0;
  /** The horizontal resolution, or 0. */
  xPixelsPerMeter = 0;
  /** The vertical resolution, or 0. */
  yPixelsPerMeter = 0;
  /** @internal */
  planes = 1;
  /** @internal */
  importantColorCount = 0;

  /** Makes a bitmap from the given fields and the defaults of the rest. */
  constructor(fields?: Fields<ON_WindowsBitmap>) {
    super();
    assignFields(this, fields, ON_WindowsBitmap);
  }
}

const HEADER_SIZE = 40;

function defaultPaletteLength({ bitsPerPixel }: ON_WindowsBitmap): number {
  return [1, 4, 8].includes(bitsPerPixel) ? 4 << bitsPerPixel : 0;
}

/** Lays out the header, and returns the byte lengths of the palette and the rows. */
function headerLayout(archive: Archive, bitmap: ON_WindowsBitmap): [palette: number, bits: number] {
  archive.int32(HEADER_SIZE);
  fieldRun(archive, bitmap, "int32", "width", "height");
  fieldRun(archive, bitmap, "uint16", "planes", "bitsPerPixel");
  fieldRun(archive, bitmap, "uint32", "compression");
  const bitsLength = archive.uint32(bitmap.bits.length);
  fieldRun(archive, bitmap, "int32", "xPixelsPerMeter", "yPixelsPerMeter");
  const usual = defaultPaletteLength(bitmap);
  const paletteLength = 4 * archive.uint32(bitmap.palette.length === usual ? 0 : bitmap.palette.length / 4) || usual;
  fieldRun(archive, bitmap, "uint32", "importantColorCount");
  if (!archive.reading && paletteLength !== bitmap.palette.length) archive.fail("An indexed bitmap needs a palette.");
  return [paletteLength, bitsLength];
}

/** Lays out a bitmap's header, palette and rows, as bitmap records and the preview image store them. */
export function windowsBitmapLayout(archive: Archive, bitmap: ON_WindowsBitmap, compressed = true): ON_WindowsBitmap {
  const [paletteLength, bitsLength] = headerLayout(archive, bitmap);
  if (!compressed) {
    bitmap.palette = archive.bytes(paletteLength, bitmap.palette);
    bitmap.bits = archive.bytes(bitsLength, bitmap.bits);
  } else if (archive.reading) {
    // One buffer holds both parts, or each has its own.
    const first = archive.compressedBuffer();
    const isSplit = first.length === paletteLength && bitsLength > 0;
    bitmap.palette = first.slice(0, paletteLength);
    bitmap.bits = isSplit ? archive.compressedBuffer() : paletteLength > 0 ? first.slice(paletteLength) : first;
    // Windows lets the header leave out the length of rows that are not compressed.
    if (first.length < paletteLength || (bitsLength > 0 && bitmap.bits.length !== bitsLength)) {
      archive.fail("A bitmap's data does not have the length that its header states.");
    }
  } else if (paletteLength === 0 && isA(bitmap.bits, Uint8Array)) archive.compressedBuffer(bitmap.bits);
  else {
    const both = new Uint8Array(paletteLength + bitsLength);
    both.set(bitmap.palette);
    both.set(bitmap.bits, paletteLength);
    archive.compressedBuffer(both);
  }
  return bitmap;
}

const FILE_HEADER_SIZE = 14;

export function bmpFileLength({ palette, bits }: ON_WindowsBitmap): number {
  return FILE_HEADER_SIZE + HEADER_SIZE + palette.length + bits.length;
}

/** The bitmap as the contents of a `.bmp` file. */
export function writeBmp(bitmap: ON_WindowsBitmap): Uint8Array {
  checkType(bitmap, "bitmap", "ON_WindowsBitmap");
  const writer = new ON_BinaryArchiveWriter();
  writer.append(new TextEncoder().encode("BM"));
  const length = writer.uint32(bmpFileLength(bitmap));
  writer.uint32(0);
  writer.uint32(length - bitmap.bits.length);
  windowsBitmapLayout(writer, bitmap, false);
  return writer.toBytes();
}
