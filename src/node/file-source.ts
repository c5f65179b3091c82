import { closeSync, fstatSync, openSync, readFileSync, readSync, realpathSync, type Stats } from "node:fs";
import type { ByteSource } from "../bytes/byte-source";
import { OpenNurbsError } from "../errors";
import { ioError } from "./io-error";

/** Files up to this size are read at once, which is faster and holds no descriptor. */
const LARGEST_LOADED_FILE = 1 << 25;
const LONGEST_READ = 1 << 30;

interface Descriptor {
  fd: number | undefined;
  readonly realPath: string;
}

const held = new Set<Descriptor>();
/** Closes a file once its model is gone, so that users have nothing to dispose of. */
const closer = /* @__PURE__ */ new FinalizationRegistry<Descriptor>(close);

function close(descriptor: Descriptor): void {
  if (descriptor.fd !== undefined) closeSync(descriptor.fd);
  descriptor.fd = undefined;
  held.delete(descriptor);
}

/** As a save spells it: only the native call expands Windows's short names and mends the case. Some drives lack it. */
function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return realpathSync(path);
  }
}

/** Closes the sources on a file, because Windows cannot replace one that is open. Returns false if there were none. */
export function closeSourcesOn(realPath: string): boolean {
  const open = [...held].filter((descriptor) => descriptor.realPath === realPath);
  open.forEach(close);
  return open.length > 0;
}

/** Reads an open file on demand, and refuses to go on once it has been changed in place. */
export function descriptorSource(file: { readonly fd: number | undefined }, name: string, stats: Stats): ByteSource {
  return {
    length: stats.size,
    slice(start, end) {
      const { fd } = file;
      if (fd === undefined || fd < 0)
        throw new OpenNurbsError("io", `${name} has been closed or replaced: open it again.`);
      try {
        const bytes = Buffer.allocUnsafeSlow(end - start);
        let done = 0;
        for (let got = -1; done < bytes.length && got !== 0; done += got) {
          got = readSync(fd, bytes, done, Math.min(bytes.length - done, LONGEST_READ), start + done);
        }
        const now = fstatSync(fd);
        if (now.size !== stats.size || now.mtimeMs !== stats.mtimeMs)
          throw new OpenNurbsError("io", `${name} was changed after it was opened.`);
        return bytes.subarray(0, done);
      } catch (error) {
        throw ioError(error, "read", name);
      }
    },
  };
}

/** A small file's or a pipe's bytes, or a source that reads a big file on demand. */
export function openFileSource(path: string): Uint8Array | ByteSource {
  let fd: number | undefined;
  try {
    fd = openSync(path, "r");
    const stats = fstatSync(fd);
    if (!stats.isFile() || stats.size <= LARGEST_LOADED_FILE) return readFileSync(fd);
    const descriptor = { fd, realPath: realPathOf(path) };
    const source = descriptorSource(descriptor, path, stats);
    held.add(descriptor);
    closer.register(source, descriptor);
    fd = undefined;
    return source;
  } catch (error) {
    throw ioError(error, "read", path);
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}
