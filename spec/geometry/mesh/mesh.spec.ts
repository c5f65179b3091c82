import { describe, expect, test } from "vitest";
import { writeClassRecord } from "../../../src/archive/class-record";
import { Typecode } from "../../../src/archive/typecodes";
import { ON_BinaryArchiveWriter } from "../../../src/archive/writer";
import { ON_Mesh } from "../../../src/geometry/mesh/mesh";
import { meshArea } from "../../../src/geometry/mesh/mesh-area";
import { MESH_CLASS_ID } from "../../../src/geometry/mesh/mesh-codec";
import { legacyDoubleData } from "../../../src/geometry/mesh/mesh-doubles";
import { meshVertexNormals } from "../../../src/geometry/mesh/mesh-normals";
import { ON_MeshParameters } from "../../../src/geometry/mesh/mesh-parameters";
import { meshTriangles } from "../../../src/geometry/mesh/mesh-triangles";
import { ON_Xform } from "../../../src/math/xform";
import { errorOf } from "../../support/errors";
import { cubeMesh, decodeRecord, fromRhino, largestGap, recordOf, rhinoOf, VERSIONS } from "./support";

function fullMesh() {
  const mesh = cubeMesh(Float64Array);
  mesh.vertices[0] = -1.000000001;
  const series = (type, length) => type.from({ length }, (_, i) => 3 * i + 1);
  return Object.assign(mesh, {
    colors: series(Uint8Array, 32),
    textureCoordinates: series(Float32Array, 16),
    surfaceParameters: series(Float64Array, 16),
    curvatures: series(Float64Array, 16),
    surfaceDomains: [
      [1, 2],
      [3, 4],
    ],
    surfaceSize: [5, 6],
    packedTextureDomains: [
      [0, 0.5],
      [0.25, 1],
    ],
    packedTextureRotated: true,
    mappingTag: {
      mappingId: "5eed0000-0000-4000-8000-000000000001",
      mappingType: "box",
      mappingCrc: 0xfedcba98,
      xform: ON_Xform.scale(2),
    },
    parameters: new ON_MeshParameters({
      tolerance: 0.5,
      gridMinCount: 7,
      faceType: "quads",
      mesher: 1,
      subd: { density: 2, isAbsolute: true, location: "control-net", computeCurvature: true },
    }),
  });
}

const withoutStored = ({ hints, ngonHeader, ...fields }) => Object.fromEntries(Object.entries(fields));

describe("a mesh made from nothing", () => {
  test.each([4, ...VERSIONS])("comes back whole through rhino3dm from version %i", (version) => {
    const mesh = fullMesh();
    const record = recordOf(mesh, version);
    expect(record.losses).toEqual([]);
    const theirs = rhinoOf(record);
    expect(theirs.isValid).toBe(true);
    expect(theirs.isClosed).toBe(true);
    expect([theirs.faces().triangleCount, theirs.faces().quadCount]).toEqual([2, 5]);
    expect(theirs.vertices().point3dAt(0)).toEqual([-1.000000001, -1, -1]);
    expect(theirs.vertexColors().get(1)).toMatchObject({ r: 13, g: 16, b: 19 });
    // openNURBS leaves Rhino 5's n-gons in their user data.
    expect(withoutStored(fromRhino(theirs))).toEqual({ ...withoutStored(mesh), ngons: version < 60 ? [] : mesh.ngons });
    const ours = decodeRecord(record);
    expect(withoutStored(ours)).toEqual(withoutStored(mesh));
    expect(ours.userData).toEqual([]);
  });

  test.each([255, 256, 65535, 65536])("keeps its last index with %i vertices", (count) => {
    const vertices = Float32Array.from({ length: 3 * count }, (_, i) => i);
    const record = recordOf(ON_Mesh.fromArrays({ vertices, triangles: [0, 1, count - 1] }));
    expect(rhinoOf(record).faces().get(0)).toEqual([0, 1, count - 1, count - 1]);
    expect([...decodeRecord(record).faces]).toEqual([0, 1, count - 1, count - 1]);
  });

  test("may be empty, and takes colours without opacity", () => {
    expect(decodeRecord(recordOf(new ON_Mesh())).vertexCount).toBe(0);
    expect([...ON_Mesh.fromArrays({ vertices: [0, 0, 0, 1, 1, 1], colors: [1, 2, 3, 4, 5, 6] }).colors]).toEqual([
      1, 2, 3, 255, 4, 5, 6, 255,
    ]);
  });
});

describe("stored boxes and flags", () => {
  const readClosedCube = () => {
    const theirs = rhinoOf(recordOf(cubeMesh()));
    expect(theirs.isClosed).toBe(true);
    return fromRhino(theirs);
  };

  test("are kept while the arrays are unchanged", () => {
    expect(decodeRecord(recordOf(readClosedCube())).hints.closed).toBe(1);
  });

  test.each(VERSIONS)("follow edits inside the arrays in version %i", (version) => {
    const moved = readClosedCube();
    moved.vertices[0] = -7;
    expect(rhinoOf(recordOf(moved, version)).getBoundingBox().min).toEqual([-7, -1, -1]);
    const opened = readClosedCube();
    opened.faces[27] = opened.faces[26];
    expect(rhinoOf(recordOf(opened, version)).isClosed).toBe(false);
  });
});

