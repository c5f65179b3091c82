import type { FileHandle } from "node:fs/promises";
import { extname } from "node:path";
import { checkOptions } from "../checks/options";
import { isOpenNurbsError, OpenNurbsError } from "../errors";
import { readE57Stream } from "../point-clouds/e57/read-e57";
import type { ScanReadResult } from "../point-clouds/io/scans";
import { WINDOW_SIZE } from "../point-clouds/io/windows";
import { AT, COMPRESSED } from "../point-clouds/las/header";
import type { LazPerf } from "../point-clouds/las/laz";
import { type LasReadOptions, lasReadRules, readLasStream } from "../point-clouds/las/read-las";
import { readPtxStream } from "../point-clouds/ptx/read-ptx";
import { descriptorSource } from "./file-source";
import { pathOf } from "./files";
import { ioError } from "./io-error";
import { withFile } from "./write-by-rename";

export const SCAN_FORMATS: readonly string[] = ["las", "laz", "e57", "ptx"];

/**
 * Reads a `.las`, `.laz`, `.e57` or `.ptx` file piece by piece, holding only the points that are kept. For LAZ it loads
 * the package laz-perf.
 */
export async function readScanFile(file: string | URL, options: LasReadOptions = {}): Promise<ScanReadResult> {
  const path = pathOf(file);
  checkOptions(options, lasReadRules());
  const format = extname(path).slice(1).toLowerCase();
  if (!SCAN_FORMATS.includes(format)) {
    throw new OpenNurbsError("unsupported-format", `${path} does not end in .las, .laz, .e57 or .ptx.`);
  }
  try {
    return await withFile(path, "r", (handle) => readOpenFile(handle, path, format, options));
  } catch (error) {
    throw isOpenNurbsError(error) ? error : ioError(error, "read", path);
  }
}

async function readOpenFile(
  file: FileHandle,
  path: string,
  format: string,
  options: LasReadOptions,
): Promise<ScanReadResult> {
  const stats = await file.stat();
  const chunks = (): AsyncIterable<Uint8Array> =>
    file.createReadStream({ highWaterMark: WINDOW_SIZE, autoClose: false });
  if (format === "ptx")
    return readPtxStream(chunks(), { ...options, byteLength: stats.isFile() ? stats.size : undefined });
  const source = stats.isFile() ? descriptorSource(file, path, stats) : undefined;
  const input = source
    ? { length: source.length, slice: async (start: number, end: number) => source.slice(start, end) }
    : chunks();
  if (format === "e57") return readE57Stream(input, options);
  const isCompressed = source ? source.slice(AT.format, AT.format + 1)[0] & COMPRESSED : format === "laz";
  const lazPerf = options.lazPerf ?? (isCompressed ? await loadLazPerf("laz-perf") : undefined);
  return readLasStream(input, { ...options, lazPerf });
}

/** The name is an argument, so that no bundler looks for a package that may not be installed. */
async function loadLazPerf(name: string): Promise<LazPerf | undefined> {
  try {
    return await (await import(name)).createLazPerf();
  } catch (error) {
    if (String((error as NodeJS.ErrnoException).code).endsWith("MODULE_NOT_FOUND")) return undefined;
    throw error;
  }
}
