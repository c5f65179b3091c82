import { describe, expect, it } from "vitest";
import {
  brepFromCone,
  brepFromCylinder,
  brepFromExtrusion,
  brepFromFace,
  brepFromSphere,
  brepFromSurface,
  brepFromTorus,
  curveFromEllipse,
  curveFromRectangle,
  curveThroughPoints,
  extrusionFromCylinder,
  isCurve,
  ON_ArcCurve,
  ON_LineCurve,
  ON_NurbsCurve,
  ON_NurbsSurface,
  ON_Plane,
  ON_PolyCurve,
  ON_PolylineCurve,
  ON_SumSurface,
  raiseDegree,
  read3dm,
  recognizeArc,
  recognizeCircle,
  recognizeCone,
  recognizeCylinder,
  recognizeEllipse,
  recognizeLine,
  recognizePlanarCurve,
  recognizePlane,
  recognizePolyline,
  recognizeSphere,
  recognizeTorus,
  reverseCurve,
  revSurfaceFromCurve,
  splitCurve,
  trimCurve,
} from "../../src";
import { dot } from "../../src/math/vector";
import { withRhinoGeometry } from "../support/breps";
import { corpus } from "../support/corpus";
import { steps, tilted } from "../support/shapes";
import { expectClose, expectSameShape, pointsOf } from "./support";

const CURVE_TESTS = {
  line: recognizeLine,
  polyline: recognizePolyline,
  arc: recognizeArc,
  circle: recognizeCircle,
  ellipse: recognizeEllipse,
  planar: recognizePlanarCurve,
};
const SURFACE_TESTS = {
  plane: recognizePlane,
  sphere: recognizeSphere,
  cylinder: recognizeCylinder,
  cone: recognizeCone,
  torus: recognizeTorus,
};
const kindsOf = (tests, shape, options) =>
  Object.keys(tests)
    .filter((kind) => tests[kind](shape, options))
    .join(" ");
const disguises = (curve) => [
  curve,
  raiseDegree(curve.toNurbs(), 5),
  new ON_PolyCurve({ segments: splitCurve(curve, steps(curve.domain, 7)[2]) }),
  reverseCurve(curve.toNurbs()),
];

describe.each([
  ["near", tilted, 1e-9],
  ["far from", tilted.withOrigin([5e6, -4e6, 300]), 1e-5],
])("%s the origin", (_, plane, accuracy) => {
  const at = (...points) => points.map((point) => plane.pointAt(...point));
  const ellipse = curveFromEllipse({ plane, radii: [2, 5] });
  const arc = new ON_ArcCurve({ plane, radius: 3, angles: [1, 5.5] });

  it.each([
    ["line polyline planar", ON_LineCurve.fromPoints(...at([0, 0], [3, 4]))],
    ["polyline planar", curveFromRectangle(plane, 2, 3)],
    ["polyline planar", ON_PolylineCurve.fromPoints(at([0, 0], [5, 0], [2, 0], [7, 0]))],
    ["polyline", ON_PolylineCurve.fromPoints(at([0, 0], [1, 0], [1, 1], [1, 1, 1]))],
    ["arc ellipse planar", arc],
    ["arc ellipse planar", new ON_ArcCurve({ plane, radius: 30, angles: [1, 1.01] })],
    ["arc circle ellipse planar", new ON_ArcCurve({ plane, radius: 3 })],
    ["ellipse planar", ellipse],
    ["ellipse planar", trimCurve(ellipse, [0.3, 2])],
    ["planar", new ON_PolyCurve({ segments: [arc, reverseCurve(trimCurve(arc, [5, 99]))] })],
    ["planar", ON_NurbsCurve.fromControlPoints(at([0, 0], [1, 2], [3, 0]))],
    ["", ON_NurbsCurve.fromControlPoints(at([0, 0], [1, 2], [3, 0], [4, 4, 0.01]))],
  ])("curve %# is: %s", (kinds, curve) => {
    expect(disguises(curve).map((form) => kindsOf(CURVE_TESTS, form))).toEqual(new Array(4).fill(kinds));
  });

  it("gives the arc, the ellipse and the plane", () => {
    expectSameShape(recognizeArc(arc.toNurbs()), arc, accuracy);
    const found = recognizeEllipse(trimCurve(ellipse, [0.3, 4]));
    expectClose(
      [found.radii, found.plane.origin, found.plane.xAxis, found.plane.zAxis],
      [[5, 2], plane.origin, plane.yAxis, plane.zAxis],
      accuracy,
    );
    expectClose(recognizePlanarCurve(reverseCurve(ellipse)).zAxis, plane.flipped().zAxis, accuracy);
  });

  const turn = (profile) =>
    revSurfaceFromCurve(profile, { from: plane.origin, to: plane.pointAt(0, 0, 1e5) }, [0.2, 1.1]);
  const section = (x, angles) =>
    new ON_ArcCurve({ plane: new ON_Plane(plane.pointAt(x, 0), plane.xAxis, plane.zAxis), radius: 2, angles });
  const straight = (from, to) => ON_LineCurve.fromPoints(...at(from, to));
  const upright = { plane, radius: 2, height: 5 };
  const ring = { plane, majorRadius: 5, minorRadius: 2 };
  const numbers = ({ plane: frame, ...sizes }) => [
    frame?.origin ?? [],
    frame ? Math.abs(dot(frame.zAxis, plane.zAxis)) : [],
    Object.values(sizes),
  ];

  it.each([
    ["plane", turn(straight([1, 0], [4, 0]))],
    ["sphere", brepFromSphere({ center: plane.origin, radius: 2 }).surfaces[0], { center: plane.origin, radius: 2 }],
    ["sphere", turn(section(0, [0.1, 0.9])), { center: plane.origin, radius: 2 }],
    ["cylinder", brepFromCylinder(upright).surfaces[0], upright],
    [
      "cylinder",
      ON_SumSurface.fromExtrusion(new ON_ArcCurve({ plane, radius: 2, angles: [0, 1] }), plane.zAxis),
      { ...upright, height: 1 },
    ],
    ["cone", brepFromCone(upright).surfaces[0], upright],
    ["cone", turn(straight([2, 0, -5], [1, 0, -2.5])), upright],
    ["torus", brepFromTorus(ring).surfaces[0], ring],
    ["torus", turn(section(5, [2, 3])), ring],
    ["", turn(straight([2, 0], [2, 1, 3]))],
    ["", ON_SumSurface.fromExtrusion(ellipse, plane.zAxis)],
  ])("surface %# is: %s", (kind, surface, expected) => {
    for (const form of [surface, raiseDegree(surface.toNurbs(), 3), brepFromSurface(surface)]) {
      expect(kindsOf(SURFACE_TESTS, form)).toBe(kind);
      if (expected) expectClose(numbers(SURFACE_TESTS[kind](form)), numbers(expected), accuracy);
    }
  });
});

