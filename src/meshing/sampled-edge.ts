import type { ON_Curve } from "../geometry/curves/curve";
import { distanceToChord } from "../geometry/curves/curve-polyline";
import { distance, type ON_3dPoint, type ON_Interval } from "../math/vector";
import { curveCost, spend } from "./budget";
import { curveCurvature } from "./curvature";
import { checkLimit, MAX_EDGE_POINTS } from "./limits";
import type { Tolerances } from "./meshing-options";
import { divide, interpolate, lastOf, type Sizing, sizingOf } from "./sizing";
import type { TrimPoint, TrimPolyline } from "./trim-polyline";

/** A point that several faces have, with a number that is unique in the brep. */
export interface SharedPoint {
  readonly id: number;
  readonly point: ON_3dPoint;
}

/** One of a chain of points along an edge. */
export interface EdgeSample extends SharedPoint {
  readonly t: number;
  /** The fraction of the edge's length that comes before it. */
  readonly fraction: number;
  /** One for each of the edge's trims. */
  readonly onTrims: TrimPoint[];
  next: EdgeSample | undefined;
}

/** What an edge is sampled from. Everything runs in the direction of its curve. */
export interface EdgePlan {
  readonly curve: ON_Curve;
  readonly range: ON_Interval;
  readonly ends: readonly SharedPoint[];
  readonly trims: readonly TrimPolyline[];
  /** More than 1 where a single piece would be a point, or the same as another edge. */
  readonly minPieces: number;
  newId(): number;
}

// Empirical: each trades evaluations against fit.
/** Where sag is measured. The quarters catch an S-bend. */
const CHECKED_FRACTIONS = [0.5, 0.25, 0.75];
/** Regula falsi steps to land on a crease. */
const CREASE_STEPS = 12;
/** Pieces below this fraction of their edge are not split. */
const MIN_PIECE = 1e-6;
/** A turn of fewer radians is rounding. */
const STRAIGHT_ANGLE = 1e-9;
/** What keeping a sample costs, on the edge and on each trim. */
const SAMPLE_STEPS = 50;

/** The points along an edge, which all its faces use, each with its projection on every trim. */
export class SampledEdge {
  readonly first: EdgeSample;
  readonly isStraight: boolean;
  /** The number of pieces, which only grows. */
  pieceCount = 1;
  readonly #plan: EdgePlan;
  readonly #parameters: number[];
  readonly #fractions: number[];
  readonly #cost: number;

