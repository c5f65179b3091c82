import type { Rules } from "../../checks/options";
import { arrayOf, checkBoolean, checkChoice, checkPositive, checkString } from "../../checks/values";
import type { Warning } from "../../errors";
import type { ON_PointCloud } from "../../geometry/point-cloud/point-cloud";
import { LENGTH_UNITS, type LengthUnit, type ON_UnitSystem } from "../../math/units";
import type { ON_3dPoint } from "../../math/vector";
import { mergePointClouds } from "../merge";
import { listed, quoted } from "../result";
import { subsampleByVoxel } from "../subsample";
import { type PointReadOptions, type PointReadResult, type PointStreamOptions, pointReadRules } from "./reading";
import { moveToOrigin } from "./sieve";

/** One scan of a file. */
export interface Scan {
  /** Its name in the file, or else "Scan 1" and so on. */
  name: string;
  /** Its points, with the scanner's pose applied. */
  cloud: ON_PointCloud;
}

/** Options of the readers of scanner formats. */
export interface ScanReadOptions extends PointReadOptions {
  /** Joins the file's scans into one. */
  merge?: boolean;
  /** The names of the values to keep, such as `["intensity"]`. Each takes 8 bytes for each point. Default: all. */
  values?: readonly string[];
}

/** Scans, and what places them in the world. */
export interface ScanSet {
  /** The scans, in the order of their file. */
  scans: Scan[];
  /** The unit of the coordinates, if the file states one. One that Rhino lacks, such as US survey feet, is custom. */
  unit?: LengthUnit | ON_UnitSystem;
  /** The file's text for its coordinate system: mostly well-known text, or a code such as `EPSG:2056`. */
  coordinateSystem?: string;
  /** What the `origin` option subtracted from every point. */
  origin?: ON_3dPoint;
}

/** What was read from a scanner's file. */
export interface ScanReadResult extends ScanSet {
  /** What was assumed, filled in or left out. */
  warnings: Warning[];
  /** The number of bad rows that `skipBadRows` left out. */
  skippedRows: number;
}

export function scanReadRules(): Rules<ScanReadOptions & PointStreamOptions> {
  return { merge: checkBoolean, values: arrayOf(checkString), ...pointReadRules() };
}

export function keepsValues({ values }: ScanReadOptions, name: string): boolean {
  return values === undefined || values.includes(name);
}

/** Warns of values that were asked for, but that a scan does not have. */
export function checkValueNames({ values = [] }: ScanReadOptions, names: readonly string[], warnings: Warning[]): void {
  const absent = values.filter((name) => !names.includes(name));
  if (absent.length === 0) return;
  const message = `There are no values called ${listed(absent.map(quoted))}, only: ${listed(names.map(quoted)) || "none"}.`;
  warnings.push({ code: "missing-values", message });
}

/** A scan that a builder has finished. */
export interface BuiltScan extends PointReadResult {
  name?: string;
}

/** The options for the builder of one scan. All scans share an origin, which {@link finishScans} settles. */
export function builderOptions(options: ScanReadOptions): ScanReadOptions {
  return { ...options, origin: undefined };
}

export function finishScans(
  built: readonly BuiltScan[],
  file: Pick<ScanReadResult, "unit" | "coordinateSystem" | "warnings">,
  options: ScanReadOptions,
): ScanReadResult {
  let scans = built.map(({ name, cloud }, i) => ({ name: name || `Scan ${i + 1}`, cloud }));
  const ofScans = built.flatMap(({ warnings }, i) =>
    warnings.map((each) => (built.length > 1 ? { ...each, message: `Scan ${i + 1}: ${each.message}` } : each)),
  );
  let warnings = [...file.warnings, ...ofScans];
  if (options.merge && scans.length > 1) {
    const merged = mergePointClouds(scans.map(({ cloud }) => cloud));
    warnings = [...warnings, ...merged.warnings];
    // Scans overlap, so a cube may hold a point of each.
    const cloud = options.voxelSize ? subsampleByVoxel(merged.cloud, options.voxelSize) : merged.cloud;
    scans = [{ name: "Merged scans", cloud }];
  }
  const origin =
    options.origin &&
    moveToOrigin(
      scans.map(({ cloud }) => cloud.points),
      options.origin,
    );
  const skippedRows = built.reduce((sum, scan) => sum + scan.skippedRows, 0);
  return { ...file, scans, origin, warnings, skippedRows };
}

/** The rule for a unit, by its name or with a custom size. */
export function checkUnit(value: unknown, what: string): void {
  const system = (typeof value === "object" && value ? value : { unit: value }) as ON_UnitSystem;
  checkChoice(system.unit, what, LENGTH_UNITS.names);
  if (system.unit !== "custom") return;
  checkPositive(system.metersPerUnit, `${what}.metersPerUnit`);
  checkString(system.customName, `${what}.customName`);
}
