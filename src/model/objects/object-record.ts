import { hasAttachments } from "../../archive/attachments";
import type { Excerpt } from "../../archive/chunk-reader";
import { deferAttachments, orOpaque, writeAttachmentsOf } from "../../archive/class-record";
import { refuseNaN } from "../../archive/finite";
import { wordsOf } from "../../archive/losses";
import { ATTACHMENTS } from "../../archive/object";
import { ON_BinaryArchiveReader } from "../../archive/reader";
import { rhinoVersionOf } from "../../archive/setup";
import { type Codec, excerptBytes, openExcerpt, Stored } from "../../archive/stored";
import { Typecode, typecodeName } from "../../archive/typecodes";
import { keepUnknownFields, UNPLACED_SLOT, unknownFieldsOf } from "../../archive/unknown-fields";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { Block, WindowedSource } from "../../bytes/byte-source";
import { isLoadable } from "../../bytes/loadable-source";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { ON_Text } from "../../geometry/annotations/text";
import type { ON_Geometry } from "../../geometry/geometry";
import { geometryClasses } from "../../geometry/geometry-classes";
import { IN_PAGE_SPACE, IS_STALE, ON_ENCODED, STORED_GEOMETRY } from "../../geometry/object-context";
import { objectTypeCode } from "../../geometry/object-type";
import { objectAttributesLayout } from "../attributes/attributes-layout";
import { ON_3dmObjectAttributes } from "../attributes/object-attributes";
import { ForeignRecord } from "../file/foreign-record";

/** What an attributes chunk holds. */
export interface Identity {
  id: ON_UUID;
  attributes: ON_3dmObjectAttributes;
}

/** The typecodes of a record, which differ between objects and lights. */
export interface RecordFraming {
  readonly noun: string;
  readonly record: number;
  readonly attributes: number;
  readonly userData: number;
  readonly end: number;
}

export const OBJECT_FRAMING: RecordFraming = /* @__PURE__ */ (() => ({
  noun: "object",
  record: Typecode.objectRecord,
  attributes: Typecode.objectAttributes,
  userData: Typecode.objectAttributesUserData,
  end: Typecode.objectEnd,
}))();
export const LIGHT_FRAMING: RecordFraming = /* @__PURE__ */ (() => ({
  noun: "light",
  record: Typecode.lightRecord,
  attributes: Typecode.lightAttributes,
  userData: Typecode.lightAttributesUserData,
  end: Typecode.lightEnd,
}))();

/** The parts of an object's record, each decoded and written on its own. */
export interface RecordParts {
  /** The stored object type, which lets other readers skip records. */
  readonly typeCode: number | undefined;
  readonly geometry: Stored<ON_Geometry>;
  /** Undefined while the record has no attributes chunk. */
  identity: Stored<Identity> | undefined;
  readonly otherChunks: readonly ForeignRecord[] | undefined;
}

let geometryCodecCache: Codec<ON_Geometry> | undefined;

export function geometryCodec(): Codec<ON_Geometry> {
  geometryCodecCache ??= orOpaque(geometryClasses);
  return geometryCodecCache;
}

/** The attributes chunk, and the chunk with their user data if one follows. */
export const identityCodec = (framing: RecordFraming): Codec<Identity> =>
  framing === OBJECT_FRAMING ? OBJECT_IDENTITY : LIGHT_IDENTITY;

function makeIdentityCodec(framing: RecordFraming): Codec<Identity> {
  return {
    read(reader) {
      const identity = { id: NIL_UUID, attributes: new ON_3dmObjectAttributes() };
      reader.enterChunk(framing.attributes);
      objectAttributesLayout(reader, identity);
      reader.endChunk({ owner: identity.attributes });
      if (reader.unplacedFields) keepUnknownFields(identity.attributes, UNPLACED_SLOT, reader.unplacedFields);
      if (reader.remaining > 0 && reader.peekTypecode() === framing.userData) {
        reader.enterChunk(framing.userData);
        deferAttachments(reader, identity.attributes);
        reader.endChunk();
      }
      return identity;
    },
    write(writer, identity) {
      const { attributes } = identity;
      const unplaced = unknownFieldsOf(attributes, UNPLACED_SLOT);
      if (unplaced) writer.loseUnknownFields(unplaced);
      writer.chunk(framing.attributes, () => objectAttributesLayout(writer, identity), { owner: attributes });
      const attachments = attributes[ATTACHMENTS];
      if (attachments && (!attachments.isHeld || hasAttachments(attachments.value))) {
        writer.chunk(framing.userData, () => writeAttachmentsOf(writer, attributes));
      }
    },
  };
}

const OBJECT_IDENTITY = /* @__PURE__ */ makeIdentityCodec(OBJECT_FRAMING);
const LIGHT_IDENTITY = /* @__PURE__ */ makeIdentityCodec(LIGHT_FRAMING);

/** An asynchronous source cannot be asked again at once. So up to this size, objects that were read keep their bytes. */
const MAX_KEPT_SOURCE = 1 << 27;

/** True for a source of which the parts of records must not hold on to the bytes, lest the whole file be kept. */
export function isReadOnDemand({ source }: Excerpt): boolean {
  return source instanceof WindowedSource || (isLoadable(source) && source.length > MAX_KEPT_SOURCE);
}

/** A reader for headers, which from a source that answers at once does not fetch what lies between them. */
export function openHeaders(excerpt: Excerpt): ON_BinaryArchiveReader {
  return excerpt.source instanceof WindowedSource ? new ON_BinaryArchiveReader(excerpt) : openExcerpt(excerpt);
}

