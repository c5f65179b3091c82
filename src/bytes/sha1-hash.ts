import { createSha1 } from "#primitives";
import { checkOptions } from "../checks/options";
import { checkBoolean, checkClass, checkNumbers, checkString, refuse } from "../checks/values";
import { cleanPath } from "../text/clean-path";
import { foldCase } from "../text/fold-case";
import { asBytes, type ByteSource, piecesOf } from "./byte-source";
import { crc32 } from "./crc";
import type { ValueReader, ValueWriter } from "./value-archive";
import { checkArchive } from "./value-archive";

/** What {@link ON_SHA1_Hash.fromString} skips. Each is refused by default. */
export interface HashParseOptions {
  /** Spaces before the first digit. */
  leadingSpaces?: boolean;
  /** Spaces between digits. */
  interiorSpaces?: boolean;
  /** Hyphens between digits. */
  interiorHyphens?: boolean;
}

/** A hash, and how many bytes went into it. */
export interface CountedHash {
  /** The hash. */
  hash: ON_SHA1_Hash;
  /** The number of bytes that were hashed. */
  byteCount: number;
}

const DIGEST_LENGTH = 20;
const CHUNK_VERSION = { major: 1, minor: 0 };
const ZERO = "0000000000000000000000000000000000000000";
const EMPTY_CONTENT = "da39a3ee5e6b4b0d3255bfef95601890afd80709";

/** A SHA-1 digest. It cannot be changed. */
export class ON_SHA1_Hash {
  /** The 40 lower-case digits, which suit a `Map` key. */
  readonly hex: string;

  private constructor(hex: string) {
    this.hex = hex;
    Object.freeze(this);
  }

  /** All zeros, which means "not set". */
  static get zeroDigest(): ON_SHA1_Hash {
    return new ON_SHA1_Hash(ZERO);
  }

  /** The hash of no bytes. */
  static get emptyContentHash(): ON_SHA1_Hash {
    return new ON_SHA1_Hash(EMPTY_CONTENT);
  }

  /** Wraps the 20 bytes of a digest. */
  static fromDigest(digest: ArrayLike<number>): ON_SHA1_Hash {
    checkNumbers(digest, "digest");
    if (digest.length !== DIGEST_LENGTH) refuse(digest.length, "digest.length", "20");
    return new ON_SHA1_Hash(Array.from(digest, (byte) => (byte & 255).toString(16).padStart(2, "0")).join(""));
  }

  /** Parses 40 hexadecimal digits, which anything but another digit may follow. Returns undefined for other text. */
  static fromString(text: string, options: HashParseOptions = {}): ON_SHA1_Hash | undefined {
    checkString(text, "text");
    checkOptions(options, { leadingSpaces: checkBoolean, interiorSpaces: checkBoolean, interiorHyphens: checkBoolean });
    const gap = `[${options.interiorSpaces ? " " : ""}${options.interiorHyphens ? "-" : ""}]*`;
    const pattern = `^${options.leadingSpaces ? " *" : ""}[\\da-f](?:${gap}[\\da-f]){39}(?![\\da-f])`;
    const found = new RegExp(pattern, "i").exec(text)?.[0];
    return found ? new ON_SHA1_Hash(found.replace(/[ -]/g, "").toLowerCase()) : undefined;
  }

  /** Hashes bytes in memory. */
  static bufferContentHash(bytes: ArrayBufferView | ArrayBuffer): ON_SHA1_Hash {
    return ON_SHA1_Hash.fileContentHash([asBytes(bytes)]).hash;
  }

  /** Hashes the UTF-8 form of a string. */
  static stringHash(text: string): CountedHash {
    checkString(text, "text");
    return ON_SHA1_Hash.fileContentHash([new TextEncoder().encode(text)]);
  }

  /** Hashes a path so that other spellings of it, such as `/a/./b` and `\a\b`, give the same hash. */
  static fileSystemPathHash(path: string, ignoreCase = true): ON_SHA1_Hash {
    checkString(path, "path");
    checkBoolean(ignoreCase, "ignoreCase");
    const clean = cleanPath(path);
    return ON_SHA1_Hash.stringHash(ignoreCase ? foldCase(clean) : clean).hash;
  }

  /** Hashes a file piece by piece: `nodeFileSystem.read(path)`, an `ON_Buffer`, or any other source. */
  static fileContentHash(content: Iterable<Uint8Array> | ByteSource): CountedHash {
    const hasher = createSha1();
    let byteCount = 0;
    for (const piece of piecesOf(content)) {
      hasher.update(piece);
      byteCount += piece.length;
    }
    return { hash: ON_SHA1_Hash.fromDigest(hasher.digest()), byteCount };
  }

  /** Orders two hashes by their bytes: -1, 0 or 1. */
  static compare(first: ON_SHA1_Hash, second: ON_SHA1_Hash): number {
    checkClass(first, "first", ON_SHA1_Hash, "an ON_SHA1_Hash");
    checkClass(second, "second", ON_SHA1_Hash, "an ON_SHA1_Hash");
    return first.hex < second.hex ? -1 : first.hex > second.hex ? 1 : 0;
  }

  /** Reads a hash from an archive. */
  static read(reader: ValueReader): ON_SHA1_Hash {
    checkArchive(reader, "reader");
    return ON_SHA1_Hash.fromDigest(
      reader.versionedChunk(CHUNK_VERSION, () => reader.bytes(DIGEST_LENGTH, new Uint8Array(0))),
    );
  }

  /** Writes it to an archive. */
  write(writer: ValueWriter): void {
    checkArchive(writer, "writer");
    writer.versionedChunk(CHUNK_VERSION, () => writer.bytes(DIGEST_LENGTH, this.digest));
  }

  /** A copy of its 20 bytes. */
  get digest(): Uint8Array {
    return new Uint8Array(DIGEST_LENGTH).map((_, i) => Number.parseInt(this.hex.slice(2 * i, 2 * i + 2), 16));
  }

  /** True if it is all zeros. */
  get isZeroDigest(): boolean {
    return this.hex === ZERO;
  }

  /** True if it is the hash of no bytes. */
  get isEmptyContentHash(): boolean {
    return this.hex === EMPTY_CONTENT;
  }

  /** True if it is all zeros or the hash of no bytes. */
  get isZeroDigestOrEmptyContentHash(): boolean {
    return this.isZeroDigest || this.isEmptyContentHash;
  }

  /** True if it is the hash of some content. */
  get isSet(): boolean {
    return !this.isZeroDigestOrEmptyContentHash;
  }

  /** True if both hold the same bytes. */
  equals(other: ON_SHA1_Hash): boolean {
    checkClass(other, "other", ON_SHA1_Hash, "an ON_SHA1_Hash");
    return this.hex === other.hex;
  }

  /** The CRC32 of its bytes, continued from `remainder`. */
  crc32(remainder = 0): number {
    return crc32(this.digest, remainder);
  }

  /** Its 40 hexadecimal digits. */
  toString(upperCase = false): string {
    checkBoolean(upperCase, "upperCase");
    return upperCase ? this.hex.toUpperCase() : this.hex;
  }

  /** As {@link toString}, but `ZeroSHA1` and `EmptyContentSHA1` for the two special values. */
  toStringEx(upperCase = false): string {
    checkBoolean(upperCase, "upperCase");
    if (this.isSet) return this.toString(upperCase);
    return this.isZeroDigest ? "ZeroSHA1" : "EmptyContentSHA1";
  }
}
