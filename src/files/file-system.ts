import { asBytes, checkBytes } from "../bytes/byte-source";
import { checkOptions } from "../checks/options";
import { checkMethods, checkNumber, checkString, listOf } from "../checks/values";
import { OpenNurbsError } from "../errors";
import { splitPath } from "../text/clean-path";

/** What a file system knows about a path. */
export interface FileInfo {
  /** What is there. */
  kind: "file" | "folder";
  /** The size of a file. */
  byteLength: number;
  /** When it was last changed, in seconds since 1970 UTC, or 0 if that is not known. */
  modifiedTime: number;
}

/** The files that references can be resolved against. Paths reach it with forward slashes, but for `\\server`. */
export interface ON_FileSystem {
  /** Describes a file or folder, or returns undefined if there is none. */
  stat(path: string): FileInfo | undefined;
  /** The names in a folder, or none if it cannot be listed. */
  list(folder: string): Iterable<string>;
  /** The bytes of a file, in pieces that the caller may keep. */
  read(path: string): Iterable<Uint8Array>;
}

/** A file for {@link memoryFileSystem}. */
export interface MemoryFile {
  /** Its path, such as `project/textures/oak.jpg`. */
  path: string;
  /** Its contents. */
  bytes: Uint8Array | ArrayBuffer;
  /** When it was last changed, in seconds since 1970 UTC. */
  modifiedTime?: number;
}

function stepsOf(path: string): string[] {
  const { volume, folders } = splitPath(`${path}/`);
  return [volume, ...folders].filter((step) => step !== "" && step !== ".");
}

function checkFile(file: unknown, what: string): void {
  checkOptions(
    file as MemoryFile,
    { path: checkString, bytes: checkBytes, modifiedTime: checkNumber },
    ["path", "bytes"],
    what,
  );
}

/** A file system of files in memory, such as those dropped on a web page. Its top is also its current folder. */
export function memoryFileSystem(files: Iterable<MemoryFile>): ON_FileSystem {
  const byPath = new Map<string, MemoryFile>();
  const namesByFolder = new Map<string, Set<string>>();
  const keyOf = (path: string): string => stepsOf(path).join("/");
  for (const file of listOf(files, "files", checkFile)) {
    byPath.set(keyOf(file.path), file);
    stepsOf(file.path).forEach((name, depth, steps) => {
      const folder = steps.slice(0, depth).join("/");
      namesByFolder.set(folder, (namesByFolder.get(folder) ?? new Set<string>()).add(name));
    });
  }
  return {
    stat(path) {
      const file = byPath.get(keyOf(path));
      if (file) return { kind: "file", byteLength: file.bytes.byteLength, modifiedTime: file.modifiedTime ?? 0 };
      return namesByFolder.has(keyOf(path)) ? { kind: "folder", byteLength: 0, modifiedTime: 0 } : undefined;
    },
    list: (folder) => namesByFolder.get(keyOf(folder)) ?? [],
    read(path) {
      const file = byPath.get(keyOf(path));
      if (!file) throw new OpenNurbsError("not-found", `There is no file ${path}.`);
      return [asBytes(file.bytes)];
    },
  };
}

export function checkFileSystem(value: unknown, what = "fileSystem"): void {
  checkMethods(value, what, "stat");
}
