import { describe, expect, it } from "vitest";
import {
  bezierSpans,
  curveFromEllipse,
  curveFromPolygon,
  curveFromRectangle,
  curveThroughPoints,
  explodeCurve,
  insertKnot,
  joinCurves,
  ON_ArcCurve,
  ON_LineCurve,
  ON_NurbsCurve,
  ON_PlaneSurface,
  ON_PolyCurve,
  ON_PolylineCurve,
  raiseDegree,
  reverseCurve,
  splitCurve,
  withWeights,
} from "../../src";
import { distance } from "../../src/math/vector";
import { fromRhino, withRhinoGeometry } from "../support/breps";
import { errorOf } from "../support/errors";
import { rhino } from "../support/rhino3dm";
import { randomCurve, randomPoint, randomSurface, sampleCurves, seededRandom, steps, tilted } from "../support/shapes";
import { expectClose, expectSameShape, expectValid, pointsOf, theirCircle } from "./support";

const curves = Object.entries(sampleCurves());
const line = ON_LineCurve.fromPoints;

describe("figures", () => {
  const circle = { plane: tilted, radius: 3 };

  it("makes rhino3dm's arc from three points", () => {
    const points = [
      [1, 2, 3],
      [4, -1, 0],
      [2, 2, 7],
    ];
    expectSameShape(
      ON_ArcCurve.fromPoints(...points),
      fromRhino(rhino.ArcCurve.createFromArc(rhino.Arc.createFromPoints(...points))),
    );
  });

  it("makes an exact ellipse and a rectangle", () => {
    const [ellipse, rectangle] = [
      curveFromEllipse({ plane: tilted, radii: [5, 2] }),
      curveFromRectangle(tilted, -4, [1, 3]),
    ];
    expectValid(ellipse, rectangle);
    for (const [x, y, z] of pointsOf(ellipse).map((point) => tilted.coordinatesOf(point)))
      expectClose([Math.hypot(x / 5, y / 2), z], [1, 0]);
    expectClose([ellipse.domain, ellipse.pointAt(Math.PI / 2)], [[0, 2 * Math.PI], tilted.pointAt(0, 2)]);
    expectClose(
      rectangle.points,
      [
        [-4, 1],
        [0, 1],
        [0, 3],
        [-4, 3],
        [-4, 1],
      ].map((corner) => tilted.pointAt(...corner)),
    );
  });

  it.each([
    [{}, () => rhino.Polyline.createInscribedPolygon(theirCircle(circle), 5)],
    [{ circumscribed: true }, () => rhino.Polyline.createCircumscribedPolygon(theirCircle(circle), 5)],
    [{ starRadius: 1 }, () => rhino.Polyline.createStarPolygon(theirCircle(circle), 1, 5)],
  ])("makes rhino3dm's polygon with %o", (options, theirs) => {
    expectSameShape(curveFromPolygon(circle, 5, options), fromRhino(theirs().toPolylineCurve()));
  });
});

describe("curveThroughPoints", () => {
  const random = seededRandom(5);
  const points = Array.from({ length: 14 }, () => randomPoint(random));

  it.each([1, 2, 3, 4, 5, 7, 11])("passes through the points at degree %i, open and closed", (degree) => {
    for (const closed of [false, true]) {
      for (const [spacing, power] of [
        ["chord", 1],
        ["centripetal", 0.5],
        ["uniform", 0],
      ]) {
        const curve = curveThroughPoints(points, { degree, closed, spacing });
        let t = 0;
        for (const [i, point] of points.entries()) {
          t += i && distance(points[i - 1], point) ** power;
          expectClose(curve.pointAt(t), point, 1e-8);
        }
        expect([curve.degree, curve.isClosed, curve.isPeriodic]).toEqual([degree, closed, closed && degree > 1]);
        expectValid(curve);
      }
    }
  });

  it("takes tangents, drops repeats, and closes by itself", () => {
    const curve = curveThroughPoints([points[0], points[0], points[1]], {
      startTangent: [0, 0, 2],
      endTangent: [0, 3, 0],
    });
    expectClose(
      [curve.degree, curve.endPoint, curve.domain.map((t) => curve.tangentAt(t))],
      [3, points[1], [0, 0, 1], [0, 1, 0]],
    );
    const loop = curveThroughPoints([...points.slice(0, 3), points[0]]);
    expectClose([loop.degree, loop.startPoint], [3, points[0]]);
    expect(withRhinoGeometry(loop, (theirs) => theirs.isPeriodic)).toBe(true);
  });
});

