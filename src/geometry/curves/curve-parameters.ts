import { intervalAt, intervalFraction } from "../../math/vector";
import { checkCurve } from "../arguments";
import { chainedMap, type ParameterMap, SAME_PARAMETERS } from "../nurbs/parameter-map";
import { arcSpanCount, type ON_ArcCurve } from "./arc-curve";
import { isSegmented, type ON_Curve } from "./curve";

/** The map from a curve's parameters to those of `curve.toNurbs()`. Only arcs change theirs. */
export function nurbsParameterMap(curve: ON_Curve): ParameterMap {
  checkCurve(curve, "curve");
  if (curve.type === "ON_ArcCurve") return arcMap(curve);
  if (!isSegmented(curve)) return SAME_PARAMETERS;
  return chainedMap(
    curve.parameters,
    curve.segments.map((segment) => segment.domain),
    curve.segments.map(nurbsParameterMap),
  );
}

/** From the middle of a rational span, the parameter runs evenly with the tangent of half the angle. */
function arcMap({ angles, domain }: ON_ArcCurve): ParameterMap {
  const spans = arcSpanCount(angles);
  const quarter = (angles[1] - angles[0]) / spans / 4;
  const tangent = Math.tan(quarter);
  const inSpans = (bend: (offset: number) => number) => (t: number) => {
    const position = intervalFraction(domain, t) * spans;
    if (Number.isInteger(position)) return t;
    const middle = Math.min(Math.max(Math.floor(position), 0), spans - 1) + 0.5;
    return intervalAt(domain, (middle + bend(2 * (position - middle)) / 2) / spans);
  };
  return {
    isIdentity: false,
    forward: inSpans((offset) => Math.tan(offset * quarter) / tangent),
    inverse: inSpans((offset) => Math.atan(offset * tangent) / quarter),
  };
}
