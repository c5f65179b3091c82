import type { ON_Brep } from "../geometry/brep/brep";
import type { BrepCurveUse } from "../geometry/brep/topology";
import type { ON_Curve } from "../geometry/curves/curve";
import type { BoxBuilder } from "../math/bounding-box";
import type { UvNode } from "./boundary";
import { curveCost, spend } from "./budget";
import { type CurveEvaluator, curveEvaluator } from "./evaluators";
import type { FaceDomain } from "./face-domain";
import { checkFinite, checkLimit, MAX_FACE_POINTS, refuseFace } from "./limits";
import { curveSamples } from "./samples";
import { interpolate, intervalOf, lastOf, toFractions } from "./sizing";
import { countSteps, takePause } from "./stages";
import { brief, lasting } from "./workspace";

/** A trim's curve with some parameters along it, in the curve's own direction. */
export interface SampledTrim {
  evaluate: CurveEvaluator;
  /** The steps of one evaluation. */
  cost: number;
  parameters: Float64Array;
  /** The u and v at each. */
  points: Float64Array;
}

/** Where a point of an edge lies on one of its trims. */
export interface TrimPoint {
  /** The fraction of the trim's length in space that comes before it, in the direction of the edge's curve. */
  fraction: number;
  u: number;
  v: number;
  /** Its node in the face, once it has one. The ends of an edge find theirs by their vertices. */
  node: UvNode | undefined;
}

// Empirical: each trades evaluations against the accuracy of a projection.
const NEWTON_STEPS = 8;
/** The fraction of the gap to its neighbours that a projection keeps clear. */
const ORDER_MARGIN = 0.05;
/** Fractions of the distance from the last projection: a step that is the last, and a residual that restarts it. */
const CONVERGED = 3e-3;
const RESTART = 0.02;
/** A restart looks this many samples each way, and wins if it cuts the residual to this fraction. */
const RESTART_WINDOW = 64;
const RESTART_GAIN = 0.5;
/** The samples of a trim between two chances to pause. */
const STRETCH = 256;
const onCurve = /* @__PURE__ */ new Float64Array(6);
const onSurface = /* @__PURE__ */ new Float64Array(9);
const residual = /* @__PURE__ */ new Float64Array(1);

export function usedCurve(
  curves: ON_Brep["edgeCurves"],
  use: BrepCurveUse | undefined,
  kind: string,
  index: number,
): ON_Curve {
  const curve = curves[use?.curveIndex ?? -1];
  if (!use || !curve) refuseFace(`has no curve for ${kind} ${index}`);
  if (!(use.curveDomain[0] < use.curveDomain[1])) refuseFace(`has an empty range of parameters for ${kind} ${index}`);
  return curve;
}

/** Its points are left to `tracePoints`. */
export function sampleTrim(brep: ON_Brep, trimIndex: number): SampledTrim {
  const trim = brep.trims[trimIndex];
  const curve = usedCurve(brep.trimCurves, trim, "trim", trimIndex);
  const evaluate = curveEvaluator(curve);
  const samples = curveSamples(curve, trim.curveDomain).parameters;
  let count = 1;
  for (let i = 1; i < samples.length; i++) if (samples[i] !== samples[count - 1]) samples[count++] = samples[i];
  const parameters = count < samples.length ? samples.subarray(0, count) : samples;
  return { evaluate, cost: curveCost(curve), parameters, points: lasting.doubles(2 * count) };
}

/** Writes a stretch of a trim's points from one on, adds them to a box, and returns where it has got to. */
export function tracePoints(
  { evaluate, cost, parameters, points }: SampledTrim,
  from: number,
  box: BoxBuilder,
): number {
  const to = Math.min(parameters.length, from + STRETCH);
  for (let i = from; i < to; i++) {
    evaluate(parameters[i], 0, onCurve);
    points[2 * i] = onCurve[0];
    points[2 * i + 1] = onCurve[1];
    box.add(onCurve[0], onCurve[1], 0);
  }
  countSteps(cost * (to - from));
  return to;
}

/**
 * A trim as a polyline in space, by arc length, which is all that it is sure to share with its edge. Projecting
 * onto the trim, not the whole surface, keeps points on the right side of a seam.
 */
