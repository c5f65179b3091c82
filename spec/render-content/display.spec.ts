import {
  addPhysicallyBasedMaterial,
  defineBlock,
  getDecals,
  ON_Mesh,
  ON_Xform,
  ONX_Model,
  read3dm,
  setDecals,
  writeStl,
} from "opennurbs-ts";
import { modelToGltf } from "opennurbs-ts/gltf";
import { modelToThree } from "opennurbs-ts/three";
import { Box3 } from "three";
import { describe, expect, it } from "vitest";
import { corpus, describeShared } from "../support/corpus";
import { decalled, LABEL, png, SOME_ID, saved, square } from "./models";

const rounded = (values) => values.map((value) => Math.round(value * 10) / 10 + 0);

/** The box of what shows the image, in the model's coordinates. */
function covered(model) {
  const box = new Box3();
  const root = modelToThree(model);
  root.matrixAutoUpdate = false;
  root.matrix.identity();
  root.updateMatrixWorld(true);
  root.traverse((node) => node.material?.name === "label" && box.expandByObject(node, true));
  return box.isEmpty() ? undefined : rounded([...box.min.toArray(), ...box.max.toArray()]);
}

/** A mesh of [radius, height] pairs turned around the z axis. */
function revolved(profile) {
  const ring = (r, z) =>
    Array.from({ length: 72 }, (_, i) => [r * Math.cos((i * Math.PI) / 36), r * Math.sin((i * Math.PI) / 36), z]);
  const quads = profile
    .slice(1)
    .flatMap((_, j) =>
      Array.from({ length: 72 }, (_, i) => [i, (i + 1) % 72, 72 + ((i + 1) % 72), 72 + i].map((k) => k + 72 * j)),
    );
  return ON_Mesh.fromArrays({ vertices: profile.flatMap(([r, z]) => ring(r, z)).flat(), quads: quads.flat() });
}
const tube = () =>
  revolved([
    [5, -5],
    [5, 5],
  ]);
const ball = () =>
  revolved(
    Array.from({ length: 35 }, (_, j) => ((j - 17) * Math.PI) / 36).map((a) => [5 * Math.cos(a), 5 * Math.sin(a)]),
  );
const AXES = { vectorUp: [0, 0, 1], vectorAcross: [1, 0, 0], radius: 5, height: 4 };

describe("decals in pictures", () => {
  it.each([
    ["a planar one", LABEL, square, [2, 3, 0, 6, 5, 0]],
    ["one that faces away", { ...LABEL, projection: "backward" }, square, undefined],
    ["a hidden one", { ...LABEL, visible: false }, square, undefined],
    ["one in uv", { mapping: "uv", uBounds: [0.5, 0.75], vBounds: [0, 0.25] }, square, [5, 0, 0, 7.5, 2.5, 0]],
    [
      "one across a cylinder's seam",
      { ...AXES, mapping: "cylindrical", horizontalSweep: [1.5 * Math.PI, 0.5 * Math.PI] },
      tube,
      [0, -5, -2, 5, 5, 2],
    ],
    ["one for the inside", { ...AXES, mapping: "cylindrical", mapToInside: true }, tube, undefined],
    [
      "a spherical one",
      { ...AXES, mapping: "spherical", horizontalSweep: [0, Math.PI / 2], verticalSweep: [0, Math.PI / 6] },
      ball,
      [0, 0, 0, 5, 5, 2.5],
    ],
  ])("places %s", (_, decal, make, box) => {
    expect(covered(decalled(decal, { geometry: make() }).model)).toEqual(box);
  });

  it("puts the whole image, the right way up, into GLB, and nothing into STL", () => {
    const { model, object } = decalled({ ...LABEL, transparency: 0.25 });
    const [, part] = modelToGltf(model).getRoot().listMeshes()[0].listPrimitives();
    expect([part.getMaterial().getBaseColorTexture().getImage(), part.getMaterial().getAlpha()]).toEqual([
      png(1),
      0.75,
    ]);
    const [points, places] = ["POSITION", "TEXCOORD_0"].map((name) => part.getAttribute(name));
    // In metres, with the model's y along -z.
    const [[left], [, , bottom]] = [points.getMin([]), points.getMax([])];
    for (let i = 0; i < points.getCount(); i++) {
      const [x, , z] = points.getElement(i, []);
      expect(places.getElement(i, [])).toEqual([
        expect.closeTo((x - left) / 0.004),
        expect.closeTo(1 - (bottom - z) / 0.002),
      ]);
    }
    const { length } = writeStl(model);
    setDecals(object.attributes, []);
    expect(writeStl(model)).toHaveLength(length);
  });

  it("shows those of a block's member, and those of an instance", () => {
    const { model, object } = decalled();
    const [decal] = getDecals(object.attributes);
    const { instance } = defineBlock(model, [object], { name: "Sign" });
    instance.geometry.xform = ON_Xform.translation([100, 0, 0]);
    expect(covered(model)).toEqual([102, 3, 0, 106, 5, 0]);
    setDecals(instance.attributes, [{ ...decal, origin: [108, 3, 0] }]);
    expect(covered(model)).toEqual([102, 3, 0, 110, 5, 0]);
  });

  it("warns of one whose texture is missing", () => {
    const { model, object } = decalled();
    setDecals(object.attributes, [{ ...LABEL, textureId: SOME_ID }]);
    const codes = [];
    modelToGltf(model, { onWarning: ({ code }) => codes.push(code) });
    expect(codes).toEqual(["decal-not-shown"]);
  });
});

describe("materials in pictures", () => {
  it("take from their content what they lack, unless they have been edited", () => {
    const made = new ONX_Model();
    const full = addPhysicallyBasedMaterial(made, { metallic: 0.25, textures: [{ path: "oak.png", bytes: png(1) }] });
    const { diffuseColor, renderContentId } = full;
    const bare = made.materials.add({ diffuseColor, renderContentId });
    made.objects.add(square(), { materialIndex: bare.index, materialSource: "object" });
    const model = saved(made);
    const look = () =>
      modelToGltf(model)
        .getRoot()
        .listMaterials()
        .map((one) => [one.getMetallicFactor(), one.getBaseColorTexture()?.getImage()]);
    expect(look()).toEqual([[0.25, png(1)]]);
    model.materials.byIndex(bare.index).shine = 9;
    expect(look()).toEqual([[0, undefined]]);
  });
});

describeShared("a decal that Rhino made", () => {
  it("is in GLB", () => {
    const model = read3dm(corpus.find(({ name }) => name.endsWith("decal_r8.3dm")).bytes());
    expect(
      modelToGltf(model)
        .getRoot()
        .listTextures()
        .map((texture) => texture.getName()),
    ).toEqual(["hops.png"]);
  });
});
