import type { Warning } from "../../errors";
import { scalarChannels, scalarFieldsOf } from "../../geometry/point-cloud/channels";
import { CloudBuilder } from "../io/cloud-builder";
import {
  COLOR_SLOT,
  type Column,
  FIRST_SCALAR_SLOT,
  NO_SLOT,
  NORMAL_SLOT,
  nameDistinguisher,
  rolesOfNames,
} from "../io/columns";
import { viewOf } from "../io/ranges";
import type { PointReadResult } from "../io/reading";
import { checkValueNames, keepsValues, type ScanReadOptions } from "../io/scans";
import { numberAt } from "../ply/binary-rows";
import { FLOAT64, TYPE_SIZES, UINT8, UINT16 } from "../ply/header";
import { counted } from "../result";
import { COLOR_AT, extraFields, FIRST_NEW_FORMAT, type Field, standardFields, WAVE_FORMATS } from "./fields";
import { type LasHeader, POINT_SIZES } from "./header";
import type { Records } from "./records";

/** Records are decoded field by field, in batches that stay in the processor's cache. */
const BATCH_BYTES = 1 << 15;
const OPAQUE = 255 << 24;

/** Decodes the records of points into a cloud. */
export class LasPoints {
  readonly builder: CloudBuilder;
  readonly #fields: Field[];
  readonly #standardCount: number;
  /** Whether each field has been other than zero. */
  readonly #isUsed: boolean[] = [];
  /** The bits that any colour has had. Many files hold colours up to 255, where the standard asks for 65535. */
  #colorBits = 0;

  constructor(
    readonly header: LasHeader,
    records: Records,
    options: ScanReadOptions,
  ) {
    const standard = standardFields(header.format);
    const { fields: extra, unread } = extraFields(header, records);
    const warnings: Warning[] = [];
    if (unread > 0) {
      warnings.push({
        code: "left-out",
        message: `Left out: ${counted(unread, "extra byte")} of each point, without a type.`,
      });
    }
    if (WAVE_FORMATS.includes(header.format))
      warnings.push({ code: "left-out", message: "Left out: the points' waveforms." });
    this.#fields = [...standard, ...extra];
    this.#standardCount = standard.length;
    const roles = rolesOfNames(this.#fields.map(({ name }) => name));
    // The names are settled at the end, when it is known which fields are used.
    const columns = roles.map((role, k): Column => {
      if (role?.startsWith("n")) return role;
      return keepsValues(options, this.#fields[k].name) ? { scalar: String(k) } : undefined;
    });
    checkValueNames(
      options,
      this.#fields.map(({ name }) => name),
      warnings,
    );
    columns.push("x", "y", "z");
    if (COLOR_AT[header.format]) columns.push("red", "green", "blue", "alpha");
    this.builder = new CloudBuilder(columns, { limit: 255, isBytes: true, isFloat: false }, options, warnings);
  }

  /** Takes any number of whole records. */
  add(bytes: Uint8Array): void {
    const { pointSize } = this.header;
    const step = Math.ceil(BATCH_BYTES / pointSize) * pointSize;
    for (let at = 0; at < bytes.length; at += step) this.#addBatch(viewOf(bytes.subarray(at, at + step)));
  }

  #addBatch(view: DataView): void {
    const { builder, header } = this;
    const size = header.pointSize;
    const count = view.byteLength / size;
    const { points, normals, colors, scalars } = builder.roomFor(count);
    const first = builder.count;
    const setBits = decodeCoordinates(view, header, points, first);
    if (colors) this.#decodeColors(view, colors as Uint8Array, first);
    for (const [k, field] of this.#fields.entries()) {
      const slot = builder.slots[k];
      if (slot === NO_SLOT) continue;
      if (slot < COLOR_SLOT) {
        decodeField(view, size, field, normals as Float64Array, 3 * first + slot - NORMAL_SLOT, 3);
        continue;
      }
      const target = scalars[slot - FIRST_SCALAR_SLOT];
      if (k >= this.#standardCount || (field.type !== UINT8 && field.type !== UINT16)) {
        const isTime = k < this.#standardCount && field.type === FLOAT64;
        const isUsed = isTime
          ? decodeTimes(view, size, field.at, target, first)
          : decodeField(view, size, field, target, first, 1);
        this.#isUsed[k] ||= isUsed;
        continue;
      }
      // Most fields and flags are never set, which one look at the batch has shown for all of them.
      const [shift, width] = field.bits ?? [0, 8 * TYPE_SIZES[field.type]];
      const mask = (1 << width) - 1;
      if (((setBits.getUint16(field.at, true) >> shift) & mask) === 0) continue;
      this.#isUsed[k] = true;
      decodeBits(view, size, field.at, shift, mask, target, first);
    }
    builder.addFilled(count);
  }

  #decodeColors(view: DataView, colors: Uint8Array, first: number): void {
    const { pointSize, format } = this.header;
    const start = COLOR_AT[format] as number;
    const end = view.byteLength;
    const pixels = new DataView(colors.buffer, colors.byteOffset);
    if (this.#colorBits <= 255) {
      let bits = this.#colorBits;
      for (let at = start; at < end; at += pointSize) {
        bits |= view.getUint16(at, true) | view.getUint16(at + 2, true) | view.getUint16(at + 4, true);
      }
      // The colours so far were not small numbers for bytes, but nearly black.
      for (let i = 0; bits > 255 && i < first; i++) pixels.setInt32(4 * i, OPAQUE, true);
      this.#colorBits = bits;
    }
    const shift = this.#colorBits > 255 ? 8 : 0;
    for (let at = start, i = 4 * first; at < end; at += pointSize, i += 4) {
      const redGreen = view.getInt32(at, true) >> shift;
      const blue = view.getUint16(at + 4, true) >> shift;
      pixels.setInt32(i, (redGreen & 255) | ((redGreen >> 8) & 0xff00) | (blue << 16) | OPAQUE, true);
    }
  }

