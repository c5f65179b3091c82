import { OpenNurbsError } from "../errors";
import { asBytes, Block, type BlockSource } from "./byte-source";
import { joinBytes } from "./join-bytes";

/** Bytes that arrive piece by piece, later: a file handle, or ranges of a download. */
export interface AsyncByteSource {
  /** The number of bytes. */
  readonly length: number;
  /** Fetches the bytes from `start` up to `end`. The caller may keep them. */
  slice(start: number, end: number): Promise<Uint8Array | ArrayBuffer>;
}

const READ_AHEAD = 1 << 20;
const KEEP_AHEAD = 1 << 16;
const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);

/** Not `instanceof`, which would bring the class into bundles that read only from memory. */
export function isLoadable(source: BlockSource | undefined): source is LoadableSource {
  return (source as LoadableSource | undefined)?.demand !== undefined;
}

/** Lets synchronous code read an asynchronous source: one moving window, and the ranges that were kept. */
export class LoadableSource implements BlockSource {
  readonly length: number;
  readonly #source: AsyncByteSource;
  #window = new Block(NO_BYTES);
  #ahead: { start: number; block: Promise<Block> } | undefined;
  /** In order of their starts, and none inside another. */
  readonly #kept: Block[] = [];

  constructor(source: AsyncByteSource) {
    this.#source = source;
    this.length = source.length;
  }

  holds(start: number, end: number): boolean {
    return (this.#find(start, end) ?? this.#keptPieces(start, end)) !== undefined;
  }

  /** Throws `not-loaded` unless it holds a range. */
  demand(start: number, end: number): void {
    if (!this.holds(start, end)) throw notLoaded(start);
  }

  block(start: number, end: number): Block {
    const block = this.#find(start, end);
    if (block) return block;
    const pieces = this.#keptPieces(start, end);
    if (!pieces) throw notLoaded(start);
    return new Block(joinBytes(pieces), start);
  }

  /** Moves the window over a range. */
  async fetch(start: number, end: number): Promise<void> {
    this.#window = await this.#read(start, Math.min(this.length, Math.max(end, start + READ_AHEAD)));
  }

  /** Makes a range readable for good. */
  async keep(start: number, end: number): Promise<void> {
    if (start === end || this.#findKept(start, end)) return;
    const inWindow = start >= this.#window.start && end <= this.#window.length;
    const around = await (inWindow ? this.#window : this.#readAhead(start, end));
    const block = around.bytes.length > end - start ? new Block(around.range(start, end).slice(), start) : around;
    if (this.#findKept(start, end)) return;
    let first = this.#countUpTo(start);
    if (this.#kept[first - 1]?.start === start) first--;
    let last = first;
    while (this.#kept[last]?.length <= end) last++;
    this.#kept.splice(first, last - first, block);
  }

  /** Loading records one by one, even all at once, takes few fetches. It leaves the window where it is. */
  #readAhead(start: number, end: number): Promise<Block> {
    if (end - start >= KEEP_AHEAD) return this.#read(start, end);
    if (!(this.#ahead && start >= this.#ahead.start && end <= this.#ahead.start + KEEP_AHEAD)) {
      const block = this.#read(start, Math.min(this.length, start + KEEP_AHEAD));
      this.#ahead = { start, block };
      // A fetch that failed may be tried again.
      block.catch(() => (this.#ahead = undefined));
    }
    return this.#ahead.block;
  }

  async #read(start: number, end: number): Promise<Block> {
    const bytes = asBytes(await this.#source.slice(start, end));
    if (bytes.length >= end - start) return new Block(bytes, start);
    throw new OpenNurbsError("truncated", "The source returned fewer bytes than its length promised.", {
      offset: start + bytes.length,
    });
  }

  #find(start: number, end: number): Block | undefined {
    return (
      this.#findKept(start, end) ??
      (start >= this.#window.start && end <= this.#window.length ? this.#window : undefined)
    );
  }

  #findKept(start: number, end: number): Block | undefined {
    const block: Block | undefined = this.#kept[this.#countUpTo(start) - 1];
    return block && end <= block.length ? block : undefined;
  }

  /** A range that lies across kept blocks, as a file that is copied does. */
  #keptPieces(start: number, end: number): Uint8Array[] | undefined {
    const pieces: Uint8Array[] = [];
    for (let at = start; at < end; at += pieces[pieces.length - 1].length) {
      const block = this.#findKept(at, at + 1);
      if (!block) return undefined;
      pieces.push(block.range(at, end));
    }
    return pieces;
  }

  /** How many kept blocks start at or before an offset. */
  #countUpTo(offset: number): number {
    let low = 0;
    let high = this.#kept.length;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#kept[middle].start <= offset) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

function notLoaded(offset: number): OpenNurbsError {
  const advice =
    "await model.load() first, or load() the object or table. In for await, an object is there only for its turn";
  return new OpenNurbsError("not-loaded", `These bytes have not been fetched from the source: ${advice}.`, { offset });
}
