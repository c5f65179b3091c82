import { readFileSync } from "node:fs";
import { join } from "node:path";
import {
  annotationText,
  ON_Centermark,
  ON_DimAngular,
  ON_DimOrdinate,
  ON_DimRadial,
  ON_Point,
  ON_TextDot,
  ONX_Model,
  read3dm,
} from "opennurbs-ts";
import { describe, expect, it } from "vitest";
import { describeShared, sharedRoot } from "../support/corpus";
import { errorOf } from "../support/errors";
import { linear, text } from "./support";

const model = new ONX_Model();
const feet = { lengthDisplay: "feet-and-inches", lengthResolution: 3 };
const tolerance = { toleranceUpperValue: 0.1, toleranceLowerValue: 0.25, toleranceResolution: 2 };
const alternate = { showAlternate: true, alternateLengthDisplay: "inches", alternateLengthResolution: 1 };

// The digits are those of C++ openNURBS 8.12.
describe("the text of a length, in a model in millimetres", () => {
  it.each([
    [12.345, {}, "12.35"],
    [1.005, {}, "1.01"],
    [2.5, { lengthResolution: 0 }, "2"],
    [3.5, { lengthResolution: 0 }, "4"],
    [12.3, { lengthRoundOff: 0.25 }, "12.25"],
    [12, { lengthFactor: 2.5 }, "30.00"],
    [0.5, { zeroSuppression: "leading" }, ".50"],
    [100, { zeroSuppression: "trailing" }, "100"],
    [100, { zeroSuppression: "trailing", lengthResolution: 0 }, "100"],
    [0.5, { zeroSuppression: "leading-and-trailing", decimalSeparator: "," }, ",5"],
    [0, { zeroSuppression: "leading-and-trailing" }, "0"],
    [1234, { lengthDisplay: "centimeters" }, "123.40"],
    [1234, { lengthDisplay: "meters" }, "1.23"],
    [1234e3, { lengthDisplay: "kilometers" }, "1.23"],
    [127, { lengthDisplay: "inches" }, "5.00"],
    [762, { lengthDisplay: "feet" }, "2.50"],
    [1609344, { lengthDisplay: "miles" }, "1.00"],
    [139.7, { lengthDisplay: "inches-fractional" }, "5 1/2"],
    [139.7, { lengthDisplay: "inches-fractional", fractionFormat: "none" }, "5 1/2"],
    [6.35, { lengthDisplay: "inches-fractional" }, "1/4"],
    [25.3, { lengthDisplay: "inches-fractional" }, "1"],
    [390.525, feet, `1'-3 3/8"`],
    [609.5, feet, `2'-0"`],
    [609.6, { ...feet, zeroSuppression: "inches" }, "2'"],
    [12.7, feet, `0'-0 1/2"`],
    [12.7, { ...feet, zeroSuppression: "feet" }, `1/2"`],
    [76.2, { ...feet, zeroSuppression: "feet-and-inches" }, `3"`],
    [10, { prefix: "L=", suffix: " mm" }, "L=10.00 mm"],
    [10, { ...tolerance, toleranceFormat: "symmetrical" }, "10.00±0.10"],
    [10, { ...tolerance, toleranceFormat: "deviation" }, "10.00 +0.10|-0.25"],
    [10, { ...tolerance, toleranceFormat: "deviation", toleranceLowerValue: -0.05 }, "10.00 +0.10|+0.05"],
    [10, { ...tolerance, toleranceFormat: "limits" }, " 10.10|9.75"],
    [254, alternate, "254.00 [10.0]"],
    [254, { ...alternate, alternateBelow: true, alternateLengthFactor: 2 }, "254.00\n [20.0]"],
    [254, { ...alternate, toleranceFormat: "symmetrical", toleranceUpperValue: 2.54 }, "254.00±2.5400 [10.0±0.1000]"],
  ])("%d with %j is %j", (length, overrides, expected) => {
    expect(annotationText(model, linear(length, overrides))).toBe(expected);
  });

  it.each([
    ["", {}, "254.00"],
    ["2x <> typ.", { prefix: "(", suffix: "$&" }, "(2x 254.00$& typ."],
    ["{\\rtf1 top\\par<>}", {}, "top\n254.00"],
    ["varies", { prefix: "L=" }, "varies"],
    ["{\\rtf1 varies\\par}", alternate, "varies [10.0]"],
    ["{\\rtf1\\pard one\\par two}", {}, "one\ntwo"],
  ])("typed as %j with %j is %j", (richText, overrides, expected) => {
    expect(annotationText(model, linear(254, overrides, { richText }))).toBe(expected);
  });

  it("is in the page's unit on a layout, unless it measures a detail", () => {
    const own = new ONX_Model();
    own.settings.pageUnits.unit = "inches";
    const { id } = own.objects.add(text("stands in for a detail"));
    const onPage = (fields) => own.objects.add(linear(2, { lengthDisplay: "millimeters" }, fields), { space: "page" });
    expect(annotationText(own, onPage({}))).toBe("50.80");
    expect(annotationText(own, onPage({ detailId: id, distanceScale: 50 }))).toBe("100.00");
  });
});

