import { describe, expect, it } from "vitest";
import {
  getUserDictionary,
  ON_ArchivableDictionary,
  ON_BinaryArchiveReader,
  ON_BinaryArchiveWriter,
  ON_MeshParameters,
  ON_Plane,
  ON_Point,
  ON_Xform,
  setUserDictionary,
  Typecode,
} from "../../../src/index";
import { errorOf } from "../../support/errors";
import { NEW_ID, sampleDictionary } from "../../support/plug-in-data";
import { archiveVectors, fromHex, toHex } from "../../support/vectors";

function bytesOf(dictionary, archiveVersion = 80) {
  const writer = new ON_BinaryArchiveWriter({ archiveVersion });
  dictionary.write(writer);
  return writer.toBytes();
}

const read = (bytes, options) => ON_ArchivableDictionary.read(new ON_BinaryArchiveReader(bytes, options));

/** Writes a dictionary of one entry, "k", without the class under test. */
function writeOneEntry(writer, code, writeValue) {
  writer.versionedChunk({ typecode: Typecode.dictionary, major: 1, minor: 0 }, () => {
    writer.versionedChunk({ typecode: Typecode.dictionaryId, major: 1, minor: 0 }, () => {
      writer.uuid("21ee7933-1e2d-4047-869e-6bdbf986ea11");
      writer.int32(0);
      writer.string("");
    });
    writer.chunk(Typecode.dictionaryEntry, () => [writer.int32(code), writer.string("k"), writeValue(writer)]);
    writer.shortChunk(Typecode.dictionaryEnd, 0);
  });
}

const raw = (type, ...values) => toHex(type.from(values).buffer);
const [ints, floats, doubles] = [Int32Array, Float32Array, Float64Array].map((type) => raw.bind(null, type));
const ID_BYTES = "0df0ad0b000000408000000000000001";
const TEXT_BYTES = `${ints(2)}41000000`;

/** In the order of RhinoCommon's numbers, from 1. */
const PLAIN_TYPES = [
  ["bool", true, "01"],
  ["uint8", 200, "c8"],
  ["int8", -2, "fe"],
  ["int16", -2, "feff"],
  ["uint16", 65534, "feff"],
  ["int32", -2, ints(-2)],
  ["uint32", 2 ** 32 - 2, ints(-2)],
  ["int64", -2n, ints(-2, -1)],
  ["float", 0.5, floats(0.5)],
  ["double", 0.1, doubles(0.1)],
  ["uuid", NEW_ID, ID_BYTES],
  ["string", "A", TEXT_BYTES],
  ["bool-array", [true, false], `${ints(2)}0100`],
  ["uint8-array", Uint8Array.of(7), `${ints(1)}07`],
  ["int8-array", Int8Array.of(-1), `${ints(1)}ff`],
  ["int16-array", Int16Array.of(7), `${ints(1)}0700`],
  ["int32-array", Int32Array.of(7), ints(1, 7)],
  ["float-array", Float32Array.of(7), ints(1) + floats(7)],
  ["double-array", Float64Array.of(7), ints(1) + doubles(7)],
  ["uuid-array", [NEW_ID], ints(1) + ID_BYTES],
  ["string-array", ["A"], ints(1) + TEXT_BYTES],
  ["color", { r: 1, g: 2, b: 3, a: 255 }, "01020300"],
  ["point2i", [1, 2], ints(1, 2)],
  ["point2f", [1, 2], floats(1, 2)],
  ["rect4i", [1, 2, 3, 4], ints(1, 2, 3, 4)],
  ["rect4f", [1, 2, 3, 4], floats(1, 2, 3, 4)],
  ["size2i", [1, 2], ints(1, 2)],
  ["size2f", [1, 2], floats(1, 2)],
  [
    "font",
    { family: "A", size: 9, style: 1, unit: 3, characterSet: 2, vertical: true },
    `${TEXT_BYTES}${floats(9)}${ints(1, 3)}0201`,
  ],
  ["interval", [1, 2], doubles(1, 2)],
  ["point2d", [1, 2], doubles(1, 2)],
  ["point3d", [1, 2, 3], doubles(1, 2, 3)],
  ["point4d", [1, 2, 3, 4], doubles(1, 2, 3, 4)],
  ["vector2d", [1, 2], doubles(1, 2)],
  ["vector3d", [1, 2, 3], doubles(1, 2, 3)],
  ["bounding-box", { min: [1, 2, 3], max: [4, 5, 6] }, doubles(1, 2, 3, 4, 5, 6)],
  [
    "ray",
    [
      [1, 2, 3],
      [4, 5, 6],
    ],
    doubles(1, 2, 3, 4, 5, 6),
  ],
  ["plane-equation", [1, 2, 3, 4], doubles(1, 2, 3, 4)],
  ["xform", ON_Xform.identity, doubles(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1)],
  [
    "plane",
    new ON_Plane([0, 0, 2], [1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, 1, -2]),
    doubles(0, 0, 2, 1, 0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 1, -2),
  ],
  [
    "line",
    [
      [1, 2, 3],
      [4, 5, 6],
    ],
    doubles(1, 2, 3, 4, 5, 6),
  ],
  ["point3f", [1, 2, 3], floats(1, 2, 3)],
  ["vector3f", [1, 2, 3], floats(1, 2, 3)],
];

