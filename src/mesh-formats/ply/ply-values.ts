import { OpenNurbsError } from "../../errors";
import { numberAt } from "../../point-clouds/ply/binary-rows";
import { TYPE_SIZES } from "../../point-clouds/ply/header";
import type { TextLines } from "../text-lines";

/** The values of a PLY body one by one, in either format. */
export interface PlyValues {
  startRow(): void;
  next(type: number): number;
  endRow(): void;
  /** Whether anything follows the last row. */
  hasSurplus(): boolean;
  fail(fault: string): never;
}

export class TextValues implements PlyValues {
  constructor(readonly lines: TextLines) {}

  startRow(): void {
    if (!this.lines.nextLine()) this.lines.fail("the file ends before all the rows that it declares", "truncated");
  }

  next(): number {
    return this.lines.anyNumber();
  }

  endRow(): void {
    if (this.lines.hasMore) this.fail("the row has more values than the header declares");
  }

  hasSurplus(): boolean {
    return this.lines.nextLine();
  }

  fail(fault: string): never {
    return this.lines.fail(fault);
  }
}

export class BinaryValues implements PlyValues {
  readonly #view: DataView;
  readonly #end: number;
  #rowStart = 0;

  constructor(
    readonly bytes: Uint8Array,
    private at: number,
    readonly littleEndian: boolean,
  ) {
    this.#view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.#end = bytes.length;
  }

  startRow(): void {
    this.#rowStart = this.at;
  }

  next(type: number): number {
    const { at } = this;
    this.at += TYPE_SIZES[type];
    if (this.at <= this.#end) return numberAt(this.#view, at, type, this.littleEndian);
    const message = `The PLY file ends at offset ${this.#end}, before all the rows that it declares.`;
    throw new OpenNurbsError("truncated", message, { offset: this.#end });
  }

  endRow(): void {}

  hasSurplus(): boolean {
    return this.bytes.subarray(this.at).some((byte) => byte > 32);
  }

  fail(fault: string): never {
    const offset = this.#rowStart;
    throw new OpenNurbsError("corrupt", `The row at offset ${offset} of the PLY file: ${fault}.`, { offset });
  }
}
