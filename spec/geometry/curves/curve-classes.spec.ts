import { describe, expect, it } from "vitest";
import {
  ON_ArcCurve,
  ON_LineCurve,
  ON_NurbsCurve,
  ON_PolyCurve,
  ON_PolyEdgeCurve,
  ON_PolyEdgeSegment,
  ON_PolylineCurve,
  resolvePolyEdge,
} from "../../../src";
import { errorOf } from "../../support/errors";
import { rhino } from "../../support/rhino3dm";
import {
  expectSamePoint,
  fileOf,
  geometriesIn,
  sampleCurveOnSurface,
  sampleCurves,
  steps,
  withRhinoGeometry,
} from "../../support/shapes";

const ID = "5eed0000-0000-4000-8000-000000000001";

describe.each([5, 6, 7, 8])("curves in Rhino %i files", (version) => {
  const curves = [...Object.values(sampleCurves()), sampleCurveOnSurface()];

  it("are valid for rhino3dm, and evaluate the same there", () => {
    withRhinoGeometry(fileOf(curves, { version }), (theirs) => {
      expect(theirs).toHaveLength(curves.length);
      for (const [i, curve] of curves.entries()) {
        const { isValid, domain, dimension, isClosed } = theirs[i];
        expect([isValid, domain, dimension, isClosed]).toEqual([true, curve.domain, curve.dimension, curve.isClosed]);
        for (const t of steps(domain, 7)) {
          expectSamePoint(curve.pointAt(t), theirs[i].pointAt(t));
          if (curve.type !== "ON_CurveOnSurface") expectSamePoint(curve.tangentAt(t), theirs[i].tangentAt(t));
        }
      }
    });
  });

  it("read back equal", () => {
    expect(geometriesIn(fileOf(curves, { version }))).toEqual(curves);
  });
});

describe("what a file cannot hold", () => {
  it("reports the SubD-friendly mark as lost in Rhino 5", () => {
    const curve = Object.assign(sampleCurves().periodic, { isSubDFriendly: true });
    expect(geometriesIn(fileOf([curve], { version: 6 }))[0].isSubDFriendly).toBe(true);
    expect(errorOf(() => fileOf([curve], { version: 5 })).code).toBe("would-lose-data");
  });

  it("reports the approximation of a curve on a surface as lost", () => {
    const curve = Object.assign(sampleCurveOnSurface(), { approximation: sampleCurves().line });
    expect(errorOf(() => fileOf([curve])).losses[0].message).toMatch(/approximation/);
  });
});

describe("bad curves", () => {
  const { unclamped, line } = sampleCurves();
  const nurbs = (fields) => Object.assign(unclamped.clone(), fields);
  it.each([
    ["knots that decrease", nurbs({ knots: Float64Array.of(0, 1, 3, 2, 7, 8, 9) })],
    ["repeats more often", nurbs({ knots: Float64Array.of(0, 0, 0, 0, 1, 1, 1) })],
    ["not a finite number", nurbs({ knots: Float64Array.of(0, 1, 2, Number.NaN, 7, 8, 9) })],
    ["5 control points, but knots for 4", nurbs({ knots: Float64Array.of(0, 0, 0, 1, 1, 1) })],
    ["order 1", nurbs({ order: 1 })],
    ["needs at least 2", new ON_NurbsCurve()],
    ["do not increase", new ON_LineCurve({ to: [1, 0, 0], domain: [1, 1] })],
    ["not finite", new ON_LineCurve({ to: [Infinity, 0, 0] })],
    [
      "2 points and 3 parameters",
      new ON_PolylineCurve({ points: new Float64Array(6), parameters: Float64Array.of(0, 1, 2) }),
    ],
    ["radius", new ON_ArcCurve({ radius: -1 })],
    ["full turn", new ON_ArcCurve({ angles: [0, 7] })],
    ["0 segments", new ON_PolyCurve()],
    ["different dimensions", new ON_PolyCurve({ segments: [line, new ON_ArcCurve({ dimension: 2 })] })],
  ])("are refused: %s", (words, curve) => {
    const error = errorOf(() => fileOf([curve]));
    expect([error.code, error.message]).toEqual(["invalid-data", expect.stringContaining(words)]);
  });

  it.each([
    () => ON_NurbsCurve.fromControlPoints([[0, 0, 0]]),
    () =>
      ON_NurbsCurve.fromControlPoints(
        [
          [0, 0],
          [1, 1],
        ],
        { weights: [1] },
      ),
    () =>
      ON_NurbsCurve.fromControlPoints(
        [
          [0, 0],
          [1, 1],
        ],
        { knots: [1, 0] },
      ),
    () => ON_ArcCurve.fromPoints([0, 0, 0], [1, 1, 1], [2, 2, 2]),
    () => ON_PolylineCurve.fromPoints([]),
    () => ON_PolyCurve.fromSegments([line, line]),
  ])("cannot be made (%#)", (make) => {
    expect(errorOf(make).code).toBe("invalid-argument");
  });

  it("stay convertible if a file already held them", () => {
    const file = new rhino.File3dm();
    const flatKnots = new rhino.NurbsCurve(3, false, 3, 4);
    for (let i = 0; i < 4; i++) flatKnots.points().set(i, [i, 0, 0, 1]);
    for (const [i, knot] of [0, 0, 0, 1, 1].entries()) flatKnots.knots().set(i, knot);
    file.objects().addCurve(flatKnots, null);
    const [curve] = geometriesIn(file.toByteArray());
    expect(geometriesIn(fileOf([curve], { version: 6 }))[0].knots).toEqual(Float64Array.of(0, 0, 0, 1, 1));
    curve.knots[3] = -1;
    expect(errorOf(() => fileOf([curve])).code).toBe("invalid-data");
  });
});

describe("poly-edge curves", () => {
  const segment = new ON_PolyEdgeSegment({
    objectId: ID,
    componentType: 2,
    componentIndex: 3,
    edgeDomain: [1, 2],
    curveDomain: [0, 6],
    domain: [10, 12],
    reversed: true,
  });
  const curve = new ON_PolyEdgeCurve({ segments: [segment] });

  it.each([5, 8])("survive rhino3dm rewriting a Rhino %i file", (version) => {
    const bytes = fileOf([curve], { version });
    expect(geometriesIn(bytes)).toEqual([curve]);
    const [back] = geometriesIn(rhino.File3dm.fromByteArray(bytes).toByteArray());
    // openNURBS itself forgets the direction of a segment that it has not resolved.
    expect(back.segments).toEqual([Object.assign(segment.clone(), { reversed: false })]);
  });

  it("evaluate once they are resolved", () => {
    const { arc } = sampleCurves();
    expect(errorOf(() => curve.pointAt(11)).message).toContain(ID);
    expect(errorOf(() => resolvePolyEdge(curve, () => undefined)).code).toBe("not-found");
    expectSamePoint(resolvePolyEdge(curve, () => arc).pointAt(10.5), arc.pointAt(4.5));
  });
});
