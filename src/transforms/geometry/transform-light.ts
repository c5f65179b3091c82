import type { ON_Light } from "../../geometry/light/light";
import type { ON_Xform } from "../../math/xform";

/** Moves a light and its extent. A spot light keeps its angle, since its cone must stay round. */
export function transformLight(light: ON_Light, xform: ON_Xform): ON_Light {
  const result = light.clone();
  result.location = xform.applyToPoint(light.location);
  for (const key of ["direction", "length", "width"] as const) result[key] = xform.applyToVector(light[key]);
  return result;
}
