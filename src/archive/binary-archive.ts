import type { ON_UUID } from "../bytes/uuid";
import { checkFunction, checkNumber, refuse } from "../checks/values";
import type { ON_BoundingBox } from "../math/bounding-box";
import type { ON_Color } from "../math/color";
import type { Enumeration, UnknownValue } from "../math/enumeration";
import type { ON_Plane } from "../math/plane";
import type { ON_2dPoint, ON_3dPoint, ON_Interval } from "../math/vector";
import type { ON_Xform } from "../math/xform";
import type { ChunkOptions, VersionedChunkOptions } from "./chunk";
import type { ArchiveContext, ArchiveVersions } from "./setup";
import { Typecode } from "./typecodes";

/** The typed arrays that archives read and write in bulk. */
export type NumberArray =
  Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array;

/** The constructor of a {@link NumberArray}. */
export interface NumberArrayType<T extends NumberArray> {
  /** The size of one element. */
  readonly BYTES_PER_ELEMENT: number;
  /** Makes a view of the whole buffer. */
  new (buffer: ArrayBuffer): T;
}

/**
 * What the reader and the writer have in common. Each method moves one value: the writer stores its argument,
 * the reader ignores it, and both return the value. So one function can state a layout for both directions:
 *
 * ```ts
 * function boltLayout(archive: ON_BinaryArchive, bolt: Bolt): void {
 *   archive.versionedChunk({ major: 1, minor: 1 }, (minor) => {
 *     bolt.name = archive.string(bolt.name);
 *     if (minor >= 1) bolt.length = archive.double(bolt.length);
 *   });
 * }
 * ```
 */
export abstract class ON_BinaryArchive implements ArchiveVersions {
  /** True for a reader, false for a writer. */
  abstract readonly reading: boolean;
  /** The number in the file's header: 2 to 5, or 50, 60 and so on. Chunk lengths take 8 bytes from 50 on. */
  abstract readonly archiveVersion: number;
  /** The version of openNURBS that the bytes are laid out for. */
  abstract readonly openNurbsVersion: number;
  /** The offset of the next byte. */
  abstract readonly position: number;
  /** @internal */
  abstract readonly context: ArchiveContext;

  /** One byte, 0 or 1. */
  abstract bool(value: boolean): boolean;
  /** A signed byte. */
  abstract int8(value: number): number;
  /** An unsigned byte. */
  abstract uint8(value: number): number;
  /** A signed 16-bit integer. */
  abstract int16(value: number): number;
  /** An unsigned 16-bit integer. */
  abstract uint16(value: number): number;
  /** A signed 32-bit integer. */
  abstract int32(value: number): number;
  /** An unsigned 32-bit integer. */
  abstract uint32(value: number): number;
  /** A signed 64-bit integer. */
  abstract int64(value: bigint): bigint;
  /** An unsigned 64-bit integer. */
  abstract uint64(value: bigint): bigint;
  /** A single-precision number. */
  abstract float(value: number): number;
  /** A double-precision number. */
  abstract double(value: number): number;
  /** A string in UTF-16, as `ON_wString` is stored. */
  abstract string(value: string): string;
  /** A string in UTF-8, as `ON_String` is stored. */
  abstract utf8String(value: string): string;
  /** An id. */
  abstract uuid(value: ON_UUID): ON_UUID;
  /** A colour in four bytes. */
  abstract color(value: ON_Color): ON_Color;
  /** A point or a vector in three doubles. */
  abstract point(value: ON_3dPoint): ON_3dPoint;
  /** A point or a vector in two doubles. */
  abstract point2d(value: ON_2dPoint): ON_2dPoint;
  /** A plane: origin, three axes and equation. */
  abstract plane(value: ON_Plane): ON_Plane;
  /** A transformation in 16 doubles. */
  abstract xform(value: ON_Xform): ON_Xform;

  /** An interval in two doubles. */
  abstract interval(value: ON_Interval): ON_Interval;
  /** A box as two points. */
  abstract boundingBox(value: ON_BoundingBox): ON_BoundingBox;

  /** `length` raw bytes, with no count before them. */
  abstract bytes(length: number, value: Uint8Array): Uint8Array;
  /** `length` numbers, with no count before them. */
  abstract numbers<T extends NumberArray>(type: NumberArrayType<T>, length: number, values: T): T;
  /** A 32-bit count, then that many items of `itemLength` numbers each, flat. */
  abstract numberArray<T extends NumberArray>(type: NumberArrayType<T>, itemLength: number, values: T): T;
  /** A size, a CRC and the bytes, deflated if there are more than 128. */
  abstract compressedBuffer(value: Uint8Array): Uint8Array;

  /** A 32-bit count of items that each take at least `itemBytes`. The reader refuses one that cannot fit. */
  abstract count(itemBytes: number, value: number): number;

  /** A 32-bit count, then each item through `layout`. For reading, `blank` makes the item that `layout` starts from. */
  array<T>(items: readonly T[], blank: () => T, layout: (item: T, index: number) => T): T[] {
    const count = this.count(1, items?.length);
    checkFunction(layout, "layout");
    if (this.reading) checkFunction(blank, "blank");
    if (!this.reading) {
      for (let i = 0; i < count; i++) layout(items[i], i);
      return items as T[];
    }
    const result: T[] = [];
    for (let i = 0; i < count; i++) result.push(layout(blank(), i));
    return result;
  }

  /**
   * A named value, stored as an integer of the given type.
   * @internal
   */
  enumeration<Name extends string>(
    names: Enumeration<Name>,
    value: Name | UnknownValue,
    type: "uint8" | "int32" | "uint32" = "int32",
  ): Name | UnknownValue {
    return names.nameOf(this[type](this.reading ? 0 : names.numberOf(value)));
  }

  /**
   * A boolean stored as a 32-bit integer.
   * @internal
   */
  intBool(value: boolean): boolean {
    return this.int32(value ? 1 : 0) !== 0;
  }

  /** A major and a minor version in one byte. Returns the minor version; the reader refuses another major. */
  abstract packedVersion(major: number, minor: number): number;
  /** A major and a minor version as two integers. Returns the minor version; the reader refuses another major. */
  abstract version(major: number, minor: number): number;

  /** A chunk that holds one number in its header. */
  abstract shortChunk(typecode: number, value: number): number;
  /** A chunk with a body. The reader skips what `body` leaves unread. Returns what `body` returns. */
  abstract chunk<T>(typecode: number, body: () => T, options?: ChunkOptions): T;

  /** A chunk that starts with its version. `body` gets the minor version, and newer fields are skipped. */
  versionedChunk<T>(options: VersionedChunkOptions, body: (minor: number) => T): T {
    checkNumber(options?.major, "options.major");
    checkFunction(body, "body");
    return this.chunk(
      options.typecode ?? Typecode.anonymous,
      () => body(this.version(options.major, options.minor)),
      options,
    );
  }

  /**
   * Throws `corrupt` when reading and `invalid-data` when writing.
   * @internal
   */
  abstract fail(message: string): never;
}

export function checkArrayType(type: NumberArrayType<NumberArray>): void {
  if (typeof type !== "function" || !type.BYTES_PER_ELEMENT) refuse(type, "type", "a class such as Float64Array");
}
