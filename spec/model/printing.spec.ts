import { inspect } from "node:util";
import * as on from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { fixture } from "../support/corpus";
import { meshedBox } from "../support/every-class";
import { furnishedModel, point, saved } from "./edits/support";

const json = (value) => JSON.parse(JSON.stringify(value));

describe.each([
  ["made in memory", furnishedModel],
  ["read from a file", () => saved(furnishedModel())],
])("a model that was %s", (_, make) => {
  it("prints its tables with their entries", () => {
    const model = make();
    expect(inspect(model.objects)).toMatch(/^ObjectTable\(11\) \[\s+ModelObject \{[\s\S]*name: 'first'/);
    expect(inspect(model.layers)).toMatch(/^LayerTable\(4\) \[\s+ON_Layer \{[\s\S]*name: 'Child'/);
    expect(inspect(model.materials)).toContain("name: 'Other'");
    expect(inspect(model.userTables)).toContain("pluginId: '16592d58-");
    expect(inspect(model)).toContain("userStrings: Map(1) { 'status' => 'draft' }");
  });

  it("prints its settings and properties, and not how they are stored", () => {
    const { settings, properties } = make();
    expect(inspect(settings)).toMatch(/^ON_3dmSettings \{[\s\S]*unit: 'millimeters'[\s\S]*currentLayerIndex: 2/);
    expect(inspect(properties)).toContain("name: 'opennurbs-ts'");
    expect(inspect([settings, properties])).not.toMatch(/RecordTable|lookUp/);
  });

  it("prints user strings", () => {
    const model = make();
    const object = model.objects.byName("first");
    expect(inspect(object).match(/userStrings: Map\(1\) \{ 'note' => 'first' \}/g)).toHaveLength(2);
    expect(inspect(object.attributes)).not.toMatch(/Stored|attachments/);
    model.layers.byIndex(0).userStrings.set("trade", "roofing");
    expect(inspect(model.layers.byIndex(0))).toContain("'trade' => 'roofing'");
  });

  it("gives all that as JSON", () => {
    const { objects, layers, settings, properties, userStrings } = json(make());
    expect(objects[0]).toMatchObject({
      attributes: { userStrings: { note: "first" } },
      geometry: { userStrings: { note: "first" } },
    });
    expect(layers.map(({ name }) => name)).toEqual(["Spare", "Used", "Other", "Child"]);
    expect(layers[0]).not.toHaveProperty("userStrings");
    expect(settings).toMatchObject({ modelUnits: { unit: "millimeters" }, currentLayerIndex: 2 });
    expect([properties.application.name, userStrings]).toEqual(["opennurbs-ts", { status: "draft" }]);
  });
});

it("gives the named values of a cloud as JSON", () => {
  const cloud = new on.ON_PointCloud({
    points: Float64Array.of(1, 2, 3),
    extraValues: new Map([["time", Float64Array.of(7)]]),
  });
  expect(json(cloud).extraValues).toEqual({ time: { 0: 7 } });
});

it("takes back the JSON of a component", () => {
  const layer = new on.ON_Layer({ name: "Roof", userStrings: new Map([["trade", "roofing"]]) });
  expect(new on.ONX_Model().layers.add(json(layer)).userStrings.get("trade")).toBe("roofing");
});

it("shows the entries of a dictionary, and the extent of a scale box", () => {
  const dictionary = new on.ON_ArchivableDictionary({ size: 2, serial: 2n ** 60n });
  expect(json(dictionary).entries).toEqual({
    size: { type: "double", value: 2 },
    serial: { type: "int64", value: "1152921504606846976" },
  });
  expect(inspect(dictionary)).toMatch(/entries: Map\(2\) \{\s+'size' => /);
  const model = new on.ONX_Model();
  expect(inspect(new on.ScaleBox(model, model.objects.add(meshedBox())))).toMatch(/^ScaleBox \{[\s\S]*bounds: \{/);
});

it("never prints the bytes of the file", () => {
  const model = on.read3dm(fixture("plugin-data-v8.3dm"));
  model.objects.add(meshedBox());
  const text = inspect(saved(model), { depth: null });
  expect(text).toContain("ON_UserData");
  expect(text).not.toMatch(/excerpt|DataView/);
});

it("changes nothing by printing", () => {
  const bytes = fixture("blocks-library-v5.3dm");
  const model = on.read3dm(bytes);
  inspect(model, { depth: null });
  json(model);
  expect(on.write3dm(model)).toEqual(bytes);
});

it("reads only the objects that it shows, and shows damage instead of failing on it", () => {
  const model = new on.ONX_Model();
  for (const name of ["first", "second", "damaged"]) model.objects.add(point(), { name });
  const bytes = Buffer.from(on.write3dm(model));
  bytes[bytes.indexOf(Buffer.from("damaged", "utf16le"))] ^= 1;
  const { objects } = on.read3dm(bytes);
  expect(inspect(objects, { maxArrayLength: 1 })).toMatch(/name: 'first'[\s\S]*2 more items/);
  expect(inspect(objects)).toMatch(/name: 'second'[\s\S]*\[ModelObject: The CRC/);
});

it("prints a buffer's size, position and first bytes, and leaves its position", () => {
  const buffer = new on.ON_Buffer(new Uint8Array(1000).fill(7));
  buffer.read(3);
  expect(inspect(buffer)).toMatch(/size: 1000,\s+currentPosition: 3,[\s\S]*firstBytes: Uint8Array\(50\) \[\s+7, 7/);
  expect(buffer.currentPosition).toBe(3);
});

it("takes the JSON of a layer or of attributes back as fields, with the user strings", () => {
  const model = new on.ONX_Model();
  const { attributes } = model.objects.add(point());
  const layer = new on.ON_Layer({ name: "Walls" });
  for (const { userStrings } of [attributes, layer]) userStrings.set("key", "value");
  expect([...model.layers.add(json(layer)).userStrings]).toEqual([["key", "value"]]);
  expect([...model.objects.add(point(), json(attributes)).attributes.userStrings]).toEqual([["key", "value"]]);
  expect(() => new on.ON_Layer({ userStrings: { key: 1 } })).toThrow("must be a string, not 1");
});
