import { deflate } from "#primitives";
import { asBytes, sameBytes } from "../bytes/byte-source";
import { isUuid, NIL_UUID, type ON_UUID, uuidToBytes } from "../bytes/uuid";
import { checkInteger } from "../checks/values";
import type { ON_BoundingBox } from "../math/bounding-box";
import type { ON_Color } from "../math/color";
import type { ON_Plane } from "../math/plane";
import type { ON_2dPoint, ON_3dPoint, ON_Interval } from "../math/vector";
import type { ON_Xform } from "../math/xform";
import type { NumberArray, NumberArrayType } from "./binary-archive";
import { checkArrayType } from "./binary-archive";
import { type ArchiveWriterOptions, ChunkWriter } from "./chunk-writer";
import { crcOf, rewriting } from "./rewriting";
import { writeEndMark, writeStartSection } from "./start-section";
import { CLASS_ID_BODY, Typecode } from "./typecodes";

/** openNURBS stores buffers up to this size without deflating them. */
const LARGEST_STORED_BUFFER = 128;
const DEFAULT_COMPRESSION_LEVEL = 4;

/** Writes the values and chunks of an openNURBS archive. A value that its type cannot hold is refused. */
export class ON_BinaryArchiveWriter extends ChunkWriter {
  /** The zlib level of compressed buffers. */
  readonly compressionLevel: number;
  readonly #keepsStreams: boolean;
  readonly #classIds = new Map<ON_UUID, Uint8Array>();

  /** Starts an empty archive in memory. */
  constructor(options: ArchiveWriterOptions = {}) {
    super(options);
    const level = options.compressionLevel ?? DEFAULT_COMPRESSION_LEVEL;
    checkInteger(level, "options.compressionLevel", 0, 9);
    this.compressionLevel = level;
    this.#keepsStreams = options.compressionLevel === undefined && !this.reencode;
  }

