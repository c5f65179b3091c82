import type { Archive } from "../../../archive/archive";
import type { ClassCodec } from "../../../archive/class-record";
import { takeUserData } from "../../../archive/object";
import type { ON_BinaryArchiveReader } from "../../../archive/reader";
import { deepClone, deepEqual } from "../../../archive/structural";
import { builtInUserData, OPENNURBS_5_ID } from "../../../archive/user-data";
import type { ON_BinaryArchiveWriter } from "../../../archive/writer";
import type { ON_UUID } from "../../../bytes/uuid";
import { lineBetween } from "../../curves/line-curve";
import { draftingOf, styleIn } from "../drafting-context";
import { oldFontKey } from "../font";
import { fromOldAnnotation } from "./from-old-annotation";
import {
  blankOldAnnotation,
  OLD_USER_DATA,
  type OldAnnotation,
  type OldForm,
  type OldType,
  rhino2Layout,
  rhino5Layout,
} from "./old-annotation";
import { type OldCapable, toOldAnnotation } from "./to-old-annotation";

/** Each modern class with the ids of its forms in Rhino 3 to 5 and in Rhino 2. */
const OLD_CLASSES: readonly (readonly [OldType, ON_UUID, ON_UUID?])[] = [
  ["ON_Text", "46f75541-f46b-48be-aa7e-b353bbe068a7", "5de6b210-486b-11d4-8014-0010830122f0"],
  ["ON_Leader", "14922b7a-5b65-4f11-8345-d415a9637129", "5de6b211-486b-11d4-8014-0010830122f0"],
  ["ON_DimLinear", "bd57f33b-a1b2-46e9-9c6e-af09d30ffdde", "5de6b20d-486b-11d4-8014-0010830122f0"],
  ["ON_DimRadial", "b2b683fc-7964-4e96-b1f9-9b356a76b08b", "5de6b20e-486b-11d4-8014-0010830122f0"],
  ["ON_DimAngular", "841bc40b-a971-4a8e-94e5-bba26d67348e", "5de6b20f-486b-11d4-8014-0010830122f0"],
  ["ON_DimOrdinate", "c8288d69-5bd8-4f50-9baf-525a0086b0c3"],
];

/** What a record takes from the tables and settings of the file around it. */
function basisOf(archive: Archive, annotation: OldCapable, { type, position }: OldAnnotation): unknown[] {
  const context = draftingOf(archive);
  if (type !== "ON_Text") return [archive.archiveVersion, context.styles[position]?.id];
  const style = styleIn(context, annotation.dimStyleId);
  const fonts = [style.font, context.fonts[position] ?? style.font].map(oldFontKey);
  const { textHeight, dimScale, textHorizontalAlignment, textVerticalAlignment, drawMask } = style;
  const settings = [textHeight, dimScale, textHorizontalAlignment, textVerticalAlignment, drawMask];
  return [archive.archiveVersion, context.textScale, fonts, settings];
}

function meaningOf(archive: Archive, annotation: OldCapable, record: OldAnnotation): OldForm["meaning"] {
  return [Object.entries(annotation).filter(([key]) => key !== "oldForm"), basisOf(archive, annotation, record)];
}

/** The record that an annotation was read from, if it would mean the same in the target. */
export function fittingRecord(writer: ON_BinaryArchiveWriter, annotation: OldCapable): OldAnnotation | undefined {
  const { oldForm } = annotation;
  return oldForm && deepEqual(oldForm.meaning, meaningOf(writer, annotation, oldForm.record))
    ? oldForm.record
    : undefined;
}

function recordOf(writer: ON_BinaryArchiveWriter, annotation: OldCapable): OldAnnotation {
  return fittingRecord(writer, annotation) ?? toOldAnnotation(writer, annotation);
}

function finishReading(annotation: OldCapable, reader: ON_BinaryArchiveReader): void {
  const { record } = annotation.oldForm as OldForm;
  for (const [id, , layout] of OLD_USER_DATA)
    takeUserData(annotation, id)?.read((contents) => layout(contents, record));
  if (record.mask || record.extra || record.offsets)
    Object.assign(annotation, fromOldAnnotation(record, draftingOf(reader)));
  annotation.oldForm = { record, meaning: deepClone(meaningOf(reader, annotation, record)) };
}

function oldClass(type: OldType, classId: ON_UUID, isRhino2: boolean): ClassCodec<OldCapable> {
  const layout = isRhino2 ? rhino2Layout : rhino5Layout;
  return {
    classIds: [classId],
    types: [type],
    writes(annotation, writer) {
      const kept = fittingRecord(writer, annotation);
      if (kept) return isRhino2 === (kept.rhino2 !== undefined);
      return writer.archiveVersion < 60 && isRhino2 === (writer.archiveVersion <= 2 && type !== "ON_DimOrdinate");
    },
    read(reader) {
      const record = blankOldAnnotation(type);
      layout(reader, record);
      const annotation = fromOldAnnotation(record, draftingOf(reader)) as OldCapable;
      annotation.oldForm = { record, meaning: [[]] };
      return annotation;
    },
    afterRead: finishReading,
    write: (writer, annotation) => layout(writer, recordOf(writer, annotation)),
    extraUserData(annotation, writer) {
      // The losses were reported with the class data.
      const lossCount = writer.losses.length;
      const record = recordOf(writer, annotation);
      writer.losses.length = lossCount;
      const held = OLD_USER_DATA.filter(([, field]) => record[field]);
      return held.map(([id, , fill]) =>
        builtInUserData(writer, id, OPENNURBS_5_ID, (contents) => fill(contents, record)),
      );
    },
  };
}

/** The arrow of Rhino 2, which later releases read as a line. */
const arrowCodec: ClassCodec = {
  classIds: ["8bd94e1a-59e1-11d4-8018-0010830122f0"],
  types: [],
  read(reader) {
    reader.packedVersion(1, 0);
    return lineBetween(reader.point(), reader.point());
  },
  write: (writer) => writer.fail("Arrows of Rhino 2 are only read."),
};

export function oldAnnotationCodecs(): ClassCodec[] {
  return [
    ...OLD_CLASSES.map(([type, id]) => oldClass(type, id, false)),
    ...OLD_CLASSES.flatMap(([type, , id]) => (id ? [oldClass(type, id, true)] : [])),
    arrowCodec,
  ];
}
