import { MAX_ORDER } from "../geometry/nurbs/basis";
import { axisDirection, type ON_RevSurface } from "../geometry/surfaces/rev-surface";
import type { ON_Surface } from "../geometry/surfaces/surface";
import { spend, surfaceCost } from "./budget";
import { type SurfaceEvaluator, surfaceEvaluator } from "./evaluators";
import { COLUMN_SIZE, type SplineSurface, splineSurface, sumColumns, sumCurve } from "./splines";
import { brief } from "./workspace";

/** A sample of a grid holds a point, then the unit tangents along u and v, and the unit normal. */
export const STRIDE = 12;
export const TANGENT = 3;
export const NORMAL = 9;
/** Tangents at an angle with a smaller sine give no normal. */
const MIN_SINE = 1e-9;

const uShares = /* @__PURE__ */ new Float64Array(2 * MAX_ORDER);
const out = /* @__PURE__ */ new Float64Array(9);

/**
 * The samples at every pair of increasing parameters, with v running fastest, in a brief array.
 * A direction that is not defined is zero.
 */
export function evaluateGrid(surface: ON_Surface, us: Float64Array, vs: Float64Array): Float64Array {
  spend(us.length * vs.length * (surfaceCost(surface) + STRIDE));
  const values = brief.doubles(STRIDE * us.length * vs.length);
  const spline = surface.type === "ON_NurbsSurface" && splineSurface(surface);
  if (spline) evaluateSpline(spline, us, vs, values);
  else if (surface.type === "ON_RevSurface") evaluateRevolved(surface, us, vs, values);
  else evaluateEach(surfaceEvaluator(surface), us, vs, values);
  return values;
}

/** Makes a sample of a point and its two derivatives. False if it has no normal. */
export function completeFrame(values: Float64Array, at: number): boolean {
  let ux = values[at + 3];
  let uy = values[at + 4];
  let uz = values[at + 5];
  let vx = values[at + 6];
  let vy = values[at + 7];
  let vz = values[at + 8];
  const uInverse = 1 / Math.sqrt(ux * ux + uy * uy + uz * uz);
  const vInverse = 1 / Math.sqrt(vx * vx + vy * vy + vz * vz);
  const uScale = uInverse < Infinity ? uInverse : 0;
  const vScale = vInverse < Infinity ? vInverse : 0;
  values[at + 3] = ux *= uScale;
  values[at + 4] = uy *= uScale;
  values[at + 5] = uz *= uScale;
  values[at + 6] = vx *= vScale;
  values[at + 7] = vy *= vScale;
  values[at + 8] = vz *= vScale;
  const x = uy * vz - uz * vy;
  const y = uz * vx - ux * vz;
  const z = ux * vy - uy * vx;
  const inverse = 1 / Math.sqrt(x * x + y * y + z * z);
  const hasNormal = inverse < 1 / MIN_SINE;
  const scale = hasNormal ? inverse : 0;
  values[at + NORMAL] = x * scale;
  values[at + NORMAL + 1] = y * scale;
  values[at + NORMAL + 2] = z * scale;
  return hasNormal;
}

function evaluateEach(evaluate: SurfaceEvaluator, us: Float64Array, vs: Float64Array, values: Float64Array): void {
  for (let i = 0, at = 0; i < us.length; i++) {
    for (let j = 0; j < vs.length; j++, at += STRIDE) {
      evaluate(us[i], vs[j], 1, out);
      values.set(out, at);
      completeFrame(values, at);
    }
  }
}

/** Works out each basis once, and for each u sums the control net to one curve and its derivative by u. */
function evaluateSpline(spline: SplineSurface, us: Float64Array, vs: Float64Array, values: Float64Array): void {
  const { order, count } = spline.v;
  spend(count);
  const spans = brief.integers(vs.length);
  const shares = brief.doubles(2 * order * vs.length);
  const curve = brief.doubles(COLUMN_SIZE * count);
  for (let j = 0; j < vs.length; j++) spans[j] = spline.v.write(vs[j], shares, 2 * order * j);
  for (let i = 0; i < us.length; i++)
    evaluateRow(spline, spline.u.write(us[i], uShares, 0), spans, shares, curve, values, STRIDE * i * vs.length);
}

function evaluateRow(
  spline: SplineSurface,
  uSpan: number,
  spans: Int32Array,
  shares: Float64Array,
  curve: Float64Array,
  values: Float64Array,
  at: number,
): void {
  const { order } = spline.v;
  for (let j = 0, summed = 0; j < spans.length; j++, at += STRIDE) {
    const span = spans[j];
    if (summed !== span + order) {
      // Damaged knots may lead back.
      const first = summed < span || summed > span + order ? span : summed;
      summed = span + order;
      sumColumns(spline, uShares, uSpan, first, summed, curve, COLUMN_SIZE * first);
    }
    sumCurve(curve, COLUMN_SIZE * span, shares, 2 * order * j, order, values, at);
    completeFrame(values, at);
  }
}

/** Evaluates the profile at the first angle, and turns its samples to the others. */
function evaluateRevolved(surface: ON_RevSurface, us: Float64Array, vs: Float64Array, values: Float64Array): void {
  const { transposed, angles, angleDomain, axis } = surface;
  const turns = transposed ? vs : us;
  const count = transposed ? us.length : vs.length;
  const profile = brief.doubles(STRIDE * count);
  evaluateEach(
    surfaceEvaluator(surface),
    transposed ? us : us.subarray(0, 1),
    transposed ? vs.subarray(0, 1) : vs,
    profile,
  );
  const speed = (angles[1] - angles[0]) / (angleDomain[1] - angleDomain[0]);
  const [ax, ay, az] = axisDirection(surface);
  const [ox, oy, oz] = axis[0];
  const step = STRIDE * (transposed ? vs.length : 1);
  for (let i = 0; i < turns.length; i++) {
    const cos = Math.cos(speed * (turns[i] - turns[0]));
    const sin = Math.sin(speed * (turns[i] - turns[0]));
    for (let from = 0, at = STRIDE * i * (transposed ? 1 : count); from < profile.length; from += STRIDE, at += step) {
      for (let k = 0; k < STRIDE; k += 3) {
        const x = k === 0 ? profile[from] - ox : profile[from + k];
        const y = k === 0 ? profile[from + 1] - oy : profile[from + k + 1];
        const z = k === 0 ? profile[from + 2] - oz : profile[from + k + 2];
        const height = (x * ax + y * ay + z * az) * (1 - cos);
        values[at + k] = x * cos + (ay * z - az * y) * sin + ax * height;
        values[at + k + 1] = y * cos + (az * x - ax * z) * sin + ay * height;
        values[at + k + 2] = z * cos + (ax * y - ay * x) * sin + az * height;
      }
      values[at] += ox;
      values[at + 1] += oy;
      values[at + 2] += oz;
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
