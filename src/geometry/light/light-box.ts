import type { BoxBuilder } from "../../math/bounding-box";
import { add, addScaled, cross, length, normalize, type ON_3dPoint, perpendicular, scale } from "../../math/vector";
import { ON_Xform } from "../../math/xform";
import type { ON_Light } from "./light";

/** Adds the shape that Rhino draws for a light. An ambient light has none. */
export function addLightToBox(box: BoxBuilder, light: ON_Light, xform: ON_Xform | undefined, _tolerance = 0): void {
  const map = xform ?? ON_Xform.identity;
  for (const point of outlinePoints(light)) box.addPoint(map.applyToPoint(point));
  const { style, location, direction, spotAngleDegrees: angle } = light;
  if (!(style.endsWith("-spot") && angle > 0 && angle < 90 && length(direction) > 0)) return;
  const radius = length(direction) * Math.tan((angle * Math.PI) / 180);
  const across = normalize(perpendicular(direction));
  const [u, v] = [across, cross(normalize(direction), across)].map((axis) => map.applyToVector(scale(axis, radius)));
  const reach: ON_3dPoint = [Math.hypot(u[0], v[0]), Math.hypot(u[1], v[1]), Math.hypot(u[2], v[2])];
  const center = map.applyToPoint(add(location, direction));
  box.addPoint(add(center, reach)).addPoint(addScaled(center, reach, -1));
}

function outlinePoints({ style, location, direction, length: side, width }: ON_Light): ON_3dPoint[] {
  if (style.endsWith("-point")) return [location];
  if (style.endsWith("-directional") || style.endsWith("-spot")) return [location, add(location, direction)];
  const end = add(location, side);
  if (style === "world-linear") return [location, end];
  if (style !== "world-rectangular") return [];
  const arrowTip = add(addScaled(location, add(side, width), 0.5), direction);
  return [location, end, add(location, width), add(end, width), arrowTip];
}
