import type { Excerpt } from "../../archive/chunk-reader";
import { createPayload } from "../../archive/portable-payload";
import { sameVersions } from "../../archive/setup";
import { Stored } from "../../archive/stored";
import { Typecode } from "../../archive/typecodes";
import { RENDERER_ID } from "../../archive/user-data";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { asBytes } from "../../bytes/byte-source";
import { NIL_UUID, type ON_UUID, parseUuid } from "../../bytes/uuid";
import { checkOptions } from "../../checks/options";
import { checkNumber } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { printAsJson } from "../../print-as";
import type { SourceRecord, WritableRecord } from "../file/records";
import { DOCUMENT_STRINGS_ID, DocumentStrings, documentStringsClasses, writeDocumentStrings } from "./document-strings";
import { readUserTable, UserTable, writeUserTable } from "./user-table";

/** Options of {@link UserTables.set}. */
export interface UserTableOptions {
  /** The archive version to lay the contents out for. By default they are fitted to the file that is written. */
  archiveVersion?: number;
}

/** One table of the file, whichever kind it turns out to be. */
class Slot implements WritableRecord {
  readonly #source: Excerpt | undefined;
  #table: UserTable | undefined;
  #isParsed: boolean;
  /** Set in the one slot that holds the document's user strings. */
  strings: Stored<DocumentStrings> | undefined;
  sourceRecord: Excerpt | undefined;

  constructor(source: Excerpt | undefined, table?: UserTable) {
    this.#source = source;
    this.#table = table;
    this.#isParsed = !source;
  }

  get table(): UserTable | undefined {
    if (!this.#isParsed && this.#source) this.#table = readUserTable(this.#source);
    this.#isParsed = true;
    return this.#table;
  }

  copyableExcerpt(target: ON_BinaryArchiveWriter): Excerpt | undefined {
    const source = this.#source;
    if (!source || !sameVersions(source.setup, target) || (target.reencode && this.table)) return undefined;
    return (this.strings?.isUnchanged() ?? true) ? source : undefined;
  }

  write(writer: ON_BinaryArchiveWriter): void {
    if (this.strings) writeDocumentStrings(writer, this.strings.peek(), this.table?.frame);
    else if (this.table) writeUserTable(writer, this.table);
    else writer.lose("user-data", "all of it, as it has no id or no record");
  }

  describe(): string {
    if (this.strings) return "the document's user strings";
    if (this.#table?.pluginId === RENDERER_ID) return "the renderer's table";
    return this.#table ? `the table of plug-in ${this.#table.pluginId}` : "a plug-in table";
  }
}

/** The data that plug-ins keep in a document, one table for each plug-in id, in file order. */
export class UserTables implements Iterable<UserTable> {
  #slots: Slot[] = [];
  #strings: Stored<DocumentStrings> | undefined;
  /**
   * The renderer's XML, once somebody has parsed it. Only they bundle the code behind this.
   * @internal
   */
  declare rendererDocument?: { flush(): void };

  /** @internal */
  static fromSource(tables: readonly SourceRecord[]): UserTables {
    const result = new UserTables();
    result.#slots = tables.map((table) => new Slot(table));
    return result;
  }

  /** Starts without any tables. */
  constructor() {
    printAsJson(UserTables);
  }

  /** The number of tables. */
  get size(): number {
    return [...this].length;
  }

  /** Goes through the tables, which do not include that of the document's user strings. */
  *[Symbol.iterator](): Iterator<UserTable> {
    for (const { table } of [...this.#slots]) if (table && table.pluginId !== DOCUMENT_STRINGS_ID) yield table;
  }

  /** The table of a plug-in. */
  get(pluginId: ON_UUID): UserTable | undefined {
    const id = parseUuid(pluginId);
    return [...this].find((table) => table.pluginId === id);
  }

  /**
   * Adds a plug-in's table, or replaces it in its place, and returns it.
   * @param contents Raw bytes, a function that writes them at once, or a table of another model.
   */
  set(
    pluginId: ON_UUID,
    contents: Uint8Array | ArrayBuffer | UserTable | ((writer: ON_BinaryArchiveWriter) => void),
    options: UserTableOptions = {},
  ): UserTable {
    checkOptions(options, { archiveVersion: checkNumber });
    const id = parseUuid(pluginId);
    if (id === NIL_UUID || id === DOCUMENT_STRINGS_ID) {
      throw new OpenNurbsError("invalid-argument", `${id} is reserved and cannot be the id of a plug-in.`);
    }
    const old = this.#slots.find(({ table }) => table?.pluginId === id);
    let table: UserTable;
    if (contents instanceof UserTable) table = new UserTable(id, contents.payload, contents.frame);
    else {
      const fill = (writer: ON_BinaryArchiveWriter): void =>
        typeof contents === "function" ? contents(writer) : writer.append(asBytes(contents));
      table = new UserTable(id, createPayload(Typecode.userRecord, options.archiveVersion, fill), old?.table?.frame);
    }
    if (table.byteLength === 0) {
      throw new OpenNurbsError("invalid-argument", "A plug-in table needs some contents, or openNURBS drops it.");
    }
    return this.put(table);
  }

  /**
   * Adds a table, or puts it in the place of its plug-in's, without asking for its contents.
   * @internal
   */
  put(table: UserTable): UserTable {
    const position = this.#slots.findIndex((slot) => slot.table?.pluginId === table.pluginId);
    this.remove(table.pluginId);
    this.#slots.splice(position < 0 ? this.#slots.length : position, 0, new Slot(undefined, table));
    return table;
  }

  /** @internal */
  toJSON(): UserTable[] {
    return [...this];
  }

  /** Removes a plug-in's table. Returns false if there was none. */
  remove(pluginId: ON_UUID): boolean {
    const id = this.get(pluginId)?.pluginId;
    if (id) this.#slots = this.#slots.filter(({ table }) => table?.pluginId !== id);
    return id !== undefined;
  }

  /**
   * The document's user strings, which the model hands on.
   * @internal
   */
  get userStrings(): Map<string, string> {
    return this.#findStrings().value.userStrings;
  }

  /**
   * The same for reading only, which adds no table for them.
   * @internal
   */
  peekUserStrings(): Map<string, string> {
    const isStored = this.#strings || this.#slots.some(({ table }) => table?.pluginId === DOCUMENT_STRINGS_ID);
    return isStored ? this.userStrings : new Map();
  }

  #findStrings(): Stored<DocumentStrings> {
    if (this.#strings) return this.#strings;
    let slot = this.#slots.find(({ table }) => table?.pluginId === DOCUMENT_STRINGS_ID);
    if (slot?.table) slot.strings = new Stored<DocumentStrings>(documentStringsClasses, slot.table.contents);
    else {
      slot = new Slot(undefined);
      slot.strings = Stored.of<DocumentStrings>(documentStringsClasses, new DocumentStrings());
      this.#slots.unshift(slot);
    }
    this.#strings = slot.strings;
    return slot.strings;
  }

  /** @internal */
  records(writer: ON_BinaryArchiveWriter): Iterable<WritableRecord> {
    if (!this.#slots.every((slot) => slot.copyableExcerpt(writer))) this.#findStrings();
    // One that is copied goes out piece by piece, and need not be fetched whole.
    for (const slot of this.#slots)
      slot.sourceRecord = slot.copyableExcerpt(writer) ? undefined : slot.table?.payload.excerpt;
    return this.#slots;
  }
}
