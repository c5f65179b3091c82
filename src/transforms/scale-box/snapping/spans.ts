// Curves as Bézier spans. Nothing here makes a typed array for a curve, which would cost more than all the arithmetic.
import { arcFault, arcSpanCount, type ON_ArcCurve } from "../../../geometry/curves/arc-curve";
import { isSegmented, type ON_Curve } from "../../../geometry/curves/curve";
import { hasStraightSpans } from "../../../geometry/curves/straight-spans";
import { checkOrder } from "../../../geometry/nurbs/basis";
import { clipSpans } from "../../../geometry/nurbs/clip";
import { type ControlPoints, gridFault, strideOf, weightOf } from "../../../geometry/nurbs/control-points";
import { intervalAt } from "../../../math/vector";
import type { Bezier } from "./bezier";
import { numbersOf } from "./pieces";

/** Room for one span, by its order. */
const scratch: Float64Array[] = [];

export function addCurve(spans: Bezier[], curve: ON_Curve): void {
  if (isSegmented(curve)) for (const segment of curve.segments) addCurve(spans, segment);
  else if (hasStraightSpans(curve)) addLines(spans, curve);
  else if (curve.type === "ON_ArcCurve") addArc(spans, curve);
  else {
    const nurbs = curve.type === "ON_NurbsCurve" ? curve : curve.toNurbs();
    if (!gridFault(nurbs, [nurbs.order], [nurbs.knots])) addSpline(spans, nurbs, nurbs.order, nurbs.knots);
  }
}

function addLines(spans: Bezier[], curve: ON_Curve): void {
  const corners = curve.spanParameters();
  for (let i = 1, a = curve.startPoint; i < corners.length; i++) {
    const b = curve.pointAt(corners[i]);
    spans.push([a[0], a[1], a[2], 1, b[0], b[1], b[2], 1]);
    a = b;
  }
}

function addArc(spans: Bezier[], arc: ON_ArcCurve): void {
  if (arcFault(arc)) return;
  const { angles, domain, plane, startPoint } = arc;
  const count = arcSpanCount(angles);
  const w = Math.cos((angles[1] - angles[0]) / (2 * count));
  const [x, y, z] = [plane.origin[0], plane.origin[1], arc.dimension === 2 ? 0 : plane.origin[2]];
  for (let i = 1, a = startPoint; i <= count; i++) {
    const m = arc.pointAt(intervalAt(domain, (i - 0.5) / count));
    const b = i === count && arc.isClosed ? startPoint : arc.pointAt(intervalAt(domain, i / count));
    // The corner of the tangents lies beyond the middle, 1 / w radii from the centre.
    spans.push([a[0], a[1], a[2], 1, m[0] - x + w * x, m[1] - y + w * y, m[2] - z + w * z, w, b[0], b[1], b[2], 1]);
    a = b;
  }
}

export function addSpline(spans: Bezier[], net: ControlPoints, order: number, knots: Float64Array): void {
  checkOrder(order);
  const { controlPoints, dimension } = net;
  const stride = strideOf(net);
  scratch[order] ??= new Float64Array(4 * order);
  const points = scratch[order];
  for (let span = 0; span + order <= controlPoints.length / stride; span++) {
    const from = knots[span + order - 2];
    const to = knots[span + order - 1];
    if (!(from < to)) continue;
    for (let i = 0; i < order; i++) {
      for (let k = 0; k < 3; k++) points[4 * i + k] = k < dimension ? controlPoints[(span + i) * stride + k] : 0;
      points[4 * i + 3] = weightOf(net, span + i);
    }
    clipSpans(points, 4, order, knots, span, span, from, to);
    spans.push(numbersOf(points, 0, points.length));
  }
}