  constructor(plan: EdgePlan, tolerances: Tolerances) {
    const { curve, range, ends, trims } = plan;
    const curvature = curveCurvature(curve, range);
    const size = curvature.lengths.reduce((sum, length) => sum + length, 0);
    const sizing = sizingOf(curvature, tolerances, size || 1);
    this.#plan = plan;
    this.#cost = SAMPLE_STEPS * (1 + trims.length) + (1 + CHECKED_FRACTIONS.length) * curveCost(curve);
    this.#parameters = sizing.parameters;
    const total = lastOf(sizing.lengths);
    this.#fractions = sizing.lengths.map((length, i, all) => (total > 0 ? length / total : i / (all.length - 1)));
    this.isStraight = curvature.angles.every((turn) => turn < STRAIGHT_ANGLE);
    const [first, last] = ([0, 1] as const).map((end): EdgeSample => {
      const onTrims = trims.map((trim) => trim.end(end));
      return { ...ends[end], t: range[end], fraction: end, onTrims, next: undefined };
    });
    this.first = first;
    first.next = last;
    let previous = first;
    for (const fraction of this.#distribute(sizing).slice(1, -1)) {
      previous = this.#link(previous, this.#sampleAt(previous, last, fraction));
    }
    for (let sample = first; sample.next; ) {
      const added = this.#creaseCrossing(sample, sample.next);
      if (added) this.#link(sample, added);
      else if (!(this.#exceedsSag(sample, sample.next, tolerances.chord) && this.split(sample))) sample = sample.next;
    }
  }

  /** Halves the piece that starts at a sample, unless it is too short. */
  split(sample: EdgeSample): boolean {
    const { next } = sample;
    if (!next || !(next.fraction - sample.fraction > MIN_PIECE)) return false;
    this.#link(sample, this.#sampleAt(sample, next, (sample.fraction + next.fraction) / 2));
    return true;
  }

  /** Fractions of the length that are close enough together for the curve and for the domain of each face. */
  #distribute(sizing: Sizing): number[] {
    const { trims, minPieces } = this.#plan;
    const own = { fractions: this.#fractions, counts: sizing.counts };
    const tables = [own, ...trims.filter((trim) => lastOf(trim.counts) > 1)];
    const parameters = [...new Set(tables.flatMap(({ fractions }) => fractions))].sort((a, b) => a - b);
    spend(4 * tables.length * parameters.length);
    const needs = parameters.map((fraction, i) => minPieces * (fraction - parameters[Math.max(i - 1, 0)]));
    if (minPieces === 1) needs.fill(0);
    for (const { fractions, counts } of tables) {
      for (let i = 1, before = interpolate(fractions, counts, 0); i < parameters.length; i++) {
        const count = interpolate(fractions, counts, parameters[i]);
        needs[i] = Math.max(needs[i], count - before);
        before = count;
      }
    }
    for (let i = 1; i < needs.length; i++) needs[i] += needs[i - 1];
    const breaks = [...new Set(sizing.breaks.map((t) => interpolate(this.#parameters, this.#fractions, t)))];
    return divide({ parameters, counts: needs, breaks });
  }

  #sampleAt(before: EdgeSample, after: EdgeSample, fraction: number): EdgeSample {
    spend(this.#cost);
    const t = interpolate(this.#fractions, this.#parameters, fraction);
    const point = this.#plan.curve.pointAt(t);
    const ratio = (fraction - before.fraction) / (after.fraction - before.fraction);
    const onTrims = this.#plan.trims.map((trim, i) => {
      const [low, high] = [before.onTrims[i].fraction, after.onTrims[i].fraction];
      return trim.project(point, low, low + ratio * (high - low), high);
    });
    return { id: this.#plan.newId(), point, t, fraction, onTrims, next: undefined };
  }

  #link(before: EdgeSample, sample: EdgeSample): EdgeSample {
    checkLimit(++this.pieceCount, MAX_EDGE_POINTS, "points along one edge at this tolerance");
    sample.next = before.next;
    before.next = sample;
    return sample;
  }

  #exceedsSag(from: EdgeSample, to: EdgeSample, chord: number): boolean {
    if (this.isStraight || distance(from.point, to.point) < chord / 2) return false;
    const { curve } = this.#plan;
    // A vertex may lie off the curve, and no splitting would mend that.
    const [start, end] = [from, to].map(({ t, point, fraction }) => (fraction % 1 ? point : curve.pointAt(t)));
    return CHECKED_FRACTIONS.some(
      (ratio) => distanceToChord(curve.pointAt(from.t + ratio * (to.t - from.t)), start, end) > chord,
    );
  }

  /** A sample where the piece passes over a crease of one of its faces, if it does. */
  #creaseCrossing(from: EdgeSample, to: EdgeSample): EdgeSample | undefined {
    if (!(to.fraction - from.fraction > MIN_PIECE)) return undefined;
    for (const [i, { domain }] of this.#plan.trims.entries()) {
      for (const [d, axis] of domain.axes.entries()) {
        if (axis.creases.size === 0) continue;
        const positionOf = ({ onTrims }: EdgeSample): number => axis.positionOf(d ? onTrims[i].v : onTrims[i].u);
        const crease = axis.creaseBetween(positionOf(from), positionOf(to));
        if (crease === undefined) continue;
        for (let step = 0, low = from, high = to; step < CREASE_STEPS; step++) {
          const ratio = (crease - positionOf(low)) / (positionOf(high) - positionOf(low));
          const sample = this.#sampleAt(low, high, low.fraction + ratio * (high.fraction - low.fraction));
          if (positionOf(sample) === crease) return sample;
          if (positionOf(sample) < crease === positionOf(low) < crease) low = sample;
          else high = sample;
        }
      }
    }
    return undefined;
  }
}
