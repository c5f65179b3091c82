import { basisBuffer, evaluateBasis } from "../geometry/nurbs/basis";
import { strideOf } from "../geometry/nurbs/control-points";
import { countFor, findSpan } from "../geometry/nurbs/knots";
import type { ON_NurbsSurface } from "../geometry/surfaces/nurbs-surface";
import type { ON_Surface } from "../geometry/surfaces/surface";
import { spend, surfaceCost } from "./budget";

/** A sample of a grid holds a point, then the unit tangents along u and v, and the unit normal. */
export const STRIDE = 12;
export const TANGENT = 3;
export const NORMAL = 9;
/** Tangents at an angle with a smaller sine give no normal. */
const MIN_SINE = 1e-9;

const basis = /* @__PURE__ */ basisBuffer();
const out = /* @__PURE__ */ new Float64Array(9);

/** The samples at every pair of parameters, with v running fastest. A direction that is not defined is zero. */
export function evaluateGrid(surface: ON_Surface, us: readonly number[], vs: readonly number[]): Float64Array {
  spend(us.length * vs.length * (surfaceCost(surface) + STRIDE));
  const values = new Float64Array(STRIDE * us.length * vs.length);
  if (surface.type === "ON_NurbsSurface" && surface.dimension === 3) evaluateNurbs(surface, us, vs, values);
  else {
    for (let i = 0, at = 0; i < us.length; i++) {
      for (let j = 0; j < vs.length; j++, at += STRIDE) {
        surface.evaluate(us[i], vs[j], 1, out);
        for (let k = 0; k < 9; k++) values[at + k] = out[k];
      }
    }
  }
  for (let at = 0; at < values.length; at += STRIDE) completeFrame(values, at);
  return values;
}

function scaleToUnit(values: Float64Array, at: number, least: number): void {
  const size = Math.sqrt(values[at] * values[at] + values[at + 1] * values[at + 1] + values[at + 2] * values[at + 2]);
  const factor = size > least ? 1 / size : 0;
  values[at] *= factor;
  values[at + 1] *= factor;
  values[at + 2] *= factor;
}

function completeFrame(values: Float64Array, at: number): void {
  scaleToUnit(values, at + 3, 0);
  scaleToUnit(values, at + 6, 0);
  values[at + 9] = values[at + 4] * values[at + 8] - values[at + 5] * values[at + 7];
  values[at + 10] = values[at + 5] * values[at + 6] - values[at + 3] * values[at + 8];
  values[at + 11] = values[at + 3] * values[at + 7] - values[at + 4] * values[at + 6];
  scaleToUnit(values, at + NORMAL, MIN_SINE);
}

/** Works out each basis once, and for each u sums the control net to one curve and its derivative by u. */
function evaluateNurbs(surface: ON_NurbsSurface, us: readonly number[], vs: readonly number[], values: Float64Array): void {
  const { orders, knots } = surface;
  const order = orders[1];
  const spans: number[] = [];
  const shares: number[] = [];
  for (const v of vs) {
    const span = findSpan(order, knots[1], v);
    evaluateBasis(order, knots[1], span, v, 1, basis);
    spans.push(span);
    for (let k = 0; k < 2 * order; k++) shares.push(basis[k]);
  }
  const curve = new Float64Array(8 * Math.max(0, countFor(order, knots[1])));
  spend(curve.length / 8);
  for (let i = 0; i < us.length; i++) {
    const uSpan = findSpan(orders[0], knots[0], us[i]);
    evaluateBasis(orders[0], knots[0], uSpan, us[i], 1, basis);
    for (let j = 0, summed = 0; j < vs.length; j++) {
      if (j > 0 && spans[j] < spans[j - 1]) summed = 0;
      for (summed = Math.max(summed, spans[j]); summed < spans[j] + order; summed++) sumColumn(surface, uSpan, summed, curve);
      evaluateCurves(curve, spans[j], shares, j, order, values, STRIDE * (i * vs.length + j));
    }
  }
}

/** One homogeneous control point of the curve at the u of `basis`, and one of its derivative. */
function sumColumn(surface: ON_NurbsSurface, uSpan: number, column: number, curve: Float64Array): void {
  const { orders, controlPoints } = surface;
  const stride = strideOf(surface);
  const rowStride = (stride * curve.length) / 8;
  const order = orders[0];
  for (let k = 0; k < stride; k++) {
    let value = 0;
    let slope = 0;
    for (let i = 0, at = uSpan * rowStride + column * stride + k; i < order; i++, at += rowStride) {
      value += basis[i] * controlPoints[at];
      slope += basis[order + i] * controlPoints[at];
    }
    curve[8 * column + k] = value;
    curve[8 * column + 4 + k] = slope;
  }
}

function evaluateCurves(curve: Float64Array, span: number, shares: number[], j: number, order: number, values: Float64Array, at: number): void {
  let w = 1;
  let wByU = 0;
  let wByV = 0;
  // The weight comes first. A surface without weights leaves it at zero.
  for (let k = curve[8 * span + 3] === 0 && curve[8 * span + 11] === 0 ? 2 : 3; k >= 0; k--) {
    let value = 0;
    let byU = 0;
    let byV = 0;
    for (let n = 0, from = 8 * span + k, share = 2 * order * j; n < order; n++, from += 8, share++) {
      value += shares[share] * curve[from];
      byU += shares[share] * curve[from + 4];
      byV += shares[share + order] * curve[from];
    }
    if (k === 3) {
      w = 1 / value;
      wByU = byU;
      wByV = byV;
    } else {
      values[at + k] = value * w;
      values[at + 3 + k] = (byU - wByU * value * w) * w;
      values[at + 6 + k] = (byV - wByV * value * w) * w;
    }
  }
}

/** The distance between the vectors at two offsets of an array. */
export function distanceAt(values: ArrayLike<number>, a: number, b: number): number {
  const x = values[a] - values[b];
  const y = values[a + 1] - values[b + 1];
  const z = values[a + 2] - values[b + 2];
  return Math.sqrt(x * x + y * y + z * z);
}
