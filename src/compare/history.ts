import type { Excerpt } from "../archive/chunk-reader";
import { readOpaqueObject } from "../archive/class-record";
import type { ON_BinaryArchiveReader } from "../archive/reader";
import { excerptBytes, openExcerpt } from "../archive/stored";
import { Typecode } from "../archive/typecodes";
import { readable } from "../render-content/held-document";
import type { Side } from "./side";

/** The record's own id, and the version and id of its command. */
const HEAD_LENGTH = 36;
const VERSION_LENGTH = 8;

function readOutline(reader: ON_BinaryArchiveReader): object {
  reader.enterChunk(Typecode.anonymous);
  reader.skip(VERSION_LENGTH);
  const command = reader.bytes(HEAD_LENGTH);
  const [outputs, inputs] = [0, 1].map(() =>
    reader.chunk(Typecode.anonymous, () => {
      reader.skip(VERSION_LENGTH);
      return Array.from({ length: reader.count(16) }, () => reader.uuid()).sort();
    }),
  );
  reader.passChunk();
  reader.skip(reader.remaining);
  reader.endChunk();
  return { command, outputs, inputs };
}

/**
 * A record of construction history. Another writer lays out the command's values anew, so between two writers only
 * the command and the objects that it made and used are compared.
 */
export function historyForm(record: Excerpt, { unset }: Side): unknown {
  const reader = openExcerpt(record);
  const outline = (): object => reader.chunk(Typecode.historyRecord, () => readOpaqueObject(reader)).read(readOutline);
  return (unset && readable(outline)) ?? excerptBytes(record);
}
