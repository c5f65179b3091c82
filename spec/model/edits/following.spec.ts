import * as on from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { fixture } from "../../support/corpus";
import { errorOf } from "../../support/errors";
import { testId } from "../../support/tables";
import { addLayout, cube, furnishedModel, saved } from "./support";

const NEW_ID = testId(1);

describe("an object's new id", () => {
  it("reaches clipping planes, morph controls and edge references, also those that came later", () => {
    const made = furnishedModel();
    const { id } = made.objects.byName("first");
    const control = on.ON_PolylineCurve.fromPoints([
      [0, 0],
      [1, 0],
    ]).toNurbs();
    made.objects.add(new on.ON_MorphControl({ control, reference: control.clone(), captiveIds: [id] }), {
      name: "morph",
    });
    const model = saved(made);
    model.objects.byId(id).id = testId(2);
    const edge = model.objects.add(new on.ON_PolyEdgeSegment({ objectId: testId(2) }));
    const last = Object.assign(model.objects.byName("last"), { geometry: model.objects.byName("clip").geometry });
    model.objects.byName("first").id = NEW_ID;
    expect([edge.geometry.objectId, last.geometry.clipping.objectIds]).toEqual([NEW_ID, [NEW_ID]]);
    model.objects.remove(edge);
    const { objects } = saved(model);
    expect(objects.byName("clip").geometry.clipping.objectIds).toEqual([NEW_ID]);
    expect(objects.byName("morph").geometry.captiveIds).toEqual([NEW_ID]);
  });

  it("reaches text fields, at once where they are drawn or imported, and in the file", () => {
    const made = new on.ONX_Model();
    const { id } = made.objects.add(new on.ON_Point(), { name: "pin" });
    const text = (fieldId) => `${id} is %<ObjectName("${fieldId}")>%`;
    made.objects.add(new on.ON_Text({ richText: text(id.toUpperCase()) }), { name: "label" });
    const model = saved(made);
    model.objects.byId(id).id = testId(2);
    model.objects.byName("pin").id = NEW_ID;
    expect(on.annotationText(model, model.objects.byName("label"))).toBe(`${id} is pin`);

    const target = new on.ONX_Model();
    target.objects.add(new on.ON_Point(), { name: "other" }, { id: NEW_ID });
    on.importModel(target, model);
    expect(target.objects.byName("label").geometry.richText).toBe(text(target.objects.byName("pin").id));
    expect(saved(model).objects.byName("label").geometry.richText).toBe(text(NEW_ID));
  });

  it("goes to a clipping plane that was spread or cloned from one in the model", () => {
    const model = furnishedModel();
    const { id, geometry } = model.objects.byName("clip");
    geometry.clipping.planeId = id;
    for (const copy of [geometry.clone(), new on.ON_ClippingPlaneSurface({ ...geometry })]) {
      const added = model.objects.add(copy);
      expect([added.geometry.clipping.planeId, geometry.clipping.planeId]).toEqual([added.id, id]);
    }
  });

  it("reaches all that knows a detail or its viewport", () => {
    const made = furnishedModel();
    const { id } = made.objects.byName("detail");
    made.objects.byName("clip").geometry.clipping.viewportIds = [id];
    made.objects.byName("first").attributes.displayMaterials = [{ viewportId: id, displayMaterialId: testId(2) }];
    made.objects.add(on.ON_DimLinear.fromPoints([0, 0, 0], [5, 0, 0], [2, 2, 0], { detailId: id }), {
      name: "dimension",
    });
    const model = saved(made);
    model.objects.byId(id).id = NEW_ID;
    const { objects, layers } = saved(model);
    expect([
      objects.byName("detail").geometry.view.viewport.id,
      objects.byName("dimension").geometry.detailId,
      objects.byName("clip").geometry.clipping.viewportIds[0],
      objects.byName("first").attributes.displayMaterials[0].viewportId,
      layers.byName("Used").viewportSettings[0].viewportId,
    ]).toEqual(Array(5).fill(NEW_ID));
  });

  it("reaches the views that a clipping plane cuts", () => {
    const model = clippedModel();
    model.objects.byName("clip").id = NEW_ID;
    expect(planeIdsIn(saved(model))).toEqual(Array(3).fill(NEW_ID));
  });
});