describe("cutting and joining", () => {
  it.each(curves)("splits a %s as rhino3dm does, and joins it again", (_, curve) => {
    const t = steps(curve.domain, 10)[3] + 0.01;
    const pieces = splitCurve(curve, t);
    expectValid(...pieces);
    const theirs = withRhinoGeometry(curve, (whole) => whole.split(t).map(fromRhino));
    for (const [i, piece] of pieces.entries()) expectSameShape(piece, theirs[i]);
    const joined = joinCurves([pieces[0], reverseCurve(pieces[1])]);
    expect([joined.length, joined[0].isClosed]).toEqual([1, curve.isClosed]);
    expectSameShape(joined[0], curve);
    expectValid(joined[0]);
  });

  it.each(curves)("explodes a %s, and cuts it into Bézier spans", (_, curve) => {
    for (const [pieces, whole] of [
      [explodeCurve(curve), curve],
      [bezierSpans(curve), curve.toNurbs()],
    ]) {
      expectValid(...pieces);
      expectSameShape(new ON_PolyCurve({ segments: pieces }), whole);
    }
    expect(bezierSpans(curve).filter((span) => span.controlPointCount !== span.order)).toEqual([]);
  });

  it("explodes at kinks only, and makes no sliver beside a corner", () => {
    const square = curveFromRectangle(tilted, 2, 2);
    expect([square, square.toNurbs(), new ON_ArcCurve().toNurbs()].map((curve) => explodeCurve(curve).length)).toEqual([
      4, 4, 1,
    ]);
    expect(splitCurve(square, [2 + 1e-14, 0, 1, 1]).map((piece) => piece.pointCount)).toEqual([2, 2, 3]);
  });

  it("closes gaps up to the tolerance between curves of any class, order and direction", () => {
    const parts = [
      ON_ArcCurve.fromPoints([4, 0, 0], [5, 1, 0], [4, 2.001, 0]),
      line([9, 9, 9], [8, 8, 8]),
      ON_PolylineCurve.fromPoints([
        [0, 0],
        [2, -1],
        [4.001, 0],
      ]),
      ON_ArcCurve.fromPoints([2, 2, 0], [3, 3, 0], [4, 2, 0]),
      ON_NurbsCurve.fromControlPoints(
        [
          [2, 2, 0.001],
          [1, 3, 1],
          [0, 1, 0],
        ],
        { weights: [2, 1, 3] },
      ),
      line([0, 0.001, 0], [0.001, 1, 0]),
    ];
    const before = parts.map((part) => part.clone());
    expect(joinCurves(parts).length).toBe(6);
    expect(joinCurves(parts, { tolerance: 0.01, keepDirection: true }).length).toBe(5);
    const [loop, ...rest] = joinCurves(parts, { tolerance: 0.01 });
    expect([loop.segments.length, rest, parts]).toEqual([5, [parts[1]], before]);
    expect(withRhinoGeometry(loop, (theirs) => [theirs.isValid, theirs.isClosed])).toEqual([true, true]);
  });

  it("leaves a curve of no length out of a chain", () => {
    const dot = new ON_LineCurve({ from: [1, 0, 0], to: [1, 0, 0] });
    const joined = joinCurves([line([0, 0, 0], [1, 0, 0]), dot, line([1, 0, 0], [1, 1, 0])]);
    expect(joined.map((curve) => curve.segments?.length)).toEqual([2, undefined]);
  });

  it.each([[[0, 1, 2]], [[2, 0, 1]], [[1, 2, 0]]])(
    "closes the gaps on both sides of a short curve, in the order %j",
    (order) => {
      const pieces = [line([-5, 0, 0], [0, 0, 0]), line([0.002, 0, 0], [0.008, 0, 0]), line([0.012, 0, 0], [5, 0, 0])];
      const joined = joinCurves(
        order.map((i) => pieces[i]),
        { tolerance: 0.01 },
      );
      expect(joined.map(({ segments }) => segments?.map(({ to }) => to[0]))).toEqual([
        [0.001, 0.01, 5].map((x) => expect.closeTo(x, 12)),
      ]);
    },
  );

  it("keeps a curve shorter than the tolerance, and closes a lone curve", () => {
    const stops = [0, 1, 1.001, 2].map((x) => [x, 0, 0]);
    const [chain] = joinCurves(
      [0, 2, 1].map((i) => line(stops[i], stops[i + 1])),
      { tolerance: 0.01 },
    );
    expect(chain.segments.map((segment) => segment.from)).toEqual(stops.slice(0, 3));
    expect(joinCurves([new ON_ArcCurve({ angles: [0, 6.28] })], { tolerance: 0.01 })[0].isClosed).toBe(true);
  });
});

