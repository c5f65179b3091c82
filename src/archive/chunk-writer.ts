import { crc32Range } from "#primitives";
import { NO_BYTES } from "../bytes/byte-source";
import { checkOptions } from "../checks/options";
import { checkByteList, checkFunction, checkNumber } from "../checks/values";
import { type Loss, type LossKind, OpenNurbsError } from "../errors";
import { isA } from "../realms";
import { ON_BinaryArchive } from "./binary-archive";
import type { ChunkOptions } from "./chunk";
import { ArchiveContext, chunkLengthSize, openNurbsVersionFor, rhinoVersionOf } from "./setup";
import { isShortTypecode, typecodeHasCrc, typecodeName } from "./typecodes";
import { type UnknownFields, unknownFieldsFit, unknownFieldsOf } from "./unknown-fields";

/** Options of an {@link ON_BinaryArchiveWriter}. */
export interface ArchiveWriterOptions {
  /** The archive version to lay the bytes out for. Default 80. */
  archiveVersion?: number;
  /** The openNURBS version to lay the bytes out for. Default: the one that this library stamps. */
  openNurbsVersion?: number;
  /** The zlib level of compressed buffers, from 0 to 9. */
  compressionLevel?: number;
  /** @internal */
  context?: ArchiveContext;
  /** @internal */
  reencode?: boolean;
  /** @internal */
  losses?: Required<Loss>[];
}

/** Above what a single record can lose, so that it lists each loss once, yet few enough to keep listing linear. */
const MAX_LOSSES_COMPARED = 64;

/** Longer arrays are lent to a file's plan and not copied, in pieces of this size. */
const MAX_COPIED_BYTES = 1 << 22;

/** Every writer grows at once, so no compiled code comes to count on its output staying the same. */
const NO_VIEW = /* @__PURE__ */ new DataView(NO_BYTES.buffer);

interface OpenChunk {
  readonly bodyStart: number;
  readonly lentBefore: number;
  readonly hasCrc: boolean;
  readonly outer: OpenChunk | undefined;
  readonly unknown: UnknownFields | undefined;
  /** The CRC of the chunk's own bytes before `summedTo`, signed so that it is not boxed. */
  crc: number;
  summedTo: number;
  versionCount: number;
}

/** The half of the writer that keeps the output, the open chunks and their CRCs. */
export abstract class ChunkWriter extends ON_BinaryArchive {
  override readonly reading = false;
  override readonly archiveVersion: number;
  override readonly openNurbsVersion: number;
  /** What the archive version could not hold of the values written so far. */
  readonly losses: Required<Loss>[];
  /** @internal */
  override context: ArchiveContext;
  /**
   * Whether unchanged records go through their encoders too.
   * @internal
   */
  readonly reencode: boolean;
  /**
   * Names the record being written, for losses and errors.
   * @internal
   */
  describeSubject: (() => string) | undefined = undefined;
  /** @internal */
  protected output: Uint8Array<ArrayBuffer> = NO_BYTES;
  /** @internal */
  protected view: DataView = NO_VIEW;
  /**
   * Whether long arrays stay where they are until {@link flushPieces}, so that a scan is not held twice.
   * @internal
   */
  lends = false;
  /** Those arrays, each with its place in `output`, and their length in all. */
  #lent: [number, Uint8Array][] = [];
  #lentLength = 0;
  #position = 0;
  #open: OpenChunk | undefined;

  /** Starts an empty archive. */
  constructor(options: ArchiveWriterOptions = {}) {
    super();
    checkOptions<Omit<ArchiveWriterOptions, "context" | "reencode" | "losses">>(options, {
      archiveVersion: checkNumber,
      openNurbsVersion: checkNumber,
      compressionLevel: checkNumber,
    });
    const { archiveVersion = 80 } = options;
    if (![2, 3, 4, 5].includes(archiveVersion) && !(archiveVersion >= 50 && archiveVersion % 10 === 0)) {
      throw new OpenNurbsError(
        "invalid-argument",
        `${archiveVersion} is not an archive version: use 2 to 5, 50, 60, 70 or 80.`,
      );
    }
    this.archiveVersion = archiveVersion;
    this.openNurbsVersion = options.openNurbsVersion ?? openNurbsVersionFor(archiveVersion);
    this.context = options.context ?? new ArchiveContext();
    this.reencode = options.reencode ?? false;
    this.losses = options.losses ?? [];
  }

