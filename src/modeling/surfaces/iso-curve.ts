import { checkChoice, checkInteger } from "../../checks/values";
import { checkSurface, checkType } from "../../geometry/arguments";
import { ON_ArcCurve } from "../../geometry/curves/arc-curve";
import type { ON_Curve } from "../../geometry/curves/curve";
import { ON_LineCurve } from "../../geometry/curves/line-curve";
import { ON_NurbsCurve } from "../../geometry/curves/nurbs-curve";
import { type ON_Extrusion, profileXform } from "../../geometry/extrusion/extrusion";
import { areCoincident } from "../../geometry/nurbs/control-points";
import { findSpan, remap } from "../../geometry/nurbs/knots";
import type { ON_NurbsSurface } from "../../geometry/surfaces/nurbs-surface";
import { axisDirection, footOnAxis, type ON_RevSurface } from "../../geometry/surfaces/rev-surface";
import type { ON_Surface } from "../../geometry/surfaces/surface";
import { ON_Plane } from "../../math/plane";
import { add, cross, distance, intervalFraction, subtract } from "../../math/vector";
import { ON_Xform } from "../../math/xform";
import { checkParameter } from "../arguments";
import { placedCurve } from "../curves/placed-curve";
import { splineOf } from "../nurbs/edit-nurbs";
import { blossom } from "../nurbs/spline";

/**
 * The curve on a surface, or on an extrusion's walls, that runs in one direction (0 for u) while the other parameter is
 * `constant`. Lines and arcs come as such. At a pole there is none.
 */
export function isoCurve(surface: ON_Surface | ON_Extrusion, direction: 0 | 1, constant: number): ON_Curve | undefined {
  if (surface?.type !== "ON_Extrusion") checkSurface(surface, "surface");
  checkChoice(direction, "direction", [0, 1]);
  const across = direction ? 0 : 1;
  checkParameter(constant, "constant", surface.domain(across));
  if (surface.type === "ON_NurbsSurface") return ofNurbs(surface, direction, constant);
  if (surface.type === "ON_RevSurface") return ofRevolution(surface, direction, constant);
  if (surface.type === "ON_SumSurface") {
    const offset = add(surface.offset, surface.curves[across].pointAt(constant));
    return placedCurve(surface.curves[direction], ON_Xform.translation(offset));
  }
  if (surface.type === "ON_Extrusion" && surface.profile && (direction === 1) === surface.transposed) {
    return placedCurve(surface.profile, sectionXform(surface, intervalFraction(surface.pathDomain, constant)));
  }
  const domain = surface.domain(direction);
  const [from, to] = domain.map((t) => (direction ? surface.pointAt(constant, t) : surface.pointAt(t, constant)));
  return new ON_LineCurve({ from, to, domain });
}

function ofNurbs(surface: ON_NurbsSurface, direction: 0 | 1, constant: number): ON_Curve | undefined {
  const across = splineOf(surface, direction ? 0 : 1);
  const span = findSpan(across.order, across.knots, constant);
  const curve = new ON_NurbsCurve({
    dimension: surface.dimension,
    isRational: surface.isRational,
    order: surface.orders[direction],
    knots: surface.knots[direction].slice(),
    controlPoints: blossom(across, span, new Array(across.order - 1).fill(constant)).slice(),
  });
  for (let i = 1; i < curve.controlPointCount; i++) {
    if (!areCoincident(curve.controlPointAt(0), curve.controlPointAt(i))) return curve;
  }
  return undefined;
}

function ofRevolution(surface: ON_RevSurface, direction: 0 | 1, constant: number): ON_Curve | undefined {
  const { profile, angles, angleDomain } = surface;
  const axis = axisDirection(surface);
  if ((direction === 0) === surface.transposed) {
    return placedCurve(profile, ON_Xform.rotation(remap(constant, angleDomain, angles), axis, surface.axis[0]));
  }
  const point = profile.pointAt(constant);
  const center = footOnAxis(surface, point);
  if (areCoincident(point, center)) return undefined;
  const radial = subtract(point, center);
  const plane = ON_Plane.fromFrame(center, radial, cross(axis, radial));
  return new ON_ArcCurve({ plane, radius: distance(point, center), angles, domain: angleDomain });
}

function sectionXform(extrusion: ON_Extrusion, fraction: number): ON_Xform {
  const [start, end] = [profileXform(extrusion, 0).elements, profileXform(extrusion, 1).elements];
  return new ON_Xform(start.map((value, i) => value + fraction * (end[i] - value)));
}

/** One of an extrusion's profiles as a curve in space, at a fraction of the way from its start (0) to its end (1). */
export function curveOfProfile(extrusion: ON_Extrusion, profileIndex: number, fraction = 0): ON_Curve {
  checkType(extrusion, "extrusion", "ON_Extrusion");
  checkInteger(profileIndex, "profileIndex", 0, extrusion.profiles.length - 1);
  checkParameter(fraction, "fraction", [0, 1]);
  return placedCurve(extrusion.profiles[profileIndex], sectionXform(extrusion, fraction));
}
