import { distance, isSetValue, type ON_Interval, pointAtIndex, ZERO_TOLERANCE } from "../../math/vector";
import { anglesFault, type ON_ArcCurve } from "../curves/arc-curve";
import type { ON_CurveOnSurface } from "../curves/curve-on-surface";
import type { ON_LineCurve } from "../curves/line-curve";
import { areJoined, type SegmentedCurve } from "../curves/poly-curve";
import type { ON_PolylineCurve } from "../curves/polyline-curve";
import { areCoincident } from "../nurbs/control-points";
import { isIncreasing } from "../nurbs/knots";
import { planeRule } from "./plane-rules";
import { dimensionOf, type Problems } from "./problems";

export function anglesRule(angles: ON_Interval, problems: Problems): boolean {
  return problems.need(!anglesFault(angles) && angles[1] - angles[0] > ZERO_TOLERANCE, "bad-range", "angles");
}

export function lineRule({ from, to, domain }: ON_LineCurve, problems: Problems): void {
  problems.need(!(domain[0] > domain[1]), "bad-range", "domain");
  problems.need(!areCoincident(from, to), "degenerate");
}

export function arcRule(arc: ON_ArcCurve, problems: Problems): boolean {
  return (
    planeRule(arc, problems) &&
    problems.need(isSetValue(arc.radius) && arc.radius >= ZERO_TOLERANCE, "bad-number", "radius") &&
    anglesRule(arc.angles, problems) &&
    problems.need(isIncreasing(arc.domain), "bad-range", "domain") &&
    problems.need(areCoincident(arc.startPoint, arc.endPoint) === arc.isClosed, "closure")
  );
}

/** Needs one parameter for each end of `count` pieces. */
function parametersRule(parameters: Float64Array, count: number, problems: Problems): boolean {
  const at = parameters.findIndex((t, i) => t <= parameters[i - 1]);
  return (
    problems.need(count > 0, "empty") &&
    problems.need(parameters.length === count + 1, "malformed") &&
    problems.need(at < 0, "bad-range", "parameters", at)
  );
}

export function polylineRule(
  { points, parameters, pointCount, dimension }: ON_PolylineCurve,
  problems: Problems,
): void {
  problems.need(dimension === 2 || dimension === 3, "bad-dimension");
  if (!parametersRule(parameters, pointCount - 1, problems) || !problems.numbers(points, "points", 3)) return;
  for (let i = 1; i < pointCount; i++)
    problems.need(!areCoincident(pointAtIndex(points, i - 1), pointAtIndex(points, i)), "degenerate", "points", i);
  if (pointCount === 3) problems.need(distance(pointAtIndex(points, 0), pointAtIndex(points, 2)) > 0, "closure");
}

/** What a polycurve shares with an extrusion's list of profiles. Returns whether the segments can be evaluated. */
export function segmentsRule({ segments, parameters }: SegmentedCurve, problems: Problems): boolean {
  const { count } = problems;
  parametersRule(parameters, segments.length, problems);
  for (const [i, segment] of segments.entries())
    problems.part(segment, segments[0] && dimensionOf(segments[0]), "segments", i);
  return count === problems.count;
}

export function polyCurveRule(curve: SegmentedCurve, problems: Problems): void {
  const { segments } = curve;
  if (!segmentsRule(curve, problems) || segments.length < 2) return;
  for (const [i, segment] of segments.entries()) {
    problems.need(!segment.isClosed, "closure", "segments", i);
    problems.need(i === 0 || areJoined(segments[i - 1], segment), "gap", "segments", i);
  }
}

export function curveOnSurfaceRule(curve: ON_CurveOnSurface, problems: Problems): void {
  problems.part(curve.parameterCurve, 2, "parameterCurve");
  problems.part(curve.surface, 0, "surface");
  if (curve.approximation) problems.part(curve.approximation, 3, "approximation");
}
