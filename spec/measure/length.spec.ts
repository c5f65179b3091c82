import { describe, expect, it } from "vitest";
import {
  curveLength,
  divideCurveByCount,
  divideCurveByLength,
  ON_ArcCurve,
  ON_LineCurve,
  ON_NurbsCurve,
  ON_PolyEdgeSegment,
  parameterAtLength,
  pointAtLength,
} from "../../src/index";
import { Quadrature } from "../../src/measure/quadrature";
import { errorOf } from "../support/errors";
import { sampleCurveOnSurface, sampleCurves, steps } from "../support/shapes";
import { expectNear, expectRelative, shifted, square } from "./support";

const bezier = (points, options = {}) => ON_NurbsCurve.fromControlPoints(points, options);
const line = ON_LineCurve.fromPoints([0, 0, 0], [10, 0, 0]);

function chordSum(curve, count) {
  const spans = curve.spanParameters();
  const points = spans.slice(1).flatMap((end, i) => steps([spans[i], end], count).map((t) => curve.pointAt(t)));
  return points.slice(1).reduce((sum, point, i) => sum + Math.hypot(...point.map((x, k) => x - points[i][k])), 0);
}

it("integrates a polynomial of degree 22 exactly, without halving", () => {
  const total = new Float64Array(2);
  const ends = [];
  const powers = (t, out) => out.set([100 + t ** 10, t ** 22]);
  new Quadrature(2, 1e-5, 0).add(powers, -1, 1, total, (end) => ends.push(end));
  expect(ends).toEqual([1]);
  expectNear(total, [200 + 2 / 11, 2 / 23], 1e-13);
});

describe("curveLength", () => {
  it("is exact for a parabola, a cusp and a curve that doubles back at its very end", () => {
    const parabola = bezier([
      [0, 0],
      [0.5, 0],
      [1, 1],
    ]);
    expectRelative(curveLength(parabola), Math.sqrt(5) / 2 + Math.asinh(2) / 4, 1e-12);
    const cusp = bezier([
      [0, 0],
      [1, 1],
      [0, 1],
      [1, 0],
    ]);
    expectRelative(curveLength(cusp), 2 * Math.SQRT2 - 1, 1e-10);
    const overshoot = bezier([
      [0, 0],
      [1.002, 0],
      [1, 0],
    ]);
    expectRelative(curveLength(overshoot), (2 * 1.002 ** 2) / 1.004 - 1, 1e-12);
  });

  it("is not misled by extreme weights", () => {
    const corner = bezier(
      [
        [0, 0],
        [1, 0],
        [1, 1],
      ],
      { weights: [1, 1e8, 1] },
    );
    expectRelative(curveLength(corner), 2, 1e-7);
  });

  it("measures between two parameters, in either order", () => {
    const arc = new ON_ArcCurve({ radius: 2, domain: [0, 1] });
    expectRelative(curveLength(arc, [0.75, 0.25]), 2 * Math.PI);
    expect(curveLength(arc, [0.5, 0.5])).toBe(0);
  });
});

describe.each(Object.entries({ ...sampleCurves(), "curve on a surface": sampleCurveOnSurface() }))(
  "a %s",
  (_name, curve) => {
    it("is as long as fine chords tend to be, also far from the origin", () => {
      const expected = (4 * chordSum(curve, 2000) - chordSum(curve, 1000)) / 3;
      expectRelative(curveLength(curve), expected);
      expectRelative(curveLength(shifted(curve, [3e6, 4e6, 0])), expected);
    });

    it("is divided into equal pieces", () => {
      const parameters = divideCurveByCount(curve, 7);
      expect(parameters).toHaveLength(curve.isClosed ? 7 : 8);
      for (let i = 0; i < 7; i++) {
        expectRelative(
          curveLength(curve, [parameters[i], parameters[i + 1] ?? curve.domain[1]]),
          curveLength(curve) / 7,
        );
      }
    });
  },
);

describe("lengths along a curve", () => {
  it("finds the point at a length, whatever the parameters do", () => {
    const circle = new ON_ArcCurve({ radius: 2 }).toNurbs();
    expectNear(pointAtLength(circle, 1), [2 * Math.cos(0.5), 2 * Math.sin(0.5), 0], 1e-11);
    const stalling = bezier([
      [0, 0],
      [0, 0],
      [0, 0],
      [8, 0],
    ]);
    expectRelative(parameterAtLength(stalling, 0.001), 0.05);
    expect([0, 4 * Math.PI].map((length) => parameterAtLength(circle, length))).toEqual(
      circle.domain.map((t) => expect.closeTo(t, 10)),
    );
  });

  it("divides by a length, and lists the end only where an open curve ends on a division", () => {
    const near = (values) => values.map((t) => expect.closeTo(t, 10));
    expect(divideCurveByLength(line, 3)).toEqual(near([0, 3, 6, 9]));
    expect(divideCurveByLength(line, 10 / 3)).toEqual(near([0, 10 / 3, 20 / 3, 10]));
    expect(divideCurveByLength(line, 11)).toEqual([0]);
    expect(divideCurveByLength(square(0, 2), 2)).toEqual(near([0, 1, 2, 3]));
  });

  it.each([
    ["invalid-argument", () => curveLength({})],
    ["invalid-argument", () => curveLength(line, [0, 11])],
    ["invalid-argument", () => pointAtLength(line, 10.1)],
    ["invalid-argument", () => parameterAtLength(line, -1)],
    ["invalid-argument", () => divideCurveByCount(line, 1.5)],
    ["invalid-argument", () => divideCurveByLength(line, 0)],
    ["limit-exceeded", () => divideCurveByLength(line, 1e-12)],
    ["not-found", () => curveLength(new ON_PolyEdgeSegment())],
  ])("refuses with %s: case %#", (code, run) => {
    expect(errorOf(run).code).toBe(code);
  });
});