function clippedModel() {
  const model = furnishedModel();
  const { id, geometry } = model.objects.byName("clip");
  geometry.clipping.planeId = id;
  for (const view of [model.settings.views[0], model.objects.byName("detail").geometry.view]) {
    view.clippingPlanes.push(new on.ON_ClippingPlaneInfo({ planeId: id }));
  }
  return saved(model);
}

function planeIdsIn({ objects, settings }) {
  const views = [settings.views[0], objects.byName("detail").geometry.view];
  return [
    objects.allByName("clip").at(-1).geometry.clipping.planeId,
    ...views.map((view) => view.clippingPlanes[0].planeId),
  ];
}

describe("the current layer of a file that knows it by id", () => {
  function withCurrent() {
    const model = on.read3dm(fixture("blocks-library-v8.3dm"));
    const layers = ["a", "b", "current", "d"].map((name) => model.layers.add({ name }));
    model.settings.currentLayerIndex = layers[2].index;
    return { model, layers };
  }
  const currentOf = ({ layers, settings }) =>
    [layers.byIndex(settings.currentLayerIndex), layers.byId(settings.currentIds().layers)].map((layer) => layer?.name);

  it.each([
    ["an earlier one is removed", (model, [a]) => model.layers.remove(a), "current"],
    ["it gets a new id", (_, layers) => Object.assign(layers[2], { id: NEW_ID }), "current"],
    ["it is replaced", (model, layers) => model.layers.remove(layers.slice(0, 3), { replacement: layers[3] }), "d"],
  ])("is right after %s", (_, edit, name) => {
    const { model, layers } = withCurrent();
    edit(model, layers);
    expect(currentOf(saved(model))).toEqual([name, name]);
  });
});

describe.each([
  ["text", on.ON_Text],
  ["centre mark", on.ON_Centermark],
])("an arrowhead among the overrides of a %s", (_, Annotation) => {
  function overriding() {
    const model = furnishedModel();
    const overrides = { arrowBlockId1: model.instanceDefinitions.byName("Spare").id };
    model.objects.add(new Annotation({ dimStyleId: model.dimStyles.byName("Used").id, overrides }), { name: "note" });
    return saved(model);
  }
  const arrowOf = (model) => saved(model).objects.byName("note").geometry.overrides.arrowBlockId1;

  it("follows its block", () => {
    const model = overriding();
    model.instanceDefinitions.byName("Spare").id = NEW_ID;
    expect(arrowOf(model)).toBe(NEW_ID);
  });

  it("is cleared when the block is deleted, since it is never drawn", () => {
    const model = overriding();
    on.deleteBlocks(model, "Spare");
    expect(arrowOf(model)).toBe(on.NIL_UUID);
  });
});

describe("importing layouts", () => {
  it("gives the target's own layers their settings for the details, even layers without objects", () => {
    const source = furnishedModel();
    const [{ viewportId }] = source.layers.byName("Used").viewportSettings;
    source.layers.byName("Used::Child").viewportSettings = [
      { viewportId, plotWeight: 2 },
      { viewportId: testId(3), visible: false },
    ];
    const target = new on.ONX_Model();
    target.layers.ensurePath("Used::Child");
    const own = { viewportId: addLayout(target).detail.id, plotWeight: 1 };
    target.layers.byName("Used").viewportSettings = [own];
    on.importModel(target, source);
    const { layers } = saved(target);
    expect(layers.byName("Used").viewportSettings).toEqual([own, { viewportId, visible: false }]);
    expect(layers.byName("Used::Child").viewportSettings).toEqual([{ viewportId, plotWeight: 2 }]);
  });

  it("keeps their views cut by a clipping plane that needs a new id", () => {
    const [source, target] = [clippedModel(), new on.ONX_Model()];
    on.importModel(target, source, { layouts: false });
    const { ids } = on.importModel(target, source);
    expect(planeIdsIn(target)).toEqual(Array(3).fill(ids.get(source.objects.byName("clip").id)));
  });
});

