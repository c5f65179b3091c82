import { inflate } from "#primitives";
import { asBytes, Block, type ByteSource, isByteSource, WindowedSource } from "../bytes/byte-source";
import { crc32 } from "../bytes/crc";
import { type ON_UUID, uuidFromBytes } from "../bytes/uuid";
import { checkOptions } from "../checks/options";
import { checkBoolean, checkInteger, checkNumber } from "../checks/values";
import type { ON_BoundingBox } from "../math/bounding-box";
import type { ON_Color } from "../math/color";
import { ON_Plane } from "../math/plane";
import type { ON_2dPoint, ON_3dPoint, ON_Interval } from "../math/vector";
import { ON_Xform } from "../math/xform";
import type { NumberArray, NumberArrayType } from "./binary-archive";
import { checkArrayType } from "./binary-archive";
import { ChunkReader, type Excerpt } from "./chunk-reader";
import { countInflation } from "./inflation";
import { rewriting } from "./rewriting";
import { ArchiveContext, checkLimits, DEFAULT_LIMITS, type Limits, openNurbsVersionFor } from "./setup";
import { readEndMark, readStartSection, type StartSection } from "./start-section";
import { Typecode } from "./typecodes";

/** Options of an {@link ON_BinaryArchiveReader}. */
export interface ArchiveReaderOptions {
  /** The archive version that the bytes were written for. Default 80. Reading a start section replaces it. */
  archiveVersion?: number;
  /** The openNURBS version that wrote the bytes. Default: the one that this library stamps. */
  openNurbsVersion?: number;
  /** Where to start reading. Default 0. */
  offset?: number;
  /** Whether a wrong CRC is an error. Default true. */
  checkCrc?: boolean;
  /** Caps on what the input may ask for. */
  limits?: Partial<Limits>;
}

/** Deflate cannot shrink data further than this, so a larger declared size is a lie. */
const MAX_DEFLATE_RATIO = 1032;
const CHARACTERS_PER_CALL = 4096;
const LONGEST_POOLED = 128;
const POOL_BYTES = 1 << 14;

const MAX_CLASS_IDS = 512;

/** Class ids that were read, by their first word, with the three words after it. */
const seenClassIds = /* @__PURE__ */ new Map<number, readonly [ON_UUID, number, number, number]>();

function wholeInput(input: Uint8Array | ArrayBuffer | ByteSource, options: ArchiveReaderOptions): Excerpt {
  checkOptions(options, {
    archiveVersion: checkNumber,
    openNurbsVersion: checkNumber,
    offset: checkNumber,
    checkCrc: checkBoolean,
    limits: checkLimits,
  });
  const source = isByteSource(input) ? new WindowedSource(input) : new Block(asBytes(input));
  const {
    archiveVersion = 80,
    openNurbsVersion = openNurbsVersionFor(archiveVersion),
    checkCrc = true,
    offset = 0,
  } = options;
  checkInteger(offset, "options.offset", 0, source.length);
  const setup = {
    archiveVersion,
    openNurbsVersion,
    checkCrc,
    limits: { ...DEFAULT_LIMITS, ...options.limits },
    context: new ArchiveContext(),
  };
  return { source, start: offset, end: source.length, setup, path: undefined };
}

/** Reads the values and chunks of an openNURBS archive. What it returns is a copy, never a view of the input. */
export class ON_BinaryArchiveReader extends ChunkReader {
  /**
   * The CRC that the last compressed buffer with any contents was stored with, signed so that it is not boxed.
   * @internal
   */
  lastBufferCrc = 0;
  #pool: ArrayBuffer | undefined;
  #poolBytesLeft = 0;

  /** Reads from bytes in memory, or from a source such as an `ON_Buffer`. */
  constructor(input: Uint8Array | ArrayBuffer | ByteSource, options?: ArchiveReaderOptions);
  /** @internal */
  constructor(excerpt: Excerpt);
  constructor(input: Uint8Array | ArrayBuffer | ByteSource | Excerpt, options: ArchiveReaderOptions = {}) {
    super((input as Excerpt | undefined)?.setup ? (input as Excerpt) : wholeInput(input as Uint8Array, options));
  }

  override bool(): boolean {
    return this.uint8() !== 0;
  }

  override int8(): number {
    const at = this.take(1);
    return this.block.view.getInt8(at);
  }

