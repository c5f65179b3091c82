import { importModel, ON_ClippingPlaneSurface, ON_Point, ONX_Model, read3dm, write3dm } from "opennurbs-ts";
import { describe, expect, it } from "vitest";

function clippedModel() {
  const model = new ONX_Model();
  for (const name of ["Default", "Spare", "Walls", "Roof"]) model.layers.add({ name });
  const plane = new ON_ClippingPlaneSurface();
  Object.assign(plane.clipping, { layerIndices: [2, 3], listsEnabled: true });
  model.objects.add(plane);
  // An import brings only the layers that something is on.
  for (const layerIndex of [2, 3]) model.objects.add(new ON_Point(), { layerIndex });
  return model;
}

function listedLayers(model) {
  const { layers, objects } = read3dm(write3dm(model));
  return objects.byIndex(0).geometry.clipping.layerIndices.map((index) => layers.byIndex(index)?.name);
}

describe.each([
  ["made in memory", clippedModel],
  ["read from a file", () => read3dm(write3dm(clippedModel()))],
])("the layers that a clipping plane lists, %s", (_, make) => {
  it("stay the same when an earlier layer is removed", () => {
    const model = make();
    model.layers.remove(model.layers.byName("Spare"));
    expect(listedLayers(model)).toEqual(["Walls", "Roof"]);
  });

  it("lose one that is removed", () => {
    const model = make();
    model.objects.remove(model.objects.byIndex(1));
    model.layers.remove(model.layers.byName("Walls"));
    expect(listedLayers(model)).toEqual(["Roof"]);
  });

  it("stay the same in a model that imports it", () => {
    const target = new ONX_Model();
    for (const name of ["Roof", "A", "B", "C"]) target.layers.add({ name });
    importModel(target, make());
    expect(listedLayers(target)).toEqual(["Walls", "Roof"]);
  });
});
