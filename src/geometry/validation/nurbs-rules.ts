import { distance, type ON_3dPoint } from "../../math/vector";
import type { ON_NurbsCage } from "../cages/nurbs-cage";
import { isSegmented, type ON_Curve } from "../curves/curve";
import type { ON_NurbsCurve } from "../curves/nurbs-curve";
import { type ControlPoints, locationOf, strideOf, weightOf } from "../nurbs/control-points";
import { countFor, knotsFault } from "../nurbs/knots";
import type { ON_NurbsSurface } from "../surfaces/nurbs-surface";
import type { Problems } from "./problems";

function countsRule(net: ControlPoints, orders: number[], knots: Float64Array[], problems: Problems): boolean {
  const counts = orders.map((order, i) => countFor(order, knots[i]));
  const hasEnough = orders.every((order, i) => order >= 2 && counts[i] >= order);
  return (
    problems.need(net.dimension >= 1, "bad-dimension") &&
    problems.need(hasEnough, "empty") &&
    problems.need(net.controlPoints.length === counts.reduce((a, b) => a * b, strideOf(net)), "malformed")
  );
}

/** openNURBS looks at no knot or point of a cage. */
export function cageRule(cage: ON_NurbsCage, problems: Problems): boolean {
  return countsRule(cage, cage.orders, cage.knots, problems);
}

export function nurbsSurfaceRule(surface: ON_NurbsSurface, problems: Problems): void {
  const { orders, knots } = surface;
  if (!countsRule(surface, orders, knots, problems)) return;
  for (const i of [0, 1]) problems.need(!knotsFault(orders[i], knots[i]), "bad-knots", "knots", i);
  problems.numbers(surface.controlPoints, "controlPoints", strideOf(surface));
}

export function nurbsCurveRule(curve: ON_NurbsCurve, problems: Problems): void {
  const { order, knots, controlPointCount } = curve;
  const isSound =
    countsRule(curve, [order], [knots], problems) &&
    problems.need(!knotsFault(order, knots), "bad-knots", "knots") &&
    problems.numbers(curve.controlPoints, "controlPoints", strideOf(curve));
  if (!isSound || !curve.isRational) return;
  // The denominator is surely zero somewhere if a whole span has no weight, or a point on the curve changes its sign.
  for (let i = 0, zeros = 0, sign = 0; i < controlPointCount; i++) {
    const weight = weightOf(curve, i);
    const isOnCurve = knots[i] === knots[i + order - 2];
    zeros = weight ? 0 : zeros + 1;
    if (isOnCurve) sign ||= Math.sign(weight);
    problems.need(zeros < order && (!isOnCurve || weight * sign > 0), "bad-weight", "controlPoints", i);
  }
  // openNURBS asks this of rational lines only.
  if (controlPointCount === 2 && curve.dimension <= 3)
    problems.need(distance(curve.startPoint, curve.endPoint) !== 0, "degenerate");
}

/** The control points of a valid curve of any class, in order. */
export function controlPointsOf(curve: ON_Curve): ON_3dPoint[] {
  if (isSegmented(curve)) return curve.segments.flatMap(controlPointsOf);
  const nurbs = curve.type === "ON_NurbsCurve" ? curve : curve.toNurbs();
  return Array.from({ length: nurbs.controlPointCount }, (_, i) => locationOf(nurbs, i));
}
