import { distance, dot, type ON_3dPoint, type ON_3dVector } from "../../../math/vector";
import { segmentDistance } from "./capsules";

/** A piece of a curve as homogeneous Bézier points, `wx wy wz w`. A line has two. Plain arrays are the cheapest to make. */
export type Bezier = readonly number[];

/** A tangential contact is a triple root, which takes this many steps. Others take about eight. */
const MAX_ROOT_STEPS = 80;
/** Where control points coincide, a curve stands still. Its direction is then taken this much further in. */
const NUDGE = 1e-6;

let scratch = /* @__PURE__ */ new Float64Array(16);

export const isLine = (bezier: Bezier): boolean => bezier.length === 8;

export function controlPoint(bezier: ArrayLike<number>, at: number): ON_3dPoint {
  const w = bezier[at + 3];
  return [bezier[at] / w, bezier[at + 1] / w, bezier[at + 2] / w];
}

export function chordOf(bezier: Bezier): number {
  return distance(controlPoint(bezier, 0), controlPoint(bezier, bezier.length - 4));
}

export function halvesOf(bezier: Bezier): [Bezier, Bezier] {
  const lower = bezier.slice();
  const upper = bezier.slice();
  for (let end = bezier.length - 4; end > 0; end -= 4) {
    for (let k = 0; k < end; k++) upper[k] = (upper[k] + upper[k + 4]) / 2;
    for (let k = 0; k < 4; k++) lower[bezier.length - end + k] = upper[k];
  }
  return [lower, upper];
}

/** The capsule around a piece. Weights of both signs let it leave its control points, and make the radius infinite. */
export function capsuleOf(bezier: Bezier): number[] {
  const a = controlPoint(bezier, 0);
  const b = controlPoint(bezier, bezier.length - 4);
  let radius = bezier[3] * bezier[bezier.length - 1] > 0 ? 0 : Infinity;
  for (let at = 4; at < bezier.length - 4; at += 4) {
    const p = controlPoint(bezier, at);
    const sag = segmentDistance(a[0] - p[0], a[1] - p[1], a[2] - p[2], b[0] - a[0], b[1] - a[1], b[2] - a[2]);
    radius = bezier[at + 3] * bezier[3] > 0 ? Math.max(radius, sag) : Infinity;
  }
  return [a[0], a[1], a[2], b[0], b[1], b[2], radius];
}

/** The point at a parameter from 0 to 1, and the first derivative. */
export function evaluateBezier(bezier: Bezier, t: number): [point: ON_3dPoint, velocity: ON_3dVector] {
  const result = deCasteljau(bezier, t);
  const stands = (t === 0 || t === 1) && dot(result[1], result[1]) <= (NUDGE * chordOf(bezier)) ** 2;
  return stands ? [result[0], deCasteljau(bezier, Math.abs(t - NUDGE))[1]] : result;
}

function deCasteljau(bezier: Bezier, t: number): [ON_3dPoint, ON_3dVector] {
  if (scratch.length < bezier.length) scratch = new Float64Array(bezier.length);
  const p = scratch;
  for (let k = 0; k < bezier.length; k++) p[k] = bezier[k];
  for (let end = bezier.length - 4; end > 4; end -= 4) for (let k = 0; k < end; k++) p[k] += t * (p[k + 4] - p[k]);
  const rise = p[7] - p[3];
  const w = p[3] + t * rise;
  const x = (p[0] + t * (p[4] - p[0])) / w;
  const y = (p[1] + t * (p[5] - p[1])) / w;
  const z = (p[2] + t * (p[6] - p[2])) / w;
  const speed = (bezier.length / 4 - 1) / w;
  return [
    t === 1 ? controlPoint(bezier, bezier.length - 4) : [x, y, z],
    [speed * (p[4] - p[0] - x * rise), speed * (p[5] - p[1] - y * rise), speed * (p[6] - p[2] - z * rise)],
  ];
}

/** The places from 0 to 1 where a function changes its sign, or only those where it rises, tried in even intervals. */
export function rootsOf(value: (t: number) => number, intervals: number, risingOnly = false): number[] {
  const roots: number[] = [];
  for (let i = 0, before = value(0); i < intervals; i++) {
    const after = value((i + 1) / intervals);
    if ((before <= 0 && after > 0) || (!risingOnly && before >= 0 && after < 0)) {
      roots.push(rootBetween(value, i / intervals, (i + 1) / intervals, before, after));
    }
    before = after;
  }
  return roots;
}

/** Regula falsi in its Illinois form. */
function rootBetween(value: (t: number) => number, from: number, to: number, atFrom: number, atTo: number): number {
  let [old, last, atOld, atLast] = [to, from, atTo, atFrom];
  for (let step = 0; step < MAX_ROOT_STEPS && atLast !== 0; step++) {
    const next = last + (atLast * (old - last)) / (atLast - atOld);
    if (!(Math.abs(next - last) > Number.EPSILON)) break;
    const atNext = value(next);
    if (atNext > 0 === atLast > 0) atOld /= 2;
    else [old, atOld] = [last, atLast];
    [last, atLast] = [next, atNext];
  }
  return last;
}
