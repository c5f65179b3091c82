// The ordinary decoders take a record whole, and in one go. Those here take only what is drawn, and can pause.
import type { Excerpt } from "../../archive/chunk-reader";
import { deferAttachments } from "../../archive/class-record";
import type { ON_Object } from "../../archive/object";
import type { ON_BinaryArchiveReader } from "../../archive/reader";
import { openExcerpt } from "../../archive/stored";
import { Typecode } from "../../archive/typecodes";
import type { ON_UUID } from "../../bytes/uuid";
import { isOpenNurbsError } from "../../errors";
import type { Sliced } from "../scene/slices";

/** How a scene reads meshes, breps and point clouds. */
export interface Reading {
  /** Whether it may wait for the runtime's own inflater. */
  readonly mayWait: boolean;
}

/** What is to be drawn of one object. */
export interface Wanted extends Reading {
  readonly hasUvs: boolean;
  readonly hasWires: boolean;
  readonly hasStoredMeshes: boolean;
}

/** Reads a class record whose data `read` can take, with its user data. Empty if `read` leaves it to the ordinary decoder. */
export function* classRecord<T extends ON_Object>(
  excerpt: Excerpt,
  read: (reader: ON_BinaryArchiveReader, classId: ON_UUID) => Sliced<T | undefined>,
): Sliced<[value: T, reader: ON_BinaryArchiveReader] | []> {
  const reader = openExcerpt(excerpt);
  reader.enterChunk(Typecode.class);
  const classId = reader.classIdChunk();
  reader.enterChunk(Typecode.classData);
  const value = yield* read(reader, classId);
  if (!value) return [];
  reader.endChunk();
  deferAttachments(reader, value);
  reader.endChunk();
  return [value, reader];
}

/** Undefined if the record is damaged or unusual, which the ordinary decoder then deals with in its own words. */
export function* ifPlain<T>(work: Sliced<T>): Sliced<T | undefined> {
  try {
    return yield* work;
  } catch (error) {
    if (isOpenNurbsError(error) && !isOpenNurbsError(error, "io", "not-loaded")) return undefined;
    throw error;
  }
}
