import {
  crc32,
  ON_InstanceRef,
  ON_Layer,
  ON_Light,
  ON_Point,
  ONX_Model,
  read3dm,
  verify3dm,
  write3dm,
} from "opennurbs-ts";
import { describe, expect, test } from "vitest";
import { fixture } from "../support/corpus";
import { errorOf } from "../support/errors";
import { entriesOf, withRhino } from "../support/rhino3dm";

const library = () => read3dm(fixture("blocks-library-v8.3dm"));
const expectSound = (model) => expect(verify3dm(write3dm(model)).errors).toEqual([]);

test.each([5, 6, 7, 8, undefined])("a new model filled through the API opens in rhino3dm as version %s", (version) => {
  const model = new ONX_Model();
  const doors = model.layers.ensurePath("Walls::Doors");
  const point = model.objects.add(new ON_Point({ location: [1, 2, 3] }), { name: "hinge", layerIndex: doors.index });
  model.lights.add(new ON_Light({ name: "sun" }));
  const bytes = write3dm(model, { version });
  expect(read3dm(bytes).archiveVersion).toBe((version ?? 8) * 10);
  withRhino(bytes, (file) => {
    const attributes = file.objects().findId(point.id).attributes();
    expect([attributes.name, file.layers().findIndex(attributes.layerIndex).fullPath]).toEqual([
      "hinge",
      "Walls::Doors",
    ]);
  });
});

test("an empty model opens in rhino3dm, and a first object gets a layer", () => {
  const model = new ONX_Model();
  expect(withRhino(write3dm(model), (file) => file.objects().count)).toBe(0);
  const { attributes } = model.objects.add(new ON_Point());
  expect(model.layers.byIndex(attributes.layerIndex).name).toBe("Default");
});

describe("look-ups", () => {
  test("follow renames, moves and new ids", () => {
    const { layers } = library();
    const [wood, parts] = [layers.byName("wood"), layers.byName("Wood::Parts")];
    expect(layers.byName("Parts")).toBeUndefined();
    wood.name = "Timber";
    wood.id = "5eed0000-0000-4000-8000-00000000ffff";
    expect([layers.byName("Wood::Parts"), layers.byName("Timber::Parts"), layers.byId(wood.id)]).toEqual([
      undefined,
      parts,
      wood,
    ]);
    parts.parentId = layers.byName("Default").id;
    expect(layers.pathOf(parts)).toBe("Default::Parts");
    expect(layers.childrenOf(wood)).toEqual([]);
  });

  test("a refused edit leaves the component as it was", () => {
    const { layers } = library();
    const wood = layers.byName("Wood");
    expect(errorOf(() => Object.assign(wood, { name: "hardware" })).code).toBe("conflict");
    expect(errorOf(() => Object.assign(wood, { name: "A::B" })).code).toBe("invalid-argument");
    expect(errorOf(() => Object.assign(wood, { parentId: layers.byName("Wood::Parts").id })).code).toBe("cycle");
    expect(layers.byName("Wood")).toBe(wood);
  });

  test("of objects follow edits, and blocks follow a member's id", () => {
    const model = library();
    const shank = model.objects.byName("shank");
    shank.attributes.name = "shaft";
    shank.id = "5eed0000-0000-4000-8000-00000000ffff";
    expect(model.objects.byName("shank")).toBeUndefined();
    expect(model.objects.allByName("Shaft")).toEqual([shank]);
    expect(model.objects.byId(shank.id)).toBe(shank);
    expect(read3dm(write3dm(model)).instanceDefinitions.byName("Screw").memberIds).toContain(shank.id);
  });
});

test("an add returns what it added, with a fresh index and id", () => {
  const { layers } = library();
  const copy = Object.assign(layers.byName("Wood").clone(), { name: "Oak" });
  expect(layers.add(copy)).toBe(copy);
  expect(copy.index).toBe(6);
  expect(copy.id).not.toBe(layers.byName("Wood").id);
  expect(errorOf(() => layers.add(new ON_Layer({ name: "oak" }))).code).toBe("conflict");
  expect(errorOf(() => new ONX_Model().layers.add(copy)).code).toBe("invalid-argument");
});

