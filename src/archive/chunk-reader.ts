import { crc32Range } from "#primitives";
import type { Block, BlockSource } from "../bytes/byte-source";
import { checkFunction, checkNumber } from "../checks/values";
import { type ErrorCode, OpenNurbsError, type WarningCode } from "../errors";
import { ON_BinaryArchive } from "./binary-archive";
import { type ChunkHeader, type ChunkOptions, type ChunkPath, chunkPathNames, sharedChunkPath } from "./chunk";
import { type ChunkRanges, proveNestedChunks } from "./nested-chunks";
import { type ArchiveContext, chunkLengthSize, type ReadSetup } from "./setup";
import { CRC_FLAG, typecodeName } from "./typecodes";
import { keepUnknownFields, type UnknownFields } from "./unknown-fields";

/** A range of an input, with all that is needed to read it later. */
export interface Excerpt {
  readonly source: BlockSource;
  readonly start: number;
  readonly end: number;
  readonly setup: ReadSetup;
  readonly path: ChunkPath | undefined;
}

interface OpenChunk {
  readonly typecode: number;
  readonly depth: number;
  readonly start: number;
  readonly bodyEnd: number;
  readonly end: number;
  readonly outer: OpenChunk | undefined;
  /** The CRC of the chunk's own bytes before `summedTo`, signed so that it is not boxed. */
  crc: number;
  summedTo: number;
  versionCount: number;
  newerMinors: (number | undefined)[] | undefined;
}

/** A field that starts as a number is boxed for good by one large value, and so is each that it is copied to. */
const UNBOXED = null as unknown as number;

/** The header that any reader saw last. An object for each header was a third of all that listing allocated. */
const last = { typecode: UNBOXED, value: UNBOXED, start: 0, bodyStart: 0, bodyEnd: 0, end: 0 };

/** What to do with the next chunk. */
const PEEK = 0;
const PASS = 1;
const SKIP = 2;
const ENTER = 3;

function copyOfLast(): ChunkHeader {
  const { typecode, value, start, bodyStart, bodyEnd, end } = last;
  return { typecode, value, start, bodyStart, bodyEnd, end };
}

/** The half of the reader that keeps the position, the open chunks and their CRCs. */
export abstract class ChunkReader extends ON_BinaryArchive {
  override readonly reading = true;
  /** @internal */
  setup: ReadSetup;
  /**
   * Unknown fields of chunks without an owner, left for the enclosing class record to claim.
   * @internal
   */
  unplacedFields: UnknownFields | undefined = undefined;
  /** @internal */
  protected block: Block;
  readonly #source: BlockSource;
  readonly #basePath: ChunkPath | undefined;
  readonly #baseDepth: number;
  readonly #end: number;
  #position: number;
  #limit: number;
  /** The lesser of the limit and the block's end: one comparison guards each read. */
  #safeEnd: number;
  #open: OpenChunk | undefined;

  /** @internal */
  constructor({ source, start, end, setup, path }: Excerpt) {
    super();
    this.setup = setup;
    this.#source = source;
    this.#basePath = path;
    this.#baseDepth = path?.depth ?? 0;
    this.#position = start;
    this.#end = end;
    this.#limit = end;
    this.block = source.block(start, start);
    this.#safeEnd = Math.min(end, this.block.length);
  }

  override get archiveVersion(): number {
    return this.setup.archiveVersion;
  }

  override get openNurbsVersion(): number {
    return this.setup.openNurbsVersion;
  }

  /** @internal */
  override get context(): ArchiveContext {
    return this.setup.context;
  }

  override get position(): number {
    return this.#position;
  }

  /** How many bytes are left in the open chunk, or in the input if none is open. */
  get remaining(): number {
    return this.#limit - this.#position;
  }

  /** @internal */
  get path(): ChunkPath | undefined {
    return this.#pathOf(this.#open);
  }

