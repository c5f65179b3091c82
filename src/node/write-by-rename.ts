import type { Stats } from "node:fs";
import { constants, type FileHandle, open, readlink, realpath, rename, stat } from "node:fs/promises";
import { basename, dirname, isAbsolute, join, sep } from "node:path";
import type { ByteSink } from "../model/file/write";
import { isA } from "../realms";
import { closeSourcesOn } from "./file-source";
import { ioError } from "./io-error";
import { withTemporaryPath } from "./temporary-files";

/** What goes into a file: its bytes, chunks of them, or a function that writes them. */
export type FileContents =
  Uint8Array | Iterable<Uint8Array> | AsyncIterable<Uint8Array> | ((sink: ByteSink) => Promise<unknown>);

/** Where a file that does not exist yet will be, past any links. The system has seen to it that the links end. */
async function targetOf(path: string): Promise<string> {
  const folder = await realpath(dirname(path));
  const link = await readlink(path).catch(() => undefined);
  // Not `resolve`, which would take `..` out before the links in front of it are followed.
  if (link !== undefined) return targetOf(isAbsolute(link) ? link : folder + sep + link);
  return join(folder, basename(path));
}

/** Only a privileged user may give a file away, others at most to a group of theirs. FAT has nothing to keep. */
async function keepAccess(file: FileHandle, { uid, gid, mode }: Stats): Promise<void> {
  await file
    .chown(uid, gid)
    .catch(() => file.chown(-1, gid))
    .catch(() => {});
  await file.chmod(mode).catch(() => {});
}

/**
 * Writes a file under a temporary name beside it, flushes it to disk and renames it, so that a failure at any point
 * leaves the old file whole. A link is followed, and an existing file's permissions and owner are kept.
 */
export async function writeByRename(path: string, contents: FileContents): Promise<void> {
  try {
    const existing = await stat(path).catch((error: NodeJS.ErrnoException) => {
      if (error.code !== "ENOENT") throw error;
    });
    // A device or a pipe cannot be replaced.
    if (existing && !existing.isFile()) return await withFile(path, "w", (file) => fill(file, contents));
    // A path that ends in a separator names a folder, and `basename` would make a file of it.
    if (!existing && (path.endsWith(sep) || path.endsWith("/"))) await realpath(path);
    const target = existing ? await realpath(path) : await targetOf(path);
    // Renaming would replace a read-only file too. Deno's `access` needs the right to learn who the user is.
    if (existing) await (await open(target, constants.O_WRONLY)).close();
    await withTemporaryPath(dirname(target), async (temporary) => {
      await withFile(temporary, "wx", async (file) => {
        if (existing) await keepAccess(file, existing);
        await fill(file, contents);
        await file.sync();
      });
      await rename(temporary, target).catch((error: NodeJS.ErrnoException) => {
        if (error.code !== "EPERM" || !closeSourcesOn(target)) throw error;
        return rename(temporary, target);
      });
    });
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
  else for await (const bytes of isA(contents, Uint8Array) ? [contents] : contents) await write(bytes);
}
