import type { ByteSource } from "../../bytes/byte-source";
import type { AsyncByteSource } from "../../bytes/loadable-source";
import { checkOptions } from "../../checks/options";
import type { Warning } from "../../errors";
import { reportProgress } from "../../progress";
import { parseRanges, parseRangesAsync, type RangeParser, uint64At, viewOf } from "../io/ranges";
import type { ByteChunks, PointStreamOptions } from "../io/reading";
import {
  type BuiltScan,
  builderOptions,
  finishScans,
  type ScanReadOptions,
  type ScanReadResult,
  scanReadRules,
} from "../io/scans";
import { counted } from "../result";
import { readDescription } from "./description";
import { corrupt, logicalOffset, openPages, type Pages, physicalOffset } from "./pages";
import { ScanPoints } from "./scan-points";

/** Reads every scan of an E57 file, in its pose and in metres, without the points that are marked as invalid. */
export function readE57(input: Uint8Array | ArrayBuffer | ByteSource, options: ScanReadOptions = {}): ScanReadResult {
  checkOptions(options, scanReadRules());
  return parseRanges((length) => e57Parser(length, options), input);
}

/** As {@link readE57}, holding only the clouds in memory. E57 has its index at the end, so a stream of it is held too. */
export async function readE57Stream(
  input: ByteChunks | Blob | AsyncByteSource,
  options: ScanReadOptions & PointStreamOptions = {},
): Promise<ScanReadResult> {
  checkOptions(options, scanReadRules());
  return parseRangesAsync((length) => e57Parser(length, options), input, undefined);
}

const SECTION_HEADER_SIZE = 32;
const POINTS_SECTION = 1;
const [DATA_PACKET, LAST_PACKET_TYPE] = [1, 2];

function* e57Parser(length: number | undefined, options: ScanReadOptions): RangeParser<ScanReadResult> {
  const { pages, xmlOffset, xmlLength } = yield* openPages(length);
  const total = pages.physicalLength;
  reportProgress(options, 0, total);
  const { scans, coordinateSystem, imageCount } = yield* readDescription(pages, xmlOffset, xmlLength);
  const built: BuiltScan[] = [];
  let done = 0;
  for (const scan of scans) {
    const points = new ScanPoints(scan, builderOptions(options));
    const advance = (bytes: number): void => {
      done += bytes;
      // Otherwise a small file could give the same points again and again.
      if (done > total) corrupt("its scans overlap", scan.sectionOffset);
      reportProgress(options, done, total);
    };
    if (scan.count > 0) yield* readSection(pages, points, advance);
    built.push(points.finish());
  }
  reportProgress(options, total, total);
  const warnings: Warning[] =
    imageCount > 0 ? [{ code: "left-out", message: `Left out: ${counted(imageCount, "image")}.` }] : [];
  return finishScans(built, { unit: "meters", coordinateSystem, warnings }, options);
}

/** A scan's section is a row of packets, each with some more bytes of every field. */
function* readSection(pages: Pages, points: ScanPoints, advance: (bytes: number) => void): RangeParser<void> {
  const { sectionOffset, count, fields } = points.scan;
  const what = "a scan";
  const start = logicalOffset(sectionOffset);
  const header = viewOf(yield* pages.read(start, SECTION_HEADER_SIZE, what));
  const end = start + uint64At(header, 8);
  if (header.getUint8(0) !== POINTS_SECTION) corrupt("a scan's points are not where it says", sectionOffset);
  if (end > logicalOffset(pages.physicalLength)) corrupt("a scan reaches past its end", sectionOffset);
  const bits = fields.reduce((sum, { coding }) => sum + (coding?.bits ?? 0), 0);
  if (count * Math.max(bits, 1) > 8 * (end - start))
    corrupt(`${end - start} bytes cannot hold ${count} points`, sectionOffset);
  points.builder.expect(count);
  // Fields that are all constant need no packet.
  points.drain(sectionOffset);

  for (let at = logicalOffset(uint64At(header, 16)); points.done < count; ) {
    if (at < start || at + 4 > end) corrupt(`a scan ends after ${points.done} of its ${count} points`, sectionOffset);
    const offset = physicalOffset(at);
    const head = viewOf(yield* pages.read(at, 4, what, end));
    const [type, size] = [head.getUint8(0), head.getUint16(2, true) + 1];
    if (type > LAST_PACKET_TYPE || size < 4 || at + size > end) corrupt("a packet has a wrong type or length", offset);
    if (type === DATA_PACKET) {
      splitPacket(yield* pages.read(at, size, what, end), points, offset);
      points.drain(offset);
    }
    at += size;
    advance(size);
  }
}

function splitPacket(packet: Uint8Array, { streams }: ScanPoints, offset: number): void {
  const view = viewOf(packet);
  let at = 6 + 2 * streams.length;
  if (at > packet.length || view.getUint16(4, true) !== streams.length)
    corrupt("a packet has other fields than its scan", offset);
  for (const [k, stream] of streams.entries()) {
    const end = at + view.getUint16(6 + 2 * k, true);
    if (end > packet.length) corrupt("a packet's fields are longer than it is", offset);
    stream?.push(packet.subarray(at, end));
    at = end;
  }
}
