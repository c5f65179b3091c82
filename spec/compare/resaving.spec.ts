import { basename } from "node:path";
import * as on from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { corpus } from "../support/corpus";
import { everyClassFile } from "../support/every-class";
import { rhino, withRhino } from "../support/rhino3dm";

const MAX_BYTES = 400_000;
const VERSIONS = [4, 5, 6, 7, 8];
const fieldsOf = (a, b) =>
  on
    .diffModels(on.read3dm(a), on.read3dm(b))
    .flatMap(({ table, kind, changes }) =>
      changes.length > 0 ? changes.map(({ field }) => `${table} ${field}`) : `${table} ${kind}`,
    );

function savedByRhino(bytes, version) {
  return withRhino(bytes, (file) =>
    file.toByteArrayOptions(Object.assign(new rhino.File3dmWriteOptions(), { version })),
  );
}

/** What rhino3dm really changes: it has no fonts, and gives content another name. */
const CHANGED_BY_RHINO = {
  "v4_example_file.3dm": ["dimStyles font.faceName", "dimStyles font.style"],
  "Teacup.3dm": ["renderContent name"],
  // It finds the centre of an old angular dimension anew, which moves it by 3e-14.
  ...Object.fromEntries([3, 4, 5].map((version) => [`seeded-v${version}.3dm`, ["objects geometry"]])),
  // From Rhino 2 it drops a text's height and the kind of a dimension, and swaps an angle with its radius.
  "seeded-v2.3dm": [
    "objects geometry.overrides.textHeight",
    "objects geometry.overrides.dimScale",
    "objects geometry.kind",
    "objects geometry",
  ],
};

describe.each(corpus.map((file, i) => [file.name, file, i]).filter(([, file]) => file.bytes().length < MAX_BYTES))(
  "%s",
  (name, file, i) => {
    it("equals itself encoded anew, in each of two versions that lose nothing", () => {
      const bytes = file.bytes();
      let count = 0;
      for (const version of [VERSIONS[i % 5], VERSIONS[(i + 2) % 5], undefined]) {
        const losses = [];
        const options = { version, reencode: true, compressionLevel: 0, allowLoss: true };
        const saved = on.write3dm(on.read3dm(bytes), { ...options, onLoss: (loss) => losses.push(loss) });
        if (losses.length > 0 || (count > 0 && !version)) continue;
        expect(count++ % 2 ? fieldsOf(saved, bytes) : fieldsOf(bytes, saved), `Rhino ${version}`).toEqual([]);
      }
    });

    it("equals what rhino3dm saves of it", () => {
      expect([...new Set(fieldsOf(file.bytes(), savedByRhino(file.bytes(), 8)))]).toEqual(
        CHANGED_BY_RHINO[basename(name)] ?? [],
      );
    });
  },
);

describe("between versions", () => {
  const model = new on.ONX_Model();
  const style = model.dimStyles.add({ name: "Style", textHeight: 2, dimScale: 5 });
  model.objects.add(on.ON_Text.fromPoint("Text", [1, 2, 3], { dimStyleId: style.id }), { name: "text" });
  const bytes = on.write3dm(model);

  it.each([
    ["dimStyles textHeight", (m) => Object.assign(m.dimStyles.byIndex(0), { textHeight: 3 })],
    ["objects geometry.richText", (m) => Object.assign(m.objects.byName("text").geometry, { plainText: "Other" })],
    [
      "objects geometry.overrides.textUnderlined",
      (m) => Object.assign(m.objects.byName("text").geometry.overrides, { textUnderlined: true }),
    ],
  ])("%s is told, whether or not Rhino 5 can hold it", (field, edit) => {
    const [older, edited] = [on.write3dm(model, { version: 5 }), on.read3dm(bytes)];
    expect(fieldsOf(older, bytes)).toEqual([]);
    edit(edited);
    expect(fieldsOf(older, on.write3dm(edited))).toContain(field);
  });

  it.each([
    [7, []],
    [6, []],
    [5, []],
    [4, ['objects userData["2544a64e-220d-4d65-b8d4-611bb57b46c7"]', "embeddedFiles removed"]],
  ])("of every class saved for Rhino %i, only what is lost is told", (version, lost) => {
    const all = everyClassFile(8);
    expect(fieldsOf(all, on.write3dm(on.read3dm(all), { version, allowLoss: true }))).toEqual(lost);
  });
});

it.each(VERSIONS)("a new model equals what rhino3dm saves of it for Rhino %i", (version) => {
  const model = new on.ONX_Model();
  model.objects.add(new on.ON_Point());
  const bytes = on.write3dm(model);
  expect(fieldsOf(bytes, savedByRhino(bytes, version))).toEqual([]);
});
