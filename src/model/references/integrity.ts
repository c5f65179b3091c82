import type { ON_Object } from "../../archive/object";
import type { Stored } from "../../archive/stored";
import { deepEqual } from "../../archive/structural";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { lacksLayer, type ON_3dmObjectAttributes } from "../attributes/object-attributes";
import type { ONX_Model } from "../model";
import { isRetargeted, refuseNewCycles } from "../nesting/block-cycles";
import type { ModelObject } from "../objects/model-object";
import { settleComponentEdits, settleObjectEdits } from "../rules/settle";
import { ON_InstanceDefinition } from "../tables/instance-definition";
import { findReferenced } from "./holders";
import { type Target, visitReferences } from "./references";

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

export function checkComponentForWriting<T extends ON_Object>(
  model: ONX_Model,
  stored: Stored<T>,
  writer: ON_BinaryArchiveWriter,
): void {
  settleComponentEdits(model, writer, stored);
  checkReferences(model, writer, stored, (component) => component);
  if (!stored.isHeld || !(stored.value instanceof ON_InstanceDefinition)) return;
  const before: object = stored.excerpt ? stored.decodeSource() : {};
  if (!(before instanceof ON_InstanceDefinition && deepEqual(before.memberIds, stored.value.memberIds)))
    refuseNewCycles(model, writer);
}

export function checkObjectForWriting(model: ONX_Model, object: ModelObject, writer: ON_BinaryArchiveWriter): void {
  const { parts } = object;
  settleObjectEdits(writer, object, model.lights.has(object));
  if (isRetargeted(object) && object.peekAttributes().mode === "definition-member") refuseNewCycles(model, writer);
  checkReferences(model, writer, parts.identity, ({ attributes }) => attributes);
  if (parts.identity?.isHeld && lacksLayer(parts.identity.value.attributes) && model.objects.has(object)) {
    writer.fail("its layerIndex is not the index of a layer.");
  }
  checkReferences(model, writer, parts.geometry, (geometry) => geometry);
}
