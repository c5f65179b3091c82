import { OpenNurbsError } from "../../errors";
import {
  type Column,
  isInDegrees,
  MAX_COLUMNS,
  plainName,
  ROLES,
  type Role,
  roleOfName,
  rolesOfNames,
  SCALAR_PREFIX,
} from "../io/columns";
import { quoted } from "../result";
import { COMMENT, type Separator, splitCells } from "./cells";

/** Plain names of columns that label a point instead of measuring it. */
const LABEL =
  /^(|(point|pt|punkt|p)?(id|no|nr|num|number|nummer|name)|point|pt|punkt|p|index|idx|row|unnamed\d+|label|notes?|comments?|desc|description)$/;

export function isLabelName(name: string): boolean {
  return !name.startsWith(SCALAR_PREFIX) && LABEL.test(plainName(name));
}

/** The names in a line that may be a header, which some programs write as a comment. */
export function headerNames(line: string, separator: Separator): string[] {
  const { cells } = splitCells(line.replace(COMMENT, "").replace(/^\s*[a-z]{4,}: /i, ""), separator);
  if (separator !== " ") return cells;
  // Between spaces, the unit of "X [m]" is a cell of its own. Only coordinates have a use for it.
  const isUnit = (cell = ""): boolean => /^[([].*[)\]]$/.test(cell);
  return cells.flatMap((cell, i) =>
    isUnit(cell) ? [] : isUnit(cells[i + 1]) && roleOfName(cell) ? cell + cells[i + 1] : cell,
  );
}

/** True if the names say where x and y are. */
export function namesCoordinates(names: readonly string[]): boolean {
  const roles = names.slice(0, MAX_COLUMNS).map(roleOfName);
  return roles.includes("x") && roles.includes("y");
}

/** The roles that a header gives its columns. */
export function headerRoles(names: readonly string[], line: number): (Role | undefined)[] {
  const refuse = (fault: string): never => {
    const message = `Line ${line}: the header ${fault}. Say which to read with the columns option (--columns).`;
    throw new OpenNurbsError("ambiguous", message, { line });
  };
  const plain = names.map(plainName);
  const roles = rolesOfNames(names);
  const axes = ROLES.slice(0, 3).map((axis) => names[roles.indexOf(axis)] ?? "");
  const repeated =
    ROLES.find((role) => plain.indexOf(role) !== plain.lastIndexOf(role)) ??
    // Surveyors tell the ellipsoidal "h" from the orthometric "H", but not all in the same way.
    axes.find((name) => name && names.filter((other) => other.toLowerCase() === name.toLowerCase()).length > 1);
  if (repeated) refuse(`names ${quoted(repeated)} twice`);
  if (isInDegrees(axes[0]) !== isInDegrees(axes[1]))
    refuse(`pairs ${quoted(axes[0])} with ${quoted(axes[1])}, of which only one is in degrees`);
  return roles;
}

/**
 * The header cell for a scalar's name. A name that is not plain, or that would be read as something else, gets a
 * prefix and percent escapes: then no spreadsheet, whichever separator it assumes, finds a cell that starts a formula.
 */
export function scalarHeading(name: string, separator: Separator): string {
  const spaced = separator === " " ? "\\s" : "[^\\S ]|^ | $| (?=-)";
  const escaped = name.replace(new RegExp(`[\\p{Cc}",;|%=+@]|${spaced}`, "gu"), encodeURIComponent);
  const isPlain = escaped === name && /^\p{L}/u.test(name) && !name.startsWith(SCALAR_PREFIX);
  return isPlain && !roleOfName(name) && !isLabelName(name) ? name : SCALAR_PREFIX + escaped;
}

/** The reverse of {@link scalarHeading}. */
export function scalarOfHeading(heading: string): Column {
  if (!heading.startsWith(SCALAR_PREFIX)) return { scalar: heading };
  const escaped = heading.slice(SCALAR_PREFIX.length);
  try {
    return { scalar: decodeURIComponent(escaped) };
  } catch {
    // Another program's name, with a percent sign that means itself.
    return { scalar: escaped };
  }
}
