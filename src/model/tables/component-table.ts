import type { ON_ModelComponent } from "../../archive/model-component";
import { type Fields, ON_Object, printObjects } from "../../archive/object";
import { OpaqueObject } from "../../archive/opaque-object";
import { typecodeName } from "../../archive/typecodes";
import { createUuid, NIL_UUID, type ON_UUID, parseUuid } from "../../bytes/uuid";
import { checkOptions } from "../../checks/options";
import { checkClass, checkString, isIterable, refuse } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { unowned } from "../../owner";
import { printAsJson } from "../../print-as";
import { nameFault, nameKey, trimPadding } from "../../text/names";
import type { SourceTable } from "../file/file-index";
import { ForeignRecord } from "../file/foreign-record";
import type { WritableRecord } from "../file/records";
import type { Commit, Removal } from "../references/follow";
import { settleNew } from "../rules/settle";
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
  /** What has this id in another table, as a noun. */
  otherHolderOf(id: ON_UUID): string | undefined;
  /** Throws `not-loaded` if a pass over the objects would, so that an edit which needs one fails before it begins. */
  requireObjects(): void;
  /** Throws `in-use` if the removal is refused. The plan makes references follow, once the table has changed. */
  planRemoval(removal: Removal<T>): Commit;
  /** The same for a new id. */
  planId(from: ON_UUID, to: ON_UUID): Commit;
}

/** A model's components of one kind, in file order. Look-ups follow edits, and names follow Rhino's rules. */
export class ComponentTable<T extends ON_ModelComponent> implements Iterable<T> {
  readonly #setup: TableSetup<T>;
  /** Undefined until the table is first used. A record that is no component of this kind is its own key. */
  #records: Map<object, WritableRecord> | undefined;
  #undecoded: (ComponentRecord<T> | ForeignRecord)[] | undefined;
  readonly #components = new Set<T>();
  readonly #byId = new MultiMap<ON_UUID, T>();
  readonly #byIndex = new MultiMap<number, T>();
  readonly #byName = new MultiMap<string, T>();
  readonly #lastSuffix = new Map<string, number>();
  /** False until the first look-up or edit, as a pass over the table needs no keys. */
  #isKeyed = false;
  #nextIndex = 0;
  /** True while references follow an edit, which was checked as a whole. */
  #isFollowing = false;
  #sourceIds: Set<ON_UUID> | undefined;

  /** @internal */
  constructor(setup: TableSetup<T>) {
    this.#setup = setup;
    printAsJson(ComponentTable);
  }

  /** @internal */
  toJSON(): T[] {
    return [...this];
  }

  /** @internal */
  get setup(): TableSetup<T> {
    return this.#setup;
  }

  /** The number of components. */
  get size(): number {
    this.#decode();
    return this.#components.size;
  }

  /** The components in file order. */
  [Symbol.iterator](): IterableIterator<T> {
    this.#decode();
    return this.#components.values();
  }

  /** True if this very component is in the table. */
  has(component: T): boolean {
    return watcherOf(component) === this;
  }

  /** The component with this id. */
  byId(id: ON_UUID): T | undefined {
    checkString(id ?? "", "id");
    this.load();
    return this.#byId.first(id) ?? this.#byId.first(id?.toLowerCase());
  }

  /** The component that other records refer to by this index. */
  byIndex(index: number): T | undefined {
    if (typeof (index ?? 0) !== "number") refuse(index, "index", "a number");
    this.load();
    return this.#byIndex.first(index);
  }

  /** The first component with this name, or if there is none, the first that has it in another letter case. */
  byName(name: string): T | undefined {
    checkString(name, "name");
    return this.byScopedName("", name);
  }

