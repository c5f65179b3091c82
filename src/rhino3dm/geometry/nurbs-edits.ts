// Edits of the arrays of curves and surfaces, for the setters that rhino3dm has.
import {
  type ON_3dPoint,
  ON_ArcCurve,
  type ON_Curve,
  ON_NurbsCurve,
  type ON_NurbsSurface,
  trimCurve,
} from "../../index";
import { refuse } from "../core/handle";
import { toInteger, toNumbers } from "../core/values";
import { dot, listOf, minus, plus, unit } from "../core/vectors";

export type Nurbs = ON_NurbsCurve | ON_NurbsSurface;

export const strideOf = ({ dimension, isRational }: Nurbs): number => dimension + Number(isRational);

/** Knots that are evenly spaced, and either clamped or periodic. */
export function uniformKnots(length: number, degree: number, spacing: number, isPeriodic: boolean): Float64Array {
  const last = length - 2 * degree + 1;
  const steps = listOf(length, (i) => i - degree + 1);
  return Float64Array.from(steps, (step) => spacing * (isPeriodic ? step : Math.min(last, Math.max(0, step))));
}

export function uniformCurve(points: ON_3dPoint[], degree: number, isPeriodic: boolean): ON_NurbsCurve | undefined {
  if (!(degree >= 1) || points.length < (isPeriodic ? Math.max(3, degree) : degree + 1)) return undefined;
  const all = isPeriodic ? [...points, ...points.slice(0, degree)] : points;
  const knots = uniformKnots(all.length + degree - 1, degree, 1, isPeriodic);
  return Object.assign(new ON_NurbsCurve(), { order: degree + 1, knots, controlPoints: Float64Array.from(all.flat()) });
}

/** The fields of a curve or surface whose numbers are yet to be set. */
export function blankNet(dimension: number, isRational: boolean, orders: number[], counts: number[]) {
  if (!(dimension >= 1 && orders.every((order, i) => order >= 2 && counts[i] >= order))) return undefined;
  const stride = toInteger(dimension) + Number(!!isRational);
  const controlPoints = new Float64Array(counts.reduce((product, count) => product * count, stride));
  const knots = orders.map((order, i) => new Float64Array(order + counts[i] - 2));
  return { dimension, isRational: !!isRational, controlPoints, knots };
}

/** A control point as `x y z w`, where the coordinates are multiplied by the weight. */
export function controlPointOf(nurbs: Nurbs, index: number): number[] {
  const { controlPoints, dimension, isRational } = nurbs;
  const at = index * strideOf(nurbs);
  return [
    ...listOf(3, (i) => (i < dimension ? controlPoints[at + i] : 0)),
    isRational ? controlPoints[at + dimension] : 1,
  ];
}

/** Without weights the point is divided by its own, as in openNURBS. */
export function setControlPoint(nurbs: Nurbs, index: number, point: number[]): void {
  const numbers = toNumbers(point, 4);
  const { dimension, isRational } = nurbs;
  const coordinates = numbers
    .slice(0, Math.min(3, dimension))
    .map((value) => (isRational ? value : value / (numbers[3] || 1)));
  nurbs.controlPoints.set(coordinates, index * strideOf(nurbs));
  if (isRational) nurbs.controlPoints[index * strideOf(nurbs) + dimension] = numbers[3];
}

/** Adds weights or takes them away, even while the knots are yet to be set. Unequal weights go at the cost of the shape. */
export function setRational(nurbs: Nurbs, isRational: boolean): true {
  if (nurbs.isRational !== isRational) reshape(nurbs, nurbs.dimension, isRational);
  return true;
}

function reshape(nurbs: Nurbs, dimension: number, isRational: boolean): void {
  const points = listOf(nurbs.controlPoints.length / strideOf(nurbs), (i) => controlPointOf(nurbs, i));
  Object.assign(nurbs, { dimension, isRational });
  nurbs.controlPoints = new Float64Array(points.length * strideOf(nurbs));
  for (const [i, point] of points.entries()) setControlPoint(nurbs, i, point);
}

/** Changes a copy of a curve. Two dimensions drop z. */
export function withDimension(curve: ON_Curve, dimension: 2 | 3): ON_Curve {
  if (curve.type === "ON_NurbsCurve") reshape(curve, dimension, curve.isRational);
  else if ("segments" in curve) curve.segments = curve.segments.map((segment) => withDimension(segment, dimension));
  else if (curve.type === "ON_ArcCurve") curve.dimension = dimension;
  else if (curve.type === "ON_PolylineCurve") {
    curve.dimension = dimension;
    if (dimension === 2) curve.points = curve.points.map((value, i) => (i % 3 === 2 ? 0 : value));
  } else if (curve.type === "ON_LineCurve") {
    const [from, to] = [curve.from, curve.to].map(([x, y, z]) => [x, y, dimension === 2 ? 0 : z]);
    Object.assign(curve, { dimension, from, to });
  } else refuse(`The dimension of an ${curve.type} cannot be changed.`);
  return curve;
}

/** Changes a copy of an open curve, so that its start (0) or its end (1) is a point. */
export function withEnd(curve: ON_Curve, end: 0 | 1, point: ON_3dPoint): ON_Curve {
  if (curve.type === "ON_LineCurve") curve[end ? "to" : "from"] = point;
  else if (curve.type === "ON_PolylineCurve") curve.points.set(point, end * (curve.points.length - 3));
  else if ("segments" in curve) {
    const at = end * (curve.segments.length - 1);
    curve.segments[at] = withEnd(curve.segments[at], end, point);
  } else if (curve.type === "ON_ArcCurve") {
    // The other end keeps its direction, so the middle lies halfway in angle between that and the chord.
    const fixed = curve.pointAt(curve.domain[1 - end]);
    const chord = minus(point, fixed);
    const aim = unit(plus(unit(chord), curve.tangentAt(curve.domain[1 - end]), end ? 1 : -1));
    const middle = plus(fixed, aim, dot(chord, chord) / (2 * dot(aim, chord)));
    const { plane, radius, angles } = ON_ArcCurve.fromPoints(end ? fixed : point, middle, end ? point : fixed);
    Object.assign(curve, { plane, radius, angles });
  } else {
    // Trimming clamps the ends.
    const nurbs = trimCurve(curve.toNurbs(), curve.domain);
    const at = end * (nurbs.controlPointCount - 1);
    const weight = nurbs.weightAt(at);
    setControlPoint(nurbs, at, [...point.map((value) => value * weight), weight]);
    return nurbs;
  }
  return curve;
}
