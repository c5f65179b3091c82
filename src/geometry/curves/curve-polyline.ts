import { trusted } from "../../checks/fields";
import { checkOptions } from "../../checks/options";
import { checkList, checkReal } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { addScaled, distance, dot, intervalAt, type ON_3dPoint, type ON_Interval, subtract } from "../../math/vector";
import { checkCurve } from "../arguments";
import { bezierOfSpan, splitOffLowerHalf } from "../nurbs/clip";
import { homogeneousPoints } from "../nurbs/control-points";
import { findSpan, remap } from "../nurbs/knots";
import type { ON_ArcCurve } from "./arc-curve";
import { isSegmented, type ON_Curve } from "./curve";
import { overlap, requireOverlap, segmentParts } from "./curve-edits";
import type { ON_NurbsCurve } from "./nurbs-curve";
import { ON_PolylineCurve } from "./polyline-curve";

/** Options of {@link curveToPolyline}. */
export interface PolylineOptions {
  /** How far the curve may stray from the polyline. */
  chordTolerance: number;
  /** How far, in radians, the tangent may turn along one piece. Default: a third of a turn, which is also the most. */
  angleTolerance?: number;
  /** The part of the curve to take. Default: all of it. */
  domain?: ON_Interval;
}

interface Sampling {
  tolerance: number;
  angle: number;
  /** How many more points may be added. */
  room: number;
}

const MAX_POINTS = 2 ** 22;
const MAX_DEPTH = 24;
const MAX_DEPTH_OF_MIXED_WEIGHTS = 8;
const MAX_ANGLE = (2 * Math.PI) / 3;
/** At a cusp no piece turns little enough, so pieces this much shorter than the tolerance may turn as they like. */
const CUSP_RATIO = 1e-3;

/** A polyline that has its points on a curve, kinks included. Its `parameters` are those of the points on the curve. */
export function curveToPolyline(curve: ON_Curve, options: PolylineOptions): ON_PolylineCurve {
  checkCurve(curve, "curve");
  checkOptions(
    options,
    { chordTolerance: checkReal, angleTolerance: checkReal, domain: (value, what) => checkList(value, what, 2) },
    ["chordTolerance"],
  );
  const { chordTolerance: tolerance, angleTolerance = MAX_ANGLE } = options;
  if (!(tolerance > 0 && angleTolerance > 0)) {
    throw new OpenNurbsError("invalid-argument", "The tolerances of a polyline must be greater than zero.");
  }
  const range = requireOverlap(curve, options.domain ?? curve.domain);
  const sampling = { tolerance, angle: Math.min(angleTolerance, MAX_ANGLE), room: MAX_POINTS };
  const parameters = [range[0]];
  for (const t of pieceEnds(curve, range, sampling))
    if (t > parameters[parameters.length - 1] && t < range[1]) parameters.push(t);
  parameters.push(range[1]);
  const points = new Float64Array(3 * parameters.length);
  parameters.forEach((t, i) => void points.set(curve.pointAt(t), 3 * i));
  if (range[0] === curve.domain[0] && range[1] === curve.domain[1] && curve.isClosed)
    points.copyWithin(points.length - 3, 0, 3);
  return new ON_PolylineCurve(
    trusted({
      points,
      parameters: Float64Array.from(parameters),
      dimension: curve.dimension === 2 ? 2 : 3,
    }),
  );
}

/** The parameter at which each piece ends. */
function pieceEnds(curve: ON_Curve, range: ON_Interval, sampling: Sampling): number[] {
  if (isSegmented(curve)) {
    return segmentParts(curve, range).flatMap(({ segment, outer, inner }) =>
      pieceEnds(segment, inner, sampling).map((t) => remap(t, inner, outer)),
    );
  }
  if (curve.type === "ON_ArcCurve") return arcEnds(curve, range, sampling);
  if (curve.type === "ON_LineCurve" || curve.type === "ON_PolylineCurve") {
    return [...curve.spanParameters().filter((t) => t > range[0] && t < range[1]), range[1]];
  }
  return nurbsEnds(curve.type === "ON_NurbsCurve" ? curve : curve.toNurbs(), range, sampling);
}

function spend(sampling: Sampling, count: number): void {
  sampling.room -= count;
  if (sampling.room < 0) {
    throw new OpenNurbsError("limit-exceeded", `A polyline within this tolerance needs over ${MAX_POINTS} points.`);
  }
}

