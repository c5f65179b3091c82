import { OpenNurbsError, type Warning } from "../../errors";
import { checkChannels, scalarFieldsOf } from "../../geometry/point-cloud/channels";
import type { ON_PointCloud } from "../../geometry/point-cloud/point-cloud";
import { type ProgressOptions, reportProgress } from "../../progress";
import { usableNormals } from "../unset-normals";
import { ALPHA_SLOT, COLOR_SLOT, type Column, NORMAL_SLOT, ROLES } from "./columns";

/** Options of every writer of point files. Progress is counted in points. */
export interface PointWriteOptions extends ProgressOptions {
  /** Hears of what was left out or changed. */
  onWarning?: (warning: Warning) => void;
}

/** One number for each point: that of point `i` is `numbers[stride * i + offset]`. */
export interface OutputColumn {
  readonly column: NonNullable<Column>;
  readonly numbers: Float64Array | Uint8Array;
  readonly stride: number;
  readonly offset: number;
}

/** The columns that a cloud has: coordinates, normals, colours (with alpha unless all are opaque) and values. */
export function outputColumnsOf(cloud: ON_PointCloud, options: PointWriteOptions, wantsAlpha = false): OutputColumn[] {
  checkChannels(cloud);
  const { points, colors } = cloud;
  for (let i = 0; i < points.length; i++) {
    if (Number.isFinite(points[i])) continue;
    throw new OpenNurbsError(
      "invalid-data",
      `The point with index ${Math.floor(i / 3)} has the coordinate ${points[i]}.`,
    );
  }
  const columns: OutputColumn[] = [];
  const add = (numbers: OutputColumn["numbers"] | undefined, stride: number, first: number, end: number): void => {
    if (!numbers) return;
    for (let slot = first; slot < end; slot++)
      columns.push({ column: ROLES[slot], numbers, stride, offset: slot - first });
  };
  const normals = usableNormals(cloud.normals, (warning) => options.onWarning?.(warning));
  add(points, 3, 0, NORMAL_SLOT);
  add(normals, 3, NORMAL_SLOT, COLOR_SLOT);
  add(colors, 4, COLOR_SLOT, colors && (wantsAlpha || !isOpaque(colors)) ? ROLES.length : ALPHA_SLOT);
  for (const [scalar, numbers] of scalarFieldsOf(cloud)) {
    columns.push({ column: { scalar }, numbers, stride: 1, offset: 0 });
  }
  return columns;
}

function isOpaque(colors: Uint8Array): boolean {
  for (let i = 3; i < colors.length; i += 4) if (colors[i] !== 255) return false;
  return true;
}

/** Encodes the rows from `start` up to `end` into an array of their own. */
export type RowEncoder = (start: number, end: number) => Uint8Array;

/** What a file will hold. */
export interface FilePlan {
  readonly header: Uint8Array;
  readonly rows: number;
  readonly columns: readonly OutputColumn[];
}

const NUMBERS_PER_BATCH = 1 << 16;

/** Divides the rows into ranges of some thousands, and reports progress after each. */
export function* rowBatches({ rows, columns }: FilePlan, options: ProgressOptions): Generator<[number, number], void> {
  reportProgress(options, 0, rows);
  const step = Math.ceil(NUMBERS_PER_BATCH / columns.length);
  for (let start = 0; start < rows; start += step) {
    const end = Math.min(start + step, rows);
    yield [start, end];
    reportProgress(options, end, rows);
  }
}

export function* fileChunks(
  plan: FilePlan,
  encodeRows: RowEncoder,
  options: ProgressOptions,
): Generator<Uint8Array, void> {
  if (plan.header.length > 0) yield plan.header;
  for (const [start, end] of rowBatches(plan, options)) yield encodeRows(start, end);
}
