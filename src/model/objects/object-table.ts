import type { Fields, ON_Object } from "../../archive/object";
import { sameVersions } from "../../archive/setup";
import { typecodeName } from "../../archive/typecodes";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { createUuid, NIL_UUID, type ON_UUID, parseUuid } from "../../bytes/uuid";
import { checkOptions } from "../../checks/options";
import { checkString, isIterable, refuse } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import type { ON_Geometry } from "../../geometry/geometry";
import { IS_STALE } from "../../geometry/object-context";
import { unowned } from "../../owner";
import { firstOf, printAs, printAsJson } from "../../print-as";
import { trimPadding } from "../../text/names";
import { lacksLayer, ON_3dmObjectAttributes } from "../attributes/object-attributes";
import type { SourceTable } from "../file/file-index";
import { ForeignRecord } from "../file/foreign-record";
import type { WritableRecord } from "../file/records";
import { createPauser, fetchNeed } from "../file/steps";
import type { Commit } from "../references/follow";
import { asNewCopy } from "../rules/copies";
import { settleNewObject } from "../rules/settle";
import { checkGeometry, ModelObject, type ObjectHost } from "./model-object";
import type { RecordFraming } from "./object-record";
import { PositionRanks } from "./position-ranks";

/** Options of adding an object. */
export interface AddObjectOptions {
  /** The id that it should have. Default, and if this one is taken: a new one. */
  id?: ON_UUID;
}

/** What an object table needs from its model. */
export interface ObjectTableSetup extends Pick<ObjectHost, "checkForWriting"> {
  readonly framing: RecordFraming;
  readonly source: SourceTable | undefined;
  /** What has this id in another table, as a noun. */
  otherHolderOf(id: ON_UUID): string | undefined;
  /** Gives a new object a layer if it names none. */
  admit(attributes: ON_3dmObjectAttributes, namesLayer: boolean): void;
  /** Plans for all that refers to an object to follow its new id. */
  planId(object: ModelObject, id: ON_UUID): Commit;
  /** Takes objects out of the blocks that list them, or throws before it changes any. */
  dropMembers(objects: readonly ModelObject[]): void;
}

const REMOVED = null;

