import { checkOrder } from "../../geometry/nurbs/basis";
import { countFor, findSpan, knotDomain, spanKnots } from "../../geometry/nurbs/knots";

/** A NURBS curve, or one direction of a surface with each row of control points taken as one wide point. */
export interface Spline {
  order: number;
  knots: Float64Array;
  points: Float64Array;
}

/** Parameters closer than this share of a span are one: a span between them would be too short to be valid. */
const SAME_KNOT = 1e-10;

/** The one of some increasing knots that `t` misses only by rounding, or else `t`. */
export function snappedToKnot(knots: Float64Array, t: number): number {
  const span = findSpan(2, knots, t);
  const ends = [knots[span], knots[span + 1]];
  const slack = SAME_KNOT * (ends[1] - ends[0]) + 4 * Number.EPSILON * Math.abs(t);
  return ends.find((knot) => Math.abs(knot - t) <= slack) ?? t;
}

/** The blossom of a span's polynomial: de Boor's algorithm with a parameter of its own for each step. */
export function blossom({ order, knots, points }: Spline, span: number, parameters: ArrayLike<number>): Float64Array {
  const width = points.length / countFor(order, knots);
  const work = points.slice(span * width, (span + order) * width);
  for (let step = 1; step < order; step++) {
    for (let j = order - 1; j >= step; j--) {
      const low = knots[span + j - 1];
      const share = (parameters[step - 1] - low) / (knots[span + j + order - 1 - step] - low);
      if (share === 1) continue;
      for (let k = j * width; k < (j + 1) * width; k++) work[k] = work[k - width] + share * (work[k] - work[k - width]);
    }
  }
  return work.subarray((order - 1) * width);
}

/**
 * The same shape over knots that allow at least the same breaks, at the same order or one higher. Each new control
 * point is the blossom at its knots; one order higher, it is the mean of the blossoms that each leave out one knot.
 */
export function overKnots(spline: Spline, knots: Float64Array, order = spline.order): Spline {
  checkOrder(order);
  const count = countFor(order, knots);
  const width = spline.points.length / countFor(spline.order, spline.knots);
  const points = new Float64Array(count * width);
  const lengthOf = (span: number): number => knots[span + order - 1] - knots[span + order - 2];
  for (let i = 0; i < count; i++) {
    // Any span under the point gives it, and the longest loses the fewest digits.
    let longest = Math.max(0, i - order + 1);
    for (let span = longest; span <= Math.min(i, count - order); span++)
      if (lengthOf(span) > lengthOf(longest)) longest = span;
    const span = findSpan(spline.order, spline.knots, knots[longest + order - 2] + lengthOf(longest) / 2);
    const own = knots.subarray(i, i + order - 1);
    const choices = order === spline.order ? [own] : Array.from(own, (_, out) => own.filter((_, k) => k !== out));
    for (const [n, choice] of choices.entries()) {
      // A running mean leaves equal values exactly as they are.
      blossom(spline, span, choice).forEach((value, k) => {
        points[i * width + k] += (value - points[i * width + k]) / (n + 1);
      });
    }
  }
  return { order, knots, points };
}

/** The same shape with full knots at both ends of its domain. */
export function clamped(spline: Spline): Spline {
  const [start, end] = knotDomain(spline.order, spline.knots);
  const knots = spline.knots.map((knot) => Math.min(Math.max(knot, start), end));
  return knots.every((knot, i) => knot === spline.knots[i]) ? spline : overKnots(spline, knots);
}

/** The same shape and parameters at a higher order, as smooth as before at each knot. */
export function raised(spline: Spline, order: number): Spline {
  let result = order > spline.order ? clamped(spline) : spline;
  while (result.order < order) {
    const knots = Float64Array.from([...result.knots, ...spanKnots(result.order, result.knots)]).sort();
    result = overKnots(result, knots, result.order + 1);
  }
  return result;
}
