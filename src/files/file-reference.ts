import type { Archive } from "../archive/archive";
import type { Fields } from "../archive/object";
import type { ON_BinaryArchiveReader } from "../archive/reader";
import { deepClone } from "../archive/structural";
import type { ON_BinaryArchiveWriter } from "../archive/writer";
import { ON_SHA1_Hash } from "../bytes/sha1-hash";
import { NIL_UUID, type ON_UUID } from "../bytes/uuid";
import { checkArchive } from "../bytes/value-archive";
import { assignFields } from "../checks/fields";
import { checkOptions } from "../checks/options";
import { checkBoolean, checkClass, checkNumber, checkString } from "../checks/values";
import { cleanPath } from "../text/clean-path";
import { foldCase } from "../text/fold-case";
import { contentHashLayout, ON_ContentHash, secondsNow } from "./content-hash";
import type { ON_FileSystem } from "./file-system";
import { checkFileSystem } from "./file-system";
import { type FindFileOptions, type FoundFile, findFile, findFileRules } from "./find-file";
import { type BasePath, baseFolderOf, checkBasePath, relativePathFrom } from "./paths";

/** What is known about a reference's full path. */
export type FileReferenceStatus = "unknown" | "full-path-valid" | "file-not-found";

/** In the order of their stored numbers. */
const STATUSES: readonly FileReferenceStatus[] = ["unknown", "full-path-valid", "file-not-found"];

/** Kept beside the references, so that asking for a recent hash is not an edit. */
const recentHashes = /* @__PURE__ */ new WeakMap<ON_FileReference, { path: string; hash: ON_ContentHash }>();

function comparePaths(first: string, second: string): number {
  const order = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
  return order(foldCase(cleanPath(first)), foldCase(cleanPath(second))) || order(first, second);
}

/** Names a file outside the model, such as a texture or a linked block, in ways that survive moving it. */
export class ON_FileReference {
  /** Where the file was, on the machine that saved the reference. */
  fullPath = "";
  /** The way to it from the folder of the model. */
  relativePath = "";
  /** What the file held when it was last hashed. */
  contentHash: ON_ContentHash = new ON_ContentHash();
  /** Whether the full path was found. It is `unknown` after reading, as that was another time and place. */
  fullPathStatus: FileReferenceStatus = "unknown";
  /** The id of the bitmap table's copy of the file, if there is one. */
  embeddedFileId: ON_UUID = NIL_UUID;

  /** Without fields, a reference that is not set. */
  constructor(fields?: Fields<ON_FileReference>) {
    assignFields(this, fields, ON_FileReference);
  }

  /** Refers to a path, which is taken as relative if it starts with `./` or `../`. A file system adds hash and status. */
  static fromFullPath(path: string, fileSystem?: ON_FileSystem): ON_FileReference {
    const reference = new ON_FileReference();
    reference.setFullPath(path, fileSystem);
    if (/^\.\.?[\\/]/.test(reference.fullPath)) [reference.fullPath, reference.relativePath] = ["", reference.fullPath];
    return reference;
  }

  /** Orders by full path, relative path and contents: -1, 0 or 1. */
  static compare(first: ON_FileReference, second: ON_FileReference): number {
    checkClass(first, "first", ON_FileReference, "an ON_FileReference");
    checkClass(second, "second", ON_FileReference, "an ON_FileReference");
    return (
      comparePaths(first.fullPath, second.fullPath) ||
      comparePaths(first.relativePath, second.relativePath) ||
      ON_ContentHash.compareContent(first.contentHash, second.contentHash)
    );
  }

  /** Reads a reference from an archive. */
  static read(reader: ON_BinaryArchiveReader): ON_FileReference {
    checkArchive(reader, "reader");
    return fileReferenceLayout(reader, new ON_FileReference());
  }

  /** Writes it to an archive. With a base path, the relative path, or else a missing full path, is worked out. */
  write(writer: ON_BinaryArchiveWriter, basePath?: BasePath): void {
    checkArchive(writer, "writer");
    const saved = this.clone();
    const folder = baseFolderOf(basePath);
    if (folder && this.isSet) saved.setRelativePathFromBasePath({ folder });
    else if (folder && this.relativePath) saved.fullPath = cleanPath(folder + this.relativePath);
    fileReferenceLayout(writer, saved);
  }

  /** True if it has a full path. */
  get isSet(): boolean {
    return this.fullPath !== "";
  }

  /** The hash of the full path, ignoring letter case. */
  get fullPathHash(): ON_SHA1_Hash {
    return ON_SHA1_Hash.fileSystemPathHash(this.fullPath);
  }