  override get position(): number {
    return this.#position + this.#lentLength;
  }

  /** Returns all that was written, in an array that owns exactly those bytes. */
  toBytes(): Uint8Array<ArrayBuffer> {
    if (this.#open) throw new OpenNurbsError("invalid-argument", "A chunk is still open: end it first.");
    return this.output.slice(0, this.#position);
  }

  /**
   * Returns all that was written and starts again from nothing.
   * @internal
   */
  flush(): Uint8Array<ArrayBuffer> {
    const bytes = this.toBytes();
    this.#position = 0;
    return bytes;
  }

  /**
   * As {@link flush}, with the arrays that were lent in their places.
   * @internal
   */
  *flushPieces(): Generator<Uint8Array, void, void> {
    const own = this.flush();
    let done = 0;
    this.#lentLength = 0;
    for (const [at, lent] of this.#lent.splice(0)) {
      yield own.subarray(done, at);
      done = at;
      for (let i = 0; i < lent.length; i += MAX_COPIED_BYTES) yield lent.subarray(i, i + MAX_COPIED_BYTES);
    }
    yield own.subarray(done);
  }

  /**
   * As {@link append}, for bytes that will not change before the output is taken.
   * @internal
   */
  protected lend(bytes: Uint8Array): void {
    if (this.lends && bytes.length > MAX_COPIED_BYTES) {
      this.#sumOwnBytes();
      if (this.#open?.hasCrc) this.#open.crc = crc32Range(this.#open.crc, bytes, 0, bytes.length) | 0;
      this.#lent.push([this.#position, bytes]);
      this.#lentLength += bytes.length;
    } else this.append(bytes);
  }

  /** @internal */
  override fail(message: string): never {
    throw new OpenNurbsError(
      "invalid-data",
      this.describeSubject ? `Cannot write ${this.describeSubject()}: ${message}` : message,
    );
  }

  /**
   * Records that the target cannot hold something. `write3dm` refuses unless the caller allows losses.
   * @internal
   */
  lose(kind: LossKind, message: string): void {
    const subject = this.describeSubject?.() ?? "the archive";
    const isRepeat = this.losses
      .slice(-MAX_LOSSES_COMPARED)
      .some((loss) => loss.subject === subject && loss.message === message);
    if (!isRepeat) this.losses.push({ kind, subject, message });
  }

  /**
   * Makes room for `length` bytes and returns their offset. It may replace `output` and `view`.
   * @internal
   */
  protected reserve(length: number): number {
    const start = this.#position;
    this.#position += length;
    if (this.#position > this.output.length) {
      const grown = new Uint8Array(Math.max(this.#position + 1024, Math.min(2 * this.output.length, 2 ** 32)));
      grown.set(this.output.subarray(0, start));
      this.output = grown;
      this.view = new DataView(grown.buffer);
    }
    return start;
  }

  /** Writes raw bytes, with no count before them. */
  append(bytes: Uint8Array): void {
    if (!isA(bytes, Uint8Array)) checkByteList(bytes, "bytes");
    const at = this.reserve(bytes.length);
    this.output.set(bytes, at);
  }

  /**
   * Writes bytes that are whole chunks already, so that the open chunk's CRC leaves them out.
   * @internal
   */
  appendChunks(bytes: Uint8Array): void {
    this.#sumOwnBytes();
    this.append(bytes);
    this.#skipChildBytes();
  }

  /**
   * Writes the header of a chunk whose body, of a known length, follows by other means.
   * @internal
   */
  chunkHeader(typecode: number, value: number): void {
    this.#sumOwnBytes();
    const at = this.reserve(4 + chunkLengthSize(this.archiveVersion));
    this.view.setUint32(at, typecode, true);
    this.#setChunkValue(at + 4, value);
    this.#skipChildBytes();
  }

  /**
   * Writes a chunk from a body that already ends in its CRC.
   * @internal
   */
  rawChunk(typecode: number, bodyWithCrc: Uint8Array): void {
    this.chunkHeader(typecode, bodyWithCrc.length);
    this.appendChunks(bodyWithCrc);
  }

  override shortChunk(typecode: number, value: number): number {
    if (!isShortTypecode(typecode)) this.fail(`${typecodeName(typecode)} is not the typecode of a short chunk.`);
    this.chunkHeader(typecode, value);
    return value;
  }

  override chunk<T>(typecode: number, body: () => T, options?: ChunkOptions): T {
    checkFunction(body, "body");
    this.beginChunk(typecode, options);
    const result = body();
    this.endChunk();
    return result;
  }

  /** Opens a chunk. {@link chunk} pairs this with {@link endChunk} for you. */
  beginChunk(typecode: number, options?: ChunkOptions): void {
    if (isShortTypecode(typecode)) this.fail(`${typecodeName(typecode)} is the typecode of a short chunk.`);
    let unknown = options?.owner && unknownFieldsOf(options.owner, options.slot);
    if (unknown && !(unknown.nested && unknownFieldsFit(unknown.archiveVersion, this.archiveVersion))) {
      this.loseUnknownFields(unknown);
      unknown = undefined;
    }
    this.chunkHeader(typecode, 0);
    const bodyStart = this.#position;
    this.#open = {
      bodyStart,
      lentBefore: this.#lentLength,
      hasCrc: typecodeHasCrc(typecode),
      outer: this.#open,
      unknown,
      crc: 0,
      summedTo: bodyStart,
      versionCount: 0,
    };
  }

  /** Closes the open chunk, writing its CRC and length. */
  endChunk(): void {
    const open = this.#open;
    if (!open) throw new OpenNurbsError("invalid-argument", "There is no open chunk to end.");
    if (open.unknown) this.#appendUnknown(open.unknown);
    if (open.hasCrc) {
      this.#sumOwnBytes();
      const at = this.reserve(4);
      this.view.setUint32(at, open.crc, true);
    }
    this.#setChunkValue(
      open.bodyStart - chunkLengthSize(this.archiveVersion),
      this.position - open.lentBefore - open.bodyStart,
    );
    this.#open = open.outer;
    this.#skipChildBytes();
  }

  /** @internal */
  loseUnknownFields({ archiveVersion }: UnknownFields): void {
    this.lose("unknown", `fields of Rhino ${rhinoVersionOf(archiveVersion)} that this library does not know`);
  }

  /**
   * True if the open chunk will end in fields that were read but not understood.
   * @internal
   */
  get endsInUnknownFields(): boolean {
    return this.#open?.unknown !== undefined;
  }

  /**
   * The minor version to write: ours, or the newer one whose fields travel along.
   * @internal
   */
  protected minorToWrite(minor: number): number {
    const open = this.#open;
    return open ? (open.unknown?.newerMinors?.[open.versionCount++] ?? minor) : minor;
  }

  #appendUnknown({ bytes, nested = [] }: UnknownFields): void {
    let at = 0;
    for (const [start, end] of nested) {
      this.append(bytes.subarray(at, start));
      this.appendChunks(bytes.subarray(start, end));
      at = end;
    }
    this.append(bytes.subarray(at));
  }

  #setChunkValue(at: number, value: number): void {
    const wide = chunkLengthSize(this.archiveVersion) === 8;
    if (!Number.isSafeInteger(value) || (!wide && (value >= 2 ** 32 || value < -(2 ** 31)))) {
      this.fail(`${value} does not fit in a chunk header of archive version ${this.archiveVersion}.`);
    }
    this.view.setUint32(at, value >>> 0, true);
    if (wide) this.view.setInt32(at + 4, Math.floor(value / 2 ** 32), true);
  }

  #sumOwnBytes(): void {
    const open = this.#open;
    if (!open?.hasCrc || open.summedTo === this.#position) return;
    open.crc = crc32Range(open.crc, this.output, open.summedTo, this.#position) | 0;
    open.summedTo = this.#position;
  }

  #skipChildBytes(): void {
    if (this.#open) this.#open.summedTo = this.#position;
  }
}
