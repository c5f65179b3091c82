import { OpenNurbsError } from "../errors";
import type { ON_Curve } from "../geometry/curves/curve";
import { hasStraightSpans } from "../geometry/curves/straight-spans";
import { findSpan } from "../geometry/nurbs/knots";
import { distance, dot, intervalAt, length, type ON_3dVector, type ON_Interval, pointAtIndex } from "../math/vector";
import type { ON_Xform } from "../math/xform";
import { bisect, type Integrand, Quadrature } from "./quadrature";
import { recentredCurve } from "./recentre";
import { requireShape } from "./require-shape";

const TOLERANCE = 1e-10;
/** Errors below this share of a curve's size are passed over, so that a cusp is not chased for ever. */
const FLOOR = 1e-13;
/** How many steps of a span are searched for a place where the curve turns back. */
const REVERSAL_STEPS = 4;
/** Newton's method needs about five steps; the rest are for bisection, where the curve stands still. */
const MAX_STEPS = 60;

/** The ends of a range and the span parameters inside it. */
export function spansWithin(spans: readonly number[], [from, to]: ON_Interval): number[] {
  return [from, ...spans.filter((t) => t > from && t < to), to];
}

/** The lengths along a curve, as `stretch` maps it, at the ends of pieces that are easy to integrate. */
export class LengthTable {
  readonly length: number;
  readonly #parameters: Float64Array;
  readonly #lengths: Float64Array;
  readonly #speed: Integrand;
  readonly #quadrature: Quadrature;

  constructor(original: ON_Curve, range: ON_Interval = original.domain, stretch?: ON_Xform) {
    requireShape(original);
    const curve = recentredCurve(original, original.startPoint);
    const scratch = new Float64Array(6);
    const mapped = (vector: ON_3dVector): ON_3dVector => stretch?.applyToVector(vector) ?? vector;
    const velocity = (t: number, side?: "below"): ON_3dVector => {
      curve.evaluate(t, 1, scratch, side);
      return mapped(pointAtIndex(scratch, 1));
    };
    this.#speed = (t, out) => {
      out[0] = length(velocity(t));
    };
    const size = Math.max(...[0.3, 0.6, 1].map((s) => length(mapped(curve.pointAt(intervalAt(curve.domain, s))))));
    this.#quadrature = new Quadrature(1, TOLERANCE, FLOOR * size);
    const spans = spansWithin(curve.spanParameters(), range);
    const isStraight = hasStraightSpans(curve);
    const [parameters, lengths, total] = [[range[0]], [0], new Float64Array(1)];
    const note = (end: number): void => {
      parameters.push(end);
      lengths.push(total[0]);
    };
    for (let i = 1; i < spans.length; i++) {
      const [from, to] = [spans[i - 1], spans[i]];
      if (isStraight) {
        total[0] += distance(mapped(curve.pointAt(from)), mapped(curve.derivativesAt(to, 0, "below")[0]));
        note(to);
        continue;
      }
      const cuts = [from, ...reversals(velocity, [from, to]), to];
      for (let j = 1; j < cuts.length; j++) this.#quadrature.add(this.#speed, cuts[j - 1], cuts[j], total, note);
    }
    if (!Number.isFinite(total[0] + size)) {
      throw new OpenNurbsError("invalid-data", "The curve has numbers that are not finite, so it has no length.");
    }
    this.length = total[0];
    this.#parameters = Float64Array.from(parameters);
    this.#lengths = Float64Array.from(lengths);
  }

  /** The parameter at a length from the start. Lengths beyond the ends give the ends. */
  parameterAt(wanted: number): number {
    const [parameters, lengths] = [this.#parameters, this.#lengths];
    if (wanted <= 0) return parameters[0];
    if (wanted >= this.length) return parameters[parameters.length - 1];
    const piece = findSpan(2, lengths, wanted);
    const [start, rest, whole] = [parameters[piece], wanted - lengths[piece], lengths[piece + 1] - lengths[piece]];
    let [low, high] = [start, parameters[piece + 1]];
    let t = intervalAt([low, high], rest / whole);
    const value = new Float64Array(1);
    for (let step = 0; step < MAX_STEPS; step++) {
      value[0] = -rest;
      this.#quadrature.add(this.#speed, start, t, value);
      const excess = value[0];
      if (Math.abs(excess) <= FLOOR * whole) break;
      if (excess > 0) high = t;
      else low = t;
      this.#speed(t, value);
      const next = t - excess / value[0];
      if (next === t) break;
      t = next > low && next < high ? next : (low + high) / 2;
    }
    return t;
  }
}

/** Where a span turns back on itself. The speed has a kink there, which a quadrature can miss near an end. */
function reversals(velocity: (t: number, side?: "below") => ON_3dVector, span: ON_Interval): number[] {
  const found: number[] = [];
  for (let step = 1, from = span[0]; step <= REVERSAL_STEPS; step++) {
    const to = intervalAt(span, step / REVERSAL_STEPS);
    const heading = velocity(from);
    if (dot(heading, velocity(to, "below")) < 0) found.push(bisect((t) => dot(heading, velocity(t)) > 0, from, to));
    from = to;
  }
  return found;
}
