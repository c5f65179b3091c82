import { basisBuffer, checkOrder, evaluateBasis } from "../geometry/nurbs/basis";
import { strideOf } from "../geometry/nurbs/control-points";
import { countFor, findSpan } from "../geometry/nurbs/knots";
import type { ON_NurbsSurface } from "../geometry/surfaces/nurbs-surface";
import type { ON_Surface } from "../geometry/surfaces/surface";
import { spend, surfaceCost } from "./budget";
import { type SurfaceEvaluator, surfaceEvaluator } from "./evaluators";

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
  else evaluateEach(surfaceEvaluator(surface), us, vs, values);
  return values;
}

function evaluateEach(
  evaluate: SurfaceEvaluator,
  us: readonly number[],
  vs: readonly number[],
  values: Float64Array,
): void {
  for (let i = 0, at = 0; i < us.length; i++) {
    for (let j = 0; j < vs.length; j++, at += STRIDE) {
      evaluate(us[i], vs[j], 1, out);
      for (let k = 0; k < 9; k++) values[at + k] = out[k];
      completeFrame(values, at);
    }
  }
}

function scaleToUnit(values: Float64Array, at: number, least: number): boolean {
  const size = Math.sqrt(values[at] * values[at] + values[at + 1] * values[at + 1] + values[at + 2] * values[at + 2]);
  const factor = size > least ? 1 / size : 0;
  values[at] *= factor;
  values[at + 1] *= factor;
  values[at + 2] *= factor;
  return size > least;
}

/** Makes a sample of a point and its two derivatives. False if it has no normal. */
export function completeFrame(values: Float64Array, at: number): boolean {
  scaleToUnit(values, at + 3, 0);
  scaleToUnit(values, at + 6, 0);
  values[at + 9] = values[at + 4] * values[at + 8] - values[at + 5] * values[at + 7];
  values[at + 10] = values[at + 5] * values[at + 6] - values[at + 3] * values[at + 8];
  values[at + 11] = values[at + 3] * values[at + 7] - values[at + 4] * values[at + 6];
  return scaleToUnit(values, at + NORMAL, MIN_SINE);
}

/** The B-spline basis and its derivative at some parameters, and the first control point that each applies to. */
interface Bases {
  readonly order: number;
  readonly spans: Int32Array;
  readonly shares: Float64Array;
}

function basesAt(order: number, knots: Float64Array, parameters: readonly number[]): Bases {
  checkOrder(order);
  const spans = new Int32Array(parameters.length);
  const shares = new Float64Array(2 * Math.max(0, order) * parameters.length);
  for (let i = 0; i < parameters.length; i++) {
    spans[i] = findSpan(order, knots, parameters[i]);
    evaluateBasis(order, knots, spans[i], parameters[i], 1, basis);
    for (let k = 0; k < 2 * order; k++) shares[2 * order * i + k] = basis[k];
  }
  return { order, spans, shares };
}

/** Works out each basis once, and for each u sums the control net to one curve and its derivative by u. */
function evaluateNurbs(
  surface: ON_NurbsSurface,
  us: readonly number[],
  vs: readonly number[],
  values: Float64Array,
): void {
  const { orders, knots, controlPoints } = surface;
  const uBases = basesAt(orders[0], knots[0], us);
  const vBases = basesAt(orders[1], knots[1], vs);
  const curve = new Float64Array(8 * Math.max(0, countFor(orders[1], knots[1])));
  spend(curve.length / 8);
  for (let i = 0; i < us.length; i++) evaluateRow(controlPoints, strideOf(surface), uBases, i, vBases, curve, values);
}

function evaluateRow(
  net: Float64Array,
  stride: number,
  uBases: Bases,
  i: number,
  vBases: Bases,
  curve: Float64Array,
  values: Float64Array,
): void {
  const { order, spans } = vBases;
  for (let j = 0, summed = 0; j < spans.length; j++) {
    if (summed < spans[j] || summed > spans[j] + order) summed = spans[j];
    for (; summed < spans[j] + order; summed++) sumColumn(net, stride, uBases, i, summed, curve);
    const at = STRIDE * (i * spans.length + j);
    evaluateCurves(curve, stride, vBases, j, values, at);
    completeFrame(values, at);
  }
}

/** One homogeneous control point of the curve at the u of a row, and one of its derivative. */
function sumColumn(
  net: Float64Array,
  stride: number,
  { order, spans, shares }: Bases,
  row: number,
  column: number,
  curve: Float64Array,
): void {
  const rowStride = stride * (curve.length >> 3);
  for (let k = 0; k < stride; k++) {
    let value = 0;
    let slope = 0;
    for (let i = 0, at = spans[row] * rowStride + column * stride + k; i < order; i++, at += rowStride) {
      value += shares[2 * order * row + i] * net[at];
      slope += shares[2 * order * row + order + i] * net[at];
    }
    curve[8 * column + k] = value;
    curve[8 * column + 4 + k] = slope;
  }
}

function evaluateCurves(
  curve: Float64Array,
  stride: number,
  { order, spans, shares }: Bases,
  j: number,
  values: Float64Array,
  at: number,
): void {
  let w = 1;
  let wByU = 0;
  let wByV = 0;
  // The weight comes first, if there is one.
  for (let k = stride - 1; k >= 0; k--) {
    let value = 0;
    let byU = 0;
    let byV = 0;
    for (let n = 0, from = 8 * spans[j] + k, share = 2 * order * j; n < order; n++, from += 8, share++) {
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
export function distanceAt(values: Float64Array, a: number, b: number): number {
  const x = values[a] - values[b];
  const y = values[a + 1] - values[b + 1];
  const z = values[a + 2] - values[b + 2];
  return Math.sqrt(x * x + y * y + z * z);
}
