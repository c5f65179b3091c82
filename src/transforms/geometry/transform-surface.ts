import { copyAttachments } from "../../archive/object";
import { ON_ArcCurve } from "../../geometry/curves/arc-curve";
import { ON_LineCurve } from "../../geometry/curves/line-curve";
import { type ParameterMap, SAME_PARAMETERS } from "../../geometry/nurbs/parameter-map";
import type { ON_ClippingPlaneSurface } from "../../geometry/surfaces/clipping-plane";
import type { ON_PlaneSurface } from "../../geometry/surfaces/plane-surface";
import { axisDirection, footOnAxis, type ON_RevSurface } from "../../geometry/surfaces/rev-surface";
import { ON_SumSurface } from "../../geometry/surfaces/sum-surface";
import type { ON_Surface } from "../../geometry/surfaces/surface";
import { nurbsParameterMaps } from "../../geometry/surfaces/surface-parameters";
import { BoxBuilder, UNSET_BOX } from "../../math/bounding-box";
import { ON_Plane } from "../../math/plane";
import { addScaled, cross, distance, dot, length, type ON_Interval, ORIGIN, scale, subtract } from "../../math/vector";
import { ON_Xform } from "../../math/xform";
import { transformCurve, transformCurveWithMap } from "./transform-curve";
import { areOrthogonal, keepsCircles, transformNurbs } from "./transform-nurbs";

/** A transformed surface, and where the points of the original lie on it. */
export interface TransformedSurface {
  surface: ON_Surface;
  /** `surface.pointAt(maps[0].forward(u), maps[1].forward(v))` is the image of the original's point at (u, v). */
  maps: [u: ParameterMap, v: ParameterMap];
}

/**
 * The exact image of a surface, with the same domains. No direction is ever reversed, so under a mirror the normal
 * comes out on the other side. A clipping plane is the exception: it stays a rectangle and clips the same side.
 */
export function transformSurface(surface: ON_Surface, xform: ON_Xform): ON_Surface {
  return transformSurfaceWithMap(surface, xform).surface;
}

/** As {@link transformSurface}. A map is the identity unless circles in its direction had to become NURBS. */
export function transformSurfaceWithMap(source: ON_Surface, xform: ON_Xform): TransformedSurface {
  // A map that flattens may leave no plane and no axis.
  if (/^ON_(Plane|Rev)/.test(source.type) && !xform.inverse()) return imageAsNurbs(source, xform);
  switch (source.type) {
    case "ON_NurbsSurface":
      return sameParameters(transformNurbs(source, xform));
    case "ON_PlaneSurface":
      return imageOfPlane(source, xform) ?? imageAsNurbs(source, xform);
    case "ON_ClippingPlaneSurface":
      return sameParameters(imageOfClippingPlane(source, xform));
    case "ON_RevSurface":
      return imageOfRevolution(source, xform) ?? imageOfCylinder(source, xform) ?? imageAsNurbs(source, xform);
    case "ON_SumSurface":
      return imageOfSum(source, xform);
  }
}

function sameParameters(surface: ON_Surface): TransformedSurface {
  return { surface, maps: [SAME_PARAMETERS, SAME_PARAMETERS] };
}

function imageAsNurbs(source: ON_Surface, xform: ON_Xform): TransformedSurface {
  const surface = transformNurbs(source.toNurbs(), xform);
  copyAttachments(source, surface);
  return { surface, maps: nurbsParameterMaps(source) };
}

function imageOfPlane(source: ON_PlaneSurface, xform: ON_Xform): TransformedSurface | undefined {
  const { xAxis, yAxis } = source.plane;
  const axes = [xform.applyToVector(xAxis), xform.applyToVector(yAxis)];
  if (!areOrthogonal(axes[0], axes[1]) && !keepsCircles(xform, xAxis, yAxis)) return undefined;
  const surface = source.clone();
  surface.plane = xform.applyToPlane(source.plane);
  const stretched = (i: number): ON_Interval => [
    source.extents[i][0] * length(axes[i]),
    source.extents[i][1] * length(axes[i]),
  ];
  surface.extents = [stretched(0), stretched(1)];
  return sameParameters(surface);
}

