import { ON_Object } from "../archive/object";
import { type Check, checkArray, checkInteger, checkPoint, checkPoint2d, refuse } from "../checks/values";
import { isA } from "../realms";

function familyOf(value: unknown): string | undefined {
  if (!(value instanceof ON_Object)) return undefined;
  return value.type === "OpaqueObject" ? "other" : value.traits().family;
}

/** For an `ON_Geometry` of any class, a plug-in's too. */
export function checkAnyGeometry(value: unknown, what: string): void {
  if (!familyOf(value)) refuse(value, what, "geometry, such as an ON_Mesh or the .geometry of a model's object");
}

export function checkCurve(value: unknown, what: string): void {
  if (familyOf(value) !== "curve") refuse(value, what, "a curve, such as an ON_NurbsCurve");
}

export function checkSurface(value: unknown, what: string): void {
  if (familyOf(value) !== "surface") refuse(value, what, "a surface, such as an ON_NurbsSurface");
}

/** For an `ON_Object` of one of these classes. It goes by `type`, so that a bundle need not hold the class. */
export function checkType(value: unknown, what: string, ...types: string[]): void {
  if (!(value instanceof ON_Object && types.includes(value.type))) refuse(value, what, `an ${types.join(" or ")}`);
}

/** {@link checkType} as a rule. */
export function ofType(...types: string[]): Check {
  return (value, what) => checkType(value, what, ...types);
}

/** For u or v. */
export function checkDirection(direction: unknown): void {
  checkInteger(direction, "direction", 0, 1);
}

/** The least that keeps a surface's fastest path from raw errors. */
export function checkEvaluation(u: unknown, v: unknown, count: number, out: unknown): void {
  if (typeof u !== "number" || typeof v !== "number") refuse([u, v], "u and v", "numbers");
  checkInteger(count, "count");
  if (!isA(out, Float64Array)) refuse(out, "out", "a Float64Array");
}

/** For an array of points, each in 2D or 3D. */
export function checkPoints(value: unknown, what: string): void {
  checkArray(value, what, (point, name) =>
    (point as number[] | undefined)?.length === 2 ? checkPoint2d(point, name) : checkPoint(point, name),
  );
}