  /** Points it at a file, forgetting what described the old one. A file system adds hash and status. */
  setFullPath(path: string, fileSystem?: ON_FileSystem): void {
    checkString(path, "path");
    if (fileSystem !== undefined) checkFileSystem(fileSystem);
    const fullPath = path.trim();
    if (cleanPath(fullPath) !== cleanPath(this.fullPath)) this.clearContentHash();
    this.clearFullPath();
    this.fullPath = fullPath;
    this.relativePath = "";
    if (fileSystem) this.updateContentHash(fileSystem);
  }

  /** Forgets the full path, its status and the embedded file. */
  clearFullPath(): void {
    this.fullPath = "";
    this.fullPathStatus = "unknown";
    this.embeddedFileId = NIL_UUID;
  }

  /** Works out the relative path from the full path. */
  setRelativePathFromBasePath(basePath: BasePath): void {
    checkBasePath(basePath);
    const folder = baseFolderOf(basePath);
    this.relativePath = folder && this.isSet ? relativePathFrom(folder, this.fullPath) : "";
  }

  /** Forgets the content hash. */
  clearContentHash(): void {
    this.contentHash = new ON_ContentHash();
  }

  /** Hashes the file at the full path and sets the status. Returns false if the file could not be read. */
  updateContentHash(fileSystem: ON_FileSystem): boolean {
    checkFileSystem(fileSystem);
    if (!this.isSet) {
      this.clearContentHash();
      return true;
    }
    this.contentHash = ON_ContentHash.fromFile(this.fullPath, fileSystem);
    this.fullPathStatus = this.contentHash.isSet ? "full-path-valid" : "file-not-found";
    recentHashes.delete(this);
    return this.contentHash.isSet;
  }

  /**
   * A hash of the file at the full path that was made at or after `since`, in seconds since 1970 UTC. It is remembered
   * but never saved. Without `since`, or with a time to come, the file is hashed again.
   */
  recentContentHash(fileSystem: ON_FileSystem, since = 0): ON_ContentHash {
    checkFileSystem(fileSystem);
    checkNumber(since, "since");
    const recent = recentHashes.get(this);
    const known = recent?.path === this.fullPath ? recent.hash : this.contentHash;
    if (since > 0 && since <= secondsNow() && known.isSet && known.hashTime >= since) return known;
    const hash = ON_ContentHash.fromFile(this.fullPath, fileSystem);
    recentHashes.set(this, { path: this.fullPath, hash });
    return hash;
  }

  /**
   * Looks at the full path, the base path plus the relative path, and the base path plus the file name, and chooses
   * among the files that exist. Paths of either platform and in any letter case are found.
   */
  findFile(fileSystem: ON_FileSystem, options: FindFileOptions = {}): FoundFile | undefined {
    checkFileSystem(fileSystem);
    checkOptions(options, findFileRules());
    return findFile(this, fileSystem, options);
  }

  /** As {@link findFile}, and points the reference at the file found. It keeps its content hash unless asked. */
  findFileAndUpdateReference(
    fileSystem: ON_FileSystem,
    options: FindFileOptions & { updateContentHash?: boolean } = {},
  ): FoundFile | undefined {
    checkOptions(options, { ...findFileRules(), updateContentHash: checkBoolean });
    const found = this.findFile(fileSystem, options);
    if (!found) return undefined;
    this.clearFullPath();
    this.fullPath = found.path;
    this.fullPathStatus = "full-path-valid";
    this.setRelativePathFromBasePath({ folder: baseFolderOf(options.basePath, fileSystem) ?? "" });
    if (options.updateContentHash) this.updateContentHash(fileSystem);
    return found;
  }

  /** A copy that shares nothing editable with it. */
  clone(): ON_FileReference {
    return deepClone(this);
  }

  /** Describes it for a person, a line for each field. */
  dump(): string {
    return [
      `Full path: "${this.fullPath}" (${this.fullPathStatus})`,
      `Relative path: "${this.relativePath}"`,
      ...(this.embeddedFileId === NIL_UUID ? [] : [`Embedded file: ${this.embeddedFileId}`]),
      this.contentHash.dump(),
    ].join("\n");
  }
}

/** Lays out a file reference. Reading returns a new one. */
export function fileReferenceLayout(
  archive: Archive,
  value: ON_FileReference,
  minorToWrite: number = archive.archiveVersion >= 60 ? 1 : 0,
): ON_FileReference {
  const reference = archive.reading ? new ON_FileReference() : value;
  archive.versionedChunk({ major: 1, minor: archive.reading ? 1 : minorToWrite, owner: reference }, (minor) => {
    reference.fullPath = archive.string(reference.fullPath);
    reference.relativePath = archive.string(reference.relativePath);
    reference.contentHash = contentHashLayout(archive, reference.contentHash);
    archive.uint32(STATUSES.indexOf(reference.fullPathStatus));
    // openNURBS writes the id into version 1.0 too.
    if (minor >= 1 || !archive.reading || archive.remaining >= 16) {
      reference.embeddedFileId = archive.uuid(reference.embeddedFileId);
    }
  });
  return reference;
}
