import type { Fields } from "../../archive/object";
import { assignFields } from "../../checks/fields";
import { checkOptions } from "../../checks/options";
import { arrayOf, checkArray, checkInteger, checkList, checkNumber, checkNumbers, pairOf } from "../../checks/values";
import type { ON_3dPoint, ON_Interval } from "../../math/vector";
import { checkDirection, checkEvaluation, checkPoints } from "../arguments";
import { basisBuffer, binomial, evaluateBasis, MAX_DERIVATIVES, partialIndex } from "../nurbs/basis";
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
import { directionAcross, isLowSide, SurfaceBase, type SurfaceSide } from "./surface-base";

/** Options of {@link ON_NurbsSurface.fromControlPoints}. */
export interface NurbsSurfaceOptions {
  /** In u and in v. Default 3, or less if there are too few points. */
  degrees?: readonly [u: number, v: number];
  /** One for each point, in the same rows. They make the surface rational. */
  weights?: readonly (readonly number[])[];
  /** In u and in v: `degree + count - 1` knots, or two more as most other libraries have them. Default: uniform. */
  knots?: readonly [u: ArrayLike<number>, v: ArrayLike<number>];
}

const uBasis = /* @__PURE__ */ basisBuffer();
const vBasis = /* @__PURE__ */ basisBuffer();
const weights = /* @__PURE__ */ new Float64Array((MAX_DERIVATIVES + 1) ** 2);

/** A NURBS surface, in the form that openNURBS stores. */
export class ON_NurbsSurface extends SurfaceBase {
  override readonly type = "ON_NurbsSurface";
  /** The number of coordinates of a point. */
  dimension = 3;
  /** Whether control points have weights. */
  isRational = false;
  /** The degree plus one, in u and in v. */
  orders: [u: number, v: number] = [2, 2];
  /** `order + count - 2` knots in u and in v: openNURBS leaves out the first and last of the textbook vector. */
  knots: [u: Float64Array, v: Float64Array] = [NO_NUMBERS, NO_NUMBERS];
  /** `x y z` for each point, or `wx wy wz w` if the surface is rational. The v index runs fastest. */
  controlPoints: Float64Array = NO_NUMBERS;

  /** Makes a surface from the given fields and the defaults of the rest. */
  constructor(fields?: Fields<ON_NurbsSurface>) {
    super();
    assignFields(this, fields, ON_NurbsSurface);
  }

  /** The surface with these control points: `rows[i][j]` is the i-th in u and the j-th in v. */
  static fromControlPoints(
    rows: readonly (readonly ON_3dPoint[])[],
    options: NurbsSurfaceOptions = {},
  ): ON_NurbsSurface {
    checkArray(rows, "rows", checkPoints);
    checkOptions(options, { degrees: pairOf(checkNumber), weights: arrayOf(checkNumbers), knots: pairOf(checkList) });
    const counts = [rows.length, rows[0]?.length ?? 0];
    if (rows.some((row) => row.length !== counts[1])) refuseFault("surface", "has rows of different lengths");
    const [u, v] = counts.map((count, i) => (options.degrees?.[i] ?? Math.min(3, count - 1)) + 1);
    const surface = new ON_NurbsSurface({
      ...packPoints(rows.flat(), options.weights?.flat()),
      orders: [u, v],
      knots: [chooseKnots(u, counts[0], options.knots?.[0]), chooseKnots(v, counts[1], options.knots?.[1])],
    });
    refuseFault("surface", gridFault(surface, surface.orders, surface.knots));
    return surface;
  }

  /** The number of control points in one direction. */
  controlPointCount(direction: 0 | 1): number {
    checkDirection(direction);
    return countFor(this.orders[direction], this.knots[direction]);
  }

  /** Where a control point is, with its weight divided out. */
  controlPointAt(i: number, j: number): ON_3dPoint {
    checkInteger(i, "i", 0, this.controlPointCount(0) - 1);
    checkInteger(j, "j", 0, this.controlPointCount(1) - 1);
    return locationOf(this, i * this.controlPointCount(1) + j);
  }

  /** The weight of a control point. */
  weightAt(i: number, j: number): number {
    checkInteger(i, "i", 0, this.controlPointCount(0) - 1);
    checkInteger(j, "j", 0, this.controlPointCount(1) - 1);
    return weightOf(this, i * this.controlPointCount(1) + j);
  }

  override domain(direction: 0 | 1): ON_Interval {
    checkDirection(direction);
    return knotDomain(this.orders[direction], this.knots[direction]);
  }

  override spanParameters(direction: 0 | 1): number[] {
    checkDirection(direction);
    return spanKnots(this.orders[direction], this.knots[direction]);
  }

