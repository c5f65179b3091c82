import { checkMemory } from "../bytes/memory";
import { checkOptions } from "../checks/options";
import { checkFunction } from "../checks/values";
import type { Warning } from "../errors";
import type { ON_InstanceRef } from "../geometry/instances/instance-ref";
import { normalizedXform, ON_Xform } from "../math/xform";
import { checkModel, checkModelObjects } from "../model/arguments";
import type { ONX_Model } from "../model/model";
import { BlockGraph, type BlockMember, instanceOf, topLevelObjects } from "../model/nesting/block-graph";
import type { ModelObject } from "../model/objects/model-object";
import type { ON_InstanceDefinition } from "../model/tables/instance-definition";
import type { ON_Layer } from "../model/tables/layer";
import { type Appearance, resolveAppearance } from "./appearance";
import { memo } from "./memo";
import { chosenObjects } from "./selection";

/** One appearance of an object in the scene. A member of a block appears once for each instance that places it. */
export interface SceneLeaf extends Appearance {
  /** The object, which is never an instance. Its geometry is in the coordinates of its block. */
  readonly object: ModelObject;
  /** Takes its geometry to where it is in the world. */
  readonly xform: ON_Xform;
  /** The instances that place it, outermost first. Empty for a top-level object. */
  readonly instances: readonly ModelObject<ON_InstanceRef>[];
}

/** Options of {@link walkScene}. */
export interface WalkOptions {
  /** Where to start. Default, and if it is all of `model.objects`: every top-level object. */
  objects?: Iterable<ModelObject>;
  /** Hears of blocks that are missing, incomplete, or linked to another file. They are passed over. */
  onWarning?: (warning: Warning) => void;
}

interface Level {
  readonly members: Iterator<BlockMember>;
  readonly definition?: ON_InstanceDefinition;
  readonly appearance?: Appearance;
  readonly xform: ON_Xform;
  /** The chain down to this level, made at its first leaf so that depth alone costs nothing. */
  instances?: readonly ModelObject<ON_InstanceRef>[];
  readonly leavesBefore: number;
  /** Whether the block has been walked before. */
  readonly isRepeat?: boolean;
}

function* asMembers(objects: Iterable<ModelObject>): Generator<BlockMember> {
  for (const object of objects) yield { object, instance: instanceOf(object) };
}

/**
 * Visits everything in the scene, hidden or not, going down into blocks. It is lazy and decodes no geometry but
 * instances, since a small file can expand into billions of leaves. It throws `cycle` on meeting a block inside itself.
 */
export function walkScene(model: ONX_Model, options: WalkOptions = {}): Generator<SceneLeaf, void, void> {
  checkModel(model);
  checkOptions(options, { objects: checkModelObjects, onWarning: checkFunction });
  return leavesOf(model, options);
}

function* leavesOf(model: ONX_Model, options: WalkOptions): Generator<SceneLeaf, void, void> {
  const graph = new BlockGraph(model, options.onWarning);
  const chain = new Set<ON_InstanceDefinition>();
  // Without this, billions of instances of an empty block would be walked for nothing.
  const leafless = new Set<ON_InstanceDefinition>();
  const walked = new Set<ON_InstanceDefinition>();
  const instances: ModelObject<ON_InstanceRef>[] = [];
  const levels: Level[] = [
    {
      members: asMembers(options.objects ? chosenObjects(model, options.objects) : topLevelObjects(model)),
      xform: ON_Xform.identity,
      leavesBefore: 0,
    },
  ];
  const shownLayers = new Map<ON_Layer, boolean>();
  // A member is met once for each instance, and decoding it every time would be most of the walk.
  const storedAttributesOf = memo((member: ModelObject) => member.peekAttributes());
  let leaves = 0;
  for (let level = levels.at(-1); level; level = levels.at(-1)) {
    const next = level.members.next();
    if (next.done) {
      levels.pop();
      instances.pop();
      if (level.definition) chain.delete(level.definition);
      if (level.definition && leaves === level.leavesBefore) leafless.add(level.definition);
      continue;
    }
    const { object, instance } = next.value;
    const attributes = level.isRepeat && !object.isTouched ? storedAttributesOf(object) : object.peekAttributes();
    const appearance = resolveAppearance(model, attributes, level.appearance, shownLayers);
    if (!instance) {
      leaves++;
      level.instances ??= [...instances];
      yield { object, xform: level.xform, instances: level.instances, ...appearance };
      continue;
    }
    const definition = graph.definitionOf(instance);
    if (!definition || leafless.has(definition)) continue;
    graph.enter(chain, definition);
    instances.push(object as ModelObject<ON_InstanceRef>);
    const members = graph.membersOf(definition).values();
    levels.push({
      members,
      definition,
      appearance,
      xform: level.xform.multiply(normalizedXform(instance.xform)),
      leavesBefore: leaves,
      isRepeat: walked.has(definition),
    });
    walked.add(definition);
  }
}

/**
 * {@link walkScene} for a job that takes every leaf. It refuses at once a scene past `maxBlockExpansion`, or one that
 * does not fit in memory if the job keeps `leafBytes` for each leaf.
 */
export function expandScene(
  model: ONX_Model,
  options: WalkOptions = {},
  leafBytes = 0,
): Generator<SceneLeaf, void, void> {
  const objects = options.objects ? chosenObjects(model, options.objects) : [...topLevelObjects(model)];
  const graph = new BlockGraph(model);
  let count = 0;
  for (const { instance } of asMembers(objects)) if (instance) count += graph.sizeOf(instance);
  graph.checkExpansion(count);
  checkMemory(`Placing ${count} members of blocks`, { heap: leafBytes * count });
  return walkScene(model, { ...options, objects });
}
