import { describe, expect, it } from "vitest";
import * as on from "../../src/index";
import { withUnknownPointClass } from "../support/opaque";
import { expectSamePoint } from "../support/shapes";
import { addPoint, names, open, rhinoView } from "./support";

const line = () => on.ON_LineCurve.fromPoints([0, 0, 0], [0, 0, 5]);
const replacing = (geometry) => ({ onObject: (incoming) => Object.assign(incoming, { geometry }) });

describe("onObject", () => {
  it("skips objects and members, and what only they need", () => {
    const [model, source] = [new on.ONX_Model(), open("library-v8")];
    const screw = source.instanceDefinitions.byName("Screw");
    const { skipped, ids, warnings } = on.importModel(model, source, {
      onObject(incoming) {
        incoming.skip = incoming.source.geometry.definitionId === screw.id;
      },
    });
    expect(skipped.length).toBeGreaterThan(2);
    expect([skipped.filter(({ id }) => ids.has(id)), warnings]).toEqual([[], []]);
    const { blocks } = rhinoView(on.write3dm(model));
    expect(blocks.map(({ name, members }) => [name, members.length])).toEqual([
      ["Leg", 2],
      ["Table", 2],
    ]);
  });

  it("does not take what the callback returns for a wish to skip", () => {
    const source = new on.ONX_Model();
    addPoint(source);
    expect(on.importModel(new on.ONX_Model(), source, { onObject: () => false }).objects).toHaveLength(1);
  });

  it("takes a skipped object out of the lists that name it, and leaves its layer behind", () => {
    const [model, source] = [new on.ONX_Model(), new on.ONX_Model()];
    const kept = addPoint(source);
    const gone = addPoint(source, [1, 0, 0], { layerIndex: source.layers.add({ name: "Notes" }).index });
    source.objects.add(new on.ON_ClippingPlaneSurface()).geometry.clipping.objectIds = [gone.id, kept.id];
    const { objects } = on.importModel(model, source, { onObject: (one) => (one.skip = one.source === gone) });
    expect(objects[1].geometry.clipping.objectIds).toEqual([objects[0].id]);
    expect(names(model.layers)).toEqual(["Default"]);
  });

  it("offers geometry in the target's units, and places a copy of what replaces it", () => {
    const [model, source] = [new on.ONX_Model(), new on.ONX_Model()];
    source.settings.modelUnits.unit = "meters";
    const [first] = [addPoint(source, [1, 0, 0]), addPoint(source), addPoint(source)];
    const shared = model.objects.add(line()).geometry;
    const { objects } = on.importModel(model, source, {
      onObject(incoming) {
        if (incoming.source !== first) incoming.geometry = shared;
        else incoming.geometry.location = [incoming.geometry.location[0], 7, 0];
        if (incoming.source === source.objects.byIndex(2)) incoming.xform = on.ON_Xform.translation([0, 0, 10]);
      },
    });
    expect(new Set([shared, ...objects.map(({ geometry }) => geometry)]).size).toBe(4);
    expect(first.geometry.location).toEqual([1, 0, 0]);
    const boxes = rhinoView(on.write3dm(model)).scene.map(({ box }) => box.slice(3));
    expect(boxes).toEqual([
      [0, 0, 5],
      [1000, 7, 0],
      [0, 0, 5],
      [0, 0, 15],
    ]);
  });

  it("replaces the geometry of members before blocks are compared, and renews their boxes", () => {
    const [model, source] = [new on.ONX_Model(), open("library-v8")];
    const actionOf = (options) => on.importBlocks(model, source, { blocks: "Screw", ...options }).entries.at(-1).action;
    expect([actionOf(replacing(line())), actionOf(replacing(line())), actionOf({})]).toEqual([
      "added",
      "reused",
      "renamed",
    ]);
    expectSamePoint(model.instanceDefinitions.byName("Screw").boundingBox.max, [0, 0, 5]);
  });

  it("can skip or replace a plug-in's object that would have to be scaled", () => {
    const made = new on.ONX_Model();
    made.settings.modelUnits.unit = "meters";
    addPoint(made);
    const source = on.read3dm(withUnknownPointClass(on.write3dm(made)));
    const importing = (options) => on.importModel(new on.ONX_Model(), source, options).objects;
    expect(importing({ onObject: (one) => (one.skip = true) })).toEqual([]);
    expect(importing(replacing(line()))[0].geometry.type).toBe("ON_LineCurve");
    expect(() => importing({ onObject() {} })).toThrow(expect.objectContaining({ code: "opaque-geometry" }));
  });

  it.each([
    ["nothing", () => undefined, "invalid-argument"],
    ["a layer", () => new on.ON_Layer(), "invalid-argument"],
    ["a detail", () => new on.ON_DetailView(), "invalid-argument"],
    [
      "an instance of a missing block",
      () => new on.ON_InstanceRef({ definitionId: on.createUuid() }),
      "invalid-argument",
    ],
    ["a hatch with a missing pattern", () => new on.ON_Hatch({ patternIndex: 9 }), "invalid-argument"],
    ["an instance of the block around it", (m) => on.insertBlock(m, "Table").geometry, "cycle"],
  ])("refuses %s as geometry, and changes nothing", (_, make, code) => {
    const model = open("library-v8");
    const options = { ...replacing(make(model)), blocks: "Screw", onConflict: "replace" };
    const before = on.write3dm(model);
    expect(() => on.importBlocks(model, open("library-v8"), options)).toThrow(expect.objectContaining({ code }));
    expect(Buffer.compare(on.write3dm(model), before)).toBe(0);
  });
});
