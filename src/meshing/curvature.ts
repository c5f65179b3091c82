import type { ON_Curve } from "../geometry/curves/curve";
import type { ON_Surface } from "../geometry/surfaces/surface";
import type { ON_BoundingBox } from "../math/bounding-box";
import type { ON_Interval } from "../math/vector";
import { ANGLE, type Curvature, LENGTH_ANGLE, LENGTH_BEND, PEAK_ANGLE, STEP_SIZE } from "./curvature-steps";
import type { CurveEvaluator } from "./evaluators";
import { checkLimit } from "./limits";
import { curveSamples, MAX_SAMPLES, surfaceSamples, thinned } from "./samples";
import { distanceAt, evaluateGrid, NORMAL, STRIDE, TANGENT } from "./surface-grid";
import { withFinerSteps } from "./uneven-steps";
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
    steps[at + ANGLE] = steps[at + PEAK_ANGLE] = angle;
    steps[at + LENGTH_ANGLE] = steps[at + LENGTH_BEND] = length * angle;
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
  const rows = [
    rowsOffPoles(values, u.inside.length, uStep, v.inside.length, STRIDE),
    rowsOffPoles(values, v.inside.length, STRIDE, u.inside.length, uStep),
  ];
  const curvatures = [u, v].map(({ parameters, smoothJoints }, d) => {
    let curvature = { parameters, smoothJoints, steps: measureRows(parameters, values, d, rows[d]) };
    const measure = (finer: Float64Array): Float64Array =>
      measureRows(finer, evaluateGrid(surface, d ? u.inside : finer, d ? finer : v.inside), d, rows[d]);
    // A grid that is near its limit gets no more.
    for (let round = 0; round < FINER_ROUNDS && values.length < MAX_SAMPLES / 2; round++) {
      const finer = withFinerSteps(curvature, measure);
      if (!finer) break;
      curvature = finer;
    }
    return curvature;
  });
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

/** The steps along some rows of a grid, which run in a direction and have these parameters. */
function measureRows(
  parameters: Float64Array,
  values: Float64Array,
  direction: number,
  rows: readonly number[],
): Float64Array {
  const steps = lasting.doubles(STEP_SIZE * (parameters.length - 1));
  const step = direction ? STRIDE : (values.length / parameters.length) | 0;
  const rowStep = direction ? STRIDE * parameters.length : STRIDE;
  for (let i = 1; i < parameters.length; i++) {
    const isJoint = parameters[i] === parameters[i - 1];
    measureStep(values, rows, rowStep, i * step, step, TANGENT + 3 * direction, isJoint, steps, STEP_SIZE * (i - 1));
  }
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

/** The rows that are no poles. Clears the normals of the others. */
function rowsOffPoles(values: Float64Array, count: number, step: number, rowCount: number, rowStep: number): number[] {
  const lengths = brief.doubles(rowCount);
  let longest = 0;
  for (let row = 0; row < rowCount; row++) {
    lengths[row] = rowLength(values, row * rowStep, count, step);
    longest = Math.max(longest, lengths[row]);
  }
  const rows: number[] = [];
  for (let row = 0; row < rowCount; row++) {
    if (!(lengths[row] < POLE_RATIO * longest)) rows.push(row);
    else for (let i = 0, at = row * rowStep; i < count; i++, at += step) values.fill(0, at + NORMAL, at + STRIDE);
  }
  return rows;
}
