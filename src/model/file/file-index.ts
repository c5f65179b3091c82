import { type ChunkPath, chunkPathOf } from "../../archive/chunk";
import type { Excerpt } from "../../archive/chunk-reader";
import type { ReadSetup } from "../../archive/setup";
import type { BlockSource } from "../../bytes/byte-source";
import type { Warning } from "../../errors";
import type { Damage } from "../recovery/damage";
import type { SourceRecord } from "./records";
import { TABLE_KINDS, type TableName } from "./table-kinds";

/** Offsets from one byte up to another. */
export type ByteRange = readonly [start: number, end: number];

/** Where everything in a file lies. */
export interface FileIndex {
  readonly source: BlockSource;
  setup: ReadSetup;
  /** Foreign bytes before the header, which Rhino leaves when a model is embedded in another document. */
  prefix: ByteRange;
  startSection: ByteRange;
  /** Undefined if the start section is lost. */
  comment: string | undefined;
  /** The chunks between the start section and the end mark. */
  readonly sections: (SourceTable | SourceRecord)[];
  endMark: ByteRange;
  /** The file length that the end mark states. */
  statedLength: number;
  /** Foreign bytes after the end mark. */
  trailer: ByteRange;
  readonly warnings: Warning[];
  /** Set if this indexes what recovery saved of a damaged file, which has no end mark to copy. */
  damage?: Damage[];
}

/** Where the records of one table lie. It takes 8 bytes a record, since a table may hold many millions. */
export class SourceTable {
  readonly path: ChunkPath;
  /** The table's end mark and whatever follows it, or undefined if it has to be written anew. */
  tail: ByteRange | undefined;
  /** Up to eight doubles stay on the JavaScript heap, which spares most tables a buffer of their own. */
  #starts = new Float64Array(8);
  #count = 0;
  #lastEnd = 0;
  /** The ends of records that the next one does not follow directly. */
  #gaps: Map<number, number> | undefined;
  #otherTypecodes: Map<number, number> | undefined;
  readonly #recordTypecode: number;
  #substitutes: Map<number, SourceRecord> | undefined;

  constructor(
    readonly file: FileIndex,
    readonly name: TableName,
    readonly range: ByteRange,
  ) {
    this.path = chunkPathOf(undefined, TABLE_KINDS[name].typecode);
    this.#recordTypecode = TABLE_KINDS[name].recordTypecode;
  }

  get count(): number {
    return this.#count;
  }

  /** How many of the chunks are of the table's record type. */
  get recordCount(): number {
    return this.#count - (this.#otherTypecodes?.size ?? 0);
  }

  /** The positions of chunks that are not of the table's record type. */
  get otherPositions(): Iterable<number> {
    return this.#otherTypecodes?.keys() ?? [];
  }

  push(typecode: number, start: number, end: number): void {
    if (this.#count === this.#starts.length) {
      const grown = new Float64Array(Math.ceil(1.5 * this.#count));
      grown.set(this.#starts);
      this.#starts = grown;
    }
    if (this.#count > 0 && start !== this.#lastEnd)
      this.#gaps = (this.#gaps ?? new Map()).set(this.#count - 1, this.#lastEnd);
    if (typecode !== this.#recordTypecode)
      this.#otherTypecodes = (this.#otherTypecodes ?? new Map()).set(this.#count, typecode);
    this.#starts[this.#count++] = start;
    this.#lastEnd = end;
  }

  /** Puts a record that recovery made in the place of one, or after the last. */
  substitute(position: number, record: Excerpt, typecode: number): void {
    if (position === this.#count) this.push(typecode, this.#lastEnd, this.#lastEnd);
    this.#substitutes ??= new Map();
    this.#substitutes.set(position, { ...record, typecode });
  }

  isOther(position: number): boolean {
    return this.#otherTypecodes?.has(position) ?? false;
  }

  recordAt(position: number): SourceRecord {
    const substitute = this.#substitutes?.get(position);
    if (substitute) return substitute;
    const { source, setup } = this.file;
    const end = this.#gaps?.get(position) ?? (position + 1 < this.#count ? this.#startOf(position + 1) : this.#lastEnd);
    const typecode = this.#otherTypecodes?.get(position) ?? this.#recordTypecode;
    return { source, start: this.#startOf(position), end, setup, path: this.path, typecode };
  }

  /** A number out of a Float64Array is boxed, and would box the offsets of every excerpt: 32 bytes more for each. */
  #startOf(position: number): number {
    const start = this.#starts[position];
    return start < 2 ** 31 ? start | 0 : start;
  }

  records(): SourceRecord[] {
    const records: SourceRecord[] = [];
    while (records.length < this.#count) records.push(this.recordAt(records.length));
    return records;
  }
}

export function sourceTableOf(index: FileIndex | undefined, name: TableName): SourceTable | undefined {
  return index?.sections.find((section): section is SourceTable => (section as SourceTable).name === name);
}
