import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import * as on from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { cli, scratchFolder } from "../support/cli";
import { fixture } from "../support/corpus";
import { everyClassFile, PLUG_IN } from "../support/every-class";
import { entriesOf, withRhino } from "../support/rhino3dm";
import { testId } from "../support/tables";

/** Models made from one template: they share their ids and names, but not their contents. */
function fromTemplate(unit, x) {
  const model = new on.ONX_Model();
  model.settings.modelUnits.unit = unit;
  const layerIndex = model.layers.add({ id: testId(1), name: "Parts" }).index;
  model.layers.add({ id: testId(2), name: `Empty ${x}`, color: { r: x, g: 0, b: 0, a: 255 } });
  model.materials.add({ id: testId(3), name: "Paint", shine: x });
  model.objects.add(new on.ON_Point({ location: [x, 0, 0] }), { name: "point", layerIndex }, { id: testId(4) });
  const member = model.objects.add(new on.ON_Point({ location: [0, x, 0] }), { mode: "definition-member" });
  model.instanceDefinitions.add({ id: testId(5), name: "Unplaced", memberIds: [member.id] });
  const viewport = (id) => new on.ON_Viewport({ id, cameraLocation: [0, 0, x] });
  model.settings.views = [new on.ON_3dmView({ name: "Sheet", kind: "page", viewport: viewport(testId(6)) })];
  model.objects.add(new on.ON_Point(), { name: `on sheet ${x}`, space: "page", viewportId: testId(6) });
  model.settings.namedViews = [new on.ON_3dmView({ name: "View", viewport: viewport(testId(7)) })];
  model.userStrings.set("shared", `${x}`).set(`own ${x}`, "yes");
  model.properties.notes.text = `Note ${x}`;
  model.userTables.set(PLUG_IN, Uint8Array.of(x));
  return on.write3dm(model, { version: x === 1 ? 6 : 8 });
}
const names = (items) => Array.from(items, ({ name }) => name);

describe("mergeModel", () => {
  it("scales, and keeps everything apart whose names and ids clash", () => {
    const [model, source] = [on.read3dm(fromTemplate("millimeters", 1)), on.read3dm(fromTemplate("meters", 2))];
    const { warnings } = on.mergeModel(model, source);
    const bytes = on.write3dm(model);
    const { objects, layers, materials, instanceDefinitions, settings, userStrings, properties } = on.read3dm(bytes);
    expect(on.verify3dm(bytes)).toMatchObject({ errors: [], warnings: [] });
    expect(objects.allByName("point").map(({ geometry }) => geometry.location[0])).toEqual([1, 2000]);
    expect([names(layers), layers.byName("Empty 2").color.r]).toEqual([["Parts", "Empty 1", "Empty 2"], 2]);
    expect([names(materials), names(instanceDefinitions)]).toEqual([
      ["Paint", "Paint 01"],
      ["Unplaced", "Unplaced 01"],
    ]);
    expect(settings.namedViews.map(({ name, viewport }) => [name, viewport.cameraLocation[2]])).toEqual([
      ["View", 1],
      ["View 01", 2000],
    ]);
    expect(settings.layouts.map(({ name, viewport }) => [name, viewport.id])).toEqual([
      ["Sheet", objects.byName("on sheet 1").attributes.viewportId],
      ["Sheet 01", objects.byName("on sheet 2").attributes.viewportId],
    ]);
    expect(Object.fromEntries(userStrings)).toEqual({ shared: "1", "own 1": "yes", "own 2": "yes" });
    expect(properties.notes.text).toBe("Note 1\r\n\r\nNote 2");
    expect(warnings.map(({ message }) => message)).toEqual([
      expect.stringMatching(/"shared"/),
      expect.stringMatching(PLUG_IN),
    ]);
    expect(withRhino(bytes, (file) => new Set(entriesOf(file.objects()).map((one) => one.attributes().id)).size)).toBe(
      6,
    );
    expect(source.settings.layouts[0].viewport.id).toBe(testId(6));
  });

  it("adds only objects and their groups when a model is merged with its copy", () => {
    const [before, model, source] = [0, 1, 2].map(() => on.read3dm(everyClassFile(8)));
    const { objects, skipped } = on.mergeModel(model, source);
    const kinds = on.diffModels(before, model).map(({ kind, table }) => `${kind} ${table}`);
    expect([...new Set(kinds)]).toEqual(["added groups", "added objects", "added lights"]);
    expect(skipped.map(({ geometry }) => geometry.type)).toEqual(["ON_DetailView"]);
    expect([...objects, ...skipped]).toHaveLength(before.objects.size - 4 + before.lights.size);
  });
});

it("two files of Rhino 4 merge without a loss, and without the styles that they only imply", () => {
  const [model, source] = ["blocks-library-v4.3dm", "plugin-data-v4.3dm"].map((name) => on.read3dm(fixture(name)));
  on.mergeModel(model, source);
  expect(names(on.read3dm(on.write3dm(model)).dimStyles)).toEqual(["Millimeter Small"]);
});

it("a style of Rhino 5 in other units can be saved for Rhino 5 again", () => {
  const [model, source] = ["millimeters", "inches"].map((unit) => {
    const made = new on.ONX_Model();
    made.settings.modelUnits.unit = unit;
    made.dimStyles.add({ name: unit });
    return on.read3dm(on.write3dm(made, { version: 5 }));
  });
  on.mergeModel(model, source);
  expect(on.read3dm(on.write3dm(model)).dimStyles.byName("inches").textHeight).toBeCloseTo(25.4);
});

describe("3dm merge", () => {
  function files() {
    const folder = scratchFolder();
    writeFileSync(join(folder, "a.3dm"), fromTemplate("millimeters", 1));
    writeFileSync(join(folder, "b.3dm"), fromTemplate("meters", 2));
    return [folder, ...["a.3dm", "b.3dm", "out.3dm"].map((name) => join(folder, name))];
  }

  it("joins a folder in the newest version, says what it renamed, and leaves out its own output", async () => {
    const [folder, , , out] = files();
    for (const _ of [1, 2]) {
      const { code, stdout } = await cli("merge", folder, out, "--units", "cm");
      expect([code, stdout]).toEqual([
        0,
        expect.stringMatching(/renamed block "Unplaced" to "Unplaced 01"\nMerged 2 files/),
      ]);
    }
    const { archiveVersion, objects } = on.read3dm(readFileSync(out));
    expect([archiveVersion, objects.allByName("point").map(({ geometry }) => geometry.location[0])]).toEqual([
      80,
      [0.1, 200],
    ]);
  });

  it("writes nothing after a bad input or a refused clash, and never replaces the second of two files", async () => {
    const [folder, a, b, out] = files();
    writeFileSync(join(folder, "cut.3dm"), fixture("shapes-v8.3dm").subarray(0, 999));
    expect(await cli("merge", a, join(folder, "cut.3dm"), out)).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/cut\.3dm/),
    });
    expect(await cli("merge", a, b, out, "--on-conflict", "fail")).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/b\.3dm.*Unplaced/),
    });
    expect([(await cli("merge", a, b)).code, existsSync(out)]).toEqual([2, false]);
  });
});
