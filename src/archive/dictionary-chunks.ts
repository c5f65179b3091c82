import type { ON_UUID } from "../bytes/uuid";
import type { ValueType } from "./dictionary-values";
import type { ON_BinaryArchiveReader } from "./reader";
import { Typecode } from "./typecodes";
import { unknownFieldsFit, unknownFieldsOf } from "./unknown-fields";
import type { ON_BinaryArchiveWriter } from "./writer";

const RHINOCOMMON_DICTIONARY_ID: ON_UUID = "21ee7933-1e2d-4047-869e-6bdbf986ea11";
const DICTIONARY = /* @__PURE__ */ (() => ({ typecode: Typecode.dictionary, major: 1, minor: 0 }))();
const HEADER = /* @__PURE__ */ (() => ({ typecode: Typecode.dictionaryId, major: 1, minor: 0, slot: "header" }))();

/** An entry owns the bytes that its layout did not read: for the type "unknown", all of its value. */
export interface StoredEntry {
  type: string;
  value: unknown;
}

/** The value of an entry whose type this library does not know. Its bytes are kept and written back. */
export interface UnknownDictionaryValue {
  /** The stored number of the type. */
  readonly typeCode: number;
}

export interface StoredDictionary {
  name: string;
  version: number;
  entriesByKey: Map<string, StoredEntry>;
}

export function readDictionary(
  reader: ON_BinaryArchiveReader,
  dictionary: StoredDictionary,
  types: readonly ValueType[],
): void {
  reader.versionedChunk({ ...DICTIONARY, owner: dictionary }, () => {
    reader.versionedChunk({ ...HEADER, owner: dictionary }, () => {
      const id = reader.uuid();
      if (id !== RHINOCOMMON_DICTIONARY_ID) {
        reader.fail(`The dictionary has the id ${id}, so its types are not RhinoCommon's.`, "unsupported-format");
      }
      dictionary.version = reader.uint32();
      dictionary.name = reader.string();
    });
    while (reader.peekChunk().typecode !== Typecode.dictionaryEnd) {
      reader.beginChunk(Typecode.dictionaryEntry);
      const typeCode = reader.int32();
      const key = reader.string();
      const known = types.find(([, code]) => code === typeCode);
      const entry: StoredEntry = known
        ? { type: known[0], value: known[2](reader, undefined as never) }
        : { type: "unknown", value: { typeCode } };
      reader.endChunk({ owner: entry });
      dictionary.entriesByKey.set(key, entry);
    }
    reader.skipChunk();
  });
}

export function writeDictionary(
  writer: ON_BinaryArchiveWriter,
  dictionary: StoredDictionary,
  types: readonly ValueType[],
): void {
  writer.versionedChunk({ ...DICTIONARY, owner: dictionary }, () => {
    writer.versionedChunk({ ...HEADER, owner: dictionary }, () => {
      writer.uuid(RHINOCOMMON_DICTIONARY_ID);
      writer.uint32(dictionary.version);
      writer.string(dictionary.name);
    });
    const outerSubject = writer.describeSubject;
    for (const [key, entry] of dictionary.entriesByKey) {
      const known = types.find(([name]) => name === entry.type);
      writer.describeSubject = () => `the ${entry.type} entry "${key}"`;
      const unread = known ? undefined : unknownFieldsOf(entry);
      if (unread && !(unread.nested && unknownFieldsFit(unread.archiveVersion, writer.archiveVersion))) {
        writer.lose("user-data", `the dictionary entry "${key}", whose type this library does not know`);
        continue;
      }
      writer.beginChunk(Typecode.dictionaryEntry, { owner: entry });
      writer.int32(known ? known[1] : (entry.value as UnknownDictionaryValue).typeCode);
      writer.string(key);
      known?.[2](writer, entry.value as never);
      writer.endChunk();
    }
    writer.describeSubject = outerSubject;
    writer.shortChunk(Typecode.dictionaryEnd, 0);
  });
}
