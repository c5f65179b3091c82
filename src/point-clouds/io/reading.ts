import { PROGRESS_RULES, type Rules } from "../../checks/options";
import { checkBoolean, checkInteger, checkNonNegative, checkPoint, checkPositive } from "../../checks/values";
import type { ON_BoundingBox } from "../../math/bounding-box";
import type { LengthUnit } from "../../math/units";
import type { ON_3dPoint } from "../../math/vector";
import type { ProgressOptions } from "../../progress";
import type { PointCloudResult } from "../result";
import { checkCropBox } from "../select";

/** Options of every reader of point files. Progress is counted in bytes. */
export interface PointReadOptions extends ProgressOptions {
  /** Skips and counts rows that cannot be read, instead of refusing the file. */
  skipBadRows?: boolean;
  /** Keeps only the points in a box, in the file's coordinates. A side may lie at infinity. */
  crop?: ON_BoundingBox;
  /** Of those, keeps the first and then every so many: 10 keeps a tenth. */
  every?: number;
  /** Of those, keeps the one nearest to the centre of each cube of this size, as `subsampleByVoxel` does. */
  voxelSize?: number;
  /** Subtracts a point from all that are kept. `"auto"` is their lowest corner, rounded down to whole numbers. */
  origin?: ON_3dPoint | "auto";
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
  /** What the `origin` option subtracted from every point. */
  origin?: ON_3dPoint;
}

export function pointReadRules(): Rules<PointReadOptions & PointStreamOptions> {
  return {
    skipBadRows: checkBoolean,
    crop: checkCropBox,
    every: (value, what) => checkInteger(value, what, 1),
    voxelSize: checkPositive,
    origin: (value, what) => value === "auto" || checkPoint(value, what),
    byteLength: checkNonNegative,
    ...PROGRESS_RULES,
  };
}
