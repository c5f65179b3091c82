import * as on from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { errorOf } from "../support/errors";
import { PLUG_IN } from "../support/every-class";
import { fieldAt, setField } from "../support/field-edits";
import { REFERENCE_SITES } from "./reference-sites";

const saved = (model) => on.read3dm(on.write3dm(model));

function addEntries(model, table, names) {
  model.objects.add(new on.ON_Point());
  for (const name of names) {
    const member =
      table === "instanceDefinitions" && model.objects.add(new on.ON_Point(), { mode: "definition-member" });
    model[table].add({ name, ...(member && { memberIds: [member.id] }) });
  }
  return model;
}

describe.each(REFERENCE_SITES)("$label", ({ add, find, path, key, table, strength }) => {
  /** Freshly read, so that nothing is decoded before the edit has to find it. */
  function referringModel() {
    const model = addEntries(new on.ONX_Model(), table, ["First", "Spare", "Target", "Other"]);
    add(model);
    setField(find(model), path, model[table].byName("Target")[key]);
    return saved(model);
  }

  function targetIn(model) {
    const again = saved(model);
    const reference = fieldAt(find(again), path);
    return [...again[table]].find((entry) => entry[key] === reference)?.name;
  }

  it("follows its entry to a new index or id", () => {
    const model = referringModel();
    model[table].remove(model[table].byName("Spare"));
    model[table].byName("Target").id = PLUG_IN;
    expect(targetIn(model)).toBe("Target");
  });

  it("moves to a replacement", () => {
    const model = referringModel();
    model[table].remove(model[table].byName("Target"), { replacement: model[table].byName("Other") });
    expect(targetIn(model)).toBe("Other");
  });

  it(strength === "strong" ? "keeps its entry from being removed" : "lets go of a removed entry", () => {
    const model = referringModel();
    const remove = () => model[table].remove(model[table].byName("Target"));
    if (strength === "strong") expect([errorOf(remove).code, targetIn(model)]).toEqual(["in-use", "Target"]);
    else {
      remove();
      // A model always has a current layer.
      expect(targetIn(model)).toBe(path[0] === "currentLayerIndex" ? "Default" : undefined);
    }
  });

  it(strength === "weak" ? "is no use to a purge" : "is a use to a purge", () => {
    const model = referringModel();
    const purged = on.purgeUnused(model).map(({ name }) => name);
    expect(purged).toEqual(expect.arrayContaining(["Spare", "Other"]));
    expect([purged.includes("Target"), targetIn(model)]).toEqual(
      strength === "weak" ? [true, undefined] : [false, "Target"],
    );
  });

  if (strength === "setting") return;

  it(strength === "weak" ? "is cleared by an import" : "brings its entry along in an import", () => {
    const source = referringModel();
    const model = addEntries(new on.ONX_Model(), table, ["A", "B", "C", "D", "E"]);
    // With its id taken, the entry gets a new one.
    model[table].byName("A").id = source[table].byName("Target").id;
    on.importModel(model, source);
    expect(targetIn(model)).toBe(strength === "weak" ? undefined : "Target");
  });
});

describe("references to objects", () => {
  const edge = (objectId) => new on.ON_PolyEdgeSegment({ objectId });
  const dimensions = [on.ON_DimLinear, on.ON_DimAngular, on.ON_DimRadial, on.ON_DimOrdinate, on.ON_Centermark];

  describe.each([
    ["clipping.objectIds.0", "ON_ClippingPlaneSurface", () => new on.ON_ClippingPlaneSurface()],
    [
      "captiveIds.0",
      "ON_MorphControl",
      () => new on.ON_MorphControl({ control: on.ON_NurbsCage.fromBox({ min: [0, 0, 0], max: [1, 1, 1] }) }),
    ],
    ["objectId", "ON_PolyEdgeSegment", edge],
    [
      "segments.0.objectId",
      "ON_PolyEdgeCurve",
      () => new on.ON_PolyEdgeCurve({ segments: [edge()], parameters: Float64Array.of(0, 1) }),
    ],
    ...dimensions.map((Class) => ["detailId", Class.name, () => new Class()]),
  ])("in %s of %s", (field, _, make) => {
    const path = field.split(".");
    const source = new on.ONX_Model();
    const { id } = source.objects.add(new on.ON_Point());
    const holder = source.objects.add(setField(make(), path, id));

    it("follow an imported object to its new id", () => {
      const model = new on.ONX_Model();
      model.objects.add(new on.ON_Point(), {}, { id });
      const [target, copy] = on.importModel(model, source).objects;
      expect([target.id === id, fieldAt(copy.geometry, path)]).toEqual([false, target.id]);
    });

    it("are cleared if it stays behind", () => {
      const [copy] = on.importObjects(new on.ONX_Model(), source, holder).objects;
      expect(fieldAt(copy.geometry, path) ?? on.NIL_UUID).toBe(on.NIL_UUID);
    });
  });
});
