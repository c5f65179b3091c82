import { describe, expect, it } from "vitest";
import {
  ON_ArcCurve,
  ON_Hatch,
  ON_LineCurve,
  ON_Plane,
  ON_Xform,
  ONX_Model,
  read3dm,
  tightBoundingBox,
  write3dm,
} from "../../../src/index";
import { transformHatch } from "../../../src/transforms/geometry/transform-hatch";
import { expectAlike, savedByRhino, tilted } from "../../support/annotations";
import { errorOf } from "../../support/errors";
import { withRhino } from "../../support/rhino3dm";

const circle = (radius) => new ON_ArcCurve({ plane: ON_Plane.worldXY.withOrigin([1, 2, 0]), radius });
const ring = (fields) =>
  ON_Hatch.fromCurves([circle(5), circle(2)], {
    plane: tilted,
    patternScale: 3,
    patternRotation: 0.5,
    basePoint: [1, 2],
    ...fields,
  });
const stops = [
  { color: { r: 255, g: 0, b: 0, a: 255 }, position: 0 },
  { color: { r: 0, g: 0, b: 9, a: 128 }, position: 1 },
];
const gradient = { kind: "radial", start: [1, 2, 3], end: [4, 5, 6], repeat: 2, stops };

describe("a hatch made from nothing", () => {
  it.each([5, 6, 7, 8])("is read by rhino3dm from Rhino %i, with its pattern", (version) => {
    const model = new ONX_Model();
    const pattern = model.hatchPatterns.add({
      name: "Brick",
      description: "Courses",
      lines: [{ angle: 0.25, base: [1, 2], offset: [3, 4], dashes: [5, -1] }],
    });
    const { geometry } = model.objects.add(ring({ patternIndex: pattern.index, gradient }));
    if (version === 5) {
      expect(errorOf(() => write3dm(model, { version })).losses[0].message).toContain("gradient");
      geometry.gradient = undefined;
    }
    const bytes = write3dm(model, { version });
    withRhino(bytes, (file) => {
      const { isValid, patternIndex, patternScale, patternRotation, basePoint } = file.objects().get(0).geometry();
      expectAlike(
        [isValid, patternIndex, patternScale, patternRotation, basePoint],
        [true, 0, 3, 0.5, tilted.pointAt(1, 2)],
      );
    });
    for (const again of [read3dm(bytes), read3dm(savedByRhino(bytes, 8))]) {
      expectAlike([...again.objects][0].geometry, geometry, "gradientOrigin");
      expectAlike(again.hatchPatterns.byName("Brick"), pattern);
    }
  });

  it("needs closed curves", () => {
    expect(errorOf(() => ON_Hatch.fromCurves([ON_LineCurve.fromPoints([0, 0, 0], [1, 0, 0])])).code).toBe(
      "invalid-argument",
    );
  });

  it("has the box of its boundary", () => {
    expectAlike(tightBoundingBox(ring({ plane: ON_Plane.worldYZ })), { min: [0, -4, -3], max: [0, 6, 7] });
  });
});

describe("transformHatch", () => {
  it.each([
    ["an even scale", ON_Xform.scale(2, [1, 1, 1]), 6],
    ["a mirror", ON_Xform.mirror(ON_Plane.worldYZ), 3],
    ["a shear that keeps volumes", ON_Xform.fromAxes([1, 0, 0], [2, 1, 0], [0, 0, 1], [5, 5, 5]), 3],
  ])("keeps the boundary exact under %s", (_, xform, patternScale) => {
    const source = ring({ gradient });
    const { plane, loops, basePoint, ...rest } = transformHatch(source, xform);
    for (const fraction of [0, 0.1, 0.37, 0.8]) {
      const { curve } = loops[0];
      const back = xform.inverse().applyToPoint(plane.pointAt(...curve.pointAt(curve.domain[1] * fraction)));
      const [x, y, z] = tilted.coordinatesOf(back);
      expectAlike([Math.hypot(x - 1, y - 2), z], [5, 0]);
    }
    expectAlike(
      [plane.pointAt(...basePoint), rest.patternScale, rest.gradient.end],
      [xform.applyToPoint(tilted.pointAt(1, 2)), patternScale, xform.applyToPoint([4, 5, 6])],
    );
    expect(source).toEqual(ring({ gradient }));
  });
});
