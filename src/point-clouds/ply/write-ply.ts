import { allocateBytes } from "../../bytes/join-bytes";
import { collectBytes } from "../../bytes/memory";
import { checkOptions, PROGRESS_RULES } from "../../checks/options";
import { checkBoolean, checkFunction, checkNonNegative, oneOf } from "../../checks/values";
import { checkType } from "../../geometry/arguments";
import type { ON_PointCloud } from "../../geometry/point-cloud/point-cloud";
import { isA } from "../../realms";
import { textRowEncoder } from "../io/text-rows";
import {
  type FilePlan,
  fileChunks,
  outputColumnsOf,
  type PointWriteOptions,
  type RowEncoder,
  rowBatches,
} from "../io/writing";
import { scalarPropertyNamer } from "./scalar-names";

/** Options of {@link writePly}. */
export interface PlyWriteOptions extends PointWriteOptions {
  /** Writes text instead of little-endian binary. */
  ascii?: boolean;
  /** The type of coordinates, normals and values. Default `"double"`: single precision loses a survey's millimetres. */
  precision?: "double" | "single";
  /** How far single precision may move a point before `onWarning` hears of it. Default: 0.001. */
  tolerance?: number;
}

function checkArguments(cloud: ON_PointCloud, options: PlyWriteOptions): void {
  checkType(cloud, "cloud", "ON_PointCloud");
  checkOptions(options, {
    ascii: checkBoolean,
    precision: oneOf("double", "single"),
    tolerance: checkNonNegative,
    onWarning: checkFunction,
    ...PROGRESS_RULES,
  });
}

/** Writes a cloud as a PLY file, with only the properties that it has. */
export function writePly(cloud: ON_PointCloud, options: PlyWriteOptions = {}): Uint8Array<ArrayBuffer> {
  checkArguments(cloud, options);
  if (options.ascii) return collectBytes(writePlyChunks(cloud, options));
  // The size is known, so the rows are encoded straight into their place.
  const plan = planPly(cloud, options);
  const { header, rowSize } = plan;
  const file = allocateBytes(header.length + plan.rows * rowSize);
  file.set(header);
  for (const [start, end] of rowBatches(plan, options)) {
    encodeBinaryRows(plan, start, end, file.subarray(header.length + start * rowSize));
  }
  return file;
}

/** As {@link writePly}, in pieces that are made as they are asked for. The cloud is checked at once. */
export function writePlyChunks(cloud: ON_PointCloud, options: PlyWriteOptions = {}): Iterable<Uint8Array> {
  checkArguments(cloud, options);
  const plan = planPly(cloud, options);
  const encoder: RowEncoder = options.ascii
    ? textRowEncoder(plan.columns, { separator: " ", decimalMark: ".", single: options.precision === "single" })
    : (start, end) => encodeBinaryRows(plan, start, end, new Uint8Array((end - start) * plan.rowSize));
  return fileChunks(plan, encoder, options);
}

interface PlyPlan extends FilePlan {
  /** The bytes of each column in a binary row, and their sum. */
  readonly sizes: readonly number[];
  readonly rowSize: number;
}

function warnOfRounding({ points }: ON_PointCloud, { tolerance = 0.001, onWarning }: PlyWriteOptions): void {
  if (!onWarning) return;
  const error = (i: number): number => (Math.fround(points[i]) - points[i]) ** 2;
  let farthest = 0;
  for (let i = 0; i < points.length; i += 3) farthest = Math.max(farthest, error(i) + error(i + 1) + error(i + 2));
  const shift = Math.sqrt(farthest);
  if (shift <= tolerance) return;
  const message = `Single precision moves points by up to ${shift.toPrecision(3)}, more than the tolerance of ${tolerance}. Write doubles, or move the points nearer to the origin.`;
  onWarning({ code: "precision-lost", message });
}

function planPly(cloud: ON_PointCloud, options: PlyWriteOptions): PlyPlan {
  const columns = outputColumnsOf(cloud, options);
  if (options.precision === "single") warnOfRounding(cloud, options);
  const sizes = columns.map(({ numbers }): number =>
    isA(numbers, Uint8Array) ? 1 : options.precision === "single" ? 4 : 8,
  );
  const nameScalar = scalarPropertyNamer();
  const comments: string[] = [];
  const properties = columns.map(({ column }, k) => {
    const named = typeof column === "string" ? { property: column, comments: [] } : nameScalar(column.scalar);
    for (const comment of named.comments) comments.push(`comment ${comment}`);
    return `property ${sizes[k] === 1 ? "uchar" : sizes[k] === 4 ? "float" : "double"} ${named.property}`;
  });
  const rows = cloud.pointCount;
  const format = `format ${options.ascii ? "ascii" : "binary_little_endian"} 1.0`;
  const lines = ["ply", format, ...comments, `element vertex ${rows}`, ...properties, "end_header\n"];
  const rowSize = sizes.reduce((sum, size) => sum + size);
  return { header: new TextEncoder().encode(lines.join("\n")), rows, columns, sizes, rowSize };
}

function encodeBinaryRows(
  { columns, sizes, rowSize }: PlyPlan,
  start: number,
  end: number,
  target: Uint8Array,
): Uint8Array {
  const view = new DataView(target.buffer, target.byteOffset, (end - start) * rowSize);
  // Column by column, so that each loop has one type.
  for (let k = 0, first = 0; k < columns.length; first += sizes[k++]) {
    const { numbers, stride, offset } = columns[k];
    const stop = stride * end;
    let from = stride * start + offset;
    let at = first;
    if (sizes[k] === 1) for (; from < stop; from += stride, at += rowSize) target[at] = numbers[from];
    else if (sizes[k] === 4)
      for (; from < stop; from += stride, at += rowSize) view.setFloat32(at, numbers[from], true);
    else if (stride === 1) for (; from < stop; from++, at += rowSize) view.setFloat64(at, numbers[from], true);
    else if (offset === 0) putVectors(view, at, rowSize, numbers.subarray(from, stop) as Float64Array);
  }
  return target;
}

/** Three columns of doubles in one pass, which takes a third less time than one at a time. */
function putVectors(view: DataView, first: number, rowSize: number, vectors: Float64Array): void {
  for (let from = 0, at = first; from < vectors.length; from += 3, at += rowSize) {
    view.setFloat64(at, vectors[from], true);
    view.setFloat64(at + 8, vectors[from + 1], true);
    view.setFloat64(at + 16, vectors[from + 2], true);
  }
}
