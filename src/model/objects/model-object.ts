import type { Excerpt } from "../../archive/chunk-reader";
import { ON_Object } from "../../archive/object";
import { sameVersions } from "../../archive/setup";
import { Stored } from "../../archive/stored";
import { deepEqual } from "../../archive/structural";
import { Typecode } from "../../archive/typecodes";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { isLoadable } from "../../bytes/loadable-source";
import { NIL_UUID, type ON_UUID, parseUuid } from "../../bytes/uuid";
import { checkClass } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import type { ON_Geometry } from "../../geometry/geometry";
import { geometryClasses } from "../../geometry/geometry-classes";
import { IS_STALE } from "../../geometry/object-context";
import { markOwned, setPart, withOwnerOf } from "../../owner";
import { ON_3dmObjectAttributes } from "../attributes/object-attributes";
import { derivedId } from "../file/derived-id";
import type { SourceTable } from "../file/file-index";
import {
  geometryCodec,
  type Identity,
  identityCodec,
  isReadOnDemand,
  isStale,
  LIGHT_FRAMING,
  openHeaders,
  type RecordFraming,
  type RecordParts,
  readLoneIdentity,
  readStoredId,
  splitRecord,
  writeRecord,
} from "./object-record";

/** What an object needs from the table that it stands in. */
export interface ObjectHost {
  readonly framing: RecordFraming;
  /** The table in the file, whose records the first objects stand for. */
  readonly source: SourceTable | undefined;
  /** Throws if the id cannot be used; otherwise makes look-ups and references follow the change. */
  changeId(object: ModelObject<ON_Geometry>, id: ON_UUID): void;
  /** Hears that the object has other geometry. */
  noteType(object: ModelObject<ON_Geometry>): void;
  /** Throws if the object refers to something that the model lacks. */
  checkForWriting(object: ModelObject<ON_Geometry>, writer: ON_BinaryArchiveWriter): void;
}

/** One object of a model: an id, attributes and geometry. Each part is decoded when first asked for. */
export class ModelObject<Geometry extends ON_Geometry = ON_Geometry> {
  /**
   * Its place in its table.
   * @internal
   */
  readonly position: number;
  readonly #host: ObjectHost;
  #parts: RecordParts | undefined;
  /** The attributes, while they are all that was asked for. Not keeping the parts halves the cost of a listing. */
  #loneAttributes: ON_3dmObjectAttributes | undefined;
  /** The id that was stored with them. */
  #loneId = NIL_UUID;
  #id: ON_UUID | undefined;

