import type { Excerpt } from "../../archive/chunk-reader";
import { rewrite } from "../../archive/rewriting";
import { sameVersions } from "../../archive/setup";
import { writeEndMark } from "../../archive/start-section";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { type Loss, OpenNurbsError } from "../../errors";
import { type ProgressOptions, reportProgress } from "../../progress";
import { isA } from "../../realms";
import type { ONX_Model } from "../model";
import type { FileIndex } from "./file-index";
import type { WritableRecord } from "./records";
import { excerptOf, fileSections, type Section } from "./sections";
import type { Need, Steps } from "./steps";
import { TABLE_KINDS, type TableName } from "./table-kinds";

/** Output: bytes that were encoded, or a range of a source to copy. */
export type Piece = Uint8Array | { readonly copy: Need };

/** A file whose every length is known and whose every record has been found writable. */
export interface FilePlan {
  readonly length: number;
  /** The output in order, and between it the source bytes that have to be readable for making it. */
  pieces(): Generator<Piece | Need, void, void>;
}

/** Encoded records are handed on in batches of about this size. Larger ones make the writer take new memory. */
const BATCH_BYTES = 1 << 16;
const RECORDS_PER_REPORT = 256;
/** Annotations add styles as they are encoded, and styles add fonts. */
const ENCODED_FIRST: readonly (TableName | undefined)[] = ["objects", "history", "dimStyles", "textStyles"];

export function pieceLength(piece: Piece): number {
  return isA(piece, Uint8Array) ? piece.length : piece.copy.end - piece.copy.start;
}

export function isPiece(step: Piece | Need): step is Piece {
  return !("source" in step);
}

/** Copies or encodes each record, joining neighbouring source ranges into one. */
function* encodeRecords(
  records: Iterable<WritableRecord>,
  writer: ON_BinaryArchiveWriter,
  tick: () => void,
  losses: Required<Loss>[],
): Generator<Piece | Need, void, void> {
  let run: { source: Excerpt["source"]; start: number; end: number } | undefined;
  let current: WritableRecord;
  const describeSubject = (): string => current.describe();
  for (const record of records) {
    tick();
    if (record.sourceRecord) yield record.sourceRecord;
    const excerpt = record.copyableExcerpt(writer);
    if (run && excerpt?.source === run.source && excerpt.start === run.end) {
      run.end = excerpt.end;
      continue;
    }
    if (run) yield { copy: run };
    run = excerpt && { source: excerpt.source, start: excerpt.start, end: excerpt.end };
    if (!excerpt) {
      current = record;
      writer.describeSubject = describeSubject;
      encodeRecord(record, writer);
      // Moved out, so that the next record's losses count even if it has the same name.
      if (writer.losses.length > 0) for (const loss of writer.losses.splice(0)) losses.push(loss);
    }
    if (writer.position > (excerpt ? 0 : BATCH_BYTES)) yield* writer.flushPieces();
  }
  if (run) yield { copy: run };
  if (writer.position > 0) yield* writer.flushPieces();
}

function encodeRecord(record: WritableRecord, writer: ON_BinaryArchiveWriter): void {
  try {
    rewrite(() => record.write(writer));
  } catch (cause) {
    // Plain assignment can leave anything in a field, and the layouts do not look before they use it.
    if (!(cause instanceof TypeError)) throw cause;
    const message = `Cannot write ${record.describe()}: a field holds the wrong kind of value (${cause.message}).`;
    throw new OpenNurbsError("invalid-data", message, { cause });
  }
}

function* recordsWithEnd({ records, end, optional }: Section): Iterable<WritableRecord> {
  let isEmpty = true;
  for (const record of records()) {
    isEmpty = false;
    yield record;
  }
  if (end && !(optional && isEmpty)) yield end;
}

/**
 * Encodes what has changed and measures the file. Encoded bytes past `budget` are dropped and made again on output,
 * because a table's length comes before its records and a stream cannot be patched. Losses are added to `losses`.
 */
export function* planFile(
  model: ONX_Model,
  writer: ON_BinaryArchiveWriter,
  options: ProgressOptions,
  budget: number,
  losses: Required<Loss>[],
): Steps<FilePlan> {
  writer.lends = true;
  const sections = fileSections(model, writer);
  const measured = new Map<Section, { length: number; pieces: Piece[] | undefined }>();
  const recordCount = model.objects.size + 1;
  let seen = 0;
  const tick = (): void => {
    if (seen++ % RECORDS_PER_REPORT === 0) reportProgress(options, Math.min(seen / recordCount, 1), 2);
  };
  const rank = ({ table }: Section): number =>
    ENCODED_FIRST.includes(table) ? ENCODED_FIRST.indexOf(table) : ENCODED_FIRST.length;
  for (const section of sections.toSorted((a, b) => rank(a) - rank(b))) {
    let pieces: Piece[] | undefined = [];
    let length = 0;
    let encoded = 0;
    for (const step of encodeRecords(recordsWithEnd(section), writer, tick, losses)) {
      if (!isPiece(step)) yield step;
      else {
        length += pieceLength(step);
        if (isA(step, Uint8Array)) encoded += step.length;
        if (encoded > budget) pieces = undefined;
        pieces?.push(step);
      }
    }
    measured.set(section, { length, pieces });
  }
  writer.describeSubject = undefined;

  const parts: (Piece | Section)[] = [];
  let length = 0;
  const append = (piece: Piece): void => {
    parts.push(piece);
    length += pieceLength(piece);
  };
  for (const section of sections) {
    const body = measured.get(section) as { length: number; pieces: Piece[] | undefined };
    if (section.table && !(section.optional && body.length === 0)) {
      writer.chunkHeader(TABLE_KINDS[section.table].typecode, body.length);
      append(writer.flush());
    }
    for (const part of body.pieces ?? [section]) parts.push(part);
    length += body.length;
  }
  append(endMarkPiece(model, writer, length));
  if (model.file) {
    const [prefix, trailer] = [model.file.prefix, model.file.trailer].map((range) => ({
      copy: excerptOf(model.file as FileIndex, range),
    }));
    parts.unshift(prefix);
    length += pieceLength(prefix);
    append(trailer);
  }
  return { length, pieces: () => outputOf(parts, writer) };
}

function* outputOf(parts: (Piece | Section)[], writer: ON_BinaryArchiveWriter): Generator<Piece | Need, void, void> {
  for (const part of parts) {
    if ("records" in part) yield* encodeRecords(recordsWithEnd(part), writer, () => {}, []);
    else yield part;
  }
}

function endMarkPiece({ file }: ONX_Model, writer: ON_BinaryArchiveWriter, lengthBefore: number): Piece {
  // Some writers state a wrong length; a file that has not moved keeps what it had.
  if (
    file &&
    !file.damage &&
    sameVersions(file.setup, writer) &&
    lengthBefore === file.endMark[0] - file.startSection[0]
  ) {
    return { copy: excerptOf(file, file.endMark) };
  }
  writeEndMark(writer, lengthBefore);
  return writer.flush();
}