describe("removing", () => {
  test.each([
    ["layers", "Wood"],
    ["layers", "Hardware::Parts"],
    ["materials", "Oak"],
    ["linetypes", "Center"],
    ["groups", "Fasteners"],
    ["hatchPatterns", "Grain"],
    ["instanceDefinitions", "Leg"],
  ])("%s %s is refused while in use", (table, name) => {
    const model = library();
    expect(errorOf(() => model[table].remove(model[table].byName(name))).code).toBe("in-use");
    expect(write3dm(model)).toEqual(fixture("blocks-library-v8.3dm"));
  });

  test("with a replacement moves the users, and the others keep their layers", () => {
    const model = library();
    model.layers.remove([model.layers.byName("Hardware"), model.layers.byName("Hardware::Parts")], {
      replacement: model.layers.byName("Never used"),
    });
    const layerOf = withRhino(write3dm(model), (file) =>
      Object.fromEntries(
        entriesOf(file.objects()).map((object) => [
          object.attributes().name,
          file.layers().findIndex(object.attributes().layerIndex).fullPath,
        ]),
      ),
    );
    expect(layerOf).toMatchObject({
      shank: "Never used",
      "top screw": "Never used",
      post: "Wood::Parts",
      left: "Wood",
    });
  });

  test("the current layer picks another", () => {
    const model = new ONX_Model();
    const [first, second] = [model.layers.add(), model.layers.add()];
    model.layers.remove(first);
    expect([second.name, model.settings.currentLayerIndex]).toEqual(["Layer 01", second.index]);
  });

  test("a member takes it out of its block, and a block takes its members", () => {
    const model = library();
    model.objects.remove(model.objects.byName("axis"));
    expect(model.instanceDefinitions.byName("Screw").memberIds).toHaveLength(1);
    model.objects.remove([...model.objects].filter(({ attributes }) => attributes.name.startsWith("table")));
    model.instanceDefinitions.remove(model.instanceDefinitions.byName("Table"));
    expect([...model.objects].map(({ attributes }) => attributes.name)).toEqual([
      "shank",
      "post",
      "end grain",
      "top screw",
      "side screw",
    ]);
    expect([model.objects.size, model.objects.byIndex(1).attributes.name]).toEqual([5, "post"]);
    expectSound(model);
  });
});

test.each([
  ["an object's layer", (model) => Object.assign(model.objects.byName("post").attributes, { layerIndex: 99 })],
  ["a layer's material", (model) => Object.assign(model.layers.byName("Wood"), { materialIndex: 99 })],
  [
    "an instance's block",
    (model) => model.objects.add(new ON_InstanceRef({ definitionId: "5eed0000-0000-4000-8000-00000000ffff" })),
  ],
])("writing refuses %s that points at nothing", (_name, edit) => {
  const model = library();
  edit(model);
  expect(errorOf(() => write3dm(model)).code).toBe("invalid-data");
});

test("an object of an unknown class is kept through edits, and is a loss in another version", () => {
  const bytes = Buffer.from(fixture("plugin-data-v8.3dm"));
  const at = bytes.indexOf(Buffer.from("1d1a10c357f1d311bfe70010830122f0", "hex"));
  bytes[at] = 0xee;
  bytes.writeUInt32LE(crc32(bytes.subarray(at, at + 16)), at + 16);
  const model = read3dm(bytes);
  const object = model.objects.byIndex(0);
  object.geometry.userStrings.set("note", "kept");
  const { geometry } = read3dm(write3dm(model, { reencode: true })).objects.byIndex(0);
  expect(geometry).toMatchObject({ type: "OpaqueObject", classId: "c3101aee-f157-11d3-bfe7-0010830122f0" });
  expect(geometry.read((reader) => [reader.uint8(), reader.point()][1])).toEqual([1, 2, 3]);
  expect([geometry.userData.length, geometry.userStrings.get("note")]).toEqual([1, "kept"]);

  const { losses } = errorOf(() => write3dm(model, { version: 7 }));
  expect(losses).toEqual([
    { kind: "geometry", subject: expect.stringContaining("bolt"), message: expect.stringContaining("c3101aee") },
  ]);
  const heard = [];
  expect(
    read3dm(write3dm(model, { version: 70, allowLoss: true, onLoss: (loss) => heard.push(loss) })).objects.size,
  ).toBe(0);
  expect(heard).toEqual(losses);
});