  /** @internal */
  constructor(host: ObjectHost, position: number, made?: Identity & { geometry: Geometry }) {
    this.#host = host;
    this.position = position;
    if (!made) return;
    const { id, attributes, geometry } = made;
    const identity = Stored.of(identityCodec(host.framing), { id, attributes });
    this.#parts = {
      typeCode: undefined,
      geometry: Stored.of(geometryCodec(), geometry),
      identity,
      otherChunks: undefined,
    };
    this.#id = id;
  }

  /**
   * Its record in the file, unless it was made in memory. It is not kept, as a table may have millions.
   * @internal
   */
  get sourceRecord(): Excerpt | undefined {
    const { source } = this.#host;
    return source && this.position < source.count ? source.recordAt(this.position) : undefined;
  }

  /** Its id, unique in the model. An object that an old file stores without one gets the same one at each reading. */
  get id(): ON_UUID {
    this.#id ??= this.#readId();
    return this.#id;
  }

  set id(text: ON_UUID) {
    const id = parseUuid(text);
    if (id === this.id) return;
    const identity = this.#identity();
    const light = this.#host.framing === LIGHT_FRAMING ? this.geometry : undefined;
    this.#host.changeId(this, id);
    identity.id = id;
    this.#id = id;
    if (light?.type === "ON_Light" && this.parts.geometry.isOwner) light.id = id;
  }

  /** Its name, layer, colour, user strings and so on. Edit them in place, or assign others. Another's are copied. */
  get attributes(): ON_3dmObjectAttributes {
    return this.#loneAttributes ?? this.#readAlone() ?? this.#identity().attributes;
  }

  set attributes(attributes: ON_3dmObjectAttributes) {
    checkClass(attributes, "attributes", ON_3dmObjectAttributes, "an ON_3dmObjectAttributes");
    setPart(this.#identity(), "attributes", attributes);
  }

  /** Its shape. Edit it in place, even inside a typed array, or assign another, which is copied if it has an owner. */
  get geometry(): Geometry {
    return this.parts.geometry.value as Geometry;
  }

  set geometry(geometry: Geometry) {
    checkGeometry(geometry, this.#host.framing);
    const identity = geometry.type === "ON_Light" && { id: this.id, name: geometry.name || this.peekAttributes().name };
    this.parts.geometry.value = geometry;
    if (identity) Object.assign(this.geometry, identity);
    this.#host.noteType(this);
  }

  /**
   * The geometry for reading only. Unlike {@link geometry}, what this decodes is not kept, so a pass over a big
   * model takes little memory and does not slow down saving. Do not edit the result.
   */
  peekGeometry(): Readonly<Geometry> {
    return this.#peekParts().geometry.peek() as Geometry;
  }

  /** The attributes for reading only, as {@link peekGeometry} gives the geometry. */
  peekAttributes(): Readonly<ON_3dmObjectAttributes> {
    return this.#loneAttributes ?? this.#peekParts().identity?.peek().attributes ?? new ON_3dmObjectAttributes();
  }

  /** Fetches the object's bytes for good. It is needed only in a model opened from an asynchronous source. */
  async load(): Promise<this> {
    const record = this.sourceRecord;
    if (isLoadable(record?.source)) await record.source.keep(record.start, record.end);
    return this;
  }

  /**
   * The class of the geometry, from the record's header where that says it, so that a mesh need not be inflated.
   * A plug-in's class nested inside it, or a SubD stored as a mesh, shows only on decoding.
   */
  get storedType(): ON_Geometry["type"] {
    const { geometry } = this.#peekParts();
    if (geometry.isHeld || !geometry.excerpt) return geometry.value.type;
    const reader = openHeaders(geometry.excerpt);
    reader.enterChunk(Typecode.class);
    const types = geometryClasses.codecOf(reader.classIdChunk())?.types ?? ["OpaqueObject"];
    return types.length === 1 ? (types[0] as ON_Geometry["type"]) : geometry.peek().type;
  }

  /** @internal */
  get parts(): RecordParts {
    if (this.#parts) return this.#parts;
    this.#parts = splitRecord(this.sourceRecord as Excerpt, this.#host.framing);
    const attributes = this.#loneAttributes;
    if (attributes) this.#parts.identity?.hold(withOwnerOf(attributes, { id: this.#loneId, attributes }));
    this.#loneAttributes = undefined;
    return this.#parts;
  }

  /**
   * Leaves its geometry and attributes to whoever adopts them, once it is in no model.
   * @internal
   */
  release(): void {
    const { geometry, identity } = this.parts;
    geometry.release();
    identity?.release();
  }

  /**
   * True if some part has been handed out, and so may have been edited.
   * @internal
   */
  get isTouched(): boolean {
    if (this.#loneAttributes) return true;
    return this.#parts !== undefined && (this.#parts.geometry.isHeld || this.#parts.identity?.isHeld === true);
  }

  /** @internal */
  copyableExcerpt(target: ON_BinaryArchiveWriter): Excerpt | undefined {
    const record = this.sourceRecord;
    if (!record || target.reencode || !sameVersions(record.setup, target)) return undefined;
    if (target.context.get(IS_STALE) && isStale(target, this.parts)) return undefined;
    const parts = this.#loneAttributes ? this.parts : this.#parts;
    return !parts || (this.#identityIsUnchanged(parts) && parts.geometry.isUnchanged()) ? record : undefined;
  }

  /** @internal */
  write(writer: ON_BinaryArchiveWriter): void {
    this.#host.checkForWriting(this, writer);
    const { parts } = this;
    // Other records may have come to know it by an id that the file did not store.
    const identity =
      parts.identity && this.#storedId() !== NIL_UUID
        ? parts.identity
        : Stored.of(identityCodec(this.#host.framing), { id: this.id, attributes: this.peekAttributes() });
    writeRecord(writer, { ...parts, identity }, this.#host.framing);
  }

  /** @internal */
  describe(): string {
    const { name } = this.peekAttributes();
    return `${this.#host.framing.noun} ${name ? `"${name}" (${this.id})` : this.id}`;
  }

  /**
   * Without this, `JSON.stringify` would spell out the whole source file and none of the object.
   * @internal
   */
  toJSON(): object {
    return { id: this.id, attributes: this.peekAttributes(), geometry: this.peekGeometry() };
  }

  #identity(): Identity {
    this.parts.identity ??= Stored.of(identityCodec(this.#host.framing), blankIdentity());
    return this.parts.identity.value;
  }

  /** The parts for one reading. Those of a big file are not kept, as it may have millions of objects. */
  #peekParts(): RecordParts {
    const record = this.#parts ? undefined : this.sourceRecord;
    return record && isReadOnDemand(record) ? splitRecord(record, this.#host.framing) : this.parts;
  }

  /** Decodes the attributes alone, if the record can be split at any later time. */
  #readAlone(): ON_3dmObjectAttributes | undefined {
    const record = this.#parts ? undefined : this.sourceRecord;
    if (!record || isLoadable(record.source)) return undefined;
    const identity = readLoneIdentity(record, this.#host.framing);
    this.#loneId = identity?.id ?? NIL_UUID;
    this.#loneAttributes = markOwned(identity?.attributes);
    return this.#loneAttributes;
  }

  #identityIsUnchanged({ identity }: RecordParts): boolean {
    return !identity || (identity.excerpt ? identity.isUnchanged() : deepEqual(identity.value, blankIdentity()));
  }

  #storedId(): ON_UUID {
    if (this.#loneAttributes) return this.#loneId;
    const identity = this.#parts?.identity;
    if (identity?.isHeld || !this.sourceRecord) return identity?.value.id ?? NIL_UUID;
    // The attributes hold on to their bytes, which an asynchronous source may have let go of.
    return readStoredId(this.sourceRecord, this.#host.framing, identity?.excerpt);
  }

  #readId(): ON_UUID {
    const { framing } = this.#host;
    const light = framing === LIGHT_FRAMING ? this.parts.geometry.peek() : undefined;
    const id = light?.type === "ON_Light" && light.id !== NIL_UUID ? light.id : this.#storedId();
    if (id !== NIL_UUID) return id;
    const { start, end } = this.sourceRecord as Excerpt;
    return derivedId(framing.record, start, end - start);
  }
}

function blankIdentity(): Identity {
  return { id: NIL_UUID, attributes: new ON_3dmObjectAttributes() };
}

/** Throws unless the value is geometry that belongs in a table with this framing. */
export function checkGeometry(geometry: ON_Geometry, framing: RecordFraming): void {
  checkClass(geometry, "geometry", ON_Object, "an instance of a class such as ON_Mesh");
  if ((geometry.type === "ON_Light") !== (framing === LIGHT_FRAMING)) {
    throw new OpenNurbsError(
      "invalid-argument",
      "Lights belong in model.lights, and all other geometry in model.objects.",
    );
  }
}
