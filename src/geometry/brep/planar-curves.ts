import { OpenNurbsError } from "../../errors";
import { ON_Plane } from "../../math/plane";
import {
  cross,
  distance,
  dot,
  intervalAt,
  length,
  type ON_2dPoint,
  type ON_3dPoint,
  type ON_3dVector,
  pointAtIndex,
  scale,
  subtract,
} from "../../math/vector";
import { ON_ArcCurve } from "../curves/arc-curve";
import { isSegmented, type ON_Curve } from "../curves/curve";
import { withCurveDomain } from "../curves/curve-edits";
import { ON_LineCurve } from "../curves/line-curve";
import { ON_NurbsCurve } from "../curves/nurbs-curve";
import { ON_PolyCurve } from "../curves/poly-curve";
import { polylineThrough } from "../curves/polyline-curve";
import { packPoints } from "../nurbs/control-points";
import { segmentsOf } from "./smooth-pieces";

/** Says which plane some flat curves lie in. */
export interface PlanarCurveOptions {
  /** Default: the plane in which the outer curve runs anticlockwise. A straight curve needs one. */
  plane?: ON_Plane;
  /** How far the curves may stray from it. Default: a millionth of their size. */
  tolerance?: number;
}

const SAMPLES_PER_SPAN = 16;

function samplesOf(curve: ON_Curve): ON_3dPoint[] {
  const spans = curve.spanParameters();
  const points = spans
    .slice(1)
    .flatMap((end, span) =>
      Array.from({ length: SAMPLES_PER_SPAN }, (_, i) =>
        curve.pointAt(intervalAt([spans[span], end], i / SAMPLES_PER_SPAN)),
      ),
    );
  return [...points, curve.endPoint];
}

/** Roughly the area that a curve sweeps about a plane's origin, positive if it does so anticlockwise. */
export function sweptArea(curve: ON_Curve, plane: ON_Plane): number {
  const points = samplesOf(curve).map((point) => plane.coordinatesOf(point));
  return points.slice(1).reduce((sum, point, i) => sum + cross(points[i], point)[2] / 2, 0);
}

function greatest<T>(items: readonly T[], measure: (item: T) => number): T {
  return items.reduce((best, item) => (measure(item) > measure(best) ? item : best));
}

function planeThrough(curve: ON_Curve): ON_Plane {
  const points = samplesOf(curve);
  const origin = points[0];
  const offsets = points.map((point) => subtract(point, origin));
  const along = greatest(offsets, length);
  const normal = greatest(
    offsets.map((offset) => cross(along, offset)),
    length,
  );
  if (!(length(normal) > 1e-10 * length(along) ** 2)) {
    throw new OpenNurbsError("invalid-argument", "The curve is straight, so it needs a plane.");
  }
  const plane = ON_Plane.fromNormal(origin, normal);
  return sweptArea(curve, plane) < 0 ? ON_Plane.fromNormal(origin, scale(normal, -1)) : plane;
}

/** The plane of some curves, the outer one first, and how far they stray from it. Refuses curves that are not flat. */
export function planeOfCurves(
  curves: readonly ON_Curve[],
  options: PlanarCurveOptions,
): { plane: ON_Plane; deviation: number } {
  const plane = options.plane ?? planeThrough(curves[0]);
  if (!plane.isValid) throw new OpenNurbsError("invalid-argument", "The plane's axes are not orthonormal.");
  const points = curves.flatMap(samplesOf);
  const size = points.reduce((most, point) => Math.max(most, distance(point, points[0])), 0);
  const deviation = points.reduce((most, point) => Math.max(most, Math.abs(plane.coordinatesOf(point)[2])), 0);
  if (!(deviation <= (options.tolerance ?? 1e-6 * size))) {
    throw new OpenNurbsError("invalid-argument", `The curves are not flat: they stray ${deviation} from their plane.`);
  }
  return { plane, deviation };
}

/** A curve that lies in a plane, as a 2D curve in that plane's coordinates. */
export function curveInPlane(curve: ON_Curve, plane: ON_Plane): ON_Curve {
  const flat = (point: ON_3dPoint): ON_2dPoint => {
    const [x, y] = plane.coordinatesOf(point);
    return [x, y];
  };
  const { domain } = curve;
  if (isSegmented(curve)) {
    const segments = segmentsOf(curve).map(([segment, range]) => withCurveDomain(curveInPlane(segment, plane), range));
    return new ON_PolyCurve({ segments });
  }
  if (curve.type === "ON_LineCurve") {
    return new ON_LineCurve({ from: [...flat(curve.from), 0], to: [...flat(curve.to), 0], domain, dimension: 2 });
  }
  if (curve.type === "ON_PolylineCurve") {
    const points = Array.from({ length: curve.pointCount }, (_, i) => flat(pointAtIndex(curve.points, i)));
    return Object.assign(polylineThrough(points), { parameters: curve.parameters.slice() });
  }
  if (curve.type === "ON_ArcCurve") {
    const { origin, xAxis, yAxis } = curve.plane;
    const [x, y] = [xAxis, yAxis].map((axis): ON_3dVector => [dot(axis, plane.xAxis), dot(axis, plane.yAxis), 0]);
    const own = ON_Plane.fromFrame([...flat(origin), 0], x, y);
    return new ON_ArcCurve({ plane: own, radius: curve.radius, angles: curve.angles, domain, dimension: 2 });
  }
  return mapControlPoints(curve.toNurbs(), flat);
}

/** The NURBS curve with the same knots and weights, and other control points. */
export function mapControlPoints(
  curve: ON_NurbsCurve,
  map: (point: ON_3dPoint) => ON_3dPoint | ON_2dPoint,
): ON_NurbsCurve {
  const indices = Array.from({ length: curve.controlPointCount }, (_, i) => i);
  const points = indices.map((i) => map(curve.controlPointAt(i)));
  const weights = curve.isRational ? indices.map((i) => curve.weightAt(i)) : undefined;
  return new ON_NurbsCurve({ ...packPoints(points, weights), order: curve.order, knots: curve.knots.slice() });
}
