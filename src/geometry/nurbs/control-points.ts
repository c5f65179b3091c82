import { refuse } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { type ON_2dPoint, type ON_3dPoint, ZERO_TOLERANCE } from "../../math/vector";
import { countFor, knotsFault, uniformKnots } from "./knots";

/** The control points of a NURBS curve, surface or cage. */
export interface ControlPoints {
  dimension: number;
  isRational: boolean;
  controlPoints: Float64Array;
}

/** Control points with an order and a knot vector for each direction. The last direction runs fastest. */
export interface NurbsGrid extends ControlPoints {
  readonly orders: readonly number[];
  readonly knots: readonly Float64Array[];
}

export const RELATIVE_TOLERANCE = 2 ** -42;

/** True if openNURBS takes two points for the same. */
export function areCoincident(a: ON_3dPoint, b: ON_3dPoint): boolean {
  return a.every(
    (x, i) => Math.abs(x - b[i]) <= Math.max(ZERO_TOLERANCE, (Math.abs(x) + Math.abs(b[i])) * RELATIVE_TOLERANCE),
  );
}

/** How many numbers one control point takes. */
export function strideOf({ dimension, isRational }: ControlPoints): number {
  return isRational ? dimension + 1 : dimension;
}

export function weightOf(net: ControlPoints, index: number): number {
  return net.isRational ? net.controlPoints[index * strideOf(net) + net.dimension] : 1;
}

export function locationOf(net: ControlPoints, index: number): ON_3dPoint {
  const { controlPoints: values, dimension } = net;
  const at = index * strideOf(net);
  const w = weightOf(net, index);
  return [values[at] / w, dimension > 1 ? values[at + 1] / w : 0, dimension > 2 ? values[at + 2] / w : 0];
}

/** A copy of the control points with another dimension, or with weights added or left off. */
export function repacked(net: ControlPoints, dimension: number, isRational: boolean): ControlPoints {
  const from = strideOf(net);
  const to = isRational ? dimension + 1 : dimension;
  const count = Math.floor(net.controlPoints.length / from) || 0;
  const shared = Math.min(dimension, net.dimension);
  const controlPoints = new Float64Array(count * to);
  for (let i = 0; i < count; i++) {
    for (let k = 0; k < shared; k++) controlPoints[i * to + k] = net.controlPoints[i * from + k];
    if (isRational) controlPoints[i * to + dimension] = weightOf(net, i);
  }
  return { dimension, isRational, controlPoints };
}

/** The control points as `wx wy wz w`. */
export function homogeneousPoints(net: ControlPoints): Float64Array {
  return repacked(net, 3, true).controlPoints;
}

/** The reverse of {@link homogeneousPoints}. */
export function fromHomogeneous(controlPoints: Float64Array, dimension: number, isRational: boolean): ControlPoints {
  return repacked({ dimension: 3, isRational: true, controlPoints }, dimension, isRational);
}

/** Packs points, which are 2D only if all of them are. */
export function packPoints(points: readonly (ON_3dPoint | ON_2dPoint)[], weights?: ArrayLike<number>): ControlPoints {
  if (weights && weights.length !== points.length) refuse(weights.length, "weights.length", `${points.length}`);
  const values = new Float64Array(4 * points.length);
  points.forEach(([x, y, z = 0], i) => {
    const w = weights ? weights[i] : 1;
    values.set([x * w, y * w, z * w, w], 4 * i);
  });
  return fromHomogeneous(values, points.every((point) => point.length === 2) ? 2 : 3, weights !== undefined);
}

/** The knots that a caller gave, with or without the two superfluous end knots, or else uniform ones. */
export function chooseKnots(order: number, count: number, given?: ArrayLike<number>, clamped = true): Float64Array {
  if (!(Number.isInteger(order) && order >= 2 && count >= order)) {
    throw new OpenNurbsError("invalid-argument", `${count} control points cannot have degree ${order - 1}.`);
  }
  if (!given) return uniformKnots(order, count, clamped);
  const knots = Float64Array.from(given);
  return knots.length === order + count ? knots.slice(1, -1) : knots;
}

export function areFinite(values: ArrayLike<number>): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}

/** Says what is wrong with the knots or control points, if anything. */
export function gridFault(
  net: ControlPoints,
  orders: readonly number[],
  knots: readonly Float64Array[],
): string | undefined {
  if (!(Number.isInteger(net.dimension) && net.dimension >= 1)) return `has the dimension ${net.dimension}`;
  let count = 1;
  for (let i = 0; i < orders.length; i++) {
    const fault = knotsFault(orders[i], knots[i]);
    if (fault) return fault;
    count *= countFor(orders[i], knots[i]);
  }
  const held = net.controlPoints.length / strideOf(net);
  if (held !== count) return `has ${held} control points, but knots for ${count}`;
  if (!areFinite(net.controlPoints)) return "has a control point that is not finite";
  return weightOf(net, 0) === 0 || weightOf(net, count - 1) === 0 ? "has a weight of zero at an end" : undefined;
}

/** Throws if a maker's arguments gave a faulty shape. */
export function refuseFault(subject: string, fault: string | undefined): void {
  if (fault) throw new OpenNurbsError("invalid-argument", `The ${subject} ${fault}.`);
}
