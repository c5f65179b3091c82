import { writeFileSync } from "node:fs";
import { join } from "node:path";
import * as on from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { cli, scratchFolder } from "../../support/cli";
import { errorOf } from "../../support/errors";
import { entriesOf, withRhino } from "../../support/rhino3dm";
import { codesOf, fileWith, point } from "./support";

const TABLES = ["layers", "materials", "linetypes", "groups", "dimStyles", "hatchPatterns", "instanceDefinitions"];
const DISCARDED = ["(old) walls", " [a]", "}", "two\tparts", "two\nlines", "a\0", "a\x85b", "a\ud800", "a\uffff"];
const theirNames = (model, table) =>
  withRhino(on.write3dm(model), (file) =>
    entriesOf(file[table]()).map((entry) => entry.name ?? entry.attributes().name),
  );

describe.each([...TABLES, "textureMappings"])("a name in %s", (table) => {
  it("loses the padding that openNURBS trims, and no other", () => {
    const entries = new on.ONX_Model()[table];
    const entry = entries.add({ name: "\t\u200b a (b) \u200e\x7f\n" });
    expect([entry.name, entries.byName("A (b) ")]).toEqual(["a (b)", entry]);
    entry.name = " \u3000😀\ufeff ";
    expect(entry.name).toBe("\u3000😀\ufeff");
  });

  it("is refused if openNURBS would discard it", () => {
    const entries = new on.ONX_Model()[table];
    const entry = entries.add({ name: "Kept" });
    for (const name of DISCARDED) {
      for (const edit of [() => entries.add({ name }), () => Object.assign(entry, { name })])
        expect(errorOf(edit)).toMatchObject({
          code: "invalid-argument",
          message: expect.stringMatching(/a name cannot/),
        });
    }
    expect([entries.size, entries.byName("Kept")]).toEqual([1, entry]);
  });
});

describe("names", () => {
  it("cannot be cleared where they must be unique", () => {
    const model = new on.ONX_Model();
    expect(errorOf(() => Object.assign(model.groups.add(), { name: " " })).message).toMatch(/a group needs a name/);
    expect(Object.assign(model.materials.add({ name: "A" }), { name: " " }).name).toBe("");
  });

  it("are the same where openNURBS takes them for the same", () => {
    const model = new on.ONX_Model();
    for (const name of ["a b", "ж", "ｂ", "ёж", "Ёж"]) model.layers.add({ name });
    for (const name of ["A\u00a0B", "a b ", "Ж", "Ｂ"])
      expect(errorOf(() => model.layers.add({ name })).code).toBe("conflict");
    for (const name of ["bolts", "Bolts"]) model.groups.add({ name });
    expect(theirNames(model, "layers")).toEqual(["a b", "ж", "ｂ", "ёж", "Ёж"]);
    expect(theirNames(model, "groups")).toEqual(["bolts", "Bolts"]);
    expect(["Ёж", "ёЖ", "ЁЖ"].map((name) => model.layers.byName(name).name)).toEqual(["Ёж", "ёж", "Ёж"]);
    expect(["Bolts", "BOLTS"].map((name) => model.groups.byName(name).name)).toEqual(["Bolts", "bolts"]);
  });

  it("in a path are all checked before a layer is added", () => {
    const { layers } = new on.ONX_Model();
    expect([errorOf(() => layers.ensurePath("A::(b)")).code, layers.size]).toEqual(["invalid-argument", 0]);
    expect(layers.pathOf(layers.ensurePath("A :: B"))).toBe("A::B");
  });

  it("of objects are checked on adding, and after an assignment on saving", () => {
    const model = new on.ONX_Model();
    expect([errorOf(() => model.objects.add(point(), { name: "(a)" })).code, model.layers.size]).toEqual([
      "invalid-argument",
      0,
    ]);
    const { attributes } = model.objects.add(point(), { name: " a " });
    expect(attributes.name).toBe("a");
    attributes.name = "b\n";
    expect([theirNames(model, "objects"), attributes.name]).toEqual([["b"], "b"]);
    attributes.name = "b\tc";
    expect(errorOf(() => on.write3dm(model))).toMatchObject({
      code: "invalid-data",
      message: expect.stringMatching(/a tab/),
    });
  });

  it("of blocks are checked before any object is moved", () => {
    const model = new on.ONX_Model();
    const object = model.objects.add(point());
    for (const options of [{ name: "(a)" }, { name: "A", attributes: { name: "(a)" } }])
      expect(errorOf(() => on.defineBlock(model, [object], options)).code).toBe("invalid-argument");
    expect([object.attributes.mode, model.instanceDefinitions.size]).toEqual(["normal", 0]);
  });
});