describe("knots and degrees", () => {
  const random = seededRandom(9);
  const expectSameNurbs = (ours, theirs) =>
    expectClose([ours.knots, ours.controlPoints], [theirs.knots, theirs.controlPoints], 1e-9);
  const editedByRhino = (nurbs, edit) => withRhinoGeometry(nurbs, (theirs) => edit(theirs) && fromRhino(theirs));

  it("gives rhino3dm's control points for curves", () => {
    for (let i = 0; i < 40; i++) {
      const curve = randomCurve(random);
      const t = steps(curve.domain, 17)[7];
      const multiplicity = 1 + (i % curve.degree);
      expectSameNurbs(
        insertKnot(curve, t, { multiplicity }),
        editedByRhino(curve, (c) => c.knots().insertKnot(t, multiplicity)),
      );
      expectSameNurbs(
        raiseDegree(curve, curve.degree + 2),
        editedByRhino(curve, (c) => c.increaseDegree(curve.degree + 2)),
      );
    }
  });

  it("gives rhino3dm's control points for surfaces", () => {
    for (let i = 0; i < 10; i++) {
      const surface = randomSurface(random);
      const t = steps(surface.domain(1), 17)[7];
      expectSameNurbs(
        insertKnot(surface, t, { direction: 1 }),
        editedByRhino(surface, (s) => s.knotsV().insertKnot(t, 1)),
      );
      expectSameShape(raiseDegree(surface, 7), surface, 1e-9);
      expect(raiseDegree(surface, 7, { direction: 0 }).orders).toEqual([8, surface.orders[1]]);
      expectSameNurbs(
        withWeights(surface, false),
        editedByRhino(surface, (s) => s.makeNonRational()),
      );
      expectSameNurbs(
        withWeights(surface, true),
        editedByRhino(surface, (s) => s.makeRational()),
      );
    }
  });

  it("keeps a periodic curve periodic, and clamps it on request", () => {
    const curve = ON_NurbsCurve.fromControlPoints(
      Array.from({ length: 5 }, () => randomPoint(random)),
      { periodic: true },
    );
    for (const [t, multiplicity, isPeriodic] of [
      [0.2, 1, true],
      [4.9, 2, true],
      [1, 2, true],
      [0, 3, false],
    ]) {
      const edited = insertKnot(curve, t, { multiplicity });
      expectSameShape(edited, curve);
      expect(withRhinoGeometry(edited, (theirs) => [theirs.isValid, theirs.isPeriodic])).toEqual([true, isPeriodic]);
    }
  });
});

it("refuses what makes no curve", () => {
  const nurbs = new ON_ArcCurve().toNurbs();
  for (const [make, cause] of [
    [() => splitCurve(nurbs, 7), /domain/],
    [() => insertKnot(nurbs, 1, { multiplicity: 3 }), /multiplicity/],
    [() => insertKnot(new ON_PlaneSurface().toNurbs(), 0.5), /direction/],
    [() => raiseDegree(nurbs, 1), /raised/],
    [
      () =>
        curveThroughPoints([
          [1, 2, 3],
          [1, 2, 3],
        ]),
      /different points/,
    ],
    [() => curveFromPolygon(new ON_ArcCurve(), 2), /sides/],
    [() => curveFromRectangle(tilted, 0, 1), /width/],
    [() => curveFromEllipse({ plane: tilted, radii: [1, 0] }), /radii/],
    [() => joinCurves([nurbs, null]), /curves\[1\]/],
  ])
    expect(errorOf(make).message).toMatch(cause);
});
