import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import draco3d from "draco3d";
import { decodeDraco, encodeDraco, ON_Mesh, ON_PointCloud, objectFromJson, objectToJson } from "opennurbs-ts";
import { loadDraco } from "opennurbs-ts/node";
import { describe, expect, it } from "vitest";
import { expectClose } from "../modeling/support";
import { cornersOf, wavyMesh } from "../support/draco";
import { errorOf } from "../support/errors";
import { rhino } from "../support/rhino3dm";

const draco = loadDraco();
const mesh = wavyMesh();
const LEVELS = Array.from({ length: 11 }, (_, level) => level);
const encode = (geometry, options) => encodeDraco(geometry, { ...draco, ...options });
const again = (geometry, options) => decodeDraco(encode(geometry, options), draco);
const byRhino = (bytes) => objectFromJson(rhino.DracoCompression.decompressByteArray(bytes).encode());
const expectSameMesh = (actual, expected, tolerance = 0.01) =>
  expectClose(cornersOf(actual), cornersOf(expected), tolerance);

describe("a Draco mesh", () => {
  it.each(LEVELS)("of ours is read by rhino3dm with all its channels, at level %i", (compressionLevel) => {
    const bytes = encode(mesh, { compressionLevel });
    expectSameMesh(byRhino(bytes), mesh);
    expectSameMesh(decodeDraco(bytes, draco), byRhino(bytes), 1e-6);
  });

  it.each(LEVELS)("of rhino3dm's is read with all its channels, at level %i", (compressionLevel) => {
    const options = Object.assign(new rhino.DracoCompressionOptions(), { compressionLevel });
    const packed = rhino.DracoCompression.compressOptions(rhino.CommonObject.decode(objectToJson(mesh)), options);
    expectSameMesh(decodeDraco(Buffer.from(packed.toBase64String(), "base64"), draco), mesh);
  });

  it("is exact and in order when asked, and smaller with fewer bits", () => {
    const exact = again(mesh, { positionBits: 0, normalBits: 0, textureBits: 0, keepOrder: true });
    for (const name of ["vertices", "normals", "colors", "textureCoordinates"]) expect(exact[name]).toEqual(mesh[name]);
    for (const name of ["positionBits", "normalBits", "textureBits"])
      expect(encode(mesh, { [name]: 5 }).length).toBeLessThan(encode(mesh).length);
  });

  it.each(["normals", "colors", "textureCoordinates"])("can leave out its %s", (name) => {
    expectSameMesh(again(mesh, { omit: [name] }), Object.assign(mesh.clone(), { [name]: undefined }));
  });

  it("has Rhino's order of colours or the usual one, and the reader tells which", () => {
    const firstColor = (colorOrder, asRead) => [
      ...decodeDraco(encode(mesh, { colorOrder, keepOrder: true }), { ...draco, colorOrder: asRead }).colors.slice(
        0,
        4,
      ),
    ];
    expect([firstColor("argb"), firstColor("rgba"), firstColor("rgba", "rgba"), firstColor("argb", "rgba")]).toEqual([
      [0, 0, 7, 255],
      [0, 0, 7, 255],
      [0, 0, 7, 255],
      [255, 0, 0, 7],
    ]);
  });

  it("from Google's own encoder is read, with modules that the caller made", async () => {
    const bytes = readFileSync(createRequire(import.meta.url).resolve("draco3d/bunny.drc"));
    const bunny = decodeDraco(bytes, { decoder: await draco3d.createDecoderModule() });
    const theirs = byRhino(bytes);
    expect([bunny.vertexCount, bunny.faceCount]).toEqual([theirs.vertexCount, theirs.faceCount]);
    const corner = ({ vertices, faces }, i) => vertices.subarray(3 * faces[i], 3 * faces[i] + 3);
    for (const i of [0, 1, 2, 100_001]) expectClose(corner(bunny, i), corner(theirs, i), 1e-6);
    expect(encodeDraco(mesh, { encoder: await draco3d.createEncoderModule() })).toEqual(encode(mesh));
  });

  it.each([
    ["AddFloatAttribute", Float32Array.of(1, 0.2, 0)],
    ["AddUInt16Attribute", Uint16Array.of(65535, 13107, 0)],
    ["AddUInt8Attribute", Uint8Array.of(255, 51, 0)],
  ])("or cloud may have three channels of colour, from %s", (method, values) => {
    const { PointCloud, PointCloudBuilder, DracoInt8Array, Encoder, POSITION, COLOR } = draco.encoder;
    const [cloud, builder, output] = [new PointCloud(), new PointCloudBuilder(), new DracoInt8Array()];
    builder.AddFloatAttribute(cloud, POSITION, 1, 3, Float32Array.of(1, 2, 3));
    builder[method](cloud, COLOR, 1, 3, values);
    const length = new Encoder().EncodePointCloudToDracoBuffer(cloud, false, output);
    const bytes = Uint8Array.from({ length }, (_, i) => output.GetValue(i));
    expect([...decodeDraco(bytes, draco).colors]).toEqual([255, 51, 0, 255]);
  });
});

