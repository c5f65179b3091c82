import { OpenNurbsError } from "../../errors";
import { type Column, ROLES, type Role, SCALAR_PREFIX } from "../io/columns";
import { quoted } from "../result";

const SHORT_NAMES: Record<string, Role> = { r: "red", g: "green", b: "blue", a: "alpha" };

/** Turns the names in a `columns` option into columns. Any name that is not a role or "skip" is a scalar's. */
export function parseColumnsOption(names: readonly string[]): Column[] {
  if (!Array.isArray(names) || names.length === 0 || names.some((name) => typeof name !== "string")) {
    throw new OpenNurbsError("invalid-argument", 'The columns must be a list of names, such as ["x", "y", "z"].');
  }
  return names.map((given: string): Column => {
    const name = given.trim();
    const lower = name.toLowerCase();
    if (["", "_", "-", "skip"].includes(lower)) return undefined;
    if (Object.hasOwn(SHORT_NAMES, lower)) return SHORT_NAMES[lower];
    const scalar = name.startsWith(SCALAR_PREFIX) ? name.slice(SCALAR_PREFIX.length) : name;
    return ROLES.find((role) => role === lower) ?? { scalar };
  });
}

/** Refuses columns that do not make whole points, normals and colours. */
export function checkReadableColumns(columns: readonly Column[]): void {
  const refuse = (fault: string): never => {
    throw new OpenNurbsError("invalid-argument", `The columns ${fault}.`);
  };
  const has = (role: Role): boolean => columns.includes(role);
  const repeated = ROLES.find((role) => columns.indexOf(role) !== columns.lastIndexOf(role));
  if (repeated) refuse(`name ${quoted(repeated)} twice`);
  if (ROLES.slice(0, 3).filter(has).length < 2) refuse("must name at least two of x, y and z");
  if (ROLES.slice(3, 6).some(has) && !ROLES.slice(3, 6).every(has)) refuse("must name all of nx, ny and nz, or none");
  if (ROLES.slice(6).some(has) && !ROLES.slice(6, 9).every(has)) refuse("must name all of r, g and b, or none");
}

/** A column as the `columns` option would name it. */
export function columnName(column: Column): string {
  return typeof column === "object" ? column.scalar : (column ?? "skip");
}
