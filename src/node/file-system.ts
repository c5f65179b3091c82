import { closeSync, openSync, readdirSync, readSync, statSync } from "node:fs";
import type { FileInfo, ON_FileSystem } from "../files/file-system";
import { splitPath } from "../text/clean-path";
import { ioError } from "./io-error";

const PIECE_LENGTH = 1 << 20;

/** Outside Windows, `C:/a` would be taken for a path in the current folder. */
function isForeign(path: string): boolean {
  return process.platform !== "win32" && splitPath(path).volume !== "";
}

function stat(path: string): FileInfo | undefined {
  try {
    const found = isForeign(path) ? undefined : statSync(path, { throwIfNoEntry: false });
    // Reading a device or a pipe might never end.
    if (!found?.isFile() && !found?.isDirectory()) return undefined;
    return { kind: found.isFile() ? "file" : "folder", byteLength: found.size, modifiedTime: found.mtimeMs / 1000 };
  } catch {
    return undefined;
  }
}

function list(folder: string): string[] {
  try {
    return isForeign(folder) ? [] : readdirSync(folder);
  } catch {
    return [];
  }
}

function* read(path: string): Iterable<Uint8Array> {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    for (;;) {
      const piece = new Uint8Array(PIECE_LENGTH);
      const length = readSync(descriptor, piece);
      if (length === 0) return;
      yield piece.subarray(0, length);
    }
  } catch (error) {
    throw ioError(error, "read", path);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** The machine's own files, for finding and hashing what a model refers to. It only reads. */
export const nodeFileSystem: ON_FileSystem = { stat, list, read };
