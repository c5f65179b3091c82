import type { Excerpt } from "../../archive/chunk-reader";
import { rhinoVersionOf, sameVersions } from "../../archive/setup";
import { writeStartSection } from "../../archive/start-section";
import { Typecode, typecodeName } from "../../archive/typecodes";
import { RENDERER_ID } from "../../archive/user-data";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import type { LossKind } from "../../errors";
import { planDrafting } from "../drafting/drafting-tables";
import type { ONX_Model } from "../model";
import { LIGHT_FRAMING, OBJECT_FRAMING } from "../objects/object-record";
import { layerMoves, redirectedObjects, reorderedLayers } from "../rules/layer-order";
import { NEW_LAYER_NAMES, uniqueLayerNames } from "../tables/layer-names";
import { KEEPS_RENDER_CONTENT } from "../tables/render-content-id";
import { type ByteRange, type FileIndex, SourceTable, sourceTableOf } from "./file-index";
import { ForeignRecord } from "./foreign-record";
import { HistoryRecord } from "./history-record";
import type { SourceRecord, WritableRecord } from "./records";
import { archiveHasTable, TABLE_KINDS, type TableName, tableNames } from "./table-kinds";

/** A stretch of the file to be written: a table, or records at the top level. */
export interface Section {
  /** The table whose chunk wraps the records. */
  readonly table?: TableName;
  /** Leave out the table, and its `end`, if it has no records. */
  readonly optional?: boolean;
  records(): Iterable<WritableRecord>;
  /** What closes the table. */
  readonly end?: WritableRecord;
}

export function excerptOf({ source, setup }: FileIndex, [start, end]: ByteRange): Excerpt {
  return { source, start, end, setup, path: undefined };
}

/** A record that is copied if `source` is given, and otherwise made by `write`. */
export function simpleRecord(
  source: Excerpt | undefined,
  write: (writer: ON_BinaryArchiveWriter) => void,
): WritableRecord {
  return { copyableExcerpt: () => source, write, describe: () => "the file" };
}

/** Everything before the end mark, in file order. A file that keeps its version keeps its order of tables. */
export function fileSections(model: ONX_Model, writer: ON_BinaryArchiveWriter): Section[] {
  const kept = model.file && sameVersions(model.file.setup, writer) ? model.file : undefined;
  const drafting = planDrafting(model, writer);
  const moves = layerMoves(model);
  if (!kept && writer.archiveVersion === 4) writer.context.set(NEW_LAYER_NAMES, uniqueLayerNames([...model.layers]));
  writer.context.set(KEEPS_RENDER_CONTENT, () => writer.archiveVersion >= 50 && !!model.userTables.get(RENDERER_ID));
  const recordsOf = (name: TableName): Iterable<WritableRecord> => {
    if (name === "dimStyles" || name === "textStyles") return drafting[name]();
    if (name === "history") return historyRecords(model.file);
    if (name === "settings") return model.settings.records(writer, moves?.get(model.settings.currentLayerIndex));
    if (moves && name === "layers") return reorderedLayers(model, moves);
    if (moves && (name === "objects" || name === "lights")) {
      const framing = name === "objects" ? OBJECT_FRAMING : LIGHT_FRAMING;
      return redirectedObjects(model, model[name].records(writer, true), framing, moves);
    }
    return name === "properties" || name === "objects" || name === "lights"
      ? model[name].records(writer)
      : model[name].records();
  };
  const tableSection = (table: TableName): Section => {
    const source = sourceTableOf(kept, table);
    if (!source && !archiveHasTable(TABLE_KINDS[table], writer))
      return { records: () => lost(table, recordsOf(table)) };
    const tail = source?.tail && excerptOf(source.file, source.tail);
    const end = simpleRecord(tail, () => writer.shortChunk(Typecode.endOfTable, 0));
    return { table, optional: kept && !source, records: () => recordsOf(table), end };
  };

  const order: (TableName | SourceRecord | "userTables")[] = [];
  for (const section of model.file?.sections ?? []) {
    if (section instanceof SourceTable) {
      if (kept) order.push(section.name);
    } else if (section.typecode !== Typecode.userTable) order.push(section);
    else if (kept && !order.includes("userTables")) order.push("userTables");
  }
  const usualOrder = [...tableNames(), "userTables" as const];
  usualOrder.forEach((name, i) => {
    if (order.includes(name)) return;
    order.splice(i === 0 ? 0 : order.indexOf(usualOrder[i - 1]) + 1, 0, name);
  });
  // openNURBS stops at a table that it does not expect, so after a conversion those come last.
  const sections = order.map((entry): Section => {
    if (entry === "userTables") return { records: () => model.userTables.records(writer) };
    return typeof entry === "string" ? tableSection(entry) : { records: () => otherTable(entry, kept !== undefined) };
  });
  return [{ records: () => [startRecord(model, kept)] }, ...sections];
}

function startRecord({ comment }: ONX_Model, kept: FileIndex | undefined): WritableRecord {
  const unchanged = kept?.comment === comment ? excerptOf(kept, kept.startSection) : undefined;
  return simpleRecord(unchanged, (writer) => writeStartSection(writer, comment));
}

function historyRecords(file: FileIndex | undefined): WritableRecord[] {
  return (sourceTableOf(file, "history")?.records() ?? []).map((record) => new HistoryRecord(record));
}

function otherTable(record: SourceRecord, keepsVersion: boolean): WritableRecord[] {
  // Nothing has read layer sets since Rhino 4's previews, and openNURBS skips them.
  if (record.typecode === Typecode.layerSetTable && !keepsVersion) return [];
  return [new ForeignRecord(record, `the table ${typecodeName(record.typecode)}`)];
}

const LOSS_OF_TABLE: Partial<Record<TableName, LossKind>> = {
  textureMappings: "appearance",
  linetypes: "drafting",
  hatchPatterns: "drafting",
  dimStyles: "drafting",
  textStyles: "drafting",
};

/** Stands in for the records of a table that the target has no place for. */
function* lost(table: TableName, records: Iterable<WritableRecord>): Iterable<WritableRecord> {
  for (const record of records) {
    const write = (writer: ON_BinaryArchiveWriter): void =>
      writer.lose(
        LOSS_OF_TABLE[table] ?? "structure",
        `all of it: this Rhino ${rhinoVersionOf(writer.archiveVersion)} file has no table for it`,
      );
    yield { ...simpleRecord(undefined, write), describe: () => record.describe() };
  }
}
