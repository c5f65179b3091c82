import type { Archive } from "../archive/archive";
import { sha1HashLayout } from "../archive/hash-layout";
import type { Fields } from "../archive/object";
import type { ON_BinaryArchiveReader } from "../archive/reader";
import type { ON_BinaryArchiveWriter } from "../archive/writer";
import { checkBytes } from "../bytes/byte-source";
import { ON_SHA1_Hash } from "../bytes/sha1-hash";
import { checkArchive } from "../bytes/value-archive";
import { assignFields, checkObject } from "../checks/fields";
import { checkOptions } from "../checks/options";
import { checkBoolean, checkClass, checkString } from "../checks/values";
import { isOpenNurbsError } from "../errors";
import { cleanPath } from "../text/clean-path";
import type { ON_FileSystem } from "./file-system";
import { checkFileSystem } from "./file-system";

/** How a file compares with a content hash. `older` and `newer` describe a file that differs. */
export type ContentComparison = "equal" | "different" | "older" | "newer" | "missing" | "unreadable";

export function secondsNow(): number {
  return Math.floor(Date.now() / 1000);
}

/** Identifies the contents of a file at some time. Times are seconds since 1970 UTC. */
export class ON_ContentHash {
  /** The size of the contents. */
  byteCount = 0;
  /** The hash of the contents. */
  sha1: ON_SHA1_Hash = ON_SHA1_Hash.zeroDigest;
  /** The hash of their name, usually of a full path. */
  nameHash: ON_SHA1_Hash = ON_SHA1_Hash.zeroDigest;
  /** When the hash was made. 0 means that it is not set. */
  hashTime = 0;
  /** When the contents were last changed, or 0 if that is not known. */
  modifiedTime = 0;

  /** Without fields, a hash that is not set. */
  constructor(fields?: Fields<ON_ContentHash>) {
    assignFields(this, fields, ON_ContentHash);
  }

  /** Makes a hash that is set. The hash time defaults to now, and a modified time after it counts as unknown. */
  static create(fields: Fields<ON_ContentHash>): ON_ContentHash {
    checkObject(fields, "fields");
    const hash = new ON_ContentHash(fields);
    hash.hashTime ||= secondsNow();
    if (hash.modifiedTime > hash.hashTime) hash.modifiedTime = 0;
    if (hash.byteCount === 0) hash.sha1 = ON_SHA1_Hash.emptyContentHash;
    return hash;
  }

  /** Hashes bytes in memory. */
  static fromBuffer(bytes: Uint8Array | ArrayBuffer, nameHash = ON_SHA1_Hash.zeroDigest): ON_ContentHash {
    checkBytes(bytes, "bytes");
    return ON_ContentHash.create({
      nameHash,
      byteCount: bytes.byteLength,
      sha1: ON_SHA1_Hash.bufferContentHash(bytes),
    });
  }

  /** Hashes a file piece by piece. The result is not set if the file is missing or cannot be read. */
  static fromFile(path: string, fileSystem: ON_FileSystem): ON_ContentHash {
    checkString(path, "path");
    checkFileSystem(fileSystem);
    const info = fileSystem.stat(cleanPath(path));
    if (info?.kind !== "file") return new ON_ContentHash();
    try {
      const { hash, byteCount } = ON_SHA1_Hash.fileContentHash(fileSystem.read(cleanPath(path)));
      const nameHash = ON_SHA1_Hash.fileSystemPathHash(path);
      return ON_ContentHash.create({ nameHash, byteCount, sha1: hash, modifiedTime: Math.floor(info.modifiedTime) });
    } catch (error) {
      if (isOpenNurbsError(error, "io", "not-found")) return new ON_ContentHash();
      throw error;
    }
  }

  /** Orders by size, then by the hash of the contents: -1, 0 or 1. */
  static compareContent(first: ON_ContentHash, second: ON_ContentHash): number {
    checkClass(first, "first", ON_ContentHash, "an ON_ContentHash");
    checkClass(second, "second", ON_ContentHash, "an ON_ContentHash");
    return Math.sign(first.byteCount - second.byteCount) || ON_SHA1_Hash.compare(first.sha1, second.sha1);
  }

