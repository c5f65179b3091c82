import { expect, it } from "vitest";
import {
  curveOfProfile,
  extrusionFromBox,
  extrusionFromPipe,
  isoCurve,
  revSurfaceFromCurve,
  ruledSurfaceFromCurves,
  withSurfaceDomain,
} from "../../src";
import { normalize } from "../../src/math/vector";
import { fromRhino, withRhinoGeometry } from "../support/breps";
import { errorOf } from "../support/errors";
import { rhino } from "../support/rhino3dm";
import { sampleCurves, sampleSurfaces, steps, tilted } from "../support/shapes";
import { expectClose, expectSameShape, expectValid, pointsOf, theirLine } from "./support";

const curves = sampleCurves();
const surfaces = Object.entries(sampleSurfaces());
const inRhino = (...geometries) =>
  geometries.map((geometry) => withRhinoGeometry(geometry, (theirs) => theirs.duplicate()));

it("revolves a curve as rhino3dm does", () => {
  const axis = { from: [20, 1, 2], to: [21, 3, 9] };
  const surface = revSurfaceFromCurve(curves.arc, axis, [0.5, 2]);
  expectValid(surface, revSurfaceFromCurve(curves["2D arc"], axis));
  expectSameShape(surface, fromRhino(rhino.RevSurface.create(...inRhino(curves.arc), theirLine(axis), 0.5, 2)));
  expect(errorOf(() => revSurfaceFromCurve(curves.line, curves.line)).message).toMatch(/on the axis/);
  expect(errorOf(() => revSurfaceFromCurve(curves.line, axis, [2, 1])).message).toMatch(/angles/);
});

it("rules a surface between any two curves as rhino3dm does", () => {
  const all = Object.values(curves).filter((curve) => curve.dimension === 3);
  for (const first of all) {
    for (const second of all.filter((curve) => curve !== first)) {
      const surface = ruledSurfaceFromCurves(first, second);
      expectValid(surface);
      expectSameShape(surface, fromRhino(rhino.NurbsSurface.createRuledSurface(...inRhino(first, second))), 1e-8);
    }
  }
  expect(errorOf(() => ruledSurfaceFromCurves(curves.arc, curves.arc)).message).toMatch(/coincide/);
});

it.each(surfaces)("gives rhino3dm's isocurves of a %s, and another domain", (_, surface) => {
  for (const direction of [0, 1]) {
    const constant = steps(surface.domain(1 - direction), 7)[2];
    const curve = isoCurve(surface, direction, constant);
    const theirs = withRhinoGeometry(surface, (whole) => fromRhino(whole.isoCurve(direction, constant)));
    expectValid(curve);
    expect(curve.type).toBe(theirs.type);
    expectSameShape(curve, theirs);
    const moved = withSurfaceDomain(surface, direction, [-7, 11]);
    expectClose([moved.domain(direction), pointsOf(moved)], [[-7, 11], pointsOf(surface)]);
  }
});

it("has no isocurve at a pole", () => {
  const { sphere } = sampleSurfaces();
  for (const surface of [sphere, sphere.toNurbs()]) expect(isoCurve(surface, 0, surface.domain(1)[1])).toBeUndefined();
});

it("gives the profiles and isocurves of a mitred extrusion", () => {
  const pipe = extrusionFromPipe({ plane: tilted, radius: 3, height: 9 }, 2);
  expectSameShape(
    curveOfProfile(pipe, 1, 0.25),
    withRhinoGeometry(pipe, (theirs) => fromRhino(theirs.profile3d(1, 0.25))),
  );
  const box = extrusionFromBox({ min: [0, 0, 0], max: [1, 2, 8] }, tilted);
  box.miterNormals = [undefined, normalize([0.3, 0.2, 1])];
  expectClose(
    [isoCurve(box, 0, 6).pointAt(1.5), isoCurve(box, 1, 1.5).pointAt(6)],
    [box.pointAt(1.5, 6), box.pointAt(1.5, 6)],
  );
});
