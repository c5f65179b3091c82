import { attachmentsCodec } from "../../archive/attachments";
import type { Excerpt } from "../../archive/chunk-reader";
import type { ON_BinaryArchiveReader } from "../../archive/reader";
import { ArchiveContext, chunkLengthSize } from "../../archive/setup";
import { type Codec, excerptBytes, openExcerpt, Stored } from "../../archive/stored";
import { Typecode } from "../../archive/typecodes";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import type { ON_Geometry } from "../../geometry/geometry";
import type { ON_Mesh } from "../../geometry/mesh/mesh";
import { SKIPS_MESHES } from "../../geometry/object-context";
import { objectTypeCode } from "../../geometry/object-type";
import { ON_3dmObjectAttributes } from "../attributes/object-attributes";
import {
  geometryCodec,
  type Identity,
  identityCodec,
  OBJECT_FRAMING,
  type RecordFraming,
  writeRecord,
} from "../objects/object-record";
import { attempt, inspect, remake } from "./inspect";

/** Sound chunks that were made from damaged ones. */
export interface Mended {
  readonly excerpt: Excerpt;
  /** The parts that were left out. */
  readonly without: readonly string[];
}

/** What to leave out, and how to make the chunks without it. */
type Remedy = readonly [without: readonly string[], make: () => Excerpt];

const USER_DATA = ["damaged user data"];
/** An object's attributes are looked for this far before its end. */
export const LONGEST_ATTRIBUTES = 1 << 16;

/** The bytes of a record after some chunk headers. */
export function afterHeaders(record: Excerpt, count: number): Excerpt {
  const start = record.start + count * (4 + chunkLengthSize(record.setup.archiveVersion));
  return { ...record, start: Math.min(start, record.end) };
}

function firstSound<T>(codec: Codec<T>, remedies: readonly Remedy[]): (Mended & { value: T }) | undefined {
  for (const [without, make] of remedies) {
    const excerpt = attempt(make);
    const value = excerpt && inspect(excerpt, (chunks) => codec.read(openExcerpt(chunks))).value;
    if (excerpt && value) return { excerpt, without, value };
  }
  return undefined;
}

/** Copies the pieces of user data that their CRCs vouch for, and ends the list. */
function copySoundUserData(reader: ON_BinaryArchiveReader, writer: ON_BinaryArchiveWriter): void {
  while (attempt(() => reader.peekChunk().typecode) === Typecode.classUserData) {
    const piece = reader.deferChunk();
    const { fault, doubt } = inspect(piece, (chunk) => attachmentsCodec.read(openExcerpt(chunk)));
    if (!fault && !doubt) writer.appendChunks(excerptBytes(piece));
  }
  writer.shortChunk(Typecode.classEnd, 0);
}

/** Saves the class record that `rest` begins with, if its own data is sound. */
export function mendClass<T>(rest: Excerpt, codec: Codec<T>, more: Remedy[] = []): (Mended & { value: T }) | undefined {
  const withSoundUserData = (writer: ON_BinaryArchiveWriter): void => {
    const reader = openExcerpt(afterHeaders(rest, 1));
    writer.chunk(Typecode.class, () => {
      for (const _ of ["id", "data"]) writer.appendChunks(excerptBytes(reader.deferChunk()));
      copySoundUserData(reader, writer);
    });
  };
  return firstSound(codec, [
    [[], () => openExcerpt(rest).deferChunk()],
    [USER_DATA, () => remake(rest, withSoundUserData)],
    ...more,
  ]);
}

