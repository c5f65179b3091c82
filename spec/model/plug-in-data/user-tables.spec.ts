import { describe, expect, it } from "vitest";
import {
  ON_BinaryArchiveWriter,
  ON_Buffer,
  ONX_Model,
  read3dm,
  Typecode,
  write3dm,
  write3dmTo,
} from "../../../src/index";
import { RENDERER_ID } from "../../../src/model/plug-in-data/renderer-table";
import { corpus, fixture, pattern } from "../../support/corpus";
import { errorOf } from "../../support/errors";
import {
  NEW_ID,
  PLUGIN_ID,
  readSampleTable,
  resavedByRhino,
  sampleTable,
  writeSampleTable,
} from "../../support/plug-in-data";
import { withRhino } from "../../support/rhino3dm";

const same = (first, second) => Buffer.compare(first, second) === 0;
const contentsOf = (model) =>
  Array.from(model.userTables, (table) => [table.pluginId, Buffer.from(table.toBytes()).toString("base64")]);

describe.each([4, 5, 6, 7, 8])("plug-in tables in a Rhino %i file", (version) => {
  const bytes = fixture(`plugin-data-v${version}.3dm`);

  it("reads what openNURBS wrote, and an older reader skips the newer fields", () => {
    const table = read3dm(bytes).userTables.get(PLUGIN_ID.toUpperCase());
    expect(table.read(readSampleTable)).toEqual(sampleTable());
    const older = table.read((reader) => [
      reader.versionedChunk({ major: 2, minor: 0 }, () => reader.int32()),
      reader.remaining,
    ]);
    expect(older).toEqual([7, 0]);
  });

  it("adds a table that rhino3dm keeps, and touches no other", () => {
    const model = read3dm(bytes);
    const before = contentsOf(model);
    model.userTables.set(NEW_ID, writeSampleTable);
    const saved = write3dm(model);
    expect(contentsOf(read3dm(saved)).slice(0, -1)).toEqual(before);
    for (const file of [saved, resavedByRhino(saved, version), resavedByRhino(resavedByRhino(saved))]) {
      expect(read3dm(file).userTables.get(NEW_ID).read(readSampleTable)).toEqual(sampleTable());
    }
    const reopened = read3dm(saved);
    expect([reopened.userTables.remove(NEW_ID), reopened.userTables.remove(NEW_ID)]).toEqual([true, false]);
    expect(same(write3dm(reopened), bytes)).toBe(true);
  });

  it("keeps a table's own versions in another release's file", () => {
    const model = read3dm(bytes);
    const converted = write3dm(model, { version: version === 8 ? 5 : 8, allowLoss: true });
    for (const file of [converted, resavedByRhino(converted)]) {
      const table = read3dm(file).userTables.get(PLUGIN_ID);
      expect(table.archiveVersion).toBe(model.archiveVersion);
      expect(table.read(readSampleTable)).toEqual(sampleTable());
    }
    expect(withRhino(converted, (file) => file.strings().count)).toBe(model.userStrings.size);
  });

  it("edits the document's user strings", () => {
    const model = read3dm(bytes);
    model.userStrings.clear();
    expect(withRhino(write3dm(model), (file) => file.strings().count)).toBe(0);
    model.userStrings.set("__proto__", "Tür");
    expect(withRhino(write3dm(model), (file) => file.strings().get(0))).toEqual(["__proto__", "Tür"]);
    expect(contentsOf(read3dm(write3dm(model)))).toEqual(contentsOf(model));
  });
});

