import { ON_ModelComponent } from "../../archive/model-component";
import { type Fields, ON_Object } from "../../archive/object";
import { OpaqueObject } from "../../archive/opaque-object";
import { printAs } from "../../archive/print-as";
import { typecodeName } from "../../archive/typecodes";
import { createUuid, NIL_UUID, type ON_UUID, parseUuid } from "../../bytes/uuid";
import { OpenNurbsError } from "../../errors";
import type { SourceTable } from "../file/file-index";
import { ForeignRecord } from "../file/foreign-record";
import type { WritableRecord } from "../file/records";
import { ComponentRecord, describeComponent, type RecordFormat } from "./component-records";
import { MultiMap } from "./multi-map";
import { unwatchFields, watcherOf, watchFields } from "./watch-fields";

/** What to do about records that still refer to a component that is being removed. */
export interface RemoveOptions<T> {
  /** Point them at this component instead. Without it, removing something in use is refused. */
  replacement?: T;
}

/** What a table needs from its model. */
export interface TableSetup<T extends ON_ModelComponent> extends RecordFormat<T> {
  readonly source: SourceTable | undefined;
  create(fields: Fields<T>): T;
  /** Components that follow those of the file, although it does not store them. */
  implied?(): T[];
  /** Throws `not-loaded` if a pass over the objects would, so that an edit which needs one fails before it begins. */
  requireObjects(): void;
  /** Throws `in-use` if anything refers to these components, and lets go of what they own. */
  release(components: readonly T[]): void;
  /** Rewrites the references, but those of `except`, whose index or id is a key of `changes`. */
  redirect(changes: ReadonlyMap<number | ON_UUID, number | ON_UUID>, except?: ReadonlySet<T>): void;
}

const plainFields = (component: object): object => Object.fromEntries(Object.entries(component));

/** A model's components of one kind, in file order. Look-ups follow edits, and names ignore case as in Rhino. */
export class ComponentTable<T extends ON_ModelComponent> implements Iterable<T> {
  readonly #setup: TableSetup<T>;
  /** Undefined until the table is first used. A record that is no component of this kind is its own key. */
  #records: Map<object, WritableRecord> | undefined;
  readonly #components = new Set<T>();
  readonly #byId = new MultiMap<ON_UUID, T>();
  readonly #byIndex = new MultiMap<number, T>();
  readonly #byName = new MultiMap<string, T>();
  readonly #lastSuffix = new Map<string, number>();
  #nextIndex = 0;

  /** @internal */
  constructor(setup: TableSetup<T>) {
    this.#setup = setup;
  }

  /** @internal */
  get setup(): TableSetup<T> {
    return this.#setup;
  }

  /** The number of components. */
  get size(): number {
    this.load();
    return this.#components.size;
  }

  /** The components in file order. */
  [Symbol.iterator](): IterableIterator<T> {
    this.load();
    return this.#components.values();
  }

  /** True if this very component is in the table. */
  has(component: T): boolean {
    return watcherOf(component) === this;
  }

  /** The component with this id. */
  byId(id: ON_UUID): T | undefined {
    this.load();
    return this.#byId.first(id) ?? this.#byId.first(id?.toLowerCase());
  }

  /** The component that other records refer to by this index. */
  byIndex(index: number): T | undefined {
    this.load();
    return this.#byIndex.first(index);
  }

  /** The first component with this name. */
  byName(name: string): T | undefined {
    return this.byScopedName("", name);
  }

