import { joinBytes } from "../../bytes/join-bytes";
import { checkOptions, PROGRESS_RULES } from "../../checks/options";
import { checkFunction, checkPositive, checkString } from "../../checks/values";
import type { Warning } from "../../errors";
import { checkType } from "../../geometry/arguments";
import type { ON_PointCloud } from "../../geometry/point-cloud/point-cloud";
import type { LengthUnit, ON_UnitSystem } from "../../math/units";
import { viewOf } from "../io/ranges";
import { checkUnit } from "../io/scans";
import { fileChunks, outputColumnsOf, type PointWriteOptions } from "../io/writing";
import { FLOAT64, UINT8 } from "../ply/header";
import { placingRecord } from "./coordinate-system";
import { COLOR_AT } from "./fields";
import { placeColumns, planGrid } from "./plan-points";
import { encodeHeader, type LasContents } from "./write-header";

/** Options of {@link writeLas}. */
export interface LasWriteOptions extends PointWriteOptions {
  /** The step of the coordinates. Default: a power of ten that holds them all, or else the finest possible. */
  scale?: number;
  /** The coordinate system, as well-known text or as a code such as `EPSG:2056`. */
  coordinateSystem?: string;
  /** The unit of the coordinates, unless well-known text states it. Nothing is scaled. */
  unit?: LengthUnit | ON_UnitSystem;
}

/** Writes a cloud as LAS 1.4. Normals, and values for which LAS has no field, go into extra bytes. */
export function writeLas(cloud: ON_PointCloud, options: LasWriteOptions = {}): Uint8Array<ArrayBuffer> {
  return joinBytes([...writeLasChunks(cloud, options)]);
}

/** As {@link writeLas}, in pieces that are made as they are asked for. The cloud is checked at once. */
export function writeLasChunks(cloud: ON_PointCloud, options: LasWriteOptions = {}): Iterable<Uint8Array> {
  checkType(cloud, "cloud", "ON_PointCloud");
  checkOptions(options, {
    scale: checkPositive,
    coordinateSystem: checkString,
    unit: checkUnit,
    onWarning: checkFunction,
    ...PROGRESS_RULES,
  });
  const warn = (warning: Warning): void => options.onWarning?.(warning);
  const columns = outputColumnsOf(cloud, options);
  const contents: LasContents = {
    count: cloud.pointCount,
    grid: planGrid(cloud.points, options.scale, warn),
    ...placeColumns(columns, warn),
    placing: placingRecord(options, warn),
  };
  const [header, ...trailer] = encodeHeader(contents);
  return (function* chunks(): Generator<Uint8Array, void> {
    yield* fileChunks(
      { header, rows: contents.count, columns },
      (start, end) => encodePoints(cloud, contents, start, end),
      options,
    );
    yield* trailer;
  })();
}

const RETURNS_AT = 14;

function encodePoints(
  { points, colors }: ON_PointCloud,
  contents: LasContents,
  start: number,
  end: number,
): Uint8Array {
  const { format, pointSize, grid, standard, extra } = contents;
  const bytes = new Uint8Array((end - start) * pointSize);
  const view = viewOf(bytes);
  const lacks = (name: string): number => (standard.some((field) => field.name === name) ? 0 : 1);
  // Without returns, each point is the first of one.
  const returns = lacks("return_number") | (lacks("number_of_returns") << 4);
  const colorAt = COLOR_AT[format] ?? 0;
  for (let i = start, at = 0; i < end; i++, at += pointSize) {
    for (let k = 0; k < 3; k++) {
      view.setInt32(at + 4 * k, Math.round((points[3 * i + k] - grid.offset[k]) / grid.scale), true);
      if (colors) view.setUint16(at + colorAt + 2 * k, 257 * colors[4 * i + k], true);
    }
    bytes[at + RETURNS_AT] = returns;
  }
  for (const { at: first, type, bits, scale = 1, offset = 0, source } of [...standard, ...extra]) {
    const shift = bits?.[0] ?? 0;
    for (let i = start, at = first; i < end; i++, at += pointSize) {
      const value = source.numbers[source.stride * i + source.offset];
      if (type === FLOAT64) view.setFloat64(at, value, true);
      else if (type === UINT8) bytes[at] |= value << shift;
      else view.setUint16(at, Math.round((value - offset) / scale), true);
    }
  }
  return bytes;
}