it("gives the pieces of an exploded instance its place in a clipping plane's list", () => {
  const model = saved(furnishedModel());
  const { clipping } = model.objects.byName("clip").geometry;
  const [first, outer] = ["first", "outer"].map((name) => model.objects.byName(name));
  clipping.objectIds.push(outer.id);
  const pieces = on.explodeInstances(model, outer, { recursive: true });
  expect(clipping.objectIds).toEqual([first, ...pieces].map(({ id }) => id));
});

describe("all of a model's objects", () => {
  function withBlock() {
    const model = new on.ONX_Model();
    const member = model.objects.add(cube());
    const { instance } = on.defineBlock(model, [member], { name: "Cube" });
    on.transformObjects(model, instance, on.ON_Xform.translation([100, 0, 0]));
    return { model, member, instance };
  }
  const box = (min, max) => ({ min: [min, 0, 0], max: [max, 1, 1] });

  describe.each([
    ["as the table", (model) => model.objects],
    ["as a list", (model) => [...model.objects]],
  ])("%s", (_, all) => {
    it("have the box of the model, without members and layouts", () => {
      const { model } = withBlock();
      addLayout(model);
      expect(on.tightBoundingBox(all(model), { model })).toEqual(box(100, 101));
    });

    it("move once", () => {
      const { model, instance } = withBlock();
      on.transformObjects(model, all(model), on.ON_Xform.translation([10, 0, 0]));
      expect(on.tightBoundingBox(instance, { model })).toEqual(box(110, 111));
    });

    it("are walked, exported and shown once", () => {
      const { model } = withBlock();
      expect([...on.walkScene(model, { objects: all(model) })]).toHaveLength(1);
      expect([...on.walkScene(on.exportObjects(model, all(model)))]).toHaveLength(1);
      expect(on.writeStl(model, { objects: all(model) })).toEqual(on.writeStl(model));
    });
  });

  it("leave members that are chosen alone to be measured and moved where they are stored", () => {
    const { model, member, instance } = withBlock();
    expect(on.tightBoundingBox([member], { model })).toEqual(box(0, 1));
    model.objects.remove(instance);
    on.transformObjects(model, [member], on.ON_Xform.translation([1, 0, 0]));
    expect(on.tightBoundingBox(member)).toEqual(box(1, 2));
  });
});

describe("an instance whose matrix ends in 2", () => {
  function halved(lastRow = [0, 0, 0, 2]) {
    const model = new on.ONX_Model();
    const { instance } = on.defineBlock(model, [model.objects.add(cube(10))], { name: "Cube" });
    instance.geometry.xform = new on.ON_Xform([1, 0, 0, 4, 0, 1, 0, 0, 0, 0, 1, 0, ...lastRow]);
    return { model, instance };
  }
  const BOX = { min: [2, 0, 0], max: [7, 5, 5] };
  const boxOf = (model) => on.tightBoundingBox(model.objects, { model });

  it("is half the size: measured, nested, saved and shown", () => {
    const { model, instance } = halved();
    expect(boxOf(model)).toEqual(BOX);
    expect(saved(model).objects.byId(instance.id).geometry.storedBox.box).toEqual(BOX);
    expect(on.defineBlock(model, [instance], { name: "Outer" }).definition.boundingBox).toEqual(BOX);
    expect(boxOf(model)).toEqual(BOX);
    expect(new TextDecoder().decode(on.writeObj(model))).toContain("v 7 5 5");
  });

  it("keeps its size when it is exploded, or the units change", () => {
    const [exploded, scaled] = [halved(), halved()];
    on.explodeInstances(exploded.model, exploded.instance);
    expect(boxOf(exploded.model)).toEqual(BOX);
    on.changeUnits(scaled.model, { unit: "custom", metersPerUnit: 0.0005, customName: "half" });
    expect(boxOf(scaled.model)).toEqual({ min: [4, 0, 0], max: [14, 10, 10] });
  });

  it("is not measured wrongly if it has perspective too", () => {
    expect(errorOf(() => boxOf(halved([0.1, 0, 0, 2]).model)).code).toBe("invalid-data");
    const { model } = halved([0.1, 0, 0, 2]);
    model.objects.byIndex(0).geometry = on.pointCloudFromPoints([[1, 2, 3]]);
    expect(errorOf(() => on.gatherPoints(model)).code).toBe("invalid-data");
  });
});
