import { OpenNurbsError } from "../../errors";
import { decodeLine } from "../io/encoding";
import { exactly, type RangeParser, uint64At, viewOf } from "../io/ranges";

/** The header's size in LAS 1.0 to 1.2, and in 1.4. */
const OLD_HEADER_SIZE = 227;
export const HEADER_SIZE = 375;
/** The size of a point in each format, without extra bytes. */
export const POINT_SIZES: readonly number[] = [20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67];

/** Where the fields of the header lie. */
export const AT = {
  encoding: 6,
  version: 24,
  system: 26,
  software: 58,
  headerSize: 94,
  pointsStart: 96,
  recordCount: 100,
  format: 104,
  pointSize: 105,
  oldCount: 107,
  scale: 131,
  offset: 155,
  bounds: 179,
  lateRecordsStart: 235,
  lateRecordCount: 243,
  count: 247,
  countsByReturn: 255,
} as const;

/** LASzip marks its files in the high bits of the point format. */
export const COMPRESSED = 0xc0;

export interface LasHeader {
  readonly headerSize: number;
  readonly pointsStart: number;
  readonly recordCount: number;
  readonly lateRecordsStart: number;
  readonly lateRecordCount: number;
  readonly format: number;
  readonly isCompressed: boolean;
  readonly pointSize: number;
  readonly count: number;
  readonly scale: readonly number[];
  readonly offset: readonly number[];
  readonly min: readonly number[];
  readonly max: readonly number[];
}

/** Text in a field of fixed size, up to its first NUL. */
export function textAt(bytes: Uint8Array, start: number, size: number): string {
  const field = bytes.subarray(start, start + size);
  const end = field.indexOf(0);
  return decodeLine(field, 0, end < 0 ? field.length : end).trim();
}

export function corrupt(fault: string, offset: number): never {
  throw new OpenNurbsError("corrupt", `The LAS file is damaged: ${fault}.`, { offset });
}

export function* readHeader(): RangeParser<LasHeader> {
  const magic = yield { start: 0, end: 4 };
  if (!"LASF".startsWith(String.fromCharCode(...magic))) {
    throw new OpenNurbsError("unsupported-format", 'This is not a LAS file: it does not start with "LASF".', {
      offset: 0,
    });
  }
  let view = viewOf(yield* exactly({ start: 0, end: OLD_HEADER_SIZE }, "the LAS header"));
  const [major, minor] = [view.getUint8(AT.version), view.getUint8(AT.version + 1)];
  if (major !== 1 || minor > 4) {
    const message = `The file is LAS ${major}.${minor}, and only 1.0 to 1.4 are read.`;
    throw new OpenNurbsError("unsupported-version", message, { offset: AT.version });
  }
  const isNew = minor === 4;
  const headerSize = view.getUint16(AT.headerSize, true);
  if (headerSize < (isNew ? HEADER_SIZE : OLD_HEADER_SIZE))
    corrupt(`its header has ${headerSize} bytes`, AT.headerSize);
  if (isNew) view = viewOf(yield* exactly({ start: 0, end: HEADER_SIZE }, "the LAS header"));
  const pointsStart = view.getUint32(AT.pointsStart, true);
  if (pointsStart < headerSize) corrupt("its points start inside its header", AT.pointsStart);
  const format = view.getUint8(AT.format) & ~COMPRESSED;
  if (format >= POINT_SIZES.length) corrupt(`there is no point format ${format}`, AT.format);
  const pointSize = view.getUint16(AT.pointSize, true);
  if (pointSize < POINT_SIZES[format])
    corrupt(`${pointSize} bytes cannot hold a point of format ${format}`, AT.pointSize);

  const triple = (at: number, step = 8): number[] => [0, 1, 2].map((axis) => view.getFloat64(at + step * axis, true));
  const [scale, offset] = [triple(AT.scale), triple(AT.offset)];
  for (let axis = 0; axis < 3; axis++) {
    // So no coordinate can overflow, and none needs a check of its own.
    if (scale[axis] !== 0 && Number.isFinite(2 ** 31 * Math.abs(scale[axis]) + Math.abs(offset[axis]))) continue;
    corrupt(`${"xyz"[axis]} has the scale ${scale[axis]} and the offset ${offset[axis]}`, AT.scale + 8 * axis);
  }
  return {
    headerSize,
    pointsStart,
    recordCount: view.getUint32(AT.recordCount, true),
    lateRecordsStart: isNew ? uint64At(view, AT.lateRecordsStart) : 0,
    lateRecordCount: isNew ? view.getUint32(AT.lateRecordCount, true) : 0,
    format,
    isCompressed: (view.getUint8(AT.format) & COMPRESSED) !== 0,
    pointSize,
    // Some writers of 1.4 fill in only the old count.
    count: (isNew && uint64At(view, AT.count)) || view.getUint32(AT.oldCount, true),
    scale,
    offset,
    min: triple(AT.bounds + 8, 16),
    max: triple(AT.bounds, 16),
  };
}