function arcEnds({ radius, angles, domain }: ON_ArcCurve, range: ON_Interval, sampling: Sampling): number[] {
  const sweep = Math.abs(remap(range[1], domain, angles) - remap(range[0], domain, angles));
  const step = Math.min(
    sampling.angle,
    4 * Math.asin(Math.sqrt(Math.min(1, sampling.tolerance / Math.abs(2 * radius)))),
  );
  const count = Math.ceil(sweep / step - 1e-9) || 1;
  spend(sampling, count);
  return Array.from({ length: count }, (_, i) => intervalAt(range, (i + 1) / count));
}

function nurbsEnds(curve: ON_NurbsCurve, range: ON_Interval, sampling: Sampling): number[] {
  const { order, knots } = curve;
  const points = homogeneousPoints(curve);
  const ends: number[] = [];
  const divide = (bezier: Float64Array, from: number, to: number, depth: number): void => {
    if (depth < MAX_DEPTH && needsSplit(bezier, depth, sampling)) {
      spend(sampling, order);
      divide(splitOffLowerHalf(bezier, 4, order), from, (from + to) / 2, depth + 1);
      divide(bezier, (from + to) / 2, to, depth + 1);
    } else ends.push(to);
  };
  const last = findSpan(order, knots, range[1], "below");
  for (let span = findSpan(order, knots, range[0]); span <= last; span++) {
    const part = overlap([knots[span + order - 2], knots[span + order - 1]], range);
    if (part) divide(bezierOfSpan(points, order, knots, span, ...part), ...part, 0);
  }
  return ends;
}

/**
 * Judges by the control polygon, which bounds both the distance from the chord and the turning.
 * Drawing a curve is mostly this, often before the engine has optimised it, so it makes no vectors.
 */
function needsSplit(bezier: Float64Array, depth: number, { tolerance, angle }: Sampling): boolean {
  const degree = bezier.length / 4 - 1;
  const last = 4 * degree;
  const x0 = bezier[0] / bezier[3];
  const y0 = bezier[1] / bezier[3];
  const z0 = bezier[2] / bezier[3];
  const chordX = bezier[last] / bezier[last + 3] - x0;
  const chordY = bezier[last + 1] / bezier[last + 3] - y0;
  const chordZ = bezier[last + 2] / bezier[last + 3] - z0;
  let offset = 0;
  let heaviest = 0;
  let turning = 0;
  let perimeter = 0;
  let fromX = x0;
  let fromY = y0;
  let fromZ = z0;
  let headX = Number.NaN;
  let headY = 0;
  let headZ = 0;
  for (let at = 4; at <= last; at += 4) {
    const weight = bezier[at + 3];
    if (weight * bezier[3] <= 0) return depth < MAX_DEPTH_OF_MIXED_WEIGHTS;
    const x = bezier[at] / weight;
    const y = bezier[at + 1] / weight;
    const z = bezier[at + 2] / weight;
    if (at < last) {
      const along = (x - x0) * chordX + (y - y0) * chordY + (z - z0) * chordZ;
      const t = Math.min(Math.max(along / (chordX * chordX + chordY * chordY + chordZ * chordZ) || 0, 0), 1);
      offset = Math.max(offset, norm(x - (x0 + t * chordX), y - (y0 + t * chordY), z - (z0 + t * chordZ)));
      heaviest = Math.max(heaviest, Math.abs(weight));
    }
    const leg = norm(x - fromX, y - fromY, z - fromZ);
    perimeter += leg;
    // A repeated control point has a direction of pure rounding noise.
    if (leg <= 1e-13 * norm(x, y, z)) continue;
    const unitX = (x - fromX) / leg;
    const unitY = (y - fromY) / leg;
    const unitZ = (z - fromZ) / leg;
    turning += 2 * Math.asin(Math.min(1, norm(headX - unitX, headY - unitY, headZ - unitZ) / 2)) || 0;
    headX = unitX;
    headY = unitY;
    headZ = unitZ;
    fromX = x;
    fromY = y;
    fromZ = z;
  }
  // The inner control points never have more than this share in a point of the curve.
  const inner = heaviest * (1 - 2 ** (1 - degree));
  const share = inner / (inner + Math.min(Math.abs(bezier[3]), Math.abs(bezier[4 * degree + 3])) * 2 ** (1 - degree));
  return offset * share > tolerance || (turning > angle && perimeter > tolerance * CUSP_RATIO);
}

function norm(x: number, y: number, z: number): number {
  return Math.sqrt(x * x + y * y + z * z);
}

export function distanceToChord(point: ON_3dPoint, start: ON_3dPoint, end: ON_3dPoint): number {
  const chord = subtract(end, start);
  const along = dot(subtract(point, start), chord) / dot(chord, chord) || 0;
  return distance(point, addScaled(start, chord, Math.min(Math.max(along, 0), 1)));
}
