import type { ON_Curve } from "../geometry/curves/curve";
import { hasStraightSpans } from "../geometry/curves/straight-spans";
import type { ON_Surface } from "../geometry/surfaces/surface";
import { BoxBuilder, type ON_BoundingBox } from "../math/bounding-box";
import type { ON_Interval } from "../math/vector";
import { curveCost, spend } from "./budget";
import { curveEvaluator } from "./evaluators";
import { checkLimit } from "./limits";
import { distanceAt, evaluateGrid, NORMAL, STRIDE } from "./surface-grid";

/** Parameters at which to sample a shape. One where two spans meet comes twice, once for each span. */
export interface Samples {
  parameters: number[];
  /** The same, but just inside their spans, where tangents are defined even at poles and stacked control points. */
  inside: number[];
}

/** Curvature in one direction: the maxima over all rows, for each step between two samples. */
export interface Curvature {
  parameters: number[];
  lengths: number[];
  /** In radians. */
  angles: number[];
  /** Length times angle, which is eight times an arc's chord height. */
  lengthAngles: number[];
}

// Empirical: each trades evaluations or triangles against missed detail.
/** Spans below this fraction of a range are skipped. */
export const NEGLIGIBLE_SPAN = 1e-6;
/** How far inside its span, as a fraction, an end is sampled. */
const INSET = 1e-5;
/** The least steps along a straight and a curved range, and in each curved span (one fewer if there are many). */
const STEPS = { straight: 2, curved: 12, perSpan: 3, manySpans: 100 };
/** What the turn of a surface's row counts for beside that of its normal: a bend within the surface changes no shape. */
export const BEND_WEIGHT = 0.5;
const MAX_SAMPLES = 2 ** 20;
/** A surface with more control points to a patch than a biquintic gets fewer samples, since each costs more. */
const BIQUINTIC_POINTS = 36;
/** A row this much shorter than the longest is a pole, where tangents are noise. */
const POLE_RATIO = 1e-3;
/** Angles are capped at this times the mean of all rows, so that a local pinch does not refine the whole face. */
const OUTLIER_RATIO = 2;
const out = /* @__PURE__ */ new Float64Array(STRIDE);

function samplesOf(spans: readonly number[], range: ON_Interval, isLinear: boolean): Samples {
  const from = range[0];
  const to = range[1];
  const least = NEGLIGIBLE_SPAN * (to - from);
  const ends = [from];
  for (const t of spans) if (t > ends[ends.length - 1] + least && t < to - least) ends.push(t);
  ends.push(to);
  const count = ends.length - 1;
  const perSpan = STEPS.perSpan - (count > STEPS.manySpans ? 1 : 0);
  const steps = isLinear ? Math.ceil(STEPS.straight / count) : Math.max(perSpan, Math.ceil(STEPS.curved / count));
  checkLimit(count * steps, MAX_SAMPLES, "samples of one curve");
  const samples: Samples = { parameters: [], inside: [] };
  for (let span = 0; span < count; span++) addSpan(samples, ends[span], ends[span + 1], steps);
  return samples;
}

function addSpan({ parameters, inside }: Samples, from: number, to: number, steps: number): void {
  for (let i = 0; i <= steps; i++) {
    const fraction = i / steps;
    const inner = Math.min(Math.max(fraction, INSET), 1 - INSET);
    parameters.push((1 - fraction) * from + fraction * to);
    inside.push((1 - inner) * from + inner * to);
  }
}

export function hasStraightRows(surface: ON_Surface, direction: 0 | 1): boolean {
  switch (surface.type) {
    case "ON_PlaneSurface":
    case "ON_ClippingPlaneSurface":
      return true;
    case "ON_NurbsSurface":
      return surface.orders[direction] === 2;
    case "ON_SumSurface":
      return hasStraightSpans(surface.curves[direction]);
    case "ON_RevSurface":
      return (direction === 0) === surface.transposed && hasStraightSpans(surface.profile);
  }
}

export function curveSamples(curve: ON_Curve, range: ON_Interval): Samples {
  const cost = curveCost(curve);
  const spans = curve.spanParameters();
  const samples = samplesOf(spans, range, hasStraightSpans(curve));
  spend(2 * (spans.length + samples.inside.length * cost));
  return samples;
}

/** The angle between the vectors at two offsets of an array, or 0 if one is zero. */
function angleBetween(values: Float64Array, a: number, b: number): number {
  const x = values[a + 1] * values[b + 2] - values[a + 2] * values[b + 1];
  const y = values[a + 2] * values[b] - values[a] * values[b + 2];
  const z = values[a] * values[b + 1] - values[a + 1] * values[b];
  const along = values[a] * values[b] + values[a + 1] * values[b + 1] + values[a + 2] * values[b + 2];
  return along >= 0 && x === 0 && y === 0 && z === 0 ? 0 : Math.atan2(Math.sqrt(x * x + y * y + z * z), along);
}

