import { deflateSource, inflateSource } from "#primitives";
import { checkOptions } from "../checks/options";
import { checkBoolean, checkClass, checkNonNegative, checkNumber, checkReal } from "../checks/values";
import { OpenNurbsError } from "../errors";
import { printAs } from "../print-as";
import { asBytes, type ByteSource, piecesOf } from "./byte-source";
import { crc32 } from "./crc";
import { Segments } from "./segments";
import type { ValueReader, ValueWriter } from "./value-archive";
import { checkArchive } from "./value-archive";

/** Where a seek is counted from. */
export type SeekOrigin = "start" | "current" | "end";

/** 0: no error. 1: a seek to before the start. 2: a read that started past the end. */
export type BufferError = 0 | 1 | 2;

/** Options of {@link ON_Buffer.compress}. */
export interface CompressOptions {
  /** Replace the buffer's own contents instead of making a new buffer. */
  inPlace?: boolean;
  /** The zlib level, from 0 to 9. Default 9, as in openNURBS. */
  compressionLevel?: number;
}

/** Options of {@link ON_Buffer.uncompress}. */
export interface UncompressOptions {
  /** Replace the buffer's own contents instead of making a new buffer. */
  inPlace?: boolean;
  /** Refuse to produce more bytes than this. Default: no limit. */
  maxInflatedBytes?: number;
}

const CHUNK = { typecode: 0x00028100, major: 1, minor: 0 };
const READ_STEP = 1 << 20;
/** As many bytes as Node prints of a `Buffer`. */
const MAX_PRINTED = 50;

function requireInteger(what: string, value: number, least = 0, most = Number.MAX_SAFE_INTEGER): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  throw new OpenNurbsError(
    "invalid-argument",
    `${what} must be a whole number from ${least} to ${most}, not ${value}.`,
  );
}

/** Bytes in memory that behave like a file: they grow as they are written, and may pass 4 GiB. */
export class ON_Buffer implements ByteSource {
  /** Called after each error, once {@link lastError} is set. */
  errorHandler: ((buffer: ON_Buffer) => void) | undefined;
  #segments = new Segments();
  #size = 0;
  #position = 0;
  #lastError: BufferError = 0;

  /** Starts with a copy of `bytes`, or empty, at position 0. */
  constructor(bytes?: ArrayBufferView | ArrayBuffer) {
    if (bytes !== undefined) this.write(bytes);
    this.#position = 0;
    printAs<ON_Buffer>(ON_Buffer, (buffer, most) => ({
      size: buffer.size,
      currentPosition: buffer.currentPosition,
      lastError: buffer.lastError,
      firstBytes: buffer.slice(0, Math.min(most, MAX_PRINTED)),
    }));
  }

  /** Orders buffers by size, then by their bytes: -1, 0 or 1. */
  static compare(first: ON_Buffer, second: ON_Buffer): number {
    checkClass(first, "first", ON_Buffer, "an ON_Buffer");
    checkClass(second, "second", ON_Buffer, "an ON_Buffer");
    if (first.size !== second.size) return Math.sign(first.size - second.size);
    for (let at = 0; at < first.size; at += READ_STEP) {
      const [a, b] = [first.slice(at, at + READ_STEP), second.slice(at, at + READ_STEP)];
      for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return Math.sign(a[i] - b[i]);
    }
    return 0;
  }

  /** Reads a buffer that {@link writeToBinaryArchive} stored. */
  static readFromBinaryArchive(reader: ValueReader): ON_Buffer {
    checkArchive(reader, "reader");
    const offset = reader.position;
    const buffer = new ON_Buffer();
    const storedCrc = reader.versionedChunk(CHUNK, () => {
      const size = Number(reader.uint64(0n));
      const crc = reader.uint32(0);
      // In steps, so that a false size fails before memory is taken for it.
      while (buffer.size < size) buffer.write(reader.bytes(Math.min(READ_STEP, size - buffer.size), new Uint8Array(0)));
      return crc;
    });
    if (buffer.crc32() !== storedCrc) {
      throw new OpenNurbsError("bad-crc", "The CRC of a stored ON_Buffer does not match its bytes.", { offset });
    }
    buffer.seekFromStart(0);
    return buffer;
  }