  /** Orders by contents, then by times and name: -1, 0 or 1. */
  static compare(first: ON_ContentHash, second: ON_ContentHash): number {
    return (
      ON_ContentHash.compareContent(first, second) ||
      Math.sign(first.hashTime - second.hashTime || first.modifiedTime - second.modifiedTime) ||
      ON_SHA1_Hash.compare(first.nameHash, second.nameHash)
    );
  }

  /** Reads a content hash from an archive. */
  static read(reader: ON_BinaryArchiveReader): ON_ContentHash {
    checkArchive(reader, "reader");
    return contentHashLayout(reader, new ON_ContentHash());
  }

  /** Writes it to an archive. */
  write(writer: ON_BinaryArchiveWriter): void {
    checkArchive(writer, "writer");
    contentHashLayout(writer, this);
  }

  /** True if it describes some contents, even empty ones. */
  get isSet(): boolean {
    return this.hashTime !== 0 && (this.byteCount === 0) === this.sha1.isEmptyContentHash;
  }

  /** True if both have the same size and the same hash of the contents. */
  equalContent(other: ON_ContentHash): boolean {
    return ON_ContentHash.compareContent(this, other) === 0;
  }

  /** True if a file has the path, size and modified time that were hashed. It does not read the file. */
  equalFileNameSizeAndTime(path: string, fileSystem: ON_FileSystem): boolean {
    checkString(path, "path");
    checkFileSystem(fileSystem);
    const info = fileSystem.stat(cleanPath(path));
    return (
      this.isSet &&
      // A file that was hashed in the second of its last change may have changed again within that second.
      this.modifiedTime > 0 &&
      this.modifiedTime < this.hashTime &&
      info?.byteLength === this.byteCount &&
      Math.floor(info.modifiedTime) === this.modifiedTime &&
      this.nameHash.equals(ON_SHA1_Hash.fileSystemPathHash(path))
    );
  }

  /** Says how other contents compare with these. */
  compareWith(other: ON_ContentHash): ContentComparison {
    checkClass(other, "other", ON_ContentHash, "an ON_ContentHash");
    if (!other.isSet) return "unreadable";
    if (!this.isSet) return "different";
    if (this.equalContent(other)) return "equal";
    if (!this.modifiedTime || !other.modifiedTime || other.modifiedTime === this.modifiedTime) return "different";
    return other.modifiedTime < this.modifiedTime ? "older" : "newer";
  }

  /** Says how a file compares with these contents. With `fast`, the same path, size and time count as equal. */
  compareFile(path: string, fileSystem: ON_FileSystem, options: { fast?: boolean } = {}): ContentComparison {
    checkString(path, "path");
    checkFileSystem(fileSystem);
    checkOptions(options, { fast: checkBoolean });
    const { fast = false } = options;
    if (fileSystem.stat(cleanPath(path))?.kind !== "file") return "missing";
    if (fast && this.equalFileNameSizeAndTime(path, fileSystem)) return "equal";
    return this.compareWith(ON_ContentHash.fromFile(path, fileSystem));
  }

  /** Describes it for a person, a line for each field. */
  dump(): string {
    if (!this.isSet) return "Content hash: not set";
    const date = (seconds: number): string => (seconds > 0 && new Date(seconds * 1000).toJSON()) || "unknown";
    return [
      `Content hash: ${this.sha1}`,
      `Size: ${this.byteCount} bytes`,
      `Name hash: ${this.nameHash}`,
      `Modified: ${date(this.modifiedTime)}`,
      `Hashed: ${date(this.hashTime)}`,
    ].join("\n");
  }
}

/** The largest double below 2 ** 64, so that any stored number can be written back. */
const LARGEST_COUNT = 2 ** 64 - 2048;

export function contentHashLayout(archive: Archive, value: ON_ContentHash): ON_ContentHash {
  const hash = archive.reading ? new ON_ContentHash() : value;
  archive.versionedChunk({ major: 1, minor: 0, owner: hash }, () => {
    for (const key of ["byteCount", "hashTime", "modifiedTime"] as const) {
      if (!Number.isInteger(hash[key])) archive.fail(`A content hash's ${key}, ${hash[key]}, is not a whole number.`);
      hash[key] = Math.min(Number(archive.uint64(BigInt(hash[key]))), LARGEST_COUNT);
    }
    hash.nameHash = sha1HashLayout(archive, hash.nameHash);
    hash.sha1 = sha1HashLayout(archive, hash.sha1);
  });
  return hash;
}
