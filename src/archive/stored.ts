import { isOpenNurbsError } from "../errors";
import { adopt, markOwned, release, separate } from "../owner";
import { printAs } from "../print-as";
import type { Archive } from "./archive";
import type { Excerpt } from "./chunk-reader";
import { ON_BinaryArchiveReader } from "./reader";
import { type ArchiveVersions, type ReadSetup, sameVersions } from "./setup";
import { deepClone, deepEqual } from "./structural";
import type { ON_BinaryArchiveWriter } from "./writer";

/** Reads and writes a value as one or more whole chunks. Reading the same bytes must give an equal value. */
export interface Codec<T> {
  read(reader: ON_BinaryArchiveReader): T;
  write(writer: ON_BinaryArchiveWriter, value: T): void;
}

/** Opens a reader on an excerpt, fetching all its bytes at once. */
export function openExcerpt(
  { source, start, end, setup, path }: Excerpt,
  override?: ReadSetup,
): ON_BinaryArchiveReader {
  return new ON_BinaryArchiveReader({ source: source.block(start, end), start, end, setup: override ?? setup, path });
}

/** A view of an excerpt's bytes. */
export function excerptBytes({ source, start, end }: Excerpt): Uint8Array {
  return source.block(start, end).range(start, end);
}

const printedValue = (stored: Stored<unknown>): object => ({ value: stored.peek() });

/**
 * A value that is decoded when first asked for, and written back as its source bytes unless it has changed.
 * Changes are found by decoding the source again and comparing, so no edit can slip past a flag.
 * It is the owner of its value: it takes a copy of one that has another.
 */
export class Stored<T> {
  readonly codec: Codec<T>;
  /** Where the value came from, unless it was made in memory. */
  readonly excerpt: Excerpt | undefined;
  #value: T | undefined;
  #held = false;
  #owns = true;

  /** Holds a value that has no source bytes. */
  static of<T>(codec: Codec<T>, value: T): Stored<T> {
    const stored = new Stored(codec, undefined);
    stored.value = value;
    return stored;
  }

  constructor(codec: Codec<T>, excerpt: Excerpt | undefined) {
    this.codec = codec;
    this.excerpt = excerpt;
    printAs<Stored<unknown>>(Stored, printedValue);
  }

  get value(): T {
    if (!this.#held) this.hold(this.#owns ? markOwned(this.decodeSource()) : this.decodeSource());
    return this.#value as T;
  }

  set value(value: T) {
    if (this.#owns) release(this.#value);
    this.hold(this.#owns ? adopt(value) : value);
  }

  /** Takes over a value that was decoded from the same bytes, with the owner that it has. */
  hold(value: T): void {
    this.#value = value;
    this.#held = true;
  }

  /** Leaves the value to whoever adopts it, once its record is in no model. */
  release(): void {
    if (this.#owns) release(this.#value);
    this.#owns = false;
  }

  separate(): void {
    if (this.#owns) separate(this.#value);
  }

  /** False once the value has been released. */
  get isOwner(): boolean {
    return this.#owns;
  }

  /** True once the value has been asked for or set. */
  get isHeld(): boolean {
    return this.#held;
  }

  /** The value for reading only: if it has to be decoded, it is not kept. */
  peek(): T {
    return this.#held ? (this.#value as T) : this.decodeSource();
  }

  /** Decodes the source bytes afresh, whatever has been edited since. */
  decodeSource(setup?: ReadSetup): T {
    return this.codec.read(openExcerpt(this.excerpt as Excerpt, setup));
  }

  /** True if the source bytes still say what the value says. */
  isUnchanged(): boolean {
    if (!this.excerpt || !this.#held) return this.excerpt !== undefined;
    try {
      return deepEqual(this.#value, this.decodeSource());
    } catch (error) {
      // A value that replaced damaged bytes.
      if (isOpenNurbsError(error, "corrupt", "bad-crc", "unsupported-version", "unknown-class")) return false;
      throw error;
    }
  }

  /** The source bytes, if they can stand for the value in this target. */
  copyableExcerpt(target: ArchiveVersions & { readonly reencode: boolean }): Excerpt | undefined {
    const { excerpt } = this;
    return excerpt && !target.reencode && sameVersions(excerpt.setup, target) && this.isUnchanged()
      ? excerpt
      : undefined;
  }

  write(writer: ON_BinaryArchiveWriter): void {
    const excerpt = this.copyableExcerpt(writer);
    if (excerpt) writer.appendChunks(excerptBytes(excerpt));
    else this.codec.write(writer, this.toEncode(writer));
  }

  /** The value for its encoder. Looking must not change a conversion, so the source's streams are read in any case. */
  toEncode(target: ArchiveVersions): T {
    if (this.excerpt && !sameVersions(this.excerpt.setup, target)) this.isUnchanged();
    return this.peek();
  }

  equalsDeeply(other: Stored<T>): boolean {
    const [a, b] = [this.excerpt, other.excerpt];
    const sameSource = a && b && a.setup === b.setup && a.start === b.start && a.end === b.end;
    return (sameSource && !this.#held && !other.#held) || deepEqual(this.peek(), other.peek());
  }

  /** The value, where `JSON.stringify` would spell out the whole source file. */
  toJSON(): T {
    return this.peek();
  }

  cloneDeeply(): Stored<T> {
    const copy = new Stored(this.codec, this.excerpt);
    if (this.#held) copy.hold(markOwned(deepClone(this.#value as T)));
    return copy;
  }
}

/** Lays out one chunk that reading passes over, to be decoded on demand. */
export function storedChunk<T>(archive: Archive, codec: Codec<T>, stored: Stored<T> | undefined): Stored<T> {
  if (archive.reading) return new Stored(codec, archive.deferChunk());
  (stored as Stored<T>).write(archive);
  return stored as Stored<T>;
}
