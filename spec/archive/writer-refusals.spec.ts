import {
  NIL_UUID,
  ON_ArchivableDictionary,
  ON_BinaryArchiveWriter,
  ON_ContentHash,
  ON_Point,
  Typecode,
} from "opennurbs-ts";
import { expect, test } from "vitest";
import { errorOf } from "../support/errors";
import { testId, throughArchive } from "../support/tables";

const hexOf = (write, options) => Buffer.from(throughArchive(options, write, () => {}).bytes).toString("hex");

test.each([
  ["int8", -128, "80", 127, "7f"],
  ["uint8", 0, "00", 255, "ff"],
  ["int16", -32768, "0080", 32767, "ff7f"],
  ["uint16", 0, "0000", 65535, "ffff"],
  ["int32", -(2 ** 31), "00000080", 2 ** 31 - 1, "ffffff7f"],
  ["uint32", 0, "00000000", 2 ** 32 - 1, "ffffffff"],
  ["int64", -(2n ** 63n), "0000000000000080", 2n ** 63n - 1n, "ffffffffffffff7f"],
  ["uint64", 0n, "0000000000000000", 2n ** 64n - 1n, "ffffffffffffffff"],
])("%s takes the ends of its range, and nothing beyond them", (method, least, leastHex, most, mostHex) => {
  expect([least, most].map((value) => hexOf((writer) => writer[method](value)))).toEqual([leastHex, mostHex]);
  const one = typeof least === "bigint" ? 1n : 1;
  const writer = new ON_BinaryArchiveWriter();
  for (const value of [least - one, most + one, 0.5, "1"])
    expect(errorOf(() => writer[method](value)).code).toBe("invalid-data");
  expect(writer.position).toBe(0);
});

test.each([
  [(writer) => writer.float("1"), '"1" is not a number.'],
  [(writer) => writer.utf8String(1), "1 is not a string."],
  [(writer) => writer.point([1, "2", 3]), '"2" is not a number.'],
  [(writer) => writer.packedVersion(16, 0), '"16.0" is not a version that fits one byte.'],
  [(writer) => writer.packedVersion(1, 16), '"1.16" is not a version that fits one byte.'],
  [(writer) => writer.numbers(Array, 1, [1]), "a class such as Float64Array"],
  [(writer) => writer.append("ab"), "bytes must be"],
  [(writer) => writer.shortChunk(Typecode.anonymous, 0), "is not the typecode of a short chunk."],
  [(writer) => writer.beginChunk(Typecode.endOfTable), "is the typecode of a short chunk."],
  [(writer) => writer.shortChunk(Typecode.endOfTable, 0.5), "0.5 does not fit in a chunk header"],
  [(writer) => writer.endChunk(), "There is no open chunk to end."],
  [(writer) => [writer.beginChunk(Typecode.anonymous), writer.toBytes()], "A chunk is still open"],
  [() => new ON_BinaryArchiveWriter({ archiveVersion: 8 }), "8 is not an archive version"],
  [() => new ON_BinaryArchiveWriter({ archiveVersion: 55 }), "55 is not an archive version"],
  [() => new ON_Point().setUserData({ pluginId: NIL_UUID, classId: testId(1) }, () => {}), "ids that are not nil"],
  [() => new ON_ArchivableDictionary().set("", 1), "an entry without a key"],
  [(writer) => Object.assign(new ON_ContentHash(), { byteCount: 0.5 }).write(writer), "is not a whole number"],
])("misuse %# is refused", (misuse, words) => {
  expect(errorOf(() => misuse(new ON_BinaryArchiveWriter())).message).toContain(words);
});

test("a chunk's header holds 32 bits before Rhino 5, and 64 from then on", () => {
  const header = (archiveVersion, value) =>
    hexOf((writer) => writer.shortChunk(Typecode.endOfTable, value), { archiveVersion }).slice(8);
  expect([header(4, 2 ** 32 - 1), header(4, -(2 ** 31))]).toEqual(["ffffffff", "00000080"]);
  expect([header(50, 2 ** 32), header(50, -2)]).toEqual(["0000000001000000", "feffffffffffffff"]);
  for (const value of [2 ** 32, -(2 ** 31) - 1]) expect(errorOf(() => header(4, value)).code).toBe("invalid-data");
});
