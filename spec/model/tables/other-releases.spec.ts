import { describe, expect, it } from "vitest";
import { writeClassRecord } from "../../../src/archive/class-record";
import { Typecode } from "../../../src/archive/typecodes";
import {
  ON_FileReference,
  ON_InstanceDefinition,
  ON_Layer,
  ON_Material,
  ON_Texture,
  ON_UserData,
  read3dm,
  write3dm,
} from "../../../src/index";
import { rgba } from "../../../src/math/color";
import { instanceDefinitionClasses } from "../../../src/model/tables/instance-definition-layout";
import { layerClasses } from "../../../src/model/tables/layer";
import { materialClasses } from "../../../src/model/tables/material";
import { corpus } from "../../support/corpus";
import { withRhino } from "../../support/rhino3dm";
import { propertiesOf, testId, throughArchive } from "../../support/tables";

const encode = (classes, versions, value) =>
  throughArchive(
    versions,
    (writer) => classes.write(writer, value),
    (reader) => classes.read(reader),
  );

/** Decodes a layer of another minor version, which has `ending` in place of the zero that closes its fields. */
function layerEndingIn(versions, layer, minor, ending) {
  const write = (writer) => {
    const codec = layerClasses.codecFor(layer, writer);
    const { bytes } = throughArchive(
      versions,
      (inner) => codec.write(inner, layer),
      () => {},
    );
    // The nested chunk of rendering attributes, which the record's CRC leaves out, follows the fixed fields.
    const start = Buffer.from(bytes).indexOf(Buffer.of(0, 0x80, 0, 0x40));
    const end = start + 12 + bytes[start + 4];
    writeClassRecord(writer, codec.classIds[0], layer, () =>
      writer.chunk(Typecode.classData, () => {
        writer.append(Uint8Array.of(0x10 + minor, ...bytes.subarray(1, start)));
        writer.appendChunks(bytes.subarray(start, end));
        writer.append(Uint8Array.of(...bytes.subarray(end, -1), ...ending));
      }),
    );
  };
  return throughArchive(versions, write, (reader) => layerClasses.read(reader));
}

const oldFiles = [2, 3, 4].flatMap((version) => {
  const files = corpus.filter(
    (file) =>
      file.expected().archiveVersion === version &&
      file.expected().materials.length > 0 &&
      file.expected().objects.length > 0,
  );
  const others = files.filter(({ name }) => !name.startsWith("classes/"));
  return [...new Set([others[0], others.at(-1), files.at(-1)])].filter(Boolean);
});

describe.each(oldFiles)("an edit to $name", (file) => {
  it("is seen by rhino3dm in the file's own version", () => {
    const model = read3dm(file.bytes());
    const [[layer], [material], [object]] = [model.layers, model.materials, model.objects];
    Object.assign(layer, { name: "Edited", color: rgba(1, 2, 3), locked: true, plotWeight: 0.5 });
    Object.assign(material, {
      name: "Paint",
      shine: 77,
      textures: [new ON_Texture({ imageFile: new ON_FileReference({ fullPath: "/a.png" }) })],
    });
    Object.assign(object.attributes, {
      name: "Door",
      color: rgba(4, 5, 6),
      colorSource: "object",
      visible: false,
      castsShadows: false,
    });
    const bytes = write3dm(model);
    expect(read3dm(bytes).archiveVersion).toBe(model.archiveVersion);
    withRhino(bytes, (seen) => {
      expect(propertiesOf(seen.layers().get(0))).toMatchObject({
        name: "Edited",
        color: rgba(1, 2, 3),
        locked: true,
        plotWeight: 0.5,
      });
      expect(propertiesOf(seen.materials().get(0))).toMatchObject({ name: "Paint", shine: 77 });
      expect(seen.materials().get(0).getBitmapTexture().fileName).toBe("/a.png");
      expect(propertiesOf(seen.objects().findId(object.id).attributes())).toMatchObject({
        name: "Door",
        objectColor: rgba(4, 5, 6),
        colorSource: 1,
        visible: false,
        castsShadows: false,
      });
    });
  });
});

