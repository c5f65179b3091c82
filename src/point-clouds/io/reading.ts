import { PROGRESS_RULES, type Rules } from "../../checks/options";
import { checkBoolean, checkNonNegative } from "../../checks/values";
import type { LengthUnit } from "../../math/units";
import type { ProgressOptions } from "../../progress";
import type { PointCloudResult } from "../result";

/** Options of every reader of point files. Progress is counted in bytes. */
export interface PointReadOptions extends ProgressOptions {
  /** Skips and counts rows that cannot be read, instead of refusing the file. */
  skipBadRows?: boolean;
}

/** Options of the readers that take a stream. */
export interface PointStreamOptions {
  /** The size of the whole input, if it is known. It gives progress a total, and shows a false count at once. */
  byteLength?: number;
}

/** The pieces of a file, in order: a Node stream, a web stream or any iterable of bytes. */
export type ByteChunks = AsyncIterable<Uint8Array> | Iterable<Uint8Array> | ReadableStream<Uint8Array>;

/** What was read from a point file. */
export interface PointReadResult extends PointCloudResult {
  /** The number of bad rows that `skipBadRows` left out. The first few each have a warning. */
  skippedRows: number;
  /** The unit of the coordinates, if the file states one. */
  unit?: LengthUnit;
}

export function pointReadRules(): Rules<PointReadOptions & PointStreamOptions> {
  return { skipBadRows: checkBoolean, byteLength: checkNonNegative, ...PROGRESS_RULES };
}
