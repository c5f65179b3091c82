import { checkPositive, refuse } from "../../checks/values";
import { ON_ArcCurve } from "../../geometry/curves/arc-curve";
import { extrusionFromCurve } from "../../geometry/extrusion/create-extrusion";
import type { ON_Extrusion } from "../../geometry/extrusion/extrusion";
import { checkBox, checkPlane } from "../../math/arguments";
import type { ON_BoundingBox } from "../../math/bounding-box";
import { ON_Plane } from "../../math/plane";
import { type ON_Interval, subtract, ZERO_TOLERANCE } from "../../math/vector";
import { checkUpright, refuseShape } from "../arguments";
import { curveFromRectangle } from "../curves/figures";
import type { ON_Cylinder } from "../shapes";
import { heightsOf } from "./primitives";
import { type CapOptions, capsOf } from "./revolved-brep";

/** Stands an extrusion that was made at the world's origin on a plane, which leaves its profiles exact. */
function standOn(extrusion: ON_Extrusion, plane: ON_Plane, heights: ON_Interval, options: CapOptions): ON_Extrusion {
  const path = heights.map((height) => plane.pointAt(0, 0, height));
  return Object.assign(extrusion, { path, pathDomain: heights, up: plane.yAxis, caps: capsOf(options) });
}

/** A box as an extrusion along the normal of `plane`, in whose coordinates its corners are given. */
export function extrusionFromBox(
  box: ON_BoundingBox,
  plane: ON_Plane = ON_Plane.worldXY,
  options: CapOptions = {},
): ON_Extrusion {
  checkBox(box, "box");
  checkPlane(plane, "plane");
  const [width, depth, height] = subtract(box.max, box.min);
  if (Math.min(width, depth, height) <= ZERO_TOLERANCE) refuseShape("A solid box needs a size along each axis.");
  const upright = extrusionFromCurve(curveFromRectangle(ON_Plane.worldXY, width, depth), height, {
    plane: ON_Plane.worldXY,
  });
  return standOn(upright, plane.withOrigin(plane.pointAt(...box.min)), [0, height], options);
}

function tube(cylinder: ON_Cylinder, radii: readonly number[], options: CapOptions): ON_Extrusion {
  const [outer, ...holes] = radii.map((radius) => new ON_ArcCurve({ radius }));
  const upright = extrusionFromCurve(outer, cylinder.height, { holes, plane: ON_Plane.worldXY });
  return standOn(upright, cylinder.plane, heightsOf(cylinder), options);
}

/** A cylinder as an extrusion. */
export function extrusionFromCylinder(cylinder: ON_Cylinder, options: CapOptions = {}): ON_Extrusion {
  checkUpright(cylinder, "cylinder");
  return tube(cylinder, [cylinder.radius], options);
}

/** A pipe as an extrusion, between a cylinder and a wider or narrower one about the same axis. */
export function extrusionFromPipe(cylinder: ON_Cylinder, otherRadius: number, options: CapOptions = {}): ON_Extrusion {
  checkUpright(cylinder, "cylinder");
  checkPositive(otherRadius, "otherRadius");
  const { radius } = cylinder;
  if (Math.abs(otherRadius - radius) <= ZERO_TOLERANCE)
    refuse(otherRadius, "otherRadius", "other than the cylinder's radius");
  return tube(cylinder, [Math.max(radius, otherRadius), Math.min(radius, otherRadius)], options);
}
