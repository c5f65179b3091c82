import { spend } from "./budget";
import type { Curvature } from "./curvature";
import { checkLimit, MAX_EDGE_POINTS } from "./limits";
import type { Tolerances } from "./meshing-options";

/** A sizing function: how many segments the tolerances need along a parameter. */
export interface Sizing {
  /** Increasing. */
  parameters: number[];
  /** The length up to each parameter. */
  lengths: number[];
  /** The number of segments up to each parameter, which need not be whole. */
  counts: number[];
  /** The parameters that must get a point: the ends, the kinks, and where a straight meets a tight bend. */
  breaks: number[];
  kinks: number[];
}

// Empirical: each trades points against fit.
/** A sharper joint, half a degree, is a crease. */
const KINK_ANGLE = Math.PI / 360;
/** A joint gets a point if one side needs this many times the other's density. */
const DENSITY_JUMP = 5;
/** As fractions of the shape. The least ends refinement at a cusp; the most keeps flat shapes in proportion. */
const MIN_SEGMENT = 1e-5;
const MAX_SEGMENT = 2;
/** Keeps counts increasing, so that they can be inverted. */
const MIN_COUNT = 1e-9;
/** A count this far above a whole number is rounded down. */
const SLACK = 0.01;
/** What placing a point costs. */
const POINT_STEPS = 20;

/** The index of the last of increasing values that is at most `x`, but never that of the very last. */
export function intervalOf(values: readonly number[], x: number): number {
  let low = 0;
  for (let high = values.length - 2; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (values[middle] <= x) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The value at `x` of the polyline through `xs` and `ys`, which goes straight on past its ends. */
export function interpolate(xs: readonly number[], ys: readonly number[], x: number): number {
  const i = intervalOf(xs, x);
  if (x === xs[i + 1]) return ys[i + 1];
  return xs[i] === xs[i + 1] ? ys[i] : ys[i] + ((x - xs[i]) / (xs[i + 1] - xs[i])) * (ys[i + 1] - ys[i]);
}

export function lastOf(values: readonly number[]): number {
  return values[values.length - 1];
}

/** Divides increasing lengths by the last, in place. If that is zero, they are spaced evenly. */
export function toFractions(lengths: number[]): void {
  const total = lastOf(lengths);
  for (let i = 0; i < lengths.length; i++) lengths[i] = total > 0 ? lengths[i] / total : i / (lengths.length - 1);
}

/** An arc's sag is length times angle over 8, and falls with the square of the number of segments. */
function needsOf({ lengths, angles, lengthAngles }: Curvature, { chord, angle }: Tolerances, size: number): number[] {
  const needs: number[] = [];
  for (let i = 0; i < lengths.length; i++) {
    const byAngle = Math.min(angles[i] / angle, lengths[i] / (MIN_SEGMENT * size));
    needs.push(
      Math.max(byAngle, Math.sqrt(lengthAngles[i] / (8 * chord)), lengths[i] / (MAX_SEGMENT * size), MIN_COUNT),
    );
  }
  return needs;
}

export function sizingOf(curvature: Curvature, tolerances: Tolerances, size: number): Sizing {
  const { parameters, lengths, angles } = curvature;
  const needs = needsOf(curvature, tolerances, size);
  const isDenser = (dense: number, sparse: number): boolean =>
    (needs[dense] / lengths[dense]) * lengths[sparse] > Math.max(1, DENSITY_JUMP * needs[sparse]);
  const sizing: Sizing = { parameters: [parameters[0]], lengths: [0], counts: [0], breaks: [parameters[0]], kinks: [] };
  for (let i = 0; i < needs.length; i++) {
    const t = parameters[i + 1];
    if (t > parameters[i]) {
      sizing.parameters.push(t);
      sizing.lengths.push(lastOf(sizing.lengths) + lengths[i]);
      sizing.counts.push(lastOf(sizing.counts) + needs[i]);
    } else if (t > lastOf(sizing.breaks) && t < lastOf(parameters)) {
      if (angles[i] > KINK_ANGLE) sizing.kinks.push(t);
      if (angles[i] > KINK_ANGLE || isDenser(i - 1, i + 1) || isDenser(i + 1, i - 1)) sizing.breaks.push(t);
    }
  }
  sizing.breaks.push(lastOf(parameters));
  return sizing;
}

/** The breaks, and between them parameters that share the count evenly, so that each step takes at most 1. */
export function divide(parameters: readonly number[], counts: readonly number[], breaks: readonly number[]): number[] {
  checkLimit(lastOf(counts) + breaks.length, MAX_EDGE_POINTS, "points in a row at this tolerance");
  spend(POINT_STEPS * (lastOf(counts) + breaks.length));
  const result = [breaks[0]];
  for (let i = 1; i < breaks.length; i++) {
    const from = interpolate(parameters, counts, breaks[i - 1]);
    const count = interpolate(parameters, counts, breaks[i]) - from;
    const steps = Math.ceil(count - SLACK);
    for (let step = 1; step < steps; step++)
      result.push(interpolate(counts, parameters, from + (count * step) / steps));
    result.push(breaks[i]);
  }
  return result;
}

/** The number of segments up to each of some fractions of a length, which run from 0 to 1. */
export interface Density {
  readonly fractions: readonly number[];
  readonly counts: readonly number[];
}

/** What meets the needs of both everywhere. */
export function densest(a: Density, b: Density): Density {
  spend(4 * (a.fractions.length + b.fractions.length));
  const fractions = [0];
  const counts = [0];
  for (let i = 1, j = 1, from = 0, count = 0; i < a.fractions.length && j < b.fractions.length; ) {
    const to = Math.min(a.fractions[i], b.fractions[j]);
    if (to > from) {
      count += (to - from) * Math.max(slopeOf(a, i), slopeOf(b, j));
      fractions.push(to);
      counts.push(count);
      from = to;
    }
    if (a.fractions[i] > to) j++;
    else i++;
  }
  return { fractions, counts };
}

function slopeOf({ fractions, counts }: Density, i: number): number {
  return (counts[i] - counts[i - 1]) / (fractions[i] - fractions[i - 1]);
}
