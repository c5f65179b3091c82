import type { ON_Curve } from "../geometry/curves/curve";
import { distanceToChord } from "../geometry/curves/curve-polyline";
import { distance, type ON_3dPoint, type ON_Interval } from "../math/vector";
import { checkLimit, MAX_EDGE_POINTS } from "./limits";
import type { Tolerances } from "./meshing-options";
import { type Demand, demandOf, divide, interpolate, lastOf } from "./spacing";
import { surveyCurve } from "./survey";
import type { TrimMatch, TrimTrack } from "./trim-track";

/** A point that several faces have, with a number that is unique in the brep. */
export interface SharedPoint {
  readonly id: number;
  readonly point: ON_3dPoint;
}

/** One of a chain of points along an edge. */
export interface EdgeSample extends SharedPoint {
  readonly t: number;
  /** The part of the edge's length that comes before it. */
  readonly fraction: number;
  /** One for each of the edge's tracks. */
  readonly matches: TrimMatch[];
  next: EdgeSample | undefined;
}

/** What an edge is sampled from. Everything runs in the direction of its curve. */
export interface EdgePlan {
  readonly curve: ON_Curve;
  readonly range: ON_Interval;
  readonly ends: readonly SharedPoint[];
  readonly tracks: readonly TrimTrack[];
  /** More than 1 where a single piece would be a point, or the same as another edge. */
  readonly leastPieces: number;
  newId(): number;
}

const CHECKED_FRACTIONS = [0.5, 0.25, 0.75];
const CREASE_STEPS = 12;
/** Pieces shorter than this part of their edge are not split. */
const SHORTEST_PIECE = 1e-6;

/** The points along an edge, which all its faces use, each with its place on every trim. */
export class SampledEdge {
  readonly first: EdgeSample;
  readonly isStraight: boolean;
  /** The number of pieces, which only grows. */
  pieceCount = 1;
  readonly #plan: EdgePlan;
  readonly #parameters: number[];
  readonly #fractions: number[];

  constructor(plan: EdgePlan, tolerances: Tolerances) {
    const { curve, range, ends, tracks } = plan;
    const survey = surveyCurve(curve, range);
    const size = survey.lengths.reduce((sum, length) => sum + length, 0);
    const demand = demandOf(survey, tolerances, size || 1);
    this.#plan = plan;
    this.#parameters = demand.parameters;
    const total = lastOf(demand.lengths);
    this.#fractions = demand.lengths.map((length, i, all) => (total > 0 ? length / total : i / (all.length - 1)));
    this.isStraight = survey.turns.every((turn) => turn < 1e-9);
    const [first, last] = ([0, 1] as const).map((end): EdgeSample => {
      const matches = tracks.map((track) => track.end(end));
      return { ...ends[end], t: range[end], fraction: end, matches, next: undefined };
    });
    this.first = first;
    first.next = last;
    let previous = first;
    for (const fraction of this.#spread(demand).slice(1, -1)) {
      previous = this.#link(previous, this.#sampleAt(previous, last, fraction));
    }
    for (let sample = first; sample.next; ) {
      const added = this.#creaseCrossing(sample, sample.next);
      if (added) this.#link(sample, added);
      else if (!(this.#strays(sample, sample.next, tolerances.chord) && this.split(sample))) sample = sample.next;
    }
  }

  /** Halves the piece that starts at a sample, unless it is too short. */
  split(sample: EdgeSample): boolean {
    const { next } = sample;
    if (!next || !(next.fraction - sample.fraction > SHORTEST_PIECE)) return false;
    this.#link(sample, this.#sampleAt(sample, next, (sample.fraction + next.fraction) / 2));
    return true;
  }

  /** Fractions of the length that are close enough together for the curve and for the chart of each face. */
  #spread(demand: Demand): number[] {
    const { tracks, leastPieces } = this.#plan;
    const own = { fractions: this.#fractions, counts: demand.counts };
    const tables = [own, ...tracks.filter((track) => lastOf(track.counts) > 1)];
    const parameters = [...new Set(tables.flatMap(({ fractions }) => fractions))].sort((a, b) => a - b);
    const needs = parameters.map((fraction, i) => leastPieces * (fraction - parameters[Math.max(i - 1, 0)]));
    if (leastPieces === 1) needs.fill(0);
    for (const { fractions, counts } of tables) {
      for (let i = 1, before = interpolate(fractions, counts, 0); i < parameters.length; i++) {
        const count = interpolate(fractions, counts, parameters[i]);
        needs[i] = Math.max(needs[i], count - before);
        before = count;
      }
    }
    for (let i = 1; i < needs.length; i++) needs[i] += needs[i - 1];
    const stops = [...new Set(demand.stops.map((t) => interpolate(this.#parameters, this.#fractions, t)))];
    return divide({ parameters, counts: needs, stops });
  }

  #sampleAt(before: EdgeSample, after: EdgeSample, fraction: number): EdgeSample {
    const t = interpolate(this.#fractions, this.#parameters, fraction);
    const point = this.#plan.curve.pointAt(t);
    const share = (fraction - before.fraction) / (after.fraction - before.fraction);
    const matches = this.#plan.tracks.map((track, i) => {
      const [low, high] = [before.matches[i].fraction, after.matches[i].fraction];
      return track.match(point, low, low + share * (high - low), high);
    });
    return { id: this.#plan.newId(), point, t, fraction, matches, next: undefined };
  }

  #link(before: EdgeSample, sample: EdgeSample): EdgeSample {
    checkLimit(++this.pieceCount, MAX_EDGE_POINTS, "points along one edge at this tolerance");
    sample.next = before.next;
    before.next = sample;
    return sample;
  }

  #strays(from: EdgeSample, to: EdgeSample, chord: number): boolean {
    if (this.isStraight || distance(from.point, to.point) < chord / 2) return false;
    const { curve } = this.#plan;
    // A vertex may lie off the curve, and no splitting would mend that.
    const [start, end] = [from, to].map(({ t, point, fraction }) => (fraction % 1 ? point : curve.pointAt(t)));
    return CHECKED_FRACTIONS.some(
      (share) => distanceToChord(curve.pointAt(from.t + share * (to.t - from.t)), start, end) > chord,
    );
  }

  /** A sample where the piece passes over a crease of one of its faces, if it does. */
  #creaseCrossing(from: EdgeSample, to: EdgeSample): EdgeSample | undefined {
    if (!(to.fraction - from.fraction > SHORTEST_PIECE)) return undefined;
    for (const [i, { chart }] of this.#plan.tracks.entries()) {
      for (const [d, axis] of chart.axes.entries()) {
        if (axis.creases.size === 0) continue;
        const positionOf = ({ matches }: EdgeSample): number => axis.positionOf(d ? matches[i].v : matches[i].u);
        const crease = axis.creaseBetween(positionOf(from), positionOf(to));
        if (crease === undefined) continue;
        for (let step = 0, low = from, high = to; step < CREASE_STEPS; step++) {
          const share = (crease - positionOf(low)) / (positionOf(high) - positionOf(low));
          const sample = this.#sampleAt(low, high, low.fraction + share * (high.fraction - low.fraction));
          if (positionOf(sample) === crease) return sample;
          if (positionOf(sample) < crease === positionOf(low) < crease) low = sample;
          else high = sample;
        }
      }
    }
    return undefined;
  }
}
