import {
  cross,
  distance,
  dot,
  length,
  normalize,
  type ON_3dPoint,
  type ON_3dVector,
  perpendicular,
  pointAtIndex,
  scale,
  subtract,
} from "../math/vector";
import { ON_Xform } from "../math/xform";
import { isA } from "../realms";

/** A transformation that keeps shape, and that takes some points to others. */
export interface Motion {
  readonly xform: ON_Xform;
  /** Its even scale, which is exactly 1 if it keeps size. */
  readonly factor: number;
  /** How far the numbers of what it moves may stray by rounding. */
  readonly slack: number;
}

type Points = ArrayLike<number>;

/** How far rounding can move a point, relative to its distance from the origin. */
const DOUBLE_ERROR = 1e-11;
const SINGLE_ERROR = 1e-6;

/** The index of the point with the highest score, and that score. */
function best(points: Points, score: (point: ON_3dPoint, index: number) => number): [index: number, score: number] {
  let found: [number, number] = [0, 0];
  for (let i = 0; 3 * i < points.length; i++) {
    const value = score(pointAtIndex(points, i), i);
    if (!(value <= found[1])) found = [i, Number.isNaN(value) ? Infinity : value];
  }
  return found;
}

function frame(origin: ON_3dPoint, along: ON_3dVector, normal: ON_3dVector, size: number, hand = 1): ON_Xform {
  const [x, z] = [normalize(along), normalize(normal)];
  return ON_Xform.fromAxes(scale(x, size), scale(cross(z, x), size), scale(z, size * hand), origin);
}

/** The motions that take each point to its like, the likeliest first. None if the points stayed or changed shape. */
export function motionsBetween(from: Points, to: Points): Motion[] {
  if (from.length !== to.length) return [];
  const missOf = (xform: ON_Xform): number =>
    best(from, (point, i) => distance(xform.applyToPoint(point), pointAtIndex(to, i)))[1];
  const reach = Math.max(best(from, length)[1], best(to, length)[1]);
  const travel = missOf(ON_Xform.identity);
  if (!(travel > 0 && reach < Infinity)) return [];
  const isSingle = isA(from, Float32Array) || isA(to, Float32Array);
  // A small edit must not pass for a small move.
  const tolerance = Math.min(reach * (isSingle ? SINGLE_ERROR : DOUBLE_ERROR), travel / 8);

  const [start, end] = [pointAtIndex(from, 0), pointAtIndex(to, 0)];
  const [far, size] = best(from, (point) => distance(point, start));
  const slack = size > tolerance ? 4 * tolerance * Math.max(1, 1 / size) : 4 * tolerance;
  const shift = ON_Xform.translation(subtract(end, start));
  if (missOf(shift) <= tolerance) return [{ xform: shift, factor: 1, slack }];

  const offsetsAt = (i: number): ON_3dVector[] => [
    subtract(pointAtIndex(from, i), start),
    subtract(pointAtIndex(to, i), end),
  ];
  const [along, alongAfter] = offsetsAt(far);
  if (size <= tolerance || length(alongAfter) <= tolerance) return [];
  const factor = Math.abs(length(alongAfter) - size) <= tolerance ? 1 : length(alongAfter) / size;
  const [aside, width] = best(from, (point) => length(cross(subtract(point, start), along)) / size);
  const isStraight = width <= tolerance;
  // Any line is a scaled copy of any other.
  if (isStraight && factor !== 1) return [];
  const turn = cross(along, alongAfter);
  const axis = length(turn) > tolerance * size ? turn : perpendicular(along);
  const [normal, normalAfter] = isStraight
    ? [axis, axis]
    : [cross(along, offsetsAt(aside)[0]), cross(alongAfter, offsetsAt(aside)[1])];
  const back = length(normalAfter) > 0 ? frame(start, along, normal, 1).inverse() : undefined;
  if (!back) return [];
  // A flat shape that is mirrored in its plane could also have been turned over.
  const hands = dot(normalize(normal), normalize(normalAfter)) < -1 + 1e-9 ? [-1, 1] : [1, -1];
  return hands
    .map((hand) => ({ xform: frame(end, alongAfter, normalAfter, factor, hand).multiply(back), factor, slack }))
    .filter(({ xform }) => missOf(xform) <= 4 * tolerance);
}
