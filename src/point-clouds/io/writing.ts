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

const NUMBERS_PER_CHUNK = 1 << 16;

/** A file as its header and then its rows, some thousands at a time. */
export function* fileChunks(
  header: string,
  size: { rows: number; columns: number },
  encodeRows: RowEncoder,
  options: ProgressOptions,
): Generator<Uint8Array, void> {
  reportProgress(options, 0, size.rows);
  if (header) yield new TextEncoder().encode(header);
  const step = Math.ceil(NUMBERS_PER_CHUNK / size.columns);
  for (let start = 0; start < size.rows; start += step) {
    const end = Math.min(start + step, size.rows);
    yield encodeRows(start, end);
    reportProgress(options, end, size.rows);
  }
}
