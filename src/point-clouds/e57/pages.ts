import { crcTables } from "../../bytes/table-crc32";
import { OpenNurbsError } from "../../errors";
import { exactly, type RangeParser, uint64At, viewOf } from "../io/ranges";
import { WINDOW_SIZE } from "../io/windows";

const SIGNATURE = "ASTM-E57";
const HEADER_SIZE = 48;
/** The only size that the standard allows. Each page ends in a checksum of the bytes before it. */
const PAGE_SIZE = 1024;
const PAGE_CONTENTS = 1020;

export function corrupt(fault: string, offset: number): never {
  throw new OpenNurbsError("corrupt", `The E57 file is damaged: ${fault}.`, { offset });
}

/** A file's offsets count the checksums, and its lengths do not. These two convert. */
export const logicalOffset = (physical: number): number => physical - 4 * Math.floor(physical / PAGE_SIZE);
export const physicalOffset = (logical: number): number => logical + 4 * Math.floor(logical / PAGE_CONTENTS);

let table: Int32Array | undefined;

/** CRC-32C, four bytes a step. */
function pageChecksum(view: DataView, start: number): number {
  table ??= crcTables(0x82f63b78);
  let crc = -1;
  for (let at = start; at < start + PAGE_CONTENTS; at += 4) {
    crc ^= view.getInt32(at, true);
    crc =
      table[768 + (crc & 255)] ^
      table[512 + ((crc >>> 8) & 255)] ^
      table[256 + ((crc >>> 16) & 255)] ^
      table[crc >>> 24];
  }
  return ~crc;
}

/** Reads the contents of a file's pages, and checks each page that it hands out. */
export class Pages {
  /** The contents of some pages from `#start` on, and the offsets of those among them that are damaged. */
  #window = new Uint8Array(0);
  #start = 0;
  #damaged: number[] = [];

  constructor(readonly physicalLength: number) {}

  /** The bytes from a logical offset. `ahead` says up to where more will be wanted. */
  *read(start: number, length: number, what: string, ahead = 0): RangeParser<Uint8Array> {
    const end = start + length;
    if (end > logicalOffset(this.physicalLength)) {
      corrupt(`${what} reaches past its end`, Math.min(physicalOffset(start), this.physicalLength));
    }
    if (start < this.#start || end > this.#start + this.#window.length) {
      yield* this.#load(start, Math.max(end, Math.min(ahead, start + WINDOW_SIZE)), what);
    }
    const page = this.#damaged.find((at) => at < end && at + PAGE_CONTENTS > start);
    if (page !== undefined) {
      const message = `The E57 file is damaged: a page of ${what} does not match its checksum.`;
      throw new OpenNurbsError("bad-crc", message, { offset: physicalOffset(page) });
    }
    return this.#window.subarray(start - this.#start, end - this.#start);
  }

  *#load(start: number, end: number, what: string): RangeParser<void> {
    const [first, last] = [Math.floor(start / PAGE_CONTENTS), Math.ceil(end / PAGE_CONTENTS)];
    const bytes = yield* exactly({ start: first * PAGE_SIZE, end: last * PAGE_SIZE }, what);
    const view = viewOf(bytes);
    this.#start = first * PAGE_CONTENTS;
    this.#window = new Uint8Array((last - first) * PAGE_CONTENTS);
    this.#damaged = [];
    for (let page = 0; page < last - first; page++) {
      const at = page * PAGE_SIZE;
      if (pageChecksum(view, at) !== view.getInt32(at + PAGE_CONTENTS))
        this.#damaged.push((first + page) * PAGE_CONTENTS);
      this.#window.set(bytes.subarray(at, at + PAGE_CONTENTS), page * PAGE_CONTENTS);
    }
  }
}

/** Reads the header, and finds the XML that describes the file. */
export function* openPages(
  length: number | undefined,
): RangeParser<{ pages: Pages; xmlOffset: number; xmlLength: number }> {
  const magic = yield { start: 0, end: SIGNATURE.length };
  if (!SIGNATURE.startsWith(String.fromCharCode(...magic))) {
    const message = `This is not an E57 file: it does not start with "${SIGNATURE}".`;
    throw new OpenNurbsError("unsupported-format", message, { offset: 0 });
  }
  const view = viewOf(yield* new Pages(PAGE_SIZE).read(0, HEADER_SIZE, "the header"));
  const [major, declared, pageSize] = [view.getUint32(8, true), uint64At(view, 16), uint64At(view, 40)];
  if (major > 1)
    throw new OpenNurbsError("unsupported-version", `The file is E57 version ${major}, and only 1 is read.`, {
      offset: 8,
    });
  if (pageSize !== PAGE_SIZE) corrupt(`its pages have ${pageSize} bytes`, 40);
  if (length !== undefined && length < declared) {
    throw new OpenNurbsError("truncated", `The E57 file has ${length} of its ${declared} bytes.`, { offset: length });
  }
  // A stream shows its length only by being read.
  if (length === undefined)
    yield* exactly({ start: Math.min(declared, 2 ** 53) - 1, end: Math.min(declared, 2 ** 53) }, "its pages");
  return { pages: new Pages(declared), xmlOffset: uint64At(view, 24), xmlLength: uint64At(view, 32) };
}