  /** Stores all its bytes in an archive, as one chunk. */
  writeToBinaryArchive(writer: ValueWriter): void {
    checkArchive(writer, "writer");
    writer.versionedChunk(CHUNK, () => {
      writer.uint64(BigInt(this.#size));
      writer.uint32(this.crc32());
      for (const piece of piecesOf(this)) writer.bytes(piece.length, piece);
    });
  }

  /** The number of bytes. */
  get size(): number {
    return this.#size;
  }

  /** The size, under the name that a {@link ByteSource} needs. */
  get length(): number {
    return this.#size;
  }

  /** Where the next read or write starts. It may lie past the end. */
  get currentPosition(): number {
    return this.#position;
  }

  /** True if the position is exactly the end, and so false past it. */
  get atEnd(): boolean {
    return this.#position === this.#size;
  }

  /** The most recent error, until it is cleared. */
  get lastError(): BufferError {
    return this.#lastError;
  }

  /** True if the storage agrees with the size. No use of this class can make it false. */
  get isValid(): boolean {
    return this.#segments.endsBy(this.#size);
  }

  /** Sets {@link lastError} to 0. */
  clearLastError(): void {
    this.#lastError = 0;
  }

  /** Reads up to `length` bytes and moves past them. Reaching the end is no error; starting past it is error 2. */
  read(length: number): Uint8Array<ArrayBuffer> {
    requireInteger("The length to read", length);
    const bytes = this.#range(this.#position, this.#position + length);
    if (length > 0 && this.#position > this.#size) this.#report(2);
    this.#position += bytes.length;
    return bytes;
  }

  /** Writes bytes, moves past them and returns their number. A gap before them is filled with zeros. */
  write(input: ArrayBufferView | ArrayBuffer): number {
    const bytes = asBytes(input);
    if (bytes.length === 0) return 0;
    requireInteger("The size", this.#position + bytes.length);
    this.#segments.write(this.#position, bytes);
    this.#position += bytes.length;
    this.#size = Math.max(this.#size, this.#position);
    return bytes.length;
  }

  /** A copy of the bytes from `start` up to `end`, by default all. Negative values count from the end. */
  slice(start = 0, end: number = this.#size): Uint8Array<ArrayBuffer> {
    checkReal(start, "start");
    checkReal(end, "end");
    const [from, to] = [start, end].map((at) => Math.max(0, Math.trunc(at < 0 ? at + this.#size : at) || 0));
    return this.#range(from, to);
  }

  /** Moves the position, also past the end. A position before the start is error 1: it returns false and stays. */
  seek(offset: number, origin: SeekOrigin = "start"): boolean {
    const from = origin === "start" ? 0 : origin === "current" ? this.#position : this.#size;
    if (!["start", "current", "end"].includes(origin)) {
      throw new OpenNurbsError("invalid-argument", `The origin must be "start", "current" or "end", not ${origin}.`);
    }
    requireInteger("The offset", offset, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER - from);
    const succeeds = from + offset >= 0;
    if (succeeds) this.#position = from + offset;
    else this.#report(1);
    return succeeds;
  }

  /** Seeks from the start. */
  seekFromStart(offset: number): boolean {
    return this.seek(offset, "start");
  }

  /** Seeks from the current position. */
  seekFromCurrentPosition(offset: number): boolean {
    return this.seek(offset, "current");
  }

  /** Seeks from the end. */
  seekFromEnd(offset: number): boolean {
    return this.seek(offset, "end");
  }

  /** Cuts the buffer short or extends it with zeros. The position stays. */
  changeSize(size: number): void {
    requireInteger("The size", size);
    if (size < this.#size) this.#segments.cut(size);
    this.#size = size;
  }

  /** Frees the memory that was set aside for further writing. */
  compact(): void {
    this.#segments.cut(this.#size);
  }

  /** Drops all bytes and goes back to position 0. The buffer can be used again. */
  destroy(): void {
    this.changeSize(0);
    this.#position = 0;
  }

  /** A new buffer with the same bytes and position, and with no error or error handler. */
  copy(): ON_Buffer {
    const copy = new ON_Buffer();
    copy.#segments = this.#segments.clone();
    copy.#size = this.#size;
    copy.#position = this.#position;
    return copy;
  }

  /** The CRC32 of all bytes, continued from `remainder`. */
  crc32(remainder = 0): number {
    checkNumber(remainder, "remainder");
    let crc = remainder >>> 0;
    for (const piece of piecesOf(this)) crc = crc32(piece, crc);
    return crc;
  }

  /** Deflates all bytes into a zlib stream, and returns the buffer that holds it, at position 0. */
  compress(options: CompressOptions = {}): ON_Buffer {
    checkOptions(options, { inPlace: checkBoolean, compressionLevel: checkNumber });
    const { inPlace = false, compressionLevel = 9 } = options;
    requireInteger("The compression level", compressionLevel, 0, 9);
    const result = new ON_Buffer();
    deflateSource(this, compressionLevel, (piece) => result.write(piece));
    return this.#finish(result, inPlace);
  }

  /** Inflates a zlib stream, and returns the buffer that holds the result, at position 0. A failure changes nothing. */
  uncompress(options: UncompressOptions = {}): ON_Buffer {
    checkOptions(options, { inPlace: checkBoolean, maxInflatedBytes: checkNonNegative });
    const { inPlace = false, maxInflatedBytes = Number.POSITIVE_INFINITY } = options;
    const result = new ON_Buffer();
    const fault = inflateSource(this, (piece) => {
      if (result.size + piece.length > maxInflatedBytes) {
        throw new OpenNurbsError("limit-exceeded", `The buffer inflates past maxInflatedBytes, ${maxInflatedBytes}.`);
      }
      result.write(piece);
    });
    if (fault) throw new OpenNurbsError("corrupt", `The buffer does not hold a whole zlib stream: ${fault}.`);
    return this.#finish(result, inPlace);
  }

  #finish(result: ON_Buffer, inPlace: boolean): ON_Buffer {
    const target = inPlace ? this : result;
    target.#segments = result.#segments;
    target.#size = result.#size;
    target.#position = 0;
    target.compact();
    return target;
  }

  #range(start: number, end: number): Uint8Array<ArrayBuffer> {
    const length = Math.max(0, Math.min(end, this.#size) - start);
    let bytes: Uint8Array<ArrayBuffer>;
    try {
      bytes = new Uint8Array(length);
    } catch (cause) {
      throw new OpenNurbsError("limit-exceeded", `${length} bytes do not fit in one array; read in pieces.`, { cause });
    }
    this.#segments.read(start, bytes);
    return bytes;
  }

  #report(error: BufferError): void {
    this.#lastError = error;
    this.errorHandler?.(this);
  }
}