function imageOfClippingPlane(source: ON_ClippingPlaneSurface, xform: ON_Xform): ON_ClippingPlaneSurface {
  const facingSameSide = (original: ON_Plane): ON_Plane => {
    const plane = xform.applyToPlane(original);
    return xform.reversesOrientation ? new ON_Plane(plane.origin, scale(plane.xAxis, -1), plane.yAxis) : plane;
  };
  const surface = source.clone();
  const { clipping } = surface;
  surface.plane = facingSameSide(source.plane);
  clipping.plane = facingSameSide(source.clipping.plane);
  clipping.depth *= dot(xform.applyToVector(source.clipping.plane.zAxis), clipping.plane.zAxis);
  const corners = new BoxBuilder();
  for (const x of source.extents[0]) {
    for (const y of source.extents[1])
      corners.addPoint(surface.plane.coordinatesOf(xform.applyToPoint(source.plane.pointAt(x, y))));
  }
  surface.extents = [
    [corners.min[0], corners.max[0]],
    [corners.min[1], corners.max[1]],
  ];
  return surface;
}

/** A revolution stays one if its circles stay round and at a right angle to the axis. */
function imageOfRevolution(source: ON_RevSurface, xform: ON_Xform): TransformedSurface | undefined {
  const frame = ON_Plane.fromNormal(ORIGIN, axisDirection(source));
  const [x, y, z] = [frame.xAxis, frame.yAxis, frame.zAxis].map((axis) => xform.applyToVector(axis));
  if (!(keepsCircles(xform, frame.xAxis, frame.yAxis) && areOrthogonal(x, z) && areOrthogonal(y, z))) return undefined;
  const surface = source.clone();
  const { curve, map } = transformCurveWithMap(source.profile, xform);
  const [from, to] = source.axis.map((point) => xform.applyToPoint(point));
  surface.profile = curve;
  // A mirror turns the other way, which is the same as turning about the reversed axis.
  surface.axis = [from, xform.reversesOrientation ? addScaled(from, subtract(from, to), 1) : to];
  surface.storedBox = UNSET_BOX;
  return { surface, maps: source.transposed ? [map, SAME_PARAMETERS] : [SAME_PARAMETERS, map] };
}

/** A cylinder whose circles stay round, but whose axis leans, is the sum of an arc and a line. */
function imageOfCylinder(source: ON_RevSurface, xform: ON_Xform): TransformedSurface | undefined {
  const { profile, angles, angleDomain } = source;
  if (profile.type !== "ON_LineCurve") return undefined;
  const direction = axisDirection(source);
  const path = subtract(profile.to, profile.from);
  const center = footOnAxis(source, profile.from);
  const radius = distance(center, profile.from);
  if (!(length(cross(path, direction)) <= 1e-12 * length(path) && radius > 1e-9 * length(path))) return undefined;
  const radial = subtract(profile.from, center);
  const plane = ON_Plane.fromFrame(center, radial, cross(direction, radial));
  if (!keepsCircles(xform, plane.xAxis, plane.yAxis)) return undefined;
  const arc = transformCurve(new ON_ArcCurve({ plane, radius, angles, domain: angleDomain }), xform);
  const line = new ON_LineCurve({ to: xform.applyToVector(path), domain: profile.domain });
  const surface = new ON_SumSurface({ curves: source.transposed ? [line, arc] : [arc, line] });
  copyAttachments(source, surface);
  return sameParameters(surface);
}

function imageOfSum(source: ON_SumSurface, xform: ON_Xform): TransformedSurface {
  // Only one of the three terms takes the translation.
  const first = transformCurveWithMap(source.curves[0], xform);
  const second = transformCurveWithMap(source.curves[1], ON_Xform.fromAxes(...xform.axes));
  const surface = source.clone();
  surface.curves = [first.curve, second.curve];
  surface.offset = xform.applyToVector(source.offset);
  surface.storedBox = UNSET_BOX;
  return { surface, maps: [first.map, second.map] };
}
