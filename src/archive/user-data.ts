import { NIL_UUID, type ON_UUID, parseUuid } from "../bytes/uuid";
import { checkOptions } from "../checks/options";
import { checkFunction, checkNumber, checkString } from "../checks/values";
import { OpenNurbsError } from "../errors";
import { ON_Xform } from "../math/xform";
import type { ArchiveWriterOptions } from "./chunk-writer";
import { Payload } from "./payload";
import { createPayload, payloadFor } from "./portable-payload";
import type { ON_BinaryArchiveReader } from "./reader";
import { type ArchiveVersions, chunkLengthSize, sameVersions } from "./setup";
import { openExcerpt } from "./stored";
import { Typecode } from "./typecodes";
import type { ON_BinaryArchiveWriter } from "./writer";

/** Identifies a new piece of user data. */
export interface UserDataOptions {
  /** The plug-in that owns it. */
  pluginId: ON_UUID;
  /** The id of the plug-in's class that reads it. */
  classId: ON_UUID;
  /** Its key among an object's user data. Default: the class id. */
  id?: ON_UUID;
  /** The archive version to lay the contents out for. By default they are fitted to the file that is written. */
  archiveVersion?: number;
}

/** The application ids under which openNURBS files its own user data, by the release that introduced the data. */
export const OPENNURBS_4_ID: ON_UUID = "17b3ecda-17ba-4e45-9e67-a2b8d9be520d";
export const OPENNURBS_5_ID: ON_UUID = "c8cda597-d957-4625-a4b3-a0b510fc30d4";
export const OPENNURBS_6_ID: ON_UUID = "7b0b585d-7a31-45d0-925e-bdd7ddf3e4e3";

/** The plug-in id of Rhino's renderer development kit. */
export const RENDERER_ID: ON_UUID = "16592d58-4a2f-401d-bf5e-3b87741c1b1b";
/** The id of `ON_PerObjectMeshParameters`. */
export const MESH_SETTINGS_ID: ON_UUID = "b5628ca9-82c4-4cae-9883-487b3e4ab28b";

/** A piece of data that a plug-in attached to an object. To change its contents, replace it. */
export class ON_UserData {
  /** Its key among an object's user data. */
  id: ON_UUID;
  /** The id of the plug-in's class that reads it. */
  classId: ON_UUID;
  /** The plug-in that owns it. */
  pluginId: ON_UUID;
  /** Zero if it stays behind when its object is copied, as by exploding or importing. `clone()` keeps it. */
  copyCount = 1;
  /** All that the object has been transformed by since the data was attached. */
  xform: ON_Xform = ON_Xform.identity;
  /** @internal */
  savedAsUnknown = false;
  /** @internal */
  readonly payload: Payload;

  /** Makes user data from what `fill` writes. */
  static create(options: UserDataOptions, fill: (writer: ON_BinaryArchiveWriter) => void): ON_UserData {
    checkOptions(
      options,
      { pluginId: checkString, classId: checkString, id: checkString, archiveVersion: checkNumber },
      ["pluginId", "classId"],
    );
    checkFunction(fill, "fill");
    const [pluginId, classId, id] = [options.pluginId, options.classId, options.id ?? options.classId].map(parseUuid);
    if ([pluginId, classId, id].includes(NIL_UUID)) {
      throw new OpenNurbsError("invalid-argument", "User data needs ids that are not nil, or Rhino drops it.");
    }
    return new ON_UserData(classId, id, pluginId, createPayload(Typecode.anonymous, options.archiveVersion, fill));
  }

  /** @internal */
  constructor(classId: ON_UUID, id: ON_UUID, pluginId: ON_UUID, payload: Payload) {
    this.classId = classId;
    this.id = id;
    this.pluginId = pluginId;
    this.payload = payload;
  }

  /** The archive version that the contents are laid out for. */
  get archiveVersion(): number {
    return this.payload.archiveVersion;
  }

  /** The size of the contents. */
  get byteLength(): number {
    return this.payload.length;
  }

  /** Hands `consume` a reader of the contents, and returns its result. */
  read<T>(consume: (reader: ON_BinaryArchiveReader) => T): T {
    checkFunction(consume, "consume");
    const { payload } = this;
    // openNURBS stamps data that it does not know with the version of the file that it found it in. So on its second
    // save, data from Rhino 4 claims 8-byte chunk lengths, and only its CRC tells.
    if (this.savedAsUnknown && payload.archiveVersion >= 50 && !payload.hasProvenCrc()) {
      const older = Payload.read(openExcerpt(payload.excerpt), unrecordedVersions(payload));
      if (older.hasProvenCrc()) return older.open(consume);
    }
    return payload.open(consume);
  }

  /** A copy of the contents. */
  toBytes(): Uint8Array {
    return this.payload.toBytes();
  }
}