it.each([
  [30.5125, { angleResolution: 1 }, "30.5°"],
  [30.5125, { angleRoundOff: 5, angleZeroSuppression: "trailing", prefix: "unused" }, "30°"],
  [90, { angleFormat: "radians", angleResolution: 3 }, "1.571r"],
  [90, { angleFormat: "gradians" }, "100.00g"],
  [30.5125, { angleFormat: "degrees-minutes-seconds", angleResolution: 0 }, "31°"],
  [30.5125, { angleFormat: "degrees-minutes-seconds", angleResolution: 1 }, "30° 31'"],
  [30.5125, { angleFormat: "degrees-minutes-seconds", angleResolution: 2 }, `30° 30' 45"`],
  [29.99999, { angleFormat: "degrees-minutes-seconds", angleResolution: 2 }, `30° 0' 0"`],
  [30.5126, { angleFormat: "degrees-minutes-seconds", angleResolution: 4, decimalSeparator: "," }, `30° 30' 45,36"`],
])("an angle of %d° with %j is %j", (degrees, overrides, expected) => {
  const endDirection = [Math.cos((degrees * Math.PI) / 180), Math.sin((degrees * Math.PI) / 180)];
  expect(annotationText(model, new ON_DimAngular({ endDirection, overrides }))).toBe(expected);
});

it("gives the text of every other kind", () => {
  const kinds = [
    ON_DimRadial.fromPoints([0, 0, 0], [3, 4, 0], [6, 8, 0], { kind: "diameter" }),
    ON_DimOrdinate.fromPoints([0, 0, 0], [7, 2, 0], [7, 9, 0]),
    new ON_Centermark(),
    new ON_TextDot({ text: "a\r\n{b}" }),
    text("{\\rtf1 {\\b one}\\par}"),
  ];
  expect(kinds.map((kind) => annotationText(model, kind))).toEqual(["Ø10.00", "7.00", "", "a\n{b}", "one"]);
});

it("refuses what has no text, and wrong arguments", () => {
  expect(errorOf(() => annotationText(model, new ON_Point())).message).toMatch(/must be a text, leader/);
  expect(errorOf(() => annotationText(model, undefined)).code).toBe("invalid-argument");
  expect(errorOf(() => annotationText(text("a"))).code).toBe("invalid-argument");
  expect(errorOf(() => annotationText(model, text("a"), { layout: "Page 1" })).message).toMatch(/options.layout/);
});

describeShared("real drawings", () => {
  it("have the dimension texts that C++ openNURBS gives", () => {
    const files = JSON.parse(readFileSync(join(sharedRoot, "drawings/dimension-texts.json"), "utf8"));
    expect(Object.keys(files).length).toBeGreaterThan(5);
    for (const [file, texts] of Object.entries(files)) {
      const real = read3dm(readFileSync(join(sharedRoot, file)));
      const ours = Object.keys(texts).map((id) => [id, annotationText(real, real.objects.byId(id))]);
      expect(Object.fromEntries(ours), file).toEqual(texts);
    }
  });
});
