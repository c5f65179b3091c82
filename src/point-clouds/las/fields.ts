import { OpenNurbsError } from "../../errors";
import { MAX_COLUMNS } from "../io/columns";
import { viewOf } from "../io/ranges";
import { FLOAT32, FLOAT64, INT8, INT16, INT32, INT64, TYPE_SIZES, UINT8, UINT16, UINT32 } from "../ply/header";
import { corrupt, type LasHeader, POINT_SIZES, textAt } from "./header";
import type { Records } from "./records";

/** One number of a point's record. */
export interface Field {
  readonly name: string;
  readonly at: number;
  /** One of the number types of PLY, which are also those of LAS. */
  readonly type: number;
  /** For a part of a byte: its lowest bit, and how many it has. */
  readonly bits?: readonly [shift: number, count: number];
  readonly scale?: number;
  readonly offset?: number;
  /** The stored number that stands for no value. */
  readonly missing?: number;
}

const whole = (name: string, at: number, type: number): Field => ({ name, at, type });
const part = (name: string, at: number, shift: number, count = 1): Field => ({
  name,
  at,
  type: UINT8,
  bits: [shift, count],
});
const flags = (names: string[], at: number, first: number): Field[] =>
  names.map((name, i) => part(name, at, first + i));

/** Where each format has its colour. */
export const COLOR_AT: Readonly<Record<number, number | undefined>> = { 2: 20, 3: 28, 5: 28, 7: 30, 8: 30, 10: 30 };
export const FIRST_NEW_FORMAT = 6;
export const WAVE_FORMATS: readonly number[] = [4, 5, 9, 10];

/** The values of a point format, beside coordinates and colours. */
export function standardFields(format: number): Field[] {
  if (format < FIRST_NEW_FORMAT) {
    return [
      whole("intensity", 12, UINT16),
      part("classification", 15, 0, 5),
      part("return_number", 14, 0, 3),
      part("number_of_returns", 14, 3, 3),
      whole("scan_angle", 16, INT8),
      whole("user_data", 17, UINT8),
      whole("point_source_id", 18, UINT16),
      ...(format === 0 || format === 2 ? [] : [whole("gps_time", 20, FLOAT64)]),
      ...flags(["synthetic", "key_point", "withheld"], 15, 5),
      ...flags(["scan_direction", "edge_of_flight_line"], 14, 6),
    ];
  }
  return [
    whole("intensity", 12, UINT16),
    whole("classification", 16, UINT8),
    part("return_number", 14, 0, 4),
    part("number_of_returns", 14, 4, 4),
    { ...whole("scan_angle", 18, INT16), scale: 0.006 },
    whole("user_data", 17, UINT8),
    whole("point_source_id", 20, UINT16),
    whole("gps_time", 22, FLOAT64),
    ...flags(["synthetic", "key_point", "withheld", "overlap"], 15, 0),
    part("scanner_channel", 15, 4, 2),
    ...flags(["scan_direction", "edge_of_flight_line"], 15, 6),
    ...(format === 8 || format === 10 ? [whole("near_infrared", 36, UINT16)] : []),
  ];
}

export const DESCRIPTOR_SIZE = 192;
const UINT64 = INT64 + 1;
/** The types of extra bytes, from 1. They come again as pairs from 11, and as triples from 21. */
export const EXTRA_TYPES: readonly number[] = [
  UINT8,
  INT8,
  UINT16,
  INT16,
  UINT32,
  INT32,
  UINT64,
  INT64,
  FLOAT32,
  FLOAT64,
];
const [HAS_MISSING, HAS_SCALE, HAS_OFFSET] = [1, 8, 16];

/** The values that a file describes in its points' extra bytes, and how many bytes it does not. */
export function extraFields(
  { format, pointSize }: LasHeader,
  { extraBytes }: Records,
): { fields: Field[]; unread: number } {
  const fields: Field[] = [];
  let at = POINT_SIZES[format];
  let unread = pointSize - at;
  // Some programs drop the extra bytes, but not their description.
  if (!extraBytes || unread === 0) return { fields, unread };
  const view = viewOf(extraBytes.bytes);
  for (let start = 0; start + DESCRIPTOR_SIZE <= view.byteLength; start += DESCRIPTOR_SIZE) {
    const [code, options] = [view.getUint8(start + 2), view.getUint8(start + 3)];
    const offset = extraBytes.offset + start;
    if (code > 3 * EXTRA_TYPES.length) corrupt(`there is no type ${code} of extra bytes`, offset);
    // Type 0 is bytes without a meaning, whose number stands in the options.
    if (code === 0) at += options;
    const [type, width] = [EXTRA_TYPES[(code + 9) % 10], Math.ceil(code / 10)];
    const name = textAt(extraBytes.bytes, start + 4, 32) || "value";
    for (let k = 0; k < width; k++, at += TYPE_SIZES[type]) {
      const own = start + 8 * k;
      const isFloat = type === FLOAT32 || type === FLOAT64;
      const integer = type === UINT64 ? view.getBigUint64(own + 40, true) : view.getBigInt64(own + 40, true);
      const missing = isFloat ? view.getFloat64(own + 40, true) : Number(integer);
      fields.push({
        ...whole(width > 1 ? `${name}_${k + 1}` : name, at, type),
        missing: options & HAS_MISSING ? (type === FLOAT32 ? Math.fround(missing) : missing) : undefined,
        scale: options & HAS_SCALE ? view.getFloat64(own + 112, true) : undefined,
        offset: options & HAS_OFFSET ? view.getFloat64(own + 136, true) : undefined,
      });
      unread -= TYPE_SIZES[type];
    }
    if (at > pointSize) corrupt("it describes more extra bytes than its points have", offset);
    if (fields.length > MAX_COLUMNS) {
      throw new OpenNurbsError("limit-exceeded", `A point has more than ${MAX_COLUMNS} values.`, { offset });
    }
  }
  return { fields, unread };
}
