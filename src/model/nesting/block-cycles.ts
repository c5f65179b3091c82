import { ContextKey } from "../../archive/setup";
import type { ON_BinaryArchiveWriter } from "../../archive/writer";
import { ringGroups } from "../../math/graph-order";
import { checkModel } from "../arguments";
import type { ONX_Model } from "../model";
import type { ModelObject } from "../objects/model-object";
import type { ON_InstanceDefinition } from "../tables/instance-definition";
import { blockMembers, cycleError, instanceOf, nestingOf } from "./block-graph";

const CYCLES_CHECKED = /* @__PURE__ */ new ContextKey<boolean>();

/** The groups of blocks that contain each other, or one block that contains itself. A sound model has none. */
export function findBlockCycles(model: ONX_Model): ON_InstanceDefinition[][] {
  checkModel(model);
  return ringGroups(model.instanceDefinitions, nestingOf(model));
}

/** True for an instance that is new, or that places another block than it did in the file. */
export function isRetargeted(object: ModelObject): boolean {
  const { geometry } = object.parts;
  const instance = geometry.isHeld ? instanceOf(object) : undefined;
  if (!instance) return false;
  const before = geometry.excerpt && geometry.decodeSource();
  return before?.type !== "ON_InstanceRef" || before.definitionId !== instance.definitionId;
}

/** Refuses, once for each write, a cycle that an edit took part in. One that the source had is not our doing. */
export function refuseNewCycles(model: ONX_Model, writer: ON_BinaryArchiveWriter): void {
  if (writer.context.get(CYCLES_CHECKED)) return;
  writer.context.set(CYCLES_CHECKED, true);
  const cycles = findBlockCycles(model);
  if (cycles.length === 0) return;
  const before = new Map(model.instanceDefinitions.sourceComponents().map(({ id, memberIds }) => [id, memberIds]));
  for (const cycle of cycles) {
    const ids = new Set(cycle.map(({ id }) => id));
    for (const definition of cycle) {
      const oldMembers = new Set(before.get(definition.id));
      for (const { object, instance } of blockMembers(model, definition)) {
        if (instance && ids.has(instance.definitionId) && (!oldMembers.has(object.id) || isRetargeted(object))) {
          throw cycleError(cycle);
        }
      }
    }
  }
}
