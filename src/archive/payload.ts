import { Block, sameBytes } from "../bytes/byte-source";
import { printAsJson } from "../print-as";
import type { Excerpt } from "./chunk-reader";
import type { ArchiveWriterOptions } from "./chunk-writer";
import { proveNestedChunks } from "./nested-chunks";
import { ON_BinaryArchiveReader } from "./reader";
import {
  ArchiveContext,
  type ArchiveVersions,
  chunkLengthSize,
  DEFAULT_LIMITS,
  sameVersions,
  withVersions,
} from "./setup";
import { excerptBytes, openExcerpt } from "./stored";
import { typecodeHasCrc } from "./typecodes";
import { ON_BinaryArchiveWriter } from "./writer";

/** The immutable contents of one chunk, with the versions that they were written for. */
export class Payload implements ArchiveVersions {
  readonly archiveVersion: number;
  readonly openNurbsVersion: number;
  /** The whole chunk. Its header follows the archive around it, which may differ from its contents. */
  readonly excerpt: Excerpt;
  readonly #typecode: number;
  readonly #bodyStart: number;

  /** Takes the next chunk, whose contents were written for `versions`. */
  static read(reader: ON_BinaryArchiveReader, versions: ArchiveVersions = reader): Payload {
    const { typecode, start, bodyStart, end } = reader.skipChunk();
    return new Payload(reader.excerpt(start, end), typecode, bodyStart, versions);
  }

  /** Makes a chunk from what `fill` writes. */
  static create(
    typecode: number,
    options: ArchiveWriterOptions,
    fill: (writer: ON_BinaryArchiveWriter) => void,
  ): Payload {
    const writer = new ON_BinaryArchiveWriter(options);
    writer.chunk(typecode, () => fill(writer));
    const { archiveVersion, openNurbsVersion } = writer;
    const source = new Block(writer.toBytes());
    const context = options.context ?? new ArchiveContext();
    const setup = withVersions({ checkCrc: true, limits: DEFAULT_LIMITS, context }, archiveVersion, openNurbsVersion);
    return Payload.read(new ON_BinaryArchiveReader({ source, start: 0, end: source.length, setup, path: undefined }));
  }

  constructor(excerpt: Excerpt, typecode: number, bodyStart: number, versions: ArchiveVersions) {
    this.excerpt = excerpt;
    this.#typecode = typecode;
    this.#bodyStart = bodyStart;
    this.archiveVersion = versions.archiveVersion;
    this.openNurbsVersion = versions.openNurbsVersion;
    printAsJson(Payload);
  }

  /** The length of the contents, without header and CRC. */
  get length(): number {
    return this.excerpt.end - this.#bodyStart - (typecodeHasCrc(this.#typecode) ? 4 : 0);
  }

  /** A view of the contents followed by the CRC. */
  get #bodyWithCrc(): Uint8Array {
    return excerptBytes({ ...this.excerpt, start: this.#bodyStart });
  }

  /** A copy of the contents. */
  toBytes(): Uint8Array<ArrayBuffer> {
    return this.#bodyWithCrc.slice(0, this.length);
  }

  /** Hands `consume` a reader of the contents. The CRC is checked if it reads them all. */
  open<T>(consume: (reader: ON_BinaryArchiveReader) => T): T {
    const reader = openExcerpt(this.excerpt);
    reader.enterChunk(this.#typecode);
    if (!sameVersions(this, reader)) {
      reader.setup = withVersions(reader.setup, this.archiveVersion, this.openNurbsVersion);
    }
    const result = consume(reader);
    reader.endChunk();
    return result;
  }

  /** True if some reading of the contents' nested chunks gives the stored CRC. False proves nothing. */
  hasProvenCrc(): boolean {
    if (!typecodeHasCrc(this.#typecode)) return false;
    const block = new Block(this.#bodyWithCrc);
    const storedCrc = block.view.getUint32(this.length, true);
    return (
      proveNestedChunks(block.range(0, this.length), chunkLengthSize(this.archiveVersion), 0, storedCrc) !== undefined
    );
  }

  /** Keeps the whole source file out of `JSON.stringify`. */
  toJSON(): object {
    return { byteLength: this.length };
  }

  write(writer: ON_BinaryArchiveWriter): void {
    writer.rawChunk(this.#typecode, this.#bodyWithCrc);
  }

  equalsDeeply(other: Payload): boolean {
    return sameVersions(this, other) && sameBytes(this.#bodyWithCrc, other.#bodyWithCrc);
  }

  cloneDeeply(): Payload {
    return this;
  }
}