it("takes a near miss only within the tolerance", () => {
  const spline = curveThroughPoints(pointsOf(new ON_ArcCurve({ plane: tilted, radius: 3 })));
  const tube = ON_SumSurface.fromExtrusion(spline, tilted.zAxis);
  const kinds = (options) => [kindsOf(CURVE_TESTS, spline, options), kindsOf(SURFACE_TESTS, tube, options)];
  expect([kinds(), kinds({ tolerance: 1e-3 })]).toEqual([
    ["planar", ""],
    ["arc circle ellipse planar", "cylinder"],
  ]);
});

it("sees one small dent in a large surface, and heeds the side that a face shows", () => {
  const rows = Array.from({ length: 40 }, (_, x) =>
    Array.from({ length: 40 }, (_, y) => [x, y, x === 8 && y === 8 ? 1e-4 : 0]),
  );
  expect(recognizePlane(ON_NurbsSurface.fromControlPoints(rows, { degrees: [1, 1] }))).toBeUndefined();
  const cylinder = extrusionFromCylinder({ plane: tilted, radius: 2, height: 5 });
  expectClose(recognizePlane(brepFromFace(brepFromExtrusion(cylinder), 1)).zAxis, tilted.flipped().zAxis);
  expect([cylinder, brepFromExtrusion(cylinder)].map((shape) => kindsOf(SURFACE_TESTS, shape))).toEqual([
    "cylinder",
    "",
  ]);
});

it("recognises all that rhino3dm does in small files of the corpus", () => {
  const THEIR_TESTS = {
    line: "isLinear",
    polyline: "isPolyline",
    arc: "isArc",
    circle: "isCircle",
    ellipse: "isEllipse",
    planar: "isPlanar",
    plane: "isPlanar",
    sphere: "isSphere",
    cylinder: "isCylinder",
    cone: "isCone",
    torus: "isTorus",
  };
  const shapes = corpus
    .filter((file) => file.bytes().length < 300_000)
    .flatMap((file) => [...read3dm(file.bytes()).objects].slice(0, 6))
    .flatMap(({ geometry }) =>
      geometry.type === "ON_Brep"
        ? [geometry.surfaces[0], geometry.edgeCurves[0]]
        : isCurve(geometry)
          ? [geometry]
          : [],
    )
    .filter(Boolean);
  const answers = shapes.flatMap((shape) => {
    const tests = isCurve(shape) ? CURVE_TESTS : SURFACE_TESTS;
    const isKind = (theirs, kind) => (kind === "polyline" ? theirs.isPolyline() : theirs[THEIR_TESTS[kind]](2 ** -32));
    const kinds = withRhinoGeometry(shape, (theirs) =>
      Object.keys(tests).filter((kind) => theirs.isValid && isKind(theirs, kind)),
    );
    return kinds.map((kind) => (tests[kind](shape) ? "found" : `${shape.type} is ${kind}`));
  });
  expect([...new Set(answers)]).toEqual(["found"]);
});
