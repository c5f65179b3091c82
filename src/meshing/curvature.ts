import type { ON_Curve } from "../geometry/curves/curve";
import type { ON_Surface } from "../geometry/surfaces/surface";
import type { ON_BoundingBox } from "../math/bounding-box";
import type { ON_Interval } from "../math/vector";
import { curveCost } from "./budget";
import { ANGLE, type Curvature, LENGTH_ANGLE, LENGTH_BEND, PEAK_ANGLE, STEP_SIZE } from "./curvature-steps";
import type { CurveEvaluator } from "./evaluators";
import { checkLimit } from "./limits";
import { curveSamples, MAX_SAMPLES, surfaceSamples, thinned } from "./samples";
import { inStretches, type Stages } from "./stages";
import { distanceAt, gridStages, NORMAL, STRIDE, TANGENT } from "./surface-grid";
import { finerSamples, unevenSteps, withFinerSteps } from "./uneven-steps";
import { brief, lasting } from "./workspace";

// Empirical: each trades evaluations or triangles against missed detail.
/** What the turn of a surface's row counts for beside that of its normal: a bend within the surface changes no shape. */
export const BEND_WEIGHT = 0.5;
/** A surface with more control points to a patch than a biquintic gets fewer samples, since each costs more. */
const BIQUINTIC_POINTS = 36;
/** A row this much shorter than the longest is a pole, where tangents are noise. */
const POLE_RATIO = 1e-3;
/** Angles are capped at this times the mean of all rows, so that a local pinch does not refine the whole face. */
const OUTLIER_RATIO = 2;
/** How often uneven steps are cut up. */
const FINER_ROUNDS = 2;
/** What measuring a step of one row costs. */
const ROW_STEPS = 4;
const out = /* @__PURE__ */ new Float64Array(6);

/** Its steps are brief. */
export function* curveCurvature(curve: ON_Curve, evaluate: CurveEvaluator, range: ON_Interval): Stages<Curvature> {
  const { parameters, inside, smoothJoints } = curveSamples(curve, range);
  const steps = brief.doubles(STEP_SIZE * (inside.length - 1));
  yield* inStretches(inside.length - 1, curveCost(curve), (from, to) =>
    measureCurve(evaluate, inside, from, to, steps),
  );
  return { parameters, smoothJoints, steps };
}

function measureCurve(
  evaluate: CurveEvaluator,
  parameters: Float64Array,
  from: number,
  to: number,
  steps: Float64Array,
): void {
  evaluate(parameters[from], 1, out);
  for (let i = from + 1, at = STEP_SIZE * from; i <= to; i++, at += STEP_SIZE) {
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
    steps[at + ANGLE] = steps[at + PEAK_ANGLE] = angle;
    steps[at + LENGTH_ANGLE] = steps[at + LENGTH_BEND] = length * angle;
  }
}

