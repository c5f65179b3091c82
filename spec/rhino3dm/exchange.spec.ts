import {
  dictionaryToJson,
  encodeDraco,
  ON_ArchivableDictionary,
  ON_Plane,
  ON_PointCloud,
  ON_Xform,
  objectFromJson,
  objectToJson,
} from "opennurbs-ts";
import { loadDraco } from "opennurbs-ts/node";
import rhino3dm from "opennurbs-ts/rhino3dm";
import { describe, expect, it } from "vitest";
import { expectClose } from "../modeling/support";
import { cornersOf, wavyMesh } from "../support/draco";
import { errorOf } from "../support/errors";
import { rhino } from "../support/rhino3dm";

const ours = await rhino3dm({ draco: loadDraco() });
const both = (program) => [ours, rhino].map(program);
const meshIn = (library) => library.CommonObject.decode(objectToJson(wavyMesh()));

function fieldsOf(handle) {
  const fields = {};
  for (const key in handle) if (typeof handle[key] !== "function") fields[key] = handle[key];
  return fields;
}

describe("DracoCompression", () => {
  it("has rhino3dm's default options", () => {
    const [actual, expected] = both((library) => fieldsOf(new library.DracoCompressionOptions()));
    expect(actual).toEqual(expected);
  });

  it.each([
    {},
    { compressionLevel: 3, positionQuantizationBits: 8 },
    { normalQuantizationBits: 5, textureCoordintateQuantizationBits: 4 },
    { compressionLevel: 9, positionQuantizationBits: -1, normalQuantizationBits: 0 },
    { includeNormals: false },
    { includeTextureCoordinates: false, includeVertexColors: false },
  ])("gives the same mesh whichever library writes and reads, with %o", (options) => {
    const packed = both((library) =>
      library.DracoCompression.compressOptions(
        meshIn(library),
        Object.assign(new library.DracoCompressionOptions(), options),
      ).toBase64String(),
    );
    const meshes = packed.flatMap((text) =>
      both((library) => objectFromJson(library.DracoCompression.decompressBase64String(text).encode())),
    );
    for (const mesh of meshes) expectClose(cornersOf(mesh), cornersOf(meshes[3]), 1e-6);
    // At low levels rhino3dm writes three vertices for each triangle.
    const [written, given] = [wavyMesh().vertexCount, meshes[3].vertexCount];
    expect(meshes.map(({ vertexCount }) => vertexCount)).toEqual([written, written, given, given]);
  });

  it("reads a point cloud from any kind of bytes", () => {
    const bytes = encodeDraco(new ON_PointCloud({ points: Float64Array.of(1, 2, 3, 4, 5, 6) }), loadDraco());
    for (const input of [bytes, bytes.buffer, Buffer.from(bytes)]) {
      const [actual, expected] = both((library) => {
        const cloud = library.DracoCompression.decompressByteArray(input);
        return [cloud instanceof library.PointCloud, cloud.getPoints()];
      });
      expect(actual).toEqual(expected);
    }
  });

  it("gives null for bytes that are not Draco, or are cut short", () => {
    const good = Buffer.from(ours.DracoCompression.compress(meshIn(ours)).toBase64String(), "base64");
    for (const bytes of [Buffer.from("no mesh at all"), good.subarray(0, 60)]) {
      const text = bytes.toString("base64");
      expect(both((library) => library.DracoCompression.decompressBase64String(text))).toEqual([null, null]);
    }
  });

  it("says so if the factory was given something else than a module", async () => {
    await rhino3dm({ draco: { decoder: Promise.resolve() } });
    const { message } = errorOf(() => ours.DracoCompression.decompressByteArray(new Uint8Array(9)));
    await rhino3dm({ draco: loadDraco() });
    expect(message).toMatch(/draco.decoder must be.*Await it/);
  });
});

describe("ArchivableDictionary", () => {
  const values = (library) => ({ on: true, n: 1.5, name: "図", at: new library.Point([1, 2, 3]) });

  it("encodes rhino3dm's bytes", () => {
    const [actual, expected] = both((library) => {
      const list = [new library.Point([4, 5, 6]), new library.LineCurve([0, 0, 0], [1, 1, 1])];
      return library.ArchivableDictionary.encodeDict({ ...values(library), list });
    });
    expect(actual.data).toBe(expected.data);
    const { list } = ours.ArchivableDictionary.decodeDict(expected);
    expect([list[0].location, list[1] instanceof ours.LineCurve]).toEqual([[4, 5, 6], true]);
  });

  it("decodes the types of RhinoCommon as rhino3dm does", () => {
    const dictionary = new ON_ArchivableDictionary({ plane: ON_Plane.worldXY, xform: ON_Xform.translation([1, 2, 3]) })
      .set("count", 3, "int32")
      .set("point", [1, 2, 3], "point3d")
      .set("range", [1, 2], "interval")
      .set("color", { r: 1, g: 2, b: 3, a: 255 }, "color")
      .set("id", "21ee7933-1e2d-4047-869e-6bdbf986ea11", "uuid")
      .set("box", { min: [0, 0, 0], max: [1, 2, 3] }, "bounding-box");
    const [actual, expected] = both((library) => {
      const { xform, box, ...plain } = library.ArchivableDictionary.decodeDict(dictionaryToJson(dictionary));
      return [xform.m13, box.max, plain];
    });
    expect(actual).toEqual(expected);
  });

  it.each([[{ x: 1 }], [[1, 2]], [[]], [null]])("refuses the value %o, and names its key", (size) => {
    expect(errorOf(() => ours.ArchivableDictionary.encodeDict({ size })).message).toContain('"size"');
  });
});
