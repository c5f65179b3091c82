import { ON_BinaryArchiveReader, ON_BinaryArchiveWriter, ON_Point, read3dm, Typecode, write3dm } from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { geometryClasses } from "../../src/geometry/geometry-classes";
import { fixture, pattern } from "../support/corpus";
import { errorOf } from "../support/errors";
import { withRhino } from "../support/rhino3dm";
import { testId } from "../support/tables";

/** A history record with one value of each kind that holds chunks, and a plain one. `extra` adds one of a new kind. */
function writeHistory(writer, extra) {
  const chunk = (minor, body) => writer.versionedChunk({ major: 1, minor }, body);
  const one = (item) => [writer.int32(1), item()];
  const zeros = (length) => writer.append(new Uint8Array(length));
  const reference = () =>
    chunk(3, () => {
      writer.uuid(testId(5));
      zeros(80);
      one(() => chunk(1, () => [writer.uuid(testId(6)), zeros(156), chunk(0, () => zeros(92))]));
      zeros(52);
    });
  const segment = () => chunk(1, () => [reference(), zeros(81)]);
  const values = [
    [8, () => one(() => writer.string("Loft"))],
    [9, () => one(reference)],
    [10, () => chunk(0, () => one(() => geometryClasses.write(writer, new ON_Point({ location: [1, 2, 3] }))))],
    [13, () => chunk(0, () => one(() => chunk(0, () => [one(segment), zeros(8)])))],
    [14, () => chunk(1, () => one(() => chunk(1, () => [writer.uuid(testId(7)), zeros(4)])))],
    ...(extra ? [[99, () => chunk(0, () => writer.append(pattern(9)))]] : []),
  ];
  const data = () =>
    chunk(2, () => {
      writer.uuid(testId(1));
      writer.int32(2024);
      writer.uuid(testId(2));
      for (const id of [3, 4]) chunk(0, () => one(() => writer.uuid(testId(id))));
      chunk(0, () => {
        writer.int32(values.length);
        for (const [type, write] of values) chunk(0, () => [writer.int32(type), writer.int32(type), write()]);
      });
      writer.int32(0);
      writer.bool(true);
    });
  writer.chunk(Typecode.historyRecord, () =>
    writer.chunk(Typecode.class, () => {
      writer.chunk(Typecode.classId, () => writer.uuid("ecd0fd2f-2088-49dc-9641-9cf7a28ffa6b"));
      writer.chunk(Typecode.classData, data);
      writer.shortChunk(Typecode.classEnd, 0);
    }),
  );
}

function tablesOf(bytes) {
  const reader = new ON_BinaryArchiveReader(bytes);
  const { archiveVersion } = reader.startSection();
  let table = reader.skipChunk();
  while (table.typecode !== Typecode.historyTable) table = reader.skipChunk();
  return { archiveVersion, before: bytes.subarray(0, table.start), history: bytes.slice(table.start, table.end) };
}

function fileWithHistory(release, extra = false) {
  const { archiveVersion, before } = tablesOf(fixture(`blocks-library-v${release}.3dm`));
  const writer = new ON_BinaryArchiveWriter({ archiveVersion });
  writer.append(before);
  writer.chunk(Typecode.historyTable, () => [writeHistory(writer, extra), writer.shortChunk(Typecode.endOfTable, 0)]);
  writer.endMark();
  return writer.toBytes();
}

const savedByRhino = (bytes) => tablesOf(withRhino(bytes, (file) => file.toByteArray())).history;

describe("construction history", () => {
  it.each([4, 5, 6, 7, 8])("goes from Rhino %i to every version, as rhino3dm sees it", (release) => {
    const bytes = fileWithHistory(release);
    const expected = savedByRhino(bytes);
    expect(expected.length).toBeGreaterThan(1500);
    for (const version of [5, 6, 7, 8]) expect(savedByRhino(write3dm(read3dm(bytes), { version }))).toEqual(expected);
  });

  it("of an unknown layout is copied where it still means the same, and is a loss elsewhere", () => {
    const [old, recent] = [4, 7].map((release) => fileWithHistory(release, true));
    expect(tablesOf(write3dm(read3dm(recent), { version: 8 })).history).toEqual(tablesOf(recent).history);
    expect(errorOf(() => write3dm(read3dm(old), { version: 8 })).message).toContain("construction history");
    expect(savedByRhino(write3dm(read3dm(old), { version: 8, allowLoss: true }))).toHaveLength(24);
  });
});
