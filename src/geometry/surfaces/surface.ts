import { traitsOf } from "../../archive/traits";
import type { ON_ClippingPlaneSurface } from "./clipping-plane";
import type { ON_NurbsSurface } from "./nurbs-surface";
import type { ON_PlaneSurface } from "./plane-surface";
import type { ON_RevSurface } from "./rev-surface";
import type { ON_SumSurface } from "./sum-surface";

/** Any untrimmed surface. A `switch` on `type` narrows it. */
export type ON_Surface = ON_PlaneSurface | ON_ClippingPlaneSurface | ON_NurbsSurface | ON_RevSurface | ON_SumSurface;

/** True for an untrimmed surface of any class, clipping planes included. Breps and extrusions are not surfaces. */
export function isSurface(value: unknown): value is ON_Surface {
  return traitsOf(value).family === "surface";
}