  override uint8(): number {
    const at = this.take(1);
    return this.block.view.getUint8(at);
  }

  override int16(): number {
    const at = this.take(2);
    return this.block.view.getInt16(at, true);
  }

  override uint16(): number {
    const at = this.take(2);
    return this.block.view.getUint16(at, true);
  }

  override int32(): number {
    const at = this.take(4);
    return this.block.view.getInt32(at, true);
  }

  override uint32(): number {
    const at = this.take(4);
    return this.block.view.getUint32(at, true);
  }

  override int64(): bigint {
    const at = this.take(8);
    return this.block.view.getBigInt64(at, true);
  }

  override uint64(): bigint {
    const at = this.take(8);
    return this.block.view.getBigUint64(at, true);
  }

  override float(): number {
    const at = this.take(4);
    return this.block.view.getFloat32(at, true);
  }

  override double(): number {
    const at = this.take(8);
    return this.block.view.getFloat64(at, true);
  }

  override string(): string {
    let length = this.uint32();
    if (length === 0) return "";
    const at = this.take(2 * length);
    const { view } = this.block;
    while (length > 0 && view.getUint16(at + 2 * length - 2, true) === 0) length--;
    // TextDecoder would replace lone surrogates, and is slower on short strings.
    let text = "";
    for (let done = 0; done < length; done += CHARACTERS_PER_CALL) {
      const codes: number[] = new Array(Math.min(CHARACTERS_PER_CALL, length - done));
      for (let i = 0; i < codes.length; i++) codes[i] = view.getUint16(at + 2 * (done + i), true);
      text += String.fromCharCode.apply(null, codes);
    }
    return text;
  }

