import { checkOptions } from "../../checks/options";
import { checkBoolean, checkInteger, checkNumber, oneOf } from "../../checks/values";
import { checkType } from "../../geometry/arguments";
import type { ON_NurbsCurve } from "../../geometry/curves/nurbs-curve";
import { MAX_ORDER } from "../../geometry/nurbs/basis";
import { gridFault, refuseFault, repacked, strideOf, weightOf } from "../../geometry/nurbs/control-points";
import { countFor, knotDomain, spanKnots } from "../../geometry/nurbs/knots";
import type { ON_NurbsSurface } from "../../geometry/surfaces/nurbs-surface";
import { checkParameter, refuseShape } from "../arguments";
import { overKnots, raised, type Spline, snappedToKnot } from "./spline";

/** Options of {@link raiseDegree}. */
export interface NurbsDirectionOptions {
  /** For a surface: 0 for u, 1 for v. */
  direction?: 0 | 1;
}

/** Options of {@link insertKnot}. */
export interface InsertKnotOptions extends NurbsDirectionOptions {
  /** How often the knot is there afterwards, at least: from 1, the default, to the degree. */
  multiplicity?: number;
}

type Nurbs = ON_NurbsCurve | ON_NurbsSurface;

function checkNurbs(nurbs: Nurbs): void {
  checkType(nurbs, "nurbs", "ON_NurbsCurve", "ON_NurbsSurface");
  if (nurbs.type === "ON_NurbsCurve") refuseFault("curve", gridFault(nurbs, [nurbs.order], [nurbs.knots]));
  else refuseFault("surface", gridFault(nurbs, nurbs.orders, nurbs.knots));
}

function transposed(points: Float64Array, rows: number, stride: number): Float64Array {
  const columns = points.length / stride / rows;
  return points.map((_, at) => {
    const index = Math.floor(at / stride);
    return points[((index % rows) * columns + Math.floor(index / rows)) * stride + (at % stride)];
  });
}

export function splineOf(nurbs: Nurbs, direction: 0 | 1): Spline {
  const points = nurbs.controlPoints;
  if (nurbs.type === "ON_NurbsCurve") return { order: nurbs.order, knots: nurbs.knots, points };
  return {
    order: nurbs.orders[direction],
    knots: nurbs.knots[direction],
    points: direction ? transposed(points, nurbs.controlPointCount(0), strideOf(nurbs)) : points,
  };
}

function edited<T extends Nurbs>(nurbs: T, direction: 0 | 1, edit: (spline: Spline) => Spline): T {
  const copy = nurbs.clone() as Nurbs;
  const { order, knots, points } = edit(splineOf(copy, direction));
  if (copy.type === "ON_NurbsCurve") {
    const isSubDFriendly = copy.isSubDFriendly && knots === copy.knots;
    return Object.assign(copy, { order, knots, controlPoints: points, isSubDFriendly }) as T;
  }
  copy.orders[direction] = order;
  copy.knots[direction] = knots;
  copy.controlPoints = direction ? transposed(points, countFor(order, knots), strideOf(copy)) : points;
  return copy as T;
}

/**
 * A copy of a NURBS curve or surface with a further knot, and the same shape and parameters. A periodic one stays so.
 * At an end of the domain, a knot of full multiplicity clamps that end, and any other changes nothing.
 */
export function insertKnot<T extends ON_NurbsCurve | ON_NurbsSurface>(
  nurbs: T,
  t: number,
  options: InsertKnotOptions = {},
): T {
  checkNurbs(nurbs);
  checkNumber(t, "t");
  const isCurve = nurbs.type === "ON_NurbsCurve";
  checkOptions(options, { direction: oneOf(0, 1), multiplicity: checkNumber }, isCurve ? [] : ["direction"]);
  const { direction = 0, multiplicity = 1 } = options;
  const isPeriodic = isCurve ? nurbs.isPeriodic : nurbs.isPeriodic(direction);
  return edited(nurbs, direction, (spline) => {
    const { order, knots } = spline;
    const degree = order - 1;
    const [start, end] = knotDomain(order, knots);
    const knot = snappedToKnot(Float64Array.from(spanKnots(order, knots)), t);
    checkParameter(knot, "t", [start, end]);
    checkInteger(multiplicity, "options.multiplicity", 1, degree);
    if (knot === start || knot === end) {
      const clamp = (other: number): number => (knot === start ? Math.max(other, start) : Math.min(other, end));
      return multiplicity === degree ? overKnots(spline, knots.map(clamp)) : spline;
    }
    const missing = multiplicity - knots.filter((other) => other === knot).length;
    if (missing <= 0) return spline;
    const more = Float64Array.from([...knots, ...new Array(missing).fill(knot)]).sort();
    const period = countFor(order, more) - degree;
    for (let i = 1; isPeriodic && i < degree; i++) {
      more[degree - 1 - i] = more[degree - 1 - i + period] - (end - start);
      more[degree - 1 + i + period] = more[degree - 1 + i] + (end - start);
    }
    return overKnots(spline, more);
  });
}

/**
 * A copy of a NURBS curve or surface with a higher degree, the same shape and parameters, and clamped ends. Without a
 * direction, a surface is raised in both.
 */
export function raiseDegree<T extends ON_NurbsCurve | ON_NurbsSurface>(
  nurbs: T,
  degree: number,
  options: NurbsDirectionOptions = {},
): T {
  checkNurbs(nurbs);
  checkInteger(degree, "degree", 1, MAX_ORDER - 1);
  checkOptions(options, { direction: oneOf(0, 1) });
  const raise = (spline: Spline): Spline => {
    if (spline.order > degree + 1) refuseShape(`A degree of ${spline.order - 1} cannot be raised to ${degree}.`);
    return raised(spline, degree + 1);
  };
  const isBoth = nurbs.type === "ON_NurbsSurface" && options.direction === undefined;
  return edited(isBoth ? edited(nurbs, 1, raise) : nurbs, options.direction ?? 0, raise);
}

/**
 * A copy of a NURBS curve or surface with or without weights. Its control points stay where they are, so taking away
 * weights that differ changes the shape.
 */
export function withWeights<T extends ON_NurbsCurve | ON_NurbsSurface>(nurbs: T, isRational: boolean): T {
  checkNurbs(nurbs);
  checkBoolean(isRational, "isRational");
  const { dimension } = nurbs;
  const net = repacked(nurbs, dimension, isRational);
  if (!isRational)
    net.controlPoints = net.controlPoints.map((value, at) => value / weightOf(nurbs, Math.floor(at / dimension)));
  return Object.assign(nurbs.clone() as T, net);
}
