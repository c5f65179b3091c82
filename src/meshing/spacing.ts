import { checkLimit, MAX_EDGE_POINTS } from "./limits";
import type { Tolerances } from "./meshing-options";
import type { Survey } from "./survey";

/** How many sides of triangles a shape needs along a parameter. */
export interface Demand {
  /** Increasing. */
  parameters: number[];
  /** The length up to each parameter. */
  lengths: number[];
  /** The number of sides up to each parameter, which need not be whole. */
  counts: number[];
  /** The parameters that must get a point: the ends, the kinks, and where a straight meets a tight bend. */
  stops: number[];
  kinks: number[];
}

const KINK_ANGLE = Math.PI / 360;
const DENSITY_JUMP = 5;
/** No side is made shorter than this part of its shape to follow a turn, since none would be short enough at a cusp. */
const SHORTEST_SIDE = 1e-5;
/** A count this far above a whole number is rounded down. */
const SLACK = 0.01;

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

/** What a surveyed shape needs. Length counts a little too, so that flat shapes keep their proportions. */
export function demandOf({ parameters, lengths, turns, bends }: Survey, tolerances: Tolerances, size: number): Demand {
  const needs = lengths.map((length, i) =>
    Math.max(
      Math.min(turns[i] / tolerances.angle, length / (SHORTEST_SIDE * size)),
      Math.sqrt(bends[i] / (8 * tolerances.chord)),
      length / (2 * size),
      1e-9,
    ),
  );
  const outruns = (dense: number, sparse: number): boolean =>
    (needs[dense] / lengths[dense]) * lengths[sparse] > Math.max(1, DENSITY_JUMP * needs[sparse]);
  const demand: Demand = { parameters: [parameters[0]], lengths: [0], counts: [0], stops: [parameters[0]], kinks: [] };
  for (let i = 0; i < needs.length; i++) {
    const t = parameters[i + 1];
    if (t > parameters[i]) {
      demand.parameters.push(t);
      demand.lengths.push(lastOf(demand.lengths) + lengths[i]);
      demand.counts.push(lastOf(demand.counts) + needs[i]);
    } else if (t > lastOf(demand.stops) && t < lastOf(parameters)) {
      if (turns[i] > KINK_ANGLE) demand.kinks.push(t);
      if (turns[i] > KINK_ANGLE || outruns(i - 1, i + 1) || outruns(i + 1, i - 1)) demand.stops.push(t);
    }
  }
  demand.stops.push(lastOf(parameters));
  return demand;
}

/** The stops, and between them parameters that share the count evenly, so that each step takes at most 1. */
export function divide({ parameters, counts, stops }: Pick<Demand, "parameters" | "counts" | "stops">): number[] {
  checkLimit(lastOf(counts) + stops.length, MAX_EDGE_POINTS, "points in a row at this tolerance");
  const result = [stops[0]];
  for (let i = 1; i < stops.length; i++) {
    const from = interpolate(parameters, counts, stops[i - 1]);
    const count = interpolate(parameters, counts, stops[i]) - from;
    const steps = Math.ceil(count - SLACK);
    for (let step = 1; step < steps; step++)
      result.push(interpolate(counts, parameters, from + (count * step) / steps));
    result.push(stops[i]);
  }
  return result;
}
