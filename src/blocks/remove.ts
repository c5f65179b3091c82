import type { ON_ModelComponent } from "../archive/model-component";
import { NIL_UUID } from "../bytes/uuid";
import { checkOptions, PROGRESS_RULES } from "../checks/options";
import { checkBoolean, checkIterable } from "../checks/values";
import { OpenNurbsError } from "../errors";
import { dependenciesFirst } from "../math/graph-order";
import { checkModel } from "../model/arguments";
import { ON_3dmObjectAttributes } from "../model/attributes/object-attributes";
import { ENTRY_TABLES, type EntryTable } from "../model/file/table-kinds";
import type { ONX_Model } from "../model/model";
import { allHolders, componentTable, findReferenced, hasNoArrowheads } from "../model/references/holders";
import { ownMembers } from "../model/references/members";
import { visitReferences } from "../model/references/references";
import type { ON_InstanceDefinition } from "../model/tables/instance-definition";
import { MultiMap } from "../model/tables/multi-map";
import { type ProgressOptions, reportProgress } from "../progress";
import { purge } from "../render-content/carry/purge";
import { hold, peekDocument } from "../render-content/held-document";
import { type BlockOrName, blockOf, blocksOf, checkBlockName, readForRemoval } from "./arguments";
import { BlockUsage } from "./block-usage";
import { renewBoxes } from "./boxes";

/** Options of {@link deleteBlocks}. */
export interface DeleteBlocksOptions {
  /** Delete their instances too, also those inside other blocks. Without this, a block that has any is refused. */
  withInstances?: boolean;
}

/** Options of {@link purgeUnused}. */
export interface PurgeOptions extends ProgressOptions {
  /** The tables to purge. Default: all, from blocks and layers to groups. */
  tables?: Iterable<EntryTable>;
  /** Also removes the render materials, textures and environments that nothing uses then. Default false. */
  renderContent?: boolean;
  /** Also removes the embedded files that nothing refers to then. Default false. */
  embeddedFiles?: boolean;
}

/** Renames a block. A name that another block has is refused. */
export function renameBlock(model: ONX_Model, block: BlockOrName, name: string): void {
  blockOf(model, block).name = checkBlockName(model, name);
}

/** Deletes one block or several, with their members. The blocks inside them stay. */
export function deleteBlocks(
  model: ONX_Model,
  blocks: BlockOrName | Iterable<BlockOrName>,
  options: DeleteBlocksOptions = {},
): void {
  checkOptions(options, { withInstances: checkBoolean });
  const { withInstances } = options;
  const definitions = blocksOf(model, blocks);
  const usage = new BlockUsage(model);
  const leaving = new Set(definitions);
  const instances = definitions.flatMap((definition) => usage.instancesOf(definition));
  const ids = new Set<unknown>(definitions.map(({ id }) => id));
  const members = new Set(definitions.flatMap(({ memberIds }) => memberIds));
  // The table would refuse too, but only after the instances had gone.
  for (const { value, object, describe } of allHolders(model, "instanceDefinitions")) {
    visitReferences(value, (table, target, field) => {
      if (table !== "instanceDefinitions" || !ids.has(target) || (object && members.has(object.id))) return;
      if ((withInstances && field === "definitionId") || hasNoArrowheads(value)) return;
      const { name } = findReferenced(model, table, target) as ON_InstanceDefinition;
      throw new OpenNurbsError("in-use", `The block "${name}" is still used by ${describe()}.`);
    });
  }
  const emptied = usage.ownersOf(instances).filter((owner) => !leaving.has(owner));
  readForRemoval(ownMembers(model, definitions));
  model.objects.remove(instances);
  model.instanceDefinitions.remove(definitions);
  renewBoxes(model, emptied, usage);
}

const SCENE = "scene";
const HOLDERS_PER_REPORT = 256;

