import { describe, expect, it } from "vitest";
import {
  ON_DimLinear,
  ON_Font,
  ON_Text,
  ON_Xform,
  ONX_Model,
  read3dm,
  transformObjects,
  write3dm,
} from "../../../src/index";
import { annotationsOf, expectAlike, ourFacts, rhinoFacts, sampleModel, savedByRhino } from "../../support/annotations";
import { errorOf } from "../../support/errors";

function oldFile(version) {
  const model = sampleModel();
  model.objects.remove([...model.objects].filter(({ geometry }) => geometry.type === "ON_Centermark"));
  annotationsOf(model)[0].plainText = "Tür\n二行";
  return savedByRhino(write3dm(model), version);
}

/** In Rhino 2 files, rhino3dm swaps the angle and the radius of an angular dimension, and forgets a text's height. */
const comparable = (facts, version) =>
  version > 2
    ? facts
    : facts.filter(({ type }) => type !== "ON_DimAngular").map((fact) => ({ ...fact, shownHeight: 0 }));

describe.each([2, 3, 4, 5])("annotations that rhino3dm saved for Rhino %i", (version) => {
  const bytes = oldFile(version);

  it("are read as rhino3dm reads them, and measure what was drawn", () => {
    const model = read3dm(bytes);
    const warnings = [];
    model.file.setup.onWarning = ({ code }) => warnings.push(code);
    expectAlike(comparable(ourFacts(model), version), comparable(rhinoFacts(bytes), version), "isValid");
    expectAlike(
      annotationsOf(model).map(({ measurement }) => measurement),
      [null, null, 5, 8, 0.75 * Math.PI, 5, 10, 6],
    );
    expect(annotationsOf(model)[3].plainText).toBe("ca. <>");
    expect(warnings).toEqual([]);
    expect(Buffer.compare(write3dm(model), bytes)).toBe(0);
  });

  it("are the same to rhino3dm when re-encoded or converted", () => {
    const original = rhinoFacts(bytes);
    expect(rhinoFacts(write3dm(read3dm(bytes), { reencode: true }))).toEqual(original);
    for (const target of [5, 8]) {
      expectAlike(
        comparable(rhinoFacts(write3dm(read3dm(bytes), { version: target })), version),
        comparable(original, version),
      );
    }
  });

  it("go back into the same file after an edit", () => {
    const model = read3dm(bytes);
    // Rhino 2 has no ordinate dimensions.
    const annotations = annotationsOf(model).slice(0, version > 2 ? 8 : 7);
    for (const annotation of annotations) annotation.plane = annotation.plane.withOrigin([7, 8, 9]);
    annotations[0].plainText = "New";
    annotations[0].overrides.textHeight = 11;
    if (version > 2) annotations[3].overrides.textHeight = 9;
    const saved = write3dm(model);
    // Before Rhino 5 overrides need a style of their own.
    const ignored = ["isValid", ...(version < 5 ? ["styleName"] : [])];
    expectAlike(comparable(rhinoFacts(saved), version), comparable(ourFacts(model), version), ...ignored);
    expectAlike(ourFacts(read3dm(saved)), ourFacts(model), ...ignored);
  });
});

describe("the tables of Rhino 5", () => {
  function twoStyles() {
    const model = new ONX_Model();
    const [first, , last] = ["First", "Spare", "Last"].map((name, i) =>
      model.dimStyles.add({ name, textHeight: i + 1 }),
    );
    model.objects.add(new ON_Text({ plainText: "a", dimStyleId: first.id }));
    for (const textHeight of [undefined, 8, 8])
      model.objects.add(new ON_DimLinear({ dimStyleId: last.id, overrides: { textHeight } }));
    return read3dm(write3dm(model, { version: 5 }));
  }

  it("hold equal overrides in one hidden style, which a later version drops", () => {
    const model = twoStyles();
    expect([model.dimStyles.size, model.textStyles.size]).toEqual([4, 1]);
    expect(annotationsOf(model)[2]).toMatchObject({
      dimStyleId: model.dimStyles.byName("Last").id,
      overrides: { textHeight: 8 },
    });
    annotationsOf(model)[2].endPoint = [5, 0];
    expect(read3dm(write3dm(model)).dimStyles.size).toBe(4);
    const modern = read3dm(write3dm(model, { version: 8 }));
    expect([modern.dimStyles.size, modern.textStyles.size]).toEqual([3, 0]);
  });

  it("keep annotations that were never looked at on their styles when those move or change", () => {
    const model = twoStyles();
    model.dimStyles.remove(model.dimStyles.byName("Spare"));
    Object.assign(model.dimStyles.byName("First"), { textHeight: 6, font: new ON_Font({ familyName: "Verdana" }) });
    const saved = write3dm(model);
    expect(rhinoFacts(saved).map(({ styleName, shownHeight }) => [styleName, shownHeight])).toEqual([
      ["First", 6],
      ["Last", 3],
      ["Last", 8],
      ["Last", 8],
    ]);
    const again = read3dm(saved);
    expect([again.dimStyles.byName("First").font.familyName, annotationsOf(again)[0].overrides]).toEqual([
      "Verdana",
      {},
    ]);
  });

  it("refuse what would change the drawing, and only that", () => {
    const lossesOf = (annotation) => {
      const model = new ONX_Model();
      model.objects.add(annotation);
      return errorOf(() => write3dm(model, { version: 5 })).losses.map(({ message }) => message);
    };
    expect(lossesOf(new ON_DimLinear({ overrides: { arrowType2: "dot", leaderCurveType: "spline" } }))).toEqual([
      'the style setting "arrow type 2"',
    ]);
    expect(lossesOf(new ON_Text({ richText: "{\\rtf1 a {\\b b}}", overrides: { arrowType2: "dot" } }))).toEqual([
      "the formatting of parts of its text",
    ]);
  });

  it("give a text the one font that its rich text has, and its mask", () => {
    const model = new ONX_Model();
    const overrides = {
      drawMask: true,
      maskBorder: 0.5,
      textHeight: 2,
      textHorizontalAlignment: "center",
      textVerticalAlignment: "bottom",
    };
    model.objects.add(new ON_Text({ richText: "{\\rtf1{\\fonttbl{\\f1 Verdana;}}\\f1\\b a}", overrides }));
    const bytes = write3dm(model, { version: 5 });
    expect(annotationsOf(read3dm(bytes))[0].overrides).toMatchObject({
      ...overrides,
      font: { windowsName: "Verdana", weight: "bold" },
    });
    expect(annotationsOf(read3dm(savedByRhino(bytes, 8)))[0].overrides).toMatchObject(overrides);
  });
});

it("a text that Rhino 5 wrapped keeps its line breaks through a transform", () => {
  const made = new ONX_Model();
  made.objects.add(ON_Text.fromPoint("one two\nthree four", [1, 2, 3]));
  // Rhino 5 stores a break made by wrapping as a line feed alone.
  const [hard, soft] = ["two\r\nthree", "twos\nthree"].map((text) => Buffer.from(text, "utf16le"));
  const bytes = Buffer.from(write3dm(made, { version: 5 }));
  for (let at = bytes.indexOf(hard); at >= 0; at = bytes.indexOf(hard)) soft.copy(bytes, at);
  const model = read3dm(bytes, { checkCrc: false });
  transformObjects(model, model.objects, ON_Xform.scale(2));
  const saved = write3dm(model);
  expect(Buffer.from(saved).includes(soft)).toBe(true);
  expect(read3dm(saved).objects.byIndex(0).geometry).toMatchObject({ wraps: true, plane: { origin: [2, 4, 6] } });
});
