import { joinBytes } from "../../bytes/join-bytes";
import { exactly, type RangeParser, uint64At, viewOf } from "../io/ranges";
import { corrupt, type LasHeader, textAt } from "./header";

/** The variable-length records that are read or written, by their user and number. */
export const RECORD_IDS = {
  wellKnownText: ["LASF_Projection", 2112],
  geoKeys: ["LASF_Projection", 34735],
  geoDoubles: ["LASF_Projection", 34736],
  geoText: ["LASF_Projection", 34737],
  extraBytes: ["LASF_Spec", 4],
  laszip: ["laszip encoded", 22204],
} as const;

export type RecordName = keyof typeof RECORD_IDS;
export type Records = Partial<Record<RecordName, { bytes: Uint8Array; offset: number }>>;

/** The header of a record before the points, and of an extended one after them. */
export const RECORD_HEADER_SIZE = 54;
export const LATE_RECORD_HEADER_SIZE = 60;
/** A coordinate system's text takes a few kilobytes, and the most extra values that are read take 786 kB. */
const MAX_RECORD_LENGTH = 1 << 20;

function nameOf(header: Uint8Array): RecordName | undefined {
  const [user, id] = [textAt(header, 2, 16), viewOf(header).getUint16(18, true)];
  return (Object.keys(RECORD_IDS) as RecordName[]).find(
    (name) => RECORD_IDS[name][0] === user && RECORD_IDS[name][1] === id,
  );
}

/** Reads the records between the header and the points. */
export function* readRecords({ headerSize, recordCount, pointsStart }: LasHeader): RangeParser<Records> {
  const records: Records = {};
  for (let i = 0, start = headerSize; i < recordCount; i++) {
    const offset = start + RECORD_HEADER_SIZE;
    // Some writers count a record that they did not write.
    if (offset > pointsStart) break;
    const header = yield* exactly({ start, end: offset }, `record ${i + 1}`);
    const end = offset + viewOf(header).getUint16(20, true);
    if (end > pointsStart) corrupt(`record ${i + 1} reaches into the points`, start);
    const name = nameOf(header);
    if (name) {
      const bytes = yield* exactly({ start: offset, end }, `record ${i + 1}`);
      const earlier = records[name];
      // Some writers describe each extra value in a record of its own.
      if (earlier && name === "extraBytes" && earlier.bytes.length < MAX_RECORD_LENGTH) {
        earlier.bytes = joinBytes([earlier.bytes, bytes]);
      } else records[name] ??= { bytes, offset };
    }
    start = end;
  }
  return records;
}

/** Reads the extended records, which follow the points in LAS 1.4. */
export function* readLateRecords({ lateRecordsStart, lateRecordCount }: LasHeader): RangeParser<Records> {
  const records: Records = {};
  for (let i = 0, start = lateRecordsStart; i < lateRecordCount; i++) {
    const what = `extended record ${i + 1}`;
    const offset = start + LATE_RECORD_HEADER_SIZE;
    const header = yield* exactly({ start, end: offset, onward: true }, what);
    const length = uint64At(viewOf(header), 20);
    const [name, end] = [nameOf(header), offset + length];
    if (end > Number.MAX_SAFE_INTEGER || (name && length > MAX_RECORD_LENGTH))
      corrupt(`${what} has ${length} bytes`, start);
    const bytes = yield* exactly({ start: name ? offset : end - 1, end, onward: true }, what);
    if (name) records[name] ??= { bytes, offset };
    start = end;
  }
  return records;
}