/** A model's objects in file order, block members included. */
export class ObjectTable<Geometry extends ON_Geometry = ON_Geometry>
  implements Iterable<ModelObject<Geometry>>, AsyncIterable<ModelObject<Geometry>>
{
  readonly #setup: ObjectTableSetup;
  readonly #host: ObjectHost;
  readonly #sourceCount: number;
  /** The source's objects that were handed out, by position. Undefined until there is one. */
  #known: (ModelObject<Geometry> | typeof REMOVED | undefined)[] | undefined;
  readonly #added: (ModelObject<Geometry> | typeof REMOVED)[] = [];
  #size: number;
  /** Built at the first look-up. */
  #positionsById: Map<ON_UUID, number> | undefined;
  /** Built at the first look-up by index once there are gaps. */
  #ranks: PositionRanks | undefined;
  /** The names in the file, as far as searches after the first have come. */
  #storedNames: string[] | undefined;
  /** For each class that was asked for, the positions that hold it or once did. */
  readonly #positionsByType = new Map<string, Set<number>>();
  readonly #formerIds = new Map<ON_UUID, ModelObject>();

  /** @internal */
  constructor(setup: ObjectTableSetup) {
    printAsJson(ModelObject);
    printAs<ObjectTable>(ObjectTable, (table, most) => firstOf(table.peekAll(), table.size, most));
    this.#setup = setup;
    this.#host = {
      framing: setup.framing,
      source: setup.source,
      checkForWriting: setup.checkForWriting,
      changeId: (object, id) => this.#changeId(object as ModelObject<Geometry>, id),
      noteType: (object) => this.#noteType(object),
    };
    this.#sourceCount = setup.source?.count ?? 0;
    this.#size = setup.source?.recordCount ?? 0;
  }

  /** The number of objects. */
  get size(): number {
    return this.#size;
  }

  /**
   * The objects whose new ids text fields have yet to follow.
   * @internal
   */
  get formerIds(): Map<ON_UUID, ModelObject> {
    return this.#formerIds;
  }

  /** The objects in file order. Objects added on the way are not visited, and removed ones are passed over. */
  *[Symbol.iterator](): IterableIterator<ModelObject<Geometry>> {
    for (let position = 0, end = this.#end; position < end; position++) {
      const object = this.#at(position);
      if (object) yield object;
    }
  }

  /** The objects in file order, fetching each one's bytes from an asynchronous source for the length of its turn. */
  [Symbol.asyncIterator](): AsyncIterableIterator<ModelObject<Geometry>> {
    return fetching(this[Symbol.iterator]());
  }

  /** True if this very object is in the table. */
  has(object: ModelObject): boolean {
    return object instanceof ModelObject && this.#slot(object.position) === object;
  }

  /** The object with this id. */
  byId(id: ON_UUID): ModelObject<Geometry> | undefined {
    checkString(id ?? "", "id");
    const position = this.#ids().get(id) ?? this.#ids().get(id?.toLowerCase());
    return position === undefined ? undefined : this.#at(position);
  }

  /** The object at this place in file order, counted from 0. */
  byIndex(index: number): ModelObject<Geometry> | undefined {
    if (typeof (index ?? 0) !== "number") refuse(index, "index", "a number");
    if (!(Number.isInteger(index) && index >= 0 && index < this.#size)) return undefined;
    if (this.#size === this.#end) return this.#at(index);
    this.#ranks ??= new PositionRanks();
    while (this.#ranks.length < this.#end) this.#ranks.push(this.#holdsObject(this.#ranks.length));
    return this.#at(this.#ranks.positionOf(index));
  }

  /** All objects with this name, ignoring case. Objects need not have unique names. */
  allByName(name: string): ModelObject<Geometry>[] {
    checkString(name, "name");
    return [...this.#named(name)];
  }

  /** The first object with this name, ignoring case. */
  byName(name: string): ModelObject<Geometry> | undefined {
    checkString(name, "name");
    return this.#named(name).next().value;
  }

  /**
   * Adds an object and returns it. Geometry and attributes that have no owner are used as they are, so later edits to
   * them are saved. Those of another object, in any model, are copied.
   * Without a `layerIndex` it goes on the current layer, which an empty model gets under the name `Default`.
   */
  add<Added extends Geometry>(
    geometry: Added,
    attributes: ON_3dmObjectAttributes | Fields<ON_3dmObjectAttributes> = {},
    options: AddObjectOptions = {},
  ): ModelObject<Added> {
    checkOptions(options, { id: checkString });
    checkGeometry(geometry, this.#setup.framing);
    const wanted = parseUuid(options.id ?? (geometry.type === "ON_Light" ? geometry.id : NIL_UUID));
    const id =
      wanted === NIL_UUID || this.#ids().has(wanted) || this.#setup.otherHolderOf(wanted) ? createUuid() : wanted;
    const full =
      attributes instanceof ON_3dmObjectAttributes ? adopted(attributes) : new ON_3dmObjectAttributes(attributes);
    const own = adopted(geometry);
    if (lacksLayer(full) && own.type !== "ON_Light") refuse(full.layerIndex, "layerIndex", "the index of a layer");
    settleNewObject(own, full);
    this.#setup.admit(full, attributes.layerIndex !== undefined);
    if (own.type === "ON_Light") own.id = id;
    // Views know a clipping plane by this id, so a copy needs another.
    const clipping = own.type === "ON_ClippingPlaneSurface" && own.clipping.planeId !== NIL_UUID && own.clipping;
    if (clipping && (own !== geometry || this.#ids().has(clipping.planeId))) clipping.planeId = id;
    const object = new ModelObject(this.#host, this.#end, { id, attributes: full, geometry: own });
    this.#noteType(object);
    this.#positionsById?.set(id, object.position);
    this.#added.push(object);
    this.#size++;
    return object;
  }

  /**
   * Removes one object or several. A block that has one as a member loses that member. Their geometry and attributes no
   * longer have an owner.
   */
  remove(objects: ModelObject | Iterable<ModelObject>): void {
    const removed = isIterable(objects) ? [...new Set(objects as Iterable<ModelObject>)] : [objects];
    if (!removed.every((object) => this.has(object))) {
      throw new OpenNurbsError("not-found", `That ${this.#setup.framing.noun} is not in this model.`);
    }
    const ids = new Set(removed.map(({ id }) => id));
    // Splitting a damaged record fails, so it comes first.
    for (const object of removed) void object.parts;
    this.#setup.dropMembers(removed);
    for (const object of removed) {
      object.release();
      this.#setSlot(object.position, REMOVED);
      this.#ranks?.clear(object.position);
    }
    for (const id of ids) this.#positionsById?.delete(id);
    this.#size -= removed.length;
  }

  /**
   * The objects for reading only: those not yet handed out are not remembered, so the pass takes no memory.
   * @internal
   */
  *peekAll(): IterableIterator<ModelObject<Geometry>> {
    for (let position = 0, end = this.#end; position < end; position++) {
      if (this.#holdsObject(position)) yield this.#slot(position) ?? this.#fromSource(position);
    }
  }

  /**
   * The objects of some classes, as {@link peekAll} gives them. Only the first call for a class takes a pass over all.
   * @internal
   */
  peekOfTypes(types: readonly string[]): ModelObject<Geometry>[] {
    const known = this.#positionsByType;
    const found = new Map(types.filter((type) => !known.has(type)).map((type) => [type, new Set<number>()]));
    if (found.size > 0) for (const object of this.peekAll()) found.get(object.storedType)?.add(object.position);
    for (const [type, positions] of found) known.set(type, positions);
    const objects: ModelObject<Geometry>[] = [];
    for (const type of types) {
      const positions = known.get(type) as Set<number>;
      for (const position of positions) {
        const object = this.#holdsObject(position) && (this.#slot(position) ?? this.#fromSource(position));
        if (object && object.storedType === type) objects.push(object);
        else positions.delete(position);
      }
    }
    return objects.sort((a, b) => a.position - b.position);
  }

  /**
   * The editable object for one that {@link peekAll} gave.
   * @internal
   */
  keep(object: ModelObject<Geometry>): ModelObject<Geometry> {
    if (this.#slot(object.position) === undefined) this.#setSlot(object.position, object);
    return this.#slot(object.position) as ModelObject<Geometry>;
  }

  /** @internal */
  toJSON(): ModelObject<Geometry>[] {
    return [...this.peekAll()];
  }

  /**
   * With `asObjects`, even the records that nobody has touched come as objects.
   * @internal
   */
  *records(writer: ON_BinaryArchiveWriter, asObjects = false): Iterable<WritableRecord> {
    const { source } = this.#setup;
    const copies =
      source !== undefined &&
      !writer.reencode &&
      !writer.context.get(IS_STALE) &&
      !asObjects &&
      sameVersions(source.file.setup, writer);
    for (let position = 0; position < this.#end; position++) {
      const object = this.#slot(position);
      if (object === REMOVED) continue;
      if (object && (object.isTouched || !copies)) yield object;
      else if (source && (copies || source.isOther(position))) {
        const record = source.recordAt(position);
        yield new ForeignRecord(record, copies ? "" : `the chunk ${typecodeName(record.typecode)}`);
      } else yield this.#fromSource(position);
    }
  }

  get #end(): number {
    return this.#sourceCount + this.#added.length;
  }

  #slot(position: number): ModelObject<Geometry> | typeof REMOVED | undefined {
    return position < this.#sourceCount ? this.#known?.[position] : this.#added[position - this.#sourceCount];
  }

  #setSlot(position: number, object: ModelObject<Geometry> | typeof REMOVED): void {
    if (position >= this.#sourceCount) this.#added[position - this.#sourceCount] = object;
    else {
      this.#known ??= new Array(this.#sourceCount);
      this.#known[position] = object;
    }
  }

  #holdsObject(position: number): boolean {
    return this.#slot(position) !== REMOVED && !(position < this.#sourceCount && this.#setup.source?.isOther(position));
  }

  #fromSource(position: number): ModelObject<Geometry> {
    return new ModelObject(this.#host, position);
  }

  #at(position: number): ModelObject<Geometry> | undefined {
    const known = this.#slot(position);
    if (known !== undefined || this.#setup.source?.isOther(position)) return known ?? undefined;
    const object = this.#fromSource(position);
    this.#setSlot(position, object);
    return object;
  }

  #ids(): Map<ON_UUID, number> {
    if (this.#positionsById) return this.#positionsById;
    const positions = new Map<ON_UUID, number>();
    for (const { id, position } of this.peekAll()) if (!positions.has(id)) positions.set(id, position);
    this.#positionsById = positions;
    return positions;
  }

  *#named(name: string): Generator<ModelObject<Geometry>, undefined> {
    const keyOf = (text: string): string => trimPadding(text).toLowerCase();
    const wanted = keyOf(name);
    // One search of a big file keeps nothing. A loop of them decodes each name once.
    const keys = this.#storedNames;
    this.#storedNames ??= [];
    for (let position = 0; position < this.#end; position++) {
      if (!this.#holdsObject(position)) continue;
      const held = this.#slot(position);
      let key = held?.isTouched ? keyOf(held.peekAttributes().name) : keys?.[position];
      if (key === undefined) {
        key = keyOf((held ?? this.#fromSource(position)).peekAttributes().name);
        if (keys) keys[position] = key;
      }
      if (key === wanted) yield this.#at(position) as ModelObject<Geometry>;
    }
  }

  #noteType({ geometry, position }: ModelObject): void {
    this.#positionsByType.get(geometry.type)?.add(position);
  }

  #changeId(object: ModelObject<Geometry>, id: ON_UUID): void {
    if (id === NIL_UUID) throw new OpenNurbsError("invalid-argument", "An id cannot be nil.");
    if (!this.has(object)) return;
    const ids = this.#ids();
    if (ids.has(id))
      throw new OpenNurbsError("conflict", `Another ${this.#setup.framing.noun} has the id ${id} already.`);
    const other = this.#setup.otherHolderOf(id);
    if (other) throw new OpenNurbsError("conflict", `The model's ${other} ${id} has that id already.`);
    this.#setup.planId(object, id)();
    if (!this.#formerIds.has(object.id)) this.#formerIds.set(object.id, object);
    ids.delete(object.id);
    ids.set(id, object.position);
  }
}

/** The value itself if it has no owner, and otherwise a copy. */
function adopted<T>(value: T): T {
  const own = unowned(value);
  if (own !== value) asNewCopy(own as ON_Object);
  return own;
}

async function* fetching<T extends ModelObject>(objects: Iterable<T>): AsyncIterableIterator<T> {
  const pause = createPauser();
  for (const object of objects) {
    await ((object.sourceRecord && fetchNeed(object.sourceRecord)) ?? pause());
    yield object;
  }
}
