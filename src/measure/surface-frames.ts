import { checkNumber } from "../checks/values";
import { OpenNurbsError } from "../errors";
import { checkSurface } from "../geometry/arguments";
import type { ON_Surface } from "../geometry/surfaces/surface";
import { ON_Plane } from "../math/plane";
import { addScaled, cross, dot, length, normalize, type ON_3dVector, scale } from "../math/vector";
import { recentredSurface } from "./recentre";

/** How a surface bends at a point. A curvature is positive where it bends towards the normal. */
export interface SurfaceCurvature {
  /** The unit normal. */
  normal: ON_3dVector;
  /** The principal curvatures, the one of greater size first. */
  principal: readonly [number, number];
  /** The unit directions of those, at right angles to each other and to the normal. */
  directions: readonly [ON_3dVector, ON_3dVector];
  /** Their product. */
  gaussian: number;
  /** Their mean. */
  mean: number;
}

/** A derivative this small beside the other, each over its whole domain, marks a pole. */
const DEGENERATE = 1e-7;
/** How far into the domain, as a share of it, the curvature of a pole is taken. Nearer, rounding spoils it. */
const POLE_STEP = 1e-5;

function checkArguments(surface: ON_Surface, u: number, v: number): void {
  checkSurface(surface, "surface");
  checkNumber(u, "u");
  checkNumber(v, "v");
}

/** The derivatives by u and v, each times the length of its domain. */
function sweepsAt(surface: ON_Surface, u: number, v: number): ON_3dVector[] {
  const partials = surface.derivativesAt(u, v, 1);
  return ([0, 1] as const).map((d) => scale(partials[d + 1], surface.domain(d)[1] - surface.domain(d)[0]));
}

/** The frame whose z axis is the normal and whose x axis runs along u. Where u stands still, y runs along v. */
export function surfaceFrameAt(surface: ON_Surface, u: number, v: number): ON_Plane {
  checkArguments(surface, u, v);
  const normal = surface.normalAt(u, v);
  if (!(length(normal) > 0)) throw noNormal(u, v);
  const [byU, byV] = sweepsAt(surface, u, v);
  const xAxis = length(byU) > DEGENERATE * length(byV) ? byU : cross(byV, normal);
  const point = surface.pointAt(u, v);
  return length(xAxis) > 0
    ? ON_Plane.fromFrame(point, xAxis, cross(normal, xAxis))
    : ON_Plane.fromNormal(point, normal);
}

/** The curvatures of a surface. At a pole they are taken just inside. */
export function surfaceCurvatureAt(surface: ON_Surface, u: number, v: number): SurfaceCurvature {
  checkArguments(surface, u, v);
  const [byU, byV] = sweepsAt(surface, u, v);
  const isPole = !(length(cross(byU, byV)) > DEGENERATE * Math.max(dot(byU, byU), dot(byV, byV)));
  const [s, t] = ([0, 1] as const).map((d) => {
    const [[from, to], at] = [surface.domain(d), d ? v : u];
    return isPole ? at + Math.sign(from + to - 2 * at) * POLE_STEP * (to - from) : at;
  });
  // Beside a pole the derivatives are tiny, and keep their digits only about the pole itself.
  const local = isPole ? recentredSurface(surface, surface.pointAt(u, v)) : surface;
  const [, su, sv, suu, suv, svv] = local.derivativesAt(s, t, 2);
  const normal = normalize(cross(su, sv));
  if (!(length(normal) > 0)) throw noNormal(u, v);
  // The second fundamental form in the orthonormal axes x = a Su and y = b Su + c Sv.
  const x = normalize(su);
  const y = cross(normal, x);
  const [a, c] = [1 / length(su), 1 / dot(sv, y)];
  const b = -a * c * dot(sv, x);
  const [l, m, n] = [suu, suv, svv].map((second) => dot(second, normal));
  const [xx, xy, yy] = [a * a * l, a * (b * l + c * m), b * b * l + 2 * b * c * m + c * c * n];
  const mean = (xx + yy) / 2;
  const sign = mean < 0 ? -1 : 1;
  const spread = sign * Math.hypot((xx - yy) / 2, xy);
  const angle = Math.atan2(2 * sign * xy, sign * (xx - yy)) / 2;
  const first = addScaled(scale(x, Math.cos(angle)), y, Math.sin(angle));
  return {
    normal,
    principal: [mean + spread, mean - spread],
    directions: [first, cross(normal, first)],
    gaussian: xx * yy - xy * xy,
    mean,
  };
}

function noNormal(u: number, v: number): OpenNurbsError {
  return new OpenNurbsError("invalid-data", `The surface has no normal at ${u}, ${v}.`);
}
