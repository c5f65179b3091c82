// A table decodes all its records when it is first used. Here they are decoded beforehand, with pauses.
import type { Excerpt } from "../../archive/chunk-reader";
import type { ON_ModelComponent } from "../../archive/model-component";
import type { ON_BinaryArchiveReader } from "../../archive/reader";
import { openExcerpt } from "../../archive/stored";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { derivedId } from "../../model/file/derived-id";
import type { ONX_Model } from "../../model/model";
import { attempt } from "../../model/recovery/inspect";
import { EMBEDDED_BITMAP_ID, ON_EmbeddedBitmap } from "../../model/tables/bitmap";
import { ComponentRecord } from "../../model/tables/component-records";
import type { ComponentTable } from "../../model/tables/component-table";
import { markOwned } from "../../owner";
import type { Sliced } from "../scene/slices";
import { compressed } from "./buffers";
import { classRecord, ifPlain } from "./reading";

/** A table with no more records is a short step by itself. */
const MAX_RECORDS_AT_ONCE = 32;

/** Damage is left for whoever uses the table to meet. */
function* decoding(table: ComponentTable<ON_ModelComponent>): Sliced<void> {
  for (const record of table.undecodedRecords) {
    if (record instanceof ComponentRecord && !attempt(() => record.stored.value)) return;
    yield;
  }
  attempt(() => table.size);
  yield;
}

/** Decodes the long ones among the tables that a scene looks things up in. */
export function* decodingLongTables(model: ONX_Model): Sliced<void> {
  const { layers, materials, groups, linetypes, hatchPatterns, dimStyles, textureMappings } = model;
  const blocks = model.instanceDefinitions;
  for (const table of [layers, materials, groups, linetypes, hatchPatterns, dimStyles, textureMappings, blocks])
    if ((table.setup.source?.count ?? 0) > MAX_RECORDS_AT_ONCE) yield* decoding(table);
}

/** The layout of a compressed `ON_EmbeddedBitmap`. Undefined for any other bitmap. */
function* bitmapData(reader: ON_BinaryArchiveReader, classId: ON_UUID): Sliced<ON_EmbeddedBitmap | undefined> {
  const minor = classId === EMBEDDED_BITMAP_ID ? reader.packedVersion(1, 1) : Infinity;
  if (minor > 1) return undefined;
  const bitmap = new ON_EmbeddedBitmap();
  bitmap.filePath = reader.string();
  reader.skip(4);
  if (reader.int32() !== 1) return undefined;
  const size = openExcerpt(reader.excerpt(reader.position, reader.position + reader.remaining)).uint32();
  bitmap.bytes = yield* compressed(reader, size, { mayWait: true });
  if (minor === 1) [bitmap.id, bitmap.name] = [reader.uuid(), reader.string()];
  return reader.remaining === 0 ? bitmap : undefined;
}

function* bitmapIn(record: Excerpt): Sliced<ON_EmbeddedBitmap | undefined> {
  const { bodyStart, bodyEnd } = openExcerpt(record).peekChunk();
  const [bitmap, reader] = yield* classRecord({ ...record, start: bodyStart, end: bodyEnd }, bitmapData);
  return reader?.remaining === 0 ? bitmap : undefined;
}

/** Decodes the bitmap table, whose images the runtime inflates. */
export function* decodingBitmaps({ bitmaps }: ONX_Model): Sliced<void> {
  const { recordTypecode } = bitmaps.setup.kind;
  for (const [index, record] of bitmaps.undecodedRecords.filter((one) => one instanceof ComponentRecord).entries()) {
    const { stored } = record;
    const excerpt = stored.excerpt as Excerpt;
    const bitmap = stored.isHeld ? undefined : yield* ifPlain(bitmapIn(excerpt));
    // The table may have been used during a pause.
    if (!bitmap || stored.isHeld) continue;
    record.hasDerivedId = bitmap.id === NIL_UUID;
    if (record.hasDerivedId) bitmap.id = derivedId(recordTypecode, excerpt.start, excerpt.end - excerpt.start);
    bitmap.index = index;
    stored.hold(markOwned(bitmap));
    yield;
  }
  yield* decoding(bitmaps);
}
