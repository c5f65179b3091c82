import { inflateSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { bmpToPng } from "../../src/display/images/bmp-to-png";
import {
  embedTexture,
  ON_ArcCurve,
  ON_DimLinear,
  ON_FileReference,
  ON_Hatch,
  ON_PhysicallyBasedMaterial,
  ON_Point,
  ON_PointCloud,
  ON_Text,
  ON_Texture,
  ON_Xform,
  ONX_Model,
  read3dm,
  write3dm,
} from "../../src/index";
import { fixture } from "../support/corpus";
import { addBlock, bmpFile, boxBrep, exported, instanceOf, square } from "./support";

const [RED, GREEN, BLUE] = [0, 1, 2].map((i) => ({ r: 255 * (i === 0), g: 255 * (i === 1), b: 255 * (i === 2) }));
const own = (color) => ({ color, colorSource: "object" });
const madeOf = (material) => ({ materialIndex: material.index, materialSource: "object" });
const colorOf = (primitive) => primitive.getMaterial().getBaseColorFactor();
const near = (values) => values.map((value) => expect.closeTo(value, 4));
const valuesOf = (primitive, semantic) => [...primitive.getAttribute(semantic).getArray()];

describe("structure", () => {
  it("is in metres with Y up, whatever the model's unit", async () => {
    const model = new ONX_Model();
    model.settings.modelUnits.unit = "feet";
    model.objects.add(new ON_Point({ location: [10, 20, 30] }), { name: "point" });
    expect((await exported(model)).node("point").getWorldTranslation()).toEqual(near([3.048, 9.144, -6.096]));
  });

  it("keeps names, layers, ids and user strings", async () => {
    const model = new ONX_Model();
    const layer = Object.assign(model.layers.ensurePath("Wände::Türen"), { color: RED });
    const object = model.objects.add(square(), { name: "門", layerIndex: layer.index });
    object.attributes.userStrings.set("fire", "T30").set("__proto__", "plain");
    object.geometry.userStrings.set("cut", "yes");
    model.userStrings.set("client", "Ada");
    const { node } = await exported(model);
    const { userStrings, ...info } = node("門").getExtras();
    expect(info).toEqual({ id: object.id, layer: "Wände::Türen", color: "#ff0000" });
    expect(JSON.stringify(userStrings)).toBe('{"cut":"yes","fire":"T30","__proto__":"plain"}');
    expect(node("門").getParentNode()).toBe(node("Türen"));
    expect(node("Türen").getParentNode()).toBe(node("Wände"));
    expect(node("Model").getExtras().userStrings).toEqual({ client: "Ada" });
  });

  it("shares a mesh among instances, and vertices among those of other colours", async () => {
    const model = new ONX_Model();
    const block = addBlock(model, "Tile", [[square(), { colorSource: "parent" }]]);
    model.objects.add(instanceOf(block), own(RED));
    model.objects.add(instanceOf(block, ON_Xform.scale(-2)), own(RED));
    model.objects.add(instanceOf(block, ON_Xform.fromAxes([1, 0, 0], [1, 1, 0], [0, 0, 1])), own(RED));
    model.objects.add(instanceOf(block), { name: "odd", ...own(BLUE) });
    const { root, node } = await exported(model);
    const primitives = root.listMeshes().flatMap((mesh) => mesh.listPrimitives());
    expect(primitives.map(colorOf)).toEqual([near([1, 0, 0, 1]), near([0, 0, 1, 1])]);
    expect(primitives[0].getAttribute("POSITION")).toBe(primitives[1].getAttribute("POSITION"));
    expect(root.listNodes().filter((item) => item.getMesh())).toHaveLength(4);
    expect(node("odd").getExtras().block).toBe("Tile");
  });

  it("is valid for a model with nothing to show, and says so", async () => {
    expect((await exported(new ONX_Model())).warnings.map(({ code }) => code)).toEqual(["empty-scene"]);
  });

  it("has lines for curves, dimensions and hatches, and points for clouds", async () => {
    const model = new ONX_Model();
    const circle = ON_ArcCurve.circle([0, 0, 0], 1000);
    model.objects.add(circle, { name: "curve" });
    model.objects.add(ON_DimLinear.fromPoints([0, 0, 0], [5, 0, 0], [2, 3, 0]), { name: "dimension" });
    model.objects.add(ON_Hatch.fromCurves([circle]), { name: "hatch" });
    model.objects.add(new ON_PointCloud({ points: Float64Array.of(0, 0, 0, 1, 1, 1) }), { name: "cloud" });
    const { primitives } = await exported(model);
    const modes = ["curve", "dimension", "hatch", "cloud"].map((name) =>
      primitives(name).map((item) => item.getMode()),
    );
    expect(modes).toEqual([[1], [1], [4, 1], [0]]);
    expect(primitives("curve")[0].getAttribute("POSITION").getMax([])).toEqual(
      [1, 0, 1].map((v) => expect.closeTo(v, 2)),
    );
  });
});

describe("colours and materials", () => {
  it("turns sRGB into linear light, and shades bodies on a black layer grey", async () => {
    const model = new ONX_Model();
    model.objects.add(square(), { name: "own", ...own({ r: 128, g: 255, b: 0, a: 51 }) });
    model.objects.add(square(), { name: "black", ...own({ r: 0, g: 0, b: 0 }) });
    model.objects.add(square(), { name: "default" });
    model.objects.add(square({ colors: new Array(12).fill(128) }), { name: "painted", ...own(RED) });
    const { primitives } = await exported(model);
    expect(["own", "black", "default", "painted"].map((name) => colorOf(primitives(name)[0]))).toEqual(
      [
        [0.21586, 1, 0, 0.2],
        [0, 0, 0, 1],
        [0.57758, 0.57758, 0.57758, 1],
        [1, 1, 1, 1],
      ].map(near),
    );
    expect(primitives("painted")[0].getAttribute("COLOR_0").getElement(0, [])).toEqual(
      near([0.21586, 0.21586, 0.21586]),
    );
  });

  it("tells an instance's own black from its layer's", async () => {
    const model = new ONX_Model();
    const block = addBlock(model, "Tile", [[square(), { colorSource: "parent" }]]);
    model.objects.add(instanceOf(block), { layerIndex: model.layers.add({ name: "Other" }).index });
    model.objects.add(instanceOf(block), own({ r: 0, g: 0, b: 0 }));
    const { root } = await exported(read3dm(write3dm(model)));
    expect(root.listMaterials().map((material) => material.getName())).toEqual(["#c8c8c8", "#000000"]);
  });

  it("keeps physically based values, and converts older ones", async () => {
    const model = new ONX_Model();
    const values = { baseColor: { r: 1, g: 0.5, b: 0 }, metallic: 0.9, roughness: 0.3, emission: { r: 4, g: 0, b: 0 } };
    const copper = model.materials.add({ name: "Copper", physicallyBased: new ON_PhysicallyBasedMaterial(values) });
    const glass = model.materials.add({ name: "Glass", diffuseColor: BLUE, transparency: 0.75 });
    for (const material of [copper, glass]) model.objects.add(square(), madeOf(material));
    const [first, second] = (await exported(model)).root.listMaterials();
    expect([first.getName(), first.getMetallicFactor(), first.getRoughnessFactor()]).toEqual(["Copper", 0.9, 0.3]);
    expect([first.getBaseColorFactor(), first.getEmissiveFactor()]).toEqual(
      [
        [1, 0.21404, 0, 1],
        [1, 0, 0],
      ].map(near),
    );
    expect([second.getBaseColorFactor(), second.getAlphaMode()]).toEqual([near([0, 0, 1, 0.25]), "BLEND"]);
  });

  it("gives faces their own colours and materials", async () => {
    const model = new ONX_Model();
    const green = model.materials.add({ diffuseColor: GREEN });
    const red = model.materials.add({ diffuseColor: RED, channels: [{ channel: 2, materialId: green.id }] });
    const brep = boxBrep();
    brep.faces[4].color = BLUE;
    brep.faces[5].materialChannel = 2;
    model.objects.add(brep, { name: "box", ...madeOf(red) });
    const found = (await exported(model)).primitives("box");
    expect(found.map(colorOf)).toEqual(
      [
        [1, 0, 0, 1],
        [0, 0, 1, 1],
        [0, 1, 0, 1],
      ].map(near),
    );
    expect(found.map((primitive) => primitive.getIndices().getCount() / 3)).toEqual([8, 2, 2]);
  });
});

describe("textures", () => {
  function textured(geometry = square({ textureCoordinates: [0, 0, 1, 0, 1, 1, 0, 1] })) {
    const model = new ONX_Model();
    const material = model.materials.add({ name: "Oak" });
    const texture = embedTexture(model, material, { path: "oak.png", bytes: bmpToPng(bmpFile()) });
    return { model, material, texture, object: model.objects.add(geometry, { name: "board", ...madeOf(material) }) };
  }

  it("embeds an image once, and places it with its repeat and the right way up", async () => {
    const { model, material, texture } = textured();
    texture.uvw = ON_Xform.scale(3);
    embedTexture(model, material, { path: "oak.png", bytes: bmpToPng(bmpFile()), textureType: "emission" });
    const { root, primitives, warnings } = await exported(model);
    expect(root.listTextures().map((image) => [...image.getImage()])).toEqual([[...bmpToPng(bmpFile())]]);
    const [board] = primitives("board");
    expect(valuesOf(board, "TEXCOORD_0")).toEqual([0, 1, 3, 1, 3, -2, 0, -2]);
    expect(valuesOf(board, "TEXCOORD_1")).toEqual([0, 1, 1, 1, 1, 0, 0, 0]);
    expect(board.getMaterial().getEmissiveTextureInfo().getTexCoord()).toBe(1);
    expect(warnings).toEqual([]);
  });

  it("projects the object's mapping", async () => {
    const { model, object } = textured(square());
    const mapping = model.textureMappings.add({ mappingType: "plane" });
    const channel = { channelId: 1, mappingId: mapping.id, objectXform: ON_Xform.translation([1, 1, 0]) };
    object.attributes.mappingRefs.push({ pluginId: mapping.id, channels: [channel] });
    const [board] = (await exported(model)).primitives("board");
    expect(valuesOf(board, "TEXCOORD_0")).toEqual([0, 1, 1, 1, 1, 0, 0, 0]);
  });

  it("falls back on a box where there are no coordinates, and says so", async () => {
    const { primitives, warnings } = await exported(textured(square()).model);
    expect(valuesOf(primitives("board")[0], "TEXCOORD_0")).toEqual([0, 1, 1, 1, 1, 0, 0, 0]);
    expect(warnings.map(({ code }) => code)).toEqual(["texture-mapping"]);
  });

  it.each(["cylinder", "sphere"])("does not smear an image across the seam of a %s mapping", async (mappingType) => {
    const { model, object } = textured(square({ vertices: [1, -1, 0, 1, 1, 0, 1, 1, 1, 1, -1, 1] }));
    const { id } = model.textureMappings.add({ mappingType });
    const channels = [{ channelId: 1, mappingId: id, objectXform: ON_Xform.identity }];
    object.attributes.mappingRefs.push({ pluginId: id, channels });
    const uvs = valuesOf((await exported(model)).primitives("board")[0], "TEXCOORD_0");
    expect(uvs.filter((_, i) => i % 2 === 0)).toEqual([0.875, 1.125, 1.125, 0.875]);
  });

  it.each([24, 8, 4])("converts a BMP file of %i bits", (bits) => {
    const rows = inflateSync(bmpToPng(bmpFile(bits)).subarray(41, -16));
    expect([...rows]).toEqual([0, 255, 0, 0, 0, 255, 0, 0, 0, 0, 255, 255, 255, 255]);
    expect(bmpToPng(bmpFile(bits).subarray(0, -1))).toBeUndefined();
  });

  it("lists images that are not embedded or not readable", async () => {
    const { model, material } = textured();
    material.textures = [new ON_Texture({ imageFile: new ON_FileReference({ fullPath: "C:\\maps\\gone.jpg" }) })];
    embedTexture(model, material, { path: "sky.exr", bytes: Uint8Array.of(1, 2, 3), textureType: "emission" });
    expect((await exported(model)).warnings.map(({ message }) => message)).toEqual([
      expect.stringMatching(/"Oak".*"gone.jpg".*not embedded/),
      expect.stringMatching(/"sky.exr".*not a PNG/),
    ]);
  });
});

describe("what cannot be shown", () => {
  it("is listed once by object and face, and does not stop the rest", async () => {
    const model = new ONX_Model();
    const brep = boxBrep();
    brep.faces[3].surfaceIndex = -1;
    const block = addBlock(model, "Broken", [[brep, { name: "box" }], [ON_Text.fromPoint("Hi", [0, 0, 0])]]);
    for (const x of [0, 5]) model.objects.add(instanceOf(block, ON_Xform.translation([x, 0, 0])));
    const { warnings, primitives } = await exported(model);
    expect(warnings).toMatchObject([
      { code: "unmeshed-face", objectId: block.memberIds[0], faceIndex: 3, message: expect.stringContaining('"box"') },
      { code: "text-not-shown", objectId: block.memberIds[1] },
    ]);
    expect(primitives("box")[0].getIndices().getCount()).toBe(30);
  });

  it("includes unset points, and bad normals are replaced", async () => {
    const model = new ONX_Model();
    const mesh = square({ normals: new Array(12).fill(0) });
    mesh.vertices[9] = Number.NaN;
    model.objects.add(mesh, { name: "mesh" });
    const { warnings, primitives } = await exported(model);
    expect(warnings.map(({ code }) => code)).toEqual(["unset-points"]);
    expect(primitives("mesh")[0].getIndices().getCount()).toBe(3);
  });

  it("includes linked blocks", async () => {
    const { warnings } = await exported(read3dm(fixture("blocks-linked-v8.3dm")));
    expect(warnings.map(({ code }) => code)).toContain("linked-block");
  });
});
