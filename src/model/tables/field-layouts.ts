import type { Archive } from "../../archive/archive";
import { type NumberedField, rowLayout } from "../../archive/fields";
import { idListLayout } from "../../archive/id-list";
import { wordsOf } from "../../archive/losses";
import type { TaggedField } from "../../archive/tagged-fields";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import type { ON_UUID } from "../../bytes/uuid";
import type { LossKind } from "../../errors";

/** A tagged field that Rhino 9 introduced, which is a loss in a file of an earlier release. */
export function rhino9Field<T>(kind: LossKind, row: NumberedField<T>): TaggedField<T> {
  const key = row[2] as keyof T;
  return {
    tag: row[0],
    isSet(value, archive) {
      if (!value[key] || archive.reading) return false;
      if (isWrittenByRhino9(archive)) return true;
      archive.lose(kind, `its ${wordsOf(key)}, which needs Rhino 9`);
      return false;
    },
    layout: (archive, value) => rowLayout(archive, value, row, 1, "uint8"),
  };
}

/** Rhino 9 writes its fields when it saves for earlier releases too. */
function isWrittenByRhino9({ archiveVersion, openNurbsVersion: stamp }: ON_BinaryArchiveWriter): boolean {
  // A stamp is packed, with the release below its top bit, or is a date with the release as its last digit.
  const release = stamp >= 2 ** 31 ? (stamp >>> 25) & 63 : stamp >= 202300000 ? stamp % 10 : 0;
  return archiveVersion >= 90 || release >= 9;
}

type ClippingData = [proof: boolean, planeIds: ON_UUID[]];

/** The clipping planes that early builds of Rhino 8 listed on objects and layers. */
export function obsoleteClippingLayout(archive: Archive, [proof, planeIds]: ClippingData = [false, []]): ClippingData {
  return [archive.bool(proof), idListLayout(archive, planeIds)];
}

/** The line style of Rhino 2, of which only the first number, an object's arrowheads, was ever used. */
export function obsoleteLineStyleLayout(archive: Archive, style = 0): number {
  const stored = archive.int16(style);
  archive.int16(0);
  archive.double(0);
  archive.double(1);
  return stored;
}
