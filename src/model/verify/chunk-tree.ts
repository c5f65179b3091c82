import { type ChunkHeader, type ChunkPath, chunkPathNames, chunkPathOf } from "../../archive/chunk";
import { type ChunkRanges, guessNestedChunks, proveNestedChunks } from "../../archive/nested-chunks";
import { ON_BinaryArchiveReader } from "../../archive/reader";
import { chunkLengthSize, type ReadSetup } from "../../archive/setup";
import { isShortTypecode, Typecode, typecodeHasCrc, typecodeName } from "../../archive/typecodes";
import type { BlockSource } from "../../bytes/byte-source";
import { isOpenNurbsError, OpenNurbsError } from "../../errors";

/** A chunk, as far as it can be known without its layout. */
export interface ChunkNode extends ChunkHeader {
  /** The chunk itself and those around it. */
  readonly path: ChunkPath;
  /** Whether some reading of its nested chunks gives its stored CRC. Undefined if it has none. */
  readonly crcProven: boolean | undefined;
}

/** A stretch of an input that consists of whole chunks. */
export interface ChunkSpan {
  readonly start: number;
  readonly end: number;
  readonly lengthSize: number;
  readonly path: ChunkPath | undefined;
}

/** Chunks in which nothing stands but other chunks. */
const CONTAINERS: readonly number[] = /* @__PURE__ */ (() => [
  Typecode.class,
  Typecode.objectAttributesUserData,
  Typecode.lightAttributesUserData,
])();
const isWrapper = (typecode: number): boolean => CONTAINERS.includes(typecode);
const isTable = (typecode: number): boolean => typecode >>> 8 === Typecode.objectTable >>> 8;
/** Tables hold records like this unless they are from the early days of Rhino 4. */
const isRecord = (typecode: number): boolean =>
  typecode >= Typecode.materialRecord && typecode <= Typecode.bitmapRecord;

/** Lists chunks depth first without knowing their layouts. It holds one chunk's bytes at most. */
export class ChunkWalker {
  readonly #source: BlockSource;
  readonly #setup: ReadSetup;

  constructor(source: BlockSource, setup: ReadSetup) {
    this.#source = source;
    this.#setup = { ...setup, observer: undefined };
  }

  /** Yields each chunk, and each fault where it is met. After a fault, it goes on with the enclosing chunk's sibling. */
  *walk(span: ChunkSpan): Generator<ChunkNode | OpenNurbsError> {
    for (let at = span.start; at < span.end; ) {
      const header = this.#headerAt(at, span);
      if (header instanceof OpenNurbsError) {
        yield* this.#walkCutShort(at, span, header);
        return;
      }
      yield* this.#walkChunk(header, span);
      if (header.typecode === Typecode.endOfFile && !span.path) return;
      at = header.end;
    }
  }

  #readerAt(start: number, { end, lengthSize, path }: ChunkSpan): ON_BinaryArchiveReader {
    const isOwn = lengthSize === chunkLengthSize(this.#setup.archiveVersion);
    const setup = isOwn ? this.#setup : { ...this.#setup, archiveVersion: lengthSize === 4 ? 5 : 50 };
    return new ON_BinaryArchiveReader({ source: this.#source, start, end, setup, path });
  }

  #headerAt(at: number, span: ChunkSpan): ChunkHeader | OpenNurbsError {
    try {
      const reader = this.#readerAt(at, span);
      const header = reader.peekChunk();
      if (header.typecode === 0) reader.fail("Zeros stand where a chunk should begin.");
      const { maxChunkDepth } = this.#setup.limits;
      if ((span.path?.depth ?? 0) < maxChunkDepth) return header;
      return reader.fail(`Chunks nest deeper than the limit maxChunkDepth, ${maxChunkDepth}.`, "limit-exceeded");
    } catch (error) {
      if (isOpenNurbsError(error, "corrupt", "truncated", "limit-exceeded")) return error;
      throw error;
    }
  }

  /** A table or record that claims more bytes than there are still has the chunks that fit. */
  *#walkCutShort(at: number, span: ChunkSpan, fault: OpenNurbsError): Generator<ChunkNode | OpenNurbsError> {
    const header = at + 12 > span.end ? fault : this.#headerAt(at, { ...span, end: Number.POSITIVE_INFINITY });
    if (!(header instanceof OpenNurbsError) && [isTable, isRecord, isWrapper].some((test) => test(header.typecode))) {
      const path = chunkPathOf(span.path, header.typecode);
      yield { ...header, path, crcProven: undefined };
      for (const item of this.walk({ ...span, start: header.bodyStart, path })) {
        if (!(item instanceof OpenNurbsError)) yield item;
      }
    }
    yield fault;
  }

  *#walkChunk(header: ChunkHeader, outer: ChunkSpan): Generator<ChunkNode | OpenNurbsError> {
    const { typecode, start, bodyStart, bodyEnd, end } = header;
    const path = chunkPathOf(outer.path, typecode);
    const storedCrc = typecodeHasCrc(typecode) ? this.#uint32At(bodyEnd) : undefined;
    if (isShortTypecode(typecode)) yield { ...header, path, crcProven: undefined };
    else if (this.#isContainer(header)) {
      // The CRC leaves out nested chunks, and that of no bytes is zero.
      yield { ...header, path, crcProven: storedCrc === undefined ? undefined : storedCrc === 0 };
      yield* this.walk({ start: bodyStart, end: bodyEnd, lengthSize: outer.lengthSize, path });
      if (storedCrc) {
        const message = `The CRC of the chunk ${typecodeName(typecode)} does not match its bytes.`;
        yield new OpenNurbsError("bad-crc", message, { offset: start, chunkPath: chunkPathNames(path) });
      }
    } else {
      const nested = nestedChunks(
        this.#source.block(bodyStart, end).range(bodyStart, bodyEnd),
        outer.lengthSize,
        storedCrc,
      );
      yield { ...header, path, crcProven: storedCrc === undefined ? undefined : nested !== undefined };
      if (!nested) return;
      for (const [from, to] of nested.ranges) {
        yield* this.walk({ start: bodyStart + from, end: bodyStart + to, lengthSize: nested.lengthSize, path });
      }
    }
  }

  #isContainer({ typecode, bodyStart, bodyEnd }: ChunkHeader): boolean {
    if (isTable(typecode) || isWrapper(typecode)) return true;
    const first = isRecord(typecode) && bodyEnd - bodyStart >= 4 ? this.#uint32At(bodyStart) : 0;
    return first === Typecode.class || first === Typecode.objectType;
  }

  #uint32At(at: number): number {
    const block = this.#source.block(at, at + 4);
    return block.view.getUint32(at - block.start, true);
  }
}

/** Plug-in data keeps the chunk lengths of the version that wrote it, so both sizes are tried. */
function nestedChunks(
  bytes: Uint8Array,
  usualSize: number,
  storedCrc: number | undefined,
): { ranges: ChunkRanges; lengthSize: number } | undefined {
  for (const lengthSize of [usualSize, 12 - usualSize]) {
    const ranges =
      storedCrc === undefined
        ? guessNestedChunks(bytes, lengthSize)
        : proveNestedChunks(bytes, lengthSize, 0, storedCrc);
    if (ranges && (storedCrc !== undefined || ranges.length > 0)) return { ranges, lengthSize };
  }
  return undefined;
}
