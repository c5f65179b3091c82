import type { Archive } from "../../archive/archive";
import type { Excerpt } from "../../archive/chunk-reader";
import { refuseNaN } from "../../archive/finite";
import type { ON_BinaryArchiveReader } from "../../archive/reader";
import { type ArchiveVersions, openNurbsVersionFor } from "../../archive/setup";
import { type Codec, Stored } from "../../archive/stored";
import { deepEqual } from "../../archive/structural";
import { isShortTypecode, typecodeName } from "../../archive/typecodes";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { setPart } from "../../owner";
import { ForeignRecord } from "../file/foreign-record";
import type { SourceRecord, WritableRecord } from "../file/records";

/** One kind of record in a table that holds each kind once. */
export interface RecordKind<T> {
  readonly typecode: number;
  /** What a file of these versions means by not having the record. Without `table`, what decoding starts from. */
  absent(versions: ArchiveVersions, table?: RecordTable): T;
  /** The chunk's body. For a short chunk, it only maps the number. */
  layout(archive: Archive, value: T, table: RecordTable): T;
  /** An earlier form, which is read but not written. */
  readonly older?: { readonly typecode: number; read(reader: ON_BinaryArchiveReader): T };
  /** Whether to write the record although it holds only what its absence means. */
  isNeeded?(table: RecordTable): boolean;
}

/** A kind whose body is an object that `layout` fills in. */
export function objectRecord<T>(
  typecode: number,
  absent: RecordKind<T>["absent"],
  layout: (archive: Archive, value: T, table: RecordTable) => void,
): RecordKind<T> {
  return {
    typecode,
    absent,
    layout(archive, value, table) {
      layout(archive, value, table);
      return value;
    },
  };
}

/** A kind whose body is one string. */
export function stringRecord(typecode: number): RecordKind<string> {
  return { typecode, absent: () => "", layout: (archive, text) => archive.string(text) };
}

/** Owns the unknown fields of a record, even if its value is a string. */
interface Holder<T> {
  value: T;
}

interface Entry<T = unknown> {
  readonly typecode: number;
  /** Undefined for a record that we don't know. */
  readonly kind: RecordKind<T> | undefined;
  readonly stored: Stored<Holder<T>>;
}

/** The records of the properties or the settings, each decoded on demand and copied unless it has changed. */
export class RecordTable {
  /** True unless the table was read from a file. */
  readonly isNew: boolean;
  /** The versions of the source. */
  readonly versions: ArchiveVersions;
  /** The kinds, in the order in which openNURBS writes them. */
  readonly #kinds: readonly RecordKind<unknown>[];
  readonly #source: readonly SourceRecord[];
  #madeEntries: Entry[] | undefined;

  constructor(kinds: readonly RecordKind<unknown>[], source?: readonly SourceRecord[], versions?: ArchiveVersions) {
    this.isNew = !source;
    this.#kinds = kinds;
    this.versions = versions ?? source?.[0]?.setup ?? { archiveVersion: 80, openNurbsVersion: openNurbsVersionFor(80) };
    this.#source = source ?? [];
  }