/** Makes one of openNURBS's own pieces of user data for the archive being written. Losses go to that archive. */
export function builtInUserData(
  target: ON_BinaryArchiveWriter,
  classId: ON_UUID,
  pluginId: ON_UUID,
  fill: (writer: ON_BinaryArchiveWriter) => void,
): ON_UserData {
  const { archiveVersion, openNurbsVersion, compressionLevel, context, reencode, losses } = target;
  const options: ArchiveWriterOptions = {
    archiveVersion,
    openNurbsVersion,
    compressionLevel,
    context,
    reencode,
    losses,
  };
  const payload = Payload.create(Typecode.anonymous, options, (writer) => {
    writer.describeSubject = target.describeSubject;
    fill(writer);
  });
  return new ON_UserData(classId, classId, pluginId, payload);
}

/** The versions of plug-in data from before files recorded them, when chunk lengths always took 4 bytes. */
export function unrecordedVersions(file: ArchiveVersions): ArchiveVersions {
  const { archiveVersion, openNurbsVersion } = file;
  if (archiveVersion >= 50) return { archiveVersion: 5, openNurbsVersion: 200910180 };
  // A last digit of 9 marked debug builds, and openNURBS reads it as the archive version.
  const isDebugStamp = openNurbsVersion % 10 === 9 && openNurbsVersion <= 201712319;
  return isDebugStamp ? { archiveVersion, openNurbsVersion: openNurbsVersion - 9 + archiveVersion } : file;
}

/** Reads one user data chunk. */
export function readUserData(reader: ON_BinaryArchiveReader): ON_UserData {
  reader.enterChunk(Typecode.classUserData);
  const hasHeaderChunk = reader.peekUint8() >> 4 !== 1;
  const minor = reader.packedVersion(hasHeaderChunk ? 2 : 1, 2);
  if (hasHeaderChunk) reader.enterChunk(Typecode.classUserDataHeader);
  const classId = reader.uuid();
  const id = reader.uuid();
  const copyCount = reader.int32();
  const xform = reader.xform();
  const pluginId = hasHeaderChunk && minor >= 1 ? reader.uuid() : NIL_UUID;
  const hasVersions = hasHeaderChunk && minor >= 2;
  const savedAsUnknown = hasVersions && reader.bool();
  const versions = hasVersions
    ? { archiveVersion: reader.int32(), openNurbsVersion: reader.uint32() }
    : unrecordedVersions(reader);
  if (hasHeaderChunk) reader.endChunk();
  if (reader.peekChunk().typecode !== Typecode.anonymous) reader.fail("A piece of user data has no contents.");
  const item = new ON_UserData(classId, id, pluginId, Payload.read(reader, versions));
  reader.endChunk();
  item.copyCount = copyCount;
  item.xform = xform;
  item.savedAsUnknown = savedAsUnknown;
  return item;
}

/** Reports plug-in data whose chunk lengths are too wide for the target. */
export function loseLaterData(writer: ON_BinaryArchiveWriter, pluginId: ON_UUID, id?: ON_UUID): void {
  if (pluginId === RENDERER_ID)
    writer.lose("appearance", "render content, decals or render settings from a later Rhino");
  else if (id === MESH_SETTINGS_ID) writer.lose("appearance", "its custom mesh settings");
  else writer.lose("user-data", `plug-in data from a later Rhino${id ? `, with the id ${id}` : ""}`);
}

/** Writes one user data chunk. Its header records the versions of its contents, so they are copied as they are. */
export function writeUserData(writer: ON_BinaryArchiveWriter, item: ON_UserData): void {
  const payload = payloadFor(writer, item.payload);
  // Readers of 4-byte archives ignore the recorded versions.
  if (chunkLengthSize(payload.archiveVersion) > chunkLengthSize(writer.archiveVersion)) {
    loseLaterData(writer, item.pluginId, item.id);
    return;
  }
  userDataChunk(writer, item, payload, () => payload.write(writer));
}

/** Writes user data of our own straight into the archive, as contents that are large should not be copied. */
export function writeOwnUserData(
  writer: ON_BinaryArchiveWriter,
  id: ON_UUID,
  pluginId: ON_UUID,
  fill: () => void,
): void {
  const item = { classId: id, id, pluginId, copyCount: 1, xform: ON_Xform.identity, savedAsUnknown: false };
  userDataChunk(writer, item, writer, () => writer.chunk(Typecode.anonymous, fill));
}

function userDataChunk(
  writer: ON_BinaryArchiveWriter,
  item: Pick<ON_UserData, "classId" | "id" | "pluginId" | "copyCount" | "xform" | "savedAsUnknown">,
  versions: ArchiveVersions,
  writeContents: () => void,
): void {
  writer.chunk(Typecode.classUserData, () => {
    writer.packedVersion(2, 2);
    writer.chunk(Typecode.classUserDataHeader, () => {
      writer.uuid(item.classId);
      writer.uuid(item.id);
      writer.int32(item.copyCount);
      writer.xform(item.xform);
      writer.uuid(item.pluginId);
      writer.bool(item.savedAsUnknown || !sameVersions(versions, writer));
      writer.int32(versions.archiveVersion);
      writer.uint32(versions.openNurbsVersion);
    });
    writeContents();
  });
}
