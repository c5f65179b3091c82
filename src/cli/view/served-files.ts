import { constants, existsSync, readdirSync } from "node:fs";
import { type FileHandle, open } from "node:fs/promises";
import { extname, join } from "node:path";
import { OpenNurbsError } from "../../errors";
import { ioError } from "../../node/io-error";

/** A file that the viewer's server hands out. */
export interface ServedFile {
  /** Its path, or its bytes. */
  readonly source: string | Uint8Array;
  readonly headers: Readonly<Record<string, string>>;
}

const MEDIA_TYPES: Readonly<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".svg": "image/svg+xml",
};

/** The viewer takes the default font from the library's own module, so that the package holds it once. */
const FONT_MODULE = "modules/arimo.js";

/** Opens a plain file. It is opened anew for each request, so that reloading the page shows what was saved since. */
export async function openServed(path: string): Promise<{ handle: FileHandle; size: number }> {
  let handle: FileHandle | undefined;
  try {
    // Without this flag, opening a named pipe would wait for a writer.
    handle = await open(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
    const stats = await handle.stat();
    if (stats.isFile()) return { handle, size: stats.size };
    throw new OpenNurbsError("io", `Cannot read ${path}: it is ${stats.isDirectory() ? "a folder" : "not a file"}.`);
  } catch (error) {
    await handle?.close();
    throw ioError(error, "read", path);
  }
}

/** A name as RFC 8187 has it in a header. */
const encodedName = (name: string): string =>
  Array.from(Buffer.from(name), (byte) => `%${byte.toString(16).padStart(2, "0")}`).join("");

/** All that is served, by the name under which it is asked for: the viewer in the build folder `dist`, and a model. */
export function servedFiles(dist: string, name: string, source: ServedFile["source"]): Map<string, ServedFile> {
  if (!existsSync(join(dist, "viewer/index.html"))) {
    throw new OpenNurbsError("not-found", `The viewer is missing from ${dist}. Install or build the package again.`);
  }
  const asset = (path: string): ServedFile => ({
    source: join(dist, path),
    headers: { "Content-Type": MEDIA_TYPES[extname(path)] },
  });
  const names = readdirSync(join(dist, "viewer")).filter((file) => /\.(css|js|svg)$/.test(file));
  const headers = {
    "Content-Type": "model/vnd.3dm",
    "Content-Disposition": `attachment; filename*=UTF-8''${encodedName(name)}`,
  };
  return new Map([
    ["", asset("viewer/index.html")],
    ...[...names.map((file) => `viewer/${file}`), FONT_MODULE].map((path) => [path, asset(path)] as const),
    ["model", { source, headers }],
  ]);
}
