import { encode } from "fast-png";
import { embedTexture, ON_3dmView, ON_Viewport, ONX_Model, writeObjFiles } from "opennurbs-ts";
import { expect, test } from "vitest";
import { colored, hatch, RED } from "./drawing-support";
import { addBlock, exported, instanceOf, square } from "./support";

const image = (grey) => encode({ width: 1, height: 1, channels: 3, data: Uint8Array.of(grey, grey, grey) });

/** A square whose material has an image for each type. Equal names mean one image. */
function textured(names) {
  const model = new ONX_Model();
  const material = model.materials.add({ name: "Oak" });
  for (const [textureType, name] of Object.entries(names))
    embedTexture(model, material, { path: `${name}.png`, bytes: image(name.length), textureType });
  model.objects.add(square({ textureCoordinates: [0, 0, 1, 0, 1, 1, 0, 1] }), {
    materialSource: "object",
    materialIndex: material.index,
  });
  return model;
}

const SLOTS = ["BaseColor", "Emissive", "Normal", "Occlusion", "MetallicRoughness"];

test.each([
  [{ color: "a", emission: "bb", bump: "normal", "ambient-occlusion": "ccc" }, [1, 2, 6, 3, 0], []],
  [{ roughness: "a", metallic: "a" }, [0, 0, 0, 0, 1], []],
  [{ roughness: "a" }, [0, 0, 0, 0, 1], []],
  [{ metallic: "a" }, [0, 0, 0, 0, 0], ["texture-not-shown"]],
  [{ bump: "a" }, [0, 0, 0, 0, 0], ["texture-not-shown"]],
])("glTF puts each image of %j in its slot, or warns", async (names, greys, codes) => {
  const { root, warnings } = await exported(textured(names));
  const [material] = root.listMaterials();
  const found = SLOTS.map((slot) => [...(material[`get${slot}Texture`]()?.getImage() ?? [])]);
  expect(found).toEqual(greys.map((grey) => (grey ? [...image(grey)] : [])));
  expect(warnings.map(({ code }) => code)).toEqual(codes);
  if (greys[4]) expect([material.getRoughnessFactor(), material.getMetallicFactor()]).toEqual([1, +!!names.metallic]);
});

test("glTF keeps an image sharp if the texture is", async () => {
  const model = textured({ color: "a" });
  model.materials.byIndex(0).textures[0].magFilter = "nearest";
  expect((await exported(model)).root.listMaterials()[0].getBaseColorTextureInfo().getMagFilter()).toBe(9728);
});

test("glTF takes a model without a unit as metres, and holds a perspective's whole frustum", async () => {
  const model = textured({});
  model.settings.modelUnits = { ...model.settings.modelUnits, unit: "none" };
  const frustum = { left: -1, right: 4, bottom: -2, top: 1, near: 2, far: 50 };
  const viewport = new ON_Viewport({ projection: "perspective", frustum });
  model.settings.namedViews = [new ON_3dmView({ name: "Door", viewport })];
  const { root, warnings } = await exported(model, { cameras: true });
  const [camera] = root.listCameras();
  const numbers = [camera.getYFov(), camera.getAspectRatio(), camera.getZNear(), camera.getZFar()];
  expect([camera.getType(), ...numbers]).toEqual(["perspective", Math.PI / 2, 2, 0.05, 500]);
  expect(warnings.map(({ code }) => code)).toEqual(["no-unit"]);
});

function objOf(model) {
  const codes = [];
  const files = [...writeObjFiles(model, "a.obj", { onWarning: ({ code }) => codes.push(code) })];
  const texts = files.map(({ name, chunks }) => [name, String(Buffer.concat([...chunks]))]);
  return { texts: Object.fromEntries(texts), codes };
}

test("OBJ writes an image once, and warns of one that it has no place for", () => {
  const { texts, codes } = objOf(textured({ color: "a", emission: "a", "ambient-occlusion": "bb" }));
  expect(Object.keys(texts).sort()).toEqual(["a-texture-1.png", "a.mtl", "a.obj"]);
  expect(texts["a.mtl"].match(/^map_.*/gm)).toEqual(["map_Kd a-texture-1.png", "map_Ke a-texture-1.png"]);
  expect(codes).toEqual(["texture-not-shown"]);
});

test("OBJ tells apart materials whose names become equal, also inside blocks", () => {
  const model = new ONX_Model();
  const uses = ["a b", "a_b"].map((name) => ({
    materialSource: "object",
    materialIndex: model.materials.add({ name }).index,
  }));
  for (const use of [uses[0], uses[0]]) model.objects.add(square(), use);
  const block = addBlock(model, "Block", [[square(), uses[1]]]);
  model.objects.add(instanceOf(block));
  const { texts } = objOf(model);
  expect(texts["a.mtl"].match(/(?<=^newmtl ).*/gm)).toEqual(["a_b", "a_b_1"]);
  expect([...new Set(texts["a.obj"].match(/(?<=^usemtl ).*/gm))]).toEqual(["a_b", "a_b_1"]);
});

test("OBJ fills a hatch with triangles, and has no materials for nothing", () => {
  const model = new ONX_Model();
  expect(Object.keys(objOf(model).texts)).toEqual(["a.obj"]);
  model.objects.add(hatch(), colored(RED));
  const text = objOf(model).texts["a.obj"];
  const rows = (pattern) => text.match(pattern).map((row) => row.split(" ").map(Number.parseFloat));
  const points = rows(/(?<=^v ).*/gm);
  const areas = rows(/(?<=^f ).*/gm).map((corners) => {
    const [a, b, c] = corners.map((corner) => points[corner - 1]);
    return ((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])) / 2;
  });
  expect(areas).toEqual([50, 50]);
});
