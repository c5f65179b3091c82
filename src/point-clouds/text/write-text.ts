import { collectBytes } from "../../bytes/memory";
import { checkOptions, PROGRESS_RULES } from "../../checks/options";
import { arrayOf, checkBoolean, checkFunction, checkNumber, checkString } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { checkType } from "../../geometry/arguments";
import { DEFAULT_VALUES_NAME } from "../../geometry/point-cloud/channels";
import type { ON_PointCloud } from "../../geometry/point-cloud/point-cloud";
import type { Column } from "../io/columns";
import { textRowEncoder } from "../io/text-rows";
import { fileChunks, type OutputColumn, outputColumnsOf, type PointWriteOptions } from "../io/writing";
import { listed, quoted } from "../result";
import { checkMarks, type DecimalMark, type Separator } from "./cells";
import { columnName, parseColumnsOption } from "./columns-option";
import { scalarHeading } from "./header";

/** Options of {@link writePointText}. */
export interface PointTextWriteOptions extends PointWriteOptions {
  /** `"csv"`, the default, has commas and a header. `"xyz"` has spaces. `"pts"` has spaces and a count. */
  format?: "csv" | "xyz" | "pts";
  /** The columns to write, named as for reading. Default: all that the cloud has and the format takes. */
  columns?: readonly string[];
  /** What stands between cells, instead of the format's own. */
  separator?: Separator;
  /** Default `"."`. With a comma, CSV is separated by semicolons. */
  decimalMark?: DecimalMark;
  /** A fixed number of decimals, from 0 to 20. Default: the fewest digits that read back exactly. */
  decimals?: number;
  /** Whether the first line names the columns. Default: only for CSV. */
  header?: boolean;
}

/** Writes a cloud as a CSV, XYZ or PTS file in UTF-8. */
export function writePointText(cloud: ON_PointCloud, options: PointTextWriteOptions = {}): Uint8Array<ArrayBuffer> {
  return collectBytes(writePointTextChunks(cloud, options));
}

/** As {@link writePointText}, in pieces that are made as they are asked for. The cloud is checked at once. */
export function writePointTextChunks(cloud: ON_PointCloud, options: PointTextWriteOptions = {}): Iterable<Uint8Array> {
  checkType(cloud, "cloud", "ON_PointCloud");
  checkOptions(options, {
    format: checkString,
    columns: arrayOf(checkString),
    separator: checkString,
    decimalMark: checkString,
    decimals: checkNumber,
    header: checkBoolean,
    onWarning: checkFunction,
    ...PROGRESS_RULES,
  });
  const { format = "csv", decimalMark = ".", decimals, header = format === "csv" } = options;
  const { separator = format !== "csv" ? " " : decimalMark === "," ? ";" : "," } = options;
  checkMarks(separator, decimalMark);
  if (!["csv", "xyz", "pts"].includes(format)) refuse(`The format must be csv, xyz or pts, not ${format}.`);
  if (separator === decimalMark) refuse("The separator and the decimal mark cannot both be a comma.");
  if (decimals !== undefined && !(Number.isInteger(decimals) && decimals >= 0 && decimals <= 20)) {
    refuse(`The decimals must be a whole number from 0 to 20, not ${decimals}.`);
  }
  const wanted = options.columns && parseColumnsOption(options.columns);
  const available = outputColumnsOf(cloud, options, wanted?.includes("alpha"));
  const columns = wanted?.map((column) => pick(available, column)) ?? defaultColumns(available, format, options);
  if (
    !header &&
    !wanted &&
    columns.some(({ column }) => typeof column === "object" && column.scalar !== DEFAULT_VALUES_NAME)
  ) {
    const message = `Without a header, the file does not name its columns: ${namesOf(columns)}.`;
    options.onWarning?.({ code: "left-out", message });
  }
  const headings = columns.map(({ column }) =>
    typeof column === "string" ? column : scalarHeading(column.scalar, separator),
  );
  const start = (header ? `${headings.join(separator)}\n` : "") + (format === "pts" ? `${cloud.pointCount}\n` : "");
  const encoder = textRowEncoder(columns, { separator, decimalMark, decimals });
  return fileChunks({ header: new TextEncoder().encode(start), rows: cloud.pointCount, columns }, encoder, options);
}

function refuse(message: string): never {
  throw new OpenNurbsError("invalid-argument", message);
}

function namesOf(columns: readonly OutputColumn[]): string {
  return listed(columns.map(({ column }) => (typeof column === "string" ? column : quoted(column.scalar))));
}

function pick(available: readonly OutputColumn[], wanted: Column): OutputColumn {
  const name = columnName(wanted);
  const alike = available.filter(({ column }) => typeof column === typeof wanted);
  return (
    alike.find(({ column }) => columnName(column) === name) ??
    alike.find(({ column }) => columnName(column).toLowerCase() === name.toLowerCase()) ??
    refuse(`The cloud has no column ${quoted(name)}, only ${namesOf(available)}.`)
  );
}

function defaultColumns(available: OutputColumn[], format: string, options: PointWriteOptions): OutputColumn[] {
  if (format === "csv") return available;
  const roles = (...names: string[]): OutputColumn[] =>
    available.filter(({ column }) => typeof column === "string" && names.includes(column));
  const scalars = available.filter(({ column }) => typeof column === "object");
  const [points, normals] = [roles("x", "y", "z"), roles("nx", "ny", "nz")];
  if (format === "xyz") return [...points, ...roles("red", "green", "blue", "alpha"), ...normals, ...scalars];
  const intensity =
    scalars.find(({ column }) => columnName(column).toLowerCase() === DEFAULT_VALUES_NAME) ?? scalars[0];
  const columns = [...points, ...(intensity ? [intensity] : []), ...roles("red", "green", "blue"), ...normals];
  const others = available.filter((column) => !columns.includes(column));
  if (others.length > 0) options.onWarning?.({ code: "left-out", message: `PTS has no place for ${namesOf(others)}.` });
  return columns;
}
