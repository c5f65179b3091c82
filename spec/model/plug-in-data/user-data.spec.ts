import { describe, expect, it } from "vitest";
import {
  getUserDictionary,
  ON_ArchivableDictionary,
  ON_Point,
  read3dm,
  setUserDictionary,
  write3dm,
} from "../../../src/index";
import { fixture, pattern } from "../../support/corpus";
import {
  CLASS_ID,
  NEW_ID,
  PLUGIN_ID,
  readSampleTable,
  resavedByRhino,
  sampleDictionary,
  sampleTable,
  writeSampleTable,
} from "../../support/plug-in-data";

const readBolt = (reader) =>
  reader.versionedChunk({ major: 1, minor: 2 }, () => [reader.string(), reader.double(), reader.compressedBuffer()]);
const pointOf = (model) => [...model.objects].find(({ geometry }) => geometry.getUserData(CLASS_ID));

function holdersOf(model) {
  const { geometry, attributes } = pointOf(model);
  const components = [model.layers, model.materials, model.groups, model.linetypes].map((table) =>
    table.byName("Holder"),
  );
  return [geometry, attributes, ...components];
}

describe.each([4, 5, 6, 7, 8])("user data in a Rhino %i file", (version) => {
  const bytes = fixture(`plugin-data-v${version}.3dm`);

  it("is read, replaced and removed by id", () => {
    const model = read3dm(bytes);
    const { geometry, attributes } = pointOf(model);
    for (const holder of [geometry, attributes]) {
      expect(holder.getUserData(CLASS_ID).read(readBolt)).toEqual(["bolt M8", 12.5, pattern(5000)]);
    }
    geometry.setUserData({ pluginId: PLUGIN_ID, classId: CLASS_ID }, (writer) => writer.int32(5));
    expect([attributes.removeUserData(CLASS_ID), attributes.removeUserData(CLASS_ID)]).toEqual([true, false]);
    const saved = pointOf(read3dm(write3dm(model)));
    expect(saved.geometry.userData.map((item) => item.read((reader) => reader.int32()))).toEqual([5]);
    expect(saved.attributes.getUserData(CLASS_ID)).toBeUndefined();
  });

  it("survives rhino3dm on geometry, attributes and components, beside another plug-in's", () => {
    const model = read3dm(bytes);
    for (const table of [model.layers, model.materials, model.groups, model.linetypes]) table.add({ name: "Holder" });
    for (const holder of holdersOf(model)) {
      holder.setUserData({ pluginId: NEW_ID, classId: NEW_ID }, writeSampleTable);
      setUserDictionary(holder, sampleDictionary());
    }
    const saved = write3dm(model);
    const converted = write3dm(model, { version: 8 });
    for (const file of [
      saved,
      converted,
      resavedByRhino(saved, version),
      resavedByRhino(saved),
      resavedByRhino(converted),
    ]) {
      for (const holder of holdersOf(read3dm(file))) {
        expect(holder.getUserData(NEW_ID).read(readSampleTable), holder.type).toEqual(sampleTable());
        expect(getUserDictionary(holder)).toEqual(sampleDictionary());
      }
    }
    expect(pointOf(read3dm(saved)).attributes.getUserData(CLASS_ID).read(readBolt)[0]).toBe("bolt M8");
  });

  it("is still read after openNURBS has stamped it with a later version", () => {
    const { geometry } = pointOf(read3dm(resavedByRhino(write3dm(read3dm(bytes), { version: 8 }))));
    expect(geometry.getUserData(CLASS_ID).archiveVersion).toBe(80);
    expect(geometry.getUserData(CLASS_ID).read(readBolt)[0]).toBe("bolt M8");
  });
});

describe("an object's user dictionary", () => {
  it("has RhinoCommon's ids, and is removed when empty", () => {
    const point = new ON_Point();
    expect(getUserDictionary(point).size).toBe(0);
    setUserDictionary(point, sampleDictionary());
    const id = "2544a64e-220d-4d65-b8d4-611bb57b46c7";
    expect(point.userData).toMatchObject([{ id, classId: id, pluginId: "60515f84-8f7f-41da-801d-1c87e32f88f5" }]);
    setUserDictionary(point, new ON_ArchivableDictionary());
    expect(point.userData).toEqual([]);
  });
});
