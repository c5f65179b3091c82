import type { ON_ModelComponent } from "../../archive/model-component";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import type { ON_Geometry } from "../../geometry/geometry";
import { nodesOnCycles } from "../../math/graph-order";
import { derivedId } from "../file/derived-id";
import { type SourceTable, sourceTableOf } from "../file/file-index";
import { type ComponentTableName, TABLE_KINDS, tablesHolding } from "../file/table-kinds";
import type { ONX_Model } from "../model";
import type { Identity } from "../objects/object-record";
import { componentTable } from "../references/holders";
import { visitReferences } from "../references/references";
import type { ON_InstanceDefinition } from "../tables/instance-definition";
import type { ON_Layer } from "../tables/layer";
import type { Damage } from "./damage";
import { remake } from "./inspect";

/** No table entry takes fewer bytes, which bounds how many can have been lost. */
const SMALLEST_RECORD = 64;

interface Entry<T extends ON_ModelComponent = ON_ModelComponent> {
  readonly value: T;
  readonly position: number;
}

/** Keeps the references between the surviving records right, by placeholders for what they miss. */
export class Links {
  /** The tables that may have lost entries. */
  readonly harmed = new Set<string>();
  /** How many bytes were lost, less those that placeholders account for. */
  lostBytes = 0;
  readonly #model: ONX_Model;
  readonly #damage: Damage[];
  readonly #entries: Record<string, Entry[]> = {};
  readonly #targets: Record<string, Set<number | ON_UUID>> = {};
  /** The objects that blocks list: false until one is met, and then true or the block that it places. */
  readonly #members = new Map<ON_UUID, boolean | ON_UUID>();
  readonly #orphans: ON_UUID[] = [];
  #lostBlocks = 0;

  constructor(model: ONX_Model, damage: Damage[]) {
    this.#model = model;
    this.#damage = damage;
  }

  isMember(id: ON_UUID): boolean {
    return this.#members.has(id);
  }

  /** Notes the component that was added to its table last. */
  addComponent(table: ComponentTableName, value: ON_ModelComponent): void {
    this.#entriesOf(table).push({ value, position: this.#table(table).count - 1 });
    for (const id of (value as ON_InstanceDefinition).memberIds ?? []) this.#members.set(id, false);
    this.#visit(value);
  }

  addObject(id: ON_UUID, geometry: ON_Geometry, identity: Identity | undefined): void {
    this.#visit(geometry);
    if (identity) this.#visit(identity.attributes);
    const state = this.#members.get(id);
    const isOrphan = state === undefined && identity?.attributes.mode === "definition-member";
    if (isOrphan) this.#orphans.push(id);
    if (isOrphan || state === false) this.#members.set(id, geometry.type !== "ON_InstanceRef" || geometry.definitionId);
  }

  /** Notes a lost entry. Where positions count, a placeholder takes its place. */
  lose(table: ComponentTableName, id: ON_UUID | undefined): void {
    if (table === "instanceDefinitions") this.#lostBlocks++;
    if (TABLE_KINDS[table].referredToBy === "position") this.#addPlaceholder(table, { id });
  }

  /** Fills a table up to a length, if that many entries can have been lost. */
  pad(table: ComponentTableName, length: number): void {
    const missing = length - this.#table(table).recordCount;
    if (missing * SMALLEST_RECORD > this.lostBytes) return;
    for (let left = missing; left > 0; left--) {
      this.lostBytes -= SMALLEST_RECORD;
      this.#addPlaceholder(table, {});
    }
  }

