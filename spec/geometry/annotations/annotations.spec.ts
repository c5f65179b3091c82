import { describe, expect, it } from "vitest";
import { settingNumbers } from "../../../src/geometry/annotations/dim-style-fields";
import {
  ON_DimAngular,
  ON_DimLinear,
  ON_DimStyle,
  ON_Font,
  ON_Leader,
  ON_Text,
  ON_TextDot,
  ONX_Model,
  read3dm,
  scaleDimStyle,
  tightBoundingBox,
  write3dm,
} from "../../../src/index";
import {
  annotationsOf,
  expectAlike,
  ourFacts,
  rhinoFacts,
  sampleAnnotations,
  sampleModel,
  savedByRhino,
} from "../../support/annotations";
import { errorOf } from "../../support/errors";
import { entriesOf, withRhino } from "../../support/rhino3dm";

const INTERNAL = [
  "storedHeights",
  "lastAlignment",
  "overrideStyle",
  "unusedTextPoint",
  "lastShownText",
  "details",
  "unused",
  "storedScale",
  "oldForm",
];

describe("annotations made from nothing", () => {
  it("measure what they were given", () => {
    expectAlike(
      sampleAnnotations().map(({ measurement }) => measurement),
      [null, null, 5, 8, 0.75 * Math.PI, 5, 10, 6, 0],
    );
    expectAlike(ON_DimAngular.fromPoints([0, 0, 0], [1, 0, 0], [0, 1, 0], [-1, -1, 0]).measurement, 1.5 * Math.PI);
  });

  it("find a plane through points that are not level", () => {
    const upright = ON_DimLinear.fromPoints([1, 2, 3], [1, 2, 9], [4, 2, 5]);
    expectAlike([upright.measurement, upright.plane.zAxis, upright.plane.isValid], [6, [0, -1, 0], true]);
    const { plane, points } = ON_Leader.fromPoints("Up", [
      [0, 0, 0],
      [0, 0, 4],
    ]);
    expectAlike(plane.pointAt(...points[1]), [0, 0, 4]);
    expect(errorOf(() => ON_Leader.fromPoints("", [[0, 0, 0]])).code).toBe("invalid-argument");
  });

  describe.each([true, false])("in a model with a style of its own: %s", (hasStyle) => {
    it.each([5, 6, 7, 8])("are read by rhino3dm from Rhino %i", (version) => {
      const model = sampleModel(hasStyle);
      const losses = [];
      const bytes = write3dm(model, { version, allowLoss: true, onLoss: ({ message }) => losses.push(message) });
      expect(losses).toEqual(version === 5 ? [expect.stringContaining("centre mark")] : []);
      const facts = rhinoFacts(bytes);
      expectAlike(facts, ourFacts(model), "isValid");
      expect(facts.every(({ isValid }) => isValid)).toBe(true);
      const again = annotationsOf(read3dm(version === 5 ? bytes : savedByRhino(bytes, 8)));
      const shown = (annotations) =>
        annotations.map(({ plainText, measurement, textPoint }) => [plainText, measurement, textPoint]);
      expectAlike(shown(again), shown(annotationsOf(model)));
      if (version > 5)
        expectAlike(
          again,
          annotationsOf(model),
          ...INTERNAL,
          "richText",
          "wrapWidth",
          ...(hasStyle ? [] : ["dimStyleId"]),
        );
    });
  });

  it("refuse an override that is no setting", () => {
    const model = new ONX_Model();
    model.objects.add(new ON_Text({ overrides: { height: 3 } }));
    for (const version of [5, 8]) expect(errorOf(() => write3dm(model, { version })).message).toContain('"height"');
  });

  it("have boxes around their points and arcs", () => {
    const angle = ON_DimAngular.fromPoints([0, 0, 1], [1, 1, 1], [-1, 1, 1], [0, 3, 1]);
    expectAlike(tightBoundingBox(angle), { min: [-3 * Math.SQRT1_2, 1, 1], max: [3 * Math.SQRT1_2, 3, 1] });
    expectAlike(tightBoundingBox(ON_DimLinear.fromPoints([1, 1, 0], [5, 1, 0], [9, 4, 0])), {
      min: [1, 1, 0],
      max: [5, 4, 0],
    });
  });
});

describe("text dots", () => {
  it.each([5, 6, 7, 8])("are read by rhino3dm from Rhino %i", (version) => {
    const model = new ONX_Model();
    const fields = {
      location: [1, 2, 3],
      text: "A1",
      fontName: "Verdana",
      heightInPoints: 20,
      bold: true,
      alwaysOnTop: true,
    };
    const { geometry } = model.objects.add(new ON_TextDot({ ...fields, secondaryText: "Axis" }));
    if (version === 5) {
      expect(errorOf(() => write3dm(model, { version })).losses[0].message).toContain("secondary text");
      geometry.secondaryText = "";
    }
    const bytes = write3dm(model, { version });
    withRhino(bytes, (file) => {
      const dot = file.objects().get(0).geometry();
      expect([dot.point, dot.text, dot.secondaryText, dot.fontFace, dot.fontHeight]).toEqual([
        [1, 2, 3],
        "A1",
        geometry.secondaryText,
        "Verdana",
        20,
      ]);
    });
    expect([...read3dm(savedByRhino(bytes, 8)).objects][0].geometry).toEqual(geometry);
  });
});