export class TrimPolyline {
  readonly domain: FaceDomain;
  /** The fraction of the length up to each sample. */
  readonly fractions: Float64Array;
  /** The number of the domain's cells up to each sample. */
  readonly counts: Float64Array;
  readonly #trim: SampledTrim;
  readonly #sign: number;
  /** The parameters times the sign, so that they increase. */
  readonly #parameters: Float64Array;
  readonly #points: Float64Array;
  readonly #samples: SampledTrim;
  #measured = 0;
  #length = Number.NaN;

  /** @param backwards Whether it runs against the trim's curve. */
  constructor(domain: FaceDomain, trim: SampledTrim, backwards: boolean) {
    this.domain = domain;
    this.#trim = trim;
    this.#sign = backwards ? -1 : 1;
    const samples = samplesInCells(domain, trim);
    const count = samples.parameters.length;
    this.fractions = lasting.doubles(count);
    this.counts = lasting.doubles(count);
    this.#parameters = lasting.doubles(count);
    this.#points = lasting.doubles(3 * count);
    this.#samples = samples;
  }

  /** Fills the tables, which comes before any other use. False if it stopped for a pause, and must be called again. */
  measure(): boolean {
    const count = this.fractions.length;
    while (this.#measured < count) {
      if (takePause(0)) return false;
      const to = Math.min(count, this.#measured + STRETCH);
      // Each sample is measured from the one before.
      this.#measure(Math.max(this.#measured - 1, 0), to);
      this.#measured = to;
    }
    this.#length = lastOf(this.fractions);
    checkFinite(this.#length);
    toFractions(this.fractions);
    return true;
  }

  /** The start (0) or the end (1). */
  end(fraction: 0 | 1): TrimPoint {
    const { points } = this.#trim;
    const at = (fraction === 0) === this.#sign > 0 ? 0 : points.length - 2;
    return { fraction, u: points[at], v: points[at + 1], node: undefined };
  }

  /** The point nearest to `target` that lies strictly between two fractions, so that projections keep their order. */
  project(target: Float64Array, low: number, guess: number, high: number): TrimPoint {
    const { fractions } = this;
    const parameters = this.#parameters;
    const margin = ORDER_MARGIN * Math.min(guess - low, high - guess);
    const from = interpolate(fractions, parameters, low + margin);
    const to = interpolate(fractions, parameters, high - margin);
    const spacing = (guess - low) * this.#length;
    let t = this.#newton(target, interpolate(fractions, parameters, guess), from, to, CONVERGED * spacing);
    const first = residual[0];
    if (first > RESTART * spacing) {
      const other = this.#newton(target, this.#nearestSample(target, guess), from, to, CONVERGED * spacing);
      if (residual[0] < RESTART_GAIN * first) t = other;
    }
    this.#trim.evaluate(this.#sign * t, 0, onCurve);
    return { fraction: interpolate(parameters, fractions, t), u: onCurve[0], v: onCurve[1], node: undefined };
  }

  /** Fills a stretch of the tables, with lengths for the fractions. */
  #measure(from: number, to: number): void {
    const { parameters, points, cost } = this.#samples;
    const { axes, evaluate } = this.domain;
    spend(2 * (cost + this.domain.cost) * (to - from));
    if (from === 0) this.fractions[0] = this.counts[0] = 0;
    for (let i = from, x = 0, y = 0, length = this.fractions[from], count = this.counts[from]; i < to; i++) {
      const at = this.#sign > 0 ? i : parameters.length - 1 - i;
      const nextX = axes[0].positionOf(points[2 * at]) / axes[0].cell;
      const nextY = axes[1].positionOf(points[2 * at + 1]) / axes[1].cell;
      evaluate(points[2 * at], points[2 * at + 1], 0, onSurface);
      if (i > from) {
        length += this.#distanceTo(i - 1, onSurface);
        count += Math.max(Math.abs(nextX - x), Math.abs(nextY - y));
      }
      x = nextX;
      y = nextY;
      this.#parameters[i] = this.#sign * parameters[at];
      for (let k = 0; k < 3; k++) this.#points[3 * i + k] = onSurface[k];
      this.fractions[i] = length;
      this.counts[i] = count;
    }
  }

  #distanceTo(sample: number, point: Float64Array): number {
    const x = this.#points[3 * sample] - point[0];
    const y = this.#points[3 * sample + 1] - point[1];
    const z = this.#points[3 * sample + 2] - point[2];
    return Math.sqrt(x * x + y * y + z * z);
  }

