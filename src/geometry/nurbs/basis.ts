import { checkInteger } from "../../checks/values";
import { OpenNurbsError } from "../../errors";

/** Rhino stops at degree 11. The cap keeps a hostile order from costing unbounded time. */
export const MAX_ORDER = 64;
export const MAX_DERIVATIVES = 8;

export function checkOrder(order: number): void {
  if (order > MAX_ORDER) {
    throw new OpenNurbsError("limit-exceeded", `NURBS are evaluated up to order ${MAX_ORDER}, not ${order}.`);
  }
}

export function checkDerivativeCount(count: number): void {
  checkInteger(count, "count", 0, MAX_DERIVATIVES);
}

/** Room for what {@link evaluateBasis} writes. */
export function basisBuffer(): Float64Array {
  return new Float64Array(MAX_ORDER * (MAX_DERIVATIVES + 1));
}

/** Writes derivative `k` of the span's basis function `i` to `out[k * order + i]`, for `k` up to `count`. */
export function evaluateBasis(
  order: number,
  knots: Float64Array,
  span: number,
  t: number,
  count: number,
  out: Float64Array,
): void {
  checkOrder(order);
  const right = span + order - 1;
  if (count >= order) out.fill(0, order * order, (count + 1) * order);
  out[0] = 1;
  for (let degree = 1; degree < order; degree++) {
    // Derivative k branches off the values k degrees before the last.
    for (let k = order - degree; k <= count && k < order; k++) {
      const row = k * order;
      const source = k === order - degree ? 0 : row;
      let carry = 0;
      for (let i = 0; i < degree; i++) {
        const slope = (degree * out[source + i]) / (knots[right + i] - knots[right + i - degree]);
        out[row + i] = carry - slope;
        carry = slope;
      }
      out[row + degree] = carry;
    }
    let carry = 0;
    for (let i = 0; i < degree; i++) {
      const low = knots[right + i - degree];
      const share = out[i] * ((t - low) / (knots[right + i] - low));
      out[i] = carry + (out[i] - share);
      carry = share;
    }
    out[degree] = carry;
  }
}

export function binomial(n: number, k: number): number {
  let result = 1;
  for (let i = 1; i <= k; i++) result = (result * (n - k + i)) / i;
  return result;
}

/** The place of the partial derivative taken `u` times by u and `v` times by v: S, Su, Sv, Suu, Suv, Svv… */
export function partialIndex(u: number, v: number): number {
  return (((u + v) * (u + v + 1)) >> 1) + v;
}
