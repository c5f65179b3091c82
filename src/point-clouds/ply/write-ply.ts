import { joinBytes } from "../../bytes/join-bytes";
import type { ON_PointCloud } from "../../geometry/point-cloud/point-cloud";
import { textRowEncoder } from "../io/text-rows";
import { fileChunks, type OutputColumn, outputColumnsOf, type PointWriteOptions, type RowEncoder } from "../io/writing";
import { scalarPropertyNamer } from "./scalar-names";

/** Options of {@link writePly}. */
export interface PlyWriteOptions extends PointWriteOptions {
  /** Writes text instead of little-endian binary. */
  ascii?: boolean;
  /** The type of coordinates, normals and values. Default `"double"`: single precision loses a survey's millimetres. */
  precision?: "double" | "single";
}

/** Writes a cloud as a PLY file, with only the properties that it has. */
export function writePly(cloud: ON_PointCloud, options: PlyWriteOptions = {}): Uint8Array<ArrayBuffer> {
  return joinBytes([...writePlyChunks(cloud, options)]);
}

/** As {@link writePly}, in pieces that are made as they are asked for. The cloud is checked at once. */
export function writePlyChunks(cloud: ON_PointCloud, options: PlyWriteOptions = {}): Iterable<Uint8Array> {
  const columns = outputColumnsOf(cloud, options);
  const single = options.precision === "single";
  const nameScalar = scalarPropertyNamer();
  const comments: string[] = [];
  const properties = columns.map(({ column, numbers }) => {
    const named = typeof column === "string" ? { property: column, comments: [] } : nameScalar(column.scalar);
    for (const comment of named.comments) comments.push(`comment ${comment}`);
    return `property ${numbers instanceof Uint8Array ? "uchar" : single ? "float" : "double"} ${named.property}`;
  });
  const format = `format ${options.ascii ? "ascii" : "binary_little_endian"} 1.0`;
  const header = ["ply", format, ...comments, `element vertex ${cloud.pointCount}`, ...properties, "end_header\n"];
  const encoder = options.ascii
    ? textRowEncoder(columns, { separator: " ", decimalMark: ".", single })
    : binaryRowEncoder(columns, single);
  return fileChunks(header.join("\n"), { rows: cloud.pointCount, columns: columns.length }, encoder, options);
}

function binaryRowEncoder(columns: readonly OutputColumn[], single: boolean): RowEncoder {
  const sizes = columns.map(({ numbers }) => (numbers instanceof Uint8Array ? 1 : single ? 4 : 8));
  const rowSize = sizes.reduce((sum: number, size) => sum + size, 0);
  return (start, end) => {
    const view = new DataView(new ArrayBuffer((end - start) * rowSize));
    let first = 0;
    // Column by column, so that each loop has one type.
    for (const [k, { numbers, stride, offset }] of columns.entries()) {
      const stop = stride * end;
      let from = stride * start + offset;
      let at = first;
      if (sizes[k] === 1) for (; from < stop; from += stride, at += rowSize) view.setUint8(at, numbers[from]);
      else if (single) for (; from < stop; from += stride, at += rowSize) view.setFloat32(at, numbers[from], true);
      else for (; from < stop; from += stride, at += rowSize) view.setFloat64(at, numbers[from], true);
      first += sizes[k];
    }
    return new Uint8Array(view.buffer);
  };
}
