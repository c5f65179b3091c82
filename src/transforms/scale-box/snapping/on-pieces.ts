import type { ON_Plane } from "../../../math/plane";
import { cross, dot, length, normalize, type ON_3dPoint, type ON_3dVector, subtract } from "../../../math/vector";
import type { ON_Xform } from "../../../math/xform";
import type { Aim } from "./aim";
import { type Bezier, controlPoint, evaluateBezier, isLine, rootsOf } from "./bezier";
import type { Placement } from "./snap-index";

/** A direction is at a right angle to another if their cosine is below this. */
const SQUARE = 1e-8;
/** A slope above this is no rounding error. */
const CLEARLY = 1e-5;
const [RISES, FALLS, LEVEL] = [1, 2, 4];

/** Twice as many as it has control points part the turning points of a piece that has no loop. */
const intervalsFor = (bezier: Bezier): number => (isLine(bezier) ? 1 : bezier.length / 2);

/** Points of a piece, among which is the one with the least gap. */
export function nearPoints(bezier: Bezier, aim: Aim): ON_3dPoint[] {
  const turns = rootsOf((t) => aim.slopeOf(...evaluateBezier(bezier, t)), intervalsFor(bezier));
  return [...turns, 0, 1].map((t) => evaluateBezier(bezier, t)[0]);
}

/**
 * The points where a piece goes furthest along the x or the y axis of a plane. If it stands upright on the plane, so that
 * those are the same two points of a circle, the z axis counts too.
 */
export function quadrantPoints(bezier: Bezier, { xAxis, yAxis, zAxis }: ON_Plane): ON_3dPoint[] {
  const start = controlPoint(bezier, 0);
  const chord = subtract(controlPoint(bezier, bezier.length - 4), start);
  const noise = SQUARE * length(chord) + 8 * Number.EPSILON * length(start);
  const isUpright = signsAlong(bezier, cross(chord, zAxis), noise * length(chord)) === LEVEL;
  const points: ON_3dPoint[] = [];
  for (const axis of isUpright ? [xAxis, yAxis, zAxis] : [xAxis, yAxis]) {
    const signs = signsAlong(bezier, axis, noise);
    if (signs === RISES || signs === FALLS || signs === LEVEL) continue;
    const slope = (t: number): number => dot(normalize(evaluateBezier(bezier, t)[1]), axis);
    const ends = [0, 1].filter((t) => Math.abs(slope(t)) <= noise / length(chord));
    // As on a circle, it may come level at an end and go only one way from there.
    const isDone = ends.length === 1 && (signs & (RISES | FALLS)) !== (RISES | FALLS);
    for (const t of isDone ? ends : [...ends, ...rootsOf(slope, intervalsFor(bezier))])
      points.push(evaluateBezier(bezier, t)[0]);
  }
  return points;
}

/**
 * Makes a quick test of a stored curved piece, which is false only if it has no quadrant. Thousands may be in reach, and
 * nearly all run one way along both axes.
 */
export function mayTurn(
  plane: ON_Plane,
  beziers: ArrayLike<number>,
): (data: ArrayLike<number>, at: number, placement: Placement) => boolean {
  let placedBy: ON_Xform | undefined;
  let axes = [plane.xAxis, plane.yAxis];
  return (data, at, { xform }) => {
    if (xform !== placedBy) {
      placedBy = xform;
      const pullBack = (axis: ON_3dVector): ON_3dVector => {
        const images = xform?.axes;
        return images ? [dot(images[0], axis), dot(images[1], axis), dot(images[2], axis)] : axis;
      };
      axes = [plane.xAxis, plane.yAxis].map(pullBack);
    }
    let isBent = false;
    let x = 0;
    let y = 0;
    let lastX = 0;
    let lastY = 0;
    for (let i = data[at + 10]; i < data[at + 11]; i += 4) {
      const point = controlPoint(beziers, i);
      const dx = dot(point, axes[0]) - x;
      const dy = dot(point, axes[1]) - y;
      x += dx;
      y += dy;
      if (i === data[at + 10]) continue;
      const noise = CLEARLY * (Math.abs(dx) + Math.abs(dy) + SQUARE * (Math.abs(x) + Math.abs(y)));
      if (Math.abs(dx) <= noise || Math.abs(dy) <= noise || dx * lastX < 0 || dy * lastY < 0) return true;
      isBent ||= Math.abs(dx * lastY - dy * lastX) > noise * (Math.abs(lastX) + Math.abs(lastY));
      lastX = dx;
      lastY = dy;
    }
    return !isBent;
  };
}

/** What the legs of a control polygon do along a direction, as bits. If they all do the same, so does the curve. */
function signsAlong(bezier: Bezier, direction: ON_3dVector, noise: number): number {
  let signs = 0;
  let before = 0;
  for (let at = 0; at < bezier.length; at += 4) {
    const height = dot(controlPoint(bezier, at), direction);
    if (at > 0) signs |= height - before > noise ? RISES : before - height > noise ? FALLS : LEVEL;
    before = height;
  }
  return signs;
}