describe("dimension styles", () => {
  const NAMED = {
    font: new ON_Font({
      familyName: "Verdana",
      faceName: "Bold Italic",
      postScriptName: "Verdana-BoldItalic",
      weight: "bold",
      style: "italic",
      underlined: true,
    }),
    unit: "inches",
    decimalSeparator: ",",
    maskColor: { r: 1, g: 2, b: 3, a: 255 },
    maskFill: "color",
    maskFrame: "capsule",
    textHorizontalAlignment: "right",
    textVerticalAlignment: "bottom",
    leaderTextHorizontalAlignment: "center",
    leaderTextVerticalAlignment: "top",
    textOrientation: "in-view",
    dimTextOrientation: "in-view",
    radialTextOrientation: "in-view",
    leaderTextOrientation: "in-view",
    dimTextLocation: "below",
    radialTextLocation: "above",
    dimTextAngleStyle: "horizontal",
    radialTextAngleStyle: "aligned",
    leaderTextAngleStyle: "rotated",
    textFit: "left",
    arrowFit: "outside",
    arrowType1: "dot",
    arrowType2: "tick",
    leaderArrowType: "open-arrow",
    centermarkStyle: "mark-and-lines",
    lengthDisplay: "feet-and-inches",
    alternateLengthDisplay: "meters",
    zeroSuppression: "feet-and-inches",
    alternateZeroSuppression: "leading",
    angleZeroSuppression: "trailing",
    fractionFormat: "diagonal",
    angleFormat: "gradians",
    toleranceFormat: "limits",
    leaderCurveType: "spline",
  };
  const blank = new ON_DimStyle();
  const unusual = Object.fromEntries(
    [...settingNumbers()]
      .filter(([name]) => !name.includes("BlockId"))
      .map(([name, number]) => {
        const byType = {
          boolean: !blank[name],
          string: `<${number}>`,
          number: /Resolution/.test(name) ? 5 + (number % 3) : /HeightScale/.test(name) ? 0.5 : number / 64,
        };
        return [name, NAMED[name] ?? byType[typeof blank[name]]];
      }),
  );

  it.each([6, 7, 8])("keep every setting through rhino3dm in Rhino %i, in the table and as overrides", (version) => {
    const model = new ONX_Model();
    const style = model.dimStyles.add({ name: "Unusual", ...unusual });
    const plain = model.dimStyles.add({ name: "Plain" });
    model.objects.add(new ON_Text({ plainText: "a", dimStyleId: plain.id, overrides: unusual }));
    const bytes = write3dm(model, { version });
    const again = read3dm(savedByRhino(bytes, 8));
    expectAlike(again.dimStyles.byName("Unusual"), style, ...INTERNAL);
    expectAlike(annotationsOf(again)[0].overrides, unusual, ...INTERNAL);
    withRhino(bytes, (file) => {
      const [theirs] = entriesOf(file.dimstyles());
      const same =
        "textHeight textGap centermarkSize baselineSpacing lengthFactor alternateLengthFactor toleranceUpperValue toleranceLowerValue  textRotation leaderLandingLength extensionLineExtension extensionLineOffset fixedExtensionLength suppressArrow1 drawForward";
      for (const name of same.split(" ")) expect([name, theirs[name]]).toEqual([name, style[name]]);
      expect([theirs.arrowLength, theirs.leaderArrowLength, theirs.dimensionScale, theirs.stackHeightScale]).toEqual([
        style.arrowSize,
        style.leaderArrowSize,
        style.dimScale,
        style.fractionHeightScale,
      ]);
      expect(theirs.getFont()).toMatchObject({ familyName: "Verdana", bold: true, italic: true, underlined: true });
    });
  });

  it("keep what Rhino 5 has, as rhino3dm reads it", () => {
    const model = new ONX_Model();
    model.dimStyles.add({
      name: "Unusual",
      ...unusual,
      lengthDisplay: "inches",
      lengthFactor: 1,
      alternateLengthFactor: 1,
    });
    const bytes = write3dm(model, { version: 5, allowLoss: true });
    const [ours, theirs] = [bytes, savedByRhino(bytes, 8)].map((file) => read3dm(file).dimStyles.byName("Unusual"));
    // openNURBS stores the baseline spacing and the height of tolerances for Rhino 5, but uses neither.
    expectAlike(ours, theirs, ...INTERNAL, "baselineSpacing", "toleranceHeightScale", "font");
    expect([ours.toleranceHeightScale, theirs.storedHeights.tolerance]).toEqual([0.5, 0.5]);
    expect(ours).toMatchObject({
      lengthDisplay: "inches",
      alternateLengthDisplay: "meters",
      arrowType1: "dot",
      prefix: unusual.prefix,
      dimScale: unusual.dimScale,
    });
    expect(theirs.font).toMatchObject({ windowsName: "Verdana", weight: "bold" });
  });

  it("scale their sizes and nothing else", () => {
    const scaled = scaleDimStyle(new ON_DimStyle({ maskBorder: 2, lengthFactor: 3 }), 10);
    expect(scaled).toMatchObject({
      textHeight: 10,
      arrowSize: 10,
      textGap: 2.5,
      maskBorder: 20,
      lengthFactor: 3,
      dimScale: 1,
    });
    expect(errorOf(() => scaleDimStyle(scaled, 0)).code).toBe("invalid-argument");
  });
});