  /**
   * Adds a component, or one made from these fields, and returns it. It gets the next index, and a new id if it has
   * none or its own is taken. Its name is trimmed. One that Rhino would discard is refused, and so is one that is
   * taken, except where Rhino allows that, as for materials.
   */
  add(componentOrFields: T | Fields<T> = {}): T {
    const records = this.load();
    const { create, kind } = this.#setup;
    const given = componentOrFields instanceof ON_Object ? (componentOrFields as T) : create(componentOrFields);
    if (watcherOf(given)) {
      throw new OpenNurbsError(
        "invalid-argument",
        `The ${this.describe(given)} is in a model already. Add its clone().`,
      );
    }
    const component = unowned(given);
    const id = parseUuid(component.id);
    this.settle(component);
    if (kind.defaultName && !component.name) component.name = this.unusedName(kind.defaultName, component);
    this.check(component);
    this.checkParent(component, true);
    component.id = id === NIL_UUID || this.byId(id) || this.#setup.otherHolderOf(id) ? createUuid() : id;
    component.index = this.#nextIndex;
    const record = new ComponentRecord(this.#setup, undefined, component.index);
    record.stored.value = component;
    records.set(component, record);
    this.#adopt(component);
    this.key(component);
    return component;
  }

  /**
   * Removes one component or several; nothing changes if that is refused. The components after them move up, and
   * every reference to their indices follows. That takes a pass over the objects, so remove many in one call.
   */
  remove(components: T | Iterable<T>, options: RemoveOptions<T> = {}): void {
    checkOptions(options, {
      replacement: (value, what) => checkClass(value, what, ON_Object, "an entry of the table"),
    });
    const { replacement } = options;
    const records = this.load();
    const removed = isIterable(components) ? [...new Set(components as Iterable<T>)] : [components as T];
    if (![...removed, ...(replacement ? [replacement] : [])].every((component) => this.has(component))) {
      throw new OpenNurbsError("not-found", `That ${this.#setup.kind.noun} is not in this model.`);
    }
    this.#setup.requireObjects();
    if (replacement) this.checkReplacement(removed, replacement);
    const closesGaps = this.#setup.kind.referredToBy !== "stored-index";
    const gone = new Set(removed.map(({ index }) => index));
    const indices: number[] = [];
    let count = 0;
    for (let index = 0; closesGaps && index < this.#nextIndex; index++) indices.push(gone.has(index) ? -1 : count++);
    const follow = this.#setup.planRemoval({ removed, replacement, indexAfter: (index) => indices[index] ?? index });
    for (const component of removed) {
      this.unkey(component);
      unwatchFields(component, this.watchedFields);
      (records.get(component) as ComponentRecord<T>).stored.release();
      records.delete(component);
      this.#components.delete(component);
    }
    this.#lastSuffix.clear();
    if (closesGaps) this.#nextIndex = count;
    this.#follow(() => {
      if (closesGaps) for (const component of this.#components) component.index = indices[component.index];
      follow();
    });
  }

  #follow(commit: Commit): void {
    this.#isFollowing = true;
    try {
      commit();
    } finally {
      this.#isFollowing = false;
    }
  }

  /**
   * Returns `name` if it is free for this component, or else the first free one of `name 01`, `name 02` and so on.
   * @internal
   */
  unusedName(name: string, component?: T): string {
    const scope = component ? this.scopeOf(component) : "";
    if (!this.holderOf(name, scope)) return name;
    const key = scope + name;
    for (let suffix = this.#lastSuffix.get(key) ?? 1; ; suffix++) {
      const candidate = `${name} ${String(suffix).padStart(2, "0")}`;
      if (this.holderOf(candidate, scope)) continue;
      this.#lastSuffix.set(key, suffix);
      return candidate;
    }
  }

  /**
   * The first component whose name openNURBS takes for this one. It knows the case of fewer letters than `byName`.
   * @internal
   */
  holderOf(name: string, scope = ""): T | undefined {
    this.load();
    const { keepsCase } = this.#setup.kind;
    const key = nameKey(String(name), keepsCase);
    return this.#byName.find(looseKey(scope, name), (other) => nameKey(other.name, keepsCase) === key);
  }

