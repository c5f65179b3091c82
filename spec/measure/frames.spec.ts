import { describe, expect, it } from "vitest";
import {
  curveCurvatureAt,
  curveFrameAt,
  curvePerpendicularFrames,
  ON_ArcCurve,
  ON_CurveOnSurface,
  ON_LineCurve,
  ON_NurbsSurface,
  ON_PolyCurve,
  ON_PolylineCurve,
  ON_RevSurface,
  surfaceCurvatureAt,
  surfaceFrameAt,
} from "../../src/index";
import { errorOf } from "../support/errors";
import { fileOf, gridOf, sampleCurves, sampleSurfaces, steps, withRhinoGeometry } from "../support/shapes";
import { expectNear, sphere, torus } from "./support";

const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const cylinder = new ON_RevSurface({ profile: ON_LineCurve.fromPoints([3, 0, 0], [3, 0, 40]) });
/** Radius 3, rising 4 for each radian: its curvature is 3/25 and its torsion 4/25. */
const helix = new ON_CurveOnSurface({
  surface: cylinder,
  parameterCurve: new ON_LineCurve({ to: [6, 24, 0], domain: [0, 30], dimension: 2 }),
});

function expectSameFrame(frame, theirs) {
  for (const name of ["origin", "xAxis", "yAxis", "zAxis"]) expectNear(frame[name], theirs[name], 1e-9);
}

describe("curves", () => {
  it("have the curvature and frames that rhino3dm gives", () => {
    const curves = Object.values(sampleCurves());
    withRhinoGeometry(fileOf(curves), (theirs) => {
      for (const [i, curve] of curves.entries()) {
        for (const t of steps(curve.domain, 7)) {
          expectNear(curveCurvatureAt(curve, t), theirs[i].curvatureAt(t), 1e-9);
          expectSameFrame(curveFrameAt(curve, t), theirs[i].frameAt(t)[1]);
        }
      }
    });
  });

  it("have a curvature on each side of a joint", () => {
    const arc = new ON_ArcCurve({ radius: 2, angles: [0, Math.PI / 2] });
    const curve = ON_PolyCurve.fromSegments([arc, ON_LineCurve.fromPoints([0, 2, 0], [-3, 2, 0])]);
    expectNear(curveCurvatureAt(curve, Math.PI, "below"), [0, -0.5, 0]);
    expect(curveCurvatureAt(curve, Math.PI)).toEqual([0, 0, 0]);
  });

  it.each([[[0, 30]], [steps([0, 30], 300)]])(
    "carry frames along a helix against its torsion: case %#",
    (parameters) => {
      for (const [i, frame] of curvePerpendicularFrames(helix, parameters).entries()) {
        const [frenet, angle] = [curveFrameAt(helix, parameters[i]), (4 / 25) * parameters[i]];
        expectNear(frame.origin, frenet.origin);
        expectNear(frame.zAxis, frenet.xAxis);
        expectNear(
          [dot(frame.xAxis, frenet.yAxis), dot(frame.xAxis, frenet.zAxis)],
          [Math.cos(angle), -Math.sin(angle)],
          1e-7,
        );
      }
    },
  );

  it("carry frames round kinks, and back the way that they came", () => {
    const path = ON_PolylineCurve.fromPoints([
      [0, 0, 0],
      [1, 0, 0],
      [1, 1, 0],
      [1, 1, 1],
      [1, 1, 0],
    ]);
    const frames = curvePerpendicularFrames(path, [0, 1, 2.5, 4]);
    const expected = [
      [
        [0, 1, 0],
        [1, 0, 0],
      ],
      [
        [-1, 0, 0],
        [0, 1, 0],
      ],
      [
        [-1, 0, 0],
        [0, 0, 1],
      ],
      [
        [1, 0, 0],
        [0, 0, -1],
      ],
    ];
    for (const [i, [x, z]] of expected.entries()) expectNear([...frames[i].xAxis, ...frames[i].zAxis], [...x, ...z]);
  });
});

describe("surfaces", () => {
  it("have the frames that rhino3dm gives", () => {
    const { plane, nurbs, cylinder: wall, vase, sum } = sampleSurfaces();
    const surfaces = [plane, nurbs, wall, vase, sum];
    withRhinoGeometry(fileOf(surfaces), (theirs) => {
      for (const [i, surface] of surfaces.entries()) {
        for (const [u, v] of gridOf(surface, 3))
          expectSameFrame(surfaceFrameAt(surface, u, v), theirs[i].frameAt(u, v)[1]);
      }
    });
  });

  it.each([[sphere(5)], [sphere(5).toNurbs()]])(
    "bend by one over the radius all over a sphere, poles too: case %#",
    (ball) => {
      for (const [u, v] of gridOf(ball, 4)) {
        const { principal, gaussian, mean } = surfaceCurvatureAt(ball, u, v);
        expectNear([...principal, gaussian, mean], [-0.2, -0.2, 0.04, -0.2], 1e-6);
        const frame = surfaceFrameAt(ball, u, v);
        expectNear(
          frame.zAxis,
          frame.origin.map((x) => x / 5),
          1e-6,
        );
      }
    },
  );

  it("give the principal directions of a cylinder, the inside of a torus, and a saddle with skew parameters", () => {
    const round = surfaceCurvatureAt(cylinder, 0, 1);
    expectNear([...round.principal, ...round.directions.flat().map(Math.abs)], [-1 / 3, 0, 0, 1, 0, 0, 0, 1]);
    const ring = torus(5, 1);
    const inner = steps(ring.domain(1), 4).find((v) => Math.abs(ring.pointAt(0, v)[0] - 4) < 1e-9);
    expect(surfaceCurvatureAt(ring, 0, inner).gaussian).toBeCloseTo(-1 / 4, 12);
    // z = x y, with x = u + v and y = v.
    const rows = [-1, 1].map((u) => [
      [u - 1, -1, 1 - u],
      [u, 0, -1],
      [u + 1, 1, 1 + u],
    ]);
    const { principal, directions } = surfaceCurvatureAt(ON_NurbsSurface.fromControlPoints(rows), 0.5, 0.5);
    for (const [i, [x, y]] of directions.entries()) expectNear([Math.abs(principal[i]), 2 * x * y], [1, principal[i]]);
  });
});

it.each([
  ["invalid-argument", () => curveCurvatureAt(helix, Number.NaN)],
  ["invalid-argument", () => curveFrameAt(helix, 1, "left")],
  ["invalid-argument", () => curvePerpendicularFrames(helix, [2, 1])],
  ["invalid-argument", () => surfaceCurvatureAt(helix, 0, 0)],
  ["invalid-data", () => curveFrameAt(new ON_LineCurve(), 0.5)],
  ["invalid-data", () => surfaceFrameAt(new ON_RevSurface({ profile: new ON_LineCurve({ to: [0, 0, 1] }) }), 1, 0.5)],
])("refuses with %s: case %#", (code, run) => {
  expect(errorOf(run).code).toBe(code);
});
