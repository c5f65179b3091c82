import { describe, expect, it } from "vitest";
import { ON_ArcCurve, ON_LineCurve, ON_PolyCurve, ON_Xform } from "../../../src";
import { transformCurve, transformCurveWithMap } from "../../../src/transforms/geometry/transform-curve";
import {
  expectSamePoint,
  fileOf,
  sampleCurveOnSurface,
  sampleCurves,
  sampleXforms,
  steps,
  withRhinoGeometry,
} from "../../support/shapes";

describe.each(Object.entries(sampleXforms))("under a %s", (_, xform) => {
  it.each(Object.entries({ ...sampleCurves(), "curve on a surface": sampleCurveOnSurface() }))(
    "a %s follows",
    (_, source) => {
      source.userStrings.set("key", "value");
      const before = source.clone();
      const { curve, map } = transformCurveWithMap(source, xform);
      expect(source).toEqual(before);
      expect([curve.domain, curve.isClosed, curve.userStrings.get("key")]).toEqual([
        source.domain,
        source.isClosed,
        "value",
      ]);
      withRhinoGeometry(fileOf([curve]), ([theirs]) => {
        expect(theirs.isValid).toBe(true);
        for (const t of steps(source.domain, 11))
          expectSamePoint(theirs.pointAt(map.forward(t)), xform.applyToPoint(source.pointAt(t)), 1e-8);
      });
    },
  );
});

it("keeps an arc an arc as long as it stays round", () => {
  const flat = sampleCurves()["2D arc"];
  const images = Object.values(sampleXforms).map((xform) => transformCurve(flat, xform));
  expect(images.map(({ type, dimension }) => `${type} ${dimension}`)).toEqual([
    "ON_ArcCurve 3",
    "ON_ArcCurve 3",
    "ON_NurbsCurve 3",
    "ON_ArcCurve 2",
  ]);
});

it("closes the gaps that scaling would make count", () => {
  const first = ON_ArcCurve.fromPoints([0, 0, 0], [0.01, 0.01, 0], [0.02, 0, 0]);
  const second = ON_ArcCurve.fromPoints([0.02, 0, 2e-10], [0.03, -0.01, 0], [0.04, 0, 0]);
  const source = ON_PolyCurve.fromSegments([first, second, ON_LineCurve.fromPoints([0.04, 2e-10, 0], [0, 2e-10, 0])]);
  const { curve, map } = transformCurveWithMap(source, ON_Xform.scale(1000));
  withRhinoGeometry(fileOf([source, curve]), (theirs) => {
    expect(theirs.flatMap((geometry) => [geometry.isValid, geometry.isClosed])).toEqual([true, true, true, true]);
  });
  expectSamePoint(curve.pointAt(map.forward(0.035)), ON_Xform.scale(1000).applyToPoint(source.pointAt(0.035)), 1e-7);
});
