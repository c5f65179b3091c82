import type { ClassCodec } from "../../../archive/class-record";
import { takeUserData } from "../../../archive/object";
import type { ON_BinaryArchiveReader } from "../../../archive/reader";
import { deepEqual } from "../../../archive/structural";
import { builtInUserData, OPENNURBS_5_ID } from "../../../archive/user-data";
import type { ON_BinaryArchiveWriter } from "../../../archive/writer";
import { ON_DimStyle } from "../dim-style";
import { draftingOf } from "../drafting-context";
import { oldFontKey } from "../font";
import { scaleDimStyle } from "../scale-dim-style";
import { fromOldDimStyle, toOldDimStyle } from "./convert-dim-style";
import { type OldDimStyle, oldDimStyleExtraLayout, oldDimStyleLayout } from "./old-dim-style";
import { loseStyleEdits } from "./old-losses";

const EXTRA_ID = "513fde53-7284-4065-8601-06cea8b28d6f";

function adopt(style: ON_DimStyle, old: OldDimStyle, reader: ON_BinaryArchiveReader): ON_DimStyle {
  const context = draftingOf(reader);
  Object.assign(style, fromOldDimStyle(old, context.unit), { oldForm: old });
  style.font = context.fonts[old.fontPosition] ?? style.font;
  return style;
}

function recordOf(style: ON_DimStyle, writer: ON_BinaryArchiveWriter): OldDimStyle {
  const context = draftingOf(writer);
  // Before Rhino 5 a style has no scale, so its sizes take it on.
  const sized = writer.archiveVersion < 5 && style.dimScale !== 1 ? scaleDimStyle(style, style.dimScale) : style;
  const record = toOldDimStyle(sized, context.unit);
  const { oldForm } = style;
  if (oldForm) {
    // Reading merges some stored values, so those that still mean the same go back as they came.
    const unedited = toOldDimStyle(fromOldDimStyle(oldForm, context.unit), context.unit);
    for (const key of Object.keys(record) as (keyof OldDimStyle)[]) {
      if (key !== "id" && deepEqual(record[key], unedited[key])) record[key] = oldForm[key] as never;
    }
  }
  const placed = context.fonts[record.fontPosition];
  if (!placed || oldFontKey(placed) !== oldFontKey(style.font))
    record.fontPosition = context.placeFont?.(style.font) ?? -1;
  return record;
}

/** `ON_V5x_DimStyle`, the dimension style of Rhino 3 to 5. */
export const oldDimStyleCodec: ClassCodec<ON_DimStyle> = {
  classIds: ["81bd83d5-7120-41c4-9a57-c449336ff12c"],
  types: ["ON_DimStyle"],
  writes: (_, writer) => writer.archiveVersion < 60,
  read(reader) {
    const style = new ON_DimStyle();
    const old = toOldDimStyle(style, "none");
    oldDimStyleLayout(reader, old);
    return adopt(style, old, reader);
  },
  afterRead(style, reader) {
    const old = style.oldForm as OldDimStyle;
    takeUserData(style, EXTRA_ID)?.read((contents) => {
      oldDimStyleExtraLayout(contents, old);
      adopt(style, old, reader);
    });
  },
  write(writer, style) {
    loseStyleEdits(writer, style);
    oldDimStyleLayout(writer, recordOf(style, writer));
  },
  extraUserData: (style, writer) =>
    writer.archiveVersion < 5
      ? []
      : [
          builtInUserData(writer, EXTRA_ID, OPENNURBS_5_ID, (contents) =>
            oldDimStyleExtraLayout(contents, recordOf(style, writer)),
          ),
        ],
};
