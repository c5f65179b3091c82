import { ON_Point, ONX_Model, open3dm, read3dm, walkScene, write3dm, write3dmTo } from "opennurbs-ts";
import { expect, test } from "vitest";
import { pattern } from "../support/corpus";
import { errorOf } from "../support/errors";
import { PLUG_IN } from "../support/every-class";

const COUNT = 12_000;
const payload = pattern(3_000_000);
const bytes = (() => {
  const model = new ONX_Model();
  for (const name of ["Unused", "Old", "New"]) model.layers.add({ name });
  model.layers.ensurePath("Old::Child");
  for (let i = 0; i < COUNT; i++) model.objects.add(new ON_Point(), { name: `${i}`, layerIndex: 1 + (i % 2) });
  const member = model.objects.add(new ON_Point(), { mode: "definition-member", layerIndex: 2 });
  model.instanceDefinitions.add({ name: "Block", memberIds: [member.id] });
  model.userTables.set(PLUG_IN, payload);
  model.userStrings.set("key", "value");
  return write3dm(model);
})();

async function opened() {
  const fetches = [];
  const slice = async (start, end) => fetches.push(end - start) && bytes.slice(start, end);
  return { model: await open3dm({ length: bytes.length, slice }), fetches };
}

async function saved(model, options) {
  const chunks = [];
  await write3dmTo(model, { write: (chunk) => chunks.push(chunk) }, options);
  return Buffer.concat(chunks);
}

const NEEDING_OBJECTS = {
  "finding an id": ({ objects }) => objects.byId(PLUG_IN),
  "adding under an id": ({ objects }) => objects.add(new ON_Point(), {}, { id: PLUG_IN }),
  "removing an object": ({ objects }) => objects.remove(objects.byIndex(0)),
  "removing a layer": ({ layers }) => layers.remove(layers.byName("Unused")),
  "replacing a layer": ({ layers }) => layers.remove(layers.byName("Old"), { replacement: layers.byName("New") }),
  "changing a layer's id": ({ layers }) => (layers.byName("Old").id = PLUG_IN),
  "walking the scene": (model) => [...walkScene(model)],
  "saving at once": (model) => write3dm(model),
};

test.each(Object.entries(NEEDING_OBJECTS))(
  "%s changes nothing until the model is loaded",
  { tags: "slow" },
  async (_name, job) => {
    const [{ model }, twin] = [await opened(), read3dm(bytes)];
    expect(errorOf(() => job(model))).toMatchObject({
      code: "not-loaded",
      message: expect.stringContaining("model.load()"),
    });
    expect(Buffer.compare(await saved(model), bytes)).toBe(0);
    job(await model.load());
    job(twin);
    expect(Buffer.compare(write3dm(model), write3dm(twin))).toBe(0);
  },
);

test("renaming, adding and converting need no loading", async () => {
  const { model } = await opened();
  model.layers.byName("Old").name = "Older";
  model.instanceDefinitions.byName("Block").name = "Part";
  const { id } = model.objects.add(new ON_Point({ location: [1, 2, 3] }));
  for (const version of [8, 7]) {
    const result = read3dm(await saved(model, { version }));
    expect([result.layers.byIndex(1).name, result.objects.byId(id).geometry.location]).toEqual(["Older", [1, 2, 3]]);
    expect(Buffer.compare(result.userTables.get(PLUG_IN).toBytes(), payload)).toBe(0);
  }
});

test("a big plug-in table stays in the source until it is loaded", async () => {
  const { model, fetches } = await opened();
  const table = model.userTables.get(PLUG_IN);
  expect([table.byteLength, model.userStrings.get("key")]).toEqual([payload.length, "value"]);
  expect(Math.max(...fetches)).toBeLessThan(payload.length);
  expect(errorOf(() => table.toBytes()).code).toBe("not-loaded");
  expect(Buffer.compare((await table.load()).toBytes(), payload)).toBe(0);
});

test.each([
  [
    "one by one",
    async (objects) => {
      for (const object of objects) await object.load();
    },
  ],
  ["all at once", (objects) => Promise.all(Array.from(objects, (object) => object.load()))],
])("loading objects %s takes few fetches", async (_name, load) => {
  const { model, fetches } = await opened();
  await load(model.objects);
  expect([model.objects.byName("7").position, fetches.length < COUNT / 100]).toEqual([7, true]);
});

/** The first object of a file that is padded to a size, picked by its name in a loop that then goes on to the end. */
async function pickedFrom(length) {
  const slice = async (start, end) => {
    const piece = new Uint8Array(end - start);
    piece.set(bytes.subarray(start, end));
    return piece;
  };
  let picked;
  for await (const object of (await open3dm({ length, slice })).objects)
    if (!picked && object.attributes.name === "0") picked = object;
  return picked;
}

test("an object that was read in its turn stays usable up to 128 MiB, and above that asks to be loaded", {
  tags: "slow",
}, async () => {
  expect((await pickedFrom(2 ** 27)).geometry.type).toBe("ON_Point");
  const object = await pickedFrom(2 ** 27 + 1);
  expect(errorOf(() => object.geometry)).toMatchObject({
    code: "not-loaded",
    message: expect.stringContaining("load() the object"),
  });
  await object.load();
  expect(object.geometry.type).toBe("ON_Point");
});
