import { inflateSync } from "node:zlib";
import * as on from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { corpus, describeShared } from "../support/corpus";
import { PLUG_IN } from "../support/every-class";
import { withRhino } from "../support/rhino3dm";

/** A file as text, in UTF-8 and in UTF-16, with whatever inflates in it. It shares no code with the library's search. */
function textOf(bytes) {
  const buffers = [Buffer.from(bytes)];
  const [whole] = buffers;
  for (let at = whole.indexOf(0x78); at >= 0; at = whole.indexOf(0x78, at + 1)) {
    try {
      if (at + 1 < whole.length && whole.readUInt16BE(at) % 31 === 0) buffers.push(inflateSync(whole.subarray(at)));
    } catch {}
  }
  return buffers
    .flatMap((one) => [one.toString(), one.toString("utf16le"), one.subarray(1).toString("utf16le")])
    .join("\n");
}

const HOME = "C:\\Users\\jmüller\\Secret Client";
const [OAK, ASH] = [new Uint8Array(400).fill(1), new Uint8Array(400).fill(2)];

function signedFile(version) {
  const model = new on.ONX_Model();
  const { properties, settings } = model;
  model.comment = "Licensed to Jo Miller";
  Object.assign(properties.revisionHistory, { createdBy: "Jo Miller", lastEditedBy: "OFFICE\\kwong" });
  properties.savedAsPath = `${HOME}\\house.3dm`;
  properties.application.details = "Licensed to Jo Miller";
  settings.plugins = [new on.ON_PlugInRef({ id: PLUG_IN, fileName: `${HOME}\\tool.rhp` })];
  settings.render.backgroundImagePath = "/Users/kwong/sky.png";
  settings.modelUrl = "file:///C:/Users/kwong/page.html";
  const view = () => {
    const made = new on.ON_3dmView({ name: "Top" });
    made.page.printerName = "\\\\secret-server\\plotter";
    made.traceImage.file.fullPath = "D:\\Secret Client\\scan.png";
    made.wallpaper.file.fullPath = "\\\\secret-server\\share\\wall.png";
    return made;
  };
  [settings.views, settings.namedViews] = [[view()], [view()]];
  const boundary = on.ON_ArcCurve.circle([0, 0, 0], 1).toNurbs();
  model.objects.add(new on.ON_DetailView({ view: view(), boundary }), { url: `${HOME}\\spec.pdf` });
  const store = version < 6 ? "bitmap-table" : "renderer";
  on.embedTexture(model, model.materials.add({ name: "Oak" }), { path: `${HOME}\\oak\\wood.png`, bytes: OAK, store });
  on.embedTexture(model, model.materials.add({ name: "Ash" }), { path: `${HOME}\\ash\\wood.png`, bytes: ASH, store });
  for (const [name, relativePath] of [
    ["Near", ".\\parts\\near.3dm"],
    ["Far", "..\\..\\kwong\\far.3dm"],
  ]) {
    const linkedFile = new on.ON_FileReference({ fullPath: `${HOME}\\${name}.3dm`, relativePath });
    model.instanceDefinitions.add({ name, updateType: "linked", linkedFile });
  }
  return on.write3dm(model, { version, allowLoss: true });
}
const SECRETS = /m.ller|kwong|secret|OFFICE/gi;

describe("anonymizeModel", () => {
  it.each([4, 5, 6, 8])(
    "leaves no name or folder in a file for Rhino %i, whose textures are still found",
    (version) => {
      const model = on.read3dm(signedFile(version));
      expect(textOf(on.write3dm(model))).toMatch(SECRETS);
      const { names, paths, traces } = on.anonymizeModel(model);
      const bytes = on.write3dm(model);
      expect([textOf(bytes).match(SECRETS), traces]).toEqual([null, []]);
      expect([names[0], paths]).toEqual(["Jo Miller", expect.arrayContaining([`${HOME}\\house.3dm`])]);
      const saved = on.read3dm(bytes);
      const images = Array.from(saved.materials, ({ textures }) =>
        on.findEmbeddedFile(saved, textures[0].imageFile).toBytes(),
      );
      expect(images).toEqual([OAK, ASH]);
      expect(withRhino(bytes, (file) => file.materials().count)).toBe(2);
      if (version >= 6)
        expect(
          Array.from(saved.instanceDefinitions, ({ linkedFile }) => [linkedFile.fullPath, linkedFile.relativePath]),
        ).toEqual([
          ["Near.3dm", ".\\parts\\near.3dm"],
          ["Far.3dm", ""],
        ]);
    },
  );

  const utf8 = (text) => new TextEncoder().encode(`${" ".repeat(300)}${text} `);
  it.each([
    [/notes/, "Jo Miller", (m) => Object.assign(m.properties.notes, { text: "Ask Jo Miller." })],
    [/layer/, "KWONG", (m) => m.layers.add({ name: "KWONG_walls" })],
    [
      /object "p"/,
      "jmüller",
      (m) => m.objects.add(new on.ON_Point(), { name: "p" }).attributes.userStrings.set("by", "jmüller"),
    ],
    [/plug-in 5eed/, "/home/stranger", (m) => m.userTables.set(PLUG_IN, utf8("/home/stranger/x"))],
    [
      /plug-in 5eed/,
      "E:\\Jobs\\Tower",
      (m) => m.userTables.set(PLUG_IN, (w) => [w.uint8(1), w.string("E:\\Jobs\\Tower\\x")]),
    ],
    [/plug-in 5eed/, "kwong", (m) => m.userTables.set(PLUG_IN, (w) => w.compressedBuffer(utf8("kwong")))],
    [/embedded file "photo.jpg"/, "Jo Miller", (m) => on.embedFile(m, "photo.jpg", utf8("Artist: Jo Miller"))],
  ])("says what it could not clean in %s: %s", (subject, text, edit) => {
    const model = on.read3dm(signedFile(8));
    edit(model);
    expect(on.anonymizeModel(on.read3dm(on.write3dm(model))).traces[0]).toEqual({
      subject: expect.stringMatching(subject),
      text,
    });
  });
});

describeShared("anonymizeModel on real files", () => {
  it.each(corpus.filter(({ name }) => /v5_extrusions|v4_example_file|ball\.3dm|san\/node|Teacup/.test(name)))(
    "$name keeps its render content and images, and has no home folder that is not told",
    (file) => {
      const model = on.read3dm(file.bytes());
      const facts = (one) =>
        Array.from(one.materials, ({ renderContentId, textures }) => [
          renderContentId,
          textures.map(({ imageFile }) => on.findEmbeddedFile(one, imageFile)?.byteLength),
        ]);
      const before = facts(model);
      const { traces } = on.anonymizeModel(model);
      const bytes = on.write3dm(model);
      expect(facts(on.read3dm(bytes))).toEqual(before);
      const homes = textOf(bytes).match(/[\\/](Users|Documents and Settings)[\\/]\w+/g) ?? [];
      expect(traces.map(({ text }) => text)).toEqual(expect.arrayContaining(homes));
    },
  );
});
