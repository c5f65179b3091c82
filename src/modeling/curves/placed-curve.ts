import { mapControlPoints } from "../../geometry/brep/planar-curves";
import { ON_ArcCurve } from "../../geometry/curves/arc-curve";
import { isSegmented, type ON_Curve } from "../../geometry/curves/curve";
import { ON_LineCurve } from "../../geometry/curves/line-curve";
import { ON_PolyCurve } from "../../geometry/curves/poly-curve";
import { ON_PolylineCurve } from "../../geometry/curves/polyline-curve";
import { ON_Plane } from "../../math/plane";
import { ON_Xform } from "../../math/xform";

/** The bare shape of a curve, moved by an affine map and always 3D. An arc stays one under a rigid motion. */
export function placedCurve(curve: ON_Curve, xform: ON_Xform = ON_Xform.identity): ON_Curve {
  if (isSegmented(curve)) {
    const segments = curve.segments.map((segment) => placedCurve(segment, xform));
    return new ON_PolyCurve({ segments, parameters: curve.parameters.slice() });
  }
  const { domain } = curve;
  if (curve.type === "ON_LineCurve") {
    return new ON_LineCurve({
      from: xform.applyToPoint(curve.startPoint),
      to: xform.applyToPoint(curve.endPoint),
      domain,
    });
  }
  if (curve.type === "ON_PolylineCurve") {
    const points = curve.points.map((value, i) => (curve.dimension === 2 && i % 3 === 2 ? 0 : value));
    return new ON_PolylineCurve({ points: xform.applyToPoints(points), parameters: curve.parameters.slice() });
  }
  if (curve.type === "ON_ArcCurve" && xform.isRigid) {
    const { plane, radius, angles } = curve;
    const own = curve.dimension === 2 ? plane.withOrigin(ON_Plane.worldXY.closestPoint(plane.origin)) : plane;
    return new ON_ArcCurve({ plane: xform.isIdentity ? own : xform.applyToPlane(own), radius, angles, domain });
  }
  return mapControlPoints(curve.toNurbs(), (point) => xform.applyToPoint(point));
}
