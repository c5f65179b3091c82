import { describe, expect, it } from "vitest";
import {
  defineBlock,
  deleteBlocks,
  explodeInstances,
  exportBlock,
  exportObjects,
  insertBlock,
  ON_Light,
  ON_LineCurve,
  ON_Plane,
  ON_Xform,
  ONX_Model,
  purgeBlocks,
  purgeUnused,
  redefineBlock,
  renameBlock,
  retargetInstances,
  setBlockPlane,
  tightBoundingBox,
  write3dm,
} from "../../src/index";
import { rgba } from "../../src/math/color";
import { fixture } from "../support/corpus";
import { errorOf } from "../support/errors";
import {
  addPoint,
  expectSameLeaves,
  leavesOf,
  names,
  open,
  rhinoView,
  saved,
  tilted,
  topLevel,
  tower,
} from "./support";

const closeTo = (numbers) => numbers.map((value) => expect.closeTo(value, 6));
const expectUntouched = (model) => expect(Buffer.compare(write3dm(model), fixture("blocks-library-v8.3dm"))).toBe(0);

/** Every box that is set holds what it stands for. The library stores none, and each edit changes its Table. */
function expectBoxesHold(edited) {
  const model = saved(edited);
  expect(model.instanceDefinitions.byName("Table").boundingBox.max[2]).toBeGreaterThan(0);
  const expectHolds = ({ min, max }, subject) => {
    if (min[0] > max[0]) return;
    const tight = tightBoundingBox(subject, { model });
    expect(tight.min.every((low, i) => min[i] <= low + 0.005 && max[i] >= tight.max[i] - 0.005)).toBe(true);
  };
  for (const { boundingBox, memberIds } of model.instanceDefinitions)
    expectHolds(
      boundingBox,
      memberIds.map((id) => model.objects.byId(id)),
    );
  for (const { geometry } of model.objects) if (geometry.storedBox) expectHolds(geometry.storedBox.box, geometry);
}

describe("defineBlock and insertBlock", () => {
  it("store members as if the plane were world XY, and place them where they were", () => {
    const model = new ONX_Model();
    const line = model.objects.add(ON_LineCurve.fromPoints(tilted.pointAt(1, 2), tilted.pointAt(4, 6)), {
      name: "line",
    });
    const { definition } = defineBlock(model, [line], { name: "Part", plane: tilted, attributes: { name: "first" } });
    insertBlock(model, "Part", tilted, { name: "again" });
    insertBlock(model, definition, ON_Plane.worldXY, { name: "flat" });
    insertBlock(model, definition, ON_Xform.scale(2), { name: "double" });
    const view = rhinoView(write3dm(model));
    expect(view.blocks[0].members).toMatchObject([{ id: line.id, isMember: true, box: closeTo([1, 2, 0, 4, 6, 0]) }]);
    for (const name of ["first", "again"])
      expect(view.leavesOf(name)[0].corners).toEqual(closeTo([...tilted.pointAt(1, 2), ...tilted.pointAt(4, 6)]));
    expect(view.scene.slice(2).map(({ box }) => box)).toEqual([
      closeTo([1, 2, 0, 4, 6, 0]),
      closeTo([2, 4, 0, 8, 12, 0]),
    ]);
  });

  it("nest instances and hold lights", () => {
    const model = open("library-v8");
    const before = leavesOf(model);
    const light = model.lights.add(new ON_Light({ style: "world-point", location: tilted.origin }));
    defineBlock(model, [...topLevel(model), light], { name: "Room", plane: tilted });
    expect(topLevel(model)).toHaveLength(1);
    expect(light.geometry.location).toEqual(closeTo([0, 0, 0]));
    expectSameLeaves(leavesOf(saved(model)).slice(0, -1), before);
  });

  it("refuse bad input, and change nothing", () => {
    const model = open("library-v8");
    const objects = topLevel(model);
    const signal = AbortSignal.abort();
    const attempts = [
      () => defineBlock(model, objects, { name: "LEG" }),
      () => defineBlock(model, objects, { name: " " }),
      () => defineBlock(model, [], { name: "New" }),
      () => defineBlock(model, [model.objects.byName("axis")], { name: "New" }),
      () => defineBlock(model, topLevel(open("library-v8")), { name: "New" }),
      () => defineBlock(model, objects, { name: "New", plane: new ON_Plane([0, 0, 0], [2, 0, 0], [0, 1, 0]) }),
      () => defineBlock(model, objects, { name: "New", attributes: { layerIndex: 99 } }),
      () => defineBlock(model, objects, { name: "New", plane: tilted, signal }),
      () => defineBlock(model, objects, { name: "New", signal }),
      () => insertBlock(model, "Chair"),
      () => insertBlock(model, "Leg", ON_Xform.scale(0)),
    ];
    const [bad, missing] = ["invalid-argument", "not-found"];
    expect(attempts.map((attempt) => errorOf(attempt).code)).toEqual([
      "conflict",
      bad,
      bad,
      bad,
      missing,
      bad,
      missing,
      "aborted",
      "aborted",
      missing,
      bad,
    ]);
    expectUntouched(model);
  });
});

