import type { ON_ModelComponent } from "../../archive/model-component";
import { createUuid, NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import type { EntryTable } from "../../model/file/table-kinds";
import { BlockGraph } from "../../model/nesting/block-graph";
import type { ModelObject } from "../../model/objects/model-object";
import { componentTable } from "../../model/references/holders";
import { ownMembers } from "../../model/references/members";
import { visitReferences } from "../../model/references/references";
import { currentId, withFieldIds } from "../../model/references/text-fields";
import type { ON_InstanceDefinition } from "../../model/tables/instance-definition";
import type { ON_Layer } from "../../model/tables/layer";
import type { ON_Material } from "../../model/tables/material";
import { readForRemoval, removeObjects } from "../arguments";
import { BlockUsage } from "../block-usage";
import { renewBoxes, withBox } from "../boxes";
import { addCopy } from "../copies";
import { NO_LINK } from "../define";
import type { ImportResult } from "./options";
import { freeName } from "./renamed";
import { namesMayRepeat, noReference, type Reference, type Stage, type StagedEntry, type StagedObject } from "./stage";

/** Carries out a plan. All that can be refused has been, so the target changes from here on. */
export class Committer {
  readonly #stage: Stage;
  /** Where each provisional index and planned id has ended up. */
  readonly #final = new Map<Reference, Reference>();
  readonly #objectIds = new Map<ON_UUID, ON_UUID>();
  readonly #newIds = new Map<StagedObject, ON_UUID>();
  readonly #added = new Set<ON_ModelComponent>();

  constructor(stage: Stage) {
    this.#stage = stage;
  }

  commit(entries: readonly StagedEntry[], objects: readonly StagedObject[]): ImportResult {
    const { target, skipped, warnings } = this.#stage;
    const filled = entries.filter(({ incoming, action }) => incoming && action !== "reused");
    const replaced = filled.filter(({ action }) => action === "replaced").map(blockOf);
    const usage = replaced.length > 0 ? new BlockUsage(target) : undefined;
    const leaving = usage ? ownMembers(target, replaced) : [];
    readForRemoval(leaving);
    // Claiming an id reads those of every table, any of which may be damaged.
    this.#stage.claimId(createUuid());
    this.#copyImages(entries);
    removeObjects(target, leaving);

    for (const entry of entries) if (entry.action === "added") this.#addEntry(entry);
    this.#assignIds(entries, objects);
    const members = filled.flatMap((entry) => this.#fill(entry));
    renewBoxes(target, filled.map(blockOf), usage);
    const added = objects.map((object) => this.#addObject(object));
    for (const { geometry } of [...members, ...added])
      if (geometry.type === "ON_InstanceRef") withBox(target, geometry);

    const ids = new Map(this.#objectIds);
    for (const { source, target } of entries) if (source) ids.set(source.id, target.id);
    return {
      objects: added,
      entries: entries.map(({ table, source, target, action }) => ({ table, source, target, action })),
      ids,
      skipped,
      warnings,
    };
  }

  /** This comes first, since it is where damage in the target's own embedded files would show. */
  #copyImages(entries: readonly StagedEntry[]): void {
    const { content } = this.#stage;
    for (const { table, action, target } of entries) {
      if (table !== "materials") continue;
      if (action === "added") content.copyImages(target as ON_Material);
      content.bring(target, this.#objectIds);
    }
  }

  #addEntry(entry: StagedEntry): void {
    const { target } = this.#stage;
    const { table, target: copy } = entry;
    const { id, index, name } = copy;
    if (!entry.incoming) this.#rewrite(copy);
    // A callback may have made the layer meanwhile.
    const layer = table === "layers" && target.layers.holderOf(name, (copy as ON_Layer).parentId);
    if (layer) Object.assign(entry, { target: layer, action: "reused" });
    else {
      if (table !== "layers") copy.name = this.#freeName(table, name);
      if (copy.name !== name) entry.action = "renamed";
      this.#added.add(componentTable(target, table).add(copy));
    }
    this.#final.set(id, entry.target.id).set(index, entry.target.index);
  }

  /** The name itself, or the first of `name 01`, `name 02` and so on that neither model has. */
  #freeName(table: EntryTable, name: string): string {
    const holder = name ? this.#stage.target[table].holderOf(name) : undefined;
    return !holder || (namesMayRepeat(table) && this.#added.has(holder)) ? name : freeName(this.#stage, table, name);
  }

  /** All ids come first, because objects refer to each other. */
  #assignIds(entries: readonly StagedEntry[], objects: readonly StagedObject[]): void {
    const graph = new BlockGraph(this.#stage.target);
    const assign = (object: StagedObject, id = this.#stage.claimId(object.source?.id)): void => {
      this.#newIds.set(object, id);
      if (object.source) this.#objectIds.set(object.source.id, id);
    };
    for (const entry of entries) {
      const existing = entry.incoming && entry.action === "reused" ? graph.membersOf(blockOf(entry)) : [];
      for (const [i, member] of entry.incoming?.members.entries() ?? []) assign(member, existing[i]?.object.id);
    }
    for (const object of objects) assign(object);
  }

  #fill(entry: StagedEntry): ModelObject[] {
    const { definition, members } = entry.incoming as NonNullable<StagedEntry["incoming"]>;
    const block = blockOf(entry);
    if (block !== definition) {
      const { id, index, name } = block;
      Object.assign(block, NO_LINK, { userData: [], userStrings: [] }, { ...definition, id, index, name });
    }
    const objects = members.map((member) => this.#addObject(member));
    block.memberIds = objects.map(({ id }) => id);
    return objects;
  }

  #addObject(object: StagedObject): ModelObject {
    this.#rewrite(object.attributes);
    this.#rewrite(object.geometry);
    if ("richText" in object.geometry)
      object.geometry.richText = withFieldIds(object.geometry.richText, (id) =>
        this.#objectIds.get(currentId(this.#stage.source, id)),
      );
    return addCopy(this.#stage.target, object, this.#newIds.get(object) as ON_UUID);
  }

  #rewrite(value: { readonly type: string }): void {
    this.#stage.content.bring(value, this.#objectIds);
    visitReferences(value, (table, reference, _field, weak) => {
      if (table === "objects") return this.#objectIds.get(reference as ON_UUID) ?? NIL_UUID;
      return (
        this.#final.get(reference) ?? (weak && this.#stage.isPending(reference) ? noReference(reference) : undefined)
      );
    });
  }
}

function blockOf({ target }: StagedEntry): ON_InstanceDefinition {
  return target as ON_InstanceDefinition;
}
