import { describe, expect, it } from "vitest";
import {
  curveToPolyline,
  nurbsParameterMap,
  ON_ArcCurve,
  ON_NurbsCurve,
  reverseCurve,
  trimCurve,
  withCurveDomain,
} from "../../../src";
import { addCurveToBox } from "../../../src/geometry/curves/curve-box";
import { addScaled, distance, dot, intervalAt, scale, subtract } from "../../../src/math/vector";
import { errorOf } from "../../support/errors";
import {
  boxBy,
  expectBoxOf,
  expectSamePoint,
  fileOf,
  randomCurve,
  sampleCurveOnSurface,
  sampleCurves,
  sampleXforms,
  seededRandom,
  steps,
  withRhinoGeometry,
} from "../../support/shapes";

const random = seededRandom(3);
const curves = [
  ...Object.entries({ ...sampleCurves(), "curve on a surface": sampleCurveOnSurface() }),
  ...Array.from({ length: 25 }, (_, i) => [`random curve ${i}`, randomCurve(random)]),
];

describe.each(curves)("%s", (_, curve) => {
  const { domain } = curve;
  const middle = [intervalAt(domain, 0.13), intervalAt(domain, 0.81)];

  it("has derivatives that match differences", () => {
    const t = intervalAt(domain, 0.4321);
    const h = 1e-6 * (domain[1] - domain[0]);
    const [before, here, after] = [t - h, t, t + h].map((s) => curve.derivativesAt(s, 4));
    for (let n = 1; n <= 4; n++) expectSamePoint(here[n], scale(subtract(after[n - 1], before[n - 1]), 0.5 / h), 1e-5);
  });

  it("lies on its NURBS form", () => {
    const nurbs = curve.toNurbs();
    const map = nurbsParameterMap(curve);
    expect([nurbs.domain, nurbs.isClosed]).toEqual([domain, curve.isClosed]);
    for (const t of steps(domain, 37)) {
      expectSamePoint(
        nurbs.pointAt(map.forward(t)),
        curve.pointAt(t),
        curve.type === "ON_CurveOnSurface" ? 1e-8 : 1e-12,
      );
      expect(map.inverse(map.forward(t))).toBeCloseTo(t, 11);
    }
  });

  it("keeps its points when reversed, trimmed or given another domain", () => {
    const [reversed, trimmed, moved] = [reverseCurve(curve), trimCurve(curve, middle), withCurveDomain(curve, [0, 1])];
    expect(trimmed.domain).toEqual(middle);
    for (const t of steps(middle, 9)) {
      expectSamePoint(reversed.pointAt(-t), curve.pointAt(t));
      expectSamePoint(trimmed.pointAt(t), curve.pointAt(t));
      expectSamePoint(moved.pointAt((t - domain[0]) / (domain[1] - domain[0])), curve.pointAt(t));
    }
    withRhinoGeometry(fileOf([reversed, trimmed, moved, curve.toNurbs()]), (theirs) => {
      expect(theirs.map((geometry) => geometry.isValid)).toEqual([true, true, true, true]);
    });
  });

  it("stays within the tolerances of its polyline", () => {
    for (const options of [{ chordTolerance: 0.01 }, { chordTolerance: 1, angleTolerance: 0.2, domain: middle }]) {
      const polyline = curveToPolyline(curve, options);
      const { parameters } = polyline;
      expect(polyline.domain).toEqual(options.domain ?? domain);
      let [stray, turn] = [0, 0];
      for (let i = 1; i < parameters.length; i++) {
        const [a, b] = [polyline.pointAt(parameters[i - 1]), polyline.pointAt(parameters[i])];
        const chord = subtract(b, a);
        expectSamePoint(b, curve.pointAt(parameters[i]));
        const inside = steps([parameters[i - 1], parameters[i]], 8).slice(1, -1);
        for (const point of inside.map((t) => curve.pointAt(t))) {
          stray = Math.max(
            stray,
            distance(point, addScaled(a, chord, dot(subtract(point, a), chord) / dot(chord, chord))),
          );
        }
        turn = Math.max(turn, Math.acos(Math.min(1, dot(curve.tangentAt(inside[0]), curve.tangentAt(inside.at(-1))))));
      }
      expect(stray).toBeLessThanOrEqual(options.chordTolerance);
      expect(turn).toBeLessThanOrEqual(options.angleTolerance ?? 2.1);
    }
  });

  it("has a tight box under any map", () => {
    for (const [xform, range] of [
      [undefined, domain],
      [sampleXforms["oblique stretch"], middle],
    ]) {
      const kinks = curve.spanParameters().filter((t) => t > range[0] && t < range[1]);
      const points = [...steps(range, 4000), ...kinks].map((t) => curve.pointAt(t));
      const box = boxBy(addCurveToBox, curve, xform, 1e-3, range);
      expectBoxOf(box, xform ? points.map((point) => xform.applyToPoint(point)) : points, 1e-7, 2e-3);
    }
  });
});

it("finds the tangent where control points are stacked", () => {
  const curve = ON_NurbsCurve.fromControlPoints([
    [0, 0, 0],
    [0, 0, 0],
    [3, 4, 0],
    [3, 4, 0],
  ]);
  for (const t of curve.domain) expectSamePoint(curve.tangentAt(t), [0.6, 0.8, 0]);
});

it("evaluates either side of a kink", () => {
  const curve = sampleCurves()["closed 2D polyline"];
  expect([curve.tangentAt(1, "below"), curve.tangentAt(1)]).toEqual([
    [1, 0, 0],
    [0, 1, 0],
  ]);
});

it("passes an arc through its three points", () => {
  const arc = ON_ArcCurve.fromPoints([1, 0, 0], [-1, 0, 0], [0, 1, 0]);
  expect(arc.length).toBeCloseTo(1.5 * Math.PI, 12);
  expectSamePoint(arc.pointAt(Math.PI / 2), [0, -1, 0]);
});

it("takes knots in the textbook form too", () => {
  const curve = ON_NurbsCurve.fromControlPoints(
    [
      [0, 0],
      [1, 1],
      [2, 0],
    ],
    { knots: [0, 0, 0, 2, 2, 2] },
  );
  expect([...curve.knots]).toEqual([0, 0, 2, 2]);
});

it("refuses tolerances, ranges and counts that make no sense", () => {
  const { circle } = sampleCurves();
  expect(errorOf(() => curveToPolyline(circle, { chordTolerance: 0 })).code).toBe("invalid-argument");
  expect(errorOf(() => curveToPolyline(circle, { chordTolerance: 1e-30 })).code).toBe("limit-exceeded");
  expect(errorOf(() => trimCurve(circle, [-2, -1])).code).toBe("invalid-argument");
  expect(errorOf(() => circle.derivativesAt(0, 9)).code).toBe("invalid-argument");
});

it("boxes a half circle that has a weight of zero", () => {
  const controlPoints = Float64Array.of(1, 0, 0, 1, 0, 1, 0, 0, -1, 0, 0, 1);
  const curve = new ON_NurbsCurve({ isRational: true, order: 3, knots: Float64Array.of(0, 0, 1, 1), controlPoints });
  expect(boxBy(addCurveToBox, curve, undefined, 1e-3)).toEqual({ min: [-1, 0, 0], max: [1, 1, 0] });
});
