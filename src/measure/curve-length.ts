import { checkInteger, checkInterval, checkNumber, checkPositive, refuse } from "../checks/values";
import { OpenNurbsError } from "../errors";
import { checkCurve } from "../geometry/arguments";
import type { ON_Curve } from "../geometry/curves/curve";
import type { ON_3dPoint, ON_Interval } from "../math/vector";
import { LengthTable } from "./length-table";

/** Lengths that differ by this share of a curve's length are the same. */
const SAME_LENGTH = 1e-9;
/** Bounds time and memory, where a length was given in the wrong unit. */
const MAX_DIVISIONS = 10_000_000;

/** The length of a curve, or of the part between two of its parameters. */
export function curveLength(curve: ON_Curve, range?: ON_Interval): number {
  checkCurve(curve, "curve");
  if (range === undefined) return new LengthTable(curve).length;
  checkInterval(range, "range");
  const [start, end] = curve.domain;
  const [from, to] = [Math.min(...range), Math.max(...range)];
  const slack = SAME_LENGTH * (end - start);
  if (from < start - slack || to > end + slack) refuse(range, "range", `within the curve's domain, ${start} to ${end}`);
  return new LengthTable(curve, [from, to]).length;
}

/** The parameter at a length along a curve from its start. A length beyond either end is refused. */
export function parameterAtLength(curve: ON_Curve, length: number): number {
  checkCurve(curve, "curve");
  checkNumber(length, "length");
  const table = new LengthTable(curve);
  const slack = SAME_LENGTH * table.length;
  if (length < -slack || length > table.length + slack) {
    refuse(length, "length", `from 0 to the curve's length, ${table.length}`);
  }
  return table.parameterAt(length);
}

/** The point at a length along a curve from its start. A length beyond either end is refused. */
export function pointAtLength(curve: ON_Curve, length: number): ON_3dPoint {
  const t = parameterAtLength(curve, length);
  return curve.pointAt(t);
}

/** The parameters that cut a curve into `count` pieces of one length. Both ends are there, unless they are one point. */
export function divideCurveByCount(curve: ON_Curve, count: number): number[] {
  checkCurve(curve, "curve");
  checkInteger(count, "count", 1, MAX_DIVISIONS);
  const table = new LengthTable(curve);
  return Array.from({ length: curve.isClosed ? count : count + 1 }, (_, i) =>
    i === count ? curve.domain[1] : table.parameterAt((i / count) * table.length),
  );
}

/**
 * The parameters at the start of a curve and at every `length` along it. The last piece may be shorter, and its end is
 * not listed; nor is the end of a closed curve.
 */
export function divideCurveByLength(curve: ON_Curve, length: number): number[] {
  checkCurve(curve, "curve");
  checkPositive(length, "length");
  const table = new LengthTable(curve);
  const count = Math.floor((table.length * (1 + (curve.isClosed ? -SAME_LENGTH : SAME_LENGTH))) / length);
  if (count > MAX_DIVISIONS) {
    throw new OpenNurbsError("limit-exceeded", `A length of ${length} makes more than ${MAX_DIVISIONS} pieces.`);
  }
  return Array.from({ length: count + 1 }, (_, i) => table.parameterAt(i * length));
}
