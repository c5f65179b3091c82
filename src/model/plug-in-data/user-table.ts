import { chunkPathOf } from "../../archive/chunk";
import type { Excerpt } from "../../archive/chunk-reader";
import { Payload } from "../../archive/payload";
import { payloadFor } from "../../archive/portable-payload";
import { ON_BinaryArchiveReader } from "../../archive/reader";
import { type ArchiveVersions, chunkLengthSize, rhinoVersionOf, sameVersions } from "../../archive/setup";
import { excerptBytes } from "../../archive/stored";
import { Typecode } from "../../archive/typecodes";
import { unknownFieldsFit } from "../../archive/unknown-fields";
import { loseLaterData, unrecordedVersions } from "../../archive/user-data";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import type { ON_UUID } from "../../bytes/uuid";
import { checkFunction } from "../../checks/values";
import { printAsJson } from "../../print-as";
import { fetchNeed } from "../file/steps";

/** All of a table but its record. It also owns the unknown fields of the table's header. */
export interface TableFrame {
  /** Whether the last program to save the table did so without the plug-in. */
  savedAsUnknown: boolean;
  /** Chunks that we don't know, before and after the record. */
  before: Excerpt[];
  after: Excerpt[];
}

export function emptyFrame(): TableFrame {
  return { savedAsUnknown: false, before: [], after: [] };
}

/** The data that one plug-in keeps in a document. To change it, replace it. */
export class UserTable {
  /** The plug-in that owns it. */
  readonly pluginId: ON_UUID;
  /** @internal */
  readonly frame: TableFrame;
  #payload: Payload | (() => Payload);

  /**
   * A function makes the payload when it is first needed.
   * @internal
   */
  constructor(pluginId: ON_UUID, payload: Payload | (() => Payload), frame: TableFrame = emptyFrame()) {
    this.pluginId = pluginId;
    this.#payload = payload;
    this.frame = frame;
    printAsJson(UserTable);
  }

  /** @internal */
  get payload(): Payload {
    if (typeof this.#payload === "function") this.#payload = this.#payload();
    return this.#payload;
  }

  /** @internal */
  toJSON(): object {
    return { pluginId: this.pluginId, archiveVersion: this.archiveVersion, byteLength: this.byteLength };
  }

  /** The archive version that the contents are laid out for, which need not be the model's. */
  get archiveVersion(): number {
    return this.payload.archiveVersion;
  }

  /** The size of the contents. Asking does not read them. */
  get byteLength(): number {
    return this.payload.length;
  }

  /** Hands `consume` a reader of the contents, and returns its result. */
  read<T>(consume: (reader: ON_BinaryArchiveReader) => T): T {
    checkFunction(consume, "consume");
    return consume(new ON_BinaryArchiveReader(this.contents));
  }

  /** Fetches the contents for good. It is needed only for a big table of a model that `open3dm` opened. */
  async load(): Promise<this> {
    await fetchNeed({ ...this.payload.excerpt, keep: true });
    return this;
  }

  /** A copy of the contents. */
  toBytes(): Uint8Array {
    return this.read((reader) => reader.bytes(reader.remaining));
  }

  /**
   * The contents, not yet fetched. The record has no CRC, so a reader need not open its chunk.
   * @internal
   */
  get contents(): Excerpt {
    const { excerpt, archiveVersion, openNurbsVersion, length } = this.payload;
    return {
      ...excerpt,
      start: excerpt.end - length,
      setup: { ...excerpt.setup, archiveVersion, openNurbsVersion },
      path: chunkPathOf(excerpt.path, Typecode.userRecord),
    };
  }
}

const FIRST_STAMP_WITH_HEADER = 200910190;
const HEADER = /* @__PURE__ */ (() => ({ typecode: Typecode.userTableHeader, major: 1, minor: 0, slot: "header" }))();

/** Reads a table's header and finds its record. Like openNURBS, it passes over a table that lacks either. */
export function readUserTable(source: Excerpt): UserTable | undefined {
  const reader = new ON_BinaryArchiveReader(source);
  const frame = emptyFrame();
  let versions: ArchiveVersions = unrecordedVersions(reader);
  let pluginId: ON_UUID | undefined;
  let payload: Payload | undefined;
  const readId = (): void => {
    pluginId = reader.uuid();
    if (reader.remaining < 25 + chunkLengthSize(reader.archiveVersion)) return;
    reader.versionedChunk({ ...HEADER, owner: frame }, () => {
      frame.savedAsUnknown = reader.bool();
      const recorded = { archiveVersion: reader.int32(), openNurbsVersion: reader.uint32() };
      if (recorded.archiveVersion > 0) versions = recorded;
    });
  };
  reader.beginChunk(Typecode.userTable);
  while (reader.remaining > 0) {
    const { typecode } = reader.peekChunk();
    if (typecode === Typecode.userTableId && !pluginId) reader.chunk(typecode, readId, { owner: frame });
    else if (typecode === Typecode.userRecord && !payload) payload = Payload.read(reader, versions);
    else if (typecode === Typecode.endOfTable) reader.skipChunk();
    else (payload ? frame.after : frame.before).push(reader.deferChunk());
  }
  if (pluginId && payload) return new UserTable(pluginId, payload, frame);
  reader.warn("odd-user-table", "A plug-in table has no id or no record.");
  return undefined;
}

/** Writes a whole table. Its header records the versions of its contents, so they are copied as they are. */
export function writeUserTable(writer: ON_BinaryArchiveWriter, table: UserTable): void {
  const { pluginId, frame } = table;
  const payload = payloadFor(writer, table.payload);
  const rhino = rhinoVersionOf(writer.archiveVersion);
  // Rhino 2 and 3 wrote tables of their own, but openNURBS reads none from such files.
  const isAtHome = table.payload.excerpt.path !== undefined && payload.archiveVersion === writer.archiveVersion;
  if (rhino < 4 && !isAtHome) {
    writer.lose("user-data", `all of it, as Rhino ${rhino} files hold no such tables`);
    return;
  }
  if (chunkLengthSize(payload.archiveVersion) > chunkLengthSize(writer.archiveVersion)) {
    loseLaterData(writer, pluginId);
    return;
  }
  const copy = (chunk: Excerpt): void => {
    if (unknownFieldsFit(chunk.setup.archiveVersion, writer.archiveVersion)) writer.appendChunks(excerptBytes(chunk));
    else writer.lose("unknown", "data beside its record that this library does not know");
  };
  writer.beginChunk(Typecode.userTable);
  writer.beginChunk(Typecode.userTableId, { owner: frame });
  writer.uuid(pluginId);
  // In a file from before headers, openNURBS would pass over one with a warning.
  const isImplied = payload.archiveVersion === unrecordedVersions(writer).archiveVersion;
  if (writer.openNurbsVersion >= FIRST_STAMP_WITH_HEADER || !isImplied) {
    writer.versionedChunk({ ...HEADER, owner: frame }, () => {
      writer.bool(frame.savedAsUnknown || !sameVersions(payload, writer));
      writer.int32(payload.archiveVersion);
      writer.uint32(payload.openNurbsVersion);
    });
  }
  writer.endChunk();
  frame.before.forEach(copy);
  payload.write(writer);
  frame.after.forEach(copy);
  writer.shortChunk(Typecode.endOfTable, 0);
  writer.endChunk();
}
