import * as three from "three";
import { describe, expect, it } from "vitest";
import { readGltf, writeGlb } from "../../src/display/gltf";
import { decodeImage } from "../../src/display/images/decode-image";
import { pngFile } from "../../src/display/images/png-file";
import { meshFromBufferGeometry, meshToBufferGeometry, modelFromThree, modelToThree } from "../../src/display/three";
import { listEmbeddedFiles, read3dm, readObj, tightBoundingBox, validateGeometry, write3dm } from "../../src/index";
import { BOX_BUFFER, boxGltf } from "./gltf-box";
import { BOX_OBJ, geometries, judged, messages, signedVolume, utf8 } from "./support";

const read = (changes?, options?) => readGltf(utf8(JSON.stringify(boxGltf(changes))), options);
const boxOf = (model, index) => {
  const { min, max } = tightBoundingBox(model.objects.byIndex(index), { model });
  return [...min, ...max].map((value) => Number(value.toFixed(4)) + 0);
};

describe("readGltf", () => {
  it("turns Y up to Z up, scales from metres, and keeps a mirrored box facing out", async () => {
    const result = await read(
      { nodes: [{ mesh: 0, scale: [-1, 1, 1], translation: [0, 5, 0] }] },
      { unit: "centimeters" },
    );
    const [mesh] = geometries(result);
    expect(boxOf(result.model, 0)).toEqual([-100, -300, 500, 0, 0, 700]);
    expect([signedVolume(mesh), judged(result)]).toEqual([6e6, [true]]);
    expect([...mesh.textureCoordinates.subarray(0, 2)]).toEqual([0.25, 0.875]);
    expect(result.model.materials.byIndex(0).physicallyBased.baseColor.g).toBeCloseTo(0.5);
  });

  it("makes a shared mesh a block, and a parent a layer", async () => {
    const nodes = [
      { name: "Room", children: [1, 2], translation: [10, 0, 0] },
      { name: "A", mesh: 0 },
      { name: "B", mesh: 0, rotation: [0, Math.SQRT1_2, 0, Math.SQRT1_2], translation: [0, 1, 0] },
    ];
    const result = await read({ nodes }, { unit: "decimeters" });
    const { model } = result;
    expect(Array.from(model.instanceDefinitions, ({ name }) => name)).toEqual(["Box"]);
    expect([boxOf(model, 1), boxOf(model, 2)]).toEqual([
      [100, -30, 0, 110, 0, 20],
      [100, 0, 10, 130, 10, 30],
    ]);
    const { name, layerIndex } = model.objects.byIndex(2).attributes;
    expect([name, model.layers.byIndex(layerIndex).name, judged(result)]).toEqual(["B", "Room", [true]]);
  });

  it("embeds images, and parts roughness from metalness", async () => {
    const png = pngFile({ width: 1, height: 1, pixels: Uint8Array.of(1, 100, 200, 255) });
    const baseColorTexture = {
      index: 0,
      extensions: { KHR_texture_transform: { offset: [0.5, 0.25], scale: [2, 2] } },
    };
    const changes = {
      extensionsUsed: ["KHR_texture_transform"],
      buffers: [{ byteLength: 196, uri: "a%20b.bin" }],
      images: [{ uri: "t/oak.png" }, { uri: "%2e%2e/secret.png" }],
      textures: [{ source: 0 }, { source: 1 }],
      materials: [
        {
          pbrMetallicRoughness: { baseColorTexture, metallicRoughnessTexture: { index: 0 }, roughnessFactor: 0.5 },
          normalTexture: { index: 1 },
        },
      ],
    };
    const result = await read(changes, { readFile: (path) => (path === "a b.bin" ? BOX_BUFFER : png) });
    const model = read3dm(write3dm(result.model));
    const reds = listEmbeddedFiles(model).map((file) => [file.path, decodeImage(file.toBytes()).pixels[0]]);
    expect(Object.fromEntries(reds)).toEqual({ "oak.png": 1, "oak-roughness.png": 50, "oak-metallic.png": 200 });
    expect(model.materials.byIndex(0).textures[0].uvw.applyToPoint([0.25, 0.875, 0])).toEqual([1, 0.5, 0]);
    expect(messages(result)).toContain("outside the file's own folder");
  });

  it("refuses a small file that draws its data without bound", async () => {
    const accessors = [...boxGltf().accessors, { count: 4e6, type: "VEC3", componentType: 5126 }];
    const extensions = { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: 3 } } };
    const meshes = [{ primitives: Array(100).fill({ attributes: { POSITION: 3 } }) }];
    for (const changes of [{ nodes: [{ mesh: 0, extensions }] }, { meshes }]) {
      await expect(read({ accessors, ...changes })).rejects.toMatchObject({ code: "limit-exceeded" });
    }
  });

  it("does not blame the file for what a callback throws", async () => {
    const error = new RangeError("mine");
    const fail = () => {
      throw error;
    };
    await expect(read({}, { onProgress: fail })).rejects.toBe(error);
    await expect(read({ images: [{ uri: "a.png" }] }, { readFile: fail })).rejects.toBe(error);
  });

  it("reads back a GLB of ours, and names the offset where one is cut", async () => {
    const glb = await writeGlb(readObj(utf8(BOX_OBJ)).model);
    expect(boxOf((await readGltf(glb, { unit: "millimeters" })).model, 0)).toEqual([0, 0, 0, 1, 2, 3]);
    await expect(readGltf(glb.subarray(0, 40))).rejects.toMatchObject({ code: "truncated", offset: 12 });
    await expect(readGltf(utf8('{\n"a": [1, {}],\n"b" 2\n}'))).rejects.toMatchObject({ code: "corrupt", line: 3 });
    await expect(readGltf(utf8(`{"a":"${"x".repeat(2e7)}`))).rejects.toMatchObject({ code: "truncated", line: 1 });
  });

  it.each([
    [{ nodes: [{ mesh: 0, children: [0] }] }, /nodes\[0\] is in a circle/],
    [{ nodes: [{ mesh: 0, scale: [0, 0, 0] }] }, /no geometry.*scaled to nothing/],
    [{ nodes: [{ mesh: 1 }] }, /nodes\[0\].mesh is 1/],
    [{ bufferViews: [{ buffer: 0, byteLength: 100 }] }, /accessors\[1\] ends at offset 160/],
    [{ accessors: [{ componentType: 5126, count: 1e9, type: "VEC3" }] }, /far larger/],
    [{ buffers: [{ uri: "../box.bin" }] }, /outside/],
    [{ extensionsRequired: ["KHR_draco_mesh_compression"] }, /KHR_draco/],
  ])("refuses %j", (changes, message) => expect(read(changes)).rejects.toThrow(message));
});

