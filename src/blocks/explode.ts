import { allocating, checkMemory } from "../bytes/memory";
import { createUuid, NIL_UUID, type ON_UUID } from "../bytes/uuid";
import { checkOptions, PROGRESS_RULES } from "../checks/options";
import { checkBoolean } from "../checks/values";
import { OpenNurbsError } from "../errors";
import type { ON_InstanceRef } from "../geometry/instances/instance-ref";
import type { ON_ClippingPlane, ON_ClippingPlaneSurface } from "../geometry/surfaces/clipping-plane";
import { normalizedXform, type ON_Xform } from "../math/xform";
import type { ON_3dmObjectAttributes } from "../model/attributes/object-attributes";
import type { ONX_Model } from "../model/model";
import { BlockGraph, type BlockMember, objectById } from "../model/nesting/block-graph";
import type { ModelObject } from "../model/objects/model-object";
import { asNewCopy } from "../model/rules/copies";
import { ON_Group } from "../model/tables/group";
import type { ON_Layer } from "../model/tables/layer";
import { MultiMap } from "../model/tables/multi-map";
import { type ProgressOptions, reportProgress } from "../progress";
import { expandedCost, footprintOf } from "../scene/costs";
import { memo } from "../scene/memo";
import { plannedTransform } from "../transforms/transform-objects";
import { instancesOf, isMember } from "./arguments";
import { withBox } from "./boxes";
import { addCopy, copyOf, type ObjectCopy } from "./copies";
import { inheritAttributes } from "./inherit";

/** Options of {@link explodeInstances}. */
export interface ExplodeOptions extends ProgressOptions {
  /** Explode the instances inside too, down to plain objects. Default: one level. */
  recursive?: boolean;
  /**
   * Makes pieces that will go back through `redefineBlock`. The instances stay, and the pieces take nothing from them, so
   * what is "by parent" remains so.
   */
  forEditing?: boolean;
}

/** A group of the model by its index, or a new one. */
type Group = number | ON_Group;

interface Piece extends ObjectCopy {
  /** The top-level instance that it comes from. */
  readonly instanceId: ON_UUID;
  readonly groups: readonly Group[];
}

/** One instance that is being taken apart. */
interface Level {
  readonly instanceId: ON_UUID;
  readonly members: Iterator<BlockMember>;
  readonly xform: ON_Xform;
  readonly attributes: Readonly<ON_3dmObjectAttributes>;
  readonly groups: readonly Group[];
  /** Each instance gets its own copies of the groups inside its block. */
  readonly innerGroups: Map<number, ON_Group>;
}

/** The members that an instance explodes into, or undefined if its block is missing or only in another file. */
export function explodableMembers(
  graph: BlockGraph,
  instance: Readonly<ON_InstanceRef>,
): readonly BlockMember[] | undefined {
  const definition = graph.definitionOf(instance);
  const members = definition && graph.membersOf(definition);
  return definition?.updateType === "linked" && members?.length === 0 ? undefined : members;
}

function groupsOf(model: ONX_Model, { groupIndices }: ON_3dmObjectAttributes, level: Level): Group[] {
  const own = groupIndices.flatMap((index) => {
    const name = model.groups.byIndex(index)?.name;
    if (name !== undefined && !level.innerGroups.has(index))
      level.innerGroups.set(index, asNewCopy(new ON_Group({ name })));
    return level.innerGroups.get(index) ?? [];
  });
  return [...own, ...level.groups];
}

/** The heap that a piece takes beside its geometry and attributes, until it is saved; and that of a new group. */
const [PIECE_BYTES, GROUP_BYTES] = [1700, 1500];

function checkRoom(graph: BlockGraph, instances: Readonly<ON_InstanceRef>[], recursive?: boolean): void {
  // One copy of each member is no more than the model holds already.
  if (instances.length === 1 && !recursive) return;
  const footprint = memo(({ object, instance }: BlockMember) => {
    const attributes = object.peekAttributes();
    const own = { heap: GROUP_BYTES * attributes.groupIndices.length, arrays: 0 };
    if (recursive && instance && explodableMembers(graph, instance)) return own;
    own.heap += PIECE_BYTES;
    return footprintOf([object.peekGeometry(), attributes], own);
  });
  const [heap, arrays] = (["heap", "arrays"] as const).map((kind) => {
    const costOf = (member: BlockMember): number => footprint(member)[kind];
    const oneLevel = (instance: Readonly<ON_InstanceRef>): number =>
      (explodableMembers(graph, instance) ?? []).reduce((sum, member) => sum + costOf(member), 0);
    const sumOf = recursive ? expandedCost(graph, costOf) : oneLevel;
    return instances.reduce((sum, instance) => sum + sumOf(instance), 0);
  });
  checkMemory("Exploding these instances", { heap, arrays });
}

