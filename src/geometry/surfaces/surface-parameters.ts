import { checkSurface } from "../arguments";
import { nurbsParameterMap } from "../curves/curve-parameters";
import { type ParameterMap, SAME_PARAMETERS } from "../nurbs/parameter-map";
import { unitTurn } from "./rev-surface";
import type { ON_Surface } from "./surface";

/** The maps from a surface's u and v to those of `surface.toNurbs()`. Each depends on its own direction alone. */
export function nurbsParameterMaps(surface: ON_Surface): [u: ParameterMap, v: ParameterMap] {
  checkSurface(surface, "surface");
  if (surface.type === "ON_SumSurface")
    return [nurbsParameterMap(surface.curves[0]), nurbsParameterMap(surface.curves[1])];
  if (surface.type !== "ON_RevSurface") return [SAME_PARAMETERS, SAME_PARAMETERS];
  const [turn, profile] = [unitTurn(surface), surface.profile].map(nurbsParameterMap);
  return surface.transposed ? [profile, turn] : [turn, profile];
}
