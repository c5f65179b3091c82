import type { ON_Curve } from "../../../geometry/curves/curve";
import { curveScratch } from "../../../geometry/curves/curve-base";
import {
  addScaled,
  cross,
  distance,
  dot,
  intervalAt,
  length,
  type ON_3dPoint,
  type ON_Interval,
  ORIGIN,
  pointAtIndex,
  scale,
  subtract,
} from "../../../math/vector";

/** Gauss-Legendre nodes on [0, 1], each with its weight. */
const NODES = [
  [0.046910077030668, 0.118463442528095],
  [0.230765344947158, 0.239314335249683],
  [0.5, 0.284444444444444],
  [0.769234655052842, 0.239314335249683],
  [0.953089922969332, 0.118463442528095],
];
const LEAST_PIECES = 16;
const NEWTON_STEPS = 6;
/** Each of Newton's steps squares the error, so only rounding is left after one that is this share of its piece. */
const LAST_STEP = 1e-8;
const ROUNDNESS = 1e-7;

/** A point of a curve, and the length of curve that it stands for. */
export interface CurveSample {
  readonly point: ON_3dPoint;
  readonly weight: number;
}

function piecesOf(curve: ON_Curve): ON_Interval[] {
  const spans = curve.spanParameters();
  const cuts = Math.ceil(LEAST_PIECES / (spans.length - 1));
  const pieces: ON_Interval[] = [];
  for (let i = 1; i < spans.length; i++) {
    const span: ON_Interval = [spans[i - 1], spans[i]];
    for (let cut = 0; cut < cuts; cut++)
      pieces.push([intervalAt(span, cut / cuts), intervalAt(span, (cut + 1) / cuts)]);
  }
  return pieces;
}

function samplesOn(curve: ON_Curve, range: ON_Interval): CurveSample[] {
  return NODES.map(([fraction, weight]) => {
    const [point, velocity] = curve.derivativesAt(intervalAt(range, fraction), 1);
    return { point, weight: weight * (range[1] - range[0]) * length(velocity) };
  });
}

function lengthOf(samples: readonly CurveSample[]): number {
  return samples.reduce((sum, { weight }) => sum + weight, 0);
}

/** The length of a piece's samples, without making them. */
function lengthOn(curve: ON_Curve, range: ON_Interval): number {
  let sum = 0;
  for (const node of NODES) {
    curve.evaluate(intervalAt(range, node[0]), 1, curveScratch);
    sum += node[1] * (range[1] - range[0]) * length(pointAtIndex(curveScratch, 1));
  }
  return sum;
}

export function curveSamples(curve: ON_Curve): CurveSample[] {
  const samples: CurveSample[] = [];
  for (const piece of piecesOf(curve)) samples.push(...samplesOn(curve, piece));
  return samples;
}

/** The centre of gravity of a wire, which is the centre of any symmetric outline. */
export function centroidOf(samples: readonly CurveSample[]): ON_3dPoint | undefined {
  const total = lengthOf(samples);
  if (!(total > 0)) return undefined;
  const [{ point: base }] = samples;
  const moment = samples.reduce((sum, { point, weight }) => addScaled(sum, subtract(point, base), weight), ORIGIN);
  return addScaled(base, moment, 1 / total);
}

/** The point halfway along a curve, by length. */
export function middleOf(curve: ON_Curve): ON_3dPoint {
  if (curve.type === "ON_LineCurve" || curve.type === "ON_ArcCurve")
    return curve.pointAt(intervalAt(curve.domain, 0.5));
  const pieces = piecesOf(curve);
  const lengths = pieces.map((piece) => lengthOn(curve, piece));
  let left = lengths.reduce((sum, value) => sum + value, 0) / 2;
  let index = 0;
  while (index < pieces.length - 1 && left > lengths[index]) left -= lengths[index++];
  if (!(lengths[index] > 0)) return curve.startPoint;
  const [start, end] = pieces[index];
  let t = intervalAt([start, end], left / lengths[index]);
  for (let step = 0; step < NEWTON_STEPS; step++) {
    const change = (left - lengthOn(curve, [start, t])) / length(curve.derivativesAt(t, 1)[1]);
    if (Number.isFinite(change)) t = Math.min(end, Math.max(start, t + change));
    if (Math.abs(change) <= LAST_STEP * (end - start)) break;
  }
  return curve.pointAt(t);
}

/** The centre of a curve that is a circular arc, whatever its class. */
export function arcCenterOf(curve: ON_Curve): ON_3dPoint | undefined {
  if (curve.type === "ON_ArcCurve") return curve.plane.origin;
  if (curve.type !== "ON_NurbsCurve" || !curve.isRational) return undefined;
  const [first, second, third] = [0, 1 / 3, 2 / 3].map((fraction) => curve.pointAt(intervalAt(curve.domain, fraction)));
  const [a, b] = [subtract(second, first), subtract(third, first)];
  const normal = cross(a, b);
  if (!(length(normal) > ROUNDNESS * length(a) * length(b))) return undefined;
  const towards = cross(subtract(scale(b, dot(a, a)), scale(a, dot(b, b))), normal);
  const center = addScaled(first, towards, 0.5 / dot(normal, normal));
  const radius = distance(center, first);
  const isOnCircle = ({ point }: CurveSample): boolean =>
    Math.hypot(distance(point, center) - radius, dot(subtract(point, center), normal) / length(normal)) <=
    ROUNDNESS * radius;
  return curveSamples(curve).every(isOnCircle) ? center : undefined;
}
