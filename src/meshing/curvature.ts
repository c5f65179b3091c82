import type { ON_Curve } from "../geometry/curves/curve";
import type { ON_Surface } from "../geometry/surfaces/surface";
import type { ON_BoundingBox } from "../math/bounding-box";
import type { ON_Interval } from "../math/vector";
import type { CurveEvaluator } from "./evaluators";
import { checkLimit } from "./limits";
import { curveSamples, MAX_SAMPLES, type Samples, surfaceSamples, thinned } from "./samples";
import { distanceAt, evaluateGrid, NORMAL, STRIDE, TANGENT } from "./surface-grid";
import { brief, lasting } from "./workspace";

/** Curvature in one direction. */
export interface Curvature {
  readonly parameters: Float64Array;
  readonly smoothJoints: readonly number[];
  /** For each step between two samples, the maxima over all rows of three measures. */
  readonly steps: Float64Array;
}

/** A step has its length, its angle in radians, and their product, which is eight times an arc's chord height. */
export const STEP_SIZE = 3;
export const ANGLE = 1;
export const LENGTH_ANGLE = 2;

// Empirical: each trades evaluations or triangles against missed detail.
/** What the turn of a surface's row counts for beside that of its normal: a bend within the surface changes no shape. */
export const BEND_WEIGHT = 0.5;
/** A surface with more control points to a patch than a biquintic gets fewer samples, since each costs more. */
const BIQUINTIC_POINTS = 36;
/** A row this much shorter than the longest is a pole, where tangents are noise. */
const POLE_RATIO = 1e-3;
/** Angles are capped at this times the mean of all rows, so that a local pinch does not refine the whole face. */
const OUTLIER_RATIO = 2;
const out = /* @__PURE__ */ new Float64Array(6);

/** Its steps are brief. */
export function curveCurvature(curve: ON_Curve, evaluate: CurveEvaluator, range: ON_Interval): Curvature {
  const { parameters, inside, smoothJoints } = curveSamples(curve, range);
  const steps = brief.doubles(STEP_SIZE * (inside.length - 1));
  measureCurve(evaluate, inside, steps);
  return { parameters, smoothJoints, steps };
}

function measureCurve(evaluate: CurveEvaluator, parameters: Float64Array, steps: Float64Array): void {
  evaluate(parameters[0], 1, out);
  for (let i = 1, at = 0; i < parameters.length; i++, at += STEP_SIZE) {
    const px = out[0];
    const py = out[1];
    const pz = out[2];
    const tx = out[3];
    const ty = out[4];
    const tz = out[5];
    evaluate(parameters[i], 1, out);
    const x = ty * out[5] - tz * out[4];
    const y = tz * out[3] - tx * out[5];
    const z = tx * out[4] - ty * out[3];
    // Adding 0 turns -0 into 0, so that a tangent of no length makes no turn.
    const angle = Math.atan2(Math.sqrt(x * x + y * y + z * z), tx * out[3] + ty * out[4] + tz * out[5] + 0);
    const length = Math.sqrt((out[0] - px) ** 2 + (out[1] - py) ** 2 + (out[2] - pz) ** 2);
    steps[at] = length;
    steps[at + ANGLE] = angle;
    steps[at + LENGTH_ANGLE] = length * angle;
  }
}

/** Measures the curvature of a rectangle of a surface's parameters along u and along v. */
export function surfaceCurvature(
  surface: ON_Surface,
  ranges: readonly ON_Interval[],
): { curvatures: Curvature[]; box: ON_BoundingBox } {
  let u = surfaceSamples(surface, 0, ranges[0]);
  let v = surfaceSamples(surface, 1, ranges[1]);
  const cost =
    surface.type === "ON_NurbsSurface" ? Math.max(1, (surface.orders[0] * surface.orders[1]) / BIQUINTIC_POINTS) : 1;
  // Thinning stops at two samples each way.
  checkLimit(4 * cost, MAX_SAMPLES / 2, "steps to sample its surface");
  while (u.inside.length * v.inside.length * cost > MAX_SAMPLES / 2) {
    if (u.inside.length > v.inside.length) u = thinned(u);
    else v = thinned(v);
  }
  const values = evaluateGrid(surface, u.inside, v.inside);
  const uStep = STRIDE * v.inside.length;
  const uRows = rowsOffPoles(values, u.inside.length, uStep, v.inside.length, STRIDE);
  const vRows = rowsOffPoles(values, v.inside.length, STRIDE, u.inside.length, uStep);
  const curvatures = [
    measureRows(u, values, uRows, uStep, TANGENT),
    measureRows(v, values, vRows, STRIDE, TANGENT + 3),
  ];
  const box = boxOf(values, out);
  return { curvatures, box: { min: [box[0], box[1], box[2]], max: [box[3], box[4], box[5]] } };
}

