import { deepStrictEqual } from "node:assert";
import * as on from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { ATTACHMENTS } from "../../../src/archive/object";
import { errorOf } from "../../support/errors";
import { entriesOf, withRhino } from "../../support/rhino3dm";
import { codesOf, fileWith, point } from "./support";

const saved = (model, options) => on.read3dm(on.write3dm(model, options));
const throughRhino = (bytes) => on.read3dm(withRhino(bytes, (file) => file.toByteArray()));

describe("user text", () => {
  it("finds keys in any case, keeps their first spelling, and is still a plain Map", () => {
    const attributes = new on.ON_3dmObjectAttributes({
      userStrings: [
        ["Part", "a"],
        ["PART", "b"],
      ],
    });
    for (const { userStrings } of [attributes, attributes.clone()]) {
      expect([userStrings.get("part"), userStrings.has("pArt"), userStrings.has("other")]).toEqual(["b", true, false]);
      deepStrictEqual(userStrings.set("part", "c"), new Map([["Part", "c"]]));
      expect([userStrings.delete("PART"), userStrings.delete("Part"), userStrings.size]).toEqual([true, false, 0]);
      userStrings.set("part", "d").clear();
      expect([...userStrings.set("PART", "e")]).toEqual([["PART", "e"]]);
    }
  });

  it("does so among many keys", () => {
    const { userStrings } = new on.ONX_Model();
    for (const prefix of ["key", "KEY"]) for (let i = 0; i < 40; i++) userStrings.set(prefix + i, prefix);
    expect([userStrings.size, userStrings.get("Key3"), userStrings.delete("Key39"), userStrings.has("key39")]).toEqual([
      40,
      "KEY",
      true,
      false,
    ]);
    userStrings.clear();
    expect([...userStrings.set("KEY1", "a").keys()]).toEqual(["KEY1"]);
  });

  it("refuses what is no text", () => {
    const { userStrings } = new on.ONX_Model();
    for (const pair of [
      [1, "a"],
      ["a", 1],
      ["a", "b\0c"],
    ])
      expect(errorOf(() => userStrings.set(...pair)).code).toBe("invalid-argument");
  });

  it("keeps a file's two spellings until that key is set", () => {
    const bytes = fileWith((model) => {
      const { attributes } = model.objects.add(point());
      for (const key of ["Part", "part"]) Map.prototype.set.call(attributes.userStrings, key, key);
    });
    expect(codesOf(bytes)).toEqual(["duplicate-key"]);
    const model = on.read3dm(bytes);
    const { userStrings } = model.objects.byIndex(0).attributes;
    expect(["part", "PART"].map((key) => userStrings.get(key))).toEqual(["part", "Part"]);
    userStrings.set("part", "new");
    expect(withRhino(on.write3dm(model), (file) => file.objects().get(0).attributes().getUserString("part"))).toBe(
      "new",
    );
  });
});

describe("a light", () => {
  const namesOf = ({ attributes, geometry }) => [attributes.name, geometry.name];

  it.each([
    ["given to its attributes", ({ attributes }) => Object.assign(attributes, { name: "new" })],
    ["given to the light", ({ geometry }) => Object.assign(geometry, { name: "new" })],
    [
      "that outlasts its geometry",
      (light) =>
        Object.assign(light, {
          attributes: new on.ON_3dmObjectAttributes({ name: "new" }),
          geometry: new on.ON_Light(),
        }),
    ],
  ])("keeps a name %s", (_, rename) => {
    const made = new on.ONX_Model();
    expect(namesOf(made.lights.add(new on.ON_Light({ name: "old" })))).toEqual(["old", "old"]);
    for (const model of [saved(made), made]) {
      rename(model.lights.byIndex(0));
      expect(namesOf(throughRhino(on.write3dm(model)).lights.byIndex(0))).toEqual(["new", "new"]);
      expect(namesOf(model.lights.byIndex(0))).toEqual(["new", "new"]);
    }
  });
});