describe("ON_ArchivableDictionary", () => {
  it.each(archiveVectors("ON_ArchivableDictionary"))(
    "has openNURBS's bytes in archive $archiveVersion",
    ({ archiveVersion, bytes }) => {
      expect(toHex(bytesOf(sampleDictionary(), archiveVersion))).toBe(bytes);
      expect(read(fromHex(bytes), { archiveVersion })).toEqual(sampleDictionary());
    },
  );

  it("stores each plain type under RhinoCommon's number and in its layout", () => {
    PLAIN_TYPES.forEach(([type, value, hex], position) => {
      const expected = new ON_BinaryArchiveWriter();
      writeOneEntry(expected, position + 1, (writer) => writer.append(fromHex(hex)));
      expect(toHex(bytesOf(new ON_ArchivableDictionary().set("k", value, type))), type).toBe(toHex(expected.toBytes()));
      expect([...read(expected.toBytes())]).toEqual([["k", { type, value }]]);
    });
  });

  it("holds dictionaries, geometry and meshing parameters, under any key", () => {
    const inner = new ON_ArchivableDictionary({ list: ["a"], big: 5n }).set("__proto__", 1);
    Object.assign(inner, { name: "inner", version: 3 });
    const dictionary = new ON_ArchivableDictionary({
      inner,
      point: new ON_Point({ location: [1, 2, 3] }),
      meshing: new ON_MeshParameters(),
    });
    const copy = read(bytesOf(dictionary));
    expect(copy).toEqual(dictionary);
    expect([...copy].map(([, { type }]) => type)).toEqual(["dictionary", "geometry", "mesh-parameters"]);
    expect(copy.get("inner", "dictionary").get("__proto__", "double")).toBe(1);
  });

  it("keeps an entry of an unknown type through an edit of a user dictionary", () => {
    const point = new ON_Point();
    const classId = "2544a64e-220d-4d65-b8d4-611bb57b46c7";
    const future = (writer) => writer.versionedChunk({ major: 1, minor: 0 }, () => writer.utf8String("future"));
    point.setUserData({ pluginId: NEW_ID, classId, archiveVersion: 70 }, (writer) => writeOneEntry(writer, 48, future));
    const dictionary = getUserDictionary(point);
    expect(dictionary.get("k", "unknown")).toEqual({ typeCode: 48 });
    dictionary.copyValue("twin", dictionary, "k");
    setUserDictionary(point, dictionary);
    expect([...getUserDictionary(point).keys()]).toEqual(["k", "twin"]);
    expect(
      Buffer.from(point.userData[0].toBytes())
        .toString()
        .match(/future/g),
    ).toHaveLength(2);
  });

  it("gets and sets by type, and copies without sharing", () => {
    const dictionary = new ON_ArchivableDictionary({ bytes: Uint8Array.of(1), n: 1 });
    expect([dictionary.get("n", "int32"), dictionary.get("n"), dictionary.typeOf("n")]).toEqual([
      undefined,
      1,
      "double",
    ]);
    expect([dictionary.trySet("n", 2, "int32"), dictionary.trySet("n", 2, "double")]).toEqual([false, true]);
    const copy = new ON_ArchivableDictionary();
    copy.copyValues(dictionary);
    dictionary.get("bytes")[0] = 9;
    expect([copy.get("bytes")[0], copy.delete("n"), copy.has("n"), copy.size]).toEqual([1, true, false, 1]);
  });

  it("refuses values that do not fit their type", () => {
    const wrong = [
      [1.5, "int32"],
      [256, "uint8"],
      [[1, 2], "point3d"],
      ["x", "uuid"],
      [[1, 2, 3]],
      [{}, "geometry"],
      [1, "bounding-box"],
      [undefined, "font"],
      [1, "unknown"],
    ];
    for (const [value, type] of wrong) {
      expect(errorOf(() => new ON_ArchivableDictionary().set("k", value, type)).code).toBe("invalid-argument");
    }
  });

  it("refuses cycles, and nesting past the limit", () => {
    const loop = new ON_ArchivableDictionary();
    expect(errorOf(() => bytesOf(loop.set("self", loop))).code).toBe("cycle");
    let deep = new ON_ArchivableDictionary();
    for (let i = 0; i < 200; i++) deep = new ON_ArchivableDictionary({ deep });
    expect(errorOf(() => read(bytesOf(deep))).code).toBe("limit-exceeded");
  });
});
