import { checkChoice, checkInterval, refuse } from "../../checks/values";
import { checkSurface } from "../../geometry/arguments";
import { withCurveDomain } from "../../geometry/curves/curve-edits";
import { isIncreasing, remap } from "../../geometry/nurbs/knots";
import type { ON_Surface } from "../../geometry/surfaces/surface";
import type { ON_Interval } from "../../math/vector";

/** A copy of the same shape in which one parameter (0 for u) runs over another range. */
export function withSurfaceDomain<T extends ON_Surface>(surface: T, direction: 0 | 1, domain: ON_Interval): T {
  checkSurface(surface, "surface");
  checkChoice(direction, "direction", [0, 1]);
  checkInterval(domain, "domain");
  if (!isIncreasing(domain)) refuse(domain, "domain", "a range that increases");
  const copy = surface.clone() as ON_Surface;
  const before = surface.domain(direction);
  if (copy.type === "ON_NurbsSurface")
    copy.knots[direction] = copy.knots[direction].map((t) => remap(t, before, domain));
  else if (copy.type === "ON_SumSurface") copy.curves[direction] = withCurveDomain(copy.curves[direction], domain);
  else if (copy.type !== "ON_RevSurface") copy.domains[direction] = [...domain];
  else if ((direction === 1) === copy.transposed) copy.angleDomain = [...domain];
  else copy.profile = withCurveDomain(copy.profile, domain);
  return copy as T;
}
