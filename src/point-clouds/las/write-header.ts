import { joinBytes } from "../../bytes/join-bytes";
import { viewOf } from "../io/ranges";
import { DESCRIPTOR_SIZE, EXTRA_TYPES } from "./fields";
import { AT, HEADER_SIZE } from "./header";
import type { Grid, PlacedColumn } from "./plan-points";
import { LATE_RECORD_HEADER_SIZE, RECORD_HEADER_SIZE, RECORD_IDS, type RecordName } from "./records";

/** What the header says. */
export interface LasContents {
  readonly count: number;
  readonly format: number;
  readonly pointSize: number;
  readonly grid: Grid;
  readonly standard: readonly PlacedColumn[];
  readonly extra: readonly PlacedColumn[];
  readonly placing: { name: RecordName; bytes: Uint8Array } | undefined;
}

const [ADJUSTED_TIME, USES_WKT] = [1, 16];
const SECONDS_IN_A_WEEK = 604800;
const MAX_RECORD_LENGTH = 65535;

const putText = (bytes: Uint8Array, at: number, text: string): void => bytes.set(new TextEncoder().encode(text), at);

function record(name: RecordName, contents: Uint8Array): Uint8Array {
  const isLate = contents.length > MAX_RECORD_LENGTH;
  const header = new Uint8Array(isLate ? LATE_RECORD_HEADER_SIZE : RECORD_HEADER_SIZE);
  putText(header, 2, RECORD_IDS[name][0]);
  viewOf(header).setUint16(18, RECORD_IDS[name][1], true);
  viewOf(header).setUint32(20, contents.length, true);
  return joinBytes([header, contents]);
}

function descriptors(extra: readonly PlacedColumn[]): Uint8Array {
  const bytes = new Uint8Array(DESCRIPTOR_SIZE * extra.length);
  for (const [k, { name, type }] of extra.entries()) {
    bytes[DESCRIPTOR_SIZE * k + 2] = EXTRA_TYPES.indexOf(type) + 1;
    putText(bytes, DESCRIPTOR_SIZE * k + 4, name);
  }
  return bytes;
}

/** The bytes before the points, and those after them. */
export function encodeHeader({ count, format, pointSize, grid, standard, extra, placing }: LasContents): Uint8Array[] {
  const isLate = placing !== undefined && placing.bytes.length > MAX_RECORD_LENGTH;
  const placingRecords = placing ? [record(placing.name, placing.bytes)] : [];
  const records = [
    ...(isLate ? [] : placingRecords),
    ...(extra.length > 0 ? [record("extraBytes", descriptors(extra))] : []),
  ];
  const bytes = joinBytes([new Uint8Array(HEADER_SIZE), ...records]);
  const view = viewOf(bytes);
  const valuesOf = (name: string): Iterable<number> | undefined =>
    standard.find((field) => field.name === name)?.source.numbers;
  const putCount = (at: number, value: number): void => view.setBigUint64(at, BigInt(value), true);

  let isWeekTime = true;
  for (const time of valuesOf("gps_time") ?? []) isWeekTime &&= time >= 0 && time <= SECONDS_IN_A_WEEK;
  putText(bytes, 0, "LASF");
  view.setUint16(AT.encoding, USES_WKT | (isWeekTime ? 0 : ADJUSTED_TIME), true);
  bytes.set([1, 4], AT.version);
  putText(bytes, AT.system, "OTHER");
  putText(bytes, AT.software, "opennurbs-ts");
  view.setUint16(AT.headerSize, HEADER_SIZE, true);
  view.setUint32(AT.pointsStart, bytes.length, true);
  view.setUint32(AT.recordCount, records.length, true);
  bytes[AT.format] = format;
  view.setUint16(AT.pointSize, pointSize, true);
  for (const [axis, offset] of grid.offset.entries()) {
    const onGrid = (value: number): number => Math.round((value - offset) / grid.scale) * grid.scale + offset;
    view.setFloat64(AT.scale + 8 * axis, grid.scale, true);
    view.setFloat64(AT.offset + 8 * axis, offset, true);
    view.setFloat64(AT.bounds + 16 * axis, onGrid(grid.max[axis]), true);
    view.setFloat64(AT.bounds + 16 * axis + 8, onGrid(grid.min[axis]), true);
  }
  if (isLate) putCount(AT.lateRecordsStart, bytes.length + count * pointSize);
  view.setUint32(AT.lateRecordCount, isLate ? 1 : 0, true);
  putCount(AT.count, count);
  const byReturn = new Float64Array(16);
  const returns = valuesOf("return_number");
  if (returns) for (const number of returns) byReturn[number]++;
  else byReturn[1] = count;
  for (let k = 1; k < 16; k++) putCount(AT.countsByReturn + 8 * (k - 1), byReturn[k]);
  return [bytes, ...(isLate ? placingRecords : [])];
}
