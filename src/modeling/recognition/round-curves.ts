import { FULL_TURN, ON_ArcCurve } from "../../geometry/curves/arc-curve";
import type { ON_Curve } from "../../geometry/curves/curve";
import { ON_Plane } from "../../math/plane";
import {
  addScaled,
  cross,
  distance,
  dot,
  length,
  normalize,
  type ON_3dPoint,
  scale,
  subtract,
} from "../../math/vector";
import { placedCurve } from "../curves/placed-curve";
import type { ON_Ellipse } from "../shapes";
import { cloudOf, indexOfMost, nullVector } from "./fit";
import type { RecognitionOptions } from "./samples";
import { type CurveSamples, neverFalls, planeOfSamples, sampleCurve } from "./straight-curves";

/** An ellipse this many times larger than the curve on it cannot be told from a parabola. */
const MAX_ELLIPSE_RATIO = 1e5;

/** How far some points in an ellipse's coordinates go round it, or undefined if they leave it or turn back. */
function sweepAlong(points: readonly ON_3dPoint[], a: number, b: number, tolerance: number): number | undefined {
  const angles: number[] = [];
  for (const [x, y, z] of points) {
    // The distance to the first order, which is exact for a circle.
    const ratio = Math.hypot(x / a, y / b);
    if (!(Math.hypot(((ratio - 1) * ratio) / Math.hypot(x / a / a, y / b / b), z) <= tolerance)) return undefined;
    const angle = Math.atan2(y / b, x / a);
    angles.push(angle + FULL_TURN * Math.round(((angles.at(-1) ?? angle) - angle) / FULL_TURN));
  }
  const slack = (2 * tolerance) / Math.min(a, b);
  const sweep = angles[angles.length - 1] - angles[0];
  return neverFalls(angles, slack) && sweep <= FULL_TURN + slack ? sweep : undefined;
}

function arcOfSamples(curve: ON_Curve, { points, tolerance }: CurveSamples): ON_ArcCurve | undefined {
  const own = curve.type === "ON_ArcCurve" && placedCurve(curve);
  if (own && own.type === "ON_ArcCurve") return own;
  const start = points[0];
  // The widest triangle fixes the circle best. Of an arc up to a half turn, it takes in both ends.
  const far = indexOfMost(points, (point) => distance(point, start));
  const chord = normalize(subtract(points[far], start));
  const bulge = (point: ON_3dPoint): number => length(cross(chord, subtract(point, start)));
  const side = indexOfMost(points, bulge);
  if (!(bulge(points[side]) > Math.max(tolerance, 1e-11 * distance(start, points[far])))) return undefined;
  const { plane, radius } = ON_ArcCurve.fromPoints(start, points[Math.min(far, side)], points[Math.max(far, side)]);
  const slack = Math.max(tolerance, 8 * Number.EPSILON * radius);
  const sweep = sweepAlong(
    points.map((point) => plane.coordinatesOf(point)),
    radius,
    radius,
    slack,
  );
  if (!sweep) return undefined;
  const isWhole = sweep >= FULL_TURN || (sweep > Math.PI && distance(start, points[points.length - 1]) <= tolerance);
  return new ON_ArcCurve({ plane, radius, angles: [0, isWhole ? FULL_TURN : sweep], domain: curve.domain });
}

/** The arc or whole circle that a curve of any class is, with its start, direction and domain, or undefined. */
export function recognizeArc(curve: ON_Curve, options: RecognitionOptions = {}): ON_ArcCurve | undefined {
  return arcOfSamples(curve, sampleCurve(curve, options));
}

/** The whole circle that a curve of any class is, with its start, direction and domain, or undefined. */
export function recognizeCircle(curve: ON_Curve, options: RecognitionOptions = {}): ON_ArcCurve | undefined {
  const arc = recognizeArc(curve, options);
  return arc?.isClosed ? arc : undefined;
}

/**
 * The ellipse that a curve of any class runs along, all the way or in part, or undefined. The longer radius is the
 * first, and a circle counts.
 */
export function recognizeEllipse(curve: ON_Curve, options: RecognitionOptions = {}): ON_Ellipse | undefined {
  const samples = sampleCurve(curve, options);
  const arc = arcOfSamples(curve, samples);
  if (arc) return { plane: arc.plane, radii: [arc.radius, arc.radius] };
  const own = planeOfSamples(curve, samples);
  if (!own) return undefined;
  const { mean, size, offsets } = cloudOf(samples.points.map((point) => own.coordinatesOf(point)));
  const conic = nullVector(offsets.map(([x, y]) => [x * x, 2 * x * y, y * y, 2 * x, 2 * y, 1]));
  const [xx, xy, yy, x1, y1, constant] = conic.map((term) => (conic[0] + conic[2] < 0 ? -term : term));
  const determinant = xx * yy - xy * xy;
  const [x, y] = [(xy * y1 - yy * x1) / determinant, (xy * x1 - xx * y1) / determinant];
  const level = -(constant + x1 * x + y1 * y);
  const steepest = (xx + yy) / 2 + Math.hypot((xx - yy) / 2, xy);
  const [a, b] = [determinant / steepest, steepest].map((steepness) => size * Math.sqrt(level / steepness));
  if (!(a < MAX_ELLIPSE_RATIO * size && b > samples.tolerance)) return undefined;
  const turn = Math.atan2(-2 * xy, yy - xx) / 2;
  const center = own.pointAt(mean[0] + size * x, mean[1] + size * y);
  const major = addScaled(scale(own.xAxis, Math.cos(turn)), own.yAxis, Math.sin(turn));
  // The end of the long axis that is nearer to the start.
  const xAxis = scale(major, dot(major, subtract(own.origin, center)) < 0 ? -1 : 1);
  const plane = new ON_Plane(center, xAxis, cross(own.zAxis, xAxis));
  const sweep = sweepAlong(
    samples.points.map((point) => plane.coordinatesOf(point)),
    a,
    b,
    samples.tolerance,
  );
  return sweep ? { plane, radii: [a, b] } : undefined;
}
