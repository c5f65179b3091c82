import {
  addPhysicallyBasedMaterial,
  changeUnits,
  defineBlock,
  explodeInstances,
  getDecals,
  getMeshModifiers,
  getRenderDocument,
  importModel,
  ON_Plane,
  ON_Xform,
  ONX_Model,
  setMeshModifiers,
  transformObjects,
} from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { decalled, LABEL, png, saved, square } from "./models";

describe("transforming decals", () => {
  const moved = (decal, xform) => {
    const { model, object } = decalled(decal);
    transformObjects(model, object, xform);
    return getDecals(object.attributes)[0];
  };

  it("moves a planar one, and keeps it on its side in a mirror", () => {
    const xform = ON_Xform.fromAxes([0, 2, 0], [-3, 0, 0], [0, 0, 1], [1, 1, 1]);
    expect(moved(LABEL, xform)).toMatchObject({
      origin: [-8, 5, 1],
      vectorAcross: [0, 8, 0],
      vectorUp: [-6, 0, 0],
      projection: "forward",
    });
    expect(moved(LABEL, ON_Xform.mirror(ON_Plane.worldXY)).projection).toBe("backward");
  });

  it("moves one out of a block that is exploded", () => {
    const { model, object } = decalled();
    const { instance } = defineBlock(model, [object], { name: "Sign" });
    transformObjects(model, instance, ON_Xform.translation([0, 0, 7]));
    const [piece] = explodeInstances(model, [instance]);
    expect(getDecals(piece.attributes)[0].origin).toEqual([2, 3, 7]);
  });

  it("stretches a cylindrical one", () => {
    const can = {
      mapping: "cylindrical",
      vectorUp: [0, 0, 1],
      vectorAcross: [1, 0, 0],
      radius: 2,
      height: 5,
      horizontalSweep: [0, 1],
    };
    expect(moved(can, ON_Xform.fromAxes([3, 0, 0], [0, -3, 0], [0, 0, 2]))).toMatchObject({
      ...can,
      radius: 6,
      height: 10,
      horizontalSweep: [2 * Math.PI - 1, 2 * Math.PI],
    });
  });

  it("scales decals, modifiers and the ground plane with the units", () => {
    const { model, object } = decalled();
    model.settings.modelUnits.unit = "centimeters";
    setMeshModifiers(object.attributes, { thickening: { distance: 2 }, displacement: { faces: [{ whitePoint: 3 }] } });
    Object.assign(getRenderDocument(model).groundPlane, { altitude: -1, textureSize: [2, 3] });
    const [changed, target] = [saved(model), new ONX_Model()];
    changeUnits(changed, "millimeters");
    importModel(target, model);
    for (const [{ attributes }] of [saved(changed).objects, target.objects]) {
      expect(getDecals(attributes)[0]).toMatchObject({ origin: [20, 30, 0], vectorAcross: [40, 0, 0] });
      expect(getMeshModifiers(attributes)).toMatchObject({
        thickening: { distance: 20 },
        displacement: { faces: [{ whitePoint: 30 }] },
      });
    }
    expect(getRenderDocument(saved(changed)).groundPlane).toMatchObject({ altitude: -10, textureSize: [20, 30] });
  });
});

describe.each([
  ["a size", "rdk-texture-size", [2, 4, 1], [20, 40, 10]],
  ["repeats", "rdk-texture-repeat", [0.5, 0.25, 1], [0.05, 0.025, 0.1]],
])("a texture that is projected from the world, with %s", (_, parameter, before, after) => {
  function lawn() {
    const model = new ONX_Model();
    changeUnits(model, "centimeters");
    const textures = ["color", "roughness"].map((textureType) => ({ path: "a.png", bytes: png(1), textureType }));
    const material = addPhysicallyBasedMaterial(model, { name: "Grass", textures });
    const texture = getRenderDocument(model).contentOf(material).getChild("pbr-base-color");
    texture.setParameter("rdk-texture-projection-mode", 4);
    texture.setParameter("rdk-texture-offset", [1, 2, 0]);
    texture.setParameter(parameter, before);
    model.objects.add(square(), { materialIndex: material.index, materialSource: "object" });
    return saved(model);
  }

  function expectMillimeters(model) {
    const read = saved(model);
    const [material, ...others] = read.materials;
    const content = getRenderDocument(read).contentOf(material);
    expect([others, getRenderDocument(read).materials]).toEqual([[], [content]]);
    expect(content.getChild("pbr-base-color").getParameter(parameter)).toEqual(after.map((x) => expect.closeTo(x, 9)));
    for (const { textures } of [material, content.toMaterial()]) {
      const [world, own] = textures.map(({ uvw }) => uvw.applyToPoint([30, 100, 0]).slice(0, 2));
      expect([world, own]).toEqual([
        [expect.closeTo(1, 9), expect.closeTo(2, 9)],
        [30, 100],
      ]);
    }
  }

  it("keeps its real size in another unit", () => {
    const model = lawn();
    changeUnits(model, "millimeters");
    expectMillimeters(model);
  });

  it("keeps it in imports, which leave their source alone", () => {
    const [source, target] = [lawn(), new ONX_Model()];
    importModel(target, source);
    importModel(target, source);
    expectMillimeters(target);
    changeUnits(source, "millimeters");
    expectMillimeters(source);
  });
});
