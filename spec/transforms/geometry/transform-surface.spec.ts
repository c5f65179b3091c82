import { describe, expect, it } from "vitest";
import { ON_ClippingPlaneSurface, ON_Xform } from "../../../src";
import { transformSurface, transformSurfaceWithMap } from "../../../src/transforms/geometry/transform-surface";
import {
  expectSamePoint,
  fileOf,
  gridOf,
  sampleSurfaces,
  sampleXforms,
  tilted,
  withRhinoGeometry,
} from "../../support/shapes";

const xforms = { ...sampleXforms, "stretch along the axis": ON_Xform.scaleInPlane(tilted, 2, 2, -3) };

describe.each(Object.entries(xforms))("under a %s", (_, xform) => {
  it.each(Object.entries(sampleSurfaces()))("a %s follows", (_, source) => {
    source.userStrings.set("key", "value");
    const before = source.clone();
    const { surface, maps } = transformSurfaceWithMap(source, xform);
    expect(source).toEqual(before);
    expect(surface.userStrings.get("key")).toBe("value");
    withRhinoGeometry(fileOf([surface]), ([theirs]) => {
      expect(theirs.isValid).toBe(true);
      for (const d of [0, 1])
        expect([theirs.domain(d), theirs.isClosed(d)]).toEqual([source.domain(d), source.isClosed(d)]);
      expect(theirs.isSingular(0)).toBe(source.isSingular("south"));
      for (const [u, v] of gridOf(source, 5)) {
        expectSamePoint(
          theirs.pointAt(maps[0].forward(u), maps[1].forward(v)),
          xform.applyToPoint(source.pointAt(u, v)),
        );
      }
    });
  });

  it("a clipping plane clips the same side, to the same depth", () => {
    const source = new ON_ClippingPlaneSurface({ plane: tilted });
    source.clipping.depth = 4;
    const { clipping, plane } = transformSurface(source, xform);
    expect(clipping.plane).toEqual(plane);
    expect(plane.coordinatesOf(xform.applyToPoint(tilted.pointAt(5, 7)))[2]).toBeCloseTo(0, 10);
    expect(plane.coordinatesOf(xform.applyToPoint(tilted.pointAt(5, 7, 4)))[2]).toBeCloseTo(clipping.depth, 10);
    expect(clipping.depth).toBeGreaterThan(0);
  });
});

it.each([
  ["plane", "mirror", "ON_PlaneSurface", [true, true]],
  ["plane", "stretch along the axis", "ON_PlaneSurface", [true, true]],
  ["plane", "oblique stretch", "ON_NurbsSurface", [true, true]],
  ["sphere", "mirror", "ON_RevSurface", [true, true]],
  ["sphere", "stretch along the axis", "ON_RevSurface", [true, false]],
  ["sphere", "oblique stretch", "ON_NurbsSurface", [false, false]],
  ["cylinder", "mirrored shear", "ON_SumSurface", [true, true]],
  ["cylinder", "oblique stretch", "ON_NurbsSurface", [true, false]],
  ["sum", "oblique stretch", "ON_SumSurface", [false, true]],
])("a %s under a %s is an %s", (name, xform, type, sameParameters) => {
  const { surface, maps } = transformSurfaceWithMap(sampleSurfaces()[name], xforms[xform]);
  expect([surface.type, maps.map((map) => map.isIdentity)]).toEqual([type, sameParameters]);
});