  override utf8String(): string {
    const bytes = this.view(this.uint32());
    return new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes.at(-1) === 0 ? bytes.subarray(0, -1) : bytes);
  }

  override uuid(): ON_UUID {
    const at = this.take(16);
    return uuidFromBytes(this.block.bytes, at);
  }

  /**
   * Reads a class id chunk. A brep has thousands, so the text of each id is made once.
   * @internal
   */
  classIdChunk(): ON_UUID {
    this.enterChunk(Typecode.classId);
    const at = this.take(16);
    const { view, bytes } = this.block;
    const first = view.getInt32(at);
    const second = view.getInt32(at + 4);
    const third = view.getInt32(at + 8);
    const fourth = view.getInt32(at + 12);
    let seen = seenClassIds.get(first);
    if (seen?.[1] !== second || seen[2] !== third || seen[3] !== fourth) {
      seen = [uuidFromBytes(bytes, at), second, third, fourth];
      if (seenClassIds.size < MAX_CLASS_IDS) seenClassIds.set(first, seen);
    }
    this.endChunk();
    return seen[0];
  }

  override color(): ON_Color {
    const at = this.take(4);
    const { bytes } = this.block;
    return { r: bytes[at], g: bytes[at + 1], b: bytes[at + 2], a: 255 - bytes[at + 3] };
  }

  override point(): ON_3dPoint {
    const at = this.take(24);
    const { view } = this.block;
    return [view.getFloat64(at, true), view.getFloat64(at + 8, true), view.getFloat64(at + 16, true)];
  }

  override point2d(): ON_2dPoint {
    const at = this.take(16);
    const { view } = this.block;
    return [view.getFloat64(at, true), view.getFloat64(at + 8, true)];
  }

  override interval(): ON_Interval {
    return this.point2d();
  }

  override boundingBox(): ON_BoundingBox {
    return { min: this.point(), max: this.point() };
  }

  override plane(): ON_Plane {
    return new ON_Plane(
      this.point(),
      this.point(),
      this.point(),
      this.point(),
      [this.double(), this.double(), this.double(), this.double()],
      true,
    );
  }

  override xform(): ON_Xform {
    const elements: number[] = [];
    for (let i = 0; i < 16; i++) elements.push(this.double());
    return new ON_Xform(elements);
  }

  /**
   * The next bytes as a view of the input, which must never reach a caller who could change it.
   * @internal
   */
  view(length: number): Uint8Array {
    const at = this.take(length);
    return this.block.bytes.subarray(at, at + length);
  }

  override bytes(length: number): Uint8Array<ArrayBuffer> {
    const at = this.take(length);
    return this.block.bytes.slice(at, at + length);
  }

  override numbers<T extends NumberArray>(type: NumberArrayType<T>, length: number): T {
    checkArrayType(type);
    return new type(this.bytes(length * type.BYTES_PER_ELEMENT).buffer);
  }

  /**
   * Doubles that share a buffer with others of the same record, if they are few. A brep has thousands of short arrays,
   * and a buffer for each was a tenth of all that decoding the corpus allocated.
   * @internal
   */
  pooledDoubles(length: number): Float64Array<ArrayBuffer> {
    if (length > LONGEST_POOLED) return this.numbers<Float64Array<ArrayBuffer>>(Float64Array, length);
    const size = 8 * length;
    const at = this.take(size);
    if (!this.#pool || size > this.#poolBytesLeft) {
      // It starts at this array's size and grows, so that a lone curve wastes little.
      this.#poolBytesLeft = Math.min(POOL_BYTES, size + 2 * (this.#pool?.byteLength ?? 0));
      this.#pool = new ArrayBuffer(this.#poolBytesLeft);
    }
    this.#poolBytesLeft -= size;
    const values = new Float64Array(this.#pool, this.#poolBytesLeft, length);
    const { view } = this.block;
    for (let i = 0; i < length; i++) values[i] = view.getFloat64(at + 8 * i, true);
    return values;
  }

  override numberArray<T extends NumberArray>(type: NumberArrayType<T>, itemLength = 1): T {
    checkArrayType(type);
    return this.numbers(type, this.count(itemLength * type.BYTES_PER_ELEMENT) * itemLength);
  }

  override count(itemBytes = 1): number {
    const count = this.int32();
    if (count < 0 || count * itemBytes > this.remaining) {
      this.fail(`A count of ${count} items does not fit in the ${this.remaining} bytes that are left.`);
    }
    return count;
  }

  override compressedBuffer(): Uint8Array<ArrayBuffer> {
    const start = this.position;
    const size = this.uint32();
    if (size === 0) return new Uint8Array(0);
    this.lastBufferCrc = this.int32();
    const method = this.uint8();
    if (method > 1) this.fail(`A buffer has the unknown compression method ${method}.`);
    const bytes = method === 0 ? this.bytes(size) : this.#inflate(size);
    if (this.setup.checkCrc && (crc32(bytes) | 0) !== this.lastBufferCrc) {
      this.fail("The CRC of a compressed buffer does not match its contents.", "bad-crc", start);
    }
    if (this.setup.checkCrc) rewriting?.crcs.set(bytes.buffer, this.lastBufferCrc);
    return bytes;
  }

  #inflate(size: number): Uint8Array<ArrayBuffer> {
    const start = this.position;
    const compressed = this.chunk(Typecode.anonymous, () => this.view(this.remaining));
    const { maxInflatedBytes } = this.setup.limits;
    if (size > compressed.length * MAX_DEFLATE_RATIO) {
      this.fail(`${compressed.length} compressed bytes cannot hold the declared ${size}.`, "corrupt", start);
    }
    if (size > maxInflatedBytes) {
      this.fail(
        `A buffer inflates to ${size} bytes, past the limit maxInflatedBytes, ${maxInflatedBytes}.`,
        "limit-exceeded",
        start,
      );
    }
    countInflation(this, start, compressed.length, size);
    const bytes = inflate(compressed, size);
    if ("fault" in bytes) this.fail(`A compressed buffer is damaged: ${bytes.fault}.`, "corrupt", start);
    if (bytes.length !== size)
      this.fail(`A compressed buffer holds ${bytes.length} bytes, not the declared ${size}.`, "corrupt", start);
    rewriting?.buffers.set(this.lastBufferCrc, [bytes, compressed]);
    return bytes;
  }

  override packedVersion(major: number, minor = 0): number {
    const packed = this.uint8();
    return this.acceptVersion(packed >> 4, packed & 15, major, minor);
  }

  override version(major: number, minor = 0): number {
    return this.acceptVersion(this.int32(), this.int32(), major, minor);
  }

  /** Reads a file's header and comment, and takes the archive version from them. */
  startSection(): StartSection {
    return readStartSection(this);
  }

  /** Reads the mark at the end of a file, and returns the file length that it states. */
  endMark(): number {
    return readEndMark(this);
  }
}
