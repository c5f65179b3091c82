// Meshing needs only points and first derivatives, at parameters close together. These loops do just that.
import type { ON_NurbsCurve } from "../geometry/curves/nurbs-curve";
import { MAX_ORDER } from "../geometry/nurbs/basis";
import { countFor, findSpan } from "../geometry/nurbs/knots";
import type { ON_NurbsSurface } from "../geometry/surfaces/nurbs-surface";

/** The B-spline basis of one direction. */
export class Basis {
  readonly order: number;
  readonly knots: Float64Array;
  /** The number of control points. */
  readonly count: number;
  #span = 0;

  constructor(order: number, knots: Float64Array) {
    this.order = order | 0;
    this.knots = knots;
    this.count = countFor(order, knots) | 0;
  }

  /** Writes `order` values and as many slopes from `at` on, and returns the first control point that they apply to. */
  write(t: number, out: Float64Array, at: number): number {
    const { order, knots } = this;
    let span = this.#span;
    if (!(knots[span + order - 2] <= t && t < knots[span + order - 1])) span = this.#span = findSpan(order, knots, t);
    const right = span + order - 1;
    if (order === 4) {
      writeCubic(knots, right, t, out, at);
      return span;
    }
    out[at] = 1;
    for (let degree = 1; degree < order; degree++) {
      let carry = 0;
      let slopeCarry = 0;
      for (let i = 0; i < degree; i++) {
        const low = knots[right + i - degree];
        const value = out[at + i];
        const ratio = value / (knots[right + i] - low);
        const share = ratio * (t - low);
        out[at + i] = carry + (value - share);
        out[at + order + i] = slopeCarry - degree * ratio;
        carry = share;
        slopeCarry = degree * ratio;
      }
      out[at + degree] = carry;
      out[at + order + degree] = slopeCarry;
    }
    return span;
  }
}

/** The loops of `Basis.write`, spelt out for the degree that most curves and surfaces have. */
function writeCubic(knots: Float64Array, right: number, t: number, out: Float64Array, at: number): void {
  const low = knots[right - 1];
  const lower = knots[right - 2];
  const lowest = knots[right - 3];
  const high = knots[right];
  const higher = knots[right + 1];
  const line = (1 / (high - low)) * (t - low);
  const left = ((1 - line) / (high - lower)) * (t - lower);
  const last = (line / (higher - low)) * (t - low);
  const first = 1 - line - left;
  const middle = left + (line - last);
  const a = first / (high - lowest);
  const b = middle / (higher - lower);
  const c = last / (knots[right + 2] - low);
  const aShare = a * (t - lowest);
  const bShare = b * (t - lower);
  const cShare = c * (t - low);
  out[at] = first - aShare;
  out[at + 1] = aShare + (middle - bShare);
  out[at + 2] = bShare + (last - cShare);
  out[at + 3] = cShare;
  out[at + 4] = 0 - 3 * a;
  out[at + 5] = 3 * a - 3 * b;
  out[at + 6] = 3 * b - 3 * c;
  out[at + 7] = 3 * c;
}

/** A NURBS curve of two or three dimensions. */
export interface SplineCurve {
  readonly basis: Basis;
  readonly points: Float64Array;
  readonly stride: number;
  readonly hasZ: boolean;
  readonly isRational: boolean;
}

/** A NURBS surface in space. Its stride is 4 if it is rational. */
export interface SplineSurface {
  readonly u: Basis;
  readonly v: Basis;
  readonly points: Float64Array;
  readonly stride: number;
}

const uShares = /* @__PURE__ */ new Float64Array(2 * MAX_ORDER);
const vShares = /* @__PURE__ */ new Float64Array(2 * MAX_ORDER);

function isUsual(order: number, knots: Float64Array): boolean {
  return Number.isInteger(order) && order >= 2 && order <= MAX_ORDER && countFor(order, knots) >= order;
}

/** Undefined for an odd or damaged curve, which its own `evaluate` deals with. */
export function splineCurve(curve: ON_NurbsCurve): SplineCurve | undefined {
  const { order, knots, dimension, isRational, controlPoints } = curve;
  if (!isUsual(order, knots) || (dimension !== 2 && dimension !== 3)) return undefined;
  const stride = (dimension | 0) + (isRational ? 1 : 0);
  return { basis: new Basis(order, knots), points: controlPoints, stride, hasZ: dimension === 3, isRational };
}

/** Undefined for an odd or damaged surface. */
export function splineSurface(surface: ON_NurbsSurface): SplineSurface | undefined {
  const { orders, knots, dimension, isRational, controlPoints } = surface;
  if (!isUsual(orders[0], knots[0]) || !isUsual(orders[1], knots[1]) || dimension !== 3) return undefined;
  const u = new Basis(orders[0], knots[0]);
  return { u, v: new Basis(orders[1], knots[1]), points: controlPoints, stride: isRational ? 4 : 3 };
}

