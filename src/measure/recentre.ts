import { ON_ArcCurve } from "../geometry/curves/arc-curve";
import type { ON_Curve } from "../geometry/curves/curve";
import { ON_CurveOnSurface } from "../geometry/curves/curve-on-surface";
import { ON_LineCurve } from "../geometry/curves/line-curve";
import { ON_NurbsCurve } from "../geometry/curves/nurbs-curve";
import { ON_PolyCurve } from "../geometry/curves/poly-curve";
import { ON_PolylineCurve } from "../geometry/curves/polyline-curve";
import { type ControlPoints, repacked, strideOf, weightOf } from "../geometry/nurbs/control-points";
import { ON_NurbsSurface } from "../geometry/surfaces/nurbs-surface";
import { ON_PlaneSurface } from "../geometry/surfaces/plane-surface";
import { ON_RevSurface } from "../geometry/surfaces/rev-surface";
import { ON_SumSurface } from "../geometry/surfaces/sum-surface";
import type { ON_Surface } from "../geometry/surfaces/surface";
import { ON_Plane } from "../math/plane";
import { add, type ON_3dPoint, subtract } from "../math/vector";

// Far from the origin, a derivative is a small difference of large numbers, and mostly noise. So shapes are measured
// in coordinates about a point near them. These copies keep their parameters, and share arrays with their originals.

/** A copy of `x y z` points, with `origin` taken from each. */
export function recentredPoints(points: ArrayLike<number>, origin: ON_3dPoint): Float64Array {
  const moved = new Float64Array(points.length);
  for (let i = 0; i < moved.length; i++) moved[i] = points[i] - origin[i % 3];
  return moved;
}

function recentredNet(source: ControlPoints, origin: ON_3dPoint): ControlPoints {
  const net = repacked(source, 3, source.isRational);
  const stride = strideOf(net);
  for (let i = 0; i * stride < net.controlPoints.length; i++) {
    for (let k = 0; k < 3; k++) net.controlPoints[i * stride + k] -= weightOf(net, i) * origin[k];
  }
  return net;
}

/** A 3D curve in coordinates about `origin`. */
export function recentredCurve(curve: ON_Curve, origin: ON_3dPoint): ON_Curve {
  const { domain, dimension } = curve;
  const flat = ([x, y, z]: ON_3dPoint): ON_3dPoint => [x, y, dimension === 2 ? 0 : z];
  const moved = (point: ON_3dPoint): ON_3dPoint => subtract(flat(point), origin);
  switch (curve.type) {
    case "ON_LineCurve":
      return new ON_LineCurve({ from: moved(curve.from), to: moved(curve.to), domain });
    case "ON_PolylineCurve": {
      const points = dimension === 2 ? curve.points.map((value, i) => (i % 3 === 2 ? 0 : value)) : curve.points;
      return new ON_PolylineCurve({ points: recentredPoints(points, origin), parameters: curve.parameters });
    }
    case "ON_ArcCurve": {
      const { plane, radius, angles } = curve;
      const own = new ON_Plane(moved(plane.origin), flat(plane.xAxis), flat(plane.yAxis));
      return new ON_ArcCurve({ plane: own, radius, angles, domain });
    }
    case "ON_NurbsCurve":
      return new ON_NurbsCurve({ ...recentredNet(curve, origin), order: curve.order, knots: curve.knots });
    case "ON_PolyCurve":
    case "ON_PolyEdgeCurve": {
      const segments = curve.segments.map((segment) => recentredCurve(segment, origin));
      return new ON_PolyCurve({ segments, parameters: curve.parameters });
    }
    case "ON_CurveOnSurface":
      return new ON_CurveOnSurface({
        parameterCurve: curve.parameterCurve,
        surface: recentredSurface(curve.surface, origin),
      });
    case "ON_PolyEdgeSegment":
      return curve;
  }
}

/** A surface in coordinates about `origin`. */
export function recentredSurface(surface: ON_Surface, origin: ON_3dPoint): ON_Surface {
  switch (surface.type) {
    case "ON_PlaneSurface":
    case "ON_ClippingPlaneSurface": {
      const { plane, extents, domains } = surface;
      return new ON_PlaneSurface({ plane: plane.withOrigin(subtract(plane.origin, origin)), extents, domains });
    }
    case "ON_NurbsSurface":
      return new ON_NurbsSurface({ ...recentredNet(surface, origin), orders: surface.orders, knots: surface.knots });
    case "ON_RevSurface": {
      const { profile, axis, angles, angleDomain, transposed } = surface;
      return new ON_RevSurface({
        profile: recentredCurve(profile, origin),
        axis: [subtract(axis[0], origin), subtract(axis[1], origin)],
        angles,
        angleDomain,
        transposed,
      });
    }
    case "ON_SumSurface": {
      const { curves, offset } = surface;
      const [first, second] = curves.map((curve) => curve.startPoint);
      return new ON_SumSurface({
        curves: [recentredCurve(curves[0], first), recentredCurve(curves[1], second)],
        offset: subtract(add(add(offset, second), first), origin),
      });
    }
  }
}
