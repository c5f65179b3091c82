import { NIL_UUID, type ON_UUID } from "../bytes/uuid";
import { isOpenNurbsError } from "../errors";
import type { Archive } from "./archive";
import { attachmentsCodec } from "./attachments";
import { ATTACHMENTS, type ON_Object, printObjects } from "./object";
import { OpaqueObject } from "./opaque-object";
import { Payload } from "./payload";
import type { ON_BinaryArchiveReader } from "./reader";
import { rhinoVersionOf } from "./setup";
import { type Codec, openExcerpt, Stored } from "./stored";
import { Typecode } from "./typecodes";
import { keepUnknownFields, UNPLACED_SLOT, unknownFieldsOf } from "./unknown-fields";
import { type ON_UserData, writeUserData } from "./user-data";
import type { ON_BinaryArchiveWriter } from "./writer";

/** How the objects of one openNURBS class are read and written. */
export interface ClassCodec<T extends ON_Object = ON_Object> {
  /** The class ids that it reads. It writes the first. */
  readonly classIds: readonly ON_UUID[];
  /** The class id that it writes, if that is the id of a class which another codec reads. */
  readonly writtenClassId?: ON_UUID;
  /** The `type` of each kind of object that it writes. Empty for a class that is only read. */
  readonly types: readonly string[];
  /** Makes an object of its class, whose traits are those of the records that it reads. Geometry needs it. */
  blank?(): T;
  /** Whether it is the one to write this object in this archive. Default true. */
  writes?(value: T, writer: ON_BinaryArchiveWriter): boolean;
  /** Reads the body of the class data chunk. */
  read(reader: ON_BinaryArchiveReader): T;
  /** Writes the body of the class data chunk. */
  write(writer: ON_BinaryArchiveWriter, value: T): void;
  /** Runs once the user data is attached, to turn openNURBS's own into fields. */
  afterRead?(value: T, reader: ON_BinaryArchiveReader): void;
  /** The object that one which was read stands in for, if any. It is returned in its place. */
  standsFor?(value: T): T | undefined;
  /** The user data that this archive needs in order to hold the object's fields. */
  extraUserData?(value: T, writer: ON_BinaryArchiveWriter): ON_UserData[];
  /** Writes such user data itself, where it may be too large to copy. */
  writeUserData?(value: T, writer: ON_BinaryArchiveWriter): void;
}

/** The codec of a class whose data has one layout for both directions. */
export function defineClass<T extends ON_Object>(
  Class: new () => T,
  classIds: readonly ON_UUID[],
  layout: (archive: Archive, value: NoInfer<T>) => void,
  more?: Omit<ClassCodec<NoInfer<T>>, "classIds" | "types" | "read" | "write">,
): ClassCodec<T> {
  const blank = more?.blank ?? ((): T => new Class());
  const read = (reader: ON_BinaryArchiveReader): T => {
    const value = blank();
    layout(reader, value);
    return value;
  };
  return { ...more, classIds, blank, types: [blank().type], read, write: layout };
}

/** A codec that reads nothing, and writes objects of one type as records of another class. */
export function defineStandIn<T extends ON_Object>(
  type: T["type"],
  writtenClassId: ON_UUID,
  writing: Pick<ClassCodec<T>, "writes" | "write" | "extraUserData">,
): ClassCodec<T> {
  const read = (reader: ON_BinaryArchiveReader): T => reader.fail(`No record holds a ${type}.`);
  return { ...writing, classIds: [], writtenClassId, types: [type], read };
}

/** The classes that may stand at some place in a file. It reads and writes whole class records. */
export class ClassSet<T extends ON_Object> implements Codec<T> {
  #byId: Map<ON_UUID, ClassCodec<T>> | undefined;
  #byType: Map<string, ClassCodec<T>[]> | undefined;

  /**
   * @param role What stands here, for messages: "a curve".
   * @param list Called on first use, so that a class may contain members of its own set.
   * @param early Some of the list that are found without it, which spares Node loading the code of the rest.
   */
  constructor(
    readonly role: string,
    readonly list: () => readonly ClassCodec<T>[],
    readonly early?: readonly ClassCodec<T>[],
  ) {}

  codecOf(classId: ON_UUID): ClassCodec<T> | undefined {
    const early = this.#byId ? undefined : this.early?.find(({ classIds }) => classIds.includes(classId));
    if (early) return early;
    this.#byId ??= new Map(this.list().flatMap((codec) => codec.classIds.map((id) => [id, codec] as const)));
    return this.#byId.get(classId);
  }

  /** The codec that writes this object in this archive, if the archive can hold its class. */
  codecFor(value: T, writer: ON_BinaryArchiveWriter): ClassCodec<T> | undefined {
    this.#byType ??= new Map();
    let codecs = this.#byType.get(value?.type);
    if (!codecs) {
      codecs = this.list().filter((codec) => codec.types.includes(value?.type));
      if (codecs.length === 0) writer.fail(`${value?.type ?? value} is not ${this.role}.`);
      this.#byType.set(value.type, codecs);
    }
    return codecs[0].writes ? codecs.find((codec) => codec.writes?.(value, writer) ?? true) : codecs[0];
  }