describe("old layouts", () => {
  test("the uncompressed one is read as rhino3dm reads it", () => {
    const writer = new ON_BinaryArchiveWriter({ archiveVersion: 2 });
    const data = () => {
      writer.packedVersion(1, 2);
      writer.numbers(Int32Array, 2, [3, 1]);
      writer.numbers(Float64Array, 10, new Float64Array(10));
      writer.numbers(Float32Array, 16, [1, 1, 1, -1, -1, -1, 1, 1, 1, -1, -1, -1, 1, 1, -1, -1]);
      writer.int32(-1);
      writer.bytes(5, new Uint8Array(5));
      writer.int32(1);
      writer.numbers(Uint8Array, 4, [0, 1, 2, 2]);
      writer.numberArray(Float32Array, 3, [0, 0, 0, 2, 0, 0, 0, 3, 0]);
      writer.numbers(Int32Array, 3, [0, 0, 0]);
      writer.numberArray(Uint8Array, 4, [1, 2, 3, 0, 4, 5, 6, 0, 7, 8, 9, 0]);
      writer.int32(1);
    };
    writeClassRecord(writer, MESH_CLASS_ID, new ON_Mesh(), () => writer.chunk(Typecode.classData, data));
    const record = { bytes: writer.toBytes(), archiveVersion: 2, openNurbsVersion: 200012210 };
    const mesh = decodeRecord(record);
    expect(meshArea(mesh)).toBe(3);
    expect(rhinoOf(recordOf(mesh, 2, 200012210)).encode()).toEqual(rhinoOf(record).encode());
  });

  test("double-precision vertices that are out of step give way", () => {
    const mesh = cubeMesh();
    mesh.vertices[0] = -5;
    mesh.userData = legacyDoubleData(cubeMesh(Float64Array), new ON_BinaryArchiveWriter({ archiveVersion: 50 }));
    const warnings = [];
    expect(decodeRecord(recordOf(mesh, 50), ({ code }) => warnings.push(code)).vertices).toEqual(mesh.vertices);
    expect(warnings).toEqual(["repaired"]);
  });

  test("an n-gon that Rhino 5 cannot hold is a loss", () => {
    const mesh = cubeMesh();
    mesh.ngons = [{ vertexIndices: [0, 3, 2, 1], faceIndices: [2, 3, 4, 5, 6] }];
    expect(recordOf(mesh, 50).losses).toEqual(["n-gons that have more faces than corners"]);
  });
});

describe("bad data", () => {
  test.each([
    [{ normals: new Float32Array(3) }, /normals hold 3 numbers/],
    [{ vertices: new Float32Array(4) }, /not three for each/],
    [{ faces: Uint32Array.of(0, 1, 2) }, /not four for each/],
    [{ faces: Uint32Array.of(0, 1, 8, 8) }, /index 8 lies outside the 8 vertices/],
    [{ ngons: [{ vertexIndices: [0, 1, 2], faceIndices: [7] }] }, /outside the 7 faces/],
  ])("is not written: %#", (fields, message) => {
    expect(errorOf(() => recordOf(Object.assign(cubeMesh(), fields)))).toMatchObject({
      code: "invalid-data",
      message: expect.stringMatching(message),
    });
  });

  test.each([
    [0, 1],
    [0, 1, 3],
    [0, 1, -1],
    [0, 1, 1.5],
  ])("makes no mesh: %#", (...triangles) => {
    expect(errorOf(() => ON_Mesh.fromArrays({ vertices: new Float32Array(9), triangles })).code).toBe(
      "invalid-argument",
    );
  });
});

test("a stored face that names a missing vertex is kept, reported and not drawn", () => {
  const source = Object.assign(cubeMesh(), { strayIndices: new Set([300]) });
  source.faces[27] = 300;
  const warnings = [];
  const mesh = decodeRecord(recordOf(source), ({ code }) => warnings.push(code));
  expect([warnings, meshArea(mesh), meshTriangles(mesh).length]).toEqual([["invalid-mesh"], 22, 33]);
  expect(decodeRecord(recordOf(mesh)).faces).toEqual(source.faces);
  mesh.faces[0] = 8;
  expect(errorOf(() => recordOf(mesh)).code).toBe("invalid-data");
});

test("area, triangles and normals", () => {
  const mesh = ON_Mesh.fromArrays({ vertices: [0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 1, 9, 9, 9], quads: [0, 1, 2, 3] });
  expect([...meshTriangles(mesh)]).toEqual([0, 1, 2, 0, 2, 3]);
  expect(meshArea(mesh)).toBeCloseTo(0.5 + Math.sqrt(3) / 2, 14);
  expect([...meshVertexNormals(mesh).subarray(12)]).toEqual([0, 0, 1]);
  expect(meshTriangles(cubeMesh())).toHaveLength(36);
  const theirs = rhinoOf(recordOf(cubeMesh()));
  theirs.normals().computeNormals();
  expect(largestGap(meshVertexNormals(cubeMesh()), fromRhino(theirs).normals)).toBeLessThan(1e-6);
});