  /** Made at first use, since many readers of a file never ask for its settings. */
  get #entries(): Entry[] {
    this.#madeEntries ??= this.#source.map((record) => {
      const { typecode } = record;
      const kind = this.#kinds.find((known) => known.typecode === typecode || known.older?.typecode === typecode);
      return { typecode, kind, stored: new Stored(this.#codec(kind as RecordKind<unknown>), record) };
    });
    return this.#madeEntries;
  }

  /** True if some value has been handed out or set, and so may differ from the source's. */
  get isTouched(): boolean {
    return this.#entries.some(({ stored }) => stored.isHeld);
  }

  /** Copies what plain assignment has made the records share, with each other or with another model. */
  separate(): void {
    for (const { stored } of this.#entries) stored.separate();
  }

  /** The value, kept so that edits to it are saved. */
  get<T>(kind: RecordKind<T>): T {
    return (this.#find(kind) ?? this.#add(kind)).stored.value.value;
  }

  /** The value for reading only. */
  peek<T>(kind: RecordKind<T>): T {
    const entry = this.#find(kind);
    return entry ? entry.stored.peek().value : kind.absent(this.versions, this);
  }

  /** The value that the file holds, whatever has been edited since. */
  original<T>(kind: RecordKind<T>): T {
    const stored = this.#find(kind)?.stored;
    return stored?.excerpt ? stored.decodeSource().value : kind.absent(this.versions, this);
  }

  /** Replaces a value without decoding the old one, which may be damaged. */
  set<T>(kind: RecordKind<T>, value: T): void {
    // Earlier records of the kind would show through if this one were left out.
    const entry = this.#find(kind) ?? this.#add(kind);
    if (value === undefined)
      this.#madeEntries = this.#entries.filter((other) => other === entry || other.kind !== kind);
    if (entry.stored.isHeld) setPart(entry.stored.value, "value", value);
    else entry.stored.value = { value };
  }

  /** What to write, in order. `overrides` replaces values for this write alone. */
  *records(writer: ON_BinaryArchiveWriter, overrides?: Map<RecordKind<unknown>, unknown>): Iterable<WritableRecord> {
    const entries = this.#entries.filter(({ stored }) => stored.excerpt);
    for (const kind of this.#kinds) {
      const found = this.#find(kind);
      const at = found ? entries.indexOf(found) : -1;
      if (at >= 0 && !overrides?.has(kind)) continue;
      const entry = this.#entryOf(kind, overrides?.has(kind) ? overrides.get(kind) : this.peek(kind));
      if (at >= 0) entries[at] = entry;
      else if (kind.isNeeded?.(this) || !deepEqual(entry.stored.value.value, kind.absent(writer, this))) {
        const rank = this.#kinds.indexOf(kind);
        const before = entries.findLastIndex((other) => other.kind && this.#kinds.indexOf(other.kind) < rank);
        entries.splice(before + 1, 0, entry);
      }
    }
    for (const entry of entries) yield writableRecord(entry);
  }

  /** Each record of the source, with a function that decodes it afresh if we know its kind. */
  *sourceRecords(): Iterable<[Excerpt, (() => unknown) | undefined]> {
    for (const { kind, stored } of this.#entries) {
      if (stored.excerpt) yield [stored.excerpt, kind && (() => stored.decodeSource())];
    }
  }

  /** The last record of a kind, which is the one that counts. */
  #find<T>(kind: RecordKind<T>): Entry<T> | undefined {
    return this.#entries.findLast((entry) => entry.kind === kind) as Entry<T> | undefined;
  }

  #add<T>(kind: RecordKind<T>): Entry<T> {
    const entry = this.#entryOf(kind, kind.absent(this.versions, this));
    this.#entries.push(entry);
    return entry;
  }

  #entryOf<T>(kind: RecordKind<T>, value: T): Entry<T> {
    return { typecode: kind.typecode, kind, stored: Stored.of(this.#codec(kind), { value }) };
  }

  #codec<T>(kind: RecordKind<T>): Codec<Holder<T>> {
    const layout = (archive: Archive, owner: Holder<T>): Holder<T> => {
      const { typecode, older } = kind;
      if (isShortTypecode(typecode)) {
        owner.value = archive.shortChunk(typecode, kind.layout(archive, owner.value, this) as number) as T;
      } else if (archive.reading && older?.typecode === archive.peekChunk().typecode) {
        owner.value = archive.chunk(older.typecode, () => older.read(archive));
      } else owner.value = archive.chunk(typecode, () => kind.layout(archive, owner.value, this), { owner });
      return owner;
    };
    return {
      read: (reader) => layout(reader, { value: kind.absent(reader) }),
      write: (writer, holder) => void (holder.value === undefined || layout(writer, holder)),
    };
  }
}

function writableRecord({ typecode, kind, stored }: Entry): WritableRecord {
  const name = `the ${typecodeName(typecode)} record`;
  if (!kind && stored.excerpt) return new ForeignRecord(stored.excerpt, name);
  return {
    sourceRecord: stored.excerpt,
    describe: () => name,
    copyableExcerpt: (target) => stored.copyableExcerpt(target),
    write(writer) {
      stored.write(writer);
      refuseNaN(stored, writer);
    },
  };
}
