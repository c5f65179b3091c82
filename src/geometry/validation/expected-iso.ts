import {
  addScaled,
  distance,
  dot,
  intervalAt,
  type ON_3dPoint,
  type ON_Interval,
  scale,
  subtract,
  ZERO_TOLERANCE,
} from "../../math/vector";
import type { BrepTrimIso } from "../brep/topology";
import { isoOf } from "../brep/trim-iso";
import { isSegmented, type ON_Curve } from "../curves/curve";
import { polylineThrough } from "../curves/polyline-curve";
import type { ON_Surface } from "../surfaces/surface";
import { controlPointsOf } from "./nurbs-rules";
import { SQRT_EPSILON } from "./problems";

/** The points that stand for a part of a curve. Cutting the part out takes more code than writing may carry. */
const PART_SAMPLES = 17;

/** True if the points keep to the chord from the first to the last, and never turn back. */
function followChord(points: ON_3dPoint[], tolerance: number): boolean {
  const [from, to] = [points[0], points[points.length - 1]];
  const chord = subtract(to, from);
  if (!dot(chord, chord)) return false;
  const gradient = scale(chord, 1 / dot(chord, chord));
  const slack = tolerance / distance(from, to);
  let reached = 0;
  return points.slice(1, -1).every((point) => {
    // The tolerance is the curve's own width, so rounding decides for some real trims. This rounds as openNURBS does.
    const t =
      distance(point, from) <= distance(point, to)
        ? dot(subtract(point, from), gradient)
        : 1 + dot(subtract(point, to), gradient);
    reached = Math.min(1, Math.max(reached, t));
    return distance(point, addScaled(scale(from, 1 - t), to, t)) <= tolerance && Math.abs(t - reached) <= slack;
  });
}

/** openNURBS takes no arc for straight, and no NURBS curve whose ends are not clamped. */
function isStraight(curve: ON_Curve, tolerance: number): boolean {
  if (isSegmented(curve)) {
    const joints = [curve.startPoint, ...curve.segments.map((segment) => segment.endPoint)];
    return curve.segments.every((segment) => isStraight(segment, tolerance)) && followChord(joints, tolerance);
  }
  const isClamped = curve.type !== "ON_NurbsCurve" || curve.domain.every((t, end) => t === curve.knots.at(-end));
  return isClamped && curve.type !== "ON_ArcCurve" && followChord(controlPointsOf(curve), tolerance);
}

/** The `iso` that openNURBS demands of a trim that uses a range of a curve. */
export function expectedIso(whole: ON_Curve, range: ON_Interval, surface: ON_Surface): BrepTrimIso {
  const { domain } = whole;
  const isPart = range.some((t, end) => Math.abs(t - domain[end]) > SQRT_EPSILON * (domain[1] - domain[0]));
  const sample = (_: unknown, i: number): ON_3dPoint => whole.pointAt(intervalAt(range, i / (PART_SAMPLES - 1)));
  const curve = isPart ? polylineThrough(Array.from({ length: PART_SAMPLES }, sample)) : whole;
  const iso = isoOf(surface, curve);
  if (iso === "none" || curve.type === "ON_LineCurve") return iso;
  const axis = iso === "west" || iso === "east" || iso === "constant-u" ? 0 : 1;
  const across = Float64Array.from(controlPointsOf(curve), (point) => point[axis]).sort();
  return isStraight(curve, Math.max(ZERO_TOLERANCE, across[across.length - 1] - across[0])) ? iso : "none";
}
