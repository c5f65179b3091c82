import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ON_Point, ONX_Model, open3dm, read3dm, verify3dm, write3dm, write3dmTo } from "opennurbs-ts";
import { read3dmFile } from "opennurbs-ts/node";
import { describe, expect, test } from "vitest";
import { sourceTableOf } from "../../../src/model/file/file-index";
import { cli, scratchFolder } from "../../support/cli";
import { fixture } from "../../support/corpus";
import { errorOf } from "../../support/errors";
import { everyClassFile, PLUG_IN } from "../../support/every-class";
import { entriesOf, withRhino } from "../../support/rhino3dm";

/** Recovers, saves and opens again, which must give a file that both readers find sound. */
function recovered(bytes) {
  const model = read3dm(bytes, { recover: true });
  const saved = write3dm(model);
  expect(verify3dm(saved).errors).toEqual([]);
  expect(withRhino(saved, (file) => file.objects().count)).toBe(model.objects.size + model.lights.size);
  return { damage: model.damage, model: read3dm(saved), saved };
}

const wiped = (bytes, start, end) => bytes.slice().fill(0, start, end);
const flipped = (bytes, at) => bytes.map((byte, i) => (i === at ? byte ^ 0x10 : byte));
const idsOf = (model) => Array.from(model.objects, ({ id }) => id);
const namesOf = (table) => Array.from(table, ({ name }) => name);

describe.each([5, 8])("a Rhino %i file", (version) => {
  const bytes = everyClassFile(version);
  const original = read3dm(bytes);
  const recordsOf = (table) => sourceTableOf(original.file, table).records();
  const objectOf = (type) => [...original.objects].find(({ geometry }) => geometry.type === type);

  test("names an object whose geometry fails its CRC", () => {
    const { id, attributes, parts, sourceRecord } = objectOf("ON_NurbsSurface");
    const { damage, model } = recovered(flipped(bytes, parts.geometry.excerpt.end - 30));
    expect(damage).toMatchObject([
      { code: "lost-record", table: "objects", id, name: attributes.name, offset: sourceRecord.start },
    ]);
    expect(idsOf(model)).toEqual(idsOf(original).filter((other) => other !== id));
  });

  test("keeps a record whose length alone is wrong", { tags: "slow" }, () => {
    for (const table of ["layers", "objects", "lights"]) {
      const { damage, saved } = recovered(flipped(bytes, recordsOf(table)[1].start + 5));
      expect(damage).toMatchObject([{ code: "repaired", table }]);
      expect(Buffer.compare(saved, bytes)).toBe(0);
    }
  });

  test("keeps everything when a table's length is wrong", () => {
    const { damage, saved } = recovered(flipped(bytes, sourceTableOf(original.file, "layers").range[0] + 5));
    expect([damage.map(({ code }) => code), Buffer.compare(saved, bytes)]).toEqual([["repaired"], 0]);
  });

  test("keeps a brep without its one damaged mesh, or without all if their framing is gone", { tags: "slow" }, () => {
    const { id, geometry } = objectOf("ON_Brep");
    const [second, third] = [1, 2].map((face) => geometry.faces[face].storedRenderMesh.excerpt);
    const meshedFaces = (damaged) => {
      const { damage, model } = recovered(damaged);
      expect(damage).toMatchObject([{ code: "lost-part", id, message: expect.stringContaining("meshes") }]);
      return model.objects.byId(id).geometry.faces.map((face) => +!!face.renderMesh);
    };
    expect(meshedFaces(flipped(bytes, second.start + 100))).toEqual([1, 0, 1, 1, 1, 1]);
    expect(meshedFaces(bytes.slice().fill(7, second.start + 100, third.start + 100))).toEqual([0, 0, 0, 0, 0, 0]);
  });

  test("keeps geometry without its damaged attributes, and attributes without their damaged user data", () => {
    const mesh = objectOf("ON_Mesh");
    const first = recovered(flipped(bytes, mesh.parts.identity.excerpt.start + 45));
    expect(first.damage).toMatchObject([
      { code: "lost-part", id: mesh.id, message: expect.stringContaining("its attributes") },
    ]);
    expect(first.model.objects.byId(mesh.id).geometry.vertices).toEqual(mesh.geometry.vertices);

    const { model } = recovered(flipped(bytes, Buffer.from(bytes).indexOf(Buffer.from("value", "utf16le"))));
    const { userStrings, userData } = model.objects.byName("Placed").attributes;
    expect([userStrings.size, userData.length]).toEqual([0, 1]);
  });

  test.each(["layers", "materials", "linetypes", "hatchPatterns", "dimStyles"])(
    "gives lost %s placeholders",
    (table) => {
      const records = recordsOf(table);
      const { model, saved } = recovered(wiped(bytes, records[0].start - 20, records[1].end));
      const placeholder = expect.stringMatching(/^Recovered/);
      expect(namesOf(model[table]).slice(0, 3)).toEqual([placeholder, placeholder, original[table].byIndex(2).name]);
      const layerNames = (file) =>
        entriesOf(file.objects()).map(
          (object) => file.layers().findIndex(object.attributes().layerIndex).name === "Layer 2",
        );
      expect(withRhino(saved, layerNames)).toEqual(withRhino(bytes, layerNames));
    },
  );

  test("gives the members of a lost block to a placeholder that its instances place", () => {
    const [inner] = recordsOf("instanceDefinitions");
    const { id, memberIds } = original.instanceDefinitions.byName("Inner");
    const { model } = recovered(wiped(bytes, inner.start, inner.end));
    expect(model.instanceDefinitions.byId(id)).toMatchObject({ memberIds, name: expect.stringMatching(/^Recovered/) });
  });

  test("gathers the members of several lost blocks in a block of their own", () => {
    const { model } = recovered(wiped(bytes, ...sourceTableOf(original.file, "instanceDefinitions").range));
    expect(Array.from(model.instanceDefinitions, ({ memberIds }) => memberIds.length)).toEqual([0, 0, 4]);
  });

  test("takes a lost member out of its block", () => {
    const [lost, kept] = original.instanceDefinitions.byName("Inner").memberIds;
    const { start, end } = original.objects.byId(lost).sourceRecord;
    expect(recovered(wiped(bytes, start, end)).model.instanceDefinitions.byName("Inner").memberIds).toEqual([kept]);
  });

  test("works out its versions when all before the tables is gone", () => {
    const { model, damage } = recovered(wiped(bytes, 0, sourceTableOf(original.file, "settings").range[1]));
    expect([model.archiveVersion, idsOf(model)]).toEqual([10 * version, idsOf(original)]);
    expect(damage.map(({ code }) => code).sort()).toEqual(["lost-bytes", "repaired", "repaired"]);
  });

  test("comes out the same from an asynchronous source", async () => {
    const damaged = wiped(bytes, recordsOf("dimStyles")[1].start, recordsOf("objects")[3].start + 50).subarray(0, -900);
    const chunks = [];
    await write3dmTo(await open3dm(new Blob([damaged]), { recover: true }), { write: (chunk) => chunks.push(chunk) });
    expect(Buffer.compare(Buffer.concat(chunks), recovered(damaged).saved)).toBe(0);
  });
});

