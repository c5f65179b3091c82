import { describe, expect, it } from "vitest";
import {
  changeUnits,
  defineBlock,
  embedTexture,
  findEmbeddedFile,
  importBlocks,
  importModel,
  importObjects,
  listEmbeddedFiles,
  ON_3dmView,
  ON_Light,
  ON_SectionStyle,
  ON_Text,
  ON_Xform,
  ONX_Model,
  read3dm,
  write3dm,
} from "../../src/index";
import { rgba } from "../../src/math/color";
import { corpus, fixture, pattern } from "../support/corpus";
import { errorOf } from "../support/errors";
import { withUnknownPointClass } from "../support/opaque";
import { withRhino } from "../support/rhino3dm";
import {
  addPoint,
  cyclicBytes,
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

const actions = ({ entries }, table = "instanceDefinitions") =>
  entries.filter((entry) => entry.table === table).map(({ action, target }) => `${action} ${target.name}`);
const additions = ({ entries }) => entries.filter(({ action }) => action !== "reused").map(({ target }) => target.name);
const expectBytes = (model, name) => expect(Buffer.compare(write3dm(model), fixture(`blocks-${name}.3dm`))).toBe(0);

describe.each(["v4", "v5", "v8"])("importing the %s library", (version) => {
  it.each([
    ["mm", 1],
    ["m", 0.001],
  ])("into the project in %s", (unit, factor) => {
    const [project, library] = [open(`project-${unit}-v8`), open(`library-${version}`)];
    const before = rhinoView(write3dm(project));
    const result = importBlocks(project, library, { place: true });
    expect(actions(result)).toEqual(["renamed Screw 01", "added Leg", "added Table"]);
    // Rhino 4 needs unique layer names, so openNURBS wrote these two with a suffix.
    const [hardware, wood] =
      version === "v4" ? ["Hardware::Parts (461e)", "Wood::Parts (461c)"] : ["Hardware::Parts", "Wood::Parts"];
    const bytes = write3dm(project);
    const view = rhinoView(bytes);
    expect(names(view.blocks)).toEqual(["Screw", "Screw 01", "Leg", "Table"]);
    expect(names(view.scene.filter(({ block }) => block))).toEqual([
      "existing screw",
      "table 1",
      "table 2",
      "table 3, stretched",
    ]);
    expect(view.scene).toHaveLength(5);
    expect(view.blocks[0]).toEqual(before.blocks[0]);
    expect(view.scene.slice(0, 2)).toEqual(before.scene);
    expect(view.blocks[1].members).toMatchObject([
      { name: "shank", material: "Steel", layer: hardware },
      { name: "axis", linetype: "Center" },
    ]);
    // rhino3dm has no table of hatch patterns, so it gives the index and we the name.
    expect(read3dm(bytes).hatchPatterns.byIndex(view.blocks[2].members[1].patternIndex).name).toBe("Grain");
    expect(view.layers.sort()).toEqual(["Default", "Hardware", hardware, "Parts", "Wood", wood]);
    expect(view.objects.filter(({ isValid }) => !isValid)).toEqual([]);
    const original = rhinoView(fixture(`blocks-library-${version}.3dm`));
    for (const table of names(original.scene)) {
      const expected = original
        .leavesOf(table)
        .flatMap(({ corners }) => corners.map((value) => expect.closeTo(value * factor, 6)));
      expect(view.leavesOf(table).flatMap(({ corners }) => corners)).toEqual(expected);
    }
    expect(project.objects.byName("end grain").geometry.patternScale).toBeCloseTo(
      library.objects.byName("end grain").geometry.patternScale * factor,
      12,
    );
    expect(project.instanceDefinitions.byName("Leg").units.unit).toBe(project.settings.modelUnits.unit);
    expect(names(project.hatchPatterns)).toEqual(["Brick", "Grain"]);
    expectBytes(library, `library-${version}`);

    for (const again of [project, read3dm(bytes), saved(project, { version: 5, allowLoss: true })]) {
      expect(additions(importBlocks(again, library))).toEqual([]);
    }
  });
});

describe("importBlocks", () => {
  it("brings only what the chosen block needs, and maps old ids to new", () => {
    const [model, library] = [new ONX_Model(), open("library-v8")];
    const { ids, objects } = importBlocks(model, library, { blocks: "Screw", place: true });
    expect([model.instanceDefinitions, model.layers, model.materials, model.groups].map(names)).toEqual([
      ["Screw"],
      ["Hardware", "Parts"],
      ["Steel"],
      ["Fasteners"],
    ]);
    expect([objects, topLevel(model)]).toEqual([[], []]);
    expect(model.linetypes.byIndex(model.layers.byName("Hardware").linetypeIndex).name).toBe("Hidden");
    expect(model.objects.byId(ids.get(library.objects.byName("axis").id)).attributes.name).toBe("axis");
  });

  it("knows a block again in another version and unit", () => {
    const model = open("library-v5");
    changeUnits(model, "inches");
    expect(additions(importBlocks(saved(model), open("library-v8")))).toEqual([]);
    expect(additions(importBlocks(open("library-v7"), saved(model)))).toEqual([]);
  });

  it("sees a change deep inside a block", () => {
    const library = open("library-v8");
    library.objects.byName("axis").attributes.userStrings.set("pitch", "1.25");
    expect(actions(importBlocks(open("library-v8"), library))).toEqual([
      "renamed Screw 01",
      "renamed Leg 01",
      "renamed Table 01",
    ]);
  });

  it("keeps the existing block, without what only the other needs", () => {
    const project = open("project-mm-v8");
    expect(actions(importBlocks(project, open("library-v8"), { onConflict: "keep" }))).toEqual([
      "kept Screw",
      "added Leg",
      "added Table",
    ]);
    expect([project.layers.byName("Hardware::Parts"), names(project.groups)]).toEqual([undefined, ["Walls"]]);
    expect(project.objects.byName("top screw").geometry.definitionId).toBe(
      project.instanceDefinitions.byName("Screw").id,
    );
  });

  it("replaces the existing block, whose instances follow", () => {
    const project = open("project-mm-v8");
    const { id } = project.instanceDefinitions.byName("Screw");
    importBlocks(project, open("library-v8"), { onConflict: "replace" });
    const view = rhinoView(write3dm(project));
    expect(view.blocks[0]).toMatchObject({ id, name: "Screw" });
    expect(names(view.leavesOf("existing screw"))).toEqual(["shank", "axis"]);
    expect(view.scene[0].box).toEqual([8, 8, -2, 12, 12, 22].map((value) => expect.closeTo(value, 2)));
    expect(names(view.objects)).not.toContain("coach screw");
    expect(additions(importBlocks(saved(project), open("library-v8"), { onConflict: "replace" }))).toEqual([]);
  });

  it("leaves the target as it was when it fails", () => {
    const [project, library] = [open("project-m-v8"), open("library-v8")];
    const controller = new AbortController();
    const fail = (options, source = library) =>
      errorOf(() => importBlocks(project, source, { place: true, ...options })).code;
    expect(fail({ onConflict: "fail" })).toBe("conflict");
    expect(fail({ onConflict: "merge" })).toBe("invalid-argument");
    expect(fail({ blocks: ["Leg", "Chair"] })).toBe("not-found");
    expect(fail({}, read3dm(cyclicBytes()))).toBe("cycle");
    expect(
      fail({ signal: controller.signal, onProgress: ({ done, total }) => done === total && controller.abort() }),
    ).toBe("aborted");
    expect(fail({ onObject: ({ attributes }) => (attributes.layerIndex = 77) })).toBe("invalid-argument");
    expect(fail({ onObject: (incoming) => (incoming.xform = ON_Xform.scale(0)) })).toBe("invalid-argument");
    const onObject = ({ attributes }) => {
      if (attributes.name === "table 2") throw new Error("mine");
    };
    expect(() => importBlocks(project, library, { place: true, onObject })).toThrow("mine");
    expectBytes(project, "project-m-v8");
  });

  it("refuses choices that would close a ring", () => {
    const nest = (inner, outer) => {
      const model = new ONX_Model();
      defineBlock(model, [defineBlock(model, [addPoint(model)], { name: inner }).instance], { name: outer });
      return model;
    };
    const onConflict = ({ name }) => (name === "A" ? "replace" : "keep");
    expect(errorOf(() => importBlocks(nest("A", "B"), nest("B", "A"), { onConflict })).code).toBe("cycle");
  });

  it("lets callbacks change attributes, materials and transforms", () => {
    const [project, library] = [open("project-mm-v8"), open("library-v8")];
    const options = {
      onMaterial(material) {
        if (material.name === "Steel") material.diffuseColor = rgba(9, 9, 9);
      },
      onObject(incoming) {
        incoming.attributes.layerIndex = project.layers.byName("Parts").index;
        if (!incoming.block) incoming.xform = ON_Xform.translation([0, 0, 7]);
      },
    };
    const { objects } = importBlocks(project, library, { ...options, place: true });
    expect([project.layers.size, objects[0].geometry.xform.elements[11]]).toEqual([3, 7]);
    expect(project.materials.byIndex(project.objects.byName("shank").attributes.materialIndex)).toMatchObject({
      name: "Steel 01",
      diffuseColor: rgba(9, 9, 9),
    });
    expect(additions(importBlocks(saved(project), library, options))).toEqual([]);
    expectBytes(library, "library-v8");
  });

  it("imports a chain far deeper than the stack", { tags: "slow" }, () => {
    const model = new ONX_Model();
    importBlocks(model, tower(10_000, 1), { blocks: "10000" });
    expect(names(model.instanceDefinitions).slice(0, 3)).toEqual(["0", "1", "2"]);
    expect(model.instanceDefinitions.byName("10000").boundingBox).toEqual({ min: [1, 2, 3], max: [1, 2, 3] });
  });
});

describe("table entries", () => {
  it("get a new name where theirs stands for another look, once", () => {
    const [project, library] = [open("project-mm-v8"), open("library-v8")];
    project.linetypes.byName("Center").segments[0].length += 1;
    project.hatchPatterns.add({ name: "Grain" });
    project.groups.add({ name: "Fasteners" });
    const result = importBlocks(project, library);
    expect(additions(result)).toEqual(expect.arrayContaining(["Center 01", "Grain 01", "Fasteners 01"]));
    expect(rhinoView(write3dm(project)).blocks[1].members[1].linetype).toBe("Center 01");
    expect(additions(importBlocks(saved(project), library))).toEqual([]);
  });

  it("bring embedded textures, which are told apart by content", () => {
    const textured = (length) => {
      const model = new ONX_Model();
      const material = model.materials.add();
      embedTexture(model, material, { path: "oak.jpg", bytes: pattern(length) });
      addPoint(model, [0, 0, 0], { materialSource: "object", materialIndex: material.index });
      return saved(model);
    };
    let model = textured(100);
    for (const length of [100, 200, 200]) {
      importModel(model, textured(length));
      model = saved(model);
    }
    const imageOf = ({ attributes }) =>
      findEmbeddedFile(model, model.materials.byIndex(attributes.materialIndex).textures[0].imageFile);
    expect(Array.from(model.objects, (object) => imageOf(object).byteLength)).toEqual([100, 100, 200, 200]);
    expect([model.materials.size, listEmbeddedFiles(model).length]).toEqual([2, 2]);
  });

  it("keep their real size: styles, section styles, mappings and lights", () => {
    const source = new ONX_Model();
    const style = source.dimStyles.add({ name: "Notes", textHeight: 250 });
    const { definition: arrow, instance } = defineBlock(source, [addPoint(source)], { name: "Arrow" });
    source.objects.remove(instance);
    Object.assign(style, { arrowType1: "block", arrowBlockId1: arrow.id });
    source.hatchPatterns.add({ name: "Unused" });
    const sectionStyle = new ON_SectionStyle({
      hatchPatternIndex: source.hatchPatterns.add({ name: "Cut" }).index,
      hatchScale: 20,
    });
    const mapping = source.textureMappings.add({ mappingType: "plane" });
    const mappingRefs = [
      { pluginId: mapping.id, channels: [{ channelId: 1, mappingId: mapping.id, objectXform: ON_Xform.identity }] },
    ];
    source.objects.add(new ON_Text({ dimStyleId: style.id, plainText: "Hi" }), {
      name: "text",
      sectionStyle,
      mappingRefs,
    });
    source.lights.add(new ON_Light({ style: "world-point", location: [0, 0, 3000] }));
    const target = open("project-m-v8");
    target.dimStyles.add({ name: "Notes", id: style.id });
    importModel(target, saved(source));
    const model = saved(target);
    const { geometry, attributes } = model.objects.byName("text");
    expect(model.dimStyles.byId(geometry.dimStyleId)).toMatchObject({
      name: "Notes 01",
      textHeight: 0.25,
      arrowBlockId1: model.instanceDefinitions.byName("Arrow").id,
    });
    expect([
      model.hatchPatterns.byIndex(attributes.sectionStyle.hatchPatternIndex).name,
      attributes.sectionStyle.hatchScale,
    ]).toEqual(["Cut", 0.02]);
    const [channel] = attributes.mappingRefs[0].channels;
    expect([model.textureMappings.byId(channel.mappingId).mappingType, channel.objectXform.elements[0]]).toEqual([
      "plane",
      0.001,
    ]);
    expect(model.lights.byIndex(0).geometry.location).toEqual([0, 0, 3]);
    expect(additions(importModel(model, source))).toEqual([]);
  });
});

describe("importObjects and importModel", () => {
  it("replace clashing ids, and keep new objects out of old groups", () => {
    const [model, source] = [open("project-mm-v8"), open("project-mm-v8")];
    const wall = source.objects.byName("wall");
    const { objects, ids } = importObjects(model, source, wall);
    expect(objects[0].id).not.toBe(wall.id);
    expect(ids.get(wall.id)).toBe(objects[0].id);
    expect(model.groups.byIndex(objects[0].attributes.groupIndices[0]).name).toBe("Walls 01");
  });

  it("make one block of a model, and reuse it", () => {
    const [model, library] = [new ONX_Model(), open("library-v8")];
    importModel(model, library, { asBlock: "Table" });
    expectSameLeaves(leavesOf(model), leavesOf(library));
    const again = importModel(model, library, { asBlock: "Table", placement: tilted });
    expect(additions(again)).toEqual([]);
    expect(again.objects[0].geometry.xform.applyToPoint([0, 0, 0])).toEqual(tilted.origin);
    expect(names(rhinoView(write3dm(model)).blocks)).toEqual(["Screw", "Leg", "Table", "Table 01"]);
  });

  it("bring layouts with a whole model, and otherwise report what was on them", () => {
    const source = new ONX_Model();
    const page = new ON_3dmView({ name: "Sheet", kind: "page" });
    page.viewport.id = "5eed0000-0000-4000-8000-000000000001";
    source.settings.views.push(page);
    const mark = addPoint(source, [10, 0, 0], { space: "page", viewportId: page.viewport.id });
    const model = open("project-m-v8");
    expect(importModel(model, source, { layouts: false })).toMatchObject({
      objects: [],
      warnings: [{ code: "page-objects" }],
    });
    expect(importModel(model, source).objects[0].geometry.location).toEqual([10, 0, 0]);
    expect(names(saved(model).settings.layouts)).toEqual(["Sheet"]);
    expect(importModel(model, source).skipped).toEqual([mark]);
  });

  it("carry a plug-in's geometry where it need not move", () => {
    const made = new ONX_Model();
    defineBlock(made, [addPoint(made)], { name: "Gadget" });
    const source = read3dm(withUnknownPointClass(write3dm(made)));
    const model = open("project-mm-v8");
    importBlocks(model, source, { place: true, placement: tilted });
    expect(Array.from(saved(model).objects, ({ geometry }) => geometry.type)).toContain("OpaqueObject");
    expect(additions(importBlocks(saved(model), source))).toEqual([]);
    expect(importBlocks(open("library-v5"), source).warnings).toMatchObject([{ code: "opaque-object" }]);
    expect(errorOf(() => importBlocks(open("project-m-v8"), source)).code).toBe("opaque-geometry");
  });

  it.each(corpus)("keep every leaf of $name", ({ bytes }) => {
    const source = read3dm(bytes());
    const model = new ONX_Model();
    model.settings.modelUnits = source.settings.modelUnits;
    importModel(model, source);
    const written = write3dm(model, { allowLoss: true });
    expectSameLeaves(leavesOf(read3dm(written), 1), leavesOf(source, 1), 1e-9);
    expect(withRhino(written, (file) => file.objects().count)).toBe(model.objects.size + model.lights.size);
  });
});
