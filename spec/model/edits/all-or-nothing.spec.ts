import * as on from "opennurbs-ts";
import { beforeAll, describe, expect, it } from "vitest";
import { sameBytes } from "../../../src/bytes/byte-source";
import { pattern } from "../../support/corpus";
import { testId } from "../../support/tables";
import { cube, furnishedModel, point } from "./support";

const sound = on.write3dm(furnishedModel());
const otherBytes = on.write3dm(furnishedModel(1));
const other = () => on.read3dm(otherBytes);
const positions = new Map([...on.read3dm(sound).objects].map(({ attributes }, index) => [attributes.name, index]));
/** Finds an object without reading any, so that it is the operation that meets the damage. */
const at = (model, name) => model.objects.byIndex(positions.get(name));
const several = (model) => ["first", "text", "last"].map((name) => at(model, name));
const move = on.ON_Xform.translation([1, 2, 3]);
const plane = on.ON_Plane.worldYZ;
const fileSystem = on.memoryFileSystem([{ path: "/other.3dm", bytes: otherBytes }]);

const TABLES = ["layers", "materials", "linetypes", "groups", "hatchPatterns", "dimStyles", "textureMappings"];
const OPERATIONS = {
  ...Object.fromEntries(
    TABLES.flatMap((name) => [
      [`${name}.remove`, (m) => m[name].remove(m[name].byName("Spare"))],
      [
        `${name}.remove with a replacement`,
        (m) => m[name].remove(m[name].byName("Used"), { replacement: m[name].byName("Other") }),
      ],
      [`a new id in ${name}`, (m) => Object.assign(m[name].byName("Used"), { id: testId(1) })],
    ]),
  ),
  "a new id for a block": (m) => Object.assign(m.instanceDefinitions.byName("Inner"), { id: testId(1) }),
  "replacing a block": ({ instanceDefinitions: blocks }) =>
    blocks.remove(blocks.byName("Inner"), { replacement: blocks.byName("Spare") }),
  ...Object.fromEntries(
    ["first", "member", "clip", "detail"].map((name) => [
      `a new id for the object ${name}`,
      (m) => Object.assign(at(m, name), { id: testId(1) }),
    ]),
  ),
  "a new id for a light": (m) => Object.assign(m.lights.byIndex(0), { id: testId(1) }),
  "objects.add": (m) => m.objects.add(point(), {}, { id: testId(1) }),
  "objects.remove": (m) => m.objects.remove([at(m, "member"), ...several(m)]),
  "setting the current layer": (m) => Object.assign(m.settings, { currentLayerIndex: 1 }),
  "setting the current material": (m) => Object.assign(m.settings, { currentMaterialIndex: 1 }),
  ensurePath: (m) => m.layers.ensurePath("New::Deeper"),
  transformObjects: (m) => on.transformObjects(m, m.objects, move),
  changeUnits: (m) => on.changeUnits(m, "meters"),
  "changeUnits without scaling": (m) => on.changeUnits(m, "meters", { scale: false }),
  defineBlock: (m) => on.defineBlock(m, [...several(m), m.lights.byIndex(0), at(m, "inner")], { name: "New", plane }),
  "defineBlock in place": (m) => on.defineBlock(m, [at(m, "first"), at(m, "inner")], { name: "New" }),
  insertBlock: (m) => on.insertBlock(m, "Outer", move),
  redefineBlock: (m) => on.redefineBlock(m, "Inner", several(m), { plane }),
  "redefineBlock in a frame": (m) => on.redefineBlock(m, "Inner", several(m), { frame: move }),
  "explodeInstances for editing": (m) => on.explodeInstances(m, at(m, "outer"), { forEditing: true }),
  "defineBlock without an instance": (m) => on.defineBlock(m, several(m), { name: "New", plane, instance: false }),
  "importModel with other geometry": (m) =>
    on.importModel(m, other(), { onObject: (incoming) => Object.assign(incoming, { geometry: new on.ON_Point() }) }),
  setBlockPlane: (m) => on.setBlockPlane(m, "Inner", plane),
  retargetInstances: (m) => on.retargetInstances(m, [at(m, "inner"), at(m, "outer")], "Spare"),
  explodeInstances: (m) => on.explodeInstances(m, [at(m, "inner"), at(m, "outer")], { recursive: true }),
  deleteBlocks: (m) => on.deleteBlocks(m, "Inner", { withInstances: true }),
  purgeUnused: (m) => on.purgeUnused(m),
  mergeModel: (m) => on.mergeModel(m, other()),
  anonymizeModel: (m) => on.anonymizeModel(m),
  removePluginData: (m) => on.removePluginData(m, () => true),
  removeRenderMeshes: (m) => on.removeRenderMeshes(m),
  importModel: (m) => on.importModel(m, other()),
  "importModel as a block": (m) => on.importModel(m, other(), { asBlock: "New" }),
  "importBlocks that replace": (m) => on.importBlocks(m, other(), { onConflict: "replace", place: true }),
  linkBlock: (m) => on.linkBlock(m, "/other.3dm", { fileSystem }),
  embedFile: (m) => on.embedFile(m, "bump.png", pattern(9)),
  "embedFile in the bitmap table": (m) => on.embedFile(m, "oak.png", pattern(9), { store: "bitmap-table" }),
  embedTexture: (m) => on.embedTexture(m, m.materials.byName("Other"), { path: "oak.png", bytes: pattern(300) }),
  removeEmbeddedFile: (m) => on.removeEmbeddedFile(m, "bump.png"),
};