describe("the height of tolerances and fractions", () => {
  const FIELDS = ["toleranceHeightScale", "fractionHeightScale"];
  const heightsOf = (style) => FIELDS.map((field) => style[field]);
  const theirs = (model) =>
    withRhino(on.write3dm(model), (file) => {
      const [style] = entriesOf(file.dimstyles());
      const shown = file.objects().count > 0 ? file.objects().get(0).geometry().getDimensionStyle(style) : style;
      return [shown.toleranceHeightScale, shown.stackHeightScale];
    });

  it.each(FIELDS)("is set in a style through %s", (field) => {
    const model = new on.ONX_Model();
    const style = model.dimStyles.add({ name: "A", [field]: 0.5 });
    expect([heightsOf(style), theirs(model)].flat()).toEqual([0.5, 0.5, 0.5, 0.5]);
    expect(heightsOf(model.dimStyles.add({ ...style, name: "B", [field]: 0.7 }))).toEqual([0.7, 0.7]);
    const again = saved(model);
    again.dimStyles.byName("A")[field] = 0.25;
    expect(theirs(again)).toEqual([0.25, 0.25]);
  });

  it.each(FIELDS)("is overridden through %s", (field) => {
    const model = new on.ONX_Model();
    const style = model.dimStyles.add({ name: "A" });
    const { geometry } = model.objects.add(
      on.ON_DimLinear.fromPoints([0, 0, 0], [5, 0, 0], [2, 2, 0], {
        dimStyleId: style.id,
        overrides: { [field]: 0.5 },
      }),
    );
    expect([heightsOf(geometry.effectiveStyle(style)), theirs(model)].flat()).toEqual([0.5, 0.5, 0.5, 0.5]);
    const again = saved(model);
    again.objects.byIndex(0).geometry.overrides[field] = 0.25;
    expect(theirs(again)).toEqual([0.25, 0.25]);
  });

  it("cannot be two values", () => {
    const fields = { toleranceHeightScale: 0.5, fractionHeightScale: 0.6 };
    expect(errorOf(() => new on.ONX_Model().dimStyles.add(fields)).message).toMatch(/one value/);
  });

  it("is the tolerance's in Rhino 5", () => {
    const model = new on.ONX_Model();
    model.dimStyles.add({ name: "A", toleranceHeightScale: 0.5 });
    expect(saved(model, { version: 5 }).dimStyles.byName("A").toleranceHeightScale).toBe(0.5);
  });
});

describe("the built-in styles", () => {
  it.each([
    ["50d6ef1b-d1d0-408a-86c0-ee8b3608883e", { alternateLengthResolution: 1 }],
    ["e5a4c08f-23b3-4033-90b2-fb31ec45929b", { leaderLandingLength: 1 }],
    ["741980ff-de0f-4ed7-aa6f-ee91b3be96c6", { fixedExtensionLength: 3, alternateLengthDisplay: "model-units" }],
    ["2cc3a895-5389-467e-9dbe-3acab43860fa", { alternateLengthDisplay: "millimeters", toleranceHeightScale: 1 }],
  ])("%s has the values that openNURBS 8.12 prints", (id, values) => {
    expect(on.builtInDimStyle(id)).toMatchObject(values);
  });
});

describe("other values", () => {
  const style = (fields) => (model) => Object.assign(model.dimStyles.add({ name: "A" }), fields);
  const attributes = (fields) => (model) => Object.assign(model.objects.add(point()).attributes, fields);
  const dot = (fields) => (model) => Object.assign(model.objects.add(new on.ON_TextDot()).geometry, fields);
  const find = (model, { type }) =>
    type === "ON_DimStyle"
      ? model.dimStyles.byName("A")
      : model.objects.byIndex(0)[type === "ON_TextDot" ? "geometry" : "attributes"];

  it.each([
    ["zeroSuppression", style({ zeroSuppression: "feet", lengthDisplay: "meters" })],
    ["zeroSuppression", style({ zeroSuppression: "leading", lengthDisplay: "inches-fractional" })],
    [
      "alternateZeroSuppression",
      style({ alternateZeroSuppression: "trailing", alternateLengthDisplay: "feet-and-inches" }),
    ],
    ["hatchBackgroundColor", attributes({ hatchBackgroundColor: { r: 1, g: 2, b: 3, a: 0 } })],
    ["secondaryText", dot({ secondaryText: " \u00a0a\rb\n" })],
    ["fontName", dot({ fontName: "\u00a0Verdana " })],
  ])("%s becomes what openNURBS makes of it", (field, make) => {
    const bytes = fileWith((model) => void make(model));
    const model = new on.ONX_Model();
    const holder = make(model);
    const given = holder[field];
    on.write3dm(model);
    expect(holder[field]).not.toEqual(given);
    expect(holder[field]).toEqual(find(throughRhino(bytes), holder)[field]);
    expect(codesOf(bytes)).toEqual(["changed-value"]);
  });

  const twice = (model) => {
    const { geometry } = model.objects.add(point());
    geometry.userData.push(geometry.setUserData({ pluginId: on.createUuid(), classId: on.createUuid() }, () => {}));
  };
  it.each([
    ["linetypeScale 0", attributes({ linetypeScale: 0 })],
    ["url", attributes({ url: "a\0b" })],
    ["name", attributes({ customLinetype: new on.ON_Linetype({ name: "(a)" }) })],
    ["heightInPoints 2", dot({ heightInPoints: 2 })],
    [
      "plotWeight -2",
      (model) => model.layers.add().viewportSettings.push({ viewportId: on.createUuid(), plotWeight: -2 }),
    ],
    ["userData", twice],
    [
      "filePath",
      (model) => ["/a.png", "/b/../a.png"].map((filePath) => model.bitmaps.add(new on.ON_EmbeddedBitmap({ filePath }))),
    ],
  ])("%s is refused, unless the file held it", (what, make) => {
    const model = new on.ONX_Model();
    make(model);
    expect(errorOf(() => on.write3dm(model))).toMatchObject({
      code: "invalid-data",
      message: expect.stringContaining(what),
    });
    const bytes = fileWith((other) => void make(other));
    const file = on.read3dm(bytes);
    for (const { geometry, attributes } of file.objects) void [geometry.userData, attributes.userData];
    void [file.layers.size, file.bitmaps.size];
    expect(codesOf(on.write3dm(file, { version: 7, allowLoss: true }))).toHaveLength(1);
  });
});