describe("editing a block", () => {
  it("redefines it under the same id, with its instances and their boxes", () => {
    const model = open("library-v8");
    const { id } = model.instanceDefinitions.byName("Screw");
    redefineBlock(model, "Screw", [addPoint(model, tilted.pointAt(0, 0, 5000), { name: "tip" })], { plane: tilted });
    const view = rhinoView(write3dm(model));
    expect(view.blocks[0]).toMatchObject({ id, members: [{ name: "tip", box: closeTo([0, 0, 5000, 0, 0, 5000]) }] });
    expect(view.leavesOf("table 1").filter(({ name }) => name === "tip")).toHaveLength(5);
    expect([view.scene.length, model.objects.byName("shank")]).toEqual([3, undefined]);
    expectBoxesHold(model);
  });

  it("changes its plane without anything moving", () => {
    const model = open("library-v8");
    const before = leavesOf(model);
    setBlockPlane(model, "Leg", tilted);
    expect(model.objects.byName("post").geometry.path[0]).toEqual(closeTo(tilted.coordinatesOf([0, 0, 0])));
    expectSameLeaves(leavesOf(saved(model)), before);
    expectBoxesHold(model);
  });

  it("points instances at another block", () => {
    const model = open("library-v8");
    retargetInstances(model, [model.objects.byName("middle screw"), model.objects.byName("table 2")], "Leg");
    const view = rhinoView(write3dm(model));
    expect([view.leavesOf("table 1").length, view.leavesOf("table 2").length]).toEqual([18, 6]);
    expectBoxesHold(model);
  });

  it("refuses a cycle", () => {
    const model = open("library-v8");
    expect(errorOf(() => redefineBlock(model, "Screw", [model.objects.byName("table 1")])).code).toBe("cycle");
    expect(errorOf(() => redefineBlock(model, "Table", [model.objects.byName("table 1")])).code).toBe("cycle");
    expect(errorOf(() => retargetInstances(model, model.objects.byName("top screw"), "Table")).code).toBe("cycle");
    expectUntouched(model);
  });

  it("renames and deletes it", () => {
    const model = open("library-v8");
    expect(errorOf(() => renameBlock(model, "Leg", "table")).code).toBe("conflict");
    expect(errorOf(() => deleteBlocks(model, "Screw")).code).toBe("in-use");
    expectUntouched(model);
    renameBlock(model, "Leg", "Post");
    deleteBlocks(model, "Screw", { withInstances: true });
    const view = rhinoView(write3dm(model));
    expect(view.blocks.map(({ name, members }) => [name, members.length])).toEqual([
      ["Post", 2],
      ["Table", 2],
    ]);
    expect(view.objects).toHaveLength(7);
    expectBoxesHold(model);
  });

  it("purges what the scene does not lead to", () => {
    const model = open("library-v8");
    expect(purgeBlocks(model)).toEqual([]);
    model.objects.remove(topLevel(model));
    insertBlock(model, "Screw");
    const before = leavesOf(model);
    expect(names(purgeBlocks(model))).toEqual(["Leg", "Table"]);
    expect(names(purgeUnused(model, { tables: ["layers", "materials", "hatchPatterns"] }))).toEqual([
      "Wood",
      "Parts",
      "Never used",
      "Oak",
      "Unused",
      "Grain",
    ]);
    expect(rhinoView(write3dm(model)).objects).toHaveLength(3);
    expectSameLeaves(leavesOf(saved(model)), before);
  });
});

