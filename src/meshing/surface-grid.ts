import { MAX_ORDER } from "../geometry/nurbs/basis";
import { axisDirection, type ON_RevSurface } from "../geometry/surfaces/rev-surface";
import type { ON_Surface } from "../geometry/surfaces/surface";
import { spend, surfaceCost } from "./budget";
import { surfaceEvaluator } from "./evaluators";
import { COLUMN_SIZE, type SplineSurface, splineSurface, sumColumns, sumCurve } from "./splines";
import { inStretches, type Stages } from "./stages";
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
export function* gridStages(surface: ON_Surface, us: Float64Array, vs: Float64Array): Stages<Float64Array> {
  const count = us.length * vs.length;
  const cost = surfaceCost(surface);
  spend(count * (cost + STRIDE));
  const values = brief.doubles(STRIDE * count);
  const spline = surface.type === "ON_NurbsSurface" && splineSurface(surface);
  if (spline) yield* evaluateSpline(spline, us, vs, values, cost);
  else if (surface.type === "ON_RevSurface") yield* evaluateRevolved(surface, us, vs, values);
  else yield* evaluateEach(surface, us, vs, values);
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

function evaluateEach(surface: ON_Surface, us: Float64Array, vs: Float64Array, values: Float64Array): Stages<void> {
  const evaluate = surfaceEvaluator(surface);
  return inStretches(us.length * vs.length, surfaceCost(surface) + STRIDE, (from, to) => {
    for (let i = from; i < to; i++) {
      evaluate(us[(i / vs.length) | 0], vs[i % vs.length], 1, out);
      values.set(out, STRIDE * i);
      completeFrame(values, STRIDE * i);
    }
  });
}

/** Works out each basis once, and for each u sums the control net to one curve and its derivative by u. */
function evaluateSpline(
  spline: SplineSurface,
  us: Float64Array,
  vs: Float64Array,
  values: Float64Array,
  cost: number,
): Stages<void> {
  const { order, count } = spline.v;
  spend(count);
  const height = vs.length;
  const spans = brief.integers(height);
  const shares = brief.doubles(2 * order * height);
  const curve = brief.doubles(COLUMN_SIZE * count);
  return inStretches(us.length * height, cost, (from, to) => {
    for (let j = from; j < Math.min(to, height); j++) spans[j] = spline.v.write(vs[j], shares, 2 * order * j);
    for (let i = (from / height) | 0, start = i * height; start < to; i++, start += height) {
      const uSpan = spline.u.write(us[i], uShares, 0);
      const first = Math.max(from - start, 0);
      evaluateRow(
        spline,
        uSpan,
        spans,
        first,
        Math.min(to - start, height),
        shares,
        curve,
        values,
        STRIDE * (start + first),
      );
    }
  });
}

function evaluateRow(
  spline: SplineSurface,
  uSpan: number,
  spans: Int32Array,
  from: number,
  to: number,
  shares: Float64Array,
  curve: Float64Array,
  values: Float64Array,
  at: number,
): void {
  const { order } = spline.v;
  for (let j = from, summed = 0; j < to; j++, at += STRIDE) {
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
function* evaluateRevolved(
  surface: ON_RevSurface,
  us: Float64Array,
  vs: Float64Array,
  values: Float64Array,
): Stages<void> {
  const { transposed, angles, angleDomain, axis } = surface;
  const turns = transposed ? vs : us;
  const count = transposed ? us.length : vs.length;
  const profile = brief.doubles(STRIDE * count);
  yield* evaluateEach(surface, transposed ? us : us.subarray(0, 1), transposed ? vs.subarray(0, 1) : vs, profile);
  const speed = (angles[1] - angles[0]) / (angleDomain[1] - angleDomain[0]);
  const rotation = brief.doubles(8);
  rotation.set(axisDirection(surface));
  rotation.set(axis[0], 3);
  const step = STRIDE * (transposed ? vs.length : 1);
  yield* inStretches(turns.length, STRIDE * count, (from, to) => {
    for (let i = from; i < to; i++) {
      rotation[6] = Math.cos(speed * (turns[i] - turns[0]));
      rotation[7] = Math.sin(speed * (turns[i] - turns[0]));
      turnProfile(profile, rotation, values, STRIDE * i * (transposed ? 1 : count), step);
    }
  });
}

/** @param rotation The direction of the axis, a point on it, and the cosine and sine of the angle. */
function turnProfile(
  profile: Float64Array,
  rotation: Float64Array,
  values: Float64Array,
  at: number,
  step: number,
): void {
  const ax = rotation[0];
  const ay = rotation[1];
  const az = rotation[2];
  const cos = rotation[6];
  const sin = rotation[7];
  for (let from = 0; from < profile.length; from += STRIDE, at += step) {
    for (let k = 0; k < STRIDE; k += 3) {
      const x = k === 0 ? profile[from] - rotation[3] : profile[from + k];
      const y = k === 0 ? profile[from + 1] - rotation[4] : profile[from + k + 1];
      const z = k === 0 ? profile[from + 2] - rotation[5] : profile[from + k + 2];
      const height = (x * ax + y * ay + z * az) * (1 - cos);
      values[at + k] = x * cos + (ay * z - az * y) * sin + ax * height;
      values[at + k + 1] = y * cos + (az * x - ax * z) * sin + ay * height;
      values[at + k + 2] = z * cos + (ax * y - ay * x) * sin + az * height;
    }
    values[at] += rotation[3];
    values[at + 1] += rotation[4];
    values[at + 2] += rotation[5];
  }
}

/** The distance between the vectors at two offsets of an array. */
export function distanceAt(values: Float64Array, a: number, b: number): number {
  const x = values[a] - values[b];
  const y = values[a + 1] - values[b + 1];
  const z = values[a + 2] - values[b + 2];
  return Math.sqrt(x * x + y * y + z * z);
}
