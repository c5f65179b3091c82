import { BoxBuilder } from "../../math/bounding-box";
import type { ON_Curve } from "../curves/curve";
import { locationOf } from "../nurbs/control-points";
import type { ON_Surface } from "../surfaces/surface";
import type { BrepTrimIso } from "./topology";

const ISO_NAMES = [
  ["west", "east", "constant-u"],
  ["south", "north", "constant-v"],
] as const;

/** Segments are taken one by one: joining them into one NURBS was 4% of decoding the corpus. */
export function addControlPoints(box: BoxBuilder, curve: ON_Curve): BoxBuilder {
  if (curve.type === "ON_PolyCurve") return curve.segments.reduce(addControlPoints, box);
  const nurbs = curve.type === "ON_NurbsCurve" ? curve : curve.toNurbs();
  for (let i = 0, count = nurbs.controlPointCount; i < count; i++) box.addPoint(locationOf(nurbs, i));
  return box;
}

/** True if a parameter is that of a NURBS: the surface itself, or a curve that it is made from. */
function isNurbsAlong(surface: ON_Surface, direction: 0 | 1): boolean {
  if (surface.type === "ON_SumSurface") return surface.curves[direction].type === "ON_NurbsCurve";
  // The turn has one span, so it needs no exception.
  return surface.type === "ON_RevSurface"
    ? surface.profile.type === "ON_NurbsCurve"
    : surface.type === "ON_NurbsSurface";
}

/** Whether a 2D curve keeps a parameter of a surface constant. openNURBS refuses a trim that says otherwise. */
export function isoOf(surface: ON_Surface, curve: ON_Curve): BrepTrimIso {
  const { min, max } = addControlPoints(new BoxBuilder(), curve);
  const u = surface.domain(0);
  const v = surface.domain(1);
  const constant = (max[0] - min[0]) / (u[1] - u[0]) <= (max[1] - min[1]) / (v[1] - v[0]) ? 0 : 1;
  const domain = constant ? v : u;
  const start = domain[0];
  const end = domain[1];
  const low = min[constant];
  const high = max[constant];
  const breaks = isNurbsAlong(surface, constant) ? surface.spanParameters(constant) : domain;
  const liesAt = (t: number): boolean => {
    // In its first and its last span, a NURBS takes its tolerance from that span alone.
    const lastButOne = breaks[breaks.length - 2];
    const from = !(t < breaks[1]) && t > lastButOne ? lastButOne : start;
    const to = t < breaks[1] ? breaks[1] : end;
    const slack = (to - from) * 2 ** -23 + (Math.abs(from) + Math.abs(to)) * Number.EPSILON;
    return t - slack <= low && high <= t + slack;
  };
  const middle = Math.min(end, Math.max(start, (low + high) / 2));
  return ISO_NAMES[constant][[start, end, middle].findIndex(liesAt)] ?? "none";
}
