import type { ON_Curve } from "../geometry/curves/curve";
import type { ON_Interval } from "../math/vector";
import { curveCost, spend } from "./budget";
import { ANGLE, type Curvature, STEP_SIZE } from "./curvature-steps";
import type { CurveEvaluator } from "./evaluators";
import { checkLimit, MAX_EDGE_POINTS } from "./limits";
import type { Tolerances } from "./meshing-options";
import {
  type Density,
  densest,
  divide,
  interpolate,
  intervalOf,
  lastOf,
  type Sizing,
  sizingOf,
  toFractions,
} from "./sizing";
import { takePause } from "./stages";
import { distanceAt } from "./surface-grid";
import type { TrimPoint, TrimPolyline } from "./trim-polyline";

/** A point that several faces have, with a number that is unique in the brep. */
export interface SharedPoint {
  readonly id: number;
  /** A plain array, which takes a third of the memory of a typed one. */
  readonly point: ArrayLike<number>;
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
  readonly evaluate: CurveEvaluator;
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

const onCurve = /* @__PURE__ */ new Float64Array(6);
const chordEnds = /* @__PURE__ */ new Float64Array(6);

function endSample({ ends, range, trims }: EdgePlan, end: 0 | 1): EdgeSample {
  const onTrims = new Array<TrimPoint>(trims.length);
  for (let i = 0; i < trims.length; i++) onTrims[i] = trims[i].end(end);
  return { id: ends[end].id, point: ends[end].point, t: range[end], fraction: end, onTrims, next: undefined };
}

function hasCreasedDomain({ domain: { axes } }: TrimPolyline): boolean {
  return axes[0].creases.size + axes[1].creases.size > 0;
}

/** The square of the distance from a point to the nearest between the two of `chordEnds`. */
function squareFromChord(point: Float64Array): number {
  const x = point[0] - chordEnds[0];
  const y = point[1] - chordEnds[1];
  const z = point[2] - chordEnds[2];
  const dx = chordEnds[3] - chordEnds[0];
  const dy = chordEnds[4] - chordEnds[1];
  const dz = chordEnds[5] - chordEnds[2];
  const along = x * dx + y * dy + z * dz;
  const square = dx * dx + dy * dy + dz * dz;
  const ratio = square > 0 ? Math.min(Math.max(along / square, 0), 1) : 0;
  return x * x + y * y + z * z - ratio * (2 * along - ratio * square);
}

/** The points along an edge, which all its faces use, each with its projection on every trim. */
export class SampledEdge {
  readonly first: EdgeSample;
  readonly isStraight: boolean;
  /** The number of pieces, which only grows. */
  pieceCount = 1;
  readonly #plan: EdgePlan;
  readonly #parameters: Float64Array;
  readonly #fractions: Float64Array;
  readonly #cost: number;
  readonly #evaluate: CurveEvaluator;
  readonly #last: EdgeSample;
  /** The fractions at which `fill` puts samples. Brief. */
  readonly #division: Float64Array;
  /** The sample that `fill` or `fit` has got to. */
  #reached: EdgeSample;

