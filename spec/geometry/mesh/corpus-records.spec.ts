import { expect, test } from "vitest";
import { ON_BinaryArchiveReader } from "../../../src/archive/reader";
import { Typecode } from "../../../src/archive/typecodes";
import { uuidToBytes } from "../../../src/bytes/uuid";
import { corpus } from "../../support/corpus";
import { decodeRecord, recordOf, rhinoOf, VERSIONS } from "./support";

const CLASS_IDS = [
  "4ed7d4e4-e947-11d3-bfe5-0010830122f0",
  "f09ba4d9-455b-42c3-ba3b-e6ccacef853b",
  "c3101a1d-f157-11d3-bfe7-0010830122f0",
  "f9cfb638-b9d4-4340-87e3-c56e7865d96a",
];
/** How many records of each class in each file go through rhino3dm. All are decoded. */
const SAMPLE = Number(process.env.MESH_SAMPLE ?? 8);

/** The records of a class at any depth, so that breps' render meshes are among them. */
function recordsIn(bytes, classId) {
  const reader = new ON_BinaryArchiveReader(bytes);
  reader.startSection();
  const { archiveVersion } = reader;
  let openNurbsVersion = 0;
  reader.beginChunk(Typecode.propertiesTable);
  while (reader.remaining > 0) {
    const { typecode, value } = reader.skipChunk();
    if (typecode === Typecode.openNurbsVersion) openNurbsVersion = value >>> 0;
  }
  const headerSize = archiveVersion < 50 ? 8 : 12;
  const needle = new Uint8Array(16);
  uuidToBytes(classId, needle, 0);
  const buffer = Buffer.from(bytes.buffer);
  const records = [];
  for (let at = buffer.indexOf(needle); at >= 0; at = buffer.indexOf(needle, at + 1)) {
    const start = at - 2 * headerSize;
    if (buffer.readUInt32LE(start) !== Typecode.class) continue;
    const end = start + headerSize + buffer.readUInt32LE(start + 4);
    records.push({ bytes: bytes.subarray(start, end), archiveVersion, openNurbsVersion });
  }
  return records;
}

function seenByRhino(record, withEncoding = true) {
  const object = rhinoOf(record);
  const seen = { encoded: withEncoding && object.encode().data, isValid: object.isValid };
  object.delete();
  return seen;
}

test.each(corpus)(
  "$name: meshes, SubDs, points and instances are read whole and written alike",
  ({ bytes }) => {
    const input = bytes();
    for (const classId of CLASS_IDS) {
      recordsIn(input, classId).forEach((record, i) => {
        const warnings = [];
        const value = decodeRecord(record, (warning) => warnings.push(warning));
        expect(warnings.filter(({ code }) => code !== "invalid-mesh")).toEqual([]);
        if (i >= SAMPLE || (record.bytes.length > 100_000 && !process.env.MESH_SAMPLE)) return;
        const original = seenByRhino(record);
        const again = recordOf(value, record.archiveVersion, record.openNurbsVersion);
        expect(again.losses).toEqual([]);
        expect(seenByRhino(again).encoded === original.encoded, `${value.type} ${i}`).toBe(true);
        if (!original.isValid || i >= SAMPLE / 2) return;
        for (const version of VERSIONS)
          expect(seenByRhino(recordOf(value, version), false).isValid, `${value.type} ${i} in ${version}`).toBe(true);
      });
    }
  },
  120_000,
);
