import { addScaled, cross, lerp, normalize, ORIGIN, subtract } from "../../math/vector";
import { ON_Xform } from "../../math/xform";
import type { ON_Extrusion } from "./extrusion";

/** A mitre whose normal has no more than this along the path is too steep, and counts as a square end. */
export const LEAST_MITER_Z = 0.015625;

/** The map that carries the 2D profiles to the start (0) or the end (1) of an extrusion. */
export function profileXform({ path, pathRange, up, miterNormals }: ON_Extrusion, end: 0 | 1): ON_Xform {
  const zAxis = normalize(subtract(path[1], path[0]));
  const yAxis = normalize(up);
  const xAxis = normalize(cross(yAxis, zAxis));
  const [x, y, z] = normalize(miterNormals[end] ?? ORIGIN);
  const slope = z > LEAST_MITER_Z ? -1 / z : 0;
  const origin = lerp(path[0], path[1], pathRange[end]);
  return ON_Xform.fromAxes(addScaled(xAxis, zAxis, x * slope), addScaled(yAxis, zAxis, y * slope), zAxis, origin);
}
