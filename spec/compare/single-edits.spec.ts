import * as on from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { deepEqual } from "../../src/archive/structural";
import { membersOf } from "../../src/print-as";
import { everyClassFile, PLUG_IN } from "../support/every-class";
import { fieldAt, fieldEdits, setField } from "../support/field-edits";
import { testId } from "../support/tables";

const bytes = everyClassFile(8);
const open = () => on.read3dm(bytes);

/** The fields that follow from others, or only say how a file stored something. Any other must be told. */
const IDLE = [
  /\b(storedBox|storedCamera|unused\w*|obsolete\w+|hints|mappingTag|ngonHeader|cachedMeshes|stored|storedHeights|storedScale)\b/,
  /\b(lastAlignment|lastShownText|lastSharedName|details|overrideStyle|otherChunks|oldCoordinateSystem|legacyTolerance)\b/,
  /^ON_Light (id|index)$|^\w+ index$|\bserialNumber$|\bfullPathStatus$|^ON_InstanceDefinition boundingBox/,
  /\b(metersPerUnit|customName)$/,
];
/** Between two writers: what the second fills in where the first left it unset, or what it leaves out. */
const FILLED_IN = [
  /\b(faceName|postScriptName|relativePath|embeddedFileId|namedViewId|planeId|id|tolerance|wrapWidth)$/,
  /^ON_3dmObjectAttributes materialIndex$|earthAnchor\.coordinateSystem$|^ON_DimStyle unit$|^settings currentTextStyleIndex$/,
];

/** An index that leads nowhere is no other reference, so those get one that exists. */
function edit(part, path, value) {
  const other = fieldAt(part, path) === 1 ? 2 : 1;
  setField(part, path, /Index$/.test(path.at(-1)) ? other : path[0] === "groupIndices" ? [other] : value);
}

function untold(names, hasOtherWriter) {
  const excused = hasOtherWriter ? [...IDLE, ...FILLED_IN] : IDLE;
  return [...new Set(names)].filter((name) => !excused.some((pattern) => pattern.test(name)));
}

describe.each([false, true])("any one field that is edited, with another writer: %s", (hasOtherWriter) => {
  const pair = () => [open(), Object.assign(open(), hasOtherWriter && { comment: "Another program" })];

  it("is told for attributes and for every class of geometry", { tags: "slow" }, () => {
    const [before, after] = pair();
    const names = new Map();
    for (const [i, object] of [...open().objects, open().lights.byIndex(0)].entries()) {
      const table = object.geometry.type === "ON_Light" ? "lights" : "objects";
      for (const part of i === 0 ? ["geometry", "attributes"] : ["geometry"]) {
        for (const [path, value] of fieldEdits(object[part])) {
          const id = testId(names.size + 1);
          const [, edited] = [before, after].map((model) =>
            model[table].add(Object.assign(object.geometry.clone(), table === "lights" && { id }), {}, { id }),
          );
          if (deepEqual(fieldAt(edited[part], path), value)) continue;
          edit(edited[part], path, value);
          names.set(id, `${object[part].type} ${path.join(".")}`);
        }
      }
    }
    expect(names.size).toBeGreaterThan(700);
    for (const { id } of on.diffModels(before, after)) expect(names.delete(id)).toBe(true);
    expect(untold(names.values(), hasOtherWriter)).toEqual([]);
  });

  it("is told for every table and setting", { tags: "slow" }, () => {
    const small = open();
    small.objects.remove([...small.objects].filter(({ attributes }) => attributes.mode !== "definition-member"));
    small.settings.views = [new on.ON_3dmView({ name: "Top" })];
    const smallBytes = on.write3dm(small);
    const tables = ["layers", "materials", "linetypes", "groups", "hatchPatterns", "dimStyles", "textureMappings"];
    const parts = [
      ...[...tables, "instanceDefinitions"].map((table) => (model) => model[table].byIndex(0)),
      (model) => model.settings,
      (model) => model.properties.notes,
    ];
    const missed = [];
    let count = 0;
    for (const partOf of parts) {
      const part = partOf(small);
      for (const [path, value] of fieldEdits(part, Object.keys(part === small.settings ? membersOf(part) : part))) {
        const after = Object.assign(on.read3dm(smallBytes), hasOtherWriter && { comment: "" });
        try {
          edit(partOf(after), path, value);
        } catch (error) {
          // The table refuses it.
          if (error instanceof on.OpenNurbsError) continue;
          throw error;
        }
        count++;
        if (on.diffModels(small, after).length === 0) missed.push(`${part.type ?? "settings"} ${path.join(".")}`);
      }
    }
    expect(count).toBeGreaterThan(500);
    expect(untold(missed, hasOtherWriter)).toEqual([]);
  });
});

