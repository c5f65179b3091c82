import type { Excerpt } from "../../archive/chunk-reader";
import { readOpaqueObject, writeClassRecord } from "../../archive/class-record";
import type { ON_BinaryArchiveReader } from "../../archive/reader";
import { sameVersions } from "../../archive/setup";
import { openExcerpt } from "../../archive/stored";
import { Typecode } from "../../archive/typecodes";
import { ON_BinaryArchiveWriter } from "../../archive/writer";
import { isOpenNurbsError, type LossKind } from "../../errors";
import { geometryClasses } from "../../geometry/geometry-classes";
import { ForeignRecord } from "./foreign-record";

const HISTORY_CLASS_ID = "ecd0fd2f-2088-49dc-9641-9cf7a28ffa6b";
const [REFERENCES, GEOMETRY, POLY_EDGES, SUBD_EDGE_CHAINS] = [9, 10, 13, 14];

/**
 * Copies an `ON_HistoryRecord`. Its fields are the same in every version, so only the headers of its chunks and the
 * geometry in it are written anew. The reader's CRCs prove that no chunk hides among the bytes that are copied.
 */
function copyHistory(reader: ON_BinaryArchiveReader, writer: ON_BinaryArchiveWriter): void {
  const int = (): number => writer.int32(reader.int32());
  const bytes = (length: number): void => writer.append(reader.bytes(length));
  const list = (item: () => void): void => {
    for (let left = writer.int32(reader.count()); left > 0; left--) item();
  };
  /** A chunk with `lead` plain bytes, then what `nested` copies, then plain bytes to its end. */
  const chunk = (lead = 0, nested?: () => void): void =>
    reader.chunk(Typecode.anonymous, () =>
      writer.chunk(Typecode.anonymous, () => {
        if (int() !== 1) reader.fail("Construction history has an unknown version.");
        bytes(4 + lead);
        nested?.();
        bytes(reader.remaining);
      }),
    );
  const chunkOfList = (item: () => void): void => chunk(0, () => list(item));
  const instanceStep = (): void =>
    chunk(164, () => {
      if (reader.remaining === 0) return;
      bytes(8);
      chunk();
    });
  const reference = (): void => chunk(96, () => list(instanceStep));
  const value = (): void => {
    const type = int();
    bytes(4);
    if (type === REFERENCES) list(reference);
    if (type === GEOMETRY) chunkOfList(() => geometryClasses.write(writer, geometryClasses.readOptional(reader)));
    if (type === POLY_EDGES) chunkOfList(() => chunkOfList(() => chunk(0, reference)));
    if (type === SUBD_EDGE_CHAINS) chunkOfList(chunk);
  };
  chunk(36, () => {
    // The objects that it made, and those that they were made from.
    chunk();
    chunk();
    chunkOfList(() => chunk(0, value));
  });
}

/** What Rhino recorded of one command, in order to repeat it when its input changes. */
export class HistoryRecord extends ForeignRecord {
  readonly sourceRecord: Excerpt;

  constructor(excerpt: Excerpt) {
    super(excerpt, "construction history");
    this.sourceRecord = excerpt;
  }

  protected override get lossKind(): LossKind {
    return "structure";
  }

  override copyableExcerpt(target: ON_BinaryArchiveWriter): Excerpt | undefined {
    return sameVersions(this.excerpt.setup, target) ? this.excerpt : undefined;
  }

  override write(target: ON_BinaryArchiveWriter): void {
    // A record that fails halfway must leave nothing in the file.
    const writer = new ON_BinaryArchiveWriter(target);
    writer.describeSubject = () => this.name;
    try {
      const reader = openExcerpt(this.excerpt, { ...this.excerpt.setup, checkCrc: true });
      const record = reader.chunk(Typecode.historyRecord, () => readOpaqueObject(reader));
      if (record.classId !== HISTORY_CLASS_ID) reader.fail("Construction history is of an unknown class.");
      writer.chunk(Typecode.historyRecord, () =>
        writeClassRecord(writer, record.classId, record, () =>
          writer.chunk(Typecode.classData, () => record.read((contents) => copyHistory(contents, writer))),
        ),
      );
      target.appendChunks(writer.toBytes());
    } catch (error) {
      if (!isOpenNurbsError(error) || isOpenNurbsError(error, "io", "not-loaded")) throw error;
      super.write(target);
    }
  }
}