/** The entries that the scene, the settings and the tables that are not being purged lead to. */
function usedEntries(model: ONX_Model, tables: readonly EntryTable[], options: ProgressOptions): Set<unknown> {
  const uses = new MultiMap<unknown, unknown>();
  for (const name of ENTRY_TABLES) {
    if (!tables.includes(name)) for (const entry of model[name]) uses.add(SCENE, entry);
  }
  const owners = new MultiMap<string, ON_InstanceDefinition>();
  for (const definition of model.instanceDefinitions) for (const id of definition.memberIds) owners.add(id, definition);
  const total = model.objects.size + model.lights.size;
  let done = 0;
  for (const { value, component, object } of allHolders(model)) {
    const isAttributes = value instanceof ON_3dmObjectAttributes;
    if (isAttributes && done++ % HOLDERS_PER_REPORT === 0) reportProgress(options, done - 1, total);
    const blocks = object ? owners.all(object.id) : [];
    visitReferences(value, (table, target, _field, weak) => {
      // The settings' references are weak, but the current layer or style is not unused.
      if (table === "objects" || (weak && (component || object))) return;
      const entry = findReferenced(model, table, target);
      for (const user of blocks.length > 0 ? blocks : [component ?? SCENE]) uses.add(user, entry);
    });
  }
  reportProgress(options, total, total);
  return new Set(dependenciesFirst<unknown>([SCENE], (user) => uses.all(user)));
}

/**
 * Removes the table entries that nothing in the scene leads to, and returns them. Current settings count as uses.
 * Render content and embedded files go only if asked for, and are not in the list.
 */
export function purgeUnused(model: ONX_Model, options: PurgeOptions = {}): ON_ModelComponent[] {
  checkModel(model);
  checkOptions(options, {
    tables: checkIterable,
    renderContent: checkBoolean,
    embeddedFiles: checkBoolean,
    ...PROGRESS_RULES,
  });
  const asked = [...(options.tables ?? ENTRY_TABLES)];
  const unknown = asked.filter((name) => !ENTRY_TABLES.includes(name));
  if (unknown.length > 0) {
    throw new OpenNurbsError("invalid-argument", `"${unknown[0]}" is not one of: ${ENTRY_TABLES.join(", ")}.`);
  }
  const { renderContent: content = false, embeddedFiles = false } = options;
  // Damaged XML is refused here, before anything has gone.
  const held = content || embeddedFiles ? hold(peekDocument(model)) : undefined;
  held?.catchUp();
  const removed = purgeTables(model, asked, options);
  if (held) purge(held, { content, embeddedFiles });
  return removed;
}

function purgeTables(model: ONX_Model, asked: readonly EntryTable[], options: ProgressOptions): ON_ModelComponent[] {
  const used = usedEntries(model, asked, options);
  // Every table is read before any changes.
  const unusedByTable = new Map(asked.map((name) => [name, [...model[name]].filter((entry) => !used.has(entry))]));
  const unusedOf = (name: EntryTable): ON_ModelComponent[] => unusedByTable.get(name) ?? [];
  readForRemoval(ownMembers(model, unusedOf("instanceDefinitions") as ON_InstanceDefinition[]));
  // Styles name blocks as arrowheads while members of blocks name styles, so neither table could go first.
  for (const style of unusedOf("dimStyles")) {
    visitReferences(style, (table) => (table === "instanceDefinitions" ? NIL_UUID : undefined));
  }
  return ENTRY_TABLES.flatMap((name) => {
    const unused = unusedOf(name);
    if (unused.length > 0) componentTable(model, name).remove(unused);
    return unused;
  });
}

/** Removes the blocks that the scene does not place at any depth, with their members, and returns them. */
export function purgeBlocks(model: ONX_Model, options: ProgressOptions = {}): ON_InstanceDefinition[] {
  checkModel(model);
  checkOptions(options, PROGRESS_RULES);
  return purgeTables(model, ["instanceDefinitions"], options) as ON_InstanceDefinition[];
}