function opens(bytes) {
  try {
    return !!on.read3dm(bytes);
  } catch {
    return false;
  }
}

/** Copies of a file with one bit flipped: one for each record, and for each part of it that can fail on its own. */
function damagedCopies(bytes) {
  const copies = new Map();
  const records = on.read3dm(bytes).file.sections.flatMap((section) => section.records?.() ?? section);
  for (const { start, end } of records) {
    for (const offset of [0.2, 0.45, 0.7, 0.9].map((share) => Math.floor(start + share * (end - start)))) {
      const copy = bytes.slice();
      copy[offset] ^= 1;
      const [fault] = on.verify3dm(copy).errors;
      if (fault && opens(copy)) copies.set(`${start} ${fault.chunkPath?.slice(0, 4).join("/")}`, copy);
    }
  }
  return [...copies];
}

/** What is wrong with the way that an operation fails, if it does. */
function failureOf(bytes, operate) {
  const model = on.read3dm(bytes);
  try {
    operate(model);
    return undefined;
  } catch (error) {
    if (!(error instanceof on.OpenNurbsError)) return `${error}`;
    return sameBytes(on.write3dm(model), bytes) ? "clean" : `half-way: ${error.message}`;
  }
}

describe("an operation that meets a damaged record", { tags: "slow" }, () => {
  let copies;
  beforeAll(() => {
    copies = damagedCopies(sound);
  });

  it.each(Object.entries(OPERATIONS))("%s leaves the model as it was", (_, operate) => {
    expect(failureOf(sound, operate)).toBeUndefined();
    const failures = copies.flatMap(([where, bytes]) =>
      [failureOf(bytes, operate) ?? []].flat().map((how) => [where, how]),
    );
    expect(failures.length).toBeGreaterThan(0);
    expect(failures.filter(([, how]) => how !== "clean")).toEqual([]);
  });

  it.each([
    ["storeRenderMeshes", (m) => on.storeRenderMeshes(m)],
    ["a scale box", (m) => new on.ScaleBox(m).apply({ xform: move })],
    ["embedLinkedBlocks", (m) => on.embedLinkedBlocks(m, { fileSystem })],
  ])("%s leaves a model of solids and links as it was", (_, operate) => {
    const model = new on.ONX_Model();
    for (const size of [1, 2]) model.objects.add(cube(size));
    on.linkBlock(model, "/other.3dm", { fileSystem });
    const failures = damagedCopies(on.write3dm(model)).map(([, bytes]) => failureOf(bytes, operate));
    expect(new Set(failures)).toEqual(new Set(["clean", undefined]));
  });

  it("leaves the target of an import as it was, if the source has it", () => {
    const failures = damagedCopies(otherBytes).map(([, bytes]) =>
      failureOf(sound, (m) => on.importModel(m, on.read3dm(bytes))),
    );
    expect(new Set(failures)).toEqual(new Set(["clean", undefined]));
  });
});

