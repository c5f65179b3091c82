import * as on from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { errorOf } from "../../support/errors";
import { entriesOf, withRhino } from "../../support/rhino3dm";
import { codesOf, fileWith, point } from "./support";

describe("an id of another table", () => {
  const ADDERS = {
    layers: (model, id) => model.layers.add({ id }),
    materials: (model, id) => model.materials.add({ id }),
    instanceDefinitions: (model, id) => model.instanceDefinitions.add({ id }),
    objects: (model, id) => model.objects.add(point(), {}, { id }),
    lights: (model, id) => model.lights.add(new on.ON_Light({ id })),
  };

  it.each(Object.keys(ADDERS))("is not given to what joins %s, and cannot be assigned", (table) => {
    const made = new on.ONX_Model();
    const ids = Object.values(ADDERS).map((add) => add(made, on.createUuid()).id);
    const model = on.read3dm(on.write3dm(made));
    for (const id of ids) {
      const entry = ADDERS[table](model, id);
      expect([entry.id === id, errorOf(() => Object.assign(entry, { id })).code]).toEqual([false, "conflict"]);
    }
    expect(codesOf(on.write3dm(model))).toEqual([]);
  });

  it("is reported in a file", () => {
    const bytes = fileWith((model) => {
      const { id } = model.objects.add(point());
      model.materials.add().watch.values.id = model.groups.add().watch.values.id = id;
    });
    expect(codesOf(bytes)).toEqual(["duplicate-id", "duplicate-id"]);
  });
});

describe("a layer under a later one", () => {
  function reparented(version) {
    const made = new on.ONX_Model();
    for (const path of ["Child::Leaf", "Other", "Parent", "Last"]) made.layers.ensurePath(path);
    for (const { name, index } of made.layers) made.objects.add(point(), { name, layerIndex: index });
    made.objects.add(new on.ON_ClippingPlaneSurface(), { name: "Last", layerIndex: 4 }).geometry.clipping.layerIndices =
      [1];
    made.settings.currentLayerIndex = 2;
    const model = on.read3dm(on.write3dm(made, { version, allowLoss: true }));
    model.layers.byName("Child").parentId = model.layers.byName("Parent").id;
    return model;
  }

  it.each([5, 8])("is written after it for Rhino %i, while the model keeps its indices", async (version) => {
    const model = reparented(version);
    const bytes = on.write3dm(model);
    withRhino(bytes, (file) => {
      const layers = entriesOf(file.layers());
      expect(layers.map(({ fullPath }) => fullPath)).toEqual([
        "Parent",
        "Parent::Child",
        "Parent::Child::Leaf",
        "Other",
        "Last",
      ]);
      for (const attributes of entriesOf(file.objects()).map((object) => object.attributes()))
        expect(layers[attributes.layerIndex].name).toBe(attributes.name);
    });
    const { layers, settings, objects } = on.read3dm(bytes);
    expect(layers.byIndex(settings.currentLayerIndex).name).toBe("Other");
    if (version === 8)
      expect(objects.byIndex(5).geometry.clipping.layerIndices).toEqual([layers.byName("Parent::Child::Leaf").index]);
    expect([model.layers.byIndex(0).name, model.objects.byIndex(0).attributes.layerIndex]).toEqual(["Child", 0]);
    const pieces = [];
    await on.write3dmTo(model, { write: (piece) => void pieces.push(piece.slice()) });
    expect(Buffer.compare(Buffer.concat(pieces), bytes)).toBe(0);
  });

  it("stays where a file has it, and verify tells of it", () => {
    const made = new on.ONX_Model();
    const [child, parent] = ["Child", "Parent"].map((name) => made.layers.add({ name }));
    const bytes = fileWith((model) => {
      model.layers.add(child.clone()).watch.values.parentId = parent.id;
      // An index that says nothing of the order keeps the writer from mending it.
      model.layers.add(parent.clone()).watch.values.index = -1;
    });
    const model = on.read3dm(bytes);
    model.layers.byName("Parent::Child").locked = true;
    expect(codesOf(on.write3dm(model))).toEqual(["late-parent"]);
  });
});
