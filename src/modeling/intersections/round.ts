import { checkOptions } from "../../checks/options";
import { checkBoolean } from "../../checks/values";
import { checkPlane } from "../../math/arguments";
import { ON_Plane } from "../../math/plane";
import {
  addScaled,
  distance,
  dot,
  length,
  lerp,
  normalize,
  type ON_3dPoint,
  type ON_3dVector,
  subtract,
} from "../../math/vector";
import { checkCircle, checkLine, checkSphere, checkUpright } from "../arguments";
import { roundingAt } from "../rounding";
import type { ON_Circle, ON_Cylinder, ON_Line, ON_Sphere } from "../shapes";
import { directionOf } from "./flat";

/** A point at which an endless line meets a shape. */
export interface LineHit {
  /** The line's parameter. */
  t: number;
  /** The point. */
  point: ON_3dPoint;
}

/** What a sphere has in common with a plane or another sphere. */
export type SphereSection = { kind: "point"; point: ON_3dPoint } | { kind: "circle"; circle: ON_Circle };

/** openNURBS takes a line or plane for a tangent if it misses by this share of the radius. */
const TANGENT_SHARE = 2 ** -26;

function tangentSlack(center: ON_3dPoint, radius: number): number {
  return Math.max(TANGENT_SHARE * radius, roundingAt([center]));
}

/** The increasing parameters at which `start + t * step` is `radius` from the origin. A tangent has one. */
function parametersAtRadius(start: ON_3dVector, step: ON_3dVector, radius: number, slack: number): number[] {
  const nearest = 0 - dot(start, step) / dot(step, step);
  const gap = length(addScaled(start, step, nearest));
  if (!(gap <= radius + slack)) return [];
  if (gap >= radius - slack) return [nearest];
  const half = Math.sqrt((radius - gap) * (radius + gap)) / length(step);
  return [nearest - half, nearest + half];
}

function hitsAt({ from, to }: ON_Line, parameters: readonly number[]): LineHit[] {
  return parameters.map((t) => ({ t, point: lerp(from, to, t) }));
}

/** The points, none to two, at which an endless line meets a sphere, in the line's order. */
export function intersectLineSphere(line: ON_Line, sphere: ON_Sphere): LineHit[] {
  checkLine(line, "line");
  checkSphere(sphere, "sphere");
  const { center, radius } = sphere;
  return hitsAt(
    line,
    parametersAtRadius(subtract(line.from, center), directionOf(line), radius, tangentSlack(center, radius)),
  );
}

/** The points, none to two, at which an endless line meets a whole circle, in the line's order. */
export function intersectLineCircle(line: ON_Line, circle: ON_Circle): LineHit[] {
  checkLine(line, "line");
  checkCircle(circle, "circle");
  const { plane, radius } = circle;
  const slack = roundingAt([line.from, line.to, plane.origin, [radius, 0, 0]]);
  const [start, end] = [plane.coordinatesOf(line.from), plane.coordinatesOf(line.to)];
  const step = subtract(end, start);
  const isOnCircle = (t: number): boolean => {
    const [x, y, z] = addScaled(start, step, t);
    return Math.hypot(Math.hypot(x, y) - radius, z) <= slack;
  };
  const piercing = 0 - start[2] / step[2];
  const onSphere = parametersAtRadius(start, step, radius, slack).filter(isOnCircle);
  // A line that grazes the circle's sphere is placed far better by where it pierces the plane.
  return hitsAt(line, onSphere.length === 0 && isOnCircle(piercing) ? [piercing] : onSphere);
}

/**
 * The points, none to two, at which an endless line meets the wall of a cylinder, in the line's order, or "overlap" if
 * it lies in the wall. The wall has no ends unless `withinHeight` is set.
 */
export function intersectLineCylinder(
  line: ON_Line,
  cylinder: ON_Cylinder,
  options: { withinHeight?: boolean } = {},
): LineHit[] | "overlap" {
  checkLine(line, "line");
  checkOptions(options, { withinHeight: checkBoolean });
  (options.withinHeight ? checkUpright : checkCircle)(cylinder, "cylinder");
  const { plane, radius, height } = cylinder;
  const slack = tangentSlack(plane.origin, radius);
  const [start, end] = [plane.coordinatesOf(line.from), plane.coordinatesOf(line.to)];
  const across: ON_3dVector = [end[0] - start[0], end[1] - start[1], 0];
  if (length(across) <= Math.min(roundingAt([line.from, line.to]), TANGENT_SHARE * Math.abs(end[2] - start[2]))) {
    return Math.abs(Math.hypot(start[0], start[1]) - radius) <= slack ? "overlap" : [];
  }
  const isBetweenEnds = (t: number): boolean =>
    Math.abs(lerp(start, end, t)[2] - height / 2) <= Math.abs(height) / 2 + slack;
  const parameters = parametersAtRadius([start[0], start[1], 0], across, radius, slack);
  return hitsAt(line, options.withinHeight ? parameters.filter(isBetweenEnds) : parameters);
}

/** The section of a sphere by a plane whose origin is the foot of the sphere's centre, `gap` away from it. */
function section(plane: ON_Plane, radius: number, gap: number): SphereSection {
  const square = (radius - gap) * (radius + gap);
  if (square <= 4 * Number.EPSILON * radius * radius) return { kind: "point", point: plane.origin };
  return { kind: "circle", circle: { plane, radius: Math.sqrt(square) } };
}

/** The circle, with the plane's axes, or the point in which a plane meets a sphere. Undefined if it misses. */
export function intersectPlaneSphere(plane: ON_Plane, sphere: ON_Sphere): SphereSection | undefined {
  checkPlane(plane, "plane");
  checkSphere(sphere, "sphere");
  const { center, radius } = sphere;
  const gap = Math.abs(plane.coordinatesOf(center)[2]);
  if (gap > radius + tangentSlack(center, radius)) return undefined;
  return section(plane.withOrigin(plane.closestPoint(center)), radius, gap);
}

/** The circle or the point in which two spheres meet, or an overlap if they are the same. Undefined if they do not. */
export function intersectSpheres(first: ON_Sphere, second: ON_Sphere): SphereSection | { kind: "overlap" } | undefined {
  checkSphere(first, "first");
  checkSphere(second, "second");
  const slack = roundingAt([first.center, second.center]);
  const apart = distance(first.center, second.center);
  const [sum, difference] = [first.radius + second.radius, first.radius - second.radius];
  if (apart > sum + slack || apart < Math.abs(difference) - slack) return undefined;
  if (apart <= slack) return { kind: "overlap" };
  const along = (apart + (sum * difference) / apart) / 2;
  const normal = normalize(subtract(second.center, first.center));
  return section(ON_Plane.fromNormal(addScaled(first.center, normal, along), normal), first.radius, Math.abs(along));
}
