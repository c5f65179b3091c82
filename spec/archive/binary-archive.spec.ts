import fc from "fast-check";
import {
  crc16,
  crc32,
  ON_BinaryArchiveReader,
  ON_BinaryArchiveWriter,
  ON_Plane,
  ON_Xform,
  Typecode,
} from "opennurbs-ts";
import { describe, expect, test } from "vitest";
import vectors from "../../test-data/vectors.json";
import { pattern } from "../support/corpus";
import { errorOf } from "../support/errors";

const hex = (bytes) => Buffer.from(bytes).toString("hex");

function written(fill, options = {}) {
  const writer = new ON_BinaryArchiveWriter(options);
  fill(writer);
  return writer.toBytes();
}

const nested = (archive) =>
  archive.versionedChunk({ major: 1, minor: 2 }, () => [
    archive.int32(-5),
    archive.double(0.5),
    archive.versionedChunk({ major: 3, minor: 4 }, () => archive.bool(true)),
    archive.int32(9),
  ]);

describe("the bytes that openNURBS writes", () => {
  const layouts = new Map([
    ["string 'Café 🦏'", (archive) => archive.string("Café 🦏")],
    ["string ''", (archive) => archive.string("")],
    ["uuid 01234567-89ab-cdef-0123-456789abcdef", (archive) => archive.uuid("01234567-89ab-cdef-0123-456789abcdef")],
    ["anonymous chunk 1.2 { int32 -5, double 0.5, anonymous chunk 3.4 { bool true }, int32 9 }", nested],
    ...[0, 128, 129].map((n) => [`compressed buffer pattern(${n})`, (archive) => archive.compressedBuffer(pattern(n))]),
  ]);

  test.each(vectors.archive.filter(({ write }) => layouts.has(write)))(
    "$archiveVersion: $write",
    ({ archiveVersion, write, bytes }) => {
      const writer = new ON_BinaryArchiveWriter({ archiveVersion });
      const value = layouts.get(write)(writer);
      const reader = new ON_BinaryArchiveReader(Buffer.from(bytes, "hex"), { archiveVersion });
      expect(layouts.get(write)(reader)).toEqual(value);
      expect(reader.remaining).toBe(0);
      // Deflated bytes may differ; the size, CRC and method before them may not.
      const length = write.endsWith("(129)") ? 18 : undefined;
      expect(hex(writer.toBytes()).slice(0, length)).toBe(bytes.slice(0, length));
    },
  );

  test("checksums", () => {
    const digits = new TextEncoder().encode("123456789");
    expect([crc16(digits), crc32(digits)]).toEqual([0xbeef, 0xcbf43926]);
    expect(crc32(pattern(1000), 12345)).toBe(vectors.buffer.crc32From12345);
  });
});

test("every kind of value reads back, from bytes and from a source", () => {
  const byte = fc.integer({ min: 0, max: 255 });
  const point = fc.tuple(fc.double(), fc.double(), fc.double());
  const kinds = {
    bool: fc.boolean(),
    int8: fc.integer({ min: -128, max: 127 }),
    uint8: byte,
    int16: fc.integer({ min: -32768, max: 32767 }),
    uint16: fc.nat(65535),
    int32: fc.integer(),
    uint32: fc.integer({ min: 0, max: 2 ** 32 - 1 }),
    int64: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
    uint64: fc.bigInt(0n, 2n ** 64n - 1n),
    float: fc.float(),
    double: fc.double(),
    string: fc.array(fc.integer({ min: 1, max: 65535 })).map((codes) => String.fromCharCode(...codes)),
    utf8String: fc.string({ unit: "grapheme" }),
    uuid: fc.uuid(),
    color: fc.record({ r: byte, g: byte, b: byte, a: byte }),
    point,
    boundingBox: fc.record({ min: point, max: point }),
    plane: fc.constant(ON_Plane.fromNormal([1, 2, 3], [4, 5, 6])),
    xform: fc.array(fc.double(), { minLength: 16, maxLength: 16 }).map((elements) => new ON_Xform(elements)),
    compressedBuffer: fc.nat(200_000).map(pattern),
  };
  const entry = fc.oneof(...Object.entries(kinds).map(([kind, values]) => fc.tuple(fc.constant(kind), values)));
  const comparable = (values) => values.map((value) => (value instanceof Uint8Array ? hex(value) : value));
  fc.assert(
    fc.property(fc.array(entry, { maxLength: 30 }), fc.constantFrom(4, 80), (entries, archiveVersion) => {
      const layout = (archive) =>
        archive.chunk(Typecode.anonymous, () => entries.map(([kind, value]) => archive[kind](value)));
      const bytes = written(layout, { archiveVersion });
      for (const input of [bytes, { length: bytes.length, slice: (start, end) => bytes.slice(start, end) }]) {
        expect(comparable(layout(new ON_BinaryArchiveReader(input, { archiveVersion })))).toEqual(
          comparable(entries.map(([, value]) => value)),
        );
      }
    }),
    { seed: 1, numRuns: 100 },
  );
});