  finish(): PointReadResult {
    const result = this.builder.finish();
    if (this.#colorBits > 0 && this.#colorBits <= 255) {
      result.warnings.push({ code: "assumed-color-range", message: "Colours were taken to run from 0 to 255." });
    }
    const distinguish = nameDistinguisher();
    const used = [...scalarFieldsOf(result.cloud)]
      .filter(([k]) => this.#isUsed[Number(k)] || Number(k) >= this.#standardCount)
      .map(([k, values]): [string, Float64Array] => [distinguish(this.#fields[Number(k)].name), values]);
    Object.assign(result.cloud, scalarChannels(used));
    return result;
  }
}

/** Returns a record with each bit that any point has set among the whole numbers of its format. */
function decodeCoordinates(view: DataView, header: LasHeader, points: Float64Array, first: number): DataView {
  const { pointSize, format } = header;
  const [scaleX, scaleY, scaleZ] = header.scale;
  const [offsetX, offsetY, offsetZ] = header.offset;
  const end = view.byteLength;
  let low = 0;
  let high = 0;
  for (let at = 0, i = 3 * first; at < end; at += pointSize, i += 3) {
    points[i] = view.getInt32(at, true) * scaleX + offsetX;
    points[i + 1] = view.getInt32(at + 4, true) * scaleY + offsetY;
    points[i + 2] = view.getInt32(at + 8, true) * scaleZ + offsetZ;
    low |= view.getInt32(at + 12, true);
    high |= view.getInt32(at + 16, true);
  }
  const set = new DataView(new ArrayBuffer(POINT_SIZES[format] + 2));
  set.setInt32(12, low, true);
  set.setInt32(16, high, true);
  for (const start of format < FIRST_NEW_FORMAT ? [] : format === 8 || format === 10 ? [20, 34] : [20]) {
    let bits = 0;
    for (let at = start; at < end; at += pointSize) bits |= view.getInt32(at, true);
    set.setInt32(start, bits, true);
  }
  return set;
}

function decodeBits(
  view: DataView,
  size: number,
  start: number,
  shift: number,
  mask: number,
  target: Float64Array,
  first: number,
): void {
  for (let at = start, i = first, end = view.byteLength; at < end; at += size)
    target[i++] = (view.getUint16(at, true) >> shift) & mask;
}

/** As {@link decodeField}, for the one double that nearly every file has. */
function decodeTimes(view: DataView, size: number, start: number, target: Float64Array, first: number): boolean {
  let isUsed = false;
  for (let at = start, i = first, end = view.byteLength; at < end; at += size, i++) {
    const time = view.getFloat64(at, true);
    if (time === 0) continue;
    target[i] = time;
    isUsed = true;
  }
  return isUsed;
}

/** Returns whether any value is not zero. Zeros are not stored, so that an unused field touches no memory. */
function decodeField(
  view: DataView,
  size: number,
  field: Field,
  target: Float64Array,
  first: number,
  stride: number,
): boolean {
  const { type, scale = 1, offset = 0, missing = Number.NaN } = field;
  let isUsed = false;
  for (let at = field.at, i = first, end = view.byteLength; at < end; at += size, i += stride) {
    const stored = numberAt(view, at, type, true);
    const value = stored === missing ? Number.NaN : stored * scale + offset;
    if (value === 0) continue;
    target[i] = value;
    isUsed = true;
  }
  return isUsed;
}