  #nearestSample(target: Float64Array, guess: number): number {
    const middle = intervalOf(this.fractions, guess);
    let best = middle;
    const end = Math.min(this.fractions.length, middle + RESTART_WINDOW);
    for (let i = Math.max(0, middle - RESTART_WINDOW); i < end; i++) {
      if (this.#distanceTo(i, target) < this.#distanceTo(best, target)) best = i;
    }
    return this.#parameters[best];
  }

  /** Gauss-Newton steps, halved where they lead further away. Leaves the distance that remains in `residual`. */
  #newton(target: Float64Array, start: number, low: number, high: number, lastStep: number): number {
    let best = start;
    residual[0] = Infinity;
    for (let i = 0, next = start; i < NEWTON_STEPS; i++) {
      const t = Math.min(Math.max(next, low), high);
      spend(this.#trim.cost + this.domain.cost);
      this.#trim.evaluate(this.#sign * t, 1, onCurve);
      this.domain.evaluate(onCurve[0], onCurve[1], 1, onSurface);
      let away = 0;
      let along = 0;
      let square = 0;
      for (let k = 0; k < 3; k++) {
        const offset = target[k] - onSurface[k];
        const tangent = onSurface[3 + k] * onCurve[3] + onSurface[6 + k] * onCurve[4];
        away += offset * offset;
        along += offset * tangent;
        square += tangent * tangent;
      }
      if (!(Math.sqrt(away) < residual[0])) {
        next = (t + best) / 2;
        continue;
      }
      best = t;
      residual[0] = Math.sqrt(away);
      next = t + ((this.#sign * along) / square || 0);
      if (!(Math.abs(along) > lastStep * Math.sqrt(square))) return Math.min(Math.max(next, low), high);
    }
    return best;
  }
}

/** A trim's samples, with one more for each line of the domain that a long step passes. The arrays may be brief. */
function samplesInCells({ axes }: FaceDomain, trim: SampledTrim): SampledTrim {
  const us = axes[0].lineParameters;
  const vs = axes[1].lineParameters;
  if (us.length < 3 && vs.length < 3) return trim;
  const { evaluate, cost } = trim;
  const cells = brief.integers(trim.points.length);
  let count = trim.parameters.length;
  for (let at = 0; at < cells.length; at += 2) {
    cells[at] = intervalOf(us, trim.points[at]);
    cells[at + 1] = intervalOf(vs, trim.points[at + 1]);
    if (at > 0) count += Math.max(Math.abs(cells[at] - cells[at - 2]), Math.abs(cells[at + 1] - cells[at - 1]));
  }
  checkLimit(count, MAX_FACE_POINTS, "samples of one trim");
  spend(count * cost);
  const parameters = brief.doubles(count);
  const points = brief.doubles(2 * count);
  for (let i = 0, end = 0; i < trim.parameters.length; i++) {
    if (i > 0) {
      const d = Math.abs(cells[2 * i] - cells[2 * i - 2]) < Math.abs(cells[2 * i + 1] - cells[2 * i - 1]) ? 1 : 0;
      const from = trim.points[2 * i - 2 + d];
      const speed = (trim.parameters[i] - trim.parameters[i - 1]) / (trim.points[2 * i + d] - from);
      for (let cell = cells[2 * i - 2 + d], last = cells[2 * i + d]; cell !== last; end++) {
        const line = (d ? vs : us)[cell < last ? ++cell : cell--];
        parameters[end] = Math.min(trim.parameters[i - 1] + speed * (line - from), trim.parameters[i]);
        evaluate(parameters[end], 0, onCurve);
        points[2 * end] = onCurve[0];
        points[2 * end + 1] = onCurve[1];
      }
    }
    parameters[end] = trim.parameters[i];
    points[2 * end] = trim.points[2 * i];
    points[2 * end + 1] = trim.points[2 * i + 1];
    end++;
  }
  return { evaluate, cost, parameters, points };
}