  /**
   * Adds a component, or one made from these fields, and returns it. It gets the next index, and a new id if it has
   * none or its own is taken. A name that is taken is refused, except where Rhino allows that, as for materials.
   */
  add(componentOrFields: T | Fields<T> = {}): T {
    const records = this.load();
    const { create, kind } = this.#setup;
    const component = componentOrFields instanceof ON_Object ? (componentOrFields as T) : create(componentOrFields);
    if (watcherOf(component)) {
      throw new OpenNurbsError(
        "invalid-argument",
        `The ${this.describe(component)} is in a model already. Add its clone().`,
      );
    }
    if (kind.defaultName && !component.name) component.name = this.unusedName(kind.defaultName, component);
    const id = parseUuid(component.id);
    this.check(component);
    this.checkParent(component, true);
    component.id = id === NIL_UUID || this.byId(id) ? createUuid() : id;
    component.index = this.#nextIndex;
    const record = new ComponentRecord(this.#setup, undefined, component.index);
    record.stored.value = component;
    records.set(component, record);
    this.#adopt(component);
    return component;
  }

  /**
   * Removes one component or several; nothing changes if that is refused. The components after them move up, and
   * every reference to their indices follows. That takes a pass over the objects, so remove many in one call.
   */
  remove(components: T | Iterable<T>, { replacement }: RemoveOptions<T> = {}): void {
    const records = this.load();
    const removed =
      components instanceof ON_Object || components == null ? [components as T] : [...new Set(components)];
    if (![...removed, ...(replacement ? [replacement] : [])].every((component) => this.has(component))) {
      throw new OpenNurbsError("not-found", `That ${this.#setup.kind.noun} is not in this model.`);
    }
    this.#setup.requireObjects();
    if (replacement) {
      this.checkReplacement(removed, replacement);
      const changes = new Map<number | ON_UUID, number | ON_UUID>();
      for (const { id, index } of removed) changes.set(id, replacement.id).set(index, replacement.index);
      this.#setup.redirect(changes, new Set(removed));
    }
    this.#setup.release(removed);
    for (const component of removed) {
      this.unkey(component);
      unwatchFields(component, this.watchedFields);
      records.delete(component);
      this.#components.delete(component);
    }
    this.#lastSuffix.clear();
    if (this.#setup.kind.referredToBy !== "stored-index") this.#closeGaps(records);
  }

  #closeGaps(records: Map<object, WritableRecord>): void {
    const changes = new Map<number, number>();
    this.#nextIndex = 0;
    for (const [key, record] of records) {
      if (!(record instanceof ComponentRecord)) continue;
      const index = this.#nextIndex++;
      const component = key as T;
      if (!this.has(component) || component.index === index) continue;
      changes.set(component.index, index);
      this.unkey(component);
      unwatchFields(component, this.watchedFields);
      component.index = index;
      this.#adopt(component);
    }
    if (changes.size > 0) this.#setup.redirect(changes);
  }

  /**
   * Returns `name` if it is free for this component, or else the first free one of `name 01`, `name 02` and so on.
   * @internal
   */
  unusedName(name: string, component?: T): string {
    const scope = component ? this.scopeOf(component) : "";
    if (!this.byScopedName(scope, name)) return name;
    const key = nameKey(scope, name);
    for (let suffix = this.#lastSuffix.get(key) ?? 1; ; suffix++) {
      const candidate = `${name} ${String(suffix).padStart(2, "0")}`;
      if (this.byScopedName(scope, candidate)) continue;
      this.#lastSuffix.set(key, suffix);
      return candidate;
    }
  }

  /**
   * The components as the file holds them, whatever has been edited since.
   * @internal
   */
  sourceComponents(): T[] {
    const values = this.#sourceRecords().map(
      (record) => record instanceof ComponentRecord && record.stored.decodeSource(),
    );
    return values.filter((value): value is T => value !== false && !(value instanceof OpaqueObject));
  }

