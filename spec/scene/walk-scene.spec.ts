import { describe, expect, it } from "vitest";
import { defineBlock, findBlockCycles, listBlocks, ONX_Model, read3dm, walkScene, write3dm } from "../../src/index";
import { rgba } from "../../src/math/color";
import { expandScene } from "../../src/scene/walk-scene";
import { addPoint, cyclicBytes, names, open, tower } from "../blocks/support";
import { errorOf } from "../support/errors";

describe("walkScene", () => {
  it("reaches members only through instances, with their chain and place", () => {
    const leaves = [...walkScene(open("library-v8"))];
    expect(leaves).toHaveLength(3 * (2 * 6 + 2));
    const chainOf = ({ instances, object }) =>
      [...instances, object].map(({ attributes }) => attributes.name).join("/");
    const leaf = leaves.find((each) => chainOf(each) === "table 3, stretched/right, mirrored/side screw/axis");
    expect(leaf.xform.applyToPoint([0, 0, 0])).toEqual([577.5, 2000, 175]);
    expect(leaf.linetype.name).toBe("Center");
  });

  it("resolves by layer, by object, by parent and by material", () => {
    const model = new ONX_Model();
    const gold = model.materials.add({ name: "Gold", diffuseColor: rgba(200, 160, 0) });
    const layer = model.layers.add({ name: "Red", color: rgba(255, 0, 0) });
    const points = [
      {},
      { colorSource: "object", color: rgba(0, 255, 0) },
      { colorSource: "parent" },
      { colorSource: "material", materialSource: "parent" },
    ].map((fields) => addPoint(model, [0, 0, 0], { layerIndex: layer.index, ...fields }));
    expect([...walkScene(model)][2].color).toEqual(layer.color);
    const inner = defineBlock(model, points, {
      name: "Inner",
      attributes: { colorSource: "parent", materialSource: "parent" },
    });
    const attributes = {
      colorSource: "object",
      color: rgba(0, 0, 255),
      materialSource: "object",
      materialIndex: gold.index,
    };
    defineBlock(model, [inner.instance], { name: "Outer", attributes });
    const leaves = [...walkScene(model)];
    expect(leaves.map(({ color }) => color)).toEqual([
      layer.color,
      rgba(0, 255, 0),
      rgba(0, 0, 255),
      gold.diffuseColor,
    ]);
    expect(leaves.map(({ material }) => material)).toEqual([undefined, undefined, undefined, gold]);
  });

  it("hides what a layer above it, or an instance around it, hides", () => {
    const model = open("library-v8");
    const shown = () => [...walkScene(model)].filter(({ visible }) => visible).length;
    model.objects.byName("table 1").attributes.visible = false;
    expect(shown()).toBe(28);
    model.layers.byName("Hardware").visible = false;
    expect(shown()).toBe(8);
  });

  it("is lazy about a trillion leaves, which a job that needs them all refuses", () => {
    const model = tower(12, 10);
    const walk = walkScene(model);
    const first = Array.from({ length: 12 }, () => walk.next().value);
    expect(first.map(({ xform }) => xform.elements[3])).toEqual([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 1, 2]);
    expect(first[11].instances).toHaveLength(13);
    expect(listBlocks(model)[0].sceneCount).toBe(1e12);
    expect(errorOf(() => expandScene(model)).message).toContain("maxBlockExpansion");
  });

  it("does not walk a trillion instances of an empty block", () => {
    expect([...walkScene(tower(12, 10, 0))]).toEqual([]);
  });

  it("stops at maxBlockDepth, and goes to any depth once that is raised", { tags: "slow" }, () => {
    const model = tower(10_000, 1);
    expect(errorOf(() => [...walkScene(model)]).message).toContain("maxBlockDepth");
    expect(errorOf(() => expandScene(model)).message).toContain("maxBlockDepth");
    model.limits.maxBlockDepth = Infinity;
    expect(Array.from(expandScene(model), ({ instances }) => instances.length)).toEqual([10_001]);
  });

  it("passes over a linked block with a warning", () => {
    const codes = [];
    expect([...walkScene(open("linked-v8"), { onWarning: ({ code }) => codes.push(code) })]).toEqual([]);
    expect(codes).toEqual(["linked-block"]);
  });
});

describe("cycles", () => {
  it("are reported in a file that has one", () => {
    const model = read3dm(cyclicBytes());
    expect(findBlockCycles(model).map((cycle) => names(cycle).sort())).toEqual([["Leg", "Table"]]);
    expect(errorOf(() => [...walkScene(model)]).message).toContain('"Table" holds "Leg" holds "Table"');
    expect(listBlocks(model).map(({ isInCycle, sceneCount }) => [isInCycle, sceneCount])).toEqual([
      [false, Infinity],
      [true, Infinity],
      [true, Infinity],
    ]);
    expect(findBlockCycles(open("library-v8"))).toEqual([]);
  });

  it("are written back if the source had them, whatever else was edited", () => {
    const model = read3dm(cyclicBytes());
    model.instanceDefinitions
      .byName("Leg")
      .memberIds.push(addPoint(model, [0, 0, 0], { mode: "definition-member" }).id);
    model.objects.byName("top screw").geometry.xform = model.objects.byName("left").geometry.xform;
    expect(findBlockCycles(read3dm(write3dm(model)))).toHaveLength(1);
  });

  it.each([
    [
      "an instance",
      (model) =>
        (model.objects.byName("side screw").geometry.definitionId =
          model.objects.byName("table 1").geometry.definitionId),
    ],
    [
      "a list of members",
      (model) => model.instanceDefinitions.byName("Screw").memberIds.push(model.objects.byName("table 1").id),
    ],
  ])("are not written when an edit of %s made them", (_, edit) => {
    const model = open("library-v8");
    edit(model);
    expect(errorOf(() => write3dm(model)).code).toBe("cycle");
  });
});
