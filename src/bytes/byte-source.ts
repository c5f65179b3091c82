import { isIterable, refuse } from "../checks/values";
import { OpenNurbsError } from "../errors";

/** Bytes that can be read piece by piece, at once. */
export interface ByteSource {
  /** The number of bytes. */
  readonly length: number;
  /** Returns the bytes from `start` up to `end`. The caller may keep them. */
  slice(start: number, end: number): Uint8Array;
}

/** Hands out blocks that cover a range of the input. */
export interface BlockSource {
  readonly length: number;
  /** Returns a block that holds at least the bytes from `start` up to `end`. */
  block(start: number, end: number): Block;
}

/** Stands for bytes that are absent, since making even an empty typed array takes time. */
export const NO_BYTES: Uint8Array<ArrayBuffer> = /* @__PURE__ */ new Uint8Array(0);

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Bytes in memory, addressed by their offsets in the whole input. */
export class Block implements BlockSource {
  readonly bytes: Uint8Array;
  readonly view: DataView;
  readonly start: number;
  /** The offset after the last byte. */
  readonly length: number;

  constructor(bytes: Uint8Array, start = 0) {
    // A plain view, because the slice method of Node's Buffer does not copy.
    this.bytes = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
    this.view = viewOf(bytes);
    this.start = start;
    this.length = start + bytes.byteLength;
  }

  block(): Block {
    return this;
  }

  /** A view of the bytes between two input offsets. */
  range(start: number, end: number): Uint8Array {
    return this.bytes.subarray(start - this.start, end - this.start);
  }
}

const READ_AHEAD = 1 << 16;

/** Reads a {@link ByteSource} through one window that moves along. */
export class WindowedSource implements BlockSource {
  readonly length: number;
  readonly #source: ByteSource;
  #window = new Block(new Uint8Array(0));

  constructor(source: ByteSource) {
    this.#source = source;
    this.length = source.length;
  }

  block(start: number, end: number): Block {
    if (start >= this.#window.start && end <= this.#window.length) return this.#window;
    const bytes = this.#source.slice(start, Math.min(this.length, Math.max(end, start + READ_AHEAD)));
    if (start + bytes.length < end) {
      throw new OpenNurbsError("truncated", "The source returned fewer bytes than its length promised.", {
        offset: start + bytes.length,
      });
    }
    this.#window = new Block(bytes, start);
    return this.#window;
  }
}

/** Views any binary input as bytes, without copying. Throws for anything else. */
export function asBytes(input: ArrayBufferView | ArrayBufferLike, what = "bytes"): Uint8Array {
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (isBinary(input)) return new Uint8Array(input);
  const advice = "arrayBuffer" in Object(input) ? " (await its arrayBuffer())" : "";
  return refuse(input, what, `a Uint8Array or an ArrayBuffer${advice}`);
}

/** True for a source to read on demand, as opposed to bytes in memory. */
export function isByteSource(input: unknown): input is ByteSource {
  const { length, slice } = (input ?? {}) as Partial<ByteSource>;
  return (
    typeof input === "object" &&
    !isBinary(input) &&
    !Array.isArray(input) &&
    typeof length === "number" &&
    typeof slice === "function"
  );
}

/** True for typed arrays and array buffers, also those of another realm. */
function isBinary(input: unknown): input is ArrayBufferView | ArrayBufferLike {
  return ArrayBuffer.isView(input) || /ArrayBuffer\]$/.test(Object.prototype.toString.call(input));
}

/** True if both arrays hold the same bytes. */
export function sameBytes(first: ArrayBufferView, second: ArrayBufferView): boolean {
  const length = first.byteLength;
  if (length !== second.byteLength) return false;
  const a = new DataView(first.buffer, first.byteOffset, length);
  const b = new DataView(second.buffer, second.byteOffset, length);
  let i = 0;
  for (; i + 4 <= length; i += 4) if (a.getInt32(i, true) !== b.getInt32(i, true)) return false;
  for (; i < length; i++) if (a.getUint8(i) !== b.getUint8(i)) return false;
  return true;
}

const PIECE_LENGTH = 1 << 20;

/** Goes through a source, or a list of pieces, without holding all of it. */
export function* piecesOf(content: Iterable<Uint8Array> | ByteSource): Iterable<Uint8Array> {
  if (isBinary(content) || !(isIterable(content) || isByteSource(content))) yield asBytes(content, "content");
  else if (Symbol.iterator in content) for (const piece of content) yield asBytes(piece);
  else {
    for (let at = 0; at < content.length; at += PIECE_LENGTH) {
      yield content.slice(at, Math.min(content.length, at + PIECE_LENGTH));
    }
  }
}

/** {@link asBytes} as a rule. */
export function checkBytes(value: unknown, what: string): void {
  asBytes(value as Uint8Array, what);
}
