import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import * as on from "opennurbs-ts";
import { afterEach, beforeAll, describe, expect, it, vi } from "vitest";
import { Payload } from "../../../src/archive/payload";
import { pattern } from "../../support/corpus";
import { seededRandom } from "../../support/shapes";
import { testId } from "../../support/tables";
import { point, saved } from "./support";

afterEach(() => vi.restoreAllMocks());

function modelOf(count, attributesOf = () => ({})) {
  const model = new on.ONX_Model();
  for (let i = 0; i < count; i++) model.objects.add(point([i, 0, 0]), attributesOf(model, i));
  return model;
}

it("finds objects by index between random removals and additions", () => {
  const random = seededRandom(5);
  const { objects } = saved(modelOf(70));
  const expected = [...objects];
  for (let step = 0; step < 300; step++) {
    if (random() < 0.45) expected.push(objects.add(point()));
    else objects.remove(expected.splice(Math.floor(random() * expected.length), 1));
    if (step % 3 === 0) expect(expected.every((object, index) => objects.byIndex(index) === object)).toBe(true);
  }
  expect(objects.byIndex(expected.length)).toBeUndefined();
});

it("keeps the lists of many blocks right, whatever is done to them between edits", () => {
  const model = modelOf(300);
  const objects = [...model.objects];
  const members = [objects.slice(0, 150), objects.slice(150)];
  const blocks = members.map((own, i) => on.defineBlock(model, own, { name: `Block ${i}` }).definition);
  const [before, firstId] = [blocks[0].memberIds, objects[0].id];
  for (const [i, object] of objects.entries()) {
    object.id = testId(i + 1);
    if (i === 20) {
      blocks[0].memberIds.push(blocks[1].memberIds.pop());
      members[0].push(members[1].pop());
    }
    if (i % 7 === 3) model.objects.remove(members[1].shift());
  }
  for (const [i, block] of blocks.entries()) expect(block.memberIds).toEqual(members[i].map(({ id }) => id));
  expect(before[0]).toBe(firstId);
  for (const id of blocks[0].memberIds) model.objects.remove(model.objects.byId(id));
  expect(blocks[0].memberIds).toEqual([]);
});

describe.each(["", "Paint"])(
  "importing objects one at a time, whose materials are all named %j",
  { tags: "slow" },
  (name) => {
    const source = modelOf(200, (model, i) => ({
      materialSource: "object",
      materialIndex: model.materials.add({ name, shine: i }).index,
    }));
    const importEach = (target) =>
      [...source.objects].map((object) => on.importObjects(target, source, object).objects[0]);

    it("looks at each material only a few times", () => {
      const target = new on.ONX_Model();
      importEach(target);
      const clone = vi.spyOn(on.ON_Material.prototype, "clone");
      importEach(target);
      expect(target.materials.size).toBe(200);
      expect(clone.mock.calls.length).toBeLessThan(200 * 8);
    });

    it("never takes a material that has been edited or removed since", () => {
      const target = new on.ONX_Model();
      importEach(target);
      target.materials.byIndex(50).reflectivity = 1;
      expect(target.materials.byIndex(importEach(target)[50].attributes.materialIndex).reflectivity).toBe(0);
      target.materials.remove(target.materials.byIndex(60), { replacement: target.materials.byIndex(0) });
      const shines = importEach(target).map(
        ({ attributes }) => target.materials.byIndex(attributes.materialIndex).shine,
      );
      expect(shines).toEqual([...source.materials].map(({ shine }) => shine));
    });
  },
);

it("writes the renderer's table once or twice for many textures, and not once for each", () => {
  const read = vi.spyOn(Payload, "read");
  const source = modelOf(60, (model) => ({ materialSource: "object", materialIndex: model.materials.add().index }));
  for (const material of source.materials)
    on.embedTexture(source, material, { path: `${material.index}.png`, bytes: pattern(200 + material.index) });
  const target = new on.ONX_Model();
  on.importModel(target, saved(source));
  const again = saved(target);
  expect(read.mock.results.filter(({ value }) => value.length > 1000).length).toBeLessThan(10);
  for (const { index, textures } of again.materials)
    expect(on.findEmbeddedFile(again, textures[0].imageFile).toBytes()).toEqual(pattern(200 + index));
});

it("finds a bitmap by the path that it has now", () => {
  const model = new on.ONX_Model();
  on.embedFile(model, "old.png", pattern(5), { store: "bitmap-table" });
  expect(on.findEmbeddedFile(model, "OLD.png")).toBeDefined();
  model.bitmaps.byIndex(0).filePath = "new.png";
  expect(["old.png", "new.png"].map((path) => on.findEmbeddedFile(model, path)?.path)).toEqual([undefined, "new.png"]);
});

describe("a file that is read on demand", { tags: "slow" }, () => {
  let collect;
  let bytes;
  beforeAll(() => {
    setFlagsFromString("--expose-gc");
    collect = runInNewContext("gc");
    const made = new on.ONX_Model();
    // Just above the 128 MiB up to which an asynchronous source is kept.
    for (let i = 0; i < 120; i++) {
      const cloud = new on.ON_PointCloud({ points: new Float64Array(141_000) });
      made.objects.add(cloud, { name: `cloud ${i}` }).attributes.userStrings.set("number", `${i}`);
    }
    bytes = on.write3dm(made);
  });

  /** A source that can tell how much of what it gave is still in memory. */
  function watched(wrap = (piece) => piece) {
    const pieces = [];
    const slice = (start, end) => {
      const piece = bytes.slice(start, end);
      pieces.push(new WeakRef(piece.buffer));
      return wrap(piece);
    };
    const heldShare = async () => {
      await new Promise((done) => setTimeout(done));
      collect();
      return pieces.reduce((sum, piece) => sum + (piece.deref()?.byteLength ?? 0), 0) / bytes.length;
    };
    return { length: bytes.length, slice, heldShare };
  }

  describe.each([
    ["at once", () => watched(), on.read3dm],
    ["asynchronously", () => watched((piece) => Promise.resolve(piece)), on.open3dm],
  ])("%s", (_, sourceOf, open) => {
    it.each([
      ["listing", (object) => [object.id, object.attributes.name, object.attributes.userStrings]],
      ["peeking", (object) => [object.peekAttributes(), object.peekGeometry().type]],
    ])("is not kept in memory by %s, and still saves its edits", async (_, look) => {
      const source = sourceOf();
      const model = await open(source);
      const seen = [];
      for await (const object of model.objects) {
        seen.push(look(object));
        if (seen.length === 7) object.attributes.name = "renamed";
        if (seen.length === 9) object.geometry.points[0] = 5;
      }
      expect(await source.heldShare()).toBeLessThan(0.15);
      const pieces = [];
      await on.write3dmTo(model, { write: (piece) => void pieces.push(piece.slice()) });
      const { objects } = on.read3dm(Buffer.concat(pieces), { borrow: true });
      expect([objects.byIndex(6).attributes.name, objects.byIndex(8).geometry.points[0], seen.length]).toEqual([
        "renamed",
        5,
        120,
      ]);
    });
  });
});
