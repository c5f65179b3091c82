import { OpenNurbsError } from "../../errors";
import { exactly, type RangeParser, uint64At, viewOf } from "../io/ranges";
import { DifferenceDecoder } from "./arithmetic";
import { WAVE_FORMATS } from "./fields";
import { AT, corrupt, type LasHeader } from "./header";
import type { Records } from "./records";

/** Points that were compressed together. */
export interface LazChunk {
  readonly start: number;
  readonly end: number;
  readonly count: number;
}

const VARIABLE_SIZE = 0xffffffff;
/** Enough for 200 billion points in chunks of the usual 50,000. */
const MAX_CHUNKS = 4_000_000;
/** The version that laz-perf reads of each type of item: 2 up to the colours of old formats, and 3 for the new ones. */
const itemVersion = (type: number): number => (type < 10 ? 2 : 3);

/** The number of points in each chunk, if laz-perf can read them. */
function chunkSizeOf({ format, headerSize }: LasHeader, { laszip }: Records): number {
  if (!laszip || laszip.bytes.length < 34) corrupt("it is compressed, but has no LASzip record", headerSize);
  const refuse = (what: string, offset: number): never => {
    const message = `laz-perf cannot read ${what}. Decompress the file with laszip, and read the LAS file.`;
    throw new OpenNurbsError("unsupported-format", message, { offset });
  };
  if (WAVE_FORMATS.includes(format)) refuse("points with waveforms", AT.format);
  const view = viewOf(laszip.bytes);
  let isKnown = view.getUint16(0, true) >= 2;
  for (let i = 0, at = 34; i < view.getUint16(32, true) && at + 6 <= view.byteLength; i++, at += 6) {
    isKnown &&= view.getUint16(at + 4, true) === itemVersion(view.getUint16(at, true));
  }
  return isKnown ? view.getUint32(12, true) : refuse("this version of LASzip's compression", laszip.offset);
}

/** Reads the table that follows the compressed points, and checks it against the header. */
export function* readChunkTable(
  header: LasHeader,
  records: Records,
  length: number | undefined,
): RangeParser<LazChunk[]> {
  const chunkSize = chunkSizeOf(header, records);
  if (header.count === 0) return [];
  const what = "the table of compressed chunks";
  let start = header.pointsStart + 8;
  let pointer = viewOf(yield* exactly({ start: header.pointsStart, end: start }, what));
  if (pointer.getBigInt64(0, true) === -1n) {
    // A writer that could not go back has put the offset at the very end.
    const tail = yield { start: Math.max(start, (length ?? 0) - 8), end: Infinity };
    if (tail.length >= 8) pointer = viewOf(tail.subarray(-8));
  }
  const table = uint64At(pointer, 0);
  if (table < start || table > Number.MAX_SAFE_INTEGER) corrupt(`${what} is missing`, header.pointsStart);
  const chunkCount = viewOf(yield* exactly({ start: table, end: table + 8 }, what)).getUint32(4, true);
  if (chunkCount > Math.min(MAX_CHUNKS, table - start)) corrupt(`it declares ${chunkCount} chunks`, table + 4);

  const decoder = new DifferenceDecoder(yield { start: table + 8, end: table + 24 + 16 * chunkCount });
  const chunks: LazChunk[] = [];
  let [left, count, size] = [header.count, 0, 0];
  for (let i = 0; i < chunkCount; i++) {
    count = chunkSize === VARIABLE_SIZE ? (count + decoder.next(0)) >>> 0 : Math.min(chunkSize, left);
    size = (size + decoder.next(1)) >>> 0;
    if (decoder.hasOverrun) throw new OpenNurbsError("truncated", `The file ends within ${what}.`, { offset: table });
    if (count > 0 && size < header.pointSize) corrupt(`chunk ${i + 1} has ${size} bytes`, table);
    if (count > 0) chunks.push({ start, end: start + size, count });
    start += size;
    left -= count;
  }
  if (left !== 0 || start > table) corrupt(`${what} does not fit its ${header.count} points`, table);
  return chunks;
}