describe("names that a file holds", () => {
  const bytes = fileWith((model) => {
    const [layer, group, material] = ["layers", "groups", "materials"].map((table) =>
      model[table].add({ name: "Entry" }),
    );
    const attributes = { name: "Entry", groupIndices: [group.index], materialIndex: 0, materialSource: "object" };
    const { definition } = on.defineBlock(model, [model.objects.add(point(), attributes)], { name: "Entry" });
    return () => {
      for (const entry of [layer, group, material, definition]) entry.watch.values.name = "(a)\tb";
      model.objects.byIndex(0).attributes.name = "(c) ";
    };
  });

  it("stay through other edits, and verify tells of them", () => {
    const model = on.read3dm(bytes);
    model.layers.byIndex(0).color = { r: 1, g: 2, b: 3 };
    model.layers.byIndex(0).parentId = model.layers.add({ name: "Parent" }).id;
    model.objects.byIndex(0).attributes.url = "edited";
    const saved = on.write3dm(model);
    expect(on.read3dm(saved).layers.byName("Parent::(a)\tb")).toBeDefined();
    expect(on.read3dm(saved).objects.byIndex(0).attributes.name).toBe("(c) ");
    expect(codesOf(saved)).toEqual(Array(5).fill("invalid-name"));
  });

  it("are repaired in what is imported, so that a second import finds them", () => {
    const model = new on.ONX_Model();
    for (let times = 2; times > 0; times--) on.importModel(model, on.read3dm(bytes));
    for (const table of ["layers", "materials", "instanceDefinitions"])
      expect(theirNames(model, table)).toEqual(["^(a) b"]);
    expect([model.objects.byIndex(0).attributes.name, codesOf(on.write3dm(model))]).toEqual(["^(c)", []]);
  });

  it("are repaired in the copies that exploding and adding make", () => {
    const model = on.read3dm(bytes);
    const [member, instance] = model.objects;
    const [{ attributes }] = on.explodeInstances(model, instance);
    expect([attributes.name, model.groups.byIndex(attributes.groupIndices[0]).name]).toEqual(["^(c)", "^(a) b"]);
    expect([model.objects.add(point(), member.attributes).attributes.name, member.attributes.name]).toEqual([
      "^(c)",
      "(c) ",
    ]);
  });
});

describe("a name that is taken from a file's", () => {
  it("is repaired for a linked block", () => {
    const model = new on.ONX_Model();
    for (const path of ["/x/(site) plan .3dm", "/x/a\tb.3dm", "/x/ .3dm"]) on.linkBlock(model, path);
    expect(theirNames(model, "instanceDefinitions")).toEqual(["^(site) plan", "a b", "Block"]);
  });

  it("is repaired for a converted cloud", async () => {
    const [input, output] = ["[1] scan.xyz", "scan.3dm"].map((name) => join(scratchFolder(), name));
    writeFileSync(input, "1 2 3\n4 5 6\n");
    await cli("convert", input, output);
    const { read3dmFile } = await import("opennurbs-ts/node");
    expect((await read3dmFile(output)).objects.byIndex(0).attributes.name).toBe("^[1] scan");
  });
});
