import { checkOptions } from "../../checks/options";
import { checkBoolean, checkInteger, checkPoint, listOf, oneOf } from "../../checks/values";
import { ON_NurbsCurve } from "../../geometry/curves/nurbs-curve";
import { basisBuffer, evaluateBasis } from "../../geometry/nurbs/basis";
import { areCoincident } from "../../geometry/nurbs/control-points";
import { findSpan } from "../../geometry/nurbs/knots";
import {
  add,
  addScaled,
  distance,
  length,
  type ON_3dPoint,
  type ON_3dVector,
  scale,
  subtract,
} from "../../math/vector";
import { refuseShape } from "../arguments";

/** Options of {@link curveThroughPoints}. */
export interface InterpolationOptions {
  /** From 1 to 11; default 3. The curve gets a lower one if there are too few points. */
  degree?: number;
  /** Makes a periodic curve. Default: true if the last point repeats the first and there are no tangents. */
  closed?: boolean;
  /** The parameter grows from point to point by their distance (the default), by its square root, or by 1. */
  spacing?: "chord" | "centripetal" | "uniform";
  /** The direction in which an open curve starts. */
  startTangent?: ON_3dVector;
  /** The direction in which an open curve ends. */
  endTangent?: ON_3dVector;
}

/** The highest degree that Rhino makes. */
const MAX_DEGREE = 11;
const POWERS = { chord: 1, centripetal: 0.5, uniform: 0 };

/** What the curve must have at a parameter: a point (derivative 0) or a velocity (1). */
interface Condition {
  t: number;
  derivative: number;
  value: ON_3dVector;
}

function checkTangent(value: unknown, what: string): void {
  checkPoint(value, what);
  if (length(value as ON_3dVector) === 0) refuseShape(`${what} must have a length.`);
}

/** The smooth NURBS curve that passes through points, in their order. A point that repeats the one before is left out. */
export function curveThroughPoints(points: Iterable<ON_3dPoint>, options: InterpolationOptions = {}): ON_NurbsCurve {
  const stops = listOf(points, "points", checkPoint).filter(
    (point, i, all) => i === 0 || !areCoincident(point, all[i - 1]),
  );
  checkOptions(options, {
    degree: (value, what) => checkInteger(value, what, 1, MAX_DEGREE),
    closed: checkBoolean,
    spacing: oneOf(...Object.keys(POWERS)),
    startTangent: checkTangent,
    endTangent: checkTangent,
  });
  const { startTangent, endTangent, spacing = "chord" } = options;
  const hasTangent = Boolean(startTangent ?? endTangent);
  const returns = stops.length > 2 && areCoincident(stops[0], stops[stops.length - 1]);
  const { closed = returns && !hasTangent } = options;
  if (closed && !returns) stops.push(stops[0]);
  if (stops.length < (closed ? 4 : 2)) refuseShape("An open curve needs two different points, and a closed one three.");
  if (hasTangent && (closed || options.degree === 1)) refuseShape("Tangents need an open curve of degree 2 or more.");

  // Offsets from the first point keep their digits far from the origin.
  const conditions = stops.map((point): Condition => ({ t: 0, derivative: 0, value: subtract(point, stops[0]) }));
  const last = stops.length - 1;
  const chord = (i: number): number => distance(stops[i - 1], stops[i]);
  for (let i = 1; i <= last; i++) conditions[i].t = conditions[i - 1].t + chord(i) ** POWERS[spacing];
  const end = conditions[last].t;
  const heading = (t: number, tangent: ON_3dVector, i: number): Condition => ({
    t,
    derivative: 1,
    value: scale(tangent, chord(i) ** (1 - POWERS[spacing]) / length(tangent)),
  });
  if (endTangent) conditions.splice(last, 0, heading(end, endTangent, last));
  if (startTangent) conditions.splice(1, 0, heading(0, startTangent, 1));

  const degree = Math.min(options.degree ?? 3, conditions.length - 1);
  const parameters = conditions.map(({ t }) => t);
  const knots = closed ? periodicKnots(parameters, degree) : averagedKnots(parameters, degree);
  if (closed) conditions.pop();
  const count = conditions.length;
  // In a periodic curve, this puts the control point that weighs most at a condition on the diagonal.
  const unknownOf = (index: number): number => (closed ? (index + count - (degree >> 1)) % count : index);
  const offsets = solve(conditions, degree + 1, knots, unknownOf);
  const controlPoints = Array.from({ length: closed ? count + degree : count }, (_, i) =>
    add(stops[0], offsets[unknownOf(i)]),
  );
  return ON_NurbsCurve.fromControlPoints(controlPoints, { degree, knots });
}

function averagedKnots(parameters: readonly number[], degree: number): Float64Array {
  const count = parameters.length;
  return new Float64Array(count + degree - 1).map((_, i) => {
    if (i < degree || i >= count - 1) return parameters[i < degree ? 0 : count - 1];
    return parameters.slice(i - degree + 1, i + 1).reduce((sum, t) => sum + t) / degree;
  });
}

/** Knots at the points for an odd degree. An even one is well posed only with knots half-way between them. */
function periodicKnots(parameters: readonly number[], degree: number): Float64Array {
  const count = parameters.length - 1;
  const at = (i: number): number => parameters[(i + count) % count] + Math.floor(i / count) * parameters[count];
  return new Float64Array(count + 2 * degree - 1).map((_, j) => {
    const i = j - degree + 1;
    return degree % 2 ? at(i) : (at(i - 1) + at(i)) / 2;
  });
}

/** Gaussian elimination on sparse rows. B-spline matrices need no pivoting, so the band stays narrow. */
function solve(
  conditions: readonly Condition[],
  order: number,
  knots: Float64Array,
  unknownOf: (index: number) => number,
): ON_3dVector[] {
  const basis = basisBuffer();
  const rows: Map<number, number>[] = [];
  const values: ON_3dVector[] = [];
  for (const [i, { t, derivative, value }] of conditions.entries()) {
    const span = findSpan(order, knots, t);
    evaluateBasis(order, knots, span, t, derivative, basis);
    const row = new Map<number, number>();
    const addTo = (column: number, term: number): unknown =>
      term !== 0 && row.set(column, (row.get(column) ?? 0) + term);
    for (let k = 0; k < order; k++) addTo(unknownOf(span + k), basis[derivative * order + k]);
    let rest = value;
    for (let k = Math.min(...row.keys()); k < i; k++) {
      const factor = row.get(k);
      if (factor === undefined) continue;
      row.delete(k);
      for (const [column, term] of rows[k]) addTo(column, -factor * term);
      rest = addScaled(rest, values[k], -factor);
    }
    const pivot = row.get(i) ?? 0;
    row.delete(i);
    rows.push(new Map([...row].map(([column, term]) => [column, term / pivot])));
    values.push(scale(rest, 1 / pivot));
  }
  for (let i = rows.length - 1; i >= 0; i--) {
    for (const [column, term] of rows[i]) values[i] = addScaled(values[i], values[column], -term);
  }
  return values;
}