  /** Runs once every record has been seen. */
  finish(): void {
    const missing = (table: string): (number | ON_UUID)[] => {
      const known = new Set(this.#entriesOf(table).flatMap(({ value }) => [value.id, value.index]));
      return [...(this.#targets[table] ?? [])].filter((target) => !known.has(target));
    };
    for (const table of tablesHolding("components")) {
      if (!this.harmed.has(table)) continue;
      const { referredToBy } = TABLE_KINDS[table];
      if (referredToBy === "position")
        for (const target of missing(table)) if (typeof target === "number") this.pad(table, target + 1);
      if (referredToBy === "stored-index") for (const index of missing(table)) this.#addPlaceholder(table, { index });
      // Before Rhino 6 annotations name their styles by position, and get their ids from that.
      if (table !== "layers" && (table !== "dimStyles" || this.#model.archiveVersion < 60)) continue;
      for (const id of missing(table)) if (typeof id === "string") this.#addPlaceholder(table, { id });
    }
    this.#replaceBlocks(missing("instanceDefinitions") as ON_UUID[]);
    this.#pruneBlocks();
    const layers = this.#entriesOf("layers") as Entry<ON_Layer>[];
    const ringed = nodesOnCycles(new Map(layers.map(({ value }) => [value.id, [value.parentId]])));
    for (const entry of layers) {
      if (entry.value.id === NIL_UUID || !ringed.has(entry.value.id)) continue;
      entry.value.parentId = NIL_UUID;
      this.#rewrite("layers", entry, "its parent, as it lay under itself");
    }
  }

  /** Instances keep an empty block. Members that no block lists go to the one lost block, or else to a new one. */
  #replaceBlocks(ids: ON_UUID[]): void {
    const orphans = this.harmed.has("instanceDefinitions") ? this.#orphans : [];
    const isOne = ids.length === 1 && this.#lostBlocks < 2 && orphans.every((id) => this.#members.get(id) !== ids[0]);
    for (const id of ids) this.#addPlaceholder("instanceDefinitions", { id, memberIds: isOne ? orphans : [] });
    if (!isOne && orphans.length > 0) this.#addPlaceholder("instanceDefinitions", { memberIds: orphans });
  }

  #pruneBlocks(): void {
    const blocks = this.#entriesOf("instanceDefinitions") as Entry<ON_InstanceDefinition>[];
    const nested = new Map<unknown, unknown[]>(blocks.map(({ value }) => [value.id, []]));
    for (const { value } of blocks) for (const id of value.memberIds) nested.get(value.id)?.push(this.#members.get(id));
    const ringed = nodesOnCycles(nested);
    for (const entry of blocks) {
      const { id, memberIds, updateType } = entry.value;
      const kept = memberIds.filter((member) =>
        ringed.has(id) ? this.#members.get(member) === true : this.#members.get(member),
      );
      // The members of a linked block are in another file.
      if (kept.length === memberIds.length || updateType === "linked") continue;
      entry.value.memberIds = kept;
      this.#rewrite("instanceDefinitions", entry, `${memberIds.length - kept.length} of its members`);
    }
  }

  #rewrite(table: ComponentTableName, { value, position }: Entry, without: string): void {
    const { start, end } = this.#table(table).recordAt(position);
    this.#encode(table, value, position, start);
    const { id, name } = value;
    const message = `The ${TABLE_KINDS[table].noun} was kept without ${without}.`;
    this.#damage.push({ code: "lost-part", message, offset: start, length: end - start, table, id, name });
  }

  #addPlaceholder(table: ComponentTableName, fields: { id?: ON_UUID; index?: unknown; memberIds?: ON_UUID[] }): void {
    const { noun, recordTypecode } = TABLE_KINDS[table];
    const { count, recordCount } = this.#table(table);
    const index = (fields.index as number | undefined) ?? recordCount;
    const id = fields.id && fields.id !== NIL_UUID ? fields.id : derivedId(recordTypecode, count, 0);
    const name = `Recovered ${noun} ${index}`;
    const value = componentTable(this.#model, table).setup.create({ ...fields, id, index, name });
    this.#encode(table, value, count, 0);
    this.#entriesOf(table).push({ value, position: count });
    const members = fields.memberIds?.length
      ? ` It holds the ${fields.memberIds.length} members that no other lists.`
      : "";
    this.#damage.push({
      code: "placeholder",
      message: `A ${noun} was added for a lost one.${members}`,
      table,
      id,
      name,
    });
  }

  #encode(name: ComponentTableName, value: ON_ModelComponent, position: number, start: number): void {
    const table = this.#table(name);
    const { codec, kind } = componentTable(this.#model, name).setup;
    const record = remake({ ...table.file, start, path: table.path }, (writer) =>
      writer.chunk(kind.recordTypecode, () => codec.write(writer, value)),
    );
    table.substitute(position, record, kind.recordTypecode);
  }

  #visit(holder: { readonly type: string }): void {
    visitReferences(holder, (table, target, _field, weak) => {
      if (weak || table === "objects") return;
      this.#targets[table] ??= new Set();
      this.#targets[table].add(target);
    });
  }

  #entriesOf(table: string): Entry[] {
    this.#entries[table] ??= [];
    return this.#entries[table];
  }

  #table(name: ComponentTableName): SourceTable {
    return sourceTableOf(this.#model.file, name) as SourceTable;
  }
}
