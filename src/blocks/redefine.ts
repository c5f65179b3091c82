import type { ON_UUID } from "../bytes/uuid";
import { checkOptions, PROGRESS_RULES } from "../checks/options";
import { OpenNurbsError } from "../errors";
import type { ON_Plane } from "../math/plane";
import type { ON_Xform } from "../math/xform";
import type { ONX_Model } from "../model/model";
import { BlockGraph, instanceOf } from "../model/nesting/block-graph";
import type { ModelObject } from "../model/objects/model-object";
import { ownMembers } from "../model/references/members";
import { checkPlaneOrName } from "../model/settings/named-plane";
import type { ON_InstanceDefinition } from "../model/tables/instance-definition";
import { isLinked } from "../model/tables/instance-definition-layout";
import type { ProgressOptions } from "../progress";
import {
  type BlockOrName,
  blockOf,
  checkPlacement,
  flatteningOf,
  instancesOf,
  isMember,
  type Placement,
  readForRemoval,
  removeObjects,
  xformOf,
} from "./arguments";
import { BlockUsage } from "./block-usage";
import { renewBoxes, withBox } from "./boxes";
import { type BlockPlaneOptions, futureMembers, moveMembers, NO_LINK, unitsOf } from "./define";
import { uneditedGeometry } from "./unedited";

/** Options of {@link redefineBlock}. */
export interface RedefineBlockOptions extends BlockPlaneOptions {
  /**
   * In the place of `plane`: the placement under which the block will look as the objects do now. For the pieces of an
   * instance it is that instance's `xform`, which may mirror or stretch. The block's own members are not moved by it.
   */
  frame?: Placement | string;
}

/** Throws if the `owners` would contain themselves by placing any of the blocks with these ids. */
function refuseCycle(usage: BlockUsage, owners: ON_InstanceDefinition[], ids: ReadonlySet<ON_UUID | undefined>): void {
  const placed = usage.withContainers(owners).find(({ id }) => ids.has(id));
  if (placed) throw new OpenNurbsError("cycle", `The block "${placed.name}" would contain itself.`);
}

/**
 * Makes these objects the members of a block, which keeps its id, name and instances, and loses any link. The objects
 * leave the scene. Old members are removed, unless they are among the objects.
 */
export function redefineBlock(
  model: ONX_Model,
  block: BlockOrName,
  objects: Iterable<ModelObject>,
  options: RedefineBlockOptions = {},
): ON_InstanceDefinition {
  checkOptions(options, { plane: checkPlaneOrName, frame: checkPlacement, ...PROGRESS_RULES });
  const { plane, frame } = options;
  if (plane !== undefined && frame !== undefined) {
    throw new OpenNurbsError("invalid-argument", "Give either a plane or a frame, not both.");
  }
  const definition = blockOf(model, block);
  const members = futureMembers(model, objects, new Set(definition.memberIds));
  const usage = new BlockUsage(model);
  refuseCycle(usage, [definition], new Set(members.map((member) => instanceOf(member)?.definitionId)));
  const staying = new Set(members);
  const leaving = ownMembers(model, [definition]).filter((member) => !staying.has(member));
  const units = unitsOf(model);
  readForRemoval(leaving);
  if (frame === undefined) moveMembers(model, members, flatteningOf(model, plane), options);
  else takeBack(model, members, leaving, xformOf(model, frame), options);
  removeObjects(model, leaving);
  Object.assign(definition, NO_LINK, { units, memberIds: members.map(({ id }) => id) });
  renewBoxes(model, [definition], usage);
  return definition;
}

/** Moves the pieces of an instance into its block's coordinates, or changes nothing. */
function takeBack(
  model: ONX_Model,
  objects: readonly ModelObject[],
  oldMembers: readonly ModelObject[],
  xform: ON_Xform,
  options: ProgressOptions,
): void {
  const pieces = objects.filter((object) => !isMember(object));
  const unedited = xform.isIdentity ? [] : uneditedGeometry(model, oldMembers, pieces, xform);
  moveMembers(model, pieces, xform.inverse() as ON_Xform, options);
  for (const [piece, geometry] of unedited) piece.geometry = geometry;
}

/**
 * Makes `plane`, given in the block's own coordinates, its new world XY. Its members and all its instances are
 * adjusted so that nothing moves.
 */
export function setBlockPlane(
  model: ONX_Model,
  block: BlockOrName,
  plane: ON_Plane | string,
  options: ProgressOptions = {},
): void {
  checkPlaneOrName(plane, "plane");
  checkOptions(options, PROGRESS_RULES);
  const definition = blockOf(model, block);
  if (isLinked(definition)) {
    throw new OpenNurbsError("invalid-argument", `The plane of the linked block "${definition.name}" is its file's.`);
  }
  const usage = new BlockUsage(model);
  const members = new BlockGraph(model).membersOf(definition).map(({ object }) => object);
  moveMembers(model, members, flatteningOf(model, plane), options);
  const back = xformOf(model, plane);
  for (const { geometry } of usage.instancesOf(definition)) geometry.xform = geometry.xform.multiply(back);
  renewBoxes(model, [definition], usage);
}

/** Points instances, at the top level or inside blocks, at another block. They keep their placement and attributes. */
export function retargetInstances(
  model: ONX_Model,
  instances: ModelObject | Iterable<ModelObject>,
  block: BlockOrName,
): void {
  const { id } = blockOf(model, block);
  const chosen = instancesOf(model, instances);
  const usage = chosen.some(isMember) ? new BlockUsage(model) : undefined;
  const owners = usage?.ownersOf(chosen) ?? [];
  if (usage) refuseCycle(usage, owners, new Set([id]));
  for (const { geometry } of chosen) withBox(model, Object.assign(geometry, { definitionId: id }));
  renewBoxes(model, owners, usage);
}
