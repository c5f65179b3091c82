import type { Archive } from "./archive";

/** One optional field of a record that stores only what differs from its defaults. */
export interface TaggedField<T> {
  /** The byte that announces the field. */
  readonly tag: number;
  /** Whether to write it. Omit this for a field that is only ever read. */
  isSet?(value: T, archive: Archive): boolean;
  layout(archive: Archive, value: T): void;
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