  /**
   * As `byId`, but a table that is not in use keeps only its ids, and not its images or styles.
   * @internal
   */
  hasId(id: ON_UUID): boolean {
    if (this.#records) return this.byId(id) !== undefined;
    this.#sourceIds ??= new Set(this.sourceComponents().map((component) => component.id));
    return this.#sourceIds.has(id);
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
    for (const [component, record] of this.load()) {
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
    const key = looseKey(scope, name);
    return (
      this.#byName.find(key, (other) => other.name === name) ?? this.holderOf(name, scope) ?? this.#byName.first(key)
    );
  }

  /**
   * Gives a component that is about to be added the values that openNURBS will read, or throws.
   * @internal
   */
  protected settle(component: T): void {
    settleNew(component);
  }

  /**
   * Throws if a component, about to be added or just edited, cannot stand in the table.
   * @internal
   */
  protected check(component: T): void {
    checkString(component.name, "name");
    if (this.#setup.kind.defaultName && component.name && this.holderOf(component.name, this.scopeOf(component))) {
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
    this.#byName.add(looseKey(this.scopeOf(component), component.name), component);
    this.#nextIndex = Math.max(this.#nextIndex, component.index + 1);
  }

  /** @internal */
  protected unkey(component: T): void {
    this.#byId.delete(component.id, component);
    this.#byIndex.delete(component.index, component);
    this.#byName.delete(looseKey(this.scopeOf(component), component.name), component);
  }

  /**
   * Makes the table ready for look-ups and edits.
   * @internal
   */
  protected load(): Map<object, WritableRecord> {
    const records = this.#decode();
    if (!this.#isKeyed) for (const component of this.#components) this.key(component);
    this.#isKeyed = true;
    return records;
  }

  /** Decodes the table, the first time that it is used. */
  #decode(): Map<object, WritableRecord> {
    if (this.#records) return this.#records;
    const entries = this.undecodedRecords.map((record): [object, WritableRecord] => {
      const value = record instanceof ComponentRecord ? record.stored.value : undefined;
      return [value && !(value instanceof OpaqueObject) ? value : record, record];
    });
    for (const component of this.#setup.implied?.() ?? []) {
      const record = new ComponentRecord(this.#setup, undefined, component.index);
      record.stored.value = component;
      entries.push([component, record]);
    }
    this.#records = new Map(entries);
    this.#undecoded = [];
    this.#nextIndex = entries.filter(([, record]) => record instanceof ComponentRecord).length;
    for (const [key, record] of entries) if (key !== record) this.#adopt(key as T);
    return this.#records;
  }

  /**
   * The records that the first use will take over, for whoever wants to decode them one by one before that.
   * @internal
   */
  get undecodedRecords(): readonly (ComponentRecord<T> | ForeignRecord)[] {
    this.#undecoded ??= this.#sourceRecords();
    return this.#undecoded;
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
    printObjects();
    this.#components.add(component);
    watchFields(component, this, this.watchedFields, (field, value, set) => this.edit(component, field, value, set));
  }

  /**
   * Makes or refuses a change to a watched field.
   * @internal
   */
  protected edit(component: T, field: string, value: unknown, set: (value: unknown) => void): void {
    this.load();
    const before = component[field as keyof T];
    const rekeyed = (wanted: unknown, check?: () => void): void => {
      this.unkey(component);
      try {
        set(wanted);
        check?.();
      } catch (error) {
        set(before);
        throw error;
      } finally {
        this.key(component);
      }
    };
    if (this.#isFollowing) rekeyed(value);
    else if (field === "index")
      throw new OpenNurbsError("invalid-argument", `The table assigns the index of the ${this.describe(component)}.`);
    else if (field === "id") {
      this.#setup.requireObjects();
      this.#checkId(value as ON_UUID);
      const follow = this.#setup.planId(component.id, value as ON_UUID);
      rekeyed(value);
      this.#follow(follow);
    } else {
      rekeyed(field === "name" ? this.checkedName(value as string) : value, () => {
        this.check(component);
        if (field === "parentId") this.checkParent(component, false);
      });
    }
  }

  /**
   * A name as openNURBS will read it, unless it would discard it.
   * @internal
   */
  checkedName(name: string): string {
    const { noun, defaultName } = this.#setup.kind;
    checkString(name, "name");
    const trimmed = trimPadding(name);
    const fault = defaultName && trimmed === "" ? `a ${noun} needs a name` : nameFault(name);
    if (fault)
      throw new OpenNurbsError("invalid-argument", `Rhino would not keep the name ${JSON.stringify(name)}: ${fault}.`);
    return trimmed;
  }

  #checkId(id: ON_UUID): void {
    if (id === NIL_UUID || parseUuid(id) !== id)
      throw new OpenNurbsError("invalid-argument", "An id must be in lower case and not nil.");
    const holder = this.byId(id);
    if (holder) throw new OpenNurbsError("conflict", `The ${this.describe(holder)} has that id already.`);
    const other = this.#setup.otherHolderOf(id);
    if (other) throw new OpenNurbsError("conflict", `The model's ${other} ${id} has that id already.`);
  }
}

/** Equal for all the names that a look-up may take for one another. */
function looseKey(scope: string, name: string): string {
  return scope + nameKey(String(name)).toLowerCase();
}