/** Measures rows of samples, each of which begins at one of `starts` and goes on in strides of `step`. */
function measureRows(
  { parameters }: Samples,
  values: Float64Array,
  starts: number[],
  step: number,
  tangent: number,
  bendWeight: number,
): Curvature {
  const curvature: Curvature = { parameters, lengths: [], angles: [], lengthAngles: [] };
  for (let i = 1; i < parameters.length; i++) {
    let longest = 0;
    let sharpest = 0;
    let lengthAngle = 0;
    let sum = 0;
    for (let row = 0; row < starts.length; row++) {
      const b = starts[row] + i * step;
      const a = b - step;
      const length = distanceAt(values, a, b);
      const angle = Math.max(
        bendWeight * angleBetween(values, a + tangent, b + tangent),
        angleBetween(values, a + NORMAL, b + NORMAL),
      );
      longest = Math.max(longest, length);
      sharpest = Math.max(sharpest, angle);
      lengthAngle = Math.max(lengthAngle, length * angle);
      sum += angle;
    }
    const isJoint = parameters[i] === parameters[i - 1];
    curvature.lengths.push(longest);
    curvature.angles.push(isJoint ? sharpest : Math.min(sharpest, (OUTLIER_RATIO * sum) / starts.length));
    curvature.lengthAngles.push(lengthAngle);
  }
  return curvature;
}

export function curveCurvature(curve: ON_Curve, range: ON_Interval): Curvature {
  const samples = curveSamples(curve, range);
  const values = new Float64Array(STRIDE * samples.inside.length);
  const evaluate = curveEvaluator(curve);
  for (let i = 0; i < samples.inside.length; i++) {
    evaluate(samples.inside[i], 1, out);
    values.set(out, STRIDE * i);
  }
  return measureRows(samples, values, [0], STRIDE, 3, 1);
}

/** Every second sample, with both ends. */
function thinned({ parameters, inside }: Samples): Samples {
  const keep = (_: number, i: number): boolean => i % 2 === 0 || i === inside.length - 1;
  return { parameters: parameters.filter(keep), inside: inside.filter(keep) };
}

/** Measures the curvature of a rectangle of a surface's parameters along u and along v. */
export function surfaceCurvature(
  surface: ON_Surface,
  ranges: readonly ON_Interval[],
): { curvatures: Curvature[]; box: ON_BoundingBox } {
  const directions = [0, 1] as const;
  const samples = directions.map((d) => samplesOf(surface.spanParameters(d), ranges[d], hasStraightRows(surface, d)));
  const cost =
    surface.type === "ON_NurbsSurface" ? Math.max(1, (surface.orders[0] * surface.orders[1]) / BIQUINTIC_POINTS) : 1;
  // Thinning stops at two samples each way.
  checkLimit(4 * cost, MAX_SAMPLES / 2, "steps to sample its surface");
  while (samples[0].inside.length * samples[1].inside.length * cost > MAX_SAMPLES / 2) {
    const longer = samples[0].inside.length > samples[1].inside.length ? 0 : 1;
    samples[longer] = thinned(samples[longer]);
  }
  const counts = samples.map(({ inside }) => inside.length);
  const steps = [STRIDE * counts[1], STRIDE];
  const values = evaluateGrid(surface, samples[0].inside, samples[1].inside);
  const rows = directions.map((d) => rowsOffPoles(values, counts[d], steps[d], counts[1 - d], steps[1 - d]));
  const curvatures = directions.map((d) => measureRows(samples[d], values, rows[d], steps[d], 3 + 3 * d, BEND_WEIGHT));
  return { curvatures, box: boxOf(values) };
}

function boxOf(values: Float64Array): ON_BoundingBox {
  const box = new BoxBuilder();
  for (let at = 0; at < values.length; at += STRIDE) box.add(values[at], values[at + 1], values[at + 2]);
  return box;
}

/** Where the rows that are no poles start. Clears the normals of the others. */
function rowsOffPoles(values: Float64Array, count: number, step: number, rowCount: number, rowStep: number): number[] {
  const lengths = new Float64Array(rowCount);
  let longest = 0;
  for (let row = 0; row < rowCount; row++) {
    for (let i = 1, at = row * rowStep; i < count; i++, at += step) lengths[row] += distanceAt(values, at, at + step);
    longest = Math.max(longest, lengths[row]);
  }
  const starts: number[] = [];
  for (let row = 0; row < rowCount; row++) {
    if (!(lengths[row] < POLE_RATIO * longest)) starts.push(row * rowStep);
    else for (let i = 0, at = row * rowStep; i < count; i++, at += step) values.fill(0, at + NORMAL, at + STRIDE);
  }
  return starts;
}