  /** @internal */
  records(): WritableRecord[] {
    if (!this.#records) return this.#sourceRecords();
    for (const [component, record] of this.#records) {
      if (record instanceof ComponentRecord)
        record.mustEncode = record.hasDerivedId && this.isKnownById(component as T);
    }
    return [...this.#records.values()];
  }

  /**
   * True once the components have been handed out, and so may have been edited.
   * @internal
   */
  get isLoaded(): boolean {
    return this.#records !== undefined;
  }

  /** @internal */
  describe(component: T): string {
    return describeComponent(this.#setup.kind.noun, component);
  }

  /** @internal */
  protected get watchedFields(): readonly string[] {
    return ["id", "index", "name"];
  }

  /**
   * Names need only be unique within one scope.
   * @internal
   */
  protected scopeOf(_component: T): string {
    return "";
  }

  /**
   * True if other records hold the component's id, so that the file has to store it.
   * @internal
   */
  protected isKnownById(_component: T): boolean {
    return false;
  }

  /** @internal */
  protected byScopedName(scope: string, name: string): T | undefined {
    this.load();
    return this.#byName.first(nameKey(scope, name));
  }

  /**
   * Throws if a component, about to be added or just edited, cannot stand in the table.
   * @internal
   */
  protected check(component: T): void {
    if (typeof component.name !== "string") throw new OpenNurbsError("invalid-argument", "A name must be a string.");
    if (this.#setup.kind.defaultName && component.name && this.byScopedName(this.scopeOf(component), component.name)) {
      throw new OpenNurbsError("conflict", `There is already a ${this.describe(component)}.`);
    }
  }

  /** @internal */
  protected checkParent(_component: T, _isNew: boolean): void {}

  /** @internal */
  protected checkReplacement(removed: readonly T[], replacement: T): void {
    if (removed.includes(replacement))
      throw new OpenNurbsError("invalid-argument", `The ${this.describe(replacement)} cannot replace itself.`);
  }

  /** @internal */
  protected key(component: T): void {
    this.#byId.add(component.id, component);
    this.#byIndex.add(component.index, component);
    this.#byName.add(nameKey(this.scopeOf(component), component.name), component);
    this.#nextIndex = Math.max(this.#nextIndex, component.index + 1);
  }

  /** @internal */
  protected unkey(component: T): void {
    this.#byId.delete(component.id, component);
    this.#byIndex.delete(component.index, component);
    this.#byName.delete(nameKey(this.scopeOf(component), component.name), component);
  }

  /**
   * Decodes the table, the first time that it is used.
   * @internal
   */
  protected load(): Map<object, WritableRecord> {
    if (this.#records) return this.#records;
    const entries = this.#sourceRecords().map((record): [object, WritableRecord] => {
      const value = record instanceof ComponentRecord ? record.stored.value : undefined;
      return [value && !(value instanceof OpaqueObject) ? value : record, record];
    });
    for (const component of this.#setup.implied?.() ?? []) {
      const record = new ComponentRecord(this.#setup, undefined, component.index);
      record.stored.value = component;
      entries.push([component, record]);
    }
    this.#records = new Map(entries);
    this.#nextIndex = entries.filter(([, record]) => record instanceof ComponentRecord).length;
    for (const [key, record] of entries) if (key !== record) this.#adopt(key as T);
    return this.#records;
  }

  #sourceRecords(): (ComponentRecord<T> | ForeignRecord)[] {
    const { kind, source } = this.#setup;
    let position = 0;
    return (source?.records() ?? []).map((record) =>
      record.typecode === kind.recordTypecode
        ? new ComponentRecord(this.#setup, record, position++)
        : new ForeignRecord(record, `the chunk ${typecodeName(record.typecode)}`),
    );
  }

  #adopt(component: T): void {
    // Node would print the watched fields without their values.
    printAs<object>(ON_ModelComponent, plainFields);
    this.#components.add(component);
    this.key(component);
    watchFields(component, this, this.watchedFields, (field, apply, undo) => this.#edit(component, field, apply, undo));
  }

  #edit(component: T, field: string, apply: () => void, undo: () => void): void {
    if (field === "id") this.#setup.requireObjects();
    if (field === "index")
      throw new OpenNurbsError("invalid-argument", `The table assigns the index of the ${this.describe(component)}.`);
    const oldId = component.id;
    this.unkey(component);
    try {
      apply();
      if (field === "id") this.#checkId(component.id);
      else this.check(component);
      if (field === "parentId") this.checkParent(component, false);
    } catch (error) {
      undo();
      throw error;
    } finally {
      this.key(component);
    }
    if (field === "id") this.#setup.redirect(new Map([[oldId, component.id]]));
  }

  #checkId(id: ON_UUID): void {
    if (id === NIL_UUID || parseUuid(id) !== id)
      throw new OpenNurbsError("invalid-argument", "An id must be in lower case and not nil.");
    const holder = this.byId(id);
    if (holder) throw new OpenNurbsError("conflict", `The ${this.describe(holder)} has that id already.`);
  }
}

function nameKey(scope: string, name: string): string {
  return scope + String(name).toLowerCase();
}