describe("records inside plug-in data are not the model's", () => {
  const library = fixture("blocks-library-v8.3dm");
  const [tableStart, tableEnd] = sourceTableOf(read3dm(library).file, "objects").range;

  describe.each([
    ["a model", library],
    ["object records", library.subarray(tableStart + 12, tableEnd - 12)],
  ])("%s", (_name, payload) => {
    const made = new ONX_Model();
    const objects = ["before", "carrier", "after"].map((name) => made.objects.add(new ON_Point(), { name }));
    objects[1].geometry.setUserData({ pluginId: PLUG_IN, classId: PLUG_IN }, (writer) => writer.append(payload));
    made.userTables.set(PLUG_IN, payload);
    const bytes = write3dm(made);
    const carrier = read3dm(bytes).objects.byIndex(1).sourceRecord.start;
    const [inUserData, inTable] = ["indexOf", "lastIndexOf"].map((search) => Buffer.from(bytes)[search](payload));

    test.each([
      ["its object's header is gone", wiped(bytes, carrier, carrier + 60), "before after"],
      ["all up to it is gone", wiped(bytes, carrier, inUserData), "before after"],
      ["its own start is gone too", wiped(bytes, carrier, inUserData + 3000), "before after"],
      ["the file ends in it", bytes.subarray(0, inUserData + payload.length - 500), "before"],
      ["the file's header is gone", wiped(bytes, 0, 100), "before carrier after"],
      ["its table's header is gone", wiped(bytes, inTable - 90, inTable + 100), "before carrier after"],
      ["the file ends in its table", bytes.subarray(0, inTable + payload.length - 500), "before carrier after"],
    ])("%s", (_case, damaged, expected) => {
      const { model } = recovered(damaged);
      const ids = objects.filter(({ attributes }) => expected.split(" ").includes(attributes.name)).map(({ id }) => id);
      expect(idsOf(model)).toEqual(ids);
      expect(model.instanceDefinitions.size).toBe(0);
    });
  });
});

test("what is no 3dm file at all is refused as before", () => {
  expect(errorOf(() => read3dm(new Uint8Array(5000).fill(7), { recover: true })).code).toBe("not-3dm");
  expect(errorOf(() => read3dm(new Uint8Array(0), { recover: true })).code).toBe("empty");
});

test("recovery reports progress and can be aborted", () => {
  const bytes = everyClassFile(8).subarray(0, -100);
  const fractions = [];
  read3dm(bytes, { recover: true, onProgress: ({ done, total }) => fractions.push(done / total) });
  expect([fractions, fractions.at(-1)]).toEqual([fractions.toSorted((a, b) => a - b), 1]);
  expect(errorOf(() => read3dm(bytes, { recover: true, signal: AbortSignal.abort() })).code).toBe("aborted");
});

test("3dm recover saves a cut-short file and lists what is lost", async () => {
  const [input, output] = ["in.3dm", "out.3dm"].map((name) => join(scratchFolder(), name));
  const library = fixture("blocks-library-v8.3dm");
  const { objects } = read3dm(library);
  const { start } = objects.byIndex(objects.size - 2).sourceRecord;
  writeFileSync(input, library.subarray(0, start + 30));
  const { code, stdout } = await cli("recover", input, output);
  expect([code, stdout]).toEqual([0, expect.stringContaining(`no end mark. (at byte ${start})`)]);
  expect(withRhino(readFileSync(output), (file) => file.objects().count)).toBe(objects.size - 2);
  const { damage } = JSON.parse((await cli("recover", input, output, "--json")).stdout);
  expect(damage).toEqual((await read3dmFile(input, { recover: true })).damage);
});