function planPieces(model: ONX_Model, instances: ModelObject<ON_InstanceRef>[], options: ExplodeOptions): Piece[] {
  const graph = new BlockGraph(model);
  let total = 0;
  const levels = instances.map((object): Level => {
    const [instance, attributes] = [object.peekGeometry(), object.peekAttributes()];
    const members = explodableMembers(graph, instance);
    if (!members || isMember(object)) {
      const reason = members ? "it is inside a block" : "its block is missing, or is linked and not embedded";
      throw new OpenNurbsError("invalid-argument", `The ${object.describe()} cannot be exploded: ${reason}.`);
    }
    total += options.recursive ? graph.sizeOf(instance) : members.length;
    const groups = attributes.groupIndices;
    return {
      instanceId: object.id,
      members: members.values(),
      xform: normalizedXform(instance.xform),
      attributes,
      groups,
      innerGroups: new Map(),
    };
  });
  graph.checkExpansion(total);
  checkRoom(
    graph,
    instances.map((object) => object.peekGeometry()),
    options.recursive,
  );

  const pieces: Piece[] = [];
  const shownLayers = new Map<ON_Layer, boolean>();
  let done = 0;
  levels.reverse();
  for (let level = levels.at(-1); level; level = levels.at(-1)) {
    const next = level.members.next();
    if (next.done) {
      levels.pop();
      continue;
    }
    reportProgress(options, done++, total);
    const { object } = next.value;
    // A plug-in's geometry can be copied where it need not move.
    const change = level.xform.isIdentity ? undefined : plannedTransform(model, object, level.xform);
    const { geometry, attributes } = copyOf(object, change);
    const { space, viewportId } = level.attributes;
    if (options.forEditing) Object.assign(attributes, { mode: "normal", space, viewportId });
    else inheritAttributes(model, attributes, level.attributes, shownLayers);
    const groups = options.forEditing ? attributes.groupIndices : groupsOf(model, attributes, level);
    const inner = options.recursive && geometry.type === "ON_InstanceRef" && explodableMembers(graph, geometry);
    if (inner)
      levels.push({
        instanceId: level.instanceId,
        members: inner.values(),
        xform: normalizedXform(geometry.xform),
        attributes,
        groups,
        innerGroups: new Map(),
      });
    else pieces.push({ instanceId: level.instanceId, geometry, attributes, groups });
  }
  reportProgress(options, total, total);
  return pieces;
}

function clippingPlanesListing({ objects }: ONX_Model, ids: ReadonlySet<ON_UUID>): ON_ClippingPlane[] {
  return objects.peekOfTypes(["ON_ClippingPlaneSurface"]).flatMap((object) => {
    const geometry = object.peekGeometry();
    const lists = geometry.type === "ON_ClippingPlaneSurface" && geometry.clipping.objectIds.some((id) => ids.has(id));
    return lists ? (objects.keep(object).geometry as ON_ClippingPlaneSurface).clipping : [];
  });
}

/**
 * Replaces top-level instances by copies of their blocks' members, which stand and look as they did, and returns the
 * copies. The blocks stay. A nested instance of a linked block stays an instance.
 */
export function explodeInstances(
  model: ONX_Model,
  instances: ModelObject | Iterable<ModelObject>,
  options: ExplodeOptions = {},
): ModelObject[] {
  checkOptions(options, { recursive: checkBoolean, forEditing: checkBoolean, ...PROGRESS_RULES });
  if (options.recursive && options.forEditing) {
    throw new OpenNurbsError("invalid-argument", "A block is edited one level at a time, so it cannot be recursive.");
  }
  const chosen = instancesOf(model, instances);
  const pieces = allocating(() => planPieces(model, chosen, options));
  const indexOf = (group: Group): number => {
    if (typeof group === "number") return group;
    if (model.groups.has(group)) return group.index;
    group.name &&= model.groups.unusedName(group.name);
    return model.groups.add(group).index;
  };
  // Adding a piece reads the ids of the others, which may be damaged.
  objectById(model, NIL_UUID);
  const leaving = options.forEditing ? [] : chosen;
  const gone = new Set(leaving.map(({ id }) => id));
  const planes = clippingPlanesListing(model, gone);
  model.objects.remove(leaving);
  const added = pieces.map((piece) => {
    piece.attributes.groupIndices = piece.groups.map(indexOf);
    if (piece.geometry.type === "ON_InstanceRef") withBox(model, piece.geometry);
    return addCopy(model, piece, createUuid());
  });
  const heirs = new MultiMap<ON_UUID, ON_UUID>();
  if (planes.length > 0) for (const [i, { id }] of added.entries()) heirs.add(pieces[i].instanceId, id);
  for (const plane of planes) plane.objectIds = plane.objectIds.flatMap((id) => (gone.has(id) ? heirs.all(id) : id));
  return added;
}