test("bulk arrays are copies, whatever their alignment", () => {
  const bytes = written((writer) => {
    writer.uint8(1);
    writer.numberArray(Float64Array, 3, Float64Array.of(1, 2, 3, 4, 5, 6));
  });
  const reader = new ON_BinaryArchiveReader(Buffer.from(bytes.buffer), { offset: 1 });
  const values = reader.numberArray(Float64Array, 3);
  bytes.fill(0);
  expect([...values]).toEqual([1, 2, 3, 4, 5, 6]);
});

test("start section, short chunks and end mark", () => {
  for (const archiveVersion of [4, 70]) {
    const bytes = written(
      (writer) => {
        writer.startSection("Grüße");
        writer.shortChunk(Typecode.currentLayer, -1);
        writer.endMark();
      },
      { archiveVersion },
    );
    const reader = new ON_BinaryArchiveReader(bytes);
    expect(reader.startSection()).toEqual({ archiveVersion, comment: "Grüße" });
    expect([reader.shortChunk(Typecode.currentLayer), reader.endMark()]).toEqual([-1, bytes.length]);
  }
});

describe("fields of a newer minor version", () => {
  const bytes = written((writer) => {
    nested(writer);
    writer.string("after");
  });

  test("are skipped when the chunk ends", () => {
    const reader = new ON_BinaryArchiveReader(bytes);
    expect(reader.versionedChunk({ major: 1, minor: 0 }, (minor) => [minor, reader.int32()])).toEqual([2, -5]);
    expect(reader.string()).toBe("after");
  });

  test("are written back after an edit, with a right CRC, and are a loss in an older archive", () => {
    const options = { major: 1, minor: 0, owner: {} };
    const reader = new ON_BinaryArchiveReader(bytes);
    reader.versionedChunk(options, () => reader.int32());
    const edit = (writer) => writer.versionedChunk(options, () => writer.int32(77));
    expect(nested(new ON_BinaryArchiveReader(written(edit)))).toEqual([77, 0.5, true, 9]);
    const older = new ON_BinaryArchiveWriter({ archiveVersion: 4 });
    edit(older);
    expect(older.losses).toHaveLength(1);
  });
});

describe("faults", () => {
  const read = (bytes, consume, options) => errorOf(() => consume(new ON_BinaryArchiveReader(bytes, options)));

  test("a flipped byte is found, with its chunk", () => {
    const bytes = written(nested);
    bytes[52] ^= 2;
    expect(read(bytes, nested)).toMatchObject({ code: "bad-crc", offset: 32, chunkPath: ["anonymous", "anonymous"] });
    expect(nested(new ON_BinaryArchiveReader(bytes, { checkCrc: false }))[3]).toBe(9);
  });

  test("another major version is refused", () => {
    expect(read(written(nested), (reader) => reader.versionedChunk({ major: 2, minor: 0 }, () => {})).code).toBe(
      "unsupported-version",
    );
  });

  test("counts and sizes are checked before allocating", () => {
    const huge = written((writer) => writer.int32(2 ** 31 - 1));
    expect(read(huge, (reader) => reader.numberArray(Float64Array, 3)).code).toBe("corrupt");
    expect(read(huge, (reader) => reader.string()).code).toBe("truncated");
    const zeros = written((writer) => writer.compressedBuffer(new Uint8Array(100_000)));
    const inflate = (reader) => reader.compressedBuffer();
    expect(read(zeros, inflate, { limits: { maxInflatedBytes: 1000 } }).code).toBe("limit-exceeded");
    for (const size of [2 ** 31, 99_999, 100_001]) {
      new DataView(zeros.buffer).setUint32(0, size, true);
      expect(read(zeros, inflate).code).toBe("corrupt");
    }
  });

  test("nesting is limited", () => {
    const deep = (archive, left = 300) => left > 0 && archive.chunk(Typecode.anonymous, () => deep(archive, left - 1));
    expect(read(written(deep), deep).code).toBe("limit-exceeded");
  });

  test.each([
    ["int32", 1.5],
    ["uint8", 256],
    ["uint32", -1],
    ["double", undefined],
    ["string", 3],
    ["uuid", "x"],
    ["point", [1, 2]],
  ])("%s refuses %j", (kind, value) => {
    expect(errorOf(() => new ON_BinaryArchiveWriter()[kind](value)).code).toBe("invalid-data");
  });
});

test("class ids that differ in one digit are told apart", () => {
  const id = "4ed7d4dd-e947-11d3-bfe5-0010830122f0";
  const ids = [0, 9, 19, 35].flatMap((at) => [id, `${id.slice(0, at)}7${id.slice(at + 1)}`]);
  const writer = new ON_BinaryArchiveWriter();
  for (const each of ids) writer.classIdChunk(each);
  const reader = new ON_BinaryArchiveReader(writer.toBytes());
  expect(ids.map(() => reader.classIdChunk())).toEqual(ids);
});

test.each(["chunk", "beginChunk", "shortChunk"])("%s takes no chunk for an undefined typecode", (method) => {
  const writer = new ON_BinaryArchiveWriter();
  writer.chunk(0x40008000, () => writer.int32(1));
  const reader = new ON_BinaryArchiveReader(writer.toBytes());
  expect([errorOf(() => reader[method](undefined, () => 1)).code, reader.position]).toEqual(["invalid-argument", 0]);
});
