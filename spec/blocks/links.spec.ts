import { describe, expect, it } from "vitest";
import {
  embedLinkedBlocks,
  insertBlock,
  linkBlock,
  memoryFileSystem,
  ON_Xform,
  ONX_Model,
  resolveLinkedBlocks,
  write3dm,
} from "../../src/index";
import { fixture } from "../support/corpus";
import { errorOf } from "../support/errors";
import { addPoint, expectSameLeaves, leavesOf, names, open, rhinoView, saved } from "./support";

const library = fixture("blocks-library-v8.3dm");
const filesOf = (files) => memoryFileSystem(Object.entries(files).map(([path, bytes]) => ({ path, bytes })));
const statuses = (links) => links.map(({ definition, status }) => `${definition.name} ${status}`);

/** A model with a point, and an instance of a link to each path. */
function linking(paths, options = {}) {
  const model = new ONX_Model();
  addPoint(model, [1, 0, 0], { name: "mark" });
  for (const path of paths) insertBlock(model, linkBlock(model, path, options));
  return model;
}

describe("resolveLinkedBlocks", () => {
  it.each([
    ["current", "linked-v8", library],
    ["changed", "linked-v8", fixture("blocks-library-v7.3dm")],
    ["unchecked", "linked-v5", library],
    ["unreadable", "linked-v8", library.subarray(0, 500)],
    ["missing", "linked-v8", undefined],
  ])("finds a file %s", (status, name, bytes) => {
    const fileSystem = filesOf(bytes ? { "/job/blocks-library-v8.3dm": bytes } : {});
    const model = open(name);
    const [link] = resolveLinkedBlocks(model, { fileSystem, basePath: "/job/house.3dm" });
    expect(link.status).toBe(status);
    expect(link.model === undefined).toBe(link.error !== undefined);
    expect(Buffer.compare(write3dm(model), fixture(`blocks-${name}.3dm`))).toBe(0);
  });

  it("follows links from each file's own folder, opens each file once, and reports a cycle", () => {
    const fileSystem = filesOf({
      "/job/sub/a.3dm": write3dm(linking(["./c.3dm"])),
      "/job/sub/b.3dm": write3dm(linking(["./c.3dm", "../top.3dm"])),
      "/job/sub/c.3dm": library,
      "/job/top.3dm": library,
    });
    const links = resolveLinkedBlocks(linking(["./sub/a.3dm", "./sub/b.3dm"]), {
      fileSystem,
      basePath: "/job/top.3dm",
    });
    expect(statuses(links)).toEqual(["c unchecked", "a unchecked", "c unchecked", "top cycle", "b unchecked"]);
    expect(links[0].model).toBe(links[2].model);
  });
});

describe("linkBlock", () => {
  it("records the file's paths, hash, units and box", () => {
    const options = { fileSystem: filesOf({ "/job/lib/tables.3dm": library }), basePath: "/job/house.3dm" };
    const model = open("project-m-v8");
    insertBlock(model, linkBlock(model, "./lib/tables.3dm", options));
    const definition = saved(model).instanceDefinitions.byName("tables");
    expect(definition).toMatchObject({
      linkedFile: { fullPath: "/job/lib/tables.3dm", relativePath: "./lib/tables.3dm" },
      units: { unit: "millimeters" },
    });
    expect(definition.boundingBox.max[2]).toBeCloseTo(0.722, 5);
    expect(statuses(resolveLinkedBlocks(saved(model), options))).toEqual(["tables current"]);
    expect(names(rhinoView(write3dm(model)).blocks)).toEqual(["Screw", "tables"]);
  });

  it("refuses a missing file and a cycle", () => {
    const fileSystem = filesOf({ "/job/a.3dm": write3dm(linking(["./top.3dm"])), "/job/top.3dm": library });
    const model = new ONX_Model();
    const codeOf = (path) => errorOf(() => linkBlock(model, path, { fileSystem, basePath: "/job/top.3dm" })).code;
    expect(["./b.3dm", "./a.3dm", "./top.3dm", ""].map(codeOf)).toEqual([
      "not-found",
      "cycle",
      "cycle",
      "invalid-argument",
    ]);
    expect(model.instanceDefinitions.size).toBe(0);
  });
});

describe("embedLinkedBlocks", () => {
  it.each(["linked-v5", "linked-v8"])("makes %s self-contained", (name) => {
    const model = open(name);
    const { id } = model.instanceDefinitions.byName("Furniture");
    embedLinkedBlocks(model, { fileSystem: filesOf({ "blocks-library-v8.3dm": library }), basePath: "house.3dm" });
    expect(saved(model).instanceDefinitions.byId(id)).toMatchObject({
      name: "Furniture",
      updateType: "static",
      linkedFile: undefined,
    });
    const view = rhinoView(write3dm(model));
    expect(names(view.blocks)).toEqual(["Furniture", "Screw", "Leg", "Table"]);
    expect(view.leavesOf("upstairs")).toHaveLength(42);
    model.objects.byName("upstairs").geometry.xform = ON_Xform.identity;
    expectSameLeaves(leavesOf(model), leavesOf(open("library-v8")));
  });

  it("embeds nested links in the model's units, and shares equal blocks", () => {
    const middle = linking(["./c.3dm"]);
    middle.settings.modelUnits.unit = "meters";
    const options = { fileSystem: filesOf({ "a.3dm": write3dm(middle), "c.3dm": library }), basePath: "top.3dm" };
    const model = linking(["./a.3dm", "./c.3dm"]);
    embedLinkedBlocks(model, options);
    expect(names(model.instanceDefinitions)).toEqual(["a", "c", "Screw", "Leg", "Table", "c 01"]);
    const leaves = leavesOf(saved(model));
    expect(leaves[1].box[0]).toBe(1000);
    expectSameLeaves(leaves.slice(2, 44), leaves.slice(44));

    const skipping = linking(["./a.3dm"], { skipNestedLinks: true });
    embedLinkedBlocks(skipping, options);
    expect([names(skipping.instanceDefinitions), leavesOf(skipping).length]).toEqual([["a"], 2]);
  });

  it("puts the file's base point at the block's origin", () => {
    const part = linking([]);
    part.settings.modelBasePoint = [1, 2, 3];
    const options = { fileSystem: filesOf({ "a.3dm": write3dm(part) }), basePath: "top.3dm" };
    const model = linking(["./a.3dm"], options);
    expect(model.instanceDefinitions.byName("a").boundingBox.min).toEqual([0, -2, -3]);
    embedLinkedBlocks(model, options);
    expect(leavesOf(model)[1].box).toEqual([0, -2, -3, 0, -2, -3]);
  });

  it("embeds nothing if a link is broken, unless told to pass over it", () => {
    const options = { fileSystem: filesOf({ "a.3dm": library }), basePath: "top.3dm" };
    const model = saved(linking(["./a.3dm", "./b.3dm"]));
    const before = write3dm(model);
    expect(errorOf(() => embedLinkedBlocks(model, options)).code).toBe("not-found");
    expect(Buffer.compare(write3dm(model), before)).toBe(0);
    expect(embedLinkedBlocks(model, { ...options, skipBroken: true }).warnings).toMatchObject([
      { code: "broken-link" },
    ]);
    expect(["a", "b"].map((name) => model.instanceDefinitions.byName(name).updateType)).toEqual(["static", "linked"]);
  });
});
