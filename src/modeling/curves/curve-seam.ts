import { checkNumber } from "../../checks/values";
import { checkCurve } from "../../geometry/arguments";
import { FULL_TURN } from "../../geometry/curves/arc-curve";
import { isSegmented, type ON_Curve } from "../../geometry/curves/curve";
import { trimCurve, withCurveDomain } from "../../geometry/curves/curve-edits";
import type { ON_NurbsCurve } from "../../geometry/curves/nurbs-curve";
import { joinNurbs } from "../../geometry/curves/nurbs-pieces";
import type { SegmentedCurve } from "../../geometry/curves/poly-curve";
import type { ON_PolylineCurve } from "../../geometry/curves/polyline-curve";
import { strideOf } from "../../geometry/nurbs/control-points";
import { remap } from "../../geometry/nurbs/knots";
import { trustedPlane } from "../../math/plane";
import { addScaled, scale } from "../../math/vector";
import { refuseShape } from "../arguments";
import { insertKnot } from "../nurbs/edit-nurbs";
import { snappedToKnot } from "../nurbs/spline";

/**
 * A copy of a closed curve that starts and ends at the parameter `t`, which may lie outside the domain. It keeps its
 * class and shape, its domain starts at `t` and is as long as before, and a periodic NURBS curve stays so.
 */
export function withCurveSeam<T extends ON_Curve>(curve: T, t: number): T {
  checkCurve(curve, "curve");
  checkNumber(t, "t");
  if (!curve.isClosed) refuseShape("Only a closed curve has a seam to move.");
  const [start, end] = curve.domain;
  const period = end - start;
  const seam = snappedToKnot(Float64Array.from(curve.spanParameters()), t - period * Math.floor((t - start) / period));
  return withCurveDomain(seam > start && seam < end ? (startingAt(curve, seam) as T) : curve, [t, t + period]);
}

function startingAt(curve: ON_Curve, seam: number): ON_Curve {
  const [start, end] = curve.domain;
  if (curve.type === "ON_ArcCurve") {
    const { origin, xAxis, yAxis } = curve.plane;
    const angle = remap(seam, curve.domain, [0, FULL_TURN]);
    const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
    const [x, y] = [addScaled(scale(xAxis, cos), yAxis, sin), addScaled(scale(yAxis, cos), xAxis, -sin)];
    return Object.assign(curve.clone(), { plane: trustedPlane(origin, x, y) });
  }
  if (curve.type === "ON_CurveOnSurface") {
    if (!curve.parameterCurve.isClosed) refuseShape("The curve closes only across the seam of its surface.");
    const parameterCurve = withCurveSeam(curve.parameterCurve, seam);
    return Object.assign(curve.clone(), { parameterCurve, approximation: undefined });
  }
  if (isSegmented(curve) && curve.segments.length === 1) {
    const [only] = curve.segments;
    return Object.assign(curve.clone(), { segments: [withCurveSeam(only, remap(seam, curve.domain, only.domain))] });
  }
  const periodic = curve.type === "ON_NurbsCurve" && curve.isPeriodic && turnedRound(insertKnot(curve, seam), seam);
  if (periodic) return periodic;
  const [head, tail] = [trimCurve(curve, [seam, end]), trimCurve(curve, [start, seam])];
  if (head.type === "ON_NurbsCurve") {
    const { knots, controlPoints } = joinNurbs([head, tail.toNurbs()], [seam, end, seam + end - start]);
    return Object.assign(head, { knots, controlPoints });
  }
  const [first, second] = [head, tail] as (ON_PolylineCurve | SegmentedCurve)[];
  const later = second.parameters.subarray(1).map((t) => t + end - start);
  first.parameters = Float64Array.from([...first.parameters, ...later]);
  if ("points" in first)
    first.points = Float64Array.from([...first.points, ...(second as ON_PolylineCurve).points.subarray(3)]);
  else first.segments = first.segments.concat((second as SegmentedCurve).segments);
  return head;
}

/** A periodic curve with its knots and points counted from one of its knots, unless that is a multiple one. */
function turnedRound(curve: ON_NurbsCurve, seam: number): ON_NurbsCurve | undefined {
  const { knots, controlPoints, degree, domain } = curve;
  const shift = knots.indexOf(seam) - (degree - 1);
  const count = curve.controlPointCount - degree;
  const stride = strideOf(curve);
  const repeats = Array.from({ length: degree }, (_, i) => curve.weightAt(i) / curve.weightAt(i + count));
  if (knots.lastIndexOf(seam) !== knots.indexOf(seam) || repeats.some((ratio) => Math.abs(ratio - 1) > 1e-12))
    return undefined;
  const knotAt = (i: number): number => (i < knots.length ? knots[i] : knotAt(i - count) + domain[1] - domain[0]);
  return Object.assign(curve, {
    knots: knots.map((_, i) => knotAt(i + shift)),
    controlPoints: controlPoints.map((_, at) => controlPoints[(at + shift * stride) % (count * stride)]),
  });
}
