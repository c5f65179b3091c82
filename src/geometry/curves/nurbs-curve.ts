import { assignFields } from "../../checks/fields";
import { checkOptions } from "../../checks/options";
import { checkBoolean, checkInteger, checkList, checkNumber, checkNumbers } from "../../checks/values";
import type { ON_2dPoint, ON_3dPoint, ON_Interval } from "../../math/vector";
import { checkPoints } from "../arguments";
import { basisBuffer, binomial, evaluateBasis, MAX_DERIVATIVES } from "../nurbs/basis";
import {
  areCoincident,
  chooseKnots,
  gridFault,
  locationOf,
  packPoints,
  refuseFault,
  strideOf,
  weightOf,
} from "../nurbs/control-points";
import {
  arePeriodicKnots,
  countFor,
  findSpan,
  knotDomain,
  NO_NUMBERS,
  type ParameterSide,
  spanKnots,
} from "../nurbs/knots";
import { CurveBase, type CurveFields } from "./curve-base";

/** Options of {@link ON_NurbsCurve.fromControlPoints}. */
export interface NurbsCurveOptions {
  /** Default 3, or less if there are too few points. */
  degree?: number;
  /** One for each point. They make the curve rational. */
  weights?: ArrayLike<number>;
  /** `degree + count - 1` knots, or two more as most other libraries have them. Default: uniform. */
  knots?: ArrayLike<number>;
  /** Closes the curve smoothly, by repeating the first `degree` points at the end. */
  periodic?: boolean;
}

const basis = /* @__PURE__ */ basisBuffer();
const weights = /* @__PURE__ */ new Float64Array(MAX_DERIVATIVES + 1);

/** A NURBS curve, in the form that openNURBS stores. */
export class ON_NurbsCurve extends CurveBase {
  override readonly type = "ON_NurbsCurve";
  /** The number of coordinates of a point. */
  override dimension = 3;
  /** Whether control points have weights. */
  isRational = false;
  /** The degree plus one. */
  order = 2;
  /** `order + controlPointCount - 2` knots: openNURBS leaves out the first and last of the textbook vector. */
  knots: Float64Array = NO_NUMBERS;
  /** `x y z` for each point, or `wx wy wz w` if the curve is rational. A 2D curve has no z. */
  controlPoints: Float64Array = NO_NUMBERS;
  /** Whether Rhino marked it as fit to make a SubD from. Needs Rhino 6 or later. */
  isSubDFriendly = false;

  /** Makes a curve from the given fields and the defaults of the rest. */
  constructor(fields?: CurveFields<ON_NurbsCurve, "domain" | "degree" | "controlPointCount" | "isPeriodic">) {
    super();
    assignFields(this, fields, ON_NurbsCurve);
  }

  /** The curve with these control points. It is 2D if they all are. */
  static fromControlPoints(
    points: readonly (ON_3dPoint | ON_2dPoint)[],
    options: NurbsCurveOptions = {},
  ): ON_NurbsCurve {
    checkPoints(points, "points");
    checkOptions(options, { degree: checkNumber, weights: checkNumbers, knots: checkList, periodic: checkBoolean });
    const { degree = Math.min(3, points.length - 1), periodic = false } = options;
    const wrap = <T>(items: readonly T[]): readonly T[] => (periodic ? [...items, ...items.slice(0, degree)] : items);
    const net = packPoints(wrap(points), options.weights && wrap(Array.from(options.weights)));
    const order = degree + 1;
    const knots = chooseKnots(order, wrap(points).length, options.knots, !periodic);
    refuseFault("curve", gridFault(net, [order], [knots]));
    if (points.every((point) => String(point) === String(points[0])))
      refuseFault("curve", "needs two different points");
    if (options.weights && weightOf(net, 0) * weightOf(net, points.length - 1) < 0)
      refuseFault("curve", "has weights of both signs at its ends");
    return new ON_NurbsCurve({ ...net, order, knots });
  }

  override get domain(): ON_Interval {
    return knotDomain(this.order, this.knots);
  }

  /** The degree of its polynomials. */
  get degree(): number {
    return this.order - 1;
  }

  /** The number of control points. */
  get controlPointCount(): number {
    return countFor(this.order, this.knots);
  }

  /** True if its knots and control points wrap round, so that it closes smoothly. */
  get isPeriodic(): boolean {
    const period = this.controlPointCount - this.degree;
    if (!arePeriodicKnots(this.order, this.knots)) return false;
    for (let i = 0; i < this.degree; i++) {
      if (!areCoincident(locationOf(this, i), locationOf(this, i + period))) return false;
    }
    return true;
  }

  override get isClosed(): boolean {
    return this.controlPointCount >= 4 && (this.isPeriodic || super.isClosed);
  }

  /** Where a control point is, with its weight divided out. */
  controlPointAt(index: number): ON_3dPoint {
    checkInteger(index, "index", 0, this.controlPointCount - 1);
    return locationOf(this, index);
  }

  /** The weight of a control point. */
  weightAt(index: number): number {
    checkInteger(index, "index", 0, this.controlPointCount - 1);
    return weightOf(this, index);
  }

  override spanParameters(): number[] {
    return spanKnots(this.order, this.knots);
  }

  override toNurbs(): ON_NurbsCurve {
    return this.clone();
  }

  /** @internal */
  override evaluate(t: number, count: number, out: Float64Array, side?: ParameterSide): void {
    const { order, knots, controlPoints, dimension, isRational } = this;
    const stride = strideOf(this);
    const span = findSpan(order, knots, t, side);
    evaluateBasis(order, knots, span, t, count, basis);
    for (let n = 0; n <= count; n++) {
      let x = 0;
      let y = 0;
      let z = 0;
      let w = 0;
      for (let i = 0, at = span * stride; i < order; i++, at += stride) {
        const share = basis[n * order + i];
        x += share * controlPoints[at];
        if (dimension > 1) y += share * controlPoints[at + 1];
        if (dimension > 2) z += share * controlPoints[at + 2];
        if (isRational) w += share * controlPoints[at + dimension];
      }
      weights[n] = isRational ? w : 1;
      // The quotient rule.
      for (let k = 0; isRational && k < n; k++) {
        const share = binomial(n, k) * weights[n - k];
        x -= share * out[3 * k];
        y -= share * out[3 * k + 1];
        z -= share * out[3 * k + 2];
      }
      out[3 * n] = x / weights[0];
      out[3 * n + 1] = y / weights[0];
      out[3 * n + 2] = z / weights[0];
    }
  }
}