describe("layers", () => {
  it("carry Rhino 9's description and unknown fields through an edit", () => {
    const rhino9 = { archiveVersion: 90 };
    const layer = new ON_Layer({ name: "Walls", description: "Load-bearing" });
    const withUnknownTag = (value) => layerEndingIn(rhino9, value, 15, [60, 7, 0]);
    const { value } = withUnknownTag(layer);
    expect(value.description).toBe("Load-bearing");
    value.locked = layer.locked = true;
    expect(encode(layerClasses, rhino9, value).bytes).toEqual(withUnknownTag(layer).bytes);
    expect(encode(layerClasses, {}, value).losses).toEqual([
      expect.stringMatching(/fields of Rhino 9/),
      "its description, which needs Rhino 9",
    ]);
  });

  it("read version 1.9, which ends in two obsolete bytes", () => {
    const { value, warnings } = layerEndingIn({}, new ON_Layer({ name: "Beta" }), 9, [1, 2]);
    expect([value.name, warnings]).toEqual(["Beta", []]);
  });

  it("have no parent under the stamp of an early Rhino 4 beta", () => {
    const { value, losses } = encode(
      layerClasses,
      { archiveVersion: 4, openNurbsVersion: 200505110 },
      new ON_Layer({ parentId: testId(1), displayMaterialId: testId(2) }),
    );
    expect([value.displayMaterialId, losses]).toEqual([testId(2), ["its parent"]]);
  });

  it("are opaque before Rhino 7 if their colour is wholly transparent", () => {
    const layer = new ON_Layer({ color: rgba(1, 2, 3, 0) });
    expect(encode(layerClasses, { archiveVersion: 60 }, layer)).toMatchObject({
      value: { color: rgba(1, 2, 3) },
      losses: ["the transparency of its colour"],
    });
    expect(encode(layerClasses, { archiveVersion: 70 }, layer)).toMatchObject({
      value: { color: layer.color },
      losses: [],
    });
  });

  it("keep viewport settings that cannot be read as user data", () => {
    const data = ON_UserData.create(
      { pluginId: testId(1), classId: "3e4904e6-e930-4fbc-aa42-ebd407aefe3b" },
      (writer) => writer.versionedChunk({ major: 2, minor: 0 }, () => {}),
    );
    const { value, warnings } = encode(layerClasses, {}, new ON_Layer({ userData: [data] }));
    expect([value.viewportSettings, value.userData.length, warnings]).toEqual([[], 1, ["opaque-user-data"]]);
  });
});

describe("materials", () => {
  const texture = (textureType, fields) =>
    new ON_Texture({ textureType, imageFile: new ON_FileReference({ fullPath: `/${textureType}.png` }), ...fields });

  it("hold three textures in Rhino 3", () => {
    const textures = [
      texture("color", { mode: "decal" }),
      texture("bump", { bumpScale: [0, 2] }),
      texture("environment"),
    ];
    const { value, losses } = encode(
      materialClasses,
      { archiveVersion: 3 },
      new ON_Material({ reflectivity: 0.5, textures: [...textures, texture("transparency")] }),
    );
    expect(value.textures).toEqual(textures);
    expect(losses).toEqual(["its transparency texture", "its reflectivity"]);
  });

  it("take mid grey for the main colour in Rhino 4", () => {
    const material = new ON_Material({ diffuseColor: rgba(9, 8, 7), transparentColor: rgba(128, 128, 128) });
    expect(encode(materialClasses, { archiveVersion: 4, openNurbsVersion: 200709215 }, material)).toMatchObject({
      value: { transparentColor: rgba(9, 8, 7) },
      losses: ["its transparent colour"],
    });
  });
});

describe("early builds of Rhino 6", () => {
  const early = { archiveVersion: 60, openNurbsVersion: 2348833900 };

  it("store materials and definitions in the older layouts, with more fields", () => {
    const material = new ON_Material({
      index: 0,
      fresnelReflections: true,
      useColorTextureAlpha: true,
      renderContentId: testId(1),
    });
    expect(encode(materialClasses, early, material)).toMatchObject({ value: material, losses: [], warnings: [] });
    const linkedFile = new ON_FileReference({ fullPath: "/a.3dm", relativePath: "./a.3dm", embeddedFileId: testId(2) });
    const definition = new ON_InstanceDefinition({ updateType: "linked", linkedAppearance: "active", linkedFile });
    const { value, losses, warnings } = encode(instanceDefinitionClasses, early, definition);
    expect([value, losses, warnings]).toEqual([definition, [], []]);
  });
});

it("stores a link with only a relative path for Rhino 5", () => {
  const linkedFile = new ON_FileReference({ relativePath: "./a.3dm" });
  const { value } = encode(
    instanceDefinitionClasses,
    { archiveVersion: 50 },
    new ON_InstanceDefinition({ updateType: "linked", linkedFile }),
  );
  expect(value).toMatchObject({ updateType: "linked", linkedFile, linkedAppearance: "reference" });
});
