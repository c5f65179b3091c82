import { checkChoice, checkNumber, listOf, refuse } from "../checks/values";
import { OpenNurbsError } from "../errors";
import { checkCurve } from "../geometry/arguments";
import type { ON_Curve } from "../geometry/curves/curve";
import { findSpan, type ParameterSide } from "../geometry/nurbs/knots";
import { ON_Plane } from "../math/plane";
import {
  add,
  addScaled,
  cross,
  dot,
  intervalAt,
  length,
  normalize,
  type ON_3dVector,
  perpendicular,
  scale,
  subtract,
} from "../math/vector";
import { spansWithin } from "./length-table";
import { recentredCurve } from "./recentre";
import { requireShape } from "./require-shape";

/** A curve is straight where it turns by less than this many radians over its whole domain, at that rate. */
const STRAIGHT = 1e-10;
/** Steps in each span for carrying a frame along. The error falls with the fourth power of this. */
const STEPS_PER_SPAN = 128;
/** A difference that is this small beside its terms has no direction to trust. */
const TINY = 1e-8;

/**
 * The curvature vector: it points to the centre of the circle that fits the curve, and its length is one over the
 * radius. It is zero where the curve is straight or stands still. At a kink `side` picks the piece; default "above".
 */
export function curveCurvatureAt(curve: ON_Curve, t: number, side?: ParameterSide): ON_3dVector {
  checkCurve(curve, "curve");
  checkNumber(t, "t");
  if (side !== undefined) checkChoice(side, "side", ["below", "above"]);
  const [, first, second] = curve.derivativesAt(t, 2, side);
  const square = dot(first, first);
  const curvature = scale(addScaled(second, first, -dot(first, second) / square), 1 / square);
  const [start, end] = curve.domain;
  return length(curvature) * Math.sqrt(square) * (end - start) > STRAIGHT ? curvature : [0, 0, 0];
}

/**
 * The Frenet frame: x is the tangent, and y points to the centre of curvature. Where the curve is straight, y is the
 * perpendicular that openNURBS picks.
 */
export function curveFrameAt(curve: ON_Curve, t: number, side?: ParameterSide): ON_Plane {
  const curvature = curveCurvatureAt(curve, t, side);
  const tangent = tangentOf(curve, t, side);
  const [point] = curve.derivativesAt(t, 0, side);
  const bends = length(cross(tangent, normalize(curvature))) > 0.5;
  return ON_Plane.fromFrame(point, tangent, bends ? curvature : perpendicular(tangent));
}

/**
 * Frames across a curve that twist as little as they can, as for a sweep: z is the tangent. The parameters must not
 * decrease. The first frame's x axis is the y axis of {@link curveFrameAt}.
 */
export function curvePerpendicularFrames(curve: ON_Curve, parameters: Iterable<number>): ON_Plane[] {
  checkCurve(curve, "curve");
  const stops = listOf(parameters, "parameters", checkNumber);
  if (stops.some((t, i) => t < stops[i - 1])) refuse(stops, "parameters", "in increasing order");
  if (stops.length === 0) return [];
  requireShape(curve);
  const local = recentredCurve(curve, curve.startPoint);
  const spans = Float64Array.from(spansWithin(local.spanParameters(), [stops[0], stops[stops.length - 1]]));
  let at = stops[0];
  let { xAxis: tangent, yAxis: axis } = curveFrameAt(local, at);
  /** Two mirrors, after Wang and others: the first across `normal`, and the second onto the new tangent. */
  const carry = (normal: ON_3dVector, next: ON_3dVector): void => {
    axis = mirrored(mirrored(axis, normal), subtract(next, mirrored(tangent, normal)));
    tangent = next;
  };
  return stops.map((stop) => {
    while (at < stop) {
      const span = findSpan(2, spans, at);
      const [from, to] = [at, Math.min(stop, spans[span + 1])];
      const count = Math.ceil((STEPS_PER_SPAN * (to - from)) / (spans[span + 1] - spans[span]));
      for (let step = 1, point = local.pointAt(from); step <= count; step++) {
        const t = intervalAt([from, to], step / count);
        const [[next], ahead] = [local.derivativesAt(t, 0, "below"), local.tangentAt(t, "below")];
        const chord = subtract(next, point);
        if (length(ahead) > 0) carry(length(chord) > TINY * length(next) ? chord : tangent, ahead);
        point = next;
      }
      at = to;
      // At a kink, this is the least turn from one tangent to the other.
      const onward = local.tangentAt(at);
      if (length(onward) > 0) carry(length(add(tangent, onward)) > TINY ? tangent : axis, onward);
    }
    return ON_Plane.fromFrame(curve.pointAt(stop), axis, cross(tangent, axis));
  });
}

function mirrored(vector: ON_3dVector, normal: ON_3dVector): ON_3dVector {
  const unit = normalize(normal);
  return addScaled(vector, unit, -2 * dot(vector, unit));
}

function tangentOf(curve: ON_Curve, t: number, side?: ParameterSide): ON_3dVector {
  const tangent = curve.tangentAt(t, side);
  if (!(length(tangent) > 0)) throw new OpenNurbsError("invalid-data", `The curve has no direction at ${t}.`);
  return tangent;
}
