import type { Excerpt } from "../../archive/chunk-reader";
import type { ON_BinaryArchiveReader } from "../../archive/reader";
import { excerptBytes, openExcerpt } from "../../archive/stored";
import { Typecode } from "../../archive/typecodes";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import type { ON_UUID } from "../../bytes/uuid";
import { OpenNurbsError } from "../../errors";
import type { UserTables } from "./user-tables";

/** The plug-in id of Rhino's renderer development kit. */
export const RENDERER_ID: ON_UUID = "16592d58-4a2f-401d-bf5e-3b87741c1b1b";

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
  files: RendererFile[];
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

export function rendererFiles(tables: UserTables): RendererFile[] {
  return tables.get(RENDERER_ID)?.read(parse)?.files ?? [];
}

function tableOf(tables: UserTables): RendererTable {
  const stored = tables.get(RENDERER_ID);
  if (!stored) return { version: XML_AND_FILES, xml: () => new TextEncoder().encode(EMPTY_DOCUMENT), files: [] };
  const table = stored.read(parse);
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

/** Rewrites the table without some files, with another, or with other XML. All else in it keeps its bytes. */
export function editRendererFiles(
  tables: UserTables,
  drop: (file: RendererFile) => boolean,
  added?: { path: string; bytes: Uint8Array },
  xml?: Uint8Array,
): void {
  const old = tables.get(RENDERER_ID);
  const table = tableOf(tables);
  const kept = table.files.filter((file) => !drop(file));
  // Bytes of unknown layout tie the table to the version that wrote them.
  const archiveVersion = table.rest && table.rest.end > table.rest.start ? old?.archiveVersion : undefined;
  // Rhino 5 wrote no later version.
  const isXmlAlone = table.version !== XML_AND_FILES && !added;
  tables.set(
    RENDERER_ID,
    (writer) => {
      writer.int32(isXmlAlone ? UTF8_XML : XML_AND_FILES);
      writer.numberArray(Uint8Array, 1, xml ?? table.xml());
      if (!isXmlAlone) writer.int32(kept.length + (added ? 1 : 0));
      for (const { path, buffer } of kept) {
        writer.string(path);
        copyCompressedBuffer(openExcerpt(buffer), writer);
      }
      if (added) {
        writer.string(added.path);
        writer.compressedBuffer(added.bytes);
      }
      if (table.rest) writer.append(excerptBytes(table.rest));
    },
    { archiveVersion },
  );
}
