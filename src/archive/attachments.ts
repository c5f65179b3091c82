import type { ON_UUID } from "../bytes/uuid";
import type { ON_Xform } from "../math/xform";
import { Payload } from "./payload";
import type { ON_BinaryArchiveReader } from "./reader";
import type { Codec } from "./stored";
import { deepEqual } from "./structural";
import { isShortTypecode, Typecode, typecodeName } from "./typecodes";
import { unknownFieldsFit } from "./unknown-fields";
import { builtInUserData, type ON_UserData, OPENNURBS_4_ID, readUserData, writeUserData } from "./user-data";
import type { ON_BinaryArchiveWriter } from "./writer";

const USER_STRINGS_ID: ON_UUID = "ce28de29-f4c5-4faa-a50a-c3a6849b6329";

/** All that follows an object's own data. */
export interface Attachments {
  userData: ON_UserData[];
  userStrings: Map<string, string>;
  /** The header of the user data that the strings came in, and its place in the list. */
  stringsOrigin?: { position: number; copyCount: number; xform: ON_Xform; wasEmpty: boolean };
  /** Chunks that are not user data. */
  otherChunks?: Payload[];
}

export function emptyAttachments(): Attachments {
  return { userData: [], userStrings: new Map() };
}

export function hasAttachments({ userData, userStrings, stringsOrigin, otherChunks }: Attachments): boolean {
  return userData.length > 0 || userStrings.size > 0 || stringsOrigin?.wasEmpty === true || otherChunks !== undefined;
}

/** Reads the body of an `ON_UserStringList` into a map. */
export function readUserStrings(reader: ON_BinaryArchiveReader, strings: Map<string, string>): void {
  const version = { major: 1, minor: 0 };
  reader.versionedChunk(version, () => {
    for (let left = reader.count(); left > 0; left--) {
      const [key, value] = reader.versionedChunk(version, () => [reader.string(), reader.string()]);
      // openNURBS finds the first of a key that repeats.
      if (!strings.has(key)) strings.set(key, value);
    }
  });
}

/** Writes the body of an `ON_UserStringList`. */
export function writeUserStrings(writer: ON_BinaryArchiveWriter, strings: ReadonlyMap<string, string>): void {
  const version = { major: 1, minor: 0 };
  writer.versionedChunk(version, () => {
    writer.int32(strings.size);
    for (const [key, value] of strings) {
      writer.versionedChunk(version, () => {
        writer.string(key);
        writer.string(value);
      });
    }
  });
}

function readAttachments(reader: ON_BinaryArchiveReader): Attachments {
  const attachments = emptyAttachments();
  while (reader.remaining > 0) {
    const { typecode } = reader.peekChunk();
    if (typecode === Typecode.classEnd) break;
    if (isShortTypecode(typecode) || typecode === 0)
      reader.fail(`Found the chunk ${typecodeName(typecode)} among user data.`);
    if (typecode !== Typecode.classUserData) {
      attachments.otherChunks ??= [];
      attachments.otherChunks.push(Payload.read(reader));
      continue;
    }
    const item = readUserData(reader);
    if (item.classId !== USER_STRINGS_ID || attachments.stringsOrigin) attachments.userData.push(item);
    else {
      item.read((contents) => readUserStrings(contents, attachments.userStrings));
      const { copyCount, xform } = item;
      attachments.stringsOrigin = {
        position: attachments.userData.length,
        copyCount,
        xform,
        wasEmpty: attachments.userStrings.size === 0,
      };
    }
  }
  return attachments;
}

function writeAttachments(writer: ON_BinaryArchiveWriter, attachments: Attachments): void {
  const { userStrings, stringsOrigin, otherChunks = [] } = attachments;
  const items = [...attachments.userData];
  if (userStrings.size > 0 || stringsOrigin?.wasEmpty) {
    const strings = builtInUserData(writer, USER_STRINGS_ID, OPENNURBS_4_ID, (contents) =>
      writeUserStrings(contents, userStrings),
    );
    if (stringsOrigin) Object.assign(strings, { copyCount: stringsOrigin.copyCount, xform: stringsOrigin.xform });
    items.splice(stringsOrigin?.position ?? items.length, 0, strings);
  }
  for (const item of items) writeUserData(writer, item);
  for (const chunk of otherChunks) {
    if (unknownFieldsFit(chunk.archiveVersion, writer.archiveVersion)) chunk.write(writer);
    else writer.lose("unknown", "data beside its plug-in data that this library does not know");
  }
}

/** The chunks between an object's data and the mark that ends its class record. */
export const attachmentsCodec: Codec<Attachments> = { read: readAttachments, write: writeAttachments };

export function sameAttachments(
  first: Attachments = emptyAttachments(),
  second: Attachments = emptyAttachments(),
): boolean {
  return deepEqual(first.userData, second.userData) && deepEqual(first.userStrings, second.userStrings);
}
