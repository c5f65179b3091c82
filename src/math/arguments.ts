import { checkClass, checkPoint, refuse } from "../checks/values";
import type { ON_BoundingBox } from "./bounding-box";
import { ON_Plane } from "./plane";
import { ON_Xform } from "./xform";

/** For a plane as a file may hold it. */
export function checkAnyPlane(value: unknown, what: string): void {
  checkClass(value, what, ON_Plane, "an ON_Plane");
}

/** For a plane whose axes are unit vectors at right angles. */
export function checkPlane(value: unknown, what: string): void {
  checkAnyPlane(value, what);
  if (!(value as ON_Plane).isValid) refuse(value, what, "a plane whose axes are unit vectors at right angles");
}

export function checkXform(value: unknown, what: string): void {
  checkClass(value, what, ON_Xform, "an ON_Xform");
}

export function checkBox(value: unknown, what: string): void {
  const { min, max } = (value ?? {}) as Partial<ON_BoundingBox>;
  if (!min || !max) refuse(value, what, "{ min: [x, y, z], max: [x, y, z] }");
  checkPoint(min, `${what}.min`);
  checkPoint(max, `${what}.max`);
}
