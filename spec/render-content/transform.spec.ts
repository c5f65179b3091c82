import {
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
import { decalled, LABEL, saved } from "./models";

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
