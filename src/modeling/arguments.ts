import { OpenNurbsError } from "../errors";
import { isCurve, type ON_Curve } from "../geometry/curves/curve";
import { isSurface, type ON_Surface } from "../geometry/surfaces/surface";
import { ON_Plane } from "../math/plane";
import { isSetValue, type ON_3dPoint } from "../math/vector";

export function refuse(message: string): never {
  throw new OpenNurbsError("invalid-argument", message);
}

export function checkObject(value: unknown, name: string): void {
  if (typeof value !== "object" || value === null) refuse(`${name} must be an object.`);
}

export function checkType(value: { type: string }, type: string, name: string): void {
  if (value?.type !== type) refuse(`${name} must be an ${type}.`);
}

export function checkList(value: readonly unknown[], name: string): void {
  if (!Array.isArray(value)) refuse(`${name} must be an array.`);
}

export function checkFinite(value: number, name: string): void {
  if (typeof value !== "number" || !isSetValue(value)) refuse(`${name} must be a finite number.`);
}

export function checkPositive(value: number, name: string): void {
  checkFinite(value, name);
  if (value <= 0) refuse(`${name} must be above 0, not ${value}.`);
}

export function checkTolerance(value: number): void {
  checkFinite(value, "The tolerance");
  if (value < 0) refuse(`The tolerance must be 0 or more, not ${value}.`);
}

export function checkInteger(value: number, least: number, most: number, name: string): void {
  checkFinite(value, name);
  if (!Number.isInteger(value) || value < least || value > most) {
    refuse(`${name} must be a whole number from ${least} to ${most}, not ${value}.`);
  }
}

export function checkPoint(value: ON_3dPoint, name: string): void {
  if (value?.length !== 3 || ![0, 1, 2].every((i) => Number.isFinite(value[i]))) {
    refuse(`${name} must be three finite numbers.`);
  }
}

export function checkPlane(value: ON_Plane, name = "The plane"): void {
  if (!(value instanceof ON_Plane && value.isValid)) refuse(`${name} must be an ON_Plane with orthonormal axes.`);
}

export function checkCurve(value: ON_Curve, name = "The curve"): void {
  if (!isCurve(value)) refuse(`${name} must be of one of the curve classes.`);
}

export function checkSurface(value: ON_Surface): void {
  if (!isSurface(value)) refuse("The surface must be of one of the surface classes.");
}