  #refuse(value: unknown, kind: string): never {
    return this.fail(`${typeof value === "string" ? JSON.stringify(value) : String(value)} is not ${kind}.`);
  }

  override bool(value: boolean): boolean {
    if (value && typeof value !== "boolean" && value !== 1) this.#refuse(value, "true or false");
    this.uint8(value ? 1 : 0);
    return value;
  }

  override int8(value: number): number {
    if ((value << 24) >> 24 !== value) this.#refuse(value, "a whole number from -128 to 127");
    const at = this.reserve(1);
    this.view.setInt8(at, value);
    return value;
  }

  override uint8(value: number): number {
    if ((value & 0xff) !== value) this.#refuse(value, "a whole number from 0 to 255");
    const at = this.reserve(1);
    this.view.setUint8(at, value);
    return value;
  }

  override int16(value: number): number {
    if ((value << 16) >> 16 !== value) this.#refuse(value, "a signed 16-bit integer");
    const at = this.reserve(2);
    this.view.setInt16(at, value, true);
    return value;
  }

  override uint16(value: number): number {
    if ((value & 0xffff) !== value) this.#refuse(value, "an unsigned 16-bit integer");
    const at = this.reserve(2);
    this.view.setUint16(at, value, true);
    return value;
  }

  override int32(value: number): number {
    if (value >> 0 !== value) this.#refuse(value, "a signed 32-bit integer");
    const at = this.reserve(4);
    this.view.setInt32(at, value, true);
    return value;
  }

  override uint32(value: number): number {
    if (value >>> 0 !== value) this.#refuse(value, "an unsigned 32-bit integer");
    const at = this.reserve(4);
    this.view.setUint32(at, value, true);
    return value;
  }

  override int64(value: bigint): bigint {
    if (typeof value !== "bigint" || BigInt.asIntN(64, value) !== value) this.#refuse(value, "a signed 64-bit bigint");
    const at = this.reserve(8);
    this.view.setBigInt64(at, value, true);
    return value;
  }

  override uint64(value: bigint): bigint {
    if (typeof value !== "bigint" || BigInt.asUintN(64, value) !== value)
      this.#refuse(value, "an unsigned 64-bit bigint");
    const at = this.reserve(8);
    this.view.setBigUint64(at, value, true);
    return value;
  }

  override float(value: number): number {
    if (typeof value !== "number") this.#refuse(value, "a number");
    const at = this.reserve(4);
    this.view.setFloat32(at, value, true);
    return value;
  }

  override double(value: number): number {
    if (typeof value !== "number") this.#refuse(value, "a number");
    const at = this.reserve(8);
    this.view.setFloat64(at, value, true);
    return value;
  }

  override string(value: string): string {
    if (typeof value !== "string") this.#refuse(value, "a string");
    const length = this.uint32(value === "" ? 0 : value.length + 1);
    const at = this.reserve(2 * length);
    for (let i = 0; i < length; i++) this.view.setUint16(at + 2 * i, i < value.length ? value.charCodeAt(i) : 0, true);
    return value;
  }

  override utf8String(value: string): string {
    if (typeof value !== "string") this.#refuse(value, "a string");
    this.numberArray(Uint8Array, 1, new TextEncoder().encode(value === "" ? "" : `${value}\0`));
    return value;
  }

  override uuid(value: ON_UUID): ON_UUID {
    if (value !== NIL_UUID && !isUuid(value)) this.#refuse(value, "an id");
    const at = this.reserve(16);
    if (value === NIL_UUID) this.output.fill(0, at, at + 16);
    else uuidToBytes(value, this.output, at);
    return value;
  }

  /**
   * Writes a class id chunk. A brep has thousands, so its body and CRC are made once for each id.
   * @internal
   */
  classIdChunk(id: ON_UUID): void {
    const body = this.#classIds.get(id);
    if (body) {
      // Not `rawChunk`, whose body may hold chunks that a recorder of headers would miss.
      this.chunkHeader(Typecode.classId, CLASS_ID_BODY);
      super.appendChunks(body);
    } else {
      this.chunk(Typecode.classId, () => this.uuid(id));
      const end = this.reserve(0);
      this.#classIds.set(id, this.output.slice(end - CLASS_ID_BODY, end));
    }
  }

  override color(value: ON_Color): ON_Color {
    if (typeof value?.r !== "number") this.#refuse(value, "a colour such as { r: 255, g: 0, b: 0 }");
    this.uint8(value.r);
    this.uint8(value.g);
    this.uint8(value.b);
    this.uint8(255 - (value.a ?? 255));
    return value;
  }

  #doubles<T extends ArrayLike<number>>(values: T, length: number): T {
    if (values?.length !== length) this.#refuse(values, `an array of ${length} numbers`);
    const at = this.reserve(8 * length);
    const { view } = this;
    for (let i = 0; i < length; i++) {
      const value = values[i];
      if (typeof value !== "number") this.#refuse(value, "a number");
      view.setFloat64(at + 8 * i, value, true);
    }
    return values;
  }

  override point(value: ON_3dPoint): ON_3dPoint {
    return this.#doubles(value, 3);
  }

  override point2d(value: ON_2dPoint): ON_2dPoint {
    return this.#doubles(value, 2);
  }

  override interval(value: ON_Interval): ON_Interval {
    return this.#doubles(value, 2);
  }

  override boundingBox(value: ON_BoundingBox): ON_BoundingBox {
    this.point(value?.min);
    this.point(value?.max);
    return value;
  }

  override plane(value: ON_Plane): ON_Plane {
    this.point(value?.origin);
    this.point(value.xAxis);
    this.point(value.yAxis);
    this.point(value.zAxis);
    this.#doubles(value.equation, 4);
    return value;
  }

  override xform(value: ON_Xform): ON_Xform {
    this.#doubles(value?.elements, 16);
    return value;
  }

  override bytes(length: number, value: Uint8Array): Uint8Array {
    return this.numbers(Uint8Array, length, value);
  }

  override numbers<T extends NumberArray>(type: NumberArrayType<T>, length: number, values: T): T {
    checkArrayType(type);
    if (values?.length !== length) this.fail(`An array holds ${values?.length} numbers where ${length} are needed.`);
    // Typed arrays copy any other list of numbers, which the declared constructor cannot say.
    const typed = values instanceof type ? values : new type(values as unknown as ArrayBuffer);
    this.lend(asBytes(typed));
    return values;
  }

  override numberArray<T extends NumberArray>(type: NumberArrayType<T>, itemLength: number, values: T): T {
    if (values?.length % itemLength !== 0)
      this.fail(`An array's length, ${values?.length}, is not a multiple of ${itemLength}.`);
    this.int32(values.length / itemLength);
    return this.numbers(type, values.length, values);
  }

  override count(_itemBytes: number, value: number): number {
    return this.int32(value);
  }

  override compressedBuffer(value: Uint8Array): Uint8Array {
    const bytes = asBytes(value);
    if (this.uint32(bytes.length) === 0) return value;
    const crc = this.int32(crcOf(bytes));
    if (this.bool(bytes.length > LARGEST_STORED_BUFFER)) {
      this.chunk(Typecode.anonymous, () => this.append(this.#deflated(bytes, crc)));
    } else this.append(bytes);
    return value;
  }

  /** The stream that these bytes were just inflated from, if it will do, or else a new one. */
  #deflated(bytes: Uint8Array, crc: number): Uint8Array {
    const [inflated, deflated] = (this.#keepsStreams && rewriting?.buffers.get(crc)) || [];
    rewriting?.buffers.delete(crc);
    const isSame =
      inflated?.length === bytes.length && (inflated.buffer === bytes.buffer || sameBytes(inflated, bytes));
    return isSame ? (deflated as Uint8Array) : deflate(bytes, this.compressionLevel);
  }

  override packedVersion(major: number, minor: number): number {
    if ((major & 15) !== major || (minor & 15) !== minor)
      this.#refuse(`${major}.${minor}`, "a version that fits one byte");
    return this.uint8((major << 4) | this.minorToWrite(minor)) & 15;
  }

  override version(major: number, minor: number): number {
    this.int32(major);
    return this.int32(this.minorToWrite(minor));
  }

  /** Writes a file's header and a comment. */
  startSection(comment = ""): void {
    writeStartSection(this, comment);
  }

  /** Writes the mark that ends a file. */
  endMark(): void {
    writeEndMark(this, this.position);
  }
}
