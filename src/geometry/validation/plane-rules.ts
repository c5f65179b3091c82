import type { ON_Plane } from "../../math/plane";
import { cross, dot, length, normalize, type ON_3dVector, ZERO_TOLERANCE } from "../../math/vector";
import { type Problems, SQRT_EPSILON } from "./problems";

/** The largest cosine between two axes that openNURBS takes for a right angle. */
const MAX_SKEW = 2 ** -16;

export function isUnit(vector: ON_3dVector): boolean {
  return Math.abs(length(vector) - 1) <= SQRT_EPSILON;
}

/** Unlike `ON_Plane.isValid`, this allows the skew that openNURBS allows, and looks at the stored equation. */
export function planeRule({ plane }: { plane: ON_Plane }, problems: Problems): boolean {
  const { origin, xAxis, yAxis, zAxis } = plane;
  const [a, b, c, d] = plane.equation;
  const size = Math.max(...origin.map(Math.abs)) + Math.abs(d);
  const axes = [xAxis, yAxis, zAxis];
  const holds =
    axes.every((axis, i) => isUnit(axis) && Math.abs(dot(axis, axes[(i + 1) % 3])) < MAX_SKEW) &&
    dot(cross(xAxis, yAxis), zAxis) > 0 &&
    size < 1e308 &&
    Math.abs(dot([a, b, c], origin) + d) <= Math.max(ZERO_TOLERANCE, 10 * Number.EPSILON * size) &&
    Math.abs(dot(normalize([a, b, c]), zAxis) - 1) <= SQRT_EPSILON;
  return problems.need(holds, "bad-plane", "plane");
}
