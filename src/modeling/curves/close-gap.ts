import { ON_ArcCurve } from "../../geometry/curves/arc-curve";
import type { ON_Curve } from "../../geometry/curves/curve";
import { clipNurbs } from "../../geometry/curves/nurbs-pieces";
import { areCoincident, strideOf } from "../../geometry/nurbs/control-points";
import { intervalAt, lerp, type ON_3dPoint } from "../../math/vector";

/** Makes one segment end where another starts, in place. They meet half-way, unless only one is an arc: that stays. */
export function closeGap(segments: ON_Curve[], before: number, after: number): void {
  const [end, start] = [segments[before].endPoint, segments[after].startPoint];
  if (areCoincident(end, start)) return;
  const [endStays, startStays] = [before, after].map((i) => segments[i].type === "ON_ArcCurve");
  const meeting = endStays === startStays ? lerp(end, start, 0.5) : endStays ? end : start;
  if (meeting !== end) segments[before] = withEnd(segments[before], 1, meeting, before === after);
  if (meeting !== start) segments[after] = withEnd(segments[after], 0, meeting, before === after);
}

/** Moves the start (0) or the end (1) of a curve that may be changed in place. */
function withEnd(curve: ON_Curve, end: 0 | 1, point: ON_3dPoint, closesItself: boolean): ON_Curve {
  if (curve.type === "ON_LineCurve") return Object.assign(curve, end ? { to: point } : { from: point });
  if (curve.type === "ON_PolylineCurve") {
    curve.points.set(point, end * (curve.points.length - 3));
    return curve;
  }
  if (curve.type === "ON_ArcCurve") {
    const { domain, dimension, angles } = curve;
    if (closesItself) return Object.assign(curve, { angles: [angles[0], angles[0] + 2 * Math.PI] });
    const middle = curve.pointAt(intervalAt(domain, 0.5));
    const arc = ON_ArcCurve.fromPoints(end ? curve.startPoint : point, middle, end ? point : curve.endPoint);
    return Object.assign(arc, { domain, dimension });
  }
  const nurbs = clipNurbs(curve.toNurbs());
  const index = end * (nurbs.controlPointCount - 1);
  for (let k = 0; k < nurbs.dimension; k++)
    nurbs.controlPoints[index * strideOf(nurbs) + k] = point[k] * nurbs.weightAt(index);
  return nurbs;
}
