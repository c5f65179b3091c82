import { refuse } from "../checks/values";
import { OpenNurbsError } from "../errors";
import { Enumeration, positionsOf, type UnknownValue } from "./enumeration";

/** A unit of length, as `ON::LengthUnitSystem`. */
export type LengthUnit =
  | "none"
  | "microns"
  | "millimeters"
  | "centimeters"
  | "meters"
  | "kilometers"
  | "microinches"
  | "mils"
  | "inches"
  | "feet"
  | "miles"
  | "custom"
  | "angstroms"
  | "nanometers"
  | "decimeters"
  | "dekameters"
  | "hectometers"
  | "megameters"
  | "gigameters"
  | "yards"
  | "printer-points"
  | "printer-picas"
  | "nautical-miles"
  | "astronomical-units"
  | "light-years"
  | "parsecs"
  | "unset"
  | UnknownValue;

/** A unit of length together with what a custom unit needs. */
export interface ON_UnitSystem {
  /** The unit. */
  unit: LengthUnit;
  /** The size of a custom unit. Other units ignore it. */
  metersPerUnit: number;
  /** The name of a custom unit. */
  customName: string;
}

/** The size of each unit that has one. Files store a unit as its position here, from 0. */
const METERS: Partial<Record<LengthUnit, number>> = {
  none: undefined,
  microns: 0.000001,
  millimeters: 0.001,
  centimeters: 0.01,
  meters: 1,
  kilometers: 1000,
  microinches: 2.54e-8,
  mils: 0.0000254,
  inches: 0.0254,
  feet: 0.3048,
  miles: 1609.344,
  custom: undefined,
  angstroms: 1e-10,
  nanometers: 1e-9,
  decimeters: 0.1,
  dekameters: 10,
  hectometers: 100,
  megameters: 1000000,
  gigameters: 1000000000,
  yards: 0.9144,
  "printer-points": 0.0254 / 72,
  "printer-picas": 0.0254 / 6,
  "nautical-miles": 1852,
  "astronomical-units": 149597870000,
  "light-years": 9.4607304725808e15,
  parsecs: 3.08567758e16,
};

export const LENGTH_UNITS: Enumeration<LengthUnit> = /* @__PURE__ */ (() =>
  new Enumeration<LengthUnit>({ ...positionsOf(Object.keys(METERS) as LengthUnit[]), unset: 255 }))();

/** The size of a unit in metres, or undefined for one that has no size, such as `"none"`. */
export function metersPerUnit(units: LengthUnit | ON_UnitSystem): number | undefined {
  if (typeof units !== "string" && typeof units?.unit !== "string") refuse(units, "A unit", 'a name such as "meters"');
  const unit = typeof units === "string" ? units : units.unit;
  if (typeof units !== "string" && unit === "custom") return units.metersPerUnit > 0 ? units.metersPerUnit : undefined;
  if (Object.hasOwn(METERS, unit)) return METERS[unit];
  if (/^(unset|unknown--?\d+)$/.test(unit)) return undefined;
  const sized = LENGTH_UNITS.names.filter((name) => METERS[name]);
  throw new OpenNurbsError("invalid-argument", `"${unit}" is not a unit. Use one of: ${sized.join(", ")}.`);
}

/** The factor that turns lengths in one unit into lengths in another; 1 if either has no size. */
export function unitScale(from: LengthUnit | ON_UnitSystem, to: LengthUnit | ON_UnitSystem): number {
  const source = metersPerUnit(from);
  const target = metersPerUnit(to);
  if (source === undefined || target === undefined) return 1;
  // Rounding gives exactly 25.4 and 12 where the quotient of two binary fractions is a last digit off.
  const rounded = Number((source / target).toPrecision(12));
  return Math.abs(rounded / (source / target) - 1) < 4 * Number.EPSILON ? rounded : source / target;
}