  /** True if its knots and control points wrap round in a direction, so that it closes smoothly. */
  isPeriodic(direction: 0 | 1): boolean {
    checkDirection(direction);
    return (
      arePeriodicKnots(this.orders[direction], this.knots[direction]) &&
      wraps(this, direction, this.orders[direction] - 1)
    );
  }

  override isClosed(direction: 0 | 1): boolean {
    checkDirection(direction);
    const clamped = isClamped(this, direction, true) && isClamped(this, direction, false);
    return clamped ? wraps(this, direction, 1) : this.isPeriodic(direction);
  }

  override isSingular(side: SurfaceSide): boolean {
    const direction = directionAcross(side);
    const row = rowOf(this, direction, isLowSide(side) ? 0 : this.controlPointCount(direction) - 1);
    return isClamped(this, direction, isLowSide(side)) && row.every((point) => areCoincident(point, row[0]));
  }

  override toNurbs(): ON_NurbsSurface {
    return this.clone();
  }

  override evaluate(
    u: number,
    v: number,
    count: number,
    out: Float64Array,
    uSide?: ParameterSide,
    vSide?: ParameterSide,
  ): void {
    checkEvaluation(u, v, count, out);
    const { orders, knots, controlPoints, dimension, isRational } = this;
    const uOrder = orders[0];
    const vOrder = orders[1];
    const stride = strideOf(this);
    const rowStride = stride * countFor(vOrder, knots[1]);
    const uSpan = findSpan(uOrder, knots[0], u, uSide);
    const vSpan = findSpan(vOrder, knots[1], v, vSide);
    evaluateBasis(uOrder, knots[0], uSpan, u, count, uBasis);
    evaluateBasis(vOrder, knots[1], vSpan, v, count, vBasis);
    for (let n = partialIndex(0, count); n >= 0; n--) out[3 * n] = out[3 * n + 1] = out[3 * n + 2] = weights[n] = 0;
    for (let byV = 0; byV <= count; byV++) {
      for (let i = 0; i < uOrder; i++) {
        let x = 0;
        let y = 0;
        let z = 0;
        let w = 0;
        for (let j = 0, at = (uSpan + i) * rowStride + vSpan * stride; j < vOrder; j++, at += stride) {
          const share = vBasis[byV * vOrder + j];
          x += share * controlPoints[at];
          if (dimension > 1) y += share * controlPoints[at + 1];
          if (dimension > 2) z += share * controlPoints[at + 2];
          if (isRational) w += share * controlPoints[at + dimension];
        }
        for (let byU = 0; byU + byV <= count; byU++) {
          const share = uBasis[byU * uOrder + i];
          const n = partialIndex(byU, byV);
          out[3 * n] += share * x;
          out[3 * n + 1] += share * y;
          out[3 * n + 2] += share * z;
          weights[n] += share * w;
        }
      }
    }
    if (isRational) divideByWeights(count, out);
  }
}

/** The quotient rule for partial derivatives. */
function divideByWeights(count: number, out: Float64Array): void {
  for (let u = 0; u <= count; u++) {
    for (let v = 0; u + v <= count; v++) {
      const at = 3 * partialIndex(u, v);
      for (let i = 0; i <= u; i++) {
        for (let j = 0; j <= v && i + j < u + v; j++) {
          const share = binomial(u, i) * binomial(v, j) * weights[partialIndex(u - i, v - j)];
          const lower = 3 * partialIndex(i, j);
          for (let k = 0; k < 3; k++) out[at + k] -= share * out[lower + k];
        }
      }
      for (let k = 0; k < 3; k++) out[at + k] /= weights[0];
    }
  }
}

function isClamped({ orders, knots }: ON_NurbsSurface, direction: 0 | 1, atStart: boolean): boolean {
  const first = atStart ? 0 : countFor(orders[direction], knots[direction]) - 1;
  return knots[direction][first] === knots[direction][first + orders[direction] - 2];
}

/** The control points that have one index in a direction. */
function rowOf(surface: ON_NurbsSurface, direction: 0 | 1, index: number): ON_3dPoint[] {
  return Array.from({ length: surface.controlPointCount(direction ? 0 : 1) }, (_, other) =>
    direction ? surface.controlPointAt(other, index) : surface.controlPointAt(index, other),
  );
}

/** True if the first `rowCount` rows of control points are also the last. */
function wraps(surface: ON_NurbsSurface, direction: 0 | 1, rowCount: number): boolean {
  for (let i = 0; i < rowCount; i++) {
    const repeat = rowOf(surface, direction, surface.controlPointCount(direction) - rowCount + i);
    if (!rowOf(surface, direction, i).every((point, k) => areCoincident(point, repeat[k]))) return false;
  }
  return true;
}
