import * as on from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { fixture } from "../support/corpus";
import { everyClassFile, gridMesh } from "../support/every-class";
import { testId } from "../support/tables";

const bytes = everyClassFile(8);
const open = () => on.read3dm(bytes);
const { translation, rotation, mirror, scale, scaleInPlane } = on.ON_Xform;

/** The changes that an edit makes to one object. */
function changesOf(geometry, edit) {
  const before = new on.ONX_Model();
  before.objects.add(geometry, { name: "a" });
  const after = on.read3dm(on.write3dm(before));
  edit(after.objects.byIndex(0), after);
  return on.diffModels(before, on.read3dm(on.write3dm(after))).at(-1)?.changes;
}
const transformed = (xform) => (object, model) => on.transformObjects(model, [object], xform);
function pointWithData() {
  const point = new on.ON_Point({ location: [1, 0, 0] });
  point.setUserData({ pluginId: testId(1), classId: testId(1) }, (writer) => writer.int32(1));
  return point;
}
const box = () => on.brepFromBox({ min: [1, 1, 1], max: [2, 3, 5] });

describe("moved or reshaped", () => {
  it.each([
    ["a shift", translation([10, -20, 0.5])],
    ["a turn", rotation(0.7, [1, 2, 3], [4, 5, 6])],
    ["a shift far away", translation([4e5, 6e6, 0])],
  ])("%s of any class is a move, and nothing else", (_, xform) => {
    const after = open();
    const objects = [...after.objects, ...after.lights].filter(
      ({ attributes, geometry }) =>
        attributes.mode === "normal" && !/PolyEdge|DetailView|CurveOnSurface/.test(geometry.type),
    );
    on.transformObjects(after, objects, xform);
    const differences = on.diffModels(open(), on.read3dm(on.write3dm(after)));
    const odd = differences.filter(({ changes }) => changes.map(({ kind }) => kind).join() !== "moved");
    expect(odd).toEqual([]);
    expect(differences).toHaveLength(objects.length);
    expect(differences.find(({ type }) => type === "ON_Brep").changes[0].xform.equals(xform, 1e-6)).toBe(true);
  });

  it.each([
    ["mirrored", box(), transformed(mirror(on.ON_Plane.worldYZ))],
    ["mirrored", on.ON_ArcCurve.circle([3, 0, 0], 1), transformed(mirror(on.ON_Plane.worldYZ))],
    ["moved", gridMesh(5, Float32Array), transformed(rotation(1, [0, 1, 1]))],
    ["moved", box(), transformed(translation([1e-9, 0, 0]))],
    ["reshaped", box(), transformed(scale(2))],
    ["reshaped", box(), transformed(scaleInPlane(on.ON_Plane.worldXY, 1, 1, 1.001))],
    ["reshaped", gridMesh(), ({ geometry }) => (geometry.vertices[0] += 1e-12)],
    ["reshaped", gridMesh(), ({ geometry }) => geometry.faces.reverse()],
    ["reshaped", new on.ON_LineCurve({ to: [1, 0, 0] }), ({ geometry }) => (geometry.to = [1, 1, 0])],
    ["reshaped", box(), (object) => (object.geometry = gridMesh())],
    [
      "reshaped",
      gridMesh(),
      (object, model) => {
        object.geometry.faces.reverse();
        transformed(translation([1, 0, 0]))(object, model);
      },
    ],
    ["moved", pointWithData(), transformed(rotation(1, [0, 0, 1]))],
    ["field", gridMesh(), ({ geometry }) => geometry.colors.fill(1)],
  ])("%s: %#", (kind, geometry, edit) => {
    expect(changesOf(geometry, edit).map((change) => change.kind)).toEqual([kind]);
  });

  it("tells a move together with what else changed", () => {
    const changes = changesOf(new on.ON_TextDot({ text: "old" }), (object, model) => {
      Object.assign(object.geometry, { text: "new", location: [1, 0, 0] });
      Object.assign(object.attributes, { name: "b", layerIndex: model.layers.ensurePath("A::B").index });
      object.attributes.userStrings.set("key", "value");
    });
    expect(changes).toMatchObject([
      { kind: "moved", field: "geometry" },
      { kind: "field", field: "geometry.text", before: "old", after: "new" },
      { kind: "renamed", before: "a", after: "b" },
      { kind: "field", field: "layer", before: "Default", after: "A::B" },
      { kind: "user-text", field: 'userStrings["key"]', before: undefined, after: "value" },
    ]);
  });
});

describe("what is compared with what", () => {
  const summary = (a, b) => on.diffModels(a, b).map(({ kind, table, name }) => `${kind} ${table} ${name}`);

  it("an entry that is removed or renamed does not change what refers to others by index", () => {
    const [before, after] = [open(), open()];
    const replacement = after.materials.byIndex(1);
    after.materials.remove(after.materials.byIndex(0), { replacement });
    after.layers.byIndex(1).name = "Renamed";
    expect(summary(before, after)).toEqual([
      "changed layers Layer 0",
      "changed layers Renamed",
      "removed materials Material 0",
    ]);
  });

  it("an object whose bytes stay is changed if its index now means another layer", () => {
    const [before, after] = [
      [1, 2],
      [2, 1],
    ].map((order) => {
      const model = new on.ONX_Model();
      for (const number of order) model.layers.add({ id: testId(number), name: `${number}` });
      model.objects.add(new on.ON_Point(), { name: "a", layerIndex: 1 }, { id: testId(3) });
      return on.read3dm(on.write3dm(model));
    });
    expect(summary(before, after)).toContain("changed objects a");
  });

  it("a block counts as changed with its objects", () => {
    const after = open();
    after.objects.byId(after.instanceDefinitions.byName("Inner").memberIds[0]).geometry.location = [1, 1, 1];
    expect(on.diffModels(open(), after)).toMatchObject([
      { table: "instanceDefinitions", name: "Inner", changes: [{ kind: "members" }] },
      { table: "objects", block: "Inner", changes: [{ kind: "moved" }] },
    ]);
  });

  it("objects that only got other ids are found again in any order", () => {
    const [before, after] = [new on.ONX_Model(), new on.ONX_Model()];
    for (let i = 0; i < 100; i++) {
      before.objects.add(new on.ON_Point({ location: [i, 0, 0] }));
      after.objects.add(new on.ON_Point({ location: [100 - i, 0, 0] }));
    }
    const ofObjects = on.diffModels(before, after).filter(({ table }) => table === "objects");
    const told = ofObjects.map(({ kind, changes }) => changes.map(({ field }) => field).join() || kind);
    expect(told).toEqual(["removed", "added", ...Array(99).fill("id")]);
  });

  it("stored meshes, the preview and the revision history do not count, and comparing changes nothing", () => {
    const original = fixture("blocks-library-v8.3dm");
    const [before, after] = [on.read3dm(original), on.read3dm(original)];
    on.storeRenderMeshes(after, { remesh: true });
    Object.assign(after.properties.revisionHistory, { revisionCount: 9, lastEditedBy: "Somebody" });
    expect(on.diffModels(before, after)).toEqual([]);
    expect(Buffer.compare(on.write3dm(before), original)).toBe(0);
  });
});
