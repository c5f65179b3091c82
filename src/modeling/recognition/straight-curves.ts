import { checkCurve } from "../../geometry/arguments";
import { sweptArea } from "../../geometry/brep/planar-curves";
import type { ON_Curve } from "../../geometry/curves/curve";
import { ON_LineCurve } from "../../geometry/curves/line-curve";
import { ON_PolylineCurve } from "../../geometry/curves/polyline-curve";
import { areCoincident } from "../../geometry/nurbs/control-points";
import { ON_Plane } from "../../math/plane";
import {
  addScaled,
  cross,
  distance,
  dot,
  length,
  normalize,
  type ON_3dPoint,
  type ON_3dVector,
  perpendicular,
  scale,
  subtract,
} from "../../math/vector";
import { cloudOf, flattestDirection, indexOfMost, middleOf } from "./fit";
import {
  checkRecognitionOptions,
  type RecognitionOptions,
  samplesAlong,
  stepsPerSpan,
  subdivided,
  toleranceFor,
} from "./samples";

/** Points along a curve, and how far they may stray from a shape. */
export interface CurveSamples {
  points: ON_3dPoint[];
  tolerance: number;
}

export function sampleCurve(curve: ON_Curve, options: RecognitionOptions): CurveSamples {
  checkCurve(curve, "curve");
  checkRecognitionOptions(options);
  const points = samplesAlong(curve);
  return { points, tolerance: toleranceFor(points, options) };
}

/** True if no value is less than an earlier one by more than `slack`. */
export function neverFalls(values: readonly number[], slack: number): boolean {
  let most = -Infinity;
  return values.every((value) => {
    most = Math.max(most, value);
    return value >= most - slack;
  });
}

/** True if the points go from the first straight to the last, and never back. */
export function runStraight({ points, tolerance }: CurveSamples): boolean {
  const offsets = points.map((point) => subtract(point, points[0]));
  const direction = normalize(offsets[offsets.length - 1]);
  const steps = offsets.map((offset) => dot(offset, direction));
  return (
    neverFalls(steps, tolerance) &&
    offsets.every((offset, i) => length(addScaled(offset, direction, -steps[i])) <= tolerance)
  );
}

/** The line that a curve of any class is, with its domain, or undefined. */
export function recognizeLine(curve: ON_Curve, options: RecognitionOptions = {}): ON_LineCurve | undefined {
  const samples = sampleCurve(curve, options);
  const { startPoint: from, endPoint: to, domain } = curve;
  return distance(from, to) > samples.tolerance && runStraight(samples)
    ? new ON_LineCurve({ from, to, domain })
    : undefined;
}

/** The polyline that a curve of any class is, with a corner at the parameter where each span ends, or undefined. */
export function recognizePolyline(curve: ON_Curve, options: RecognitionOptions = {}): ON_PolylineCurve | undefined {
  checkCurve(curve, "curve");
  checkRecognitionOptions(options);
  const nurbs = curve.toNurbs();
  const spans = nurbs.spanParameters();
  const corners = spans.map((t) => nurbs.pointAt(t));
  const tolerance = toleranceFor(corners, options);
  for (let i = 1; nurbs.order > 2 && i < spans.length; i++) {
    const points = subdivided([spans[i - 1], spans[i]], stepsPerSpan(nurbs.order)).map((t) => nurbs.pointAt(t));
    if (!runStraight({ points, tolerance })) return undefined;
  }
  if (curve.isClosed) corners[corners.length - 1] = corners[0];
  const kept = [...spans.keys()].filter((i) => i === 0 || !areCoincident(corners[i - 1], corners[i]));
  if (kept.length < 2) return undefined;
  const parameters = Float64Array.from(kept, (i) => spans[i]);
  parameters[kept.length - 1] = curve.domain[1];
  return new ON_PolylineCurve({ points: Float64Array.from(kept.flatMap((i) => corners[i])), parameters });
}

/** The plane of a curve's samples, at its start. Of the many that hold a straight curve, it is the most level. */
export function planeOfSamples(curve: ON_Curve, { points, tolerance }: CurveSamples): ON_Plane | undefined {
  const start = points[0];
  const offsets = points.map((point) => subtract(point, start));
  const along = normalize(offsets[indexOfMost(offsets, length)]);
  if (length(along) === 0) return undefined;
  if (offsets.every((offset) => length(cross(offset, along)) <= tolerance)) {
    const level = cross([0, 0, 1], along);
    return ON_Plane.fromFrame(start, along, length(level) > 1e-8 ? level : perpendicular(along));
  }
  const normal = flattestDirection(cloudOf(points).offsets);
  const heights = offsets.map((offset) => dot(offset, normal));
  const middle = middleOf(heights);
  if (!heights.every((height) => Math.abs(height - middle) <= tolerance)) return undefined;
  const tangent = curve.tangentAt(curve.domain[0]);
  const x: ON_3dVector = length(cross(normal, tangent)) > 0.5 ? tangent : along;
  const y = cross(normal, x);
  const plane = ON_Plane.fromFrame(addScaled(start, normal, middle), cross(y, normal), y);
  return sweptArea(curve, plane) < 0 ? new ON_Plane(plane.origin, plane.xAxis, scale(plane.yAxis, -1)) : plane;
}

/**
 * The plane that a curve lies in, or undefined. Its origin and x axis are the curve's start and first direction, and
 * the curve runs anticlockwise in it.
 */
export function recognizePlanarCurve(curve: ON_Curve, options: RecognitionOptions = {}): ON_Plane | undefined {
  return planeOfSamples(curve, sampleCurve(curve, options));
}