describe("plug-in tables", () => {
  it("are listed as openNURBS lists them in every corpus file, and looking changes nothing", () => {
    for (const { name, bytes, expected } of corpus) {
      const input = bytes();
      const model = read3dm(input);
      const strings = Object.fromEntries(model.userStrings);
      const tables = Array.from(model.userTables, ({ pluginId, byteLength }) => [pluginId, byteLength]);
      // openNURBS makes up a table for the renderer where the file has none.
      const isMadeUp = ([id]) => id === RENDERER_ID && !model.userTables.get(id);
      const theirs = expected()
        .userTables?.map(Object.values)
        .filter((table) => !isMadeUp(table));
      // openNURBS reads no tables from Rhino 2 and 3 files, and rhino3dm lists none.
      if (model.archiveVersion >= 4 && theirs) expect(tables, name).toEqual(theirs);
      expect(strings, name).toEqual(Object.fromEntries(expected().documentUserStrings));
      expect(same(write3dm(model), input), name).toBe(true);
    }
  });

  it("are replaced in their place, and copied between models", () => {
    const model = read3dm(fixture("plugin-data-v8.3dm"));
    const order = contentsOf(model).map(([id]) => id);
    model.userTables.set(order[0], pattern(9));
    expect(contentsOf(read3dm(write3dm(model))).map(([id]) => id)).toEqual(order);
    const target = new ONX_Model();
    target.userTables.set(PLUGIN_ID, read3dm(fixture("plugin-data-v4.3dm")).userTables.get(PLUGIN_ID));
    expect(read3dm(write3dm(target)).userTables.get(PLUGIN_ID).read(readSampleTable)).toEqual(sampleTable());
  });

  it("refuse what openNURBS would drop", () => {
    const model = read3dm(fixture("plugin-data-v4.3dm"));
    const { userTables } = model;
    for (const misuse of [
      () => userTables.set(NEW_ID, new Uint8Array(0)),
      () => userTables.set("00000000-0000-0000-0000-000000000000", pattern(1)),
      () => userTables.set(NEW_ID, async (writer) => writer.int32(1)),
    ]) {
      expect(errorOf(misuse).code).toBe("invalid-argument");
    }
    userTables.set(NEW_ID, writeSampleTable, { archiveVersion: 80 });
    expect(errorOf(() => write3dm(model)).losses).toMatchObject([{ subject: `the table of plug-in ${NEW_ID}` }]);
  });

  it("are not fetched until asked for", () => {
    const model = new ONX_Model();
    model.userTables.set(NEW_ID, new Uint8Array(8_000_000));
    const bytes = write3dm(model);
    let fetched = 0;
    const slice = (start, end) => {
      fetched += end - start;
      return bytes.slice(start, end);
    };
    const { userTables, userStrings } = read3dm({ length: bytes.length, slice });
    const table = userTables.get(NEW_ID);
    expect([table.byteLength, userStrings.size, table.read((reader) => reader.int32())]).toEqual([8_000_000, 0, 0]);
    expect(fetched).toBeLessThan(1_000_000);
  });

  it("carry unknown chunks along, and a table without an id too", () => {
    const writer = new ON_BinaryArchiveWriter();
    const plain = write3dm(new ONX_Model());
    writer.append(plain.subarray(0, -20));
    writer.chunk(Typecode.userTable, () => writer.shortChunk(Typecode.endOfTable, 0));
    writer.chunk(Typecode.userTable, () => {
      writer.chunk(Typecode.userTableId, () => writer.uuid(NEW_ID));
      writer.chunk(Typecode.userRecord, () => writer.int32(1));
      writer.chunk(0x20008999, () => writer.utf8String("from the future"));
      writer.shortChunk(Typecode.endOfTable, 0);
    });
    writer.endMark();
    const model = read3dm(writer.toBytes());
    expect(model.userTables.size).toBe(1);
    expect(same(write3dm(model), writer.toBytes())).toBe(true);
    model.userTables.set(NEW_ID, pattern(5));
    expect(Buffer.from(write3dm(model, { reencode: true })).includes("from the future")).toBe(true);
    expect(errorOf(() => write3dm(model, { version: 7 })).losses).toHaveLength(2);
  });
});

describe("a model inside a container", () => {
  it("is written into an ON_Buffer, and read back at its offset with its length", async () => {
    const files = ["plugin-data-v8.3dm", "plugin-data-v4.3dm"].map(fixture);
    const container = new ON_Buffer();
    container.write(pattern(13));
    for (const file of files) expect(await write3dmTo(read3dm(file), container)).toBe(file.length);
    container.write(pattern(50));
    for (const input of [container, container.slice()]) {
      let offset = 13;
      for (const file of files) {
        const model = read3dm(input, { offset });
        expect(model.sourceLength).toBe(file.length);
        expect(model.userTables.get(PLUGIN_ID).read(readSampleTable)).toEqual(sampleTable());
        expect(same(write3dm(model), file)).toBe(true);
        offset += model.sourceLength;
      }
    }
  });
});