/** A reader at a record's attributes chunk, or undefined if it has none. */
function openAtAttributes(record: Excerpt, framing: RecordFraming): ON_BinaryArchiveReader | undefined {
  const reader = openHeaders(record);
  reader.enterChunk(framing.record);
  if (framing === OBJECT_FRAMING) reader.shortChunk(Typecode.objectType);
  for (reader.passChunk(); ; reader.passChunk()) {
    const typecode = reader.peekTypecode();
    if (typecode === framing.attributes) return reader;
    if (typecode === framing.end || typecode === 0) return undefined;
  }
}

/** Decodes a record's attributes without keeping its other parts. */
export function readLoneIdentity(record: Excerpt, framing: RecordFraming): Identity | undefined {
  if (isReadOnDemand(record)) return splitRecord(record, framing).identity?.decodeSource();
  const reader = openAtAttributes(record, framing);
  return reader && identityCodec(framing).read(reader);
}

/** A record's id, from its attributes if they were found. It follows their version, which spares decoding the rest. */
export function readStoredId(record: Excerpt, framing: RecordFraming, attributes?: Excerpt): ON_UUID {
  const reader = attributes ? openExcerpt(attributes) : openAtAttributes(record, framing);
  reader?.enterChunk(framing.attributes);
  reader?.skip(1);
  return reader?.uuid() ?? NIL_UUID;
}

/** Finds the parts of a record by their headers. */
export function splitRecord(record: Excerpt, framing: RecordFraming): RecordParts {
  const reader = openHeaders(record);
  const onDemand = isReadOnDemand(record);
  const part = (excerpt: Excerpt): Excerpt => (onDemand ? { ...excerpt, source: record.source } : excerpt);
  reader.enterChunk(framing.record);
  const typeCode = framing === OBJECT_FRAMING ? reader.shortChunk(Typecode.objectType) : undefined;
  const geometry = part(reader.deferChunk());
  let attributes: Excerpt | undefined;
  let otherChunks: ForeignRecord[] | undefined;
  for (;;) {
    const start = reader.position;
    const typecode = reader.passChunk();
    const end = reader.position;
    if (typecode === framing.end) break;
    if (typecode === framing.attributes && !attributes) attributes = reader.excerpt(start, end);
    else if (typecode === framing.userData && attributes?.end === start)
      attributes = reader.excerpt(attributes.start, end);
    else if (typecode === 0) reader.fail("Zeros stand where a chunk should begin.", "corrupt", start);
    else {
      otherChunks ??= [];
      otherChunks.push(
        new ForeignRecord(
          part(reader.excerpt(start, end)),
          `the chunk ${typecodeName(typecode)} of an ${framing.noun}`,
        ),
      );
    }
  }
  reader.endChunk();
  // Decoded attributes keep the bytes of their user data, which must not be a view of all that was fetched with them.
  if (attributes && onDemand)
    attributes = { ...attributes, source: new Block(excerptBytes(attributes).slice(), attributes.start) };
  const identity = attributes && new Stored(identityCodec(framing), attributes);
  return { typeCode, geometry: new Stored(geometryCodec(), geometry), identity, otherChunks };
}

/** True for an old annotation whose bytes would mean something else among the target's styles. */
export function isStale(writer: ON_BinaryArchiveWriter, { typeCode, geometry }: RecordParts): boolean {
  const test = writer.context.get(IS_STALE);
  return !!test && typeCode === ON_Text.prototype.traits().typeCode && test(geometry.peek());
}

/** Writes a record, copying each part that has not changed. */
export function writeRecord(writer: ON_BinaryArchiveWriter, parts: RecordParts, framing: RecordFraming): void {
  const copied = isStale(writer, parts) ? undefined : parts.geometry.copyableExcerpt(writer);
  const geometry = copied ? undefined : parts.geometry.toEncode(writer);
  if (geometry && !canHold(writer, geometry)) return;
  writer.beginChunk(framing.record);
  if (framing === OBJECT_FRAMING) {
    const keepsCode = !geometry || geometry.type === "OpaqueObject";
    writer.shortChunk(
      Typecode.objectType,
      keepsCode ? (parts.typeCode ?? 0) : objectTypeCode(geometry, writer.archiveVersion),
    );
  }
  if (copied) writer.appendChunks(excerptBytes(copied));
  else {
    if (writer.archiveVersion <= 50) {
      writer.context.set(IN_PAGE_SPACE, parts.identity?.peek().attributes.space === "page");
      writer.context.set(STORED_GEOMETRY, parts.geometry);
    }
    parts.geometry.codec.write(writer, geometry as ON_Geometry);
    refuseNaN(parts.geometry, writer);
    writer.context.get(ON_ENCODED)?.(geometry as ON_Geometry, parts.identity?.peek().id);
  }
  parts.identity?.write(writer);
  refuseNaN(parts.identity, writer);
  for (const chunk of parts.otherChunks ?? []) chunk.write(writer);
  writer.shortChunk(framing.end, 0);
  writer.endChunk();
}

/** Reports a loss, and returns false, if the whole object has to be left out. */
function canHold(writer: ON_BinaryArchiveWriter, geometry: ON_Geometry): boolean {
  if (geometry.type === "OpaqueObject") {
    if (geometry.payload.archiveVersion === writer.archiveVersion) return true;
    writer.lose(
      "geometry",
      `the whole object: its class ${geometry.classId} is unknown, so it cannot be converted to another version`,
    );
  } else {
    if (geometryClasses.codecFor(geometry, writer)) return true;
    const kind = geometry.type === "ON_Hatch" || geometry.type === "ON_DetailView" ? "drafting" : "geometry";
    writer.lose(
      kind,
      `the whole ${wordsOf(geometry.type.slice(3))}, which Rhino ${rhinoVersionOf(writer.archiveVersion)} cannot hold`,
    );
  }
  return false;
}
