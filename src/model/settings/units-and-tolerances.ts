import type { Archive } from "../../archive/archive";
import { fieldRun } from "../../archive/fields";
import type { Fields } from "../../archive/object";
import { assignFields } from "../../checks/fields";
import { counted, type UnknownValue } from "../../math/enumeration";
import { LENGTH_UNITS, type LengthUnit, metersPerUnit, type ON_UnitSystem } from "../../math/units";

/** How Rhino shows distances. */
export type DistanceDisplayMode = "decimal" | "fractional" | "feet-and-inches" | UnknownValue;

const DISPLAY_MODES = /* @__PURE__ */ counted<DistanceDisplayMode>("decimal", "fractional", "feet-and-inches");

/** The unit of a model or of its layouts, and the accuracy that Rhino works to. Changing the unit scales nothing. */
export class ON_3dmUnitsAndTolerances implements ON_UnitSystem {
  /** The unit. */
  unit: LengthUnit = "millimeters";
  /** The size of a custom unit. Other units ignore it. */
  metersPerUnit = 0.001;
  /** The name of a custom unit. */
  customName = "";
  /** The distance below which two points count as one. */
  absoluteTolerance = 0.001;
  /** The angle, in radians, below which two directions count as one. */
  angleTolerance: number = Math.PI / 180;
  /** A tolerance as a fraction of an object's size. */
  relativeTolerance = 0.01;
  /** How Rhino shows distances. */
  displayMode: DistanceDisplayMode = "decimal";
  /** The number of decimal places, or the power of two in the denominator of fractions. */
  displayPrecision = 3;

  /** Starts from millimetres with a tolerance of 0.001. */
  constructor(fields?: Fields<ON_3dmUnitsAndTolerances>) {
    assignFields(this, fields, ON_3dmUnitsAndTolerances);
  }
}

/** Lays out a version from 100 to 199, as the oldest records have, and returns how far it lies above 100. */
export function hundredsVersion(archive: Archive, minor: number): number {
  const version = archive.int32(100 + minor);
  if (archive.reading) archive.acceptVersion(Math.floor(version / 100), version % 100, 1, minor);
  return version - 100;
}

export function unitsLayout(archive: Archive, units: ON_3dmUnitsAndTolerances): void {
  const minor = hundredsVersion(archive, 2);
  fieldRun(archive, units, LENGTH_UNITS, "unit");
  fieldRun(archive, units, "double", "absoluteTolerance", "angleTolerance", "relativeTolerance");
  if (minor >= 1) {
    fieldRun(archive, units, DISPLAY_MODES, "displayMode");
    fieldRun(archive, units, "int32", "displayPrecision");
  }
  let size = metersPerUnit(units.unit) ?? units.metersPerUnit;
  if (minor >= 2) {
    size = archive.double(size);
    fieldRun(archive, units, "string", "customName");
  } else if (units.unit === "custom") size = 1;
  if (archive.reading) units.metersPerUnit = size;
}
