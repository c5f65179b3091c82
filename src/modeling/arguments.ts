import type { Rules } from "../checks/options";
import { checkOptions } from "../checks/options";
import { checkNumber, checkPoint, checkPositive, refuse } from "../checks/values";
import { OpenNurbsError } from "../errors";
import { checkBox, checkPlane } from "../math/arguments";
import type { ON_BoundingBox } from "../math/bounding-box";
import { distance, type ON_Interval } from "../math/vector";
import type { ON_Circle, ON_Cone, ON_Cylinder, ON_Line, ON_Sphere } from "./shapes";

/** Refuses arguments that each have the right form, but make no shape together. */
export function refuseShape(message: string): never {
  throw new OpenNurbsError("invalid-argument", message);
}

export function checkTolerance(value: unknown, what: string): void {
  if (!Number.isFinite(value) || (value as number) < 0) refuse(value, what, "a finite number from 0 up");
}

export function checkParameter(value: number, what: string, [start, end]: ON_Interval): void {
  checkNumber(value, what);
  if (value < start || value > end) refuse(value, what, `in the domain, ${start} to ${end}`);
}

/** Checks an object that needs all of these fields. */
export function checkShape<T extends object>(shape: T, what: string, rules: Rules<NoInfer<T>>): void {
  checkOptions(shape, rules, Object.keys(rules) as (keyof T)[], what);
}

export function checkLine(line: ON_Line, what: string): void {
  checkShape(line, what, { from: checkPoint, to: checkPoint });
  if (distance(line.from, line.to) === 0) refuseShape(`${what} needs two different points.`);
}

export function checkCircle(circle: ON_Circle, what: string): void {
  checkShape(circle, what, { plane: checkPlane, radius: checkPositive });
}

export function checkSphere(sphere: ON_Sphere, what: string): void {
  checkShape(sphere, what, { center: checkPoint, radius: checkPositive });
}

/** For a cylinder or a cone. */
export function checkUpright(shape: ON_Cylinder | ON_Cone, what: string): void {
  checkCircle(shape, what);
  if (!Number.isFinite(shape.height) || shape.height === 0)
    refuse(shape.height, `${what}.height`, "a number other than 0");
}

export function checkOrderedBox(box: ON_BoundingBox, what: string): void {
  checkBox(box, what);
  if (box.min.some((low, i) => low > box.max[i])) refuseShape(`${what}.min lies above ${what}.max.`);
}
