import { afterEach, describe, expect, it, vi } from "vitest";
import * as on from "../../src/index";
import { ComponentTable } from "../../src/model/tables/component-table";
import { ContentComparer } from "../../src/render-content/carry/same-content";
import { HeldDocument } from "../../src/render-content/held-document";
import { addPoint, names, saved } from "./support";

afterEach(() => vi.restoreAllMocks());

const wearing = (model, { index }) => addPoint(model, [0, 0, 0], { materialSource: "object", materialIndex: index });
const oak = (model, fields) => wearing(model, on.addPhysicallyBasedMaterial(model, { name: "Oak", ...fields }));
const sizesOf = (model) => [
  model.materials.size,
  model.instanceDefinitions.size,
  on.getRenderDocument(model).materials.length,
  on.listEmbeddedFiles(model).length,
];

describe.each([
  [
    "plain materials",
    (model, i) => wearing(model, model.materials.add({ name: "Oak", reflectivity: i / 200 })),
    [1, 0, 0, 0],
  ],
  ["render materials", (model, i) => oak(model, { roughness: i / 200 }), [1, 0, 1, 0]],
  ["images", (model, i) => oak(model, { textures: [{ path: "oak.png", bytes: Uint8Array.of(i) }] }), [1, 0, 1, 1]],
  ["blocks", (model, i) => on.defineBlock(model, [addPoint(model, [i, 0, 0])], { name: "Part" }), [0, 1, 0, 0]],
])("importing many %s of one name", (_, fill, each) => {
  function importOne(target, i) {
    const source = new on.ONX_Model();
    fill(source, i);
    const spies = [
      vi.spyOn(ContentComparer.prototype, "same"),
      vi.spyOn(on.ON_Material.prototype, "clone"),
      vi.spyOn(ComponentTable.prototype, "byName"),
      vi.spyOn(HeldDocument.prototype, "materialsOf"),
      vi.spyOn(String.prototype, "padStart"),
    ];
    on.importModel(target, source);
    const calls = spies.map(({ mock }) => mock.calls.length);
    vi.restoreAllMocks();
    return calls;
  }

  it("takes no more work for the last than for the sixtieth, and finds each again", { tags: "slow" }, () => {
    const target = new on.ONX_Model();
    const work = Array.from({ length: 80 }, (_, i) => importOne(target, i));
    for (const [k, calls] of work[79].entries()) expect(calls).toBeLessThanOrEqual(work[59][k]);
    expect(work[79][3]).toBe(0);
    for (const model of [target, saved(target)]) {
      for (const i of [0, 5, 17, 40, 79]) importOne(model, i);
      expect(sizesOf(model)).toEqual(each.map((count) => 80 * count));
    }
  });
});

it("does not take one of many blocks that has been redefined, renamed or deleted since", () => {
  const target = new on.ONX_Model();
  const importPart = (x) => {
    const source = new on.ONX_Model();
    on.defineBlock(source, [addPoint(source, [x, 0, 0])], { name: "Part" });
    return on.importBlocks(target, source).entries.at(-1);
  };
  for (let x = 0; x < 60; x++) importPart(x);
  on.redefineBlock(target, "Part 50", [addPoint(target, [-1, 0, 0])]);
  on.renameBlock(target, "Part 51", "Other");
  expect([50, 51, 52].map((x) => importPart(x).action)).toEqual(["renamed", "renamed", "reused"]);
  on.deleteBlocks(target, "Part 53");
  expect([53, 53].map((x) => importPart(x).action)).toEqual(["renamed", "reused"]);
});

it("passes over a long run of the source's own names only once", () => {
  const [source, target] = [new on.ONX_Model(), new on.ONX_Model()];
  for (let i = 0; i < 100; i++) source.groups.add({ name: i ? `Set ${String(i).padStart(2, "0")}` : "Set" });
  const point = addPoint(source, [0, 0, 0], { groupIndices: [0] });
  for (let i = 0; i < 2; i++) on.importObjects(target, source, point);
  const byName = vi.spyOn(ComponentTable.prototype, "byName");
  on.importObjects(target, source, point);
  expect(byName.mock.calls.length).toBeLessThan(10);
  expect(names(target.groups)).toEqual(["Set", "Set 100", "Set 101"]);
});
