import { checkInterval } from "../../checks/values";
import { checkCurve } from "../../geometry/arguments";
import { anglesFault, FULL_TURN } from "../../geometry/curves/arc-curve";
import type { ON_Curve } from "../../geometry/curves/curve";
import { withCurveDomain } from "../../geometry/curves/curve-edits";
import { areCoincident, fromHomogeneous, homogeneousPoints, refuseFault } from "../../geometry/nurbs/control-points";
import { ON_NurbsSurface } from "../../geometry/surfaces/nurbs-surface";
import { footOnAxis, ON_RevSurface } from "../../geometry/surfaces/rev-surface";
import type { ON_Interval } from "../../math/vector";
import { checkLine, refuseShape } from "../arguments";
import { placedCurve } from "../curves/placed-curve";
import { clamped, overKnots, raised, type Spline, snappedToKnot } from "../nurbs/spline";
import { samplesAlong } from "../recognition/samples";
import type { ON_Line } from "../shapes";

/**
 * The surface that a copy of a curve sweeps as it turns about an axis, by default all the way round. As in rhino3dm,
 * u runs from 0 to 2π whatever the angles are, and v is the curve's parameter.
 */
export function revSurfaceFromCurve(
  curve: ON_Curve,
  axis: ON_Line,
  angles: ON_Interval = [0, FULL_TURN],
): ON_RevSurface {
  checkCurve(curve, "curve");
  checkLine(axis, "axis");
  checkInterval(angles, "angles");
  refuseFault("revolution", anglesFault(angles));
  const surface = new ON_RevSurface({
    profile: placedCurve(curve),
    axis: [[...axis.from], [...axis.to]],
    angles: [...angles],
    angleDomain: [0, FULL_TURN],
  });
  if (samplesAlong(curve).every((point) => areCoincident(point, footOnAxis(surface, point)))) {
    refuseShape("A curve that lies on the axis sweeps no surface.");
  }
  return surface;
}

/** The knots that two clamped splines with one domain need together. Those that nearly agree are made one. */
function sharedKnots(first: Spline, second: Spline): Float64Array {
  const distinct = Float64Array.from(new Set(first.knots));
  second.knots = second.knots.map((knot) => snappedToKnot(distinct, knot));
  const knots = [...first.knots];
  let i = 0;
  for (const knot of second.knots) {
    while (first.knots[i] < knot) i++;
    if (first.knots[i] === knot) i++;
    else knots.push(knot);
  }
  return Float64Array.from(knots).sort();
}

/**
 * The surface of straight lines from one curve to another, start to start. Its u runs over the longer of their
 * domains, and v from 0 on the first to 1 on the second.
 */
export function ruledSurfaceFromCurves(first: ON_Curve, second: ON_Curve): ON_NurbsSurface {
  checkCurve(first, "first");
  checkCurve(second, "second");
  const extentOf = ({ domain }: ON_Curve): number => domain[1] - domain[0];
  const { domain } = extentOf(first) >= extentOf(second) ? first : second;
  const curves = [first, second].map((curve) => withCurveDomain(curve.toNurbs(), domain));
  const order = Math.max(curves[0].order, curves[1].order);
  const splines = curves.map((curve) =>
    raised(clamped({ order: curve.order, knots: curve.knots, points: homogeneousPoints(curve) }), order),
  );
  const knots = sharedKnots(splines[0], splines[1]);
  const rims = splines.map((spline) => overKnots(spline, knots).points);
  const points = new Float64Array(2 * rims[0].length).map((_, at) => rims[(at >> 2) & 1][4 * (at >> 3) + (at & 3)]);
  const surface = new ON_NurbsSurface({
    ...fromHomogeneous(points, 3, curves[0].isRational || curves[1].isRational),
    orders: [order, 2],
    knots: [knots, Float64Array.of(0, 1)],
  });
  if (surface.isClosed(1)) refuseShape("Two curves that coincide have no surface between them.");
  return surface;
}
