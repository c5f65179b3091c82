import { Typecode } from "../../archive/typecodes";
import { isLoadable } from "../../bytes/loadable-source";
import { type ProgressOptions, reportProgress } from "../../progress";
import { DOCUMENT_STRINGS_ID } from "../plug-in-data/document-strings";
import { readUserTable } from "../plug-in-data/user-table";
import { attempt } from "../recovery/inspect";
import { type FileIndex, SourceTable, sourceTableOf } from "./file-index";
import type { SourceRecord } from "./records";
import type { Steps } from "./steps";

/** Plug-in tables up to this size are fetched on opening. */
const LARGEST_EAGER_TABLE = 1 << 20;
/** Covers a plug-in table's header, and likewise its end mark. */
const TABLE_FRAME = 256;
const LOAD_STEP = 1 << 24;

/** Keeps all of a file but its objects, its history and the contents of big plug-in tables. */
export function* loadTables({ source, sections }: FileIndex): Steps<void> {
  for (const section of sections) {
    if (section instanceof SourceTable) {
      const [start, end] = section.range;
      if (section.name !== "objects" && section.name !== "history") yield { source, start, end, keep: true };
      continue;
    }
    const whole = { ...section, keep: true };
    if (section.typecode === Typecode.userTable && section.end - section.start > LARGEST_EAGER_TABLE) {
      yield { ...whole, end: section.start + TABLE_FRAME };
      yield { ...whole, start: section.end - TABLE_FRAME };
      const table = attempt(() => readUserTable(section));
      const isPlain = table && table.frame.before.length + table.frame.after.length === 0;
      if (isPlain && table.pluginId !== DOCUMENT_STRINGS_ID) continue;
    }
    yield whole;
  }
}

function* objectRecords(file: FileIndex | undefined): Iterable<SourceRecord> {
  const table = isLoadable(file?.source) ? sourceTableOf(file, "objects") : undefined;
  for (let position = 0; table && position < table.count; position++) yield table.recordAt(position);
}

function* recordStarts(file: FileIndex): Iterable<number> {
  for (const { start } of objectRecords(file)) yield start;
  for (const section of file.sections) if (!(section instanceof SourceTable)) yield section.start;
}

/** Keeps the whole file, in blocks that end where a record begins. */
export function* loadEverything(file: FileIndex, options: ProgressOptions): Steps<void> {
  const { source, prefix, endMark, trailer } = file;
  const total = Math.max(endMark[1], trailer[1]);
  let start = prefix[0];
  for (const end of recordStarts(file)) {
    if (end - start < LOAD_STEP) continue;
    reportProgress(options, start, total);
    yield { source, start, end, keep: true };
    start = end;
  }
  yield { source, start, end: total, keep: true };
  reportProgress(options, total, total);
}

/** Throws `not-loaded` unless every object can be read at once. */
export function requireObjects(file: FileIndex | undefined): void {
  for (const { source, start, end } of objectRecords(file)) if (isLoadable(source)) source.demand(start, end);
}