describe("an operation that is given a bad argument", () => {
  const foreign = () => at(other(), "first");
  const aborting = () => {
    const controller = new AbortController();
    return { signal: controller.signal, onProgress: ({ done }) => done > 0 && controller.abort() };
  };

  it.each([
    (m) => on.defineBlock(m, several(m), { name: "New", attributes: { userStrings: 7 } }),
    (m) => on.defineBlock(m, several(m), { name: "New", attributes: { colour: 7 } }),
    (m) => on.defineBlock(m, several(m), { name: "New", attributes: { layerIndex: 99 } }),
    (m) => on.defineBlock(m, several(m), { name: "New", attributes: { name: "two\tparts" } }),
    (m) => on.defineBlock(m, several(m), { name: "(old) block" }),
    (m) => on.defineBlock(m, several(m), { name: "New", description: 7 }),
    (m) => on.defineBlock(m, several(m), { name: "New", plane: move }),
    (m) => on.defineBlock(m, several(m), { name: "New", plane, ...aborting() }),
    (m) => on.defineBlock(m, [...several(m), foreign()], { name: "New" }),
    (m) => on.insertBlock(m, "Inner", move, { visible: "no" }),
    (m) => on.redefineBlock(m, "Inner", [at(m, "first"), at(m, "outer")]),
    (m) => on.redefineBlock(m, "Inner", several(m), { plane: 7 }),
    (m) => on.redefineBlock(m, "Inner", several(m), { frame: "No such plane" }),
    (m) => on.redefineBlock(m, "Inner", several(m), { frame: move, ...aborting() }),
    (m) => on.defineBlock(m, several(m), { name: "New", plane: "No such plane" }),
    (m) => on.importModel(m, other(), { asBlock: "New", placement: "No such plane" }),
    (m) => on.setBlockPlane(m, "Inner", move),
    (m) => on.renameBlock(m, "Inner", "Outer"),
    (m) => on.retargetInstances(m, [at(m, "inner"), at(m, "first")], "Spare"),
    (m) => on.explodeInstances(m, [at(m, "inner"), at(m, "first")]),
    (m) => on.explodeInstances(m, at(m, "outer"), { recursive: true, ...aborting() }),
    (m) => on.deleteBlocks(m, ["Spare", "Inner"]),
    (m) => on.deleteBlocks(m, ["Spare", "Missing"]),
    (m) => on.purgeUnused(m, { tables: ["layers", "lawyers"] }),
    (m) => on.transformObjects(m, [...several(m), foreign()], move),
    (m) => on.transformObjects(m, several(m), move, aborting()),
    (m) => on.changeUnits(m, "meters", aborting()),
    (m) => on.changeUnits(m, "cubits"),
    (m) => on.importModel(m, other(), { asBlock: "(old) block" }),
    (m) => on.importModel(m, other(), { onConflict: "fail" }),
    (m) => on.importModel(m, other(), { onObject: ({ attributes }) => Object.assign(attributes, { layerIndex: 99 }) }),
    (m) => on.importModel(m, other(), { onObject: ({ attributes }) => Object.assign(attributes, { layerIndex: -1 }) }),
    (m) => on.importModel(m, other(), { onObject: ({ attributes }) => Object.assign(attributes, { name: "a\tb" }) }),
    (m) => on.importModel(m, other(), { onMaterial: (material) => Object.assign(material, { name: 7 }) }),
    (m) => on.importModel(m, other(), { onMaterial: (material) => Object.assign(material, { name: "(a) b" }) }),
    (m) => on.linkBlock(m, "/missing.3dm", { fileSystem }),
    (m) => on.embedTexture(m, undefined, { path: "new.png", bytes: pattern(9) }),
    (m) => on.embedFile(m, "oak.png", pattern(9), { store: "attic" }),
    (m) => m.layers.ensurePath("New::(old) walls"),
    (m) => m.layers.remove([m.layers.byName("Spare"), m.layers.byName("Used")]),
    (m) => m.layers.remove(m.layers.byName("Used"), { replacement: m.layers.byName("Used::Child") }),
    (m) => m.layers.remove(m.layers.byName("Used"), { replacement: other().layers.byName("Other") }),
    ({ instanceDefinitions: blocks }) => blocks.remove(blocks.byName("Inner"), { replacement: blocks.byName("Outer") }),
    (m) => Object.assign(m.layers.byName("Used"), { id: m.layers.byName("Other").id }),
    (m) => Object.assign(m.layers.byName("Used"), { id: "seven" }),
    (m) => Object.assign(at(m, "member"), { id: at(m, "first").id }),
    (m) => m.objects.remove([at(m, "member"), foreign()]),
    (m) => m.objects.add(point(), { userStrings: 7 }),
    (m) => m.objects.add(point(), { layerIndex: -1 }),
  ])("%s leaves the model as it was", (operate) => {
    expect(failureOf(sound, operate)).toBe("clean");
  });

  it("gives an empty model no layer", () => {
    const empty = on.write3dm(new on.ONX_Model());
    expect(failureOf(empty, (m) => m.objects.add(point(), { name: 7 }))).toBe("clean");
    expect(failureOf(empty, (m) => m.objects.add(point(), {}, { id: "seven" }))).toBe("clean");
  });
});
