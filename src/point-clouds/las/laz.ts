import { OpenNurbsError } from "../../errors";
import { exactly, type RangeParser, viewOf } from "../io/ranges";
import { FIRST_NEW_FORMAT } from "./fields";
import { AT, corrupt, type LasHeader, POINT_SIZES } from "./header";
import type { LazChunk } from "./laz-chunks";

/** What `await createLazPerf()` of the package laz-perf gives. */
export interface LazPerf {
  /** Its memory. */
  readonly HEAPU8: Uint8Array;
  /** Its decoder of one chunk of points. */
  readonly ChunkDecoder: new () => {
    open(format: number, pointSize: number, pointer: number): void;
    getPoint(pointer: number): void;
    delete(): void;
  };
  /** Reserves memory. */
  _malloc(size: number): number;
  /** Frees memory. */
  _free(pointer: number): void;
}

/** Chunks hold some 50,000 points, and laz-perf has 2 GB in all. */
const MAX_CHUNK_BYTES = 1 << 30;
const BATCH_BYTES = 1 << 20;

export function missingLazPerf(): OpenNurbsError {
  const message =
    'The file is compressed (LAZ), which needs the package laz-perf: run "npm install laz-perf". The command and readScanFile then find it; other readers take it as the lazPerf option.';
  return new OpenNurbsError("unsupported-format", message, { offset: AT.format });
}

/** A chunk of the new formats states its count and the sizes of its layers, which laz-perf would trust. */
function checkLayers(bytes: Uint8Array, { format, pointSize }: LasHeader, { start, count }: LazChunk): void {
  const layers = 9 + (format - FIRST_NEW_FORMAT) + (pointSize - POINT_SIZES[format]);
  const view = viewOf(bytes);
  let size = pointSize + 4 + 4 * layers;
  if (size > bytes.length || view.getUint32(pointSize, true) !== count) corrupt("a chunk has the wrong count", start);
  for (let k = 0; k < layers; k++) size += view.getUint32(pointSize + 4 + 4 * k, true);
  if (size > bytes.length) corrupt("the layers of a chunk are longer than it is", start);
}

/** LAZ has no checksum, but damage throws the points after it far outside the header's box. */
function checkBounds(records: Uint8Array, { pointSize, scale, offset, min, max }: LasHeader, start: number): void {
  const margin = Math.max(...max.map((high, axis) => high - min[axis]));
  // Some writers leave the box empty.
  if (!(margin > 0)) return;
  const view = viewOf(records);
  for (let at = 0; at < records.length; at += pointSize) {
    for (let axis = 0; axis < 3; axis++) {
      const value = view.getInt32(at + 4 * axis, true) * scale[axis] + offset[axis];
      if (value < min[axis] - margin || value > max[axis] + margin)
        corrupt("a chunk gives points far outside the header's box", start);
    }
  }
}

/** Decompresses one chunk, and hands its records on in batches. */
export function* decompressChunk(
  laz: LazPerf,
  header: LasHeader,
  chunk: LazChunk,
  take: (records: Uint8Array) => void,
): RangeParser<void> {
  const { format, pointSize } = header;
  const { start, end } = chunk;
  const tooLarge = (): OpenNurbsError =>
    new OpenNurbsError("limit-exceeded", `A chunk of ${end - start} bytes is too large for laz-perf.`, {
      offset: start,
    });
  if (end - start > MAX_CHUNK_BYTES) throw tooLarge();
  const bytes = yield* exactly({ start, end, onward: true }, "a compressed chunk");
  if (format >= FIRST_NEW_FORMAT) checkLayers(bytes, header, chunk);
  const batch = Math.min(chunk.count, Math.ceil(BATCH_BYTES / pointSize));
  const output = laz._malloc(batch * pointSize + bytes.length);
  if (output === 0) throw tooLarge();
  const input = output + batch * pointSize;
  const decoder = new laz.ChunkDecoder();
  try {
    laz.HEAPU8.set(bytes, input);
    guarded(start, () => decoder.open(format, pointSize, input));
    for (let left = chunk.count; left > 0; left -= batch) {
      const stop = output + Math.min(batch, left) * pointSize;
      guarded(start, () => {
        for (let at = output; at < stop; at += pointSize) decoder.getPoint(at);
      });
      const records = laz.HEAPU8.subarray(output, stop);
      checkBounds(records, header, start);
      take(records);
    }
  } finally {
    decoder.delete();
    laz._free(output);
  }
}

/** laz-perf throws traps, numbers and strings. */
function guarded(offset: number, run: () => void): void {
  try {
    run();
  } catch (cause) {
    throw new OpenNurbsError("corrupt", "The LAZ file is damaged: a chunk cannot be decompressed.", { offset, cause });
  }
}
