import type { ByteSource } from "../../bytes/byte-source";
import type { AsyncByteSource } from "../../bytes/loadable-source";
import { checkOptions, type Rules } from "../../checks/options";
import { checkMethods } from "../../checks/values";
import { OpenNurbsError, type Warning } from "../../errors";
import { reportProgress } from "../../progress";
import { exactly, parseRanges, parseRangesAsync, type RangeParser } from "../io/ranges";
import type { ByteChunks, PointStreamOptions } from "../io/reading";
import { builderOptions, finishScans, type ScanReadOptions, type ScanReadResult, scanReadRules } from "../io/scans";
import { WINDOW_SIZE } from "../io/windows";
import { placingOf } from "./coordinate-system";
import { WAVE_FORMATS } from "./fields";
import { AT, corrupt, type LasHeader, readHeader } from "./header";
import { LasPoints } from "./las-points";
import { decompressChunk, type LazPerf, missingLazPerf } from "./laz";
import { readChunkTable } from "./laz-chunks";
import { readLateRecords, readRecords } from "./records";

/** Options of {@link readLas}. */
export interface LasReadOptions extends ScanReadOptions {
  /** For LAZ files: `await createLazPerf()`, from the package laz-perf. */
  lazPerf?: LazPerf;
}

export function lasReadRules(): Rules<LasReadOptions & PointStreamOptions> {
  return {
    lazPerf: (value, what) => checkMethods(value, what, "ChunkDecoder", "_malloc", "_free"),
    ...scanReadRules(),
  };
}

/** Reads a LAS file of version 1.0 to 1.4 as one scan, and with the `lazPerf` option a LAZ file too. */
export function readLas(input: Uint8Array | ArrayBuffer | ByteSource, options: LasReadOptions = {}): ScanReadResult {
  checkOptions(options, lasReadRules());
  return parseRanges((length) => lasParser(length, options), input);
}

/** As {@link readLas}, holding only the cloud in memory. LAZ has its index at the end, so a stream of it is held too. */
export async function readLasStream(
  input: ByteChunks | Blob | AsyncByteSource,
  options: LasReadOptions & PointStreamOptions = {},
): Promise<ScanReadResult> {
  checkOptions(options, lasReadRules());
  return parseRangesAsync((length) => lasParser(length, options), input, options.byteLength);
}

/** LAZ takes some bytes for each point. A count that would need less than this is not trusted for allocating. */
const LEAST_BYTES_PER_LAZ_POINT = 0.5;

function* lasParser(length: number | undefined, options: LasReadOptions): RangeParser<ScanReadResult> {
  const report = (done: number): void => reportProgress(options, done, Math.max(done, length ?? 0));
  report(0);
  const header = yield* readHeader();
  const records = yield* readRecords(header);
  const points = new LasPoints(header, records, builderOptions(options));
  const warnings: Warning[] = [];
  let end = header.pointsStart;
  if (header.isCompressed) {
    if (!options.lazPerf) throw missingLazPerf();
    const chunks = yield* readChunkTable(header, records, length);
    end = chunks.at(-1)?.end ?? end;
    if (header.count * LEAST_BYTES_PER_LAZ_POINT < end) points.builder.expect(header.count);
    for (const chunk of chunks) {
      yield* decompressChunk(options.lazPerf, header, chunk, (batch) => {
        points.add(batch);
        report(chunk.start);
      });
    }
  } else end = yield* readPlainPoints(points, length, report, warnings);
  if (header.lateRecordCount > 0 && header.lateRecordsStart < end) {
    corrupt("its extended records start before its points end", AT.lateRecordsStart);
  }
  const placing = placingOf({ ...records, ...(yield* readLateRecords(header)) }, warnings);
  report(length ?? end);
  return finishScans([points.finish()], { ...placing, warnings }, options);
}

/** Returns where the points end. */
function* readPlainPoints(
  points: LasPoints,
  length: number | undefined,
  report: (done: number) => void,
  warnings: Warning[],
): RangeParser<number> {
  const { pointsStart, pointSize, count } = points.header;
  const end = pointsStart + count * pointSize;
  if (length !== undefined && end > length) {
    const held = Math.max(0, Math.floor((length - pointsStart) / pointSize));
    throw new OpenNurbsError("truncated", `The LAS file ends after ${held} of its ${count} points.`, {
      offset: length,
    });
  }
  if (length !== undefined) points.builder.expect(count);
  const step = Math.floor(WINDOW_SIZE / pointSize) * pointSize;
  for (let start = pointsStart; start < end; start += step) {
    const range = { start, end: Math.min(end, start + step), onward: true };
    points.add(yield* exactly(range, `its ${count} points`));
    report(range.end);
  }
  if (!mayContinue(points.header) && (yield { start: end, end: end + pointSize, onward: true }).length === pointSize) {
    const message = `The LAS file holds more than the ${count} points that it declares, and the rest was left out.`;
    warnings.push({ code: "count-mismatch", message, offset: end });
  }
  return end;
}

/** Whether anything may follow the points. */
function mayContinue({ lateRecordCount, format }: LasHeader): boolean {
  return lateRecordCount > 0 || WAVE_FORMATS.includes(format);
}
