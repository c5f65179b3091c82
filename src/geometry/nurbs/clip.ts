import { binomial, checkOrder } from "./basis";

/**
 * Clamps, in place, a run of control points to the parameters `from` and `to`. The run has the spans `first` to `last`,
 * which hold those parameters. Each point is `width` numbers, and `values` may hold several runs one after another.
 * One span gives its Bézier points.
 */
export function clipSpans(
  values: Float64Array,
  width: number,
  order: number,
  knots: Float64Array,
  first: number,
  last: number,
  from: number,
  to: number,
): void {
  checkOrder(order);
  const degree = order - 1;
  const runLength = (last - first + order) * width;
  const blend = (target: number, other: number, share: number): void => {
    if (share === 0) return;
    for (let run = 0; run < values.length; run += runLength) {
      for (let k = run; k < run + width; k++) {
        values[k + target * width] += share * (values[k + other * width] - values[k + target * width]);
      }
    }
  };
  for (let step = 1; step <= degree; step++) {
    for (let i = 0; i <= degree - step; i++) {
      const low = knots[first + i + step - 1];
      blend(i, i + 1, (from - low) / (knots[first + i + degree] - low));
    }
  }
  for (let step = 1; step <= degree; step++) {
    for (let i = degree; i >= step; i--) {
      const high = knots[last + degree + i - step];
      blend(last - first + i, last - first + i - 1, (high - to) / (high - Math.max(from, knots[last + i - 1])));
    }
  }
}

/** Cuts Bézier points in the middle, as {@link clipSpans} lays them out. `values` becomes the upper half. */
export function splitOffLowerHalf(values: Float64Array, width: number, order: number): Float64Array {
  const lower = values.slice();
  for (let run = 0; run < values.length; run += order * width) {
    for (let step = 1; step < order; step++) {
      const end = run + (order - step) * width;
      for (let k = run; k < end; k++) values[k] = (values[k] + values[k + width]) / 2;
      for (let k = run; k < run + width; k++) lower[k + step * width] = values[k];
    }
  }
  return lower;
}

/** The homogeneous Bézier points of a part of one span of a curve. */
export function bezierOfSpan(
  points: Float64Array,
  order: number,
  knots: Float64Array,
  span: number,
  from = knots[span + order - 2],
  to = knots[span + order - 1],
): Float64Array {
  const bezier = points.slice(4 * span, 4 * (span + order));
  clipSpans(bezier, 4, order, knots, span, span, from, to);
  return bezier;
}

/** The same homogeneous Bézier curve at a higher order. */
export function elevateBezier(bezier: Float64Array, order: number): Float64Array {
  checkOrder(order);
  const degree = bezier.length / 4 - 1;
  const rise = order - 1 - degree;
  const result = new Float64Array(4 * order);
  for (let i = 0; i <= degree; i++) {
    for (let j = 0; j <= rise; j++) {
      const share = (binomial(degree, i) * binomial(rise, j)) / binomial(order - 1, i + j);
      for (let k = 0; k < 4; k++) result[4 * (i + j) + k] += share * bezier[4 * i + k];
    }
  }
  return result;
}