describe("a Draco point cloud", () => {
  const cloud = (more) =>
    new ON_PointCloud({
      points: new Float64Array(mesh.vertices),
      normals: new Float64Array(mesh.normals),
      colors: mesh.colors,
      ...more,
    });
  const rowsOf = ({ points, normals, colors, pointCount }) =>
    Array.from({ length: pointCount }, (_, i) => [
      ...points.subarray(3 * i, 3 * i + 3),
      ...colors.subarray(4 * i, 4 * i + 4),
      ...normals.subarray(3 * i, 3 * i + 3),
    ]).sort((a, b) => Math.round(a[0] - b[0]) || Math.round(a[1] - b[1]) || a[4] - b[4]);

  it("keeps its channels, and rhino3dm reads its points", () => {
    const bytes = encode(cloud());
    expectClose(rowsOf(decodeDraco(bytes, draco)), rowsOf(cloud()), 0.01);
    expectClose(byRhino(bytes).points, decodeDraco(bytes, draco).points, 1e-6);
  });

  it("keeps its order if that has a meaning", () => {
    expectClose(again(cloud({ ordered: true })).points, mesh.vertices, 0.001);
  });

  it("keeps its values by name", () => {
    const values = Float64Array.from({ length: mesh.vertexCount }, (_, i) => i / 4);
    const named = { values, valuesName: "Höhe", extraValues: new Map([["class", values.map((x) => -x)]]) };
    expect(again(cloud(named))).toMatchObject(named);
    expect(byRhino(encode(cloud(named))).pointCount).toBe(mesh.vertexCount);
    expect(again(cloud(named), { omit: ["values"] }).values).toBeUndefined();
  });

  it("is refused where single precision is too coarse for it", () => {
    const far = cloud({ points: Float64Array.from(mesh.vertices, (x) => x + 5_400_000.123) });
    expect(errorOf(() => encode(far))).toMatchObject({
      code: "would-lose-data",
      message: expect.stringMatching(/up to 0\.2/),
    });
    expect(again(far, { allowLoss: true }).pointCount).toBe(far.pointCount);
  });
});

describe("Draco refuses", () => {
  it("to work without the package, and says what to install", () => {
    for (const call of [() => encodeDraco(mesh), () => decodeDraco(encode(mesh))])
      expect(errorOf(call).message).toContain("npm install draco3d");
    expect(errorOf(() => decodeDraco(encode(mesh), { decoder: Promise.resolve() })).message).toMatch(/Await it/);
  });

  it.each([
    [new ON_Mesh(), /no faces/],
    [new ON_PointCloud(), /no points/],
    [Object.assign(mesh.clone(), { normals: new Float32Array(3) }), /normals hold 3/],
    [Object.assign(mesh.clone(), { vertices: mesh.vertices.with(4, Number.NaN) }), /coordinates are not finite/],
    [Object.assign(mesh.clone(), { faces: Uint32Array.of(1, 1, 1, 1) }), /collapsed/],
  ])("geometry that it cannot hold (%#)", (geometry, message) => {
    expect(errorOf(() => encode(geometry))).toMatchObject({
      code: "invalid-data",
      message: expect.stringMatching(message),
    });
  });

  it("other or damaged bytes, and works afterwards", () => {
    const good = encode(mesh);
    expect(errorOf(() => decodeDraco(good.subarray(1), draco)).code).toBe("unsupported-format");
    for (const end of [5, 9, 40, good.length >> 1])
      expect(errorOf(() => decodeDraco(good.subarray(0, end), draco)).code).toBe("corrupt");
    const outcomes = new Set();
    for (let at = 5; at < good.length; at += 3) {
      try {
        outcomes.add(decodeDraco(good.with(at, good[at] ^ 0x55), draco).type);
      } catch (error) {
        outcomes.add(error.code);
      }
    }
    // Draco has no checksum, so some damage only changes numbers.
    expect([...outcomes].sort()).toEqual(["ON_Mesh", "corrupt"]);
    expectSameMesh(decodeDraco(good, draco), mesh);
  });
});
