import { distance, dot, normalize, subtract, ZERO_TOLERANCE } from "../../math/vector";
import type { ON_Curve } from "../curves/curve";
import { LEAST_MITER_Z, type ON_Extrusion } from "../extrusion/extrusion";
import type { ON_Hatch } from "../hatch/hatch";
import { isIncreasing } from "../nurbs/knots";
import type { RectangleSurface } from "../surfaces/plane-surface";
import type { ON_RevSurface } from "../surfaces/rev-surface";
import type { ON_SumSurface } from "../surfaces/sum-surface";
import { anglesRule, segmentsRule } from "./curve-rules";
import { controlPointsOf } from "./nurbs-rules";
import { isUnit, planeRule } from "./plane-rules";
import { type Problems, SQRT_EPSILON } from "./problems";

export function rectangleRule(surface: RectangleSurface, problems: Problems): void {
  planeRule(surface, problems);
  for (const field of ["domains", "extents"] as const)
    for (const i of [0, 1]) problems.need(isIncreasing(surface[field][i]), "bad-range", field, i);
}

export function revSurfaceRule({ profile, axis, angles, angleDomain }: ON_RevSurface, problems: Problems): void {
  problems.part(profile, 3, "profile");
  if (problems.numbers(axis.flat(), "axis", 3)) problems.need(distance(...axis) > 0, "degenerate", "axis");
  anglesRule(angles, problems);
  problems.need(isIncreasing(angleDomain), "bad-range", "angleDomain");
}

export function sumSurfaceRule({ curves, offset }: ON_SumSurface, problems: Problems): void {
  for (const i of [0, 1]) problems.part(curves[i], 3, "curves", i);
  problems.numbers(offset, "offset");
}

function isInXYPlane(curve: ON_Curve): boolean {
  return curve.dimension === 2 || controlPointsOf(curve).every((point) => point[2] === 0);
}

export function hatchRule(hatch: ON_Hatch, problems: Problems): void {
  planeRule(hatch, problems);
  for (const [i, { kind, curve }] of hatch.loops.entries()) {
    problems.need(kind === "outer" || kind === "inner", "bad-kind", "loops", i);
    if (problems.part(curve, 0, "loops", i, "curve"))
      problems.need(isInXYPlane(curve), "bad-dimension", "loops", i, "curve");
  }
}

function profilesRule({ profile, profileCount }: ON_Extrusion, problems: Problems): void {
  if (profile?.type !== "ON_PolyCurve" || profile.segments.length !== profileCount) problems.need(false, "malformed");
  else if (segmentsRule(profile, problems)) {
    problems.need(isInXYPlane(profile), "bad-dimension");
    for (const [i, { isClosed, domain }] of profile.segments.entries()) {
      // Reading takes this much fuzz out of a polycurve's parameters.
      const fuzz = SQRT_EPSILON * (domain[1] - domain[0]);
      const keepsDomain = domain.every((t, end) => Math.abs(t - profile.parameters[i + end]) <= fuzz);
      problems.need(isClosed, "closure", "segments", i);
      problems.need(keepsDomain, "bad-range", "segments", i, "domain");
    }
  }
}

export function extrusionRule(extrusion: ON_Extrusion, problems: Problems): void {
  const { profile, profileCount, path, pathRange, up } = extrusion;
  if (profileCount > 1) problems.apply(profilesRule, extrusion, "profile");
  else problems.part(profileCount === 1 ? profile : undefined, 0, "profile");
  problems.need(pathRange[0] >= 0 && isIncreasing(pathRange) && pathRange[1] <= 1, "bad-range", "pathRange");
  if (
    problems.numbers(path.flat(), "path", 3) &&
    problems.need(distance(...path) > ZERO_TOLERANCE, "degenerate", "path") &&
    problems.need(isUnit(up), "not-unit", "up")
  )
    problems.need(Math.abs(dot(up, normalize(subtract(...path)))) <= SQRT_EPSILON, "direction", "up");
  for (const [end, normal] of extrusion.miterNormals.entries()) {
    if (normal && problems.need(isUnit(normal), "not-unit", "miterNormals", end))
      problems.need(normal[2] > LEAST_MITER_Z, "direction", "miterNormals", end);
  }
}
