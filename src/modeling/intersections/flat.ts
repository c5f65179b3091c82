import { checkOptions } from "../../checks/options";
import { checkBoolean } from "../../checks/values";
import { checkPlane } from "../../math/arguments";
import type { ON_BoundingBox } from "../../math/bounding-box";
import type { ON_Plane } from "../../math/plane";
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  length,
  lerp,
  normalize,
  type ON_3dPoint,
  type ON_3dVector,
  type ON_Interval,
  subtract,
} from "../../math/vector";
import { checkLine, checkOrderedBox, checkTolerance } from "../arguments";
import { roundingAt } from "../rounding";
import type { ON_Line } from "../shapes";

/** Directions whose angle has a smaller sine differ only by rounding. */
export const PARALLEL_SINE = 1e-14;

/** Options of {@link intersectLines}. */
export interface LineIntersectionOptions {
  /** The lines must come this close. Default: any distance will do. */
  tolerance?: number;
  /** Each line stops at its two points. */
  finite?: boolean;
}

/** Where two lines come closest. */
export interface LineCrossing {
  /** The parameter on each line. */
  parameters: [first: number, second: number];
  /** The point on each line. */
  points: [first: ON_3dPoint, second: ON_3dPoint];
}

export function directionOf({ from, to }: ON_Line): ON_3dVector {
  return subtract(to, from);
}

/** Where two lines cross, or come closest if they are skew. Undefined if they are parallel or stay too far apart. */
export function intersectLines(
  first: ON_Line,
  second: ON_Line,
  options: LineIntersectionOptions = {},
): LineCrossing | undefined {
  checkLine(first, "first");
  checkLine(second, "second");
  checkOptions(options, { tolerance: checkTolerance, finite: checkBoolean });
  const [a, b, offset] = [directionOf(first), directionOf(second), subtract(second.from, first.from)];
  const normal = cross(a, b);
  // Rounding the ends turns a line by more, the shorter it is and the further from the origin.
  const blur = 1 + length(first.from) / length(a) / 16 + length(second.from) / length(b) / 16;
  if (length(normal) <= PARALLEL_SINE * blur * length(a) * length(b)) return undefined;
  let [s, t] = [b, a].map((other) => dot(cross(offset, other), normal) / dot(normal, normal) + 0);
  if (options.finite) {
    const clamp = (value: number): number => Math.min(Math.max(value, 0), 1);
    // Once one end is held, the other line is nearest somewhere else.
    const nearest = clamp((clamp(s) * dot(a, b) - dot(offset, b)) / dot(b, b));
    if (clamp(s) !== s || clamp(t) !== t) [s, t] = [clamp((nearest * dot(a, b) + dot(offset, a)) / dot(a, a)), nearest];
  }
  const points: LineCrossing["points"] = [lerp(first.from, first.to, s), lerp(second.from, second.to, t)];
  const reach = Math.max(options.tolerance ?? Infinity, roundingAt(points));
  return distance(...points) <= reach ? { parameters: [s, t], points } : undefined;
}

/** The parameter at which an endless line meets a plane, or undefined if it is parallel to it. */
export function intersectLinePlane(line: ON_Line, plane: ON_Plane): number | undefined {
  checkLine(line, "line");
  checkPlane(plane, "plane");
  const direction = directionOf(line);
  const rise = dot(direction, plane.zAxis);
  if (Math.abs(rise) <= PARALLEL_SINE * (length(direction) + length(line.from) / 16)) return undefined;
  return dot(subtract(plane.origin, line.from), plane.zAxis) / rise + 0;
}

/** The point that lies in three planes, found as an offset from `near`. */
function cornerOf(planes: readonly Pick<ON_Plane, "origin" | "zAxis">[], near: ON_3dPoint): ON_3dPoint | undefined {
  const duals = planes.map((_, i) => cross(planes[(i + 1) % 3].zAxis, planes[(i + 2) % 3].zAxis));
  const volume = dot(planes[0].zAxis, duals[0]);
  if (Math.abs(volume) <= PARALLEL_SINE) return undefined;
  return planes.reduce(
    (point, { origin, zAxis }, i) => addScaled(point, duals[i], dot(subtract(origin, near), zAxis) / volume),
    near,
  );
}

/** The line in which two planes meet, or undefined if they are parallel. It starts as near to their origins as it can. */
export function intersectPlanes(first: ON_Plane, second: ON_Plane): ON_Line | undefined {
  checkPlane(first, "first");
  checkPlane(second, "second");
  const direction = cross(second.zAxis, first.zAxis);
  const origin = lerp(first.origin, second.origin, 0.5);
  const from = cornerOf([first, second, { origin, zAxis: normalize(direction) }], origin);
  return from && { from, to: add(from, direction) };
}

/** The one point that lies in three planes, if there is one. */
export function intersectThreePlanes(first: ON_Plane, second: ON_Plane, third: ON_Plane): ON_3dPoint | undefined {
  checkPlane(first, "first");
  checkPlane(second, "second");
  checkPlane(third, "third");
  return cornerOf([first, second, third], first.origin);
}

/** The range of an endless line's parameters that lies in a box, grown by `tolerance`. Undefined if it misses. */
export function intersectLineBox(
  line: ON_Line,
  box: ON_BoundingBox,
  options: { tolerance?: number } = {},
): ON_Interval | undefined {
  checkLine(line, "line");
  checkOrderedBox(box, "box");
  checkOptions(options, { tolerance: checkTolerance });
  const { tolerance = 0 } = options;
  let [enters, leaves] = [-Infinity, Infinity];
  for (const [axis, step] of directionOf(line).entries()) {
    const [low, high] = [box.min[axis] - tolerance - line.from[axis], box.max[axis] + tolerance - line.from[axis]];
    if (step === 0 && (low > 0 || high < 0)) return undefined;
    if (step === 0) continue;
    enters = Math.max(enters, Math.min(low / step, high / step));
    leaves = Math.min(leaves, Math.max(low / step, high / step));
  }
  return enters <= leaves ? [enters + 0, leaves + 0] : undefined;
}