describe("user data with a copy count of 0", () => {
  const attach = (holder, copyCount) =>
    Object.assign(
      holder.setUserData({ pluginId: on.createUuid(), classId: on.createUuid() }, () => {}),
      { copyCount },
    );
  const holdersOf = ({ geometry, attributes }) => [geometry, geometry.segments[0], attributes];
  const countsOf = (object) =>
    holdersOf(object).map((holder) => holder[ATTACHMENTS].peek().userData.map((item) => item.copyCount));
  function blockModel() {
    const model = new on.ONX_Model();
    const object = model.objects.add(
      new on.ON_PolyCurve({ segments: [on.ON_LineCurve.fromPoints([0, 0, 0], [1, 0, 0])] }),
    );
    for (const holder of holdersOf(object)) for (const count of [0, 2]) attach(holder, count);
    on.defineBlock(model, [object], { name: "B", plane: on.ON_Plane.worldXY.withOrigin([1, 1, 1]) });
    return saved(model);
  }

  it.each([
    ["exploding", (model) => on.explodeInstances(model, model.objects.byIndex(1))[0]],
    ["adding", (model) => model.objects.add(model.objects.byIndex(0).geometry, model.objects.byIndex(0).attributes)],
    ["importing", (model, target = new on.ONX_Model()) => on.importModel(target, model) && target.objects.byIndex(0)],
  ])("stays behind in %s", (_, copy) => {
    const model = blockModel();
    expect(countsOf(copy(model))).toEqual([[2], [2], [2]]);
    expect(countsOf(model.objects.byIndex(0))).toEqual(Array(3).fill([0, 2]));
  });

  it("does not make a block differ from itself", () => {
    const model = blockModel();
    expect(on.importBlocks(model, saved(model)).entries.map(({ action }) => action)).toEqual(["reused", "reused"]);
  });
});

describe("text for Rhino 5", () => {
  it("reads as openNURBS reads it, and a tab is a loss", () => {
    for (const text of ["a\t", "a\tb", "a\r\nb\r", "a  ", "a \r\n", "a\r\nb\n"]) {
      const made = new on.ONX_Model();
      made.objects.add(new on.ON_Text({ plainText: "a" }));
      const model = saved(made, { version: 5, allowLoss: true });
      Object.assign(model.objects.byIndex(0).geometry.oldForm.record, { text, formula: text });
      const bytes = on.write3dm(model);
      const theirs = withRhino(bytes, (file) => file.objects().get(0).geometry().plainText.replaceAll("\r\n", "\n"));
      expect(on.read3dm(bytes).objects.byIndex(0).geometry.plainText).toBe(theirs);
      model.objects.byIndex(0).geometry.plainText = "b\t";
      expect(errorOf(() => on.write3dm(model)).message).toMatch(/the tabs in its text/);
    }
  });
});
