import type { BoxBuilder } from "../../math/bounding-box";
import { type ON_3dVector, type ON_Interval, pointAtIndex } from "../../math/vector";
import type { ON_Xform } from "../../math/xform";
import { remap } from "../nurbs/knots";
import { addNurbsToBox } from "../nurbs/nurbs-box";
import { FULL_TURN, type ON_ArcCurve } from "./arc-curve";
import { isSegmented, type ON_Curve } from "./curve";
import { segmentParts } from "./curve-edits";

/** Adds the tight box of a curve, or of a range of it, as mapped by `xform`. A poly-edge segment adds nothing. */
export function addCurveToBox(
  box: BoxBuilder,
  curve: ON_Curve,
  xform: ON_Xform | undefined,
  tolerance: number,
  range: ON_Interval = curve.domain,
): void {
  if (curve.type === "ON_PolyEdgeSegment") return;
  const from = Math.min(range[0], range[1]);
  const to = Math.max(range[0], range[1]);
  if (isSegmented(curve)) {
    for (const { segment, inner } of segmentParts(curve, [from, to]))
      addCurveToBox(box, segment, xform, tolerance, inner);
    return;
  }
  const addAt = (t: number): void => void box.addPoints(curve.pointAt(t), xform?.elements);
  addAt(from);
  addAt(to);
  if (curve.type === "ON_PolylineCurve") {
    const { parameters, points, dimension } = curve;
    for (let i = 0; i < parameters.length; i++) {
      if (!(parameters[i] > from && parameters[i] < to)) continue;
      const point = pointAtIndex(points, i);
      box.addPoints(dimension === 2 ? [point[0], point[1], 0] : point, xform?.elements);
    }
  } else if (curve.type === "ON_ArcCurve") arcExtremes(curve, xform, from, to).forEach(addAt);
  else if (curve.type !== "ON_LineCurve") {
    const { order, knots, dimension, isRational, controlPoints } =
      curve.type === "ON_NurbsCurve" ? curve : curve.toNurbs();
    const grid = { dimension, isRational, controlPoints, orders: [order], knots: [knots] };
    addNurbsToBox(box, grid, xform, tolerance, { range: [from, to] });
  }
}

/** The parameters between `from` and `to` at which a coordinate of the mapped arc turns back. */
function arcExtremes(
  { plane, angles, domain, dimension }: ON_ArcCurve,
  xform: ON_Xform | undefined,
  from: number,
  to: number,
): number[] {
  const [x, y] = [plane.xAxis, plane.yAxis].map((axis) => {
    const vector: ON_3dVector = dimension === 2 ? [axis[0], axis[1], 0] : axis;
    return xform ? xform.applyToVector(vector) : vector;
  });
  const start = remap(from, domain, angles);
  const parameters: number[] = [];
  for (let side = 0; side < 6; side++) {
    const angle = Math.atan2(y[side >> 1], x[side >> 1]) + (side & 1) * Math.PI;
    const t = remap(angle + FULL_TURN * Math.ceil((start - angle) / FULL_TURN), angles, domain);
    if (t > from && t < to) parameters.push(t);
  }
  return parameters;
}
