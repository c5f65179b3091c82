import type { ON_BoundingBox } from "../../math/bounding-box";
import type { LengthUnit } from "../../math/units";
import type { ON_3dPoint } from "../../math/vector";
import { SCAN_FORMATS } from "../../node/scan-files";
import type { ScanReadOptions } from "../../point-clouds/io/scans";
import type { LasWriteOptions } from "../../point-clouds/las/write-las";
import type { ScanModelOptions } from "../../point-clouds/model-from-scans";
import type { PlyWriteOptions } from "../../point-clouds/ply/write-ply";
import type { DecimalMark, Separator } from "../../point-clouds/text/cells";
import type { PointTextReadOptions } from "../../point-clouds/text/read-text";
import type { PointTextWriteOptions } from "../../point-clouds/text/write-text";
import type { Arguments } from "../arguments";
import { SAVE_FLAGS } from "../model-files";
import { SELECTION_FLAGS } from "../selection";
import { type Flag, type Flags, UsageError } from "../syntax";
import { unitFlag } from "../units";
import { type NamedFile, refuseStrayFlags } from "./conversion";

export const TEXT_FORMATS: readonly string[] = ["csv", "tsv", "xyz", "pts", "txt", "asc"];

/** The help shows one line for a flag, whichever conversions take it. */
export const UNITS_FLAG: Flag = {
  value: "UNIT",
  help: "the unit of the point or mesh file, such as m; glTF and a model's points are scaled to it",
};

const FROM_MODEL: Flags = {
  ...SELECTION_FLAGS,
  "mesh-vertices": { help: "take the vertices of meshes as points too" },
};
const WITH_MODEL: Flags = {
  units: UNITS_FLAG,
};
const FROM_POINTS: Flags = {
  "skip-bad-rows": { help: "leave out and count the rows that cannot be read" },
  crop: { value: "BOX", help: "keep the points of IN within X0,Y0,Z0,X1,Y1,Z1, or X0,Y0,X1,Y1 at any height" },
  every: { value: "N", help: "keep every Nth point of IN" },
  voxel: { value: "SIZE", help: "keep one point of IN in each cube of this size" },
  origin: { value: "X,Y,Z", help: "subtract this point; auto takes the lowest corner of the points" },
};
const FROM_SCANS: Flags = { merge: { help: "join the scans of an E57 or PTX file into one cloud" } };
const FROM_SCANNER: Flags = {
  values: { value: "LIST", help: "the values to keep of a LAS, LAZ, E57 or PTX file, or none (default: all)" },
};
const TO_MODEL: Flags = {
  ...SAVE_FLAGS,
  "max-cloud-points": { value: "N", help: "split clouds with more points (default: as many as 2 GB hold)" },
};
const TO_LAS: Flags = {
  "las-scale": { value: "STEP", help: "the step of a LAS file's coordinates (default: one that holds them all)" },
};
const FROM_TEXT: Flags = {
  "color-range": { value: "N", help: "the value of a full colour in a text IN: 1, 255 or 65535" },
};
const WITH_TEXT: Flags = {
  columns: { value: "LIST", help: "the columns of a text IN, or else of OUT, such as skip,x,y,z,r,g,b,intensity" },
  separator: { value: "NAME", help: "comma, semicolon, tab, space or bar, of a text OUT, or else of IN" },
  "decimal-mark": { value: "NAME", help: "point or comma, of a text IN, or else of OUT" },
};
const TO_TEXT: Flags = {
  "out-columns": { value: "LIST", help: "the columns of a text OUT" },
  decimals: { value: "N", help: "write this many decimals (default: as many as read back exactly)" },
  header: { help: "name the columns in a first line (the default but for .xyz and .pts)" },
  "no-header": { help: "do not name the columns" },
};
const TO_PLY: Flags = {
  ascii: { help: "write PLY as text instead of binary" },
  single: { help: "write PLY in single precision instead of double" },
};

export const POINT_FLAGS: Flags = {
  ...FROM_MODEL,
  ...WITH_MODEL,
  ...FROM_POINTS,
  ...FROM_TEXT,
  ...WITH_TEXT,
  ...TO_TEXT,
  ...TO_PLY,
  ...TO_LAS,
  ...FROM_SCANS,
  ...FROM_SCANNER,
  ...TO_MODEL,
};

const SEPARATOR_NAMES: Readonly<Record<string, Separator>> = {
  comma: ",",
  semicolon: ";",
  tab: "\t",
  space: " ",
  bar: "|",
};
const MARK_NAMES: Readonly<Record<string, DecimalMark>> = { point: ".", comma: "," };