  /** Reads a class record that may be the record of no object. */
  readOptional(reader: ON_BinaryArchiveReader): T | undefined {
    const classId = beginClassRecord(reader);
    if (classId === NIL_UUID) {
      reader.endChunk();
      return undefined;
    }
    const codec = this.codecOf(classId);
    if (!codec) return reader.fail(`Expected ${this.role}, but found the unknown class ${classId}.`, "unknown-class");
    const outerUnplaced = reader.unplacedFields;
    reader.unplacedFields = undefined;
    reader.enterChunk(Typecode.classData);
    const value = codec.read(reader);
    reader.endChunk(reader.remaining > 0 ? { owner: value, slot: CLASS_SLOT } : undefined);
    if (reader.unplacedFields) keepUnknownFields(value, UNPLACED_SLOT, reader.unplacedFields);
    reader.unplacedFields = outerUnplaced;
    endClassRecord(reader, value);
    codec.afterRead?.(value, reader);
    return codec.standsFor?.(value) ?? value;
  }

  read(reader: ON_BinaryArchiveReader): T {
    return this.readOptional(reader) ?? reader.fail(`Expected ${this.role}, but found an empty record.`);
  }

  /** Writes a class record, which for undefined is the record of no object. */
  write(writer: ON_BinaryArchiveWriter, value: T | undefined): void {
    if (value === undefined) {
      writer.chunk(Typecode.class, () => writer.classIdChunk(NIL_UUID));
      return;
    }
    const codec = this.codecFor(value, writer);
    if (!codec) writer.fail(`Rhino ${rhinoVersionOf(writer.archiveVersion)} files cannot hold this ${value.type}.`);
    const unplaced = unknownFieldsOf(value, UNPLACED_SLOT);
    if (unplaced) writer.loseUnknownFields(unplaced);
    writeClassRecord(writer, codec.writtenClassId ?? codec.classIds[0], value, () => {
      writer.beginChunk(Typecode.classData, { owner: value, slot: CLASS_SLOT });
      codec.write(writer, value);
      writer.endChunk();
      if (codec.extraUserData) for (const item of codec.extraUserData(value, writer)) writeUserData(writer, item);
      codec.writeUserData?.(value, writer);
    });
  }

  /** Lays out a class record. */
  layout(archive: Archive, value: T | undefined): T {
    if (archive.reading) return this.read(archive);
    if (value === undefined) archive.fail(`Expected ${this.role}, but there is none.`);
    this.write(archive, value);
    return value as T;
  }

  /** Lays out a class record that may be the record of no object. */
  layoutOptional(archive: Archive, value: T | undefined): T | undefined {
    if (archive.reading) return this.readOptional(archive);
    this.write(archive, value);
    return value;
  }
}

const CLASS_SLOT = "class";

function beginClassRecord(reader: ON_BinaryArchiveReader): ON_UUID {
  reader.enterChunk(Typecode.class);
  return reader.classIdChunk();
}

function endClassRecord(reader: ON_BinaryArchiveReader, value: ON_Object): void {
  deferAttachments(reader, value);
  reader.endChunk();
}

/** Attaches the user data chunks up to a class end mark to an object, undecoded, and moves past the mark. */
export function deferAttachments(reader: ON_BinaryArchiveReader, value: ON_Object): void {
  const start = reader.position;
  let end = start;
  while (reader.passChunk() !== Typecode.classEnd) end = reader.position;
  if (end === start) return;
  value[ATTACHMENTS] = new Stored(attachmentsCodec, reader.excerpt(start, end));
  printObjects();
}

/** Writes an object's user data and the class end mark. */
export function writeAttachmentsOf(writer: ON_BinaryArchiveWriter, value: ON_Object): void {
  value[ATTACHMENTS]?.write(writer);
  writer.shortChunk(Typecode.classEnd, 0);
}

export function writeClassRecord(
  writer: ON_BinaryArchiveWriter,
  classId: ON_UUID,
  value: ON_Object,
  writeData: () => void,
): void {
  writer.beginChunk(Typecode.class);
  writer.classIdChunk(classId);
  writeData();
  writeAttachmentsOf(writer, value);
  writer.endChunk();
}

/** Reads any class record, with its user data, without decoding its data. */
export function readOpaqueObject(reader: ON_BinaryArchiveReader): OpaqueObject {
  const classId = beginClassRecord(reader);
  if (classId === NIL_UUID) reader.fail("Expected an object, but found an empty record.");
  if (reader.peekChunk().typecode !== Typecode.classData) reader.fail("A class record has no data.");
  const value = new OpaqueObject(classId, Payload.read(reader));
  endClassRecord(reader, value);
  return value;
}

/** Writes a class record from data that was not decoded. */
export function writeOpaqueObject(writer: ON_BinaryArchiveWriter, value: OpaqueObject): void {
  if (value.payload.archiveVersion !== writer.archiveVersion) {
    writer.fail(`The data of the unknown class ${value.classId} cannot move to another archive version.`);
  }
  writeClassRecord(writer, value.classId, value, () => value.payload.write(writer));
}

/** A codec that reads what the set does not know, at any depth, as one opaque object. */
export function orOpaque<T extends ON_Object>(classes: ClassSet<T>): Codec<T | OpaqueObject> {
  return {
    read(reader) {
      const record = reader.deferChunk();
      try {
        return classes.read(openExcerpt(record));
      } catch (error) {
        if (!isOpenNurbsError(error, "unknown-class", "unsupported-version")) throw error;
        const opaque = readOpaqueObject(openExcerpt(record));
        // Damage can look like a newer version; only the CRC tells them apart.
        if (error.code === "unsupported-version" && reader.setup.checkCrc && !opaque.payload.hasProvenCrc())
          throw error;
        reader.warn("opaque-object", `${error.message} The record is kept as it is.`);
        return opaque;
      }
    },
    write(writer, value) {
      if (value instanceof OpaqueObject) writeOpaqueObject(writer, value);
      else classes.write(writer, value);
    },
  };
}
