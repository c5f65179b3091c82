import type { Archive } from "./archive";
import { isDefault, type Kind, type NumberedField, rowLayout, valueLayout } from "./fields";

/** One optional field of a record that stores only what differs from its defaults. Most are made from rows. */
export interface TaggedField<T> {
  /** The byte that announces the field. */
  readonly tag: number;
  /** Whether to write it. Omit this for a field that is only ever read. */
  isSet?(value: T, archive: Archive): boolean;
  layout(archive: Archive, value: T): void;
}

/** Tagged fields that openNURBS reads and ignores, by tag. */
export type ObsoleteFields = Record<number, unknown>;

/** A row that names no field is kept among the obsolete ones. */
type ObsoleteRow<T> = "obsoleteFields" extends keyof T ? readonly [tag: number, kind: Kind] : never;

/** Makes the tagged fields of a class. A row is written when it differs from a new object, and a name takes one byte. */
export function taggedTable<T extends object>(
  type: new () => T,
  rows: readonly NoInfer<NumberedField<T> | ObsoleteRow<T> | TaggedField<T>>[],
): TaggedField<T>[] {
  const defaults = new type();
  return rows.map((row): TaggedField<T> => {
    if ("tag" in row) return row;
    const [tag, kind, ...keys] = row as readonly unknown[] as [number, Kind, ...(keyof T)[]];
    if (keys.length === 0) return obsoleteField(tag, kind);
    return {
      tag,
      isSet(value) {
        for (const key of keys) if (!isDefault(value[key], defaults[key])) return true;
        return false;
      },
      layout: (archive, value) => rowLayout(archive, value, row, 1, "uint8"),
    };
  });
}

function obsoleteField(tag: number, kind: Kind): TaggedField<{ obsoleteFields?: ObsoleteFields }> {
  return {
    tag,
    isSet: (value) => value.obsoleteFields?.[tag] !== undefined,
    layout(archive, value) {
      value.obsoleteFields ??= {};
      value.obsoleteFields[tag] = valueLayout(archive, kind, value.obsoleteFields[tag]);
    },
  };
}

/**
 * Lays out fields in ascending order of their tags, then a zero. They must end their chunk:
 * reading stops before an unknown tag, so that it and all after it are kept as the chunk's unknown fields.
 */
export function taggedFields<T>(archive: Archive, value: T, fields: readonly TaggedField<T>[]): void {
  if (!archive.reading) {
    for (const field of fields) {
      if (!field.isSet?.(value, archive)) continue;
      archive.uint8(field.tag);
      field.layout(archive, value);
    }
    if (!archive.endsInUnknownFields) archive.uint8(0);
    return;
  }
  let next = 0;
  while (archive.remaining > 0) {
    const tag = archive.peekUint8();
    // Bytes after the zero are kept together with it.
    if (tag === 0 && archive.remaining === 1) archive.skip(1);
    while (next < fields.length && fields[next].tag < tag) next++;
    if (tag === 0 || fields[next]?.tag !== tag) return;
    archive.skip(1);
    fields[next++].layout(archive, value);
  }
}
