import fc from "fast-check";
import { composeXform, decomposeXform, ON_Plane, ON_Xform, unitScale } from "opennurbs-ts";
import { expect, test } from "vitest";
import vectors from "../../test-data/vectors.json";
import { errorOf } from "../support/errors";

const near = (values) => values.map((value) => expect.closeTo(value, 9));
const tilted = ON_Plane.fromNormal([10, -20, 5], [1, 2, 3]);

test.each(vectors.planeFromNormal)(
  "the frame for the normal $normal is that of openNURBS",
  ({ normal, plane, planeToWorldXY, inverse }) => {
    const ours = ON_Plane.fromNormal(plane.origin, normal);
    expect([...ours.xAxis, ...ours.yAxis]).toEqual(near([...plane.xAxis, ...plane.yAxis]));
    expect(ours.isValid).toBe(true);
    const xform = ON_Xform.planeToPlane(ours, ON_Plane.worldXY);
    expect(xform.elements).toEqual(near(planeToWorldXY));
    expect(xform.inverse().elements).toEqual(near(inverse));
  },
);

test("each maker moves a point where it should", () => {
  const point = tilted.pointAt(1, 2, 3);
  const inPlane = (xform) => tilted.coordinatesOf(xform.applyToPoint(point));
  expect(ON_Xform.translation([1, 2, 3]).applyToPoint([1, 1, 1])).toEqual([2, 3, 4]);
  expect(ON_Xform.rotation(Math.PI / 2, [0, 0, 5], [1, 0, 0]).applyToPoint([2, 0, 7])).toEqual([1, 1, 7]);
  expect(ON_Xform.scale(3, [1, 1, 1]).applyToPoint([2, 1, 0])).toEqual([4, 1, -2]);
  expect(inPlane(ON_Xform.mirror(tilted))).toEqual(near([1, 2, -3]));
  expect(inPlane(ON_Xform.projection(tilted))).toEqual(near([1, 2, 0]));
  expect(inPlane(ON_Xform.scaleInPlane(tilted, 2, 3, 4))).toEqual(near([2, 6, 12]));
  expect(ON_Xform.shear(ON_Plane.worldXY, [1, 0, 0], [2, 1, 0], [0, 0, 1]).applyToPoint([1, 2, 3])).toEqual([5, 2, 3]);
  expect(ON_Xform.changeBasis(ON_Plane.worldXY, tilted).applyToPoint(point)).toEqual(near([1, 2, 3]));
  expect(ON_Xform.unitConversion("inches", "millimeters").applyToPoint([1, 0, 0])).toEqual([25.4, 0, 0]);
  expect(ON_Xform.scaleInPlane(tilted, 1, 1, 1).isIdentity).toBe(true);
});

test("a product applies its argument first", () => {
  expect(
    ON_Xform.scale(2)
      .multiply(ON_Xform.translation([1, 0, 0]))
      .applyToPoint([0, 0, 0]),
  ).toEqual([2, 0, 0]);
});

test.each([
  ["rotation", ON_Xform.rotation(1, [1, 2, 3]), true, true, false, 1],
  ["mirror", ON_Xform.mirror(tilted), false, true, true, -1],
  ["scale", ON_Xform.scale(2), false, true, false, 8],
  ["stretch", ON_Xform.scaleInPlane(tilted, 1, 2, 3), false, false, false, 6],
])("%s is classified", (_name, xform, rigid, similar, reversing, determinant) => {
  expect([xform.isRigid, xform.isSimilarity, xform.reversesOrientation]).toEqual([rigid, similar, reversing]);
  expect(xform.determinant).toBeCloseTo(determinant, 9);
});

test("the inverse says when there is none, at any scale", () => {
  expect(ON_Xform.projection(tilted).inverse()).toBeUndefined();
  expect(ON_Xform.scale(0).inverse()).toBeUndefined();
  expect(ON_Xform.scale(1e-9, [1e9, 0, 0]).inverse().elements[0]).toBeCloseTo(1e9, 3);
  const perspective = new ON_Xform([1, 2, 0, 4, 0, 1, 3, 0, 5, 0, 1, 2, 0.5, 0, 0.25, 1]);
  expect(perspective.multiply(perspective.inverse()).equals(ON_Xform.identity, 1e-12)).toBe(true);
});

test("invertible maps invert, decompose and keep normals at right angles", () => {
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 12, maxLength: 12 }), (entries) => {
      const xform = new ON_Xform([...entries, 0, 0, 0, 1]);
      fc.pre(xform.determinant !== 0);
      expect(xform.inverse().multiply(xform).equals(ON_Xform.identity, 1e-10)).toBe(true);
      const parts = decomposeXform(xform);
      expect(parts.rotation.isRigid).toBe(true);
      expect(composeXform(parts).equals(xform, 1e-10)).toBe(true);
      const normal = xform.applyToNormal(tilted.zAxis);
      const along = (vector) => xform.applyToVector(vector).reduce((sum, value, i) => sum + value * normal[i], 0);
      expect([along(tilted.xAxis), along(tilted.yAxis)]).toEqual(near([0, 0]));
      expect(along(tilted.zAxis)).toBeGreaterThan(0);
    }),
    { seed: 5 },
  );
});

test("units", () => {
  expect([unitScale("feet", "inches"), unitScale("meters", "millimeters"), unitScale("none", "meters")]).toEqual([
    12, 1000, 1,
  ]);
  expect(unitScale({ unit: "custom", metersPerUnit: 2, customName: "" }, "meters")).toBe(2);
  expect(errorOf(() => unitScale("furlongs", "meters")).code).toBe("invalid-argument");
});

test("degenerate planes and axes are refused", () => {
  expect(errorOf(() => ON_Plane.fromNormal([0, 0, 0], [0, 0, 0])).code).toBe("invalid-argument");
  expect(errorOf(() => ON_Plane.fromPoints([0, 0, 0], [1, 0, 0], [2, 0, 0])).code).toBe("invalid-argument");
  expect(errorOf(() => ON_Xform.rotation(1, [0, 0, 0])).code).toBe("invalid-argument");
});
