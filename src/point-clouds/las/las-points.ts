import type { Warning } from "../../errors";
import { scalarChannels, scalarFieldsOf } from "../../geometry/point-cloud/channels";
import { CloudBuilder } from "../io/cloud-builder";
import {
  COLOR_SLOT,
  type Column,
  FIRST_SCALAR_SLOT,
  NORMAL_SLOT,
  nameDistinguisher,
  rolesOfNames,
} from "../io/columns";
import { viewOf } from "../io/ranges";
import type { PointReadOptions, PointReadResult } from "../io/reading";
import { numberAt } from "../ply/binary-rows";
import { FLOAT64, UINT8, UINT16 } from "../ply/header";
import { counted } from "../result";
import { COLOR_AT, extraFields, type Field, standardFields, WAVE_FORMATS } from "./fields";
import type { LasHeader } from "./header";
import type { Records } from "./records";

/** Records are decoded field by field, in batches that stay in the processor's cache. */
const BATCH_BYTES = 1 << 15;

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
    options: PointReadOptions,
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
    const columns = roles.map((role, k): Column => (role?.startsWith("n") ? role : { scalar: String(k) }));
    columns.push("x", "y", "z");
    if (COLOR_AT[header.format]) columns.push("red", "green", "blue");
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
    decodeCoordinates(view, header, points, first);
    if (colors) this.#decodeColors(view, colors as Uint8Array, first);
    let setBits = -1;
    let setAt = -1;
    for (const [k, field] of this.#fields.entries()) {
      const slot = builder.slots[k];
      if (slot < COLOR_SLOT) decodeField(view, size, field, normals as Float64Array, 3 * first + slot - NORMAL_SLOT, 3);
      else if (!field.bits) {
        this.#isUsed[k] =
          decodeField(view, size, field, scalars[slot - FIRST_SCALAR_SLOT], first, 1) || this.#isUsed[k];
      } else {
        // Most flags are never set, which one look at their byte shows for all of them.
        if (setAt !== field.at) [setAt, setBits] = [field.at, bitsSetAt(view, size, field.at)];
        const [shift, mask] = [field.bits[0], 2 ** field.bits[1] - 1];
        if (((setBits >> shift) & mask) === 0) continue;
        this.#isUsed[k] = true;
        decodeBits(view, size, field.at, shift, mask, scalars[slot - FIRST_SCALAR_SLOT], first);
      }
    }
    builder.addFilled(count);
  }

  #decodeColors(view: DataView, colors: Uint8Array, first: number): void {
    const { pointSize, format } = this.header;
    const start = COLOR_AT[format] as number;
    const end = view.byteLength;
    if (this.#colorBits <= 255) {
      let bits = this.#colorBits;
      for (let at = start; at < end; at += pointSize) {
        bits |= view.getUint16(at, true) | view.getUint16(at + 2, true) | view.getUint16(at + 4, true);
      }
      // The colours so far were not small numbers for bytes, but nearly black.
      if (bits > 255) colors.fill(0, 0, 4 * first);
      this.#colorBits = bits;
    }
    for (let at = start + (this.#colorBits > 255 ? 1 : 0), i = 4 * first; at < end; at += pointSize, i += 4) {
      colors[i] = view.getUint8(at);
      colors[i + 1] = view.getUint8(at + 2);
      colors[i + 2] = view.getUint8(at + 4);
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

function decodeCoordinates(view: DataView, header: LasHeader, points: Float64Array, first: number): void {
  const { pointSize } = header;
  const [scaleX, scaleY, scaleZ] = header.scale;
  const [offsetX, offsetY, offsetZ] = header.offset;
  for (let at = 0, i = 3 * first, end = view.byteLength; at < end; at += pointSize, i += 3) {
    points[i] = view.getInt32(at, true) * scaleX + offsetX;
    points[i + 1] = view.getInt32(at + 4, true) * scaleY + offsetY;
    points[i + 2] = view.getInt32(at + 8, true) * scaleZ + offsetZ;
  }
}

function bitsSetAt(view: DataView, size: number, start: number): number {
  let bits = 0;
  for (let at = start, end = view.byteLength; at < end; at += size) bits |= view.getUint8(at);
  return bits;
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
    target[i++] = (view.getUint8(at) >> shift) & mask;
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
    const stored =
      type === UINT8
        ? view.getUint8(at)
        : type === UINT16
          ? view.getUint16(at, true)
          : type === FLOAT64
            ? view.getFloat64(at, true)
            : numberAt(view, at, type, true);
    const value = stored === missing ? Number.NaN : stored * scale + offset;
    if (value === 0) continue;
    target[i] = value;
    isUsed = true;
  }
  return isUsed;
}
