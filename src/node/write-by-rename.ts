import { access, constants, type FileHandle, open, realpath, rename, rm, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { createUuid } from "../bytes/uuid";
import type { ByteSink } from "../model/file/write";
import { closeSourcesOn } from "./file-source";
import { ioError } from "./io-error";

/** What goes into a file: its bytes, chunks of them, or a function that writes them. */
export type FileContents =
  Uint8Array | Iterable<Uint8Array> | AsyncIterable<Uint8Array> | ((sink: ByteSink) => Promise<unknown>);

/** The temporary files being written, for a program that wants to remove them when it is interrupted. */
export const temporaryFiles: Set<string> = new Set();

/**
 * Writes a file under a temporary name beside it, flushes it to disk and renames it, so that a failure at any point
 * leaves the old file whole. A link is followed, and an existing file's permissions are kept.
 */
export async function writeByRename(path: string, contents: FileContents): Promise<void> {
  try {
    const existing = await stat(path).catch(() => undefined);
    // A device or a pipe cannot be replaced.
    if (existing && !existing.isFile()) return await withFile(path, "w", (file) => fill(file, contents));
    const target = existing ? await realpath(path) : path;
    if (existing) await access(target, constants.W_OK);
    const temporary = join(dirname(target), `.3dm-${createUuid().slice(0, 8)}.tmp`);
    temporaryFiles.add(temporary);
    try {
      await withFile(temporary, "wx", async (file) => {
        // Some file systems, such as FAT, have no permissions to keep.
        if (existing) await file.chmod(existing.mode).catch(() => {});
        await fill(file, contents);
        await file.sync();
      });
      await rename(temporary, target).catch((error: NodeJS.ErrnoException) => {
        if (error.code !== "EPERM" || !closeSourcesOn(target)) throw error;
        return rename(temporary, target);
      });
    } catch (error) {
      await rm(temporary, { force: true }).catch(() => {});
      throw error;
    } finally {
      temporaryFiles.delete(temporary);
    }
  } catch (error) {
    throw ioError(error, "write", path);
  }
}

export async function withFile<T>(path: string, flags: string, use: (file: FileHandle) => Promise<T>): Promise<T> {
  const file = await open(path, flags);
  try {
    return await use(file);
  } finally {
    await file.close();
  }
}

async function fill(file: FileHandle, contents: FileContents): Promise<void> {
  // On a handle, writeFile continues at the current position and retries short writes.
  const write = (bytes: Uint8Array): Promise<void> => file.writeFile(bytes);
  if (typeof contents === "function") await contents({ write });
  else for await (const bytes of contents instanceof Uint8Array ? [contents] : contents) await write(bytes);
}
