import { fileContext } from "../../archive/inflation";
import { ON_BinaryArchiveReader } from "../../archive/reader";
import { DEFAULT_LIMITS, type Limits, type ReadSetup, withVersions } from "../../archive/setup";
import { HEADER_SIZE, SIGNATURE } from "../../archive/start-section";
import { Typecode } from "../../archive/typecodes";
import type { BlockSource } from "../../bytes/byte-source";
import { checkInteger } from "../../checks/values";
import { isOpenNurbsError } from "../../errors";
import type { FileIndex } from "./file-index";
import type { Need, Steps } from "./steps";

/** The options of reading that bear on the index. */
export interface IndexOptions {
  offset?: number;
  checkCrc?: boolean;
  limits?: Partial<Limits>;
}

const READABLE_VERSIONS = [2, 3, 4, 5, 50, 60, 70, 80, 90];
/** openNURBS looks this far for a header. */
const LONGEST_PREFIX = 2 ** 25;
/** Covers the header and any comment that a real writer makes. */
const START_SECTION_GUESS = 1 << 16;

/** A reader of the file from an offset on. */
export function readerAt(
  { source, setup }: Pick<FileIndex, "source" | "setup">,
  start: number,
): ON_BinaryArchiveReader {
  return new ON_BinaryArchiveReader({ source, start, end: source.length, setup, path: undefined });
}

/** Up to `length` bytes from `start`, as far as the source reaches. */
export function needAt(source: BlockSource, start: number, length: number): Need {
  return { source, start, end: Math.min(source.length, start + length) };
}

/** Reads a file's start section, and returns an index that holds nothing else yet. */
export function* indexStart(source: BlockSource, options: IndexOptions): Steps<FileIndex> {
  const { offset = 0, checkCrc = true } = options;
  checkInteger(offset, "options.offset", 0, source.length);
  const limits = { ...DEFAULT_LIMITS, ...options.limits };
  const setup = withVersions({ checkCrc, limits, context: fileContext(source.length) }, 2, 0);
  try {
    return yield* openAt(source, setup, offset, offset);
  } catch (error) {
    if (options.offset !== undefined || !isOpenNurbsError(error, "not-3dm")) throw error;
    const start = yield* findHeader(source);
    if (start === undefined) throw error;
    const index = yield* openAt(source, setup, offset, start);
    index.warnings.push({
      code: "bytes-before-header",
      message: `${start} foreign bytes stand before the 3dm header.`,
      offset: 0,
    });
    return index;
  }
}

// Not a closure: each new generator function costs the engine a prototype and a shape of its own.
function* openAt(source: BlockSource, setup: ReadSetup, offset: number, start: number): Steps<FileIndex> {
  yield needAt(source, start, START_SECTION_GUESS);
  const reader = readerAt({ source, setup }, start);
  const { comment } = reader.startSection();
  const end = reader.position;
  const archiveVersion = checkVersion(reader, start);
  const none = [end, end] as const;
  return {
    source,
    setup: withVersions(setup, archiveVersion, 0),
    prefix: [offset, start],
    startSection: [start, end],
    comment,
    sections: [],
    endMark: none,
    statedLength: 0,
    trailer: none,
    warnings: [],
  };
}

function checkVersion(reader: ON_BinaryArchiveReader, start: number): number {
  const { archiveVersion } = reader;
  if (READABLE_VERSIONS.includes(archiveVersion)) return archiveVersion;
  // Some early exporters put a version 1 header before a version 2 body.
  if (archiveVersion === 1 && reader.remaining >= 4 && reader.uint32() === Typecode.propertiesTable) return 2;
  const message =
    archiveVersion === 1
      ? "This is a Rhino 1 file, which this library does not read. Open it in Rhino and save it again."
      : `Archive version ${archiveVersion} is not one that this library reads: ${READABLE_VERSIONS.join(", ")}.`;
  return reader.fail(message, "unsupported-version", start + SIGNATURE.length);
}

function* findHeader(source: BlockSource): Steps<number | undefined> {
  const need = needAt(source, 0, LONGEST_PREFIX);
  yield need;
  const bytes = source.block(need.start, need.end).range(need.start, need.end);
  // A model stored in a ZIP archive is not one that we could save back.
  if (bytes[0] === 0x50 && bytes[1] === 0x4b) return undefined;
  const matches = (at: number): boolean => {
    for (let i = 1; i < SIGNATURE.length; i++) if (bytes[at + i] !== SIGNATURE.charCodeAt(i)) return false;
    return bytes[at + HEADER_SIZE] === Typecode.commentBlock && bytes[at + HEADER_SIZE + 1] === 0;
  };
  const first = SIGNATURE.charCodeAt(0);
  for (let at = bytes.indexOf(first); at >= 0; at = bytes.indexOf(first, at + 1)) if (matches(at)) return at;
  return undefined;
}