/** The square of the distance between the unit vectors at two offsets of an array, or 0 if one is zero. */
function squareTurn(values: Float64Array, a: number, b: number): number {
  const x = values[a] - values[b];
  const y = values[a + 1] - values[b + 1];
  const z = values[a + 2] - values[b + 2];
  const square = x * x + y * y + z * z;
  // The sum of the squares of their lengths is 2 if both are set.
  return square + 2 * (values[a] * values[b] + values[a + 1] * values[b + 1] + values[a + 2] * values[b + 2]) > 1.5
    ? square
    : 0;
}

/** Measures rows of samples, each of which begins at one of `starts` and goes on in strides of `step`. */
function measureRows(
  { parameters, smoothJoints }: Samples,
  values: Float64Array,
  starts: readonly number[],
  step: number,
  tangent: number,
): Curvature {
  const steps = lasting.doubles(STEP_SIZE * (parameters.length - 1));
  for (let i = 1; i < parameters.length; i++)
    measureStep(
      values,
      starts,
      i * step,
      step,
      tangent,
      parameters[i] === parameters[i - 1],
      steps,
      STEP_SIZE * (i - 1),
    );
  return { parameters, smoothJoints, steps };
}

function measureStep(
  values: Float64Array,
  starts: readonly number[],
  end: number,
  step: number,
  tangent: number,
  isJoint: boolean,
  steps: Float64Array,
  at: number,
): void {
  let longest = 0;
  let sharpest = 0;
  let lengthTurn = 0;
  let sum = 0;
  for (let row = 0; row < starts.length; row++) {
    const b = starts[row] + end;
    const a = b - step;
    const length = distanceAt(values, a, b);
    const bend = BEND_WEIGHT * BEND_WEIGHT * squareTurn(values, a + tangent, b + tangent);
    const twist = squareTurn(values, a + NORMAL, b + NORMAL);
    const turn = Math.sqrt(Math.max(bend, twist));
    const product = length * turn;
    if (!(length <= longest)) longest = length;
    if (turn > sharpest) sharpest = turn;
    if (product > lengthTurn) lengthTurn = product;
    sum += turn;
  }
  // A turn is the chord of its angle.
  const toAngle = (2 * Math.asin(Math.min(sharpest / 2, 1))) / sharpest || 1;
  const capped = Math.min(sharpest, (OUTLIER_RATIO * sum) / starts.length);
  steps[at] = longest;
  steps[at + ANGLE] = toAngle * (isJoint ? sharpest : capped);
  steps[at + LENGTH_ANGLE] = toAngle * lengthTurn;
}

/** Writes the least x, y and z of the samples, and then the greatest. */
function boxOf(values: Float64Array, box: Float64Array): Float64Array {
  for (let k = 0; k < 3; k++) {
    let least = Infinity;
    let most = -Infinity;
    for (let at = k; at < values.length; at += STRIDE) {
      const value = values[at];
      if (value < least) least = value;
      if (value > most) most = value;
    }
    box[k] = least;
    box[3 + k] = most;
  }
  return box;
}

function rowLength(values: Float64Array, start: number, count: number, step: number): number {
  let length = 0;
  for (let i = 1, at = start; i < count; i++, at += step) length += distanceAt(values, at, at + step);
  return length;
}

/** Where the rows that are no poles start. Clears the normals of the others. */
function rowsOffPoles(values: Float64Array, count: number, step: number, rowCount: number, rowStep: number): number[] {
  const lengths = brief.doubles(rowCount);
  let longest = 0;
  for (let row = 0; row < rowCount; row++) {
    lengths[row] = rowLength(values, row * rowStep, count, step);
    longest = Math.max(longest, lengths[row]);
  }
  const starts: number[] = [];
  for (let row = 0; row < rowCount; row++) {
    if (!(lengths[row] < POLE_RATIO * longest)) starts.push(row * rowStep);
    else for (let i = 0, at = row * rowStep; i < count; i++, at += step) values.fill(0, at + NORMAL, at + STRIDE);
  }
  return starts;
}
