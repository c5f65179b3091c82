// Where two nearly straight pieces meet: the least distances from the second, going along the first.
import { addScaled, cross, distance, dot, length, type ON_3dPoint, subtract } from "../../../math/vector";
import { type Bezier, chordOf, controlPoint, evaluateBezier, isLine, rootsOf } from "./bezier";
import type { Piece } from "./pieces";

/** A meeting of two pieces: the parameter and the point on each. */
export interface Contact {
  readonly parameters: readonly [number, number];
  readonly points: readonly [ON_3dPoint, ON_3dPoint];
}

const MAX_FOOT_STEPS = 12;
const INTERVALS = 8;
const ROUNDING = 1e-14;
/** Below this sine of their angle, two pieces may be running together. */
const SHALLOW = 0.02;
/** They are if they part by less than this share of the length that they have in common. */
const TOGETHER = 1e-6;

/** The parameter of the point of a nearly straight piece that is closest to `point`. */
function footOn(bezier: Bezier, point: ON_3dPoint): number {
  let t = 0.5;
  for (let step = 0; step < MAX_FOOT_STEPS; step++) {
    const [place, velocity] = evaluateBezier(bezier, t);
    const before = t;
    t = Math.min(1, Math.max(0, t + (dot(subtract(point, place), velocity) / dot(velocity, velocity) || 0)));
    if (isLine(bezier) || Math.abs(t - before) < 1e-12) break;
  }
  return t;
}

/** The places where two pieces cross or touch. Pieces that overlap have none. `a` must not be the longer one. */
export function contactsOf(a: Piece, b: Piece, tolerance: number): Contact[] {
  const slope = (s: number): number => {
    const [point, velocity] = evaluateBezier(a.bezier, s);
    const t = footOn(b.bezier, point);
    const [foot, other] = evaluateBezier(b.bezier, t);
    // What the velocities share would only add rounding, which hides where two curves touch.
    const own = t > 0 && t < 1 ? addScaled(velocity, other, -dot(velocity, other) / dot(other, other)) : velocity;
    return dot(subtract(point, foot), own);
  };
  const inner = rootsOf(slope, isLine(a.bezier) && isLine(b.bezier) ? 1 : INTERVALS, true);
  const ends = [0, 1].filter((s) => (s ? slope(1) <= 0 : slope(0) > 0));
  return [...inner, ...ends].flatMap((s): Contact | [] => {
    const [point, u] = evaluateBezier(a.bezier, s);
    const t = footOn(b.bezier, point);
    const [foot, v] = evaluateBezier(b.bezier, t);
    const gap = subtract(point, foot);
    if (!(length(gap) <= tolerance)) return [];
    // A joint that merely comes close is no meeting: the next piece comes closer still.
    const noise = ROUNDING * (length(point) + chordOf(b.bezier));
    const stopsShort = ({ openEnds }: Piece, at: number, velocity: ON_3dPoint): boolean =>
      (at === 0 || at === 1) && !(openEnds & (1 << at)) && Math.abs(dot(gap, velocity)) > noise * length(velocity);
    if (stopsShort(a, s, u) || stopsShort(b, t, v)) return [];
    if (length(cross(u, v)) < SHALLOW * length(u) * length(v) && runTogether(a.bezier, b.bezier, tolerance)) return [];
    return { parameters: [s, t], points: [point, foot] };
  });
}

/** True if one piece overlaps the other, or carries on from it. */
function runTogether(a: Bezier, b: Bezier, tolerance: number): boolean {
  const [from, to] = [0, b.length - 4].map((at) => footOn(a, controlPoint(b, at)));
  const points = [from, (from + to) / 2, to].map((s) => evaluateBezier(a, s)[0]);
  const common = distance(points[0], points[2]);
  const isOnB = (point: ON_3dPoint): boolean =>
    distance(point, evaluateBezier(b, footOn(b, point))[0]) <= Math.min(tolerance, TOGETHER * common);
  return common <= Math.min(tolerance, chordOf(a) / 2) || points.every(isOnB);
}