const putData = (holder) => holder.setUserData({ pluginId: PLUG_IN, classId: PLUG_IN }, (writer) => writer.int32(1));
const brepOf = (model) => [...model.objects].find(({ geometry }) => geometry.type === "ON_Brep").geometry;

it.each([
  ["settings", (m) => m.userStrings.set("project", "test")],
  ["settings", (m) => Object.assign(on.getRenderDocument(m).groundPlane, { enabled: true })],
  ["settings", (m) => Object.assign(m.settings.earthAnchor, { latitude: 1, longitude: 2 })],
  ["namedViews", (m) => m.settings.namedViews.pop()],
  ["layers", (m) => m.layers.byIndex(0).viewportSettings.push({ viewportId: PLUG_IN, visible: false })],
  ["layers", (m) => putData(m.layers.byIndex(0))],
  ["materials", (m) => putData(m.materials.byIndex(0).textures[0])],
  ["materials", (m) => Object.assign(m.materials.byIndex(0), { physicallyBased: new on.ON_PhysicallyBasedMaterial() })],
  ["textStyles", (m) => m.textStyles.add({ name: "Font" })],
  ["embeddedFiles", (m) => on.embedFile(m, "b.png", new Uint8Array(300).fill(8))],
  ["embeddedFiles", (m) => m.bitmaps.byIndex(0).bytes.fill(1, 299)],
  ["userTables", (m) => m.userTables.set(PLUG_IN, Uint8Array.of(1))],
  ["objects", (m) => putData(brepOf(m).surfaces[2])],
  ["objects", (m) => Object.assign(brepOf(m).faces[3], { color: { r: 1, g: 2, b: 3, a: 255 } })],
  ["objects", (m) => on.setUserDictionary(m.objects.byName("Placed").attributes, new on.ON_ArchivableDictionary())],
  ["objects", (m) => Object.assign(m.objects.byIndex(0), { id: testId(1) })],
  ["objects", (m) => Object.assign(m.objects.byIndex(0).attributes, { groupIndices: [] })],
  ["objects", (m) => Object.assign(m.objects.byName("Placed").attributes, { userStrings: { KEY: "value" } })],
  ["lights", (m) => m.lights.remove(m.lights.byIndex(1))],
])("a saved edit in %s is told, there alone and in any version: %s", (table, change) => {
  const model = open();
  change(model);
  const saved = on.read3dm(on.write3dm(model));
  const others = [open(), ...(table === "textStyles" ? [] : [on.read3dm(on.write3dm(open(), { version: 7 }))])];
  for (const other of others) {
    expect(on.diffModels(other, saved).map((one) => one.table)).toEqual([table]);
    expect(on.diffModels(saved, other).map((one) => one.table)).toEqual([table]);
  }
});

it("tells the name and user text of a bitmap", () => {
  const model = open();
  Object.assign(model.bitmaps.byIndex(0), { name: "Other", userStrings: { key: "value" } });
  expect(on.diffModels(open(), model)[0].changes.map(({ field }) => field)).toEqual([
    "bitmapName",
    'userStrings["key"]',
  ]);
});

it("tells bytes around the model, and a table that it does not know", () => {
  const table = Uint8Array.of(0x77, 0, 0, 0x10, 0, 0, 0, 0, 0, 0, 0, 0);
  const odd = Buffer.concat([bytes.subarray(0, -20), table, bytes.subarray(-20), Buffer.from("more")]);
  expect(on.diffModels(open(), on.read3dm(odd)).map(({ name }) => name)).toEqual([
    "table 0x10000077",
    "bytes after the model",
  ]);
});
