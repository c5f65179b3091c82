import { expect, test } from "vitest";
import { readGltf } from "../../src/display/gltf";
import { boxGltf } from "./gltf-box";
import { utf8 } from "./support";

const pbrMetallicRoughness = { baseColorFactor: [1, 0, 0, 0.5], metallicFactor: 0.75, roughnessFactor: 0.5 };
const PLAIN = { baseColor: { r: 1, g: 0, b: 0 }, alpha: 1, metallic: 0.75, roughness: 0.5, opacity: 1, clearcoat: 0 };

async function materialOf(extensions, alphaMode) {
  const materials = [{ name: "Paint", pbrMetallicRoughness, extensions, alphaMode }];
  const gltf = boxGltf({ materials, extensionsUsed: Object.keys(extensions) });
  return (await readGltf(utf8(JSON.stringify(gltf)))).model.materials.byIndex(0);
}

test.each([
  [
    "pbrSpecularGlossiness",
    { diffuseFactor: [0, 0, 1, 0.25], glossinessFactor: 0.875 },
    { baseColor: { r: 0, g: 0, b: 1 }, metallic: 0, roughness: 0.125 },
  ],
  ["clearcoat", { clearcoatFactor: 0.5, clearcoatRoughnessFactor: 0.25 }, { clearcoat: 0.5, clearcoatRoughness: 0.25 }],
  ["transmission", { transmissionFactor: 0.75 }, { opacity: 0.25, opacityIor: 1.5 }],
  ["ior", { ior: 1.25 }, { opacityIor: 1.25 }],
  ["unlit", {}, {}],
])("KHR_materials_%s sets its own fields of a material", async (name, given, expected) => {
  const { physicallyBased, disableLighting } = await materialOf({ [`KHR_materials_${name}`]: given });
  const near = (value) => (typeof value === "number" ? expect.closeTo(value) : nearAll(value));
  const nearAll = (fields) => Object.fromEntries(Object.entries(fields).map(([key, value]) => [key, near(value)]));
  expect(physicallyBased).toMatchObject(nearAll({ ...PLAIN, ...expected }));
  expect(disableLighting).toBe(name === "unlit");
});

test("a blended material takes its alpha from the colour that is used", async () => {
  const glossy = { KHR_materials_pbrSpecularGlossiness: { diffuseFactor: [0, 0, 1, 0.25] } };
  const materials = [await materialOf({}, "BLEND"), await materialOf(glossy, "BLEND")];
  expect(materials.map(({ physicallyBased }) => physicallyBased.alpha)).toEqual([0.5, 0.25]);
});
