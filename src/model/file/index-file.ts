import type { ChunkHeader } from "../../archive/chunk";
import type { ON_BinaryArchiveReader } from "../../archive/reader";
import { withVersions } from "../../archive/setup";
import { Typecode, typecodeName } from "../../archive/typecodes";
import type { BlockSource } from "../../bytes/byte-source";
import { type ProgressOptions, reportProgress } from "../../progress";
import { type FileIndex, SourceTable, sourceTableOf } from "./file-index";
import { type IndexOptions, indexStart, needAt, readerAt } from "./index-start";
import type { Steps } from "./steps";
import { TABLE_KINDS, tableNameOf } from "./table-kinds";

const LONGEST_HEADER = 12;
/** Headers are asked for in stretches, so that small records do not cost a step each. */
const STRETCH = 1 << 14;

/** Walks a file's chunk headers, down to the records of its tables. Nothing is decoded. */
export function* indexFile(source: BlockSource, options: IndexOptions & ProgressOptions): Steps<FileIndex> {
  const index = yield* indexStart(source, options);
  const reader = readerAt(index, index.startSection[1]);
  for (let readableTo = 0; ; ) {
    if (reader.position + LONGEST_HEADER > readableTo) {
      readableTo = reader.position + STRETCH;
      yield needAt(source, reader.position, STRETCH);
      reportProgress(options, reader.position, source.length);
    }
    if (reader.remaining === 0) reader.fail("The file is cut short: it has no end mark.", "truncated");
    const header = reader.peekChunk();
    if (header.typecode === Typecode.endOfFile) break;
    const name = tableNameOf(header.typecode);
    if (name && !sourceTableOf(index, name)) {
      const table = new SourceTable(index, name, [header.start, header.end]);
      index.sections.push(table);
      const { bodyEnd } = reader.beginChunk(header.typecode);
      while (indexRecords(reader, table, bodyEnd, readableTo)) {
        readableTo = reader.position + STRETCH;
        yield needAt(source, reader.position, STRETCH);
        reportProgress(options, reader.position, source.length);
      }
    } else indexOtherSection(reader, index, header);
  }
  const endMarkStart = reader.position;
  yield needAt(source, endMarkStart, STRETCH);
  index.statedLength = reader.endMark();
  index.endMark = [endMarkStart, reader.position];
  // With an offset the caller has a container, and the bytes after the model are not ours.
  index.trailer = [reader.position, options.offset === undefined ? source.length : reader.position];
  if (index.trailer[1] > reader.position) {
    index.warnings.push({
      code: "bytes-after-end",
      message: `${reader.remaining} foreign bytes follow the end mark.`,
      offset: reader.position,
    });
  }
  for (const name of ["properties", "settings", "objects"] as const) {
    if (!sourceTableOf(index, name))
      reader.fail(
        `The file has no ${typecodeName(TABLE_KINDS[name].typecode)} chunk.`,
        "corrupt",
        index.startSection[1],
      );
  }
  reportProgress(options, source.length, source.length);
  return index;
}

function indexOtherSection(
  reader: ON_BinaryArchiveReader,
  index: FileIndex,
  { typecode, start, end }: ChunkHeader,
): void {
  if (typecode === 0) reader.fail("Zeros stand where a table should begin.");
  reader.skipChunk();
  index.sections.push({ source: index.source, start, end, setup: index.setup, path: undefined, typecode });
  if (typecode !== Typecode.userTable && typecode !== Typecode.layerSetTable) {
    index.warnings.push({
      code: "unknown-table",
      message: `The table ${typecodeName(typecode)} is unknown or repeated, and is kept as it is.`,
      offset: start,
    });
  }
}

/** Goes on through the open table, and closes it. Returns true instead if it needs more bytes first. */
function indexRecords(
  reader: ON_BinaryArchiveReader,
  table: SourceTable,
  bodyEnd: number,
  readableTo: number,
): boolean {
  const { file } = table;
  const { typecode, recordTypecode } = TABLE_KINDS[table.name];
  while (reader.remaining > 0) {
    const start = reader.position;
    if (start + LONGEST_HEADER > readableTo) return true;
    const found = reader.passChunk();
    if (found === Typecode.endOfTable) {
      table.tail = [start, bodyEnd];
      break;
    }
    if (found === 0) reader.fail("Zeros stand where a record should begin.", "corrupt", start);
    if (recordTypecode !== 0 && found !== recordTypecode) {
      const message = `The chunk ${typecodeName(found)} does not belong in ${typecodeName(typecode)}, and is kept as it is.`;
      file.warnings.push({ code: "unknown-record", message, offset: start });
    }
    if (found === Typecode.openNurbsVersion)
      file.setup = withVersions(file.setup, file.setup.archiveVersion, readerAt(file, start).shortChunk(found) >>> 0);
    table.push(found, start, reader.position);
  }
  if (!table.tail) {
    table.tail = [bodyEnd, bodyEnd];
    file.warnings.push({
      code: "no-table-end",
      message: `${typecodeName(typecode)} has no end mark.`,
      offset: bodyEnd,
    });
  }
  reader.skip(reader.remaining);
  reader.endChunk();
  return false;
}
