import type { Archive } from "../../archive/archive";
import { idListLayout } from "../../archive/id-list";
import { deepEqual } from "../../archive/structural";
import type { TaggedField } from "../../archive/tagged-fields";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import type { ON_UUID } from "../../bytes/uuid";
import { type ON_Color, sameColor } from "../../math/color";
import { Enumeration } from "../../math/enumeration";

type Primitive = "bool" | "uint8" | "int32" | "double" | "string" | "uuid" | "color" | "xform";

/** How a field is stored: as a primitive, as a named value in one byte, or by a layout of its own. */
type FieldKind = Primitive | Enumeration<string> | ((archive: Archive, value: never) => unknown);

/** Tagged fields that openNURBS reads and ignores, by tag. */
export type ObsoleteFields = Record<number, unknown>;

/** A tag, its kind, and the fields that follow it. A tag without fields is kept among the obsolete ones. */
type TaggedRow<T> = readonly [tag: number, kind: FieldKind, ...keys: (keyof T)[]];

function valueLayout<V>(archive: Archive, kind: FieldKind, value: V): V {
  if (typeof kind === "string") return archive[kind](value as never) as V;
  if (kind instanceof Enumeration) return archive.enumeration(kind, value as string, "uint8") as V;
  return kind(archive, value as never) as V;
}

function isDefault(value: unknown, standard: unknown): boolean {
  if (value === standard) return true;
  const isColor = value && (standard as ON_Color | undefined)?.r !== undefined;
  return isColor ? sameColor(value as ON_Color, standard as ON_Color) : deepEqual(value, standard);
}

/** Reports each of these fields that differs from its default, for a layout that has no place for them. */
export function loseFields<T>(archive: Archive, value: T, defaults: T, keys: readonly (keyof T)[], of = "its"): void {
  if (archive.reading) return;
  for (const key of keys) if (!isDefault(value[key], defaults[key])) archive.lose(`${of} ${String(key)}`);
}

/** Makes the tagged fields of a class, each of which is written when it differs from that of a new object. */
export function taggedTable<T extends object>(
  type: new () => T,
  rows: readonly NoInfer<TaggedRow<T> | TaggedField<T>>[],
): TaggedField<T>[] {
  const defaults = new type();
  return rows.map((row): TaggedField<T> => {
    if ("tag" in row) return row;
    const [tag, kind, ...keys] = row;
    if (keys.length === 0) return obsoleteField(tag, kind);
    return {
      tag,
      isSet(value) {
        for (const key of keys) if (!isDefault(value[key], defaults[key])) return true;
        return false;
      },
      layout(archive, value) {
        for (const key of keys) value[key] = valueLayout(archive, kind, value[key]);
      },
    };
  });
}

function obsoleteField(tag: number, kind: FieldKind): TaggedField<{ obsoleteFields?: ObsoleteFields }> {
  return {
    tag,
    isSet: (value) => value.obsoleteFields?.[tag] !== undefined,
    layout(archive, value) {
      value.obsoleteFields ??= {};
      value.obsoleteFields[tag] = valueLayout(archive, kind, value.obsoleteFields[tag]);
    },
  };
}

/** A tagged field that Rhino 9 introduced, which is a loss in a file of an earlier release. */
export function rhino9Field<T>(tag: number, kind: FieldKind, key: keyof T): TaggedField<T> {
  return {
    tag,
    isSet(value, archive) {
      if (!value[key] || archive.reading) return false;
      if (isWrittenByRhino9(archive)) return true;
      archive.lose(`its ${String(key)}, which needs Rhino 9`);
      return false;
    },
    layout(archive, value) {
      value[key] = valueLayout(archive, kind, value[key]);
    },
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
