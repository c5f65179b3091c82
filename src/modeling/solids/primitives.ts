import { checkPositive, refuse } from "../../checks/values";
import type { ON_Brep } from "../../geometry/brep/brep";
import { FULL_TURN, ON_ArcCurve } from "../../geometry/curves/arc-curve";
import type { ON_Curve } from "../../geometry/curves/curve";
import { ON_LineCurve } from "../../geometry/curves/line-curve";
import { ON_RevSurface } from "../../geometry/surfaces/rev-surface";
import { checkPlane } from "../../math/arguments";
import { ON_Plane } from "../../math/plane";
import { length, type ON_Interval, scale } from "../../math/vector";
import { checkShape, checkSphere, checkUpright, refuseShape } from "../arguments";
import { roundingAt } from "../rounding";
import type { ON_Cone, ON_Cylinder, ON_Sphere, ON_Torus } from "../shapes";
import { brepFromRevSurface, type CapOptions } from "./revolved-brep";

/** An axis that is this share of its distance from the origin keeps its direction when its ends are rounded. */
const LEAST_AXIS_SHARE = 2 ** -6;

/** Turns a profile about a plane's normal, with u as the length along a circle of `radius`. */
function turned(profile: ON_Curve, plane: ON_Plane, radius: number, options?: CapOptions): ON_Brep {
  const reach = Math.max(1, LEAST_AXIS_SHARE * length(plane.origin));
  const axis = [plane.origin, plane.pointAt(0, 0, reach)] as const;
  return brepFromRevSurface(new ON_RevSurface({ profile, axis, angleDomain: [0, FULL_TURN * radius] }), options);
}

export function checkSizes({ origin }: ON_Plane, ...sizes: number[]): void {
  const least = 4 * roundingAt([origin]);
  if (sizes.some((size) => Math.abs(size) <= least)) refuseShape(`A solid in this place needs sizes above ${least}.`);
}

export function heightsOf({ height }: ON_Cylinder | ON_Cone): ON_Interval {
  return [Math.min(0, height), Math.max(0, height)];
}

/** A solid sphere of one face, with its poles along the world's z axis. */
export function brepFromSphere(sphere: ON_Sphere): ON_Brep {
  checkSphere(sphere, "sphere");
  const { radius } = sphere;
  const plane = ON_Plane.worldXY.withOrigin(sphere.center);
  checkSizes(plane, radius);
  const meridian = new ON_ArcCurve({
    plane: new ON_Plane(plane.origin, scale(plane.zAxis, -1), plane.xAxis),
    radius,
    angles: [0, Math.PI],
    domain: [(-Math.PI / 2) * radius, (Math.PI / 2) * radius],
  });
  return turned(meridian, plane, radius);
}

function upright(shape: ON_Cylinder | ON_Cone, radiusAt: (height: number) => number, options: CapOptions): ON_Brep {
  const { plane, radius } = shape;
  checkSizes(plane, radius, shape.height);
  const domain = heightsOf(shape);
  const [from, to] = domain.map((height) => plane.pointAt(radiusAt(height), 0, height));
  return turned(new ON_LineCurve({ from, to, domain }), plane, radius, options);
}

/** A cylinder: its wall, then its caps. */
export function brepFromCylinder(cylinder: ON_Cylinder, options: CapOptions = {}): ON_Brep {
  checkUpright(cylinder, "cylinder");
  return upright(cylinder, () => cylinder.radius, options);
}

/** A cone with its apex at the origin of its plane: its wall, then the cap on its base. */
export function brepFromCone(cone: ON_Cone, options: CapOptions = {}): ON_Brep {
  checkUpright(cone, "cone");
  return upright(cone, (height) => (height === 0 ? 0 : cone.radius), options);
}

/** A solid torus of one face. */
export function brepFromTorus(torus: ON_Torus): ON_Brep {
  checkShape(torus, "torus", { plane: checkPlane, majorRadius: checkPositive, minorRadius: checkPositive });
  const { plane, majorRadius, minorRadius } = torus;
  if (minorRadius >= majorRadius)
    refuse(minorRadius, "torus.minorRadius", `less than its majorRadius of ${majorRadius}`);
  checkSizes(plane, minorRadius);
  const section = new ON_Plane(plane.pointAt(majorRadius, 0), plane.xAxis, plane.zAxis);
  return turned(new ON_ArcCurve({ plane: section, radius: minorRadius }), plane, majorRadius);
}