/** Writes the point and its derivative. */
export function evaluateCurve(this: SplineCurve, t: number, _count: number, out: Float64Array): void {
  const { basis, points, stride, hasZ, isRational } = this;
  const { order } = basis;
  let x = 0;
  let y = 0;
  let z = 0;
  let w = 0;
  let dx = 0;
  let dy = 0;
  let dz = 0;
  let dw = 0;
  const zAt = hasZ ? 2 : 0;
  for (let i = 0, at = stride * basis.write(t, uShares, 0); i < order; i++, at += stride) {
    const share = uShares[i];
    const slope = uShares[order + i];
    const last = points[at + stride - 1];
    const weight = isRational ? last : 1;
    x += share * points[at];
    y += share * points[at + 1];
    z += share * points[at + zAt];
    w += share * weight;
    dx += slope * points[at];
    dy += slope * points[at + 1];
    dz += slope * points[at + zAt];
    dw += slope * weight;
  }
  x /= w;
  y /= w;
  z /= w;
  dz = (dz - dw * z) / w;
  out[0] = x;
  out[1] = y;
  out[2] = hasZ ? z : 0;
  out[3] = (dx - dw * x) / w;
  out[4] = (dy - dw * y) / w;
  out[5] = hasZ ? dz : 0;
}

/** Writes the point and its two derivatives. */
export function evaluateSurface(this: SplineSurface, u: number, v: number, _count: number, out: Float64Array): void {
  const uSpan = this.u.write(u, uShares, 0);
  const vSpan = this.v.write(v, vShares, 0);
  sumColumns(this, uShares, uSpan, vSpan, vSpan + this.v.order, columns, 0);
  sumCurve(columns, 0, vShares, 0, this.v.order, out, 0);
}

/** A column is a homogeneous control point of the curve at one u, and then its derivative by u. */
export const COLUMN_SIZE = 8;
const columns = /* @__PURE__ */ new Float64Array(COLUMN_SIZE * MAX_ORDER);

/** Sums the columns of the net from `first` up to `end`, with the basis at one u. */
export function sumColumns(
  { u, v, points, stride }: SplineSurface,
  shares: Float64Array,
  span: number,
  first: number,
  end: number,
  out: Float64Array,
  to: number,
): void {
  const { order } = u;
  const rowStride = stride * v.count;
  for (let column = first; column < end; column++, to += COLUMN_SIZE) {
    let x = 0;
    let y = 0;
    let z = 0;
    let w = 0;
    let dx = 0;
    let dy = 0;
    let dz = 0;
    let dw = 0;
    for (let i = 0, at = span * rowStride + column * stride; i < order; i++, at += rowStride) {
      const share = shares[i];
      const slope = shares[order + i];
      const px = points[at];
      const py = points[at + 1];
      const pz = points[at + 2];
      const last = points[at + stride - 1];
      const weight = stride === 4 ? last : 1;
      x += share * px;
      y += share * py;
      z += share * pz;
      w += share * weight;
      dx += slope * px;
      dy += slope * py;
      dz += slope * pz;
      dw += slope * weight;
    }
    out[to] = x;
    out[to + 1] = y;
    out[to + 2] = z;
    out[to + 3] = w;
    out[to + 4] = dx;
    out[to + 5] = dy;
    out[to + 6] = dz;
    out[to + 7] = dw;
  }
}

/** Sums `order` columns with the basis at one v, to a point and its derivatives by u and by v. */
export function sumCurve(
  curve: Float64Array,
  from: number,
  shares: Float64Array,
  first: number,
  order: number,
  out: Float64Array,
  at: number,
): void {
  let x = 0;
  let y = 0;
  let z = 0;
  let w = 0;
  let ux = 0;
  let uy = 0;
  let uz = 0;
  let uw = 0;
  let vx = 0;
  let vy = 0;
  let vz = 0;
  let vw = 0;
  for (let i = first; i < first + order; i++, from += COLUMN_SIZE) {
    const share = shares[i];
    const slope = shares[order + i];
    x += share * curve[from];
    y += share * curve[from + 1];
    z += share * curve[from + 2];
    w += share * curve[from + 3];
    ux += share * curve[from + 4];
    uy += share * curve[from + 5];
    uz += share * curve[from + 6];
    uw += share * curve[from + 7];
    vx += slope * curve[from];
    vy += slope * curve[from + 1];
    vz += slope * curve[from + 2];
    vw += slope * curve[from + 3];
  }
  const scale = 1 / w;
  x *= scale;
  y *= scale;
  z *= scale;
  out[at] = x;
  out[at + 1] = y;
  out[at + 2] = z;
  out[at + 3] = (ux - uw * x) * scale;
  out[at + 4] = (uy - uw * y) * scale;
  out[at + 5] = (uz - uw * z) * scale;
  out[at + 6] = (vx - vw * x) * scale;
  out[at + 7] = (vy - vw * y) * scale;
  out[at + 8] = (vz - vw * z) * scale;
}
