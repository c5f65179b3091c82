import type { ChunkWriter } from "./chunk-writer";
import type { ON_BinaryArchiveReader } from "./reader";
import { chunkLengthSize, withVersions } from "./setup";
import { Typecode } from "./typecodes";

/** The beginning of a 3dm file. */
export interface StartSection {
  /** The version in the header. */
  archiveVersion: number;
  /** The writer's free text. */
  comment: string;
}

export const SIGNATURE = "3D Geometry File Format ";
export const HEADER_SIZE = 32;

const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^version https:\/\/git-lfs/, "a Git LFS pointer; run `git lfs pull` to fetch the real file"],
  [
    /^\W*<(!doctype html|html|head|body|h1|title|script)/i,
    "an HTML page, probably an error or login page from a download",
  ],
  [/^\W*<\?xml/i, "an XML document, perhaps an error from a server"],
  [/^\s*[{[]\s*["{[]/, "JSON text, perhaps an error from a server"],
  [/^PK[^ -~]{2}/, "a ZIP archive; unpack it first"],
  [/^[^ -~]\u008b/, "gzip data; unpack it first"],
  [/^M0QgR2VvbWV0cnkg/, "a 3dm file in Base64; decode it first"],
  [/^%PDF/, "a PDF document"],
  [/^ply\s/, "a PLY file"],
  [/^glTF/, "a binary glTF file"],
];

function failAsOtherFormat(reader: ON_BinaryArchiveReader, head: string, start: number): never {
  const known = OTHER_FORMATS.find(([pattern]) => pattern.test(head))?.[1];
  const cause = known ? `it is ${known}` : `it does not start with "${SIGNATURE.trim()}"`;
  return reader.fail(`This is not a 3dm file: ${cause}.`, "not-3dm", start);
}

function latin1(reader: ON_BinaryArchiveReader, most: number): string {
  return Reflect.apply(String.fromCharCode, null, reader.view(Math.min(most, reader.remaining)));
}

export function readStartSection(reader: ON_BinaryArchiveReader): StartSection {
  const start = reader.position;
  if (reader.remaining === 0) reader.fail("The input is empty: it has no bytes.", "empty");
  const header = latin1(reader, HEADER_SIZE);
  if (!SIGNATURE.startsWith(header.slice(0, SIGNATURE.length))) {
    failAsOtherFormat(reader, header + latin1(reader, 200), start);
  }
  if (header.length < HEADER_SIZE) reader.fail("The file is cut short inside its header.", "truncated");
  // Early Rhino 2 builds wrote an X for the 2.
  const digits = header.slice(SIGNATURE.length).trimStart().replace(/^X$/, "2");
  if (!/^\d+$/.test(digits) || Number(digits) === 0)
    reader.fail("The header holds no version number.", "corrupt", start + SIGNATURE.length);
  const archiveVersion = Number(digits);
  reader.setup = withVersions(reader.setup, archiveVersion, reader.openNurbsVersion);
  const text = reader.chunk(Typecode.commentBlock, () => reader.view(reader.remaining));
  let length = text.length;
  while (length > 0 && (text[length - 1] === 0 || text[length - 1] === 26)) length--;
  return { archiveVersion, comment: new TextDecoder().decode(text.subarray(0, length)) };
}

export function writeStartSection(writer: ChunkWriter, comment: string): void {
  const encoder = new TextEncoder();
  writer.append(encoder.encode(SIGNATURE + String(writer.archiveVersion).padStart(HEADER_SIZE - SIGNATURE.length)));
  // Control-Z stops old text viewers before the binary data.
  writer.chunk(Typecode.commentBlock, () => writer.append(encoder.encode(`${comment}\u001a\0`)));
}

export function readEndMark(reader: ON_BinaryArchiveReader): number {
  return reader.chunk(Typecode.endOfFile, () => (reader.remaining < 8 ? reader.uint32() : Number(reader.uint64())));
}

/** Writes the end mark of a file that has `lengthBefore` bytes so far. */
export function writeEndMark(writer: ChunkWriter, lengthBefore: number): void {
  const size = chunkLengthSize(writer.archiveVersion);
  const length = lengthBefore + 4 + 2 * size;
  writer.chunk(Typecode.endOfFile, () => (size === 8 ? writer.uint64(BigInt(length)) : writer.uint32(length)));
}
