import type { Excerpt } from "../../archive/chunk-reader";
import type { Payload } from "../../archive/payload";
import { createPayload } from "../../archive/portable-payload";
import type { ON_BinaryArchiveReader } from "../../archive/reader";
import { excerptBytes, openExcerpt } from "../../archive/stored";
import { Typecode } from "../../archive/typecodes";
import { RENDERER_ID } from "../../archive/user-data";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { OpenNurbsError } from "../../errors";
import { UserTable } from "./user-table";
import type { UserTables } from "./user-tables";

export { RENDERER_ID };

const UTF16_XML = 1;
const UTF8_XML = 3;
const XML_AND_FILES = 4;
const EMPTY_DOCUMENT =
  "<xml><render-content-manager-document><material-section/><environment-section/><texture-section/></render-content-manager-document></xml>";

/** A file in the renderer's table. */
export interface RendererFile {
  readonly path: string;
  readonly byteLength: number;
  /** Its compressed buffer. */
  readonly buffer: Excerpt;
}

/** The renderer's table: its settings and materials as XML, then the files that they use. */
interface RendererTable {
  version: number;
  /** Fetches the XML as UTF-8. */
  xml(): Uint8Array;
  files: readonly RendererFile[];
  /** Whatever a later release may put after the files. */
  rest?: Excerpt;
}

function passFile(reader: ON_BinaryArchiveReader): RendererFile {
  const path = reader.string();
  const start = reader.position;
  const byteLength = reader.uint32();
  if (byteLength > 0) {
    reader.skip(4);
    if (reader.bool()) reader.skipChunk();
    else reader.skip(byteLength);
  }
  return { path, byteLength, buffer: reader.excerpt(start, reader.position) };
}

/** Copies a compressed buffer without inflating it, between archives whose chunk lengths may differ. */
function copyCompressedBuffer(reader: ON_BinaryArchiveReader, writer: ON_BinaryArchiveWriter): void {
  if (writer.uint32(reader.uint32()) === 0) return;
  writer.uint32(reader.uint32());
  const copyRest = (): void => writer.append(reader.view(reader.remaining));
  if (writer.bool(reader.bool())) reader.chunk(Typecode.anonymous, () => writer.chunk(Typecode.anonymous, copyRest));
  else copyRest();
}

function pass(reader: ON_BinaryArchiveReader, length: number): Excerpt {
  const start = reader.position;
  reader.skip(length);
  return reader.excerpt(start, reader.position);
}

/** Finds the parts of the table without fetching them. Returns undefined for a version that we don't know. */
function parse(reader: ON_BinaryArchiveReader): RendererTable | undefined {
  const version = reader.remaining >= 4 ? reader.int32() : 0;
  let xml: RendererTable["xml"];
  if (version === UTF16_XML) {
    const text = reader.string();
    xml = () => new TextEncoder().encode(text || EMPTY_DOCUMENT);
  } else if (version === UTF8_XML || version === XML_AND_FILES) {
    const excerpt = pass(reader, reader.count());
    xml = () => excerptBytes(excerpt);
  } else return undefined;
  const count = version === XML_AND_FILES && reader.remaining > 0 ? reader.count(8) : 0;
  const files = Array.from({ length: count }, () => passFile(reader));
  return { version, xml, files, rest: pass(reader, reader.remaining) };
}

/** A table is immutable, so it is parsed once. One that is still to be written has only this. */
const parsed = /* @__PURE__ */ new WeakMap<UserTable, RendererTable | undefined>();
/** The tables that an edit made, whose parts are in memory and known to be sound. */
const edited = /* @__PURE__ */ new WeakSet<UserTable>();

function parsedOf(stored: UserTable): RendererTable | undefined {
  if (!parsed.has(stored)) parsed.set(stored, stored.read(parse));
  return parsed.get(stored);
}

export function rendererFiles(tables: UserTables): readonly RendererFile[] {
  const stored = tables.get(RENDERER_ID);
  return (stored && parsedOf(stored)?.files) ?? [];
}

function tableOf(tables: UserTables): RendererTable {
  const stored = tables.get(RENDERER_ID);
  if (!stored) return { version: XML_AND_FILES, xml: () => new TextEncoder().encode(EMPTY_DOCUMENT), files: [] };
  const table = parsedOf(stored);
  if (table) return table;
  throw new OpenNurbsError(
    "unsupported-version",
    "The renderer's table has a version that this library does not know.",
  );
}

/** The table's XML as UTF-8, or an empty document if there is no table. */
export function rendererXml(tables: UserTables): Uint8Array {
  return tableOf(tables).xml();
}

/** What to change in the table. */
export interface RendererEdit {
  /** Some of {@link rendererFiles}, to leave out. */
  drop?: readonly RendererFile[];
  add?: { path: string; bytes: Uint8Array };
  xml?: Uint8Array;
}

function compressedFile(path: string, bytes: Uint8Array): RendererFile {
  const payload = createPayload(Typecode.userRecord, undefined, (writer) => {
    writer.string(path);
    writer.compressedBuffer(bytes);
  });
  return payload.open(passFile);
}

function writeTable(writer: ON_BinaryArchiveWriter, { version, xml, files, rest }: RendererTable): void {
  writer.int32(version);
  writer.numberArray(Uint8Array, 1, xml());
  if (version === XML_AND_FILES) writer.int32(files.length);
  for (const { path, buffer } of files) {
    writer.string(path);
    copyCompressedBuffer(openExcerpt(buffer), writer);
  }
  if (rest) writer.append(excerptBytes(rest));
}

/** Returns the table that an edit makes, for `tables.put`. All else in it keeps its bytes. */
export function editedRendererTable(tables: UserTables, { drop = [], add, xml }: RendererEdit): UserTable {
  const old = tables.get(RENDERER_ID);
  const before = tableOf(tables);
  const kept = drop.length > 0 ? before.files.filter((file) => !drop.includes(file)) : before.files;
  const after: RendererTable = {
    // Rhino 5 wrote no later version than that of XML alone.
    version: before.version === XML_AND_FILES || add ? XML_AND_FILES : UTF8_XML,
    xml: xml ? () => xml : before.xml,
    files: add ? kept.concat(compressedFile(add.path, add.bytes)) : kept,
    rest: before.rest && before.rest.end > before.rest.start ? before.rest : undefined,
  };
  // Bytes of unknown layout tie the table to the version that wrote them.
  const archiveVersion = after.rest && old?.archiveVersion;
  const write = (): Payload =>
    createPayload(Typecode.userRecord, archiveVersion, (writer) => writeTable(writer, after));
  // Writing the table anew at each edit would make embedding many files quadratic. The first shows any damage.
  const waits = old !== undefined && edited.has(old) && !after.rest;
  const writeLater = (): Payload => {
    parsed.delete(table);
    return write();
  };
  const table: UserTable = new UserTable(RENDERER_ID, waits ? writeLater : write(), old?.frame);
  if (waits) parsed.set(table, after);
  edited.add(table);
  return table;
}
