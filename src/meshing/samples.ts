import type { ON_Curve } from "../geometry/curves/curve";
import { hasStraightSpans } from "../geometry/curves/straight-spans";
import type { ON_NurbsSurface } from "../geometry/surfaces/nurbs-surface";
import type { ON_Surface } from "../geometry/surfaces/surface";
import type { ON_Interval } from "../math/vector";
import { curveCost, spend } from "./budget";
import { checkLimit } from "./limits";
import { splineSurface } from "./splines";
import { brief, lasting } from "./workspace";

/** Parameters at which to sample a shape. One where it may have a kink comes twice, once for each span. */
export interface Samples {
  readonly parameters: Float64Array;
  /** The same, but just inside their spans, where tangents are defined even at poles and stacked control points. Brief. */
  readonly inside: Float64Array;
  /** The places of the parameters that come once, though two spans meet there. */
  readonly smoothJoints: readonly number[];
}

// Empirical: each trades evaluations or triangles against missed detail.
/** Spans below this fraction of a range are skipped. */
export const NEGLIGIBLE_SPAN = 1e-6;
/** How far inside its span, as a fraction, an end is sampled. */
const INSET = 1e-5;
/** The least steps along a straight and a curved range, and in each curved span (one fewer if there are many). */
const STEPS = { straight: 2, curved: 12, perSpan: 3, manySpans: 100 };
/** Control points that are closer than this fraction of their coordinates are stacked. */
const STACKED = 1e-9;
export const MAX_SAMPLES: number = 2 ** 20;

const NO_KNOTS: readonly number[] = [];

/** @param smooth Those of the `spans` where the shape cannot have a kink. */
function samplesOf(
  spans: readonly number[],
  smooth: readonly number[],
  range: ON_Interval,
  isLinear: boolean,
): Samples {
  const from = range[0];
  const to = range[1];
  const least = NEGLIGIBLE_SPAN * (to - from);
  const ends = brief.doubles(spans.length + 2);
  const isSmooth: boolean[] = [false];
  ends[0] = from;
  let count = 0;
  let smoothCount = 0;
  for (let i = 0, next = 0; i < spans.length; i++) {
    const t = spans[i];
    const fits = next < smooth.length && smooth[next] === t;
    if (fits) next++;
    if (!(t < to - least)) continue;
    if (t > ends[count] + least) {
      ends[++count] = t;
      isSmooth.push(fits);
    } else isSmooth[count] = false;
  }
  ends[++count] = to;
  isSmooth.push(false);
  for (let i = 1; i < count; i++) if (isSmooth[i]) smoothCount++;
  const perSpan = STEPS.perSpan - (count > STEPS.manySpans ? 1 : 0);
  const steps = Math.max(isLinear ? 1 : perSpan, Math.ceil((isLinear ? STEPS.straight : STEPS.curved) / count));
  checkLimit(count * steps, MAX_SAMPLES, "samples of one curve");
  const parameters = lasting.doubles(count * (steps + 1) - smoothCount);
  const inside = brief.doubles(parameters.length);
  const smoothJoints: number[] = [];
  for (let span = 0, at = 0; span < count; span++) {
    if (isSmooth[span]) smoothJoints.push(--at);
    for (let i = 0; i <= steps; i++, at++) {
      const fraction = i / steps;
      const inner = Math.min(Math.max(fraction, INSET), 1 - INSET);
      parameters[at] = (1 - fraction) * ends[span] + fraction * ends[span + 1];
      inside[at] = (1 - inner) * ends[span] + inner * ends[span + 1];
    }
  }
  return { parameters, inside, smoothJoints };
}

export function curveSamples(curve: ON_Curve, range: ON_Interval): Samples {
  const cost = curveCost(curve);
  const spans = curve.spanParameters();
  const samples = samplesOf(spans, NO_KNOTS, range, hasStraightSpans(curve));
  spend(2 * (spans.length + samples.inside.length * cost));
  return samples;
}

export function surfaceSamples(surface: ON_Surface, direction: 0 | 1, range: ON_Interval): Samples {
  const spans = surface.spanParameters(direction);
  const smooth =
    spans.length > 2 && surface.type === "ON_NurbsSurface" ? smoothKnots(surface, direction, range) : NO_KNOTS;
  return samplesOf(spans, smooth, range, hasStraightRows(surface, direction));
}

/** Every second sample, with both ends. */
export function thinned({ parameters, inside }: Samples): Samples {
  const keep = (_: number, i: number): boolean => i % 2 === 0 || i === inside.length - 1;
  return { parameters: parameters.filter(keep), inside: inside.filter(keep), smoothJoints: [] };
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

/** The knots in a range that repeat less often than the degree, unless stacked control points could make a kink there. */
function smoothKnots(surface: ON_NurbsSurface, direction: 0 | 1, range: ON_Interval): readonly number[] {
  const spline = splineSurface(surface);
  if (!spline) return NO_KNOTS;
  const { points, stride } = spline;
  const { order, knots, count } = direction ? spline.v : spline.u;
  const rowCount = direction ? spline.u.count : spline.v.count;
  const step = direction ? stride : stride * rowCount;
  const rowStep = direction ? stride * count : stride;
  // The outer rows may be poles.
  const margin = rowCount > 2 ? 1 : 0;
  const smooth: number[] = [];
  for (let i = order - 1; i < count; i++) {
    const t = knots[i];
    if (t === knots[i - 1] || t === knots[i + order - 2] || t <= range[0] || t >= range[1]) continue;
    spend(rowCount);
    let row = margin;
    // The surface can stop at this knot only if this pair is stacked, among others.
    while (row < rowCount - margin && areApart(points, stride, row * rowStep + i * step, step)) row++;
    if (row === rowCount - margin) smooth.push(t);
  }
  return smooth;
}

/** True if a control point is not stacked on the one before it. */
function areApart(points: Float64Array, stride: number, at: number, step: number): boolean {
  const ratio = points[at + stride - 1] / points[at - step + stride - 1];
  const scale = stride === 4 ? ratio : 1;
  let gap = 0;
  let size = 0;
  for (let k = at; k < at + 3; k++) {
    gap += Math.abs(points[k] - scale * points[k - step]);
    size += Math.abs(points[k]);
  }
  return gap > STACKED * size;
}