  /** It has only its ends, until `fill` and then `fit` are done. */
  constructor(plan: EdgePlan, curvature: Curvature, tolerances: Tolerances) {
    const { curve, trims } = plan;
    this.#evaluate = plan.evaluate;
    let size = 0;
    let isStraight = true;
    for (let at = 0; at < curvature.steps.length; at += STEP_SIZE) {
      size += curvature.steps[at];
      isStraight &&= curvature.steps[at + ANGLE] < STRAIGHT_ANGLE;
    }
    const sizing = sizingOf(curvature, tolerances, size || 1, 0);
    this.#plan = plan;
    this.#cost = SAMPLE_STEPS * (1 + trims.length) + (1 + CHECKED_FRACTIONS.length) * curveCost(curve);
    this.#parameters = sizing.parameters;
    this.#fractions = sizing.lengths;
    toFractions(this.#fractions);
    this.isStraight = isStraight;
    this.first = this.#reached = endSample(plan, 0);
    this.first.next = this.#last = endSample(plan, 1);
    this.#division = this.#distribute(sizing);
  }

  /** Adds the samples that the curvature calls for. False if it stopped for a pause, and must be called again. */
  fill(): boolean {
    const division = this.#division;
    while (this.pieceCount < division.length - 1) {
      if (takePause(0)) return false;
      this.#reached = this.#link(this.#reached, this.#sampleAt(this.#reached, this.#last, division[this.pieceCount]));
    }
    this.#reached = this.first;
    return true;
  }

  /** Splits the pieces that pass over a crease, or sag. False if it stopped for a pause, and must be called again. */
  fit(chord: number): boolean {
    const hasCreases = this.#plan.trims.some(hasCreasedDomain);
    if (this.isStraight && !hasCreases) return true;
    for (let sample = this.#reached; sample.next; sample = this.#reached) {
      const added = hasCreases && this.#creaseCrossing(sample, sample.next);
      if (added) this.#link(sample, added);
      else if (!(this.#exceedsSag(sample, sample.next, chord) && this.split(sample))) this.#reached = sample.next;
      if (takePause(this.#cost)) return false;
    }
    return true;
  }

  /** Halves the piece that starts at a sample, unless it is too short. */
  split(sample: EdgeSample): boolean {
    const { next } = sample;
    if (!next || !(next.fraction - sample.fraction > MIN_PIECE)) return false;
    this.#link(sample, this.#sampleAt(sample, next, (sample.fraction + next.fraction) / 2));
    return true;
  }

  /** Fractions of the length that are close enough together for the curve and for the domain of each face. */
  #distribute(sizing: Sizing): Float64Array {
    const { trims, minPieces } = this.#plan;
    let table: Density = { fractions: this.#fractions, counts: sizing.counts };
    if (minPieces > 1)
      table = densest(table, { fractions: Float64Array.of(0, 1), counts: Float64Array.of(0, minPieces) });
    for (const { fractions, counts } of trims) if (lastOf(counts) > 1) table = densest(table, { fractions, counts });
    const { fractions } = table;
    const breaks = [0];
    for (let i = 1; i < sizing.breaks.length; i++) {
      const fraction = this.#fractions[sizing.breaks[i]];
      const at = fraction < 1 ? intervalOf(fractions, fraction) : fractions.length - 1;
      if (fraction > fractions[breaks[breaks.length - 1]]) breaks.push(at);
    }
    return divide(table.fractions, table.counts, breaks);
  }

  #sampleAt(before: EdgeSample, after: EdgeSample, fraction: number): EdgeSample {
    spend(this.#cost);
    const { trims } = this.#plan;
    const t = interpolate(this.#fractions, this.#parameters, fraction);
    this.#evaluate(t, 0, onCurve);
    const point = [onCurve[0], onCurve[1], onCurve[2]];
    const ratio = (fraction - before.fraction) / (after.fraction - before.fraction);
    // A list that grows would keep room for 17.
    const onTrims = new Array<TrimPoint>(trims.length);
    for (let i = 0; i < trims.length; i++) {
      const low = before.onTrims[i].fraction;
      const high = after.onTrims[i].fraction;
      onTrims[i] = trims[i].project(onCurve, low, low + ratio * (high - low), high);
    }
    return { id: this.#plan.newId(), point, t, fraction, onTrims, next: undefined };
  }

  #link(before: EdgeSample, sample: EdgeSample): EdgeSample {
    checkLimit(++this.pieceCount, MAX_EDGE_POINTS, "points along one edge at this tolerance");
    sample.next = before.next;
    before.next = sample;
    return sample;
  }

  #exceedsSag(from: EdgeSample, to: EdgeSample, chord: number): boolean {
    if (this.isStraight) return false;
    for (let k = 0; k < 3; k++) {
      chordEnds[k] = from.point[k];
      chordEnds[3 + k] = to.point[k];
    }
    if (distanceAt(chordEnds, 0, 3) < chord / 2) return false;
    // A vertex may lie off the curve, and no splitting would mend that.
    for (let end = 0; end < 2; end++) {
      if (end ? to.next : from !== this.first) continue;
      this.#evaluate(end ? to.t : from.t, 0, onCurve);
      for (let k = 0; k < 3; k++) chordEnds[3 * end + k] = onCurve[k];
    }
    for (let i = 0; i < CHECKED_FRACTIONS.length; i++) {
      this.#evaluate(from.t + CHECKED_FRACTIONS[i] * (to.t - from.t), 0, onCurve);
      if (squareFromChord(onCurve) > chord * chord) return true;
    }
    return false;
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
