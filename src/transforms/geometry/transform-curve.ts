import { copyAttachments } from "../../archive/object";
import type { ON_ArcCurve } from "../../geometry/curves/arc-curve";
import { isSegmented, type ON_Curve } from "../../geometry/curves/curve";
import type { ON_CurveOnSurface } from "../../geometry/curves/curve-on-surface";
import { nurbsParameterMap } from "../../geometry/curves/curve-parameters";
import type { ON_NurbsCurve } from "../../geometry/curves/nurbs-curve";
import { clipNurbs } from "../../geometry/curves/nurbs-pieces";
import { areJoined, isReference, type ON_PolyCurve } from "../../geometry/curves/poly-curve";
import type { ON_PolyEdgeCurve } from "../../geometry/curves/poly-edge";
import { strideOf } from "../../geometry/nurbs/control-points";
import { chainedMap, type ParameterMap, SAME_PARAMETERS } from "../../geometry/nurbs/parameter-map";
import { length, type ON_3dPoint } from "../../math/vector";
import type { ON_Xform } from "../../math/xform";
import { dimensionAfter, keepsCircles, transformNurbs } from "./transform-nurbs";

/** A transformed curve, and where the points of the original lie on it. */
export interface TransformedCurve {
  curve: ON_Curve;
  /** `curve.pointAt(map.forward(t))` is the image of the original's point at `t`. */
  map: ParameterMap;
}

/** The exact image of a curve, with the same domain. An arc that does not stay round becomes a NURBS curve. */
export function transformCurve(curve: ON_Curve, xform: ON_Xform): ON_Curve {
  return transformCurveWithMap(curve, xform).curve;
}

/** As {@link transformCurve}. The map is the identity unless an arc became a NURBS curve. */
export function transformCurveWithMap(source: ON_Curve, xform: ON_Xform): TransformedCurve {
  const curve = imageOf(source, xform);
  if (source.isClosed && !curve.isClosed) moveEnd(curve, 1, curve.startPoint);
  return { curve, map: mapBetween(source, curve) };
}

function mapBetween(source: ON_Curve, image: ON_Curve): ParameterMap {
  if (source.type !== image.type) return nurbsParameterMap(source);
  if (!(isSegmented(source) && isSegmented(image))) return SAME_PARAMETERS;
  const maps = source.segments.map((segment, i) => mapBetween(segment, image.segments[i]));
  return chainedMap(
    source.parameters,
    source.segments.map((segment) => segment.domain),
    maps,
  );
}

function imageOf(source: ON_Curve, xform: ON_Xform): ON_Curve {
  if (source.type === "ON_NurbsCurve") return transformNurbs(source, xform);
  if (source.type === "ON_ArcCurve") return imageOfArc(source, xform);
  if (source.type === "ON_CurveOnSurface") return imageOfCurveOnSurface(source, xform);
  if (isSegmented(source)) return imageOfSegments(source, xform);
  const curve = source.clone();
  // A reference follows the object that it refers to.
  if (curve.type === "ON_PolyEdgeSegment") return curve;
  if (curve.type === "ON_LineCurve") {
    curve.from = xform.applyToPoint(source.startPoint);
    curve.to = xform.applyToPoint(source.endPoint);
  } else {
    for (let z = 2; curve.dimension === 2 && z < curve.points.length; z += 3) curve.points[z] = 0;
    xform.applyToPoints(curve.points);
  }
  curve.dimension = dimensionAfter(curve.dimension, xform);
  return curve;
}

function asNurbs(curve: ON_Curve): ON_NurbsCurve {
  const nurbs = curve.toNurbs();
  copyAttachments(curve, nurbs);
  return nurbs;
}

function imageOfArc(source: ON_ArcCurve, xform: ON_Xform): ON_Curve {
  const { plane, dimension } = source;
  const isProjected =
    dimension === 2 && [plane.origin, plane.xAxis, plane.yAxis].some(([, , z]) => Math.abs(z) > 1e-12);
  if (isProjected || !keepsCircles(xform, plane.xAxis, plane.yAxis)) return transformNurbs(asNurbs(source), xform);
  const arc = source.clone();
  arc.plane = xform.applyToPlane(plane);
  arc.radius *= length(xform.applyToVector(plane.xAxis));
  arc.dimension = dimensionAfter(dimension, xform);
  return arc;
}

/** The surface is replaced by an exact image with the same parameters if there is one, and else the curve by its fit. */
function imageOfCurveOnSurface(source: ON_CurveOnSurface, xform: ON_Xform): ON_Curve {
  const { surface } = source;
  if (surface.type === "ON_RevSurface" || surface.type === "ON_SumSurface")
    return transformNurbs(asNurbs(source), xform);
  const curve = source.clone();
  curve.surface = transformNurbs(surface.toNurbs(), xform);
  curve.approximation &&= transformCurve(curve.approximation, xform);
  return curve;
}

function imageOfSegments(source: ON_PolyCurve | ON_PolyEdgeCurve, xform: ON_Xform): ON_Curve {
  const curve = source.clone();
  const segments = source.segments.map((segment) => imageOf(segment, xform));
  curve.segments = segments;
  if (isReference(source)) return curve;
  // openNURBS judges gaps by an absolute size, and arcs more mildly, so one that it let pass may now count.
  for (let i = 1; i < segments.length; i++) {
    if (areJoined(segments[i - 1], segments[i]) || !areJoined(source.segments[i - 1], source.segments[i])) continue;
    if (moveEnd(segments[i], 0, segments[i - 1].endPoint) || moveEnd(segments[i - 1], 1, segments[i].startPoint))
      continue;
    segments[i] = asNurbs(segments[i]);
    moveEnd(segments[i], 0, segments[i - 1].endPoint);
  }
  return curve;
}

/** Moves the start (0) or the end (1) of a curve in place. Returns false for one that cannot bend, such as an arc. */
function moveEnd(curve: ON_Curve | undefined, end: 0 | 1, point: ON_3dPoint): boolean {
  if (curve && isSegmented(curve)) return moveEnd(curve.segments.at(-end), end, point);
  if (curve?.type === "ON_LineCurve") curve[end ? "to" : "from"] = point;
  else if (curve?.type === "ON_PolylineCurve") curve.points.set(point, end * (curve.points.length - 3));
  else if (curve?.type === "ON_NurbsCurve") {
    const { knots, controlPoints } = clipNurbs(curve);
    Object.assign(curve, { knots, controlPoints });
    const index = end * (curve.controlPointCount - 1);
    const weight = curve.weightAt(index);
    for (let k = 0; k < curve.dimension && k < 3; k++) controlPoints[index * strideOf(curve) + k] = weight * point[k];
  } else return false;
  return true;
}