/** What the flags say about each end of a conversion. */
export interface PointOptions {
  readonly units: LengthUnit | undefined;
  readonly read: PointTextReadOptions & ScanReadOptions;
  readonly model: ScanModelOptions;
  readonly las: LasWriteOptions;
  readonly ply: PlyWriteOptions;
  readonly text: PointTextWriteOptions;
}

/** A character that a flag gives by its name or as itself. */
function character<T extends string>(args: Arguments, flag: string, names: Readonly<Record<string, T>>): T | undefined {
  const literal = Object.values(names).find((each) => each === args.text(flag)?.replace("\\t", "\t"));
  return literal ?? names[args.choice(flag, Object.keys(names)) ?? ""];
}

function cropBox(args: Arguments): ON_BoundingBox | undefined {
  const numbers = args.numbers("crop", 4, 6);
  if (!numbers) return undefined;
  const corners = numbers.length === 6 ? numbers : [...numbers.slice(0, 2), -Infinity, ...numbers.slice(2), Infinity];
  const corner = (pick: (a: number, b: number) => number): ON_3dPoint => [
    pick(corners[0], corners[3]),
    pick(corners[1], corners[4]),
    pick(corners[2], corners[5]),
  ];
  return { min: corner(Math.min), max: corner(Math.max) };
}

function positive(args: Arguments, flag: string, kind: "number" | "whole number"): number | undefined {
  const value = args.number(flag);
  if (value === undefined || (value > 0 && (kind === "number" || Number.isInteger(value)))) return value;
  throw new UsageError(`--${flag} needs a ${kind} above 0, not ${value}.`);
}

/** Reads {@link POINT_FLAGS}, and refuses those that have no effect between these two formats. */
export function pointOptions(input: NamedFile, output: NamedFile, args: Arguments): PointOptions {
  const [fromText, toText] = [input, output].map(({ format }) => TEXT_FORMATS.includes(format));
  const [fromModel, toModel] = [input, output].map(({ format }) => format === "3dm");
  const toLas = output.format === "las";
  const applicable = {
    ...(fromModel ? FROM_MODEL : FROM_POINTS),
    ...(toModel ? TO_MODEL : toText ? TO_TEXT : toLas ? TO_LAS : TO_PLY),
    ...(["e57", "ptx"].includes(input.format) && FROM_SCANS),
    ...(SCAN_FORMATS.includes(input.format) && FROM_SCANNER),
    ...((fromModel || toModel || toLas) && WITH_MODEL),
    ...(fromText && FROM_TEXT),
    ...((fromText || toText) && WITH_TEXT),
  };
  refuseStrayFlags(args, applicable, input, output);
  if (args.has("header") && args.has("no-header")) throw new UsageError("Give --header or --no-header, not both.");

  const list = (flag: string): string[] | undefined => args.text(flag)?.split(",");
  const separator = character(args, "separator", SEPARATOR_NAMES);
  const decimalMark = character(args, "decimal-mark", MARK_NAMES);
  const format = output.format === "xyz" || output.format === "pts" ? output.format : "csv";
  const usualSeparator = output.format === "tsv" ? "\t" : ["txt", "asc"].includes(output.format) ? " " : undefined;
  return {
    units: unitFlag(args, "units"),
    model: { maxCloudPoints: positive(args, "max-cloud-points", "whole number") },
    las: { scale: positive(args, "las-scale", "number") },
    read: {
      values: args.text("values") === "none" ? [] : list("values"),
      crop: cropBox(args),
      every: positive(args, "every", "whole number"),
      voxelSize: positive(args, "voxel", "number"),
      origin: args.text("origin") === "auto" ? "auto" : (args.numbers("origin", 3) as ON_3dPoint | undefined),
      // Only a model holds several clouds.
      merge: args.has("merge") || !toModel,
      skipBadRows: args.has("skip-bad-rows"),
      columns: list("columns"),
      separator: toText ? undefined : separator,
      decimalMark,
      colorRange: args.number("color-range") as PointTextReadOptions["colorRange"],
    },
    ply: { ascii: args.has("ascii"), precision: args.has("single") ? "single" : "double" },
    text: {
      format,
      columns: list("out-columns") ?? (fromText ? undefined : list("columns")),
      separator: separator ?? usualSeparator,
      decimalMark: fromText ? undefined : decimalMark,
      decimals: args.number("decimals"),
      header: args.has("header") || (format === "csv" && !args.has("no-header")),
    },
  };
}