describe("explodeInstances", () => {
  it("takes one level or all apart, and nothing moves", () => {
    const model = open("library-v8");
    const before = leavesOf(model);
    const pieces = explodeInstances(model, topLevel(model));
    expect(pieces.map(({ geometry }) => geometry.type)).toEqual(Array(9).fill("ON_InstanceRef"));
    expectSameLeaves(leavesOf(model), before);
    explodeInstances(model, pieces, { recursive: true });
    expectSameLeaves(leavesOf(saved(model)), before);
    const { scene } = rhinoView(write3dm(model));
    expect(scene.filter(({ isValid, block }) => isValid && !block)).toHaveLength(42);
  });

  it("gives each screw a group of its own, inside its instance's", () => {
    const model = open("library-v8");
    const table = model.objects.byName("table 1");
    table.attributes.groupIndices = [model.groups.add({ name: "Dining" }).index];
    const groups = explodeInstances(model, table, { recursive: true })
      .filter(({ attributes }) => attributes.name === "axis")
      .map(({ attributes }) => attributes.groupIndices.map((index) => model.groups.byIndex(index).name));
    expect(groups).toEqual([1, 2, 3, 4, 5].map((n) => [`Fasteners 0${n}`, "Dining"]));
  });

  it("resolves what is by parent", () => {
    const model = new ONX_Model();
    const byParent = Object.fromEntries(
      ["color", "material", "linetype", "plotColor", "plotWeight"].map((name) => [`${name}Source`, "parent"]),
    );
    const inner = defineBlock(model, [addPoint(model, [0, 0, 0], byParent)], { name: "Inner", attributes: byParent });
    const { index: materialIndex } = model.materials.add({ name: "Gold" });
    const layer = model.layers.add({
      name: "Off",
      color: rgba(1, 2, 3),
      materialIndex,
      plotWeight: 0.7,
      visible: false,
    });
    const attributes = { layerIndex: layer.index, linetypeSource: "object", linetypeIndex: -3, mode: "locked" };
    const { instance } = defineBlock(model, [inner.instance], { name: "Outer", attributes });
    const [point] = explodeInstances(model, instance, { recursive: true });
    expect(saved(model).objects.byId(point.id).attributes).toMatchObject({
      ...Object.fromEntries(Object.keys(byParent).map((key) => [key, "object"])),
      ...{ color: layer.color, plotColor: layer.color, plotWeight: 0.7, materialIndex, linetypeIndex: -3 },
      ...{ layerIndex: 0, visible: false, mode: "locked" },
    });
  });

  it("refuses too many objects, a link, a member and an abort, and changes nothing", () => {
    const [huge, linked, model] = [tower(12, 10), open("linked-v8"), open("library-v8")];
    expect(errorOf(() => explodeInstances(huge, topLevel(huge), { recursive: true })).code).toBe("limit-exceeded");
    expect(errorOf(() => explodeInstances(linked, topLevel(linked))).message).toContain("linked");
    expect(errorOf(() => explodeInstances(model, model.objects.byName("left"))).message).toContain("inside a block");
    const controller = new AbortController();
    const options = {
      recursive: true,
      signal: controller.signal,
      onProgress: ({ done, total }) => done === total && controller.abort(),
    };
    expect(errorOf(() => explodeInstances(model, topLevel(model), options)).code).toBe("aborted");
    expectUntouched(model);
  });
});

describe("exporting", () => {
  it("makes a model of a block with just the entries that it needs", () => {
    const model = open("library-v8");
    const screw = saved(exportBlock(model, "Screw", { plane: ON_Plane.worldXY.withOrigin([0, 0, 20]) }));
    expect([screw.instanceDefinitions, screw.materials, screw.hatchPatterns].map(names)).toEqual([[], ["Steel"], []]);
    const view = rhinoView(write3dm(screw));
    expect(view.layers).toEqual(["Hardware", "Hardware::Parts"]);
    expect(view.scene).toMatchObject([{ name: "shank" }, { linetype: "Center", box: [0, 0, -22, 0, 0, 2] }]);
    expectUntouched(model);
  });

  it("keeps the units of objects, and lays their plane on world XY", () => {
    const model = open("project-m-v8");
    const result = exportObjects(model, addPoint(model, tilted.pointAt(1, 2, 3)), { plane: tilted });
    expect(result.settings.modelUnits.unit).toBe("meters");
    expect(result.objects.byIndex(0).geometry.location).toEqual(closeTo([1, 2, 3]));
  });
});