/** Measures the curvature of a rectangle of a surface's parameters along u and along v. */
export function* surfaceCurvature(
  surface: ON_Surface,
  ranges: readonly ON_Interval[],
): Stages<{ curvatures: Curvature[]; box: ON_BoundingBox }> {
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
  const values = yield* gridStages(surface, u.inside, v.inside);
  const uStep = STRIDE * v.inside.length;
  const rows = [
    yield* rowsOffPoles(values, u.inside.length, uStep, v.inside.length, STRIDE),
    yield* rowsOffPoles(values, v.inside.length, STRIDE, u.inside.length, uStep),
  ];
  const curvatures: Curvature[] = [];
  for (let d = 0; d < 2; d++) {
    const { parameters, smoothJoints } = d ? v : u;
    let curvature: Curvature = { parameters, smoothJoints, steps: yield* measureRows(parameters, values, d, rows[d]) };
    // A grid that is near its limit gets no more.
    for (let round = 0; round < FINER_ROUNDS && values.length < MAX_SAMPLES / 2; round++) {
      const uneven = unevenSteps(curvature);
      if (uneven.length === 0) break;
      const finer = finerSamples(curvature, uneven);
      const grid = yield* gridStages(surface, d ? u.inside : finer, d ? finer : v.inside);
      curvature = withFinerSteps(curvature, uneven, finer, yield* measureRows(finer, grid, d, rows[d]));
    }
    curvatures.push(curvature);
  }
  const box = brief.doubles(6).fill(Infinity, 0, 3).fill(-Infinity, 3);
  yield* inStretches(values.length / STRIDE, 1, (from, to) => growBox(values, from, to, box));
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

/** The steps along some rows of a grid, which run in a direction and have these parameters. */
function* measureRows(
  parameters: Float64Array,
  values: Float64Array,
  direction: number,
  rows: readonly number[],
): Stages<Float64Array> {
  const steps = lasting.doubles(STEP_SIZE * (parameters.length - 1));
  const step = direction ? STRIDE : (values.length / parameters.length) | 0;
  const rowStep = direction ? STRIDE * parameters.length : STRIDE;
  yield* inStretches(parameters.length - 1, ROW_STEPS * rows.length, (from, to) => {
    for (let i = from + 1; i <= to; i++) {
      const isJoint = parameters[i] === parameters[i - 1];
      measureStep(values, rows, rowStep, i * step, step, TANGENT + 3 * direction, isJoint, steps, STEP_SIZE * (i - 1));
    }
  });
  return steps;
}

function measureStep(
  values: Float64Array,
  rows: readonly number[],
  rowStep: number,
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
  let lengthBend = 0;
  let sum = 0;
  for (let row = 0; row < rows.length; row++) {
    const b = rows[row] * rowStep + end;
    const a = b - step;
    const length = distanceAt(values, a, b);
    const bend = squareTurn(values, a + tangent, b + tangent);
    const turn = Math.sqrt(Math.max(BEND_WEIGHT * BEND_WEIGHT * bend, squareTurn(values, a + NORMAL, b + NORMAL)));
    const squareBend = length * length * bend;
    if (squareBend > lengthBend) lengthBend = squareBend;
    const product = length * turn;
    if (!(length <= longest)) longest = length;
    if (turn > sharpest) sharpest = turn;
    if (product > lengthTurn) lengthTurn = product;
    sum += turn;
  }
  const peak = angleOf(sharpest);
  const perTurn = peak / sharpest || 1;
  const capped = angleOf(Math.min(sharpest, (OUTLIER_RATIO * sum) / rows.length));
  steps[at] = longest;
  steps[at + ANGLE] = isJoint ? peak : capped;
  steps[at + LENGTH_ANGLE] = perTurn * lengthTurn;
  steps[at + LENGTH_BEND] = perTurn * Math.min(Math.sqrt(lengthBend), lengthTurn);
  steps[at + PEAK_ANGLE] = peak;
}

/** A turn is the distance between two unit vectors. */
function angleOf(turn: number): number {
  return 2 * Math.asin(Math.min(turn / 2, 1));
}

/** Takes some samples into a box: the least x, y and z, and then the greatest. */
function growBox(values: Float64Array, from: number, to: number, box: Float64Array): void {
  for (let at = STRIDE * from; at < STRIDE * to; at += STRIDE) {
    for (let k = 0; k < 3; k++) {
      const value = values[at + k];
      if (value < box[k]) box[k] = value;
      if (value > box[3 + k]) box[3 + k] = value;
    }
  }
}

function rowLength(values: Float64Array, start: number, count: number, step: number): number {
  let length = 0;
  for (let i = 1, at = start; i < count; i++, at += step) length += distanceAt(values, at, at + step);
  return length;
}

/** The rows that are no poles. Clears the normals of the others. */
function* rowsOffPoles(
  values: Float64Array,
  count: number,
  step: number,
  rowCount: number,
  rowStep: number,
): Stages<number[]> {
  const lengths = brief.doubles(rowCount);
  yield* inStretches(rowCount, count, (from, to) => {
    for (let row = from; row < to; row++) lengths[row] = rowLength(values, row * rowStep, count, step);
  });
  return longRows(values, lengths, count, step, rowStep);
}

function longRows(values: Float64Array, lengths: Float64Array, count: number, step: number, rowStep: number): number[] {
  const rowCount = lengths.length;
  let longest = 0;
  for (let row = 0; row < rowCount; row++) longest = Math.max(longest, lengths[row]);
  const rows: number[] = [];
  for (let row = 0; row < rowCount; row++) {
    if (!(lengths[row] < POLE_RATIO * longest)) rows.push(row);
    else for (let i = 0, at = row * rowStep; i < count; i++, at += step) values.fill(0, at + NORMAL, at + STRIDE);
  }
  return rows;
}
