import { OpenNurbsError } from "../../errors";
import type { CloudBuilder } from "../io/cloud-builder";
import {
  FLOAT32,
  FLOAT64,
  INT8,
  INT16,
  INT32,
  INT64,
  type PlyElement,
  TYPE_SIZES,
  UINT8,
  UINT16,
  UINT32,
} from "./header";
import type { PlyRows } from "./rows";

export function numberAt(view: DataView, at: number, type: number, littleEndian: boolean): number {
  switch (type) {
    case INT8:
      return view.getInt8(at);
    case UINT8:
      return view.getUint8(at);
    case INT16:
      return view.getInt16(at, littleEndian);
    case UINT16:
      return view.getUint16(at, littleEndian);
    case INT32:
      return view.getInt32(at, littleEndian);
    case UINT32:
      return view.getUint32(at, littleEndian);
    case FLOAT32:
      return view.getFloat32(at, littleEndian);
    case FLOAT64:
      return view.getFloat64(at, littleEndian);
    default:
      return Number(type === INT64 ? view.getBigInt64(at, littleEndian) : view.getBigUint64(at, littleEndian));
  }
}

export class BinaryRows implements PlyRows {
  at = 0;
  #view: DataView = new DataView(new ArrayBuffer(0));
  #offset = 0;

  constructor(readonly littleEndian: boolean) {}

  open(window: Uint8Array, _isLast: boolean, offset: number): void {
    this.#view = new DataView(window.buffer, window.byteOffset, window.length);
    this.#offset = offset;
    this.at = 0;
  }

  read(element: PlyElement, most: number, builder: CloudBuilder | undefined): number {
    const hasLists = element.properties.some(({ lengthType }) => lengthType !== undefined);
    return hasLists ? this.#readWithLists(element, most, builder) : this.#readFixed(element, most, builder);
  }

  #readFixed({ properties }: PlyElement, most: number, builder: CloudBuilder | undefined): number {
    const view = this.#view;
    const { littleEndian } = this;
    const types = Uint8Array.from(properties, ({ type }) => type);
    const offsets = new Int32Array(types.length + 1);
    for (const [column, type] of types.entries()) offsets[column + 1] = offsets[column] + TYPE_SIZES[type];
    const size = offsets[types.length];
    const rows = Math.min(most, Math.floor((view.byteLength - this.at) / size));
    const start = this.at;
    const end = start + rows * size;
    this.at = end;
    if (!builder) return rows;
    const { slots, row } = builder;
    for (let at = start; at < end; at += size) {
      for (let column = 0; column < types.length; column++) {
        row[slots[column]] = numberAt(view, at + offsets[column], types[column], littleEndian);
      }
      const fault = builder.addRow();
      if (fault) builder.rejectRow(fault, { offset: this.#offset + at });
    }
    return rows;
  }

  #readWithLists({ properties }: PlyElement, most: number, builder: CloudBuilder | undefined): number {
    const view = this.#view;
    for (let rows = 0; rows < most; rows++) {
      let at = this.at;
      for (let column = 0; column < properties.length; column++) {
        const { type, lengthType } = properties[column];
        const size = TYPE_SIZES[lengthType ?? type];
        if (at + size > view.byteLength) return rows;
        const value = numberAt(view, at, lengthType ?? type, this.littleEndian);
        if (lengthType === undefined) {
          if (builder) builder.row[builder.slots[column]] = value;
        } else if (Number.isInteger(value) && value >= 0) at += value * TYPE_SIZES[type];
        else throw new OpenNurbsError("corrupt", `A PLY list has the length ${value}.`, { offset: this.#offset + at });
        at += size;
      }
      if (at > view.byteLength) return rows;
      const fault = builder?.addRow();
      if (fault) builder?.rejectRow(fault, { offset: this.#offset + this.at });
      this.at = at;
    }
    return most;
  }
}
