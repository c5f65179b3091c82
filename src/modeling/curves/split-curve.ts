import { checkNumber, listOf } from "../../checks/values";
import { checkCurve } from "../../geometry/arguments";
import { KINK_COSINE, segmentsOf } from "../../geometry/brep/smooth-pieces";
import type { ON_Curve } from "../../geometry/curves/curve";
import { trimCurve, withCurveDomain } from "../../geometry/curves/curve-edits";
import { ON_LineCurve } from "../../geometry/curves/line-curve";
import type { ON_NurbsCurve } from "../../geometry/curves/nurbs-curve";
import { clipNurbs } from "../../geometry/curves/nurbs-pieces";
import { areCoincident } from "../../geometry/nurbs/control-points";
import { dot, type ON_Interval, pointAtIndex } from "../../math/vector";
import { checkParameter } from "../arguments";
import { snappedToKnot } from "../nurbs/spline";

function rangesBetween(cuts: readonly number[]): ON_Interval[] {
  return cuts.slice(1).map((end, i) => [cuts[i], end]);
}

/** The pieces of a curve between some parameters, in order. They keep its class and parameters. An end cuts nothing. */
export function splitCurve<T extends ON_Curve>(curve: T, parameters: number | Iterable<number>): T[] {
  checkCurve(curve, "curve");
  const given = listOf(typeof parameters === "number" ? [parameters] : parameters, "parameters", checkNumber);
  const { domain } = curve;
  const spans = Float64Array.from(curve.spanParameters());
  const cuts = given.map((t) => snappedToKnot(spans, t));
  for (const t of cuts) checkParameter(t, "A parameter to split at", domain);
  return rangesBetween([...new Set([...domain, ...cuts])].sort((a, b) => a - b)).map((range) =>
    trimCurve(curve, range),
  );
}

/** The spans of a curve's NURBS form, each a Bézier curve: as many control points as its order, over its own parameters. */
export function bezierSpans(curve: ON_Curve): ON_NurbsCurve[] {
  checkCurve(curve, "curve");
  const nurbs = curve.toNurbs();
  return rangesBetween(nurbs.spanParameters()).map((range) => clipNurbs(nurbs, range));
}

/**
 * The simple pieces of a curve, with its parameters: the segments of a polycurve however deep, the lines of a
 * polyline, and the stretches of a NURBS curve between its kinks.
 */
export function explodeCurve(curve: ON_Curve): ON_Curve[] {
  checkCurve(curve, "curve");
  return segmentsOf(curve).flatMap(([segment, domain]) => piecesOf(withCurveDomain(segment, domain)));
}

function piecesOf(curve: ON_Curve): ON_Curve[] {
  if (curve.type === "ON_PolylineCurve") {
    const { points, dimension } = curve;
    return rangesBetween(curve.spanParameters())
      .map(
        (domain, i) =>
          new ON_LineCurve({ from: pointAtIndex(points, i), to: pointAtIndex(points, i + 1), domain, dimension }),
      )
      .filter((line) => !areCoincident(line.from, line.to));
  }
  if (curve.type !== "ON_NurbsCurve") return [curve];
  const isKink = (t: number): boolean => dot(curve.tangentAt(t, "below"), curve.tangentAt(t, "above")) < KINK_COSINE;
  const kinks = curve.spanParameters().slice(1, -1).filter(isKink);
  if (kinks.length === 0) return [curve];
  return rangesBetween([curve.domain[0], ...kinks, curve.domain[1]]).map((range) => clipNurbs(curve, range));
}
