import type { ON_ModelComponent } from "../../archive/model-component";
import type { Stored } from "../../archive/stored";
import { deepEqual } from "../../archive/structural";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { OpenNurbsError } from "../../errors";
import type { ON_3dmObjectAttributes } from "../attributes/object-attributes";
import type { ComponentTableName } from "../file/table-kinds";
import type { ONX_Model } from "../model";
import { isRetargeted, refuseNewCycles } from "../nesting/block-cycles";
import { objectById } from "../nesting/block-graph";
import type { ModelObject } from "../objects/model-object";
import { ON_InstanceDefinition } from "../tables/instance-definition";
import { allHolders, componentTable, findReferenced, type ReferenceHolder } from "./holders";
import { visitReferences } from "./references";

type Target = number | ON_UUID;

/** Rewrites every reference into a table, but those of `except`, whose index or id is a key of `changes`. */
export function redirectComponents(
  model: ONX_Model,
  name: ComponentTableName,
  changes: ReadonlyMap<Target, Target>,
  except?: ReadonlySet<ON_ModelComponent>,
): void {
  const replacement = (table: string, target: Target): Target | undefined =>
    table === name ? changes.get(target) : undefined;
  for (const holder of allHolders(model, name)) {
    let refers = false;
    visitReferences(holder.value, (table, target) => {
      refers ||= replacement(table, target) !== undefined;
    });
    if (refers && !(holder.component && except?.has(holder.component))) visitReferences(holder.editable(), replacement);
  }
}

/** Refuses the removal of components that are in use; otherwise clears what little still points at them. */
export function releaseComponents(
  model: ONX_Model,
  name: ComponentTableName,
  components: readonly ON_ModelComponent[],
): void {
  const table = componentTable(model, name);
  const targets = new Set<Target>(components.flatMap(({ id, index }) => [id, index]));
  const members = name === "instanceDefinitions" ? ownMembers(model, components as ON_InstanceDefinition[]) : [];
  const leaving = new Set<unknown>([...components, ...members.map(({ id }) => id)]);
  const weakHolders = new Set<ReferenceHolder>();
  for (const holder of allHolders(model, name)) {
    if (leaving.has(holder.component ?? holder.object?.id)) continue;
    visitReferences(holder.value, (referenced, target, _field, weak) => {
      if (referenced !== name || !targets.has(target)) return;
      if (weak) return void weakHolders.add(holder);
      const used = table.describe(findReferenced(model, name, target) as ON_ModelComponent);
      throw new OpenNurbsError(
        "in-use",
        `The ${used} is still used by ${holder.describe()}. Remove that first, or pass a replacement.`,
      );
    });
  }
  for (const holder of weakHolders) {
    visitReferences(holder.editable(), (referenced, target, field) => {
      if (referenced !== name || !targets.has(target)) return undefined;
      // A model always has a current layer.
      if (field === "currentLayerIndex") return [...table].find((layer) => !leaving.has(layer))?.index ?? 0;
      return typeof target === "number" ? -1 : NIL_UUID;
    });
  }
  if (members.length === 0) return;
  model.objects.remove(members.filter((member) => model.objects.has(member)));
  model.lights.remove(members.filter((member) => model.lights.has(member)));
}

/** The members of these definitions that no other definition lists. */
export function ownMembers(model: ONX_Model, definitions: readonly ON_InstanceDefinition[]): ModelObject[] {
  const ids = new Set(definitions.flatMap(({ memberIds }) => memberIds));
  const leaving = new Set(definitions);
  for (const other of model.instanceDefinitions)
    if (!leaving.has(other)) for (const id of other.memberIds) ids.delete(id);
  return [...ids].flatMap((id) => objectById(model, id) ?? []);
}

/** Makes the blocks that list these objects follow their new id, or with undefined, drop them. */
export function redirectMembers(model: ONX_Model, ids: ReadonlySet<ON_UUID>, to: ON_UUID | undefined): void {
  for (const definition of model.instanceDefinitions) {
    if (!definition.memberIds.some((id) => ids.has(id))) continue;
    definition.memberIds = definition.memberIds.flatMap((id) => (ids.has(id) ? (to ?? []) : id));
  }
}

/** Puts a new object on the current layer if it names none, and gives an empty model a first layer. */
export function admitObject(
  { layers, settings }: ONX_Model,
  attributes: ON_3dmObjectAttributes,
  namesLayer: boolean,
): void {
  if (layers.size === 0 && (!namesLayer || attributes.layerIndex === 0))
    attributes.layerIndex = layers.add({ name: "Default" }).index;
  else if (!namesLayer)
    attributes.layerIndex = (
      layers.byIndex(settings.currentLayerIndex) ?? layers[Symbol.iterator]().next().value
    ).index;
}

/** Refuses a record that an edit has left pointing at nothing. What the source file left dangling is not our doing. */
function checkReferences<T>(
  model: ONX_Model,
  writer: ON_BinaryArchiveWriter,
  stored: Stored<T> | undefined,
  holderOf: (value: T) => { readonly type: string },
): void {
  if (!stored?.isHeld) return;
  let before: Set<string> | undefined;
  const wasReferenced = (table: string, target: Target): boolean => {
    before ??= stored.excerpt ? referencesOf(holderOf(stored.decodeSource())) : new Set();
    return before.has(table + target);
  };
  visitReferences(holderOf(stored.value), (table, target, field, weak) => {
    // Rhino itself leaves ids of materials and mappings that are kept outside the tables.
    const matters = typeof target === "number" || table === "instanceDefinitions" || table === "objects";
    // Looking up an object takes a pass over them all, so a block's old members are not looked up.
    if (weak || !matters || (table === "objects" && wasReferenced(table, target))) return;
    if (findReferenced(model, table, target) || wasReferenced(table, target)) return;
    writer.fail(`its ${field} refers to ${target}, which is not in model.${table}.`);
  });
}

function referencesOf(holder: { readonly type: string }): Set<string> {
  const found = new Set<string>();
  visitReferences(holder, (table, target) => void found.add(table + target));
  return found;
}

export function checkComponentForWriting<T extends { readonly type: string }>(
  model: ONX_Model,
  stored: Stored<T>,
  writer: ON_BinaryArchiveWriter,
): void {
  checkReferences(model, writer, stored, (component) => component);
  if (!stored.isHeld || !(stored.value instanceof ON_InstanceDefinition)) return;
  const before: object = stored.excerpt ? stored.decodeSource() : {};
  if (!(before instanceof ON_InstanceDefinition && deepEqual(before.memberIds, stored.value.memberIds)))
    refuseNewCycles(model, writer);
}

export function checkObjectForWriting(model: ONX_Model, object: ModelObject, writer: ON_BinaryArchiveWriter): void {
  const { parts } = object;
  if (isRetargeted(object) && object.peekAttributes().mode === "definition-member") refuseNewCycles(model, writer);
  checkReferences(model, writer, parts.identity, ({ attributes }) => attributes);
  checkReferences(model, writer, parts.geometry, (geometry) => geometry);
}
