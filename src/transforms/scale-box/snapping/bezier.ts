import { dot, type ON_3dPoint, type ON_3dVector } from "../../../math/vector";
import { clamp } from "./capsules";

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

/** The distance between the control points that start at `i` and at `j`. */
export function legOf(bezier: Bezier, i: number, j: number): number {
  let square = 0;
  for (let k = 0; k < 3; k++) square += (bezier[i + k] / bezier[i + 3] - bezier[j + k] / bezier[j + 3]) ** 2;
  return Math.sqrt(square);
}

export const chordOf = (bezier: Bezier): number => legOf(bezier, 0, bezier.length - 4);

export function halvesOf(bezier: Bezier): [Bezier, Bezier] {
  const lower = bezier.slice();
  const upper = bezier.slice();
  for (let end = bezier.length - 4; end > 0; end -= 4) {
    for (let k = 0; k < end; k++) upper[k] = (upper[k] + upper[k + 4]) / 2;
    for (let k = 0; k < 4; k++) lower[bezier.length - end + k] = upper[k];
  }
  return [lower, upper];
}

/**
 * The capsule around a piece. The inner control points draw it off its chord by only a share of their own offsets, and the
 * axis goes halfway there. Weights of both signs let it leave its control points, and make the radius infinite.
 */
export function capsuleOf(bezier: Bezier): number[] {
  const last = bezier.length - 4;
  const a = controlPoint(bezier, 0);
  const b = controlPoint(bezier, last);
  const capsule = [a[0], a[1], a[2], b[0], b[1], b[2], 0];
  const share = innerShareOf(bezier);
  if (share === Infinity) capsule[6] = Infinity;
  if (share === Infinity || isLine(bezier)) return capsule;
  const dx = b[0] - a[0];
  const dy = b[1] - a[1];
  const dz = b[2] - a[2];
  if (scratch.length < bezier.length) scratch = new Float64Array(bezier.length);
  // The ends have no offset, so the first place holds the shift of the axis.
  const offsets = scratch;
  for (let k = 0; k < 3; k++) offsets[k] = 0;
  for (let at = 4; at < last; at += 4) {
    for (let k = 0; k < 3; k++) offsets[at + k] = bezier[at + k] / bezier[at + 3] - a[k];
    const t = clamp((offsets[at] * dx + offsets[at + 1] * dy + offsets[at + 2] * dz) / (dx * dx + dy * dy + dz * dz));
    for (let k = 0; k < 3; k++) {
      offsets[at + k] = share * (offsets[at + k] - t * (b[k] - a[k]));
      offsets[k] += offsets[at + k] / (last / 2 - 2);
    }
  }
  for (let at = 0; at < last; at += 4) {
    let square = 0;
    for (let k = 0; k < 3; k++) square += ((at > 0 ? offsets[at + k] : 0) - offsets[k]) ** 2;
    capsule[6] = Math.max(capsule[6], Math.sqrt(square));
  }
  for (let k = 0; k < 6; k++) capsule[k] += offsets[k % 3];
  return capsule;
}

/** The most that the inner control points together count for in a point of a piece. */
function innerShareOf(bezier: Bezier): number {
  const first = bezier[3];
  const last = bezier[bezier.length - 1] / first;
  let inner = 0;
  for (let at = 7; at < bezier.length - 4; at += 4)
    inner = bezier[at] / first > 0 ? Math.max(inner, bezier[at] / first) : Infinity;
  if (!(last > 0 && inner < Infinity)) return Infinity;
  // The two outer Bernstein polynomials are least in the middle.
  const outer = 2 ** (2 - bezier.length / 4);
  return (inner * (1 - outer)) / (inner * (1 - outer) + Math.min(1, last) * outer);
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
