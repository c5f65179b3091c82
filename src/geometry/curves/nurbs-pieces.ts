import { trusted } from "../../checks/fields";
import type { ON_Interval } from "../../math/vector";
import { bezierOfSpan, clipSpans, elevateBezier } from "../nurbs/clip";
import { fromHomogeneous, homogeneousPoints, strideOf } from "../nurbs/control-points";
import { findSpan, remap } from "../nurbs/knots";
import { ON_NurbsCurve } from "./nurbs-curve";

/** The part of a curve between two parameters, with clamped ends. */
export function clipNurbs(curve: ON_NurbsCurve, [from, to]: ON_Interval = curve.domain): ON_NurbsCurve {
  const { order, knots, dimension, isRational } = curve;
  const stride = strideOf(curve);
  const first = findSpan(order, knots, from);
  const last = Math.max(first, findSpan(order, knots, to, "below"));
  const controlPoints = curve.controlPoints.slice(first * stride, (last + order) * stride);
  clipSpans(controlPoints, stride, order, knots, first, last, from, to);
  const clipped = knots.slice(first, last + 2 * order - 2);
  clipped.fill(from, 0, order - 1).fill(to, 1 - order);
  return new ON_NurbsCurve(trusted({ dimension, isRational, order, knots: clipped, controlPoints }));
}

/** Joins curves, each moved to its range of `parameters`. A gap closes in its middle, as in openNURBS. */
export function joinNurbs(curves: readonly ON_NurbsCurve[], parameters: ArrayLike<number>): ON_NurbsCurve {
  const order = curves.reduce((most, curve) => Math.max(most, curve.order), 2);
  const points: number[] = [];
  const knots: number[] = new Array(order - 1).fill(parameters[0]);
  const append = (piece: Float64Array): void => {
    const joint = points.length - 4;
    // Scaling all weights of a piece changes neither its shape nor its parameters.
    const factor = joint < 0 ? 1 : points[joint + 3] / piece[3];
    piece.forEach((value, i) => {
      if (joint < 0 || i > 3) points.push(value * factor);
      else points[joint + i] = (points[joint + i] + value * factor) / 2;
    });
  };
  curves.forEach((unclamped, index) => {
    const curve = clipNurbs(unclamped);
    const { domain } = curve;
    const homogeneous = homogeneousPoints(curve);
    const addKnot = (knot: number): number =>
      knots.push(remap(knot, domain, [parameters[index], parameters[index + 1]]));
    if (curve.order === order) {
      append(homogeneous);
      curve.knots.subarray(order - 1).forEach(addKnot);
      return;
    }
    for (let span = 0; span + curve.order <= curve.controlPointCount; span++) {
      const end = curve.knots[span + curve.degree];
      if (!(end > curve.knots[span + curve.degree - 1])) continue;
      append(elevateBezier(bezierOfSpan(homogeneous, curve.order, curve.knots, span), order));
      for (let i = 1; i < order; i++) addKnot(end);
    }
  });
  const dimension = curves.every((curve) => curve.dimension === 2) ? 2 : 3;
  const net = fromHomogeneous(
    Float64Array.from(points),
    dimension,
    curves.some((curve) => curve.isRational),
  );
  return new ON_NurbsCurve(trusted({ ...net, order, knots: Float64Array.from(knots) }));
}
