import { BoxBuilder } from "../../math/bounding-box";
import type { ON_Curve } from "../curves/curve";
import type { ON_Surface } from "../surfaces/surface";
import type { BrepTrimIso } from "./topology";

const ISO_NAMES = [
  ["west", "east", "constant-u"],
  ["south", "north", "constant-v"],
] as const;

/** Segments are taken one by one: joining them into one NURBS was 4% of decoding the corpus. */
function addControlPoints(box: BoxBuilder, curve: ON_Curve): BoxBuilder {
  if (curve.type === "ON_PolyCurve") return curve.segments.reduce(addControlPoints, box);
  const nurbs = curve.type === "ON_NurbsCurve" ? curve : curve.toNurbs();
  for (let i = 0; i < nurbs.controlPointCount; i++) box.addPoint(nurbs.controlPointAt(i));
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
  const box = addControlPoints(new BoxBuilder(), curve);
  const domains = [surface.domain(0), surface.domain(1)];
  const [uShare, vShare] = domains.map(([start, end], i) => (box.max[i] - box.min[i]) / (end - start));
  const constant = uShare <= vShare ? 0 : 1;
  const [start, end] = domains[constant];
  const [low, high] = [box.min[constant], box.max[constant]];
  const breaks = isNurbsAlong(surface, constant) ? surface.spanParameters(constant) : [start, end];
  const liesAt = (t: number): boolean => {
    // In its first and its last span, a NURBS takes its tolerance from that span alone.
    const [second, lastButOne] = [breaks[1], breaks[breaks.length - 2]];
    const [from, to] = t < second ? [start, second] : [t > lastButOne ? lastButOne : start, end];
    const slack = (to - from) * 2 ** -23 + (Math.abs(from) + Math.abs(to)) * Number.EPSILON;
    return t - slack <= low && high <= t + slack;
  };
  const middle = Math.min(end, Math.max(start, (low + high) / 2));
  return ISO_NAMES[constant][[start, end, middle].findIndex(liesAt)] ?? "none";
}
