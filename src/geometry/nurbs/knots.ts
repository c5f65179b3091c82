import { intervalAt, intervalFraction, isSetValue, type ON_Interval, UNSET_VALUE } from "../../math/vector";

// Knot vectors are as openNURBS stores them: `order + count - 2` values, without the two superfluous end knots.
// A span is named by the index of its first control point.

/** Which piece to evaluate at a parameter where two pieces meet. */
export type ParameterSide = "below" | "above";

export const NO_NUMBERS: Float64Array = /* @__PURE__ */ new Float64Array(0);

/** The number of control points that a knot vector is for. */
export function countFor(order: number, knots: ArrayLike<number>): number {
  return knots.length - order + 2;
}

export function knotDomain(order: number, knots: Float64Array): ON_Interval {
  return [knots[order - 2], knots[knots.length - order + 1]];
}

/** The span that holds `t`, or the nearest one. */
export function findSpan(order: number, knots: Float64Array, t: number, side?: ParameterSide): number {
  const shift = order - 2;
  const last = knots.length - 2 * order + 2;
  const below = side === "below";
  let low = 0;
  for (let high = last; low < high; ) {
    const middle = (low + high + 1) >> 1;
    const knot = knots[middle + shift];
    if (below ? knot < t : knot <= t) low = middle;
    else high = middle - 1;
  }
  while (low < last && knots[low + shift] === knots[low + shift + 1]) low++;
  while (low > 0 && knots[low + shift] === knots[low + shift + 1]) low--;
  return low;
}

/** The distinct knots of the domain. */
export function spanKnots(order: number, knots: Float64Array): number[] {
  const result = [knots[order - 2]];
  for (let i = order - 1; i < countFor(order, knots); i++) if (knots[i] > knots[i - 1]) result.push(knots[i]);
  return result;
}

/** Knots one apart, with a domain that starts at 0. */
export function uniformKnots(order: number, count: number, clamped: boolean): Float64Array {
  return Float64Array.from({ length: order + count - 2 }, (_, i) =>
    clamped ? Math.min(Math.max(i - order + 2, 0), count - order + 1) : i - order + 2,
  );
}

/** True if the spacing at the start repeats at the end, by the rule of openNURBS. */
export function arePeriodicKnots(order: number, knots: Float64Array): boolean {
  const count = countFor(order, knots);
  if (order < 3 || count < Math.max(order + 2, 2 * order - 2)) return false;
  const tolerance =
    1.490116119385e-8 * Math.max(knots[order - 1] - knots[order - 3], knots[count - 1] - knots[order - 2]);
  const period = count - order + 1;
  for (let i = 0; i < 2 * order - 4; i++) {
    if (Math.abs(knots[i + 1] - knots[i] - knots[i + period + 1] + knots[i + period]) > tolerance) return false;
  }
  return true;
}

/** The value that lies in `to` where `t` lies in `from`. The ends map exactly. */
export function remap(t: number, from: ON_Interval, to: ON_Interval): number {
  return from[0] === to[0] && from[1] === to[1] ? t : intervalAt(to, intervalFraction(from, t));
}

/** True if every value is a number and is greater than the one before. */
export function isIncreasing(values: ArrayLike<number>): boolean {
  for (let i = 1; i < values.length; i++) if (!(values[i] > values[i - 1])) return false;
  return isSetValue(values[0]) && isSetValue(values[values.length - 1]);
}

/** Says what is wrong with a knot vector, if anything. */
export function knotsFault(order: number, knots: Float64Array): string | undefined {
  if (!(Number.isInteger(order) && order >= 2)) return `has the order ${order}, but the least is 2`;
  const count = countFor(order, knots);
  if (count < order) return `has ${knots.length} knots, but order ${order} needs at least ${2 * order - 2}`;
  let repeatsTooOften = false;
  for (let i = 0, before = -Infinity, repeats = 0; i < knots.length; i++) {
    const knot = knots[i];
    if (!(knot > UNSET_VALUE && knot < -UNSET_VALUE)) return "has a knot that is not a finite number";
    if (knot < before) return "has knots that decrease";
    repeats = knot === before ? repeats + 1 : 1;
    if (repeats >= order) repeatsTooOften = true;
    before = knot;
  }
  if (repeatsTooOften) return "has a knot that repeats more often than its degree";
  const hasEmptyEnd = knots[order - 2] === knots[order - 1] || knots[count - 2] === knots[count - 1];
  return hasEmptyEnd ? "has knots that leave its first or last span empty" : undefined;
}