/** Encodes a brep or an extrusion without its damaged meshes, or without looking at any. */
function withoutMeshes(rest: Excerpt, skipsAll: boolean): Excerpt {
  const context = new ArchiveContext(rest.setup.context).set(SKIPS_MESHES, skipsAll);
  const geometry = geometryCodec().read(openExcerpt(rest, { ...rest.setup, context }));
  const isSound = (mesh: Stored<ON_Mesh> | undefined): boolean =>
    !!mesh?.excerpt && !inspect(mesh.excerpt, ({ setup }) => mesh.decodeSource(setup)).fault;
  if (geometry.type === "ON_Extrusion") {
    geometry.cachedMeshes = geometry.cachedMeshes.filter(({ mesh }) => isSound(mesh));
  } else if (geometry.type === "ON_Brep") {
    for (const face of geometry.faces) {
      if (!isSound(face.storedRenderMesh)) face.renderMesh = undefined;
      if (!isSound(face.storedAnalysisMesh)) face.analysisMesh = undefined;
    }
  } else return rest;
  return remake(rest, (writer) => geometryCodec().write(writer, geometry));
}

/** Saves what is sound of an object: always its geometry, or nothing. `isMember` tells the ids that blocks list. */
export function mendObject(
  record: Excerpt,
  framing: RecordFraming,
  isMember: (id: ON_UUID) => boolean,
): Mended | undefined {
  const rest = afterHeaders(record, framing === OBJECT_FRAMING ? 2 : 1);
  const geometry = mendClass<ON_Geometry>(rest, geometryCodec(), [
    [["damaged stored meshes"], () => withoutMeshes(rest, false)],
    [["its stored meshes"], () => withoutMeshes(rest, true)],
  ]);
  if (!geometry) return undefined;
  const after = { ...rest, start: attempt(() => openExcerpt(rest).skipChunk().end) ?? rest.end };
  const codec = identityCodec(framing);
  const asStored = (): Excerpt => {
    const reader = openExcerpt(after);
    reader.skipChunk();
    // Whatever else stands here must not be taken for a lack of user data.
    const { typecode, end } = reader.peekChunk();
    return { ...after, end: typecode === framing.end ? reader.position : end };
  };
  const withSoundUserData = (writer: ON_BinaryArchiveWriter): void => {
    const chunk = openExcerpt(after).deferChunk();
    writer.appendChunks(excerptBytes(chunk));
    const userData = openExcerpt(afterHeaders({ ...after, start: chunk.end }, 1));
    writer.chunk(framing.userData, () => copySoundUserData(userData, writer));
  };
  const withIdAlone = (writer: ON_BinaryArchiveWriter): void => {
    const reader = openExcerpt(afterHeaders(after, 1));
    const id = (attempt(() => reader.view(1)) && attempt(() => reader.uuid())) ?? NIL_UUID;
    codec.write(writer, {
      id,
      attributes: new ON_3dmObjectAttributes(isMember(id) ? { mode: "definition-member" } : {}),
    });
  };
  const identity = firstSound(codec, [
    [[], asStored],
    [["any user data of its attributes that was damaged"], () => remake(after, withSoundUserData)],
    [["its attributes"], () => remake(after, withIdAlone)],
  ]);
  if (!identity) return undefined;
  const { value } = geometry;
  const parts = {
    typeCode: value.type === "OpaqueObject" ? 0 : objectTypeCode(value, record.setup.archiveVersion),
    geometry: new Stored(geometryCodec(), geometry.excerpt),
    identity: new Stored(codec, identity.excerpt),
    otherChunks: undefined,
  };
  return {
    excerpt: remake(record, (writer) => writeRecord(writer, parts, framing)),
    without: [...geometry.without, ...identity.without],
  };
}

/** The id and attributes of the last object that ends in a range, if its attributes are sound. */
export function lastIdentityIn(range: Excerpt): Identity | undefined {
  const start = Math.max(range.start, range.end - LONGEST_ATTRIBUTES);
  const block = range.source.block(start, range.end);
  for (let at = range.end - 4; at >= start; at--) {
    if (block.view.getUint32(at - block.start, true) !== Typecode.objectAttributes) continue;
    return attempt(() =>
      identityCodec(OBJECT_FRAMING).read(openExcerpt(openExcerpt({ ...range, start: at }).deferChunk())),
    );
  }
  return undefined;
}