describe("three.js", () => {
  it("gives a valid mesh for a geometry, and a geometry for a mesh", () => {
    const sphere = modelFromThree(new three.SphereGeometry(1, 8, 6));
    expect(judged(sphere)).toHaveLength(1);
    const box = geometries(readObj(utf8(BOX_OBJ.replace(/^v.*/gm, "$& 1 .2 0"))))[0];
    const again = meshFromBufferGeometry(meshToBufferGeometry(box));
    expect([again.faceCount, signedVolume(again), again.colors]).toEqual([12, 6, box.colors]);
  });

  it("reads a scene with instances, groups of materials and a data texture", () => {
    const map = new three.DataTexture(Uint8Array.of(1, 1, 1, 255, 2, 2, 2, 255), 1, 2);
    const many = new three.InstancedMesh(new three.BoxGeometry(1, 2, 4), new three.MeshStandardMaterial({ map }), 2);
    many.setMatrixAt(1, new three.Matrix4().makeTranslation(0, 10, 0));
    const sides = ["red", "blue"].map((name) => new three.MeshBasicMaterial({ name, color: name }));
    const hidden = Object.assign(new three.Mesh(new three.BoxGeometry()), { visible: false });
    const result = modelFromThree(new three.Scene().add(many, new three.Mesh(new three.BoxGeometry(), sides), hidden));
    const { model } = result;
    expect([judged(result), boxOf(model, 2)]).toEqual([
      [true, false, false],
      [-0.5, -2, 9, 0.5, 2, 11],
    ]);
    expect(model.materials.byIndex(2).diffuseColor).toMatchObject({ r: 0, b: 255 });
    expect(decodeImage(listEmbeddedFiles(model)[0].toBytes()).pixels[0]).toBe(2);
  });

  it("stays valid when placing makes corners coincide", () => {
    const capsule = new three.Mesh(new three.CapsuleGeometry());
    capsule.position.set(5, 5, 5);
    expect(validateGeometry(geometries(modelFromThree(capsule))[0])).toEqual([]);
  });

  it("takes only the finest level of detail, whichever was last shown", () => {
    const [fine, coarse] = [1, 2].map((size) => new three.Mesh(new three.BoxGeometry(size, size, size)));
    const lod = new three.LOD().addLevel(coarse, 9).addLevel(fine, 0);
    for (fine.visible of [true, false]) expect(geometries(modelFromThree(lod)).map(signedVolume)).toEqual([1]);
  });

  it("reports copies that a shader places, a tint and mirroring", () => {
    const map = new three.DataTexture(new Uint8Array(4), 1, 1);
    map.wrapS = three.MirroredRepeatWrapping;
    const geometry = new three.InstancedBufferGeometry().copy(new three.BoxGeometry());
    const result = modelFromThree(new three.Mesh(geometry, new three.MeshBasicMaterial({ map, color: "red" })));
    for (const word of ["copies", "tint", "mirroring"]) expect(messages(result)).toContain(word);
  });

  it("keeps the custom unit of a group of ours", () => {
    const { model } = readObj(utf8(BOX_OBJ));
    const custom = { unit: "custom", metersPerUnit: 0.37 };
    Object.assign(model.settings.modelUnits, custom);
    expect(modelFromThree(modelToThree(model)).model.settings.modelUnits).toMatchObject(custom);
  });

  it("takes back a group of ours in its own unit and axes", () => {
    const { model } = modelFromThree(modelToThree(readObj(utf8(BOX_OBJ), { unit: "feet" }).model));
    expect([model.settings.modelUnits.unit, ...boxOf(model, 0)]).toEqual(["feet", 0, 0, 0, 1, 2, 3]);
  });
});
