import { type Fields, type GeometryTraits, ON_Object } from "../../archive/object";
import { checkChoice, checkNumber } from "../../checks/values";
import {
  intervalAt,
  length,
  normalize,
  type ON_3dPoint,
  type ON_3dVector,
  type ON_Interval,
  pointAtIndex,
  scale,
} from "../../math/vector";
import { checkDerivativeCount, MAX_DERIVATIVES } from "../nurbs/basis";
import { areCoincident } from "../nurbs/control-points";
import type { ParameterSide } from "../nurbs/knots";
import type { ON_NurbsCurve } from "./nurbs-curve";

/** The fields that a curve's constructor takes: all but those that are worked out from others. */
export type CurveFields<T, Derived extends string = never> = Omit<
  Fields<T>,
  "isClosed" | "startPoint" | "endPoint" | Derived
>;

/** Room for a point and all its derivatives. Read it before anything else is evaluated. */
export const curveScratch: Float64Array = /* @__PURE__ */ new Float64Array(3 * (MAX_DERIVATIVES + 1));

/** What every curve can do. A 2D curve evaluates with z = 0, and a parameter outside the domain extends the curve. */
export abstract class CurveBase extends ON_Object {
  /** The range of its parameter. */
  abstract readonly domain: ON_Interval;
  /** 2 or 3. */
  abstract readonly dimension: number;

  /**
   * Writes the point and `count` derivatives to `out`, three numbers each, and allocates nothing.
   * @internal
   */
  abstract evaluate(t: number, count: number, out: Float64Array, side?: ParameterSide): void;

  /** A new NURBS curve of the same shape and domain. `nurbsParameterMap` relates the parameters of the two. */
  abstract toNurbs(): ON_NurbsCurve;

  /** The ends of the domain and, between them, the parameters where smooth pieces meet. */
  spanParameters(): number[] {
    return [...this.domain];
  }

  /** True if it ends where it starts, as openNURBS decides it. */
  get isClosed(): boolean {
    const { startPoint, domain } = this;
    const isAtStart = (fraction: number): boolean =>
      areCoincident(startPoint, this.pointAt(intervalAt(domain, fraction)));
    return isAtStart(1) && !isAtStart(1 / 3) && !isAtStart(2 / 3);
  }

  /** The point at the start of the domain. */
  get startPoint(): ON_3dPoint {
    return this.pointAt(this.domain[0]);
  }

  /** The point at the end of the domain. */
  get endPoint(): ON_3dPoint {
    return this.pointAt(this.domain[1]);
  }

  /** The point at a parameter. */
  pointAt(t: number): ON_3dPoint {
    checkNumber(t, "t");
    this.evaluate(t, 0, curveScratch);
    return pointAtIndex(curveScratch, 0);
  }

  /** The point, then the first `count` derivatives, at most 8. At a kink `side` picks the piece; default "above". */
  derivativesAt(t: number, count: number, side?: ParameterSide): ON_3dVector[] {
    checkNumber(t, "t");
    if (side !== undefined) checkChoice(side, "side", ["below", "above"]);
    checkDerivativeCount(count);
    this.evaluate(t, count, curveScratch, side);
    const result: ON_3dVector[] = [];
    for (let i = 0; i <= count; i++) result.push(pointAtIndex(curveScratch, i));
    return result;
  }

  /** The unit direction of travel, also where the first derivative vanishes. */
  tangentAt(t: number, side?: ParameterSide): ON_3dVector {
    const [start, end] = this.domain;
    const [, first, second, third] = this.derivativesAt(t, 3, side);
    const tiny = 1e-12 * (end - start);
    if (length(first) > tiny * length(second)) return normalize(first);
    if (!(length(second) > tiny * length(third))) return normalize(third);
    const arrives = t >= end || (side === "below" && t > start);
    return normalize(arrives ? scale(second, -1) : second);
  }

  /** @internal */
  override traits(): GeometryTraits<CurveBase> {
    return { family: "curve", typeCode: 0x4, references: {}, bookkeeping: {} };
  }
}

/** Evaluates the straight piece from point `a[i…]` to point `b[j…]`, which spans the parameters `t0` to `t1`. */
export function evaluateChord(
  a: ArrayLike<number>,
  i: number,
  b: ArrayLike<number>,
  j: number,
  t0: number,
  t1: number,
  dimension: number,
  t: number,
  count: number,
  out: Float64Array,
): void {
  const fraction = t0 === t1 ? 0 : (t - t0) / (t1 - t0);
  for (let k = 0; k < 3; k++) {
    const from = k === 2 && dimension === 2 ? 0 : a[i + k];
    const to = k === 2 && dimension === 2 ? 0 : b[j + k];
    out[k] = from === to ? from : (1 - fraction) * from + fraction * to;
    for (let n = 1; n <= count; n++) out[3 * n + k] = n === 1 ? (to - from) / (t1 - t0) : 0;
  }
}
