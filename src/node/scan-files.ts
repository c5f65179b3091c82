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
import { findPackage, requireHere } from "./require-here";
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
  return readScanFileAs(path, format, options);
}

/** Reads a file in one of {@link SCAN_FORMATS}, whatever its name. */
export async function readScanFileAs(path: string, format: string, options: LasReadOptions): Promise<ScanReadResult> {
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
  if (!stats.isFile()) return readScanChunks(chunks(), format, options);
  if (format === "ptx") return readPtxStream(chunks(), { ...options, byteLength: stats.size });
  const source = descriptorSource(file, path, stats);
  const input = { length: source.length, slice: async (start: number, end: number) => source.slice(start, end) };
  if (format === "e57") return readE57Stream(input, options);
  return readLasStream(input, await withLazPerf(options, (source.slice(AT.format, AT.format + 1)[0] & COMPRESSED) > 0));
}

/** Reads a pipe in one of {@link SCAN_FORMATS}. */
export async function readScanChunks(
  chunks: AsyncIterable<Uint8Array>,
  format: string,
  options: LasReadOptions,
): Promise<ScanReadResult> {
  if (format === "ptx") return readPtxStream(chunks, options);
  if (format === "e57") return readE57Stream(chunks, options);
  return readLasStream(chunks, await withLazPerf(options, format === "laz"));
}

async function withLazPerf(options: LasReadOptions, isCompressed: boolean): Promise<LasReadOptions> {
  return { ...options, lazPerf: options.lazPerf ?? (isCompressed ? await loadLazPerf() : undefined) };
}

function loadLazPerf(): Promise<LazPerf> | undefined {
  const entry = findPackage("laz-perf");
  return entry ? (requireHere(entry) as { createLazPerf(): Promise<LazPerf> }).createLazPerf() : undefined;
}
