import type { ON_ModelComponent } from "../../archive/model-component";
import { createUuid, NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import type { Warning, WarningCode } from "../../errors";
import { builtInDimStyle } from "../../geometry/annotations/built-in-styles";
import { unitScale } from "../../math/units";
import { ENTRY_TABLES, type EntryTable, TABLE_KINDS } from "../../model/file/table-kinds";
import type { ONX_Model } from "../../model/model";
import { objectById } from "../../model/nesting/block-graph";
import type { ModelObject } from "../../model/objects/model-object";
import { findReferenced } from "../../model/references/holders";
import type { ON_InstanceDefinition } from "../../model/tables/instance-definition";
import { MultiMap } from "../../model/tables/multi-map";
import { ContentImport } from "../../render-content/carry/content-import";
import type { UnitChange } from "../../transforms/units/scale-object";
import type { ObjectCopy } from "../copies";
import type { ImportedEntry, ImportOptions } from "./options";

/** An index or an id. */
export type Reference = number | ON_UUID;

/** A copy of one of the source's objects, whose references into tables are the target's. */
export interface StagedObject extends ObjectCopy {
  readonly source?: ModelObject;
}

/** What is planned for a table entry. It is carried out only if something that is imported leads to it. */
export interface StagedEntry extends ImportedEntry {
  /** For a block that is not kept: the definition and members that it comes with. */
  incoming?: { readonly definition: ON_InstanceDefinition; readonly members: readonly StagedObject[] };
  /** True for a block that clashes with its `target`, where the caller chose to fail. */
  fails?: boolean;
}

/** Far above any real index, so that a provisional one cannot be mistaken. */
const FIRST_PROVISIONAL_INDEX = 2 ** 30;
export const NUMBERED = / \d{2,}$/;

/** The name of an entry that has none where its table wants one, so that the next import finds it again. */
export const UNNAMED = "Unnamed";

export function namesMayRepeat(table: EntryTable): boolean {
  return !TABLE_KINDS[table].defaultName;
}

/** The value that stands for no entry. */
export function noReference(reference: Reference): Reference {
  return typeof reference === "number" ? -1 : NIL_UUID;
}

/** Everything that an import is going to do. Filling it changes neither model. */
export class Stage {
  /** From the source's units to the target's. */
  readonly units: UnitChange;
  readonly content: ContentImport;
  readonly warnings: Warning[] = [];
  readonly skipped: ModelObject[] = [];
  readonly #bySource = new Map<ON_ModelComponent, StagedEntry>();
  readonly #byTarget = new MultiMap<ON_ModelComponent, StagedEntry>();
  /** The entries to add, by provisional index and by id. */
  readonly #pending = new Map<Reference, ON_ModelComponent>();
  readonly #claimedIds = new Set<ON_UUID>();

  constructor(
    readonly target: ONX_Model,
    readonly source: ONX_Model,
    readonly options: ImportOptions,
  ) {
    const factor = unitScale(source.settings.modelUnits, target.settings.modelUnits);
    this.content = new ContentImport(target, source, factor, (message) => this.warn("render-content", message));
    this.units = { model: source, factor, styles: new Set(factor === 1 ? [] : source.dimStyles) };
  }

  entryFor(source: ON_ModelComponent): StagedEntry | undefined {
    return this.#bySource.get(source);
  }

  /** The entries that a component of the target, or one to be added, stands for. */
  entriesAt(target: ON_ModelComponent): StagedEntry[] {
    return this.#byTarget.all(target);
  }

  record(entry: StagedEntry): StagedEntry {
    if (entry.source) this.#bySource.set(entry.source, entry);
    this.#byTarget.add(entry.target, entry);
    return entry;
  }

  /** Plans to add a copy. It can be referred to from now on. */
  add(table: EntryTable, source: ON_ModelComponent | undefined, copy: ON_ModelComponent): StagedEntry {
    // Files may not use the ids of built-in styles.
    copy.id = this.claimId(table === "dimStyles" && builtInDimStyle(copy.id) ? NIL_UUID : copy.id);
    copy.index = FIRST_PROVISIONAL_INDEX + this.#pending.size;
    this.#pending.set(copy.id, copy).set(copy.index, copy);
    return this.record({ table, source, target: copy, action: "added" });
  }

  isPending(reference: Reference): boolean {
    return this.#pending.has(reference);
  }

  /** What a reference in the target's terms points at. */
  find(table: EntryTable, reference: Reference): ON_ModelComponent | undefined {
    return this.#pending.get(reference) ?? (findReferenced(this.target, table, reference) as ON_ModelComponent);
  }

  /** Returns this id if it is free, and otherwise a new one. openNURBS wants ids unique across all tables. */
  claimId(id: ON_UUID = NIL_UUID): ON_UUID {
    const { target } = this;
    const isTaken =
      id === NIL_UUID ||
      this.#claimedIds.has(id) ||
      objectById(target, id) ||
      ENTRY_TABLES.some((table) => target[table].byId(id));
    const free = isTaken ? createUuid() : id;
    this.#claimedIds.add(free);
    return free;
  }

  warn(code: WarningCode, message: string): void {
    this.warnings.push({ code, message });
  }
}
