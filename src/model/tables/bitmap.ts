import { type ClassCodec, ClassSet, defineClass } from "../../archive/class-record";
import { fieldRun } from "../../archive/fields";
import { ON_ModelComponent } from "../../archive/model-component";
import type { Fields } from "../../archive/object";
import { crc32 } from "../../bytes/crc";
import { assignFields } from "../../checks/fields";
import { ON_WindowsBitmap, windowsBitmapLayout } from "./windows-bitmap";

/** A copy of an image file, such as a PNG, that is kept in the model. */
export class ON_EmbeddedBitmap extends ON_ModelComponent {
  override readonly type = "ON_EmbeddedBitmap";
  /** The path by which textures refer to the file. */
  filePath = "";
  /** The contents of the file. */
  bytes: Uint8Array = new Uint8Array(0);

  /** Makes an embedded image from the given fields and the defaults of the rest. */
  constructor(fields?: Fields<ON_EmbeddedBitmap>) {
    super();
    assignFields(this, fields, ON_EmbeddedBitmap);
  }
}

/** An entry of the bitmap table. */
export type ON_Bitmap = ON_EmbeddedBitmap | ON_WindowsBitmap;

export const EMBEDDED_BITMAP_ID = "772e6fc1-b17b-4fc4-8f54-5fda511d76d2";
const STORED = 0;
const COMPRESSED = 1;

export const bitmapClasses: ClassSet<ON_Bitmap> = /* @__PURE__ */ new ClassSet(
  "a bitmap",
  (): ClassCodec<ON_Bitmap>[] => [
    defineClass(ON_EmbeddedBitmap, [EMBEDDED_BITMAP_ID], (archive, bitmap) => {
      const minor = archive.packedVersion(1, 1);
      fieldRun(archive, bitmap, "string", "filePath");
      archive.uint32(crc32(bitmap.bytes));
      const method = archive.int32(COMPRESSED);
      if (method === COMPRESSED) bitmap.bytes = archive.compressedBuffer(bitmap.bytes);
      else if (method === STORED) bitmap.bytes = archive.numberArray(Uint8Array, 1, bitmap.bytes);
      else archive.fail(`An embedded bitmap has the unknown storage method ${method}.`);
      if (minor < 1) return;
      fieldRun(archive, bitmap, "uuid", "id");
      fieldRun(archive, bitmap, "string", "name");
    }),
    // openNURBS's ON_WindowsBitmapEx, which adds only the path.
    defineClass(
      ON_WindowsBitmap,
      ["203afc17-bcc9-44fb-a07b-7f5c31bd5ed9"],
      (archive, bitmap) => {
        archive.packedVersion(1, 0);
        fieldRun(archive, bitmap, "string", "filePath");
        windowsBitmapLayout(archive, bitmap);
      },
      { writes: (bitmap) => bitmap.filePath !== "" },
    ),
    defineClass(ON_WindowsBitmap, ["390465eb-3721-11d4-800b-0010830122f0"], windowsBitmapLayout),
  ],
);
