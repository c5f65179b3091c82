import { spend } from "./budget";
import { ANGLE, type Curvature, LENGTH_ANGLE, LENGTH_BEND, STEP_SIZE } from "./curvature-steps";
import { checkLimit, MAX_EDGE_POINTS } from "./limits";
import type { Tolerances } from "./meshing-options";
import { brief, lasting } from "./workspace";

/** A sizing function: how many segments the tolerances need along a parameter. */
export interface Sizing {
  /** Increasing. */
  parameters: Float64Array;
  /** The length up to each parameter. */
  lengths: Float64Array;
  /** The number of segments up to each parameter, which need not be whole. */
  counts: Float64Array;
  /** The places of the parameters that must get a point: the ends, the kinks, and where a straight meets a tight bend. */
  breaks: number[];
  /** Those of them where the shape has a kink. */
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
export function intervalOf(values: Float64Array, x: number): number {
  let low = 0;
  for (let high = values.length - 2; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (values[middle] <= x) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** The value at `x` of the polyline through `xs` and `ys`, which goes straight on past its ends. */
export function interpolate(xs: Float64Array, ys: Float64Array, x: number): number {
  const i = intervalOf(xs, x);
  if (x === xs[i + 1]) return ys[i + 1];
  return xs[i] === xs[i + 1] ? ys[i] : ys[i] + ((x - xs[i]) / (xs[i + 1] - xs[i])) * (ys[i + 1] - ys[i]);
}

export function lastOf(values: Float64Array): number {
  return values[values.length - 1];
}

/** Divides increasing lengths by the last, in place. If that is zero, they are spaced evenly. */
export function toFractions(lengths: Float64Array): void {
  const total = lastOf(lengths);
  for (let i = 0; i < lengths.length; i++) lengths[i] = total > 0 ? lengths[i] / total : i / (lengths.length - 1);
}

/** An arc's sag is length times angle over 8, and falls with the square of the number of segments. */
function needsOf(steps: Float64Array, chord: number, angle: number, size: number, width: number): Float64Array {
  const needs = brief.doubles(steps.length / STEP_SIZE);
  for (let i = 0, at = 0; i < needs.length; i++, at += STEP_SIZE) {
    const byAngle = Math.min(steps[at + ANGLE] / angle, steps[at] / (MIN_SEGMENT * size));
    // A twisted cell sags by a quarter of its width times the angle, however long it is.
    // The width may be the largest number and the chord infinite, so the division comes first.
    const byTwist = Math.min(
      Math.sqrt(steps[at + LENGTH_ANGLE] / (8 * chord)),
      width * (steps[at + ANGLE] / (4 * chord)),
    );
    const byChord = Math.max(Math.sqrt(steps[at + LENGTH_BEND] / (8 * chord)), byTwist);
    needs[i] = Math.max(byAngle, byChord, steps[at] / (MAX_SEGMENT * size), MIN_COUNT);
  }
  return needs;
}

/** True if one of two steps needs far more points for its length than the other. */
function densityJumps(steps: Float64Array, needs: Float64Array, a: number, b: number): boolean {
  const ratio = steps[STEP_SIZE * b] / steps[STEP_SIZE * a];
  return (
    needs[a] * ratio > Math.max(1, DENSITY_JUMP * needs[b]) || needs[b] / ratio > Math.max(1, DENSITY_JUMP * needs[a])
  );
}

/** @param width That of the widest cell across this direction, or more. */
export function sizingOf(curvature: Curvature, { chord, angle }: Tolerances, size: number, width: number): Sizing {
  const { parameters: samples, steps, smoothJoints } = curvature;
  const needs = needsOf(steps, chord, angle, size, width);
  let count = 1;
  for (let i = 0; i < needs.length; i++) if (samples[i + 1] > samples[i]) count++;
  const parameters = lasting.doubles(count);
  const lengths = lasting.doubles(count);
  const counts = lasting.doubles(count);
  const breaks = [0];
  const kinks: number[] = [];
  parameters[0] = samples[0];
  lengths[0] = counts[0] = 0;
  for (let i = 0, at = 0, joint = 0; i < needs.length; i++) {
    const isSmoothJoint = joint < smoothJoints.length && smoothJoints[joint] === i;
    const isStep = samples[i + 1] > samples[i];
    if (isSmoothJoint) joint++;
    if ((isSmoothJoint || !isStep) && at > breaks[breaks.length - 1] && at < count - 1) {
      const isKink = !isStep && steps[STEP_SIZE * i + ANGLE] > KINK_ANGLE;
      if (isKink) kinks.push(at);
      if (isKink || densityJumps(steps, needs, i - 1, isStep ? i : i + 1)) breaks.push(at);
    }
    if (!isStep) continue;
    parameters[++at] = samples[i + 1];
    lengths[at] = lengths[at - 1] + steps[STEP_SIZE * i];
    counts[at] = counts[at - 1] + needs[i];
  }
  breaks.push(count - 1);
  return { parameters, lengths, counts, breaks, kinks };
}

/**
 * Some places of a table of parameters, and between them parameters that share the count evenly, so that each step
 * takes at most 1. The array is brief.
 */
export function divide(parameters: Float64Array, counts: Float64Array, breaks: readonly number[]): Float64Array {
  checkLimit(lastOf(counts) + breaks.length, MAX_EDGE_POINTS, "points in a row at this tolerance");
  spend(POINT_STEPS * (lastOf(counts) + breaks.length));
  let total = 1;
  for (let i = 1; i < breaks.length; i++) total += stepsFor(counts[breaks[i]] - counts[breaks[i - 1]]);
  const result = brief.doubles(total);
  result[0] = parameters[0];
  for (let i = 1, end = 1; i < breaks.length; i++) {
    const from = counts[breaks[i - 1]];
    const count = counts[breaks[i]] - from;
    for (let step = 1, steps = stepsFor(count), at = breaks[i - 1]; step < steps; step++) {
      const wanted = from + (count * step) / steps;
      while (counts[at + 1] < wanted) at++;
      const ratio = (wanted - counts[at]) / (counts[at + 1] - counts[at]);
      result[end++] = parameters[at] + ratio * (parameters[at + 1] - parameters[at]);
    }
    result[end++] = parameters[breaks[i]];
  }
  return result;
}

function stepsFor(count: number): number {
  return Math.max(1, Math.ceil(count - SLACK)) | 0;
}

/** The number of segments up to each of some fractions of a length, which run from 0 to 1. */
export interface Density {
  readonly fractions: Float64Array;
  readonly counts: Float64Array;
}

/** What meets the needs of both everywhere, in brief arrays. It has every fraction that either has. */
export function densest(a: Density, b: Density): Density {
  const most = a.fractions.length + b.fractions.length;
  spend(4 * most);
  const fractions = brief.doubles(most);
  const counts = brief.doubles(most);
  const end = mergeDensities(a.fractions, a.counts, b.fractions, b.counts, fractions, counts);
  return { fractions: fractions.subarray(0, end), counts: counts.subarray(0, end) };
}

function mergeDensities(
  aFractions: Float64Array,
  aCounts: Float64Array,
  bFractions: Float64Array,
  bCounts: Float64Array,
  fractions: Float64Array,
  counts: Float64Array,
): number {
  let end = 1;
  fractions[0] = counts[0] = 0;
  for (let i = 1, j = 1; i < aFractions.length && j < bFractions.length; ) {
    const to = Math.min(aFractions[i], bFractions[j]);
    if (to > fractions[end - 1]) {
      const aSlope = (aCounts[i] - aCounts[i - 1]) / (aFractions[i] - aFractions[i - 1]);
      const bSlope = (bCounts[j] - bCounts[j - 1]) / (bFractions[j] - bFractions[j - 1]);
      counts[end] = counts[end - 1] + (to - fractions[end - 1]) * Math.max(aSlope, bSlope);
      fractions[end++] = to;
    }
    if (aFractions[i] > to) j++;
    else i++;
  }
  return end;
}