  #pathOf(open: OpenChunk | undefined): ChunkPath | undefined {
    return open ? sharedChunkPath(this.#pathOf(open.outer), open.typecode) : this.#basePath;
  }

  /** @internal */
  override fail(message: string, code: ErrorCode = "corrupt", offset: number = this.#position): never {
    const open = this.#open;
    // Damage can look like a newer version, at any depth; only the chunk's CRC tells them apart.
    if (code === "unsupported-version" && open && this.setup.checkCrc && !this.#proveRest(open)) {
      this.fail(`${message} Its CRC does not match either, so the chunk is damaged.`, "bad-crc", open.start);
    }
    throw new OpenNurbsError(code, message, { offset, chunkPath: chunkPathNames(this.path) });
  }

  /**
   * Tells `verify` of something unusual that reading got past.
   * @internal
   */
  warn(code: WarningCode, message: string): void {
    this.setup.onWarning?.({ code, message, offset: this.#position, chunkPath: chunkPathNames(this.path) });
  }

  /**
   * Moves past `length` bytes and returns their index in `this.block`, which it may replace.
   * @internal
   */
  protected take(length: number): number {
    const start = this.#position;
    const end = start + length;
    if (!(end <= this.#safeEnd && length >= 0)) this.#fetch(length);
    this.#position = end;
    return start - this.block.start;
  }

  #fetch(length: number): void {
    this.#require(length);
    this.block = this.#source.block(this.#position, this.#position + length);
    this.#safeEnd = Math.min(this.#limit, this.block.length);
  }

  #require(length: number): void {
    if (!(length >= 0)) this.fail(`A stored length is negative (${length}).`);
    if (length <= this.remaining) return;
    const [place, code] = this.path ? (["chunk", "corrupt"] as const) : (["input", "truncated"] as const);
    this.fail(`The ${place} ends early: ${length} more bytes are needed and ${this.remaining} are left.`, code);
  }

  /** Moves past bytes without looking at them. */
  skip(length: number): void {
    const end = this.#position + length;
    if (!(end <= this.#limit && length >= 0)) this.#require(length);
    this.#position = end;
  }

  /**
   * Returns the next byte without moving past it.
   * @internal
   */
  peekUint8(): number {
    const at = this.take(1);
    this.#position--;
    return this.block.bytes[at];
  }

  /** Returns the next chunk's header without moving past it. */
  peekChunk(): ChunkHeader {
    this.#next(PEEK);
    return copyOfLast();
  }

  /**
   * {@link peekChunk} for hot loops: it returns only the typecode.
   * @internal
   */
  peekTypecode(): number {
    return this.#next(PEEK);
  }

  /**
   * Reads the next header into `last`, checks it, acts on it and returns its typecode. This is one long function so
   * that the engine compiles it once: as short ones, it was compiled again into every layout.
   */
  #next(action: number, expected?: number): number {
    const { setup } = this;
    const start = this.#position;
    const isWide = setup.archiveVersion >= 50;
    const size = isWide ? 12 : 8;
    const bodyStart = start + size;
    if (bodyStart > this.#safeEnd) this.#fetch(size);
    const { view, start: blockStart, length } = this.block;
    const at = start - blockStart;
    const typecode = view.getUint32(at, true);
    const isShort = (typecode | 0) < 0;
    const low = view.getInt32(at + 4, true);
    // Read in any case: compiled code is thrown away when a file takes a branch that none before it took.
    const lastWord = view.getInt32(at + size - 4, true);
    const sign = low >> 31;
    const high = isWide ? lastWord : isShort ? sign : 0;
    const value = high === sign ? low : high * 2 ** 32 + (low >>> 0);
    const end = isShort ? bodyStart : bodyStart + value;
    const bodyEnd = !isShort && typecode & CRC_FLAG ? end - 4 : end;
    last.typecode = typecode;
    last.value = value;
    last.start = start;
    last.bodyStart = bodyStart;
    last.bodyEnd = bodyEnd;
    last.end = end;
    if (bodyEnd < bodyStart || end > this.#limit) this.#refuseHeader();
    if ((action === ENTER || action === PASS) && typecode !== expected) {
      checkNumber(expected, "typecode");
      this.fail(`Expected the chunk ${typecodeName(expected as number)}, but found ${typecodeName(typecode)}.`);
    }
    if (action === PEEK) return typecode;

    const outer = this.#open;
    const depth = (outer ? outer.depth : this.#baseDepth) + 1;
    const { maxChunkDepth } = setup.limits;
    if (action === ENTER && depth > maxChunkDepth)
      this.fail(`Chunks nest deeper than the limit maxChunkDepth, ${maxChunkDepth}.`, "limit-exceeded");
    // A parent's CRC leaves out its children.
    if (outer && outer.end > outer.bodyEnd) {
      if (start > outer.summedTo) this.#sumTo(outer, start);
      outer.summedTo = end;
    }
    this.#position = action === ENTER ? bodyStart : end;
    if (action === SKIP) setup.observer?.skipped(start, end, size - 4, this.path);
    if (action === ENTER) {
      this.#open = {
        typecode,
        depth,
        start,
        bodyEnd,
        end,
        outer,
        crc: 0,
        summedTo: bodyStart,
        versionCount: 0,
        newerMinors: undefined,
      };
      this.#limit = bodyEnd;
      this.#safeEnd = Math.min(bodyEnd, length);
    }
    return typecode;
  }

  #refuseHeader(): never {
    const { typecode, value, bodyStart, bodyEnd } = last;
    if (bodyEnd < bodyStart) this.fail(`The chunk ${typecodeName(typecode)} has the impossible length ${value}.`);
    const claim = `The chunk ${typecodeName(typecode)} claims ${value} bytes, but only ${this.#limit - bodyStart} are left`;
    if (this.path) this.fail(`${claim} in the chunk around it.`);
    this.fail(`${claim}: the input is cut short.`, "truncated");
  }

  /** Moves past the next chunk, whatever it is, and returns its header. Its CRC is not checked. */
  skipChunk(): ChunkHeader {
    const header = this.peekChunk();
    this.#next(SKIP);
    return header;
  }

  /**
   * {@link skipChunk} for hot loops: it returns only the typecode.
   * @internal
   */
  passChunk(): number {
    return this.#next(SKIP);
  }

  /**
   * Moves past the next chunk and returns it for reading later.
   * @internal
   */
  deferChunk(): Excerpt {
    const start = this.#position;
    this.passChunk();
    return this.excerpt(start, this.#position);
  }

  /** @internal */
  excerpt(start: number, end: number): Excerpt {
    const inBlock = start >= this.block.start && end <= this.block.length;
    return { source: inBlock ? this.block : this.#source, start, end, setup: this.setup, path: this.path };
  }

  override shortChunk(typecode: number): number {
    this.#next(PASS, typecode);
    return last.value;
  }

  override chunk<T>(typecode: number, body: () => T, options?: ChunkOptions): T {
    checkFunction(body, "body");
    this.enterChunk(typecode);
    const result = body();
    this.endChunk(options);
    return result;
  }

  /** Opens the next chunk, which must have this typecode. {@link chunk} pairs this with {@link endChunk} for you. */
  beginChunk(typecode: number): ChunkHeader {
    this.enterChunk(typecode);
    return copyOfLast();
  }

  /**
   * {@link beginChunk} for hot loops: it returns no header.
   * @internal
   */
  enterChunk(typecode: number): void {
    this.#next(ENTER, typecode);
  }

  /** Closes the open chunk: skips what is unread, and checks the CRC if everything was read. */
  endChunk(options?: ChunkOptions): void {
    const open = this.#open;
    if (!open) throw new OpenNurbsError("invalid-argument", "There is no open chunk to end.");
    const { start, bodyEnd, end, outer, summedTo } = open;
    const { setup } = this;
    if (this.#position < bodyEnd) this.#keepUnread(open, options);
    else if (end > bodyEnd && setup.checkCrc) {
      let { block } = this;
      if (summedTo < block.start || end > block.length) block = this.#source.block(summedTo, end);
      const at = bodyEnd - block.start;
      if ((crc32Range(open.crc, block.bytes, summedTo - block.start, at) | 0) !== block.view.getInt32(at, true)) {
        this.fail(`The CRC of the chunk ${typecodeName(open.typecode)} does not match its bytes.`, "bad-crc", start);
      }
    }
    setup.observer?.closed(start);
    const limit = outer ? outer.bodyEnd : this.#end;
    this.#open = outer;
    this.#position = end;
    this.#limit = limit;
    this.#safeEnd = Math.min(limit, this.block.length);
  }

  /**
   * Checks a version that was just read against the newest known one, and returns the minor.
   * @internal
   */
  acceptVersion(major: number, minor: number, knownMajor: number, knownMinor: number): number {
    if (major !== knownMajor) {
      this.fail(`A chunk has version ${major}.${minor}, and only ${knownMajor}.x is known.`, "unsupported-version");
    }
    const open = this.#open;
    if (open) {
      if (minor > knownMinor) {
        open.newerMinors ??= [];
        open.newerMinors[open.versionCount] = minor;
      }
      open.versionCount++;
    }
    return minor;
  }

  #blockAt(start: number, end: number): Block {
    return start >= this.block.start && end <= this.block.length ? this.block : this.#source.block(start, end);
  }

  /**
   * Brings the open chunk's CRC up to here, so that a long chunk need not be summed in one go.
   * @internal
   */
  sumCrc(): void {
    if (this.#open) this.#sumTo(this.#open, this.#position);
  }

  #sumTo(open: OpenChunk, end: number): void {
    if (end <= open.summedTo) return;
    const block = this.#blockAt(open.summedTo, end);
    open.crc = crc32Range(open.crc, block.bytes, open.summedTo - block.start, end - block.start) | 0;
    open.summedTo = end;
  }

  /** The chunks among the open chunk's unread bytes, or undefined if no reading of them gives its CRC. */
  #proveRest(open: OpenChunk): ChunkRanges | undefined {
    if (open.end === open.bodyEnd) return [];
    this.#sumTo(open, this.#position);
    const block = this.#blockAt(this.#position, open.end);
    const bytes = block.range(this.#position, open.bodyEnd);
    const storedCrc = block.view.getUint32(open.bodyEnd - block.start, true);
    return proveNestedChunks(bytes, chunkLengthSize(this.archiveVersion), open.crc >>> 0, storedCrc);
  }

  #keepUnread(open: OpenChunk, options: ChunkOptions | undefined): void {
    const { archiveVersion } = this.setup;
    const bytes = this.#blockAt(this.#position, open.bodyEnd).range(this.#position, open.bodyEnd);
    const nested = this.#proveRest(open);
    const fields = { bytes, nested, archiveVersion, newerMinors: open.newerMinors };
    if (options?.owner) keepUnknownFields(options.owner, options.slot, fields);
    else this.unplacedFields = fields;
    if (open.newerMinors)
      this.warn("newer-fields", `${bytes.length} bytes of fields from a newer version were not read.`);
    else this.warn("unread-bytes", `${bytes.length} bytes follow the fields of a known chunk version.`);
    // In a version that we know, bytes that no CRC vouches for are most likely damage to a count or a tag.
    if (!nested && !open.newerMinors) this.warn("crc-doubtful", "A chunk has neither its known length nor its CRC.");
    else if (!nested) this.warn("crc-not-checked", "The CRC of a chunk with unknown fields could not be confirmed.");
    for (const [start, end] of nested ?? []) {
      this.setup.observer?.skipped(
        this.#position + start,
        this.#position + end,
        chunkLengthSize(archiveVersion),
        this.path,
      );
    }
  }
}
