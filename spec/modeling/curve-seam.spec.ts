import { describe, expect, it } from "vitest";
import {
  ON_ArcCurve,
  ON_LineCurve,
  ON_NurbsCurve,
  ON_PolyCurve,
  ON_PolylineCurve,
  objectFromJson,
  objectToJson,
  withCurveSeam,
} from "../../src";
import { errorOf } from "../support/errors";
import { rhino } from "../support/rhino3dm";
import { steps } from "../support/shapes";
import { expectClose, expectSameShape, expectValid } from "./support";

const points = [0, 1, 2, 3, 4, 5].map((i) => [(4 + i) * Math.cos(i), 3 * Math.sin(i), i % 2]);
const circle = () => ON_ArcCurve.circle([1, 2, 3], 2, [1, 1, 0]);
const arc = ON_ArcCurve.fromPoints([0, 0, 0], [2, -2, 0], [4, 0, 0]);
const CURVES = {
  circle: circle(),
  "circle as NURBS": circle().toNurbs(),
  polyline: ON_PolylineCurve.fromPoints([...points, points[0]]),
  "clamped NURBS": ON_NurbsCurve.fromControlPoints([...points, points[0]]),
  "periodic NURBS": ON_NurbsCurve.fromControlPoints(points, { periodic: true }),
  "rational periodic NURBS": ON_NurbsCurve.fromControlPoints(points, { periodic: true, weights: [1, 2, 1, 3, 1, 2] }),
  polycurve: ON_PolyCurve.fromSegments([arc, ON_LineCurve.fromPoints([4, 0, 0], [0, 0, 0])]),
  "polycurve of one circle": ON_PolyCurve.fromSegments([circle()]),
};

describe("withCurveSeam", () => {
  it.each(Object.keys(CURVES))("moves the seam of a %s as rhino3dm does", (name) => {
    const curve = CURVES[name];
    curve.userStrings.set("part", "7");
    const before = curve.clone();
    const [start, end] = curve.domain;
    const period = end - start;
    for (const t of [...curve.spanParameters(), ...[0.05, 0.37, 0.98, 1.3, -2.25].map((s) => start + s * period)]) {
      const moved = withCurveSeam(curve, t);
      expectValid(moved);
      const facts = (each) => [each.type, each.isClosed, each.isPeriodic, each.userStrings.get("part")];
      expect(facts(moved)).toEqual(facts(curve));
      const along = steps([t, t + period], 17);
      expectClose(
        along.map((s) => moved.pointAt(s)),
        along.map((s) => curve.pointAt(s - period * Math.floor((s - start) / period))),
      );
      const theirs = rhino.CommonObject.decode(objectToJson(curve));
      expect(theirs.changeClosedCurveSeam(t)).toBe(true);
      expectSameShape(moved, objectFromJson(theirs.encode()));
    }
    expect(curve).toEqual(before);
  });

  it("refuses an open curve", () => {
    expect(errorOf(() => withCurveSeam(arc, 1)).message).toMatch(/closed curve/);
  });
});
