import type { Fields } from "../archive/object";
import { deepClone } from "../archive/structural";
import type { ON_UUID } from "../bytes/uuid";
import { checkOptions, checkRecord, PROGRESS_RULES } from "../checks/options";
import { checkString } from "../checks/values";
import { OpenNurbsError } from "../errors";
import { ON_InstanceRef } from "../geometry/instances/instance-ref";
import { checkPlane } from "../math/arguments";
import type { ON_Plane } from "../math/plane";
import type { ON_UnitSystem } from "../math/units";
import type { ON_Xform } from "../math/xform";
import { ON_3dmObjectAttributes } from "../model/attributes/object-attributes";
import type { ONX_Model } from "../model/model";
import { BlockGraph, instanceOf } from "../model/nesting/block-graph";
import type { ModelObject } from "../model/objects/model-object";
import { ownMembers } from "../model/references/members";
import { settleNew } from "../model/rules/settle";
import { ON_InstanceDefinition } from "../model/tables/instance-definition";
import { isLinked } from "../model/tables/instance-definition-layout";
import { type ProgressOptions, reportProgress } from "../progress";
import { objectsOf, transformEach } from "../transforms/transform-objects";
import {
  type BlockOrName,
  blockOf,
  checkFreeName,
  flatteningOf,
  instancesOf,
  isMember,
  type Placement,
  readCurrentLayer,
  readForRemoval,
  removeObjects,
  xformOf,
} from "./arguments";
import { BlockUsage } from "./block-usage";
import { renewBoxes, withBox } from "./boxes";

/** Options of {@link redefineBlock}. */
export interface BlockPlaneOptions extends ProgressOptions {
  /** The plane that becomes the block's world XY. Default: world XY itself. */
  plane?: ON_Plane;
}

/** Options of {@link defineBlock}. */
export interface DefineBlockOptions extends BlockPlaneOptions {
  /** The block's name, which must be free. */
  name: string;
  /** A note about the block. */
  description?: string;
  /** The attributes of the instance. Its layer by default is the one that the objects share, or the current one. */
  attributes?: Fields<ON_3dmObjectAttributes>;
}

/** What {@link defineBlock} made. */
export interface DefinedBlock {
  /** The new block. */
  definition: ON_InstanceDefinition;
  /** The instance that stands where the objects stood. */
  instance: ModelObject<ON_InstanceRef>;
}

/** The fields that make a block an ordinary one. */
export const NO_LINK: Fields<ON_InstanceDefinition> = {
  updateType: "static",
  linkedFile: undefined,
  linkedAppearance: "unset",
  linkedLayerSettings: undefined,
  linkedChecksum: undefined,
  skipNestedLinks: false,
};

export function unitsOf(model: ONX_Model): ON_UnitSystem {
  const { unit, metersPerUnit, customName } = model.settings.modelUnits;
  return { unit, metersPerUnit, customName };
}

/** The objects that are to become members. They may already be members only of the block that `ownIds` lists. */
function futureMembers(model: ONX_Model, objects: Iterable<ModelObject>, ownIds?: ReadonlySet<ON_UUID>): ModelObject[] {
  const members = objectsOf(model, objects);
  if (members.length === 0) throw new OpenNurbsError("invalid-argument", "A block needs at least one object.");
  for (const member of members) {
    const isTaken = isMember(member) && !ownIds?.has(member.id);
    if (isTaken || member.storedType === "ON_DetailView") {
      const reason = isTaken ? "is a member of another block" : "is a detail, which no block can hold";
      throw new OpenNurbsError("invalid-argument", `The ${member.describe()} ${reason}.`);
    }
  }
  return members;
}

function instanceAttributes(model: ONX_Model, fields: Fields<ON_3dmObjectAttributes>): Fields<ON_3dmObjectAttributes> {
  if (fields.mode === "definition-member") {
    throw new OpenNurbsError("invalid-argument", "An instance joins a block through defineBlock or redefineBlock.");
  }
  if (fields.layerIndex !== undefined && model.layers.size > 0 && !model.layers.byIndex(fields.layerIndex)) {
    throw new OpenNurbsError("not-found", `The model has no layer with the index ${fields.layerIndex}.`);
  }
  return deepClone(fields);
}

/**
 * Turns objects and lights into the members of a new block, stored as if `plane` were world XY, and puts an instance
 * exactly where they were. They keep their ids.
 */
export function defineBlock(
  model: ONX_Model,
  objects: Iterable<ModelObject>,
  options: DefineBlockOptions,
): DefinedBlock {
  checkOptions(
    options,
    { name: checkString, description: checkString, attributes: checkAttributes, plane: checkPlane, ...PROGRESS_RULES },
    ["name"],
  );
  checkFreeName(model, options?.name);
  const { name, plane, description = "" } = options;
  const members = futureMembers(model, objects);
  const { layerIndex, space, viewportId } = members[0].peekAttributes();
  const sharesLayer =
    model.layers.byIndex(layerIndex) && members.every((member) => member.peekAttributes().layerIndex === layerIndex);
  const attributes = instanceAttributes(model, {
    ...(sharesLayer && { layerIndex }),
    ...(space === "page" && { space, viewportId }),
    ...options.attributes,
  });
  const definition = new ON_InstanceDefinition({
    name,
    description,
    units: unitsOf(model),
    memberIds: members.map(({ id }) => id),
  });
  settleNew(definition, new ON_3dmObjectAttributes(attributes));
  if (attributes.layerIndex === undefined) readCurrentLayer(model);
  moveMembers(model, members, flatteningOf(plane), options);
  renewBoxes(model, [model.instanceDefinitions.add(definition)]);
  return { definition, instance: insertBlock(model, definition, plane, attributes) };
}

/** The one step that can still fail, and that changes nothing if it does. */
function moveMembers(
  model: ONX_Model,
  members: readonly ModelObject[],
  xform: ON_Xform,
  options: ProgressOptions,
): void {
  reportProgress(options, 0, members.length);
  const all = members.map(({ attributes }) => attributes);
  transformEach(model, members, xform, options);
  for (const attributes of all) attributes.mode = "definition-member";
}

/** Adds an instance of a block, on a plane or by a transformation, and returns it. It goes on the current layer. */
export function insertBlock(
  model: ONX_Model,
  block: BlockOrName,
  placement?: Placement,
  attributes: Fields<ON_3dmObjectAttributes> = {},
): ModelObject<ON_InstanceRef> {
  checkAttributes(attributes, "attributes");
  const instance = new ON_InstanceRef({ definitionId: blockOf(model, block).id, xform: xformOf(placement) });
  return model.objects.add(withBox(model, instance), instanceAttributes(model, attributes));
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
  options: BlockPlaneOptions = {},
): ON_InstanceDefinition {
  checkOptions(options, { plane: checkPlane, ...PROGRESS_RULES });
  const definition = blockOf(model, block);
  const members = futureMembers(model, objects, new Set(definition.memberIds));
  const usage = new BlockUsage(model);
  refuseCycle(usage, [definition], new Set(members.map((member) => instanceOf(member)?.definitionId)));
  const staying = new Set(members);
  const leaving = ownMembers(model, [definition]).filter((member) => !staying.has(member));
  const units = unitsOf(model);
  readForRemoval(leaving);
  moveMembers(model, members, flatteningOf(options.plane), options);
  removeObjects(model, leaving);
  Object.assign(definition, NO_LINK, { units, memberIds: members.map(({ id }) => id) });
  renewBoxes(model, [definition], usage);
  return definition;
}

/**
 * Makes `plane`, given in the block's own coordinates, its new world XY. Its members and all its instances are
 * adjusted so that nothing moves.
 */
export function setBlockPlane(
  model: ONX_Model,
  block: BlockOrName,
  plane: ON_Plane,
  options: ProgressOptions = {},
): void {
  checkPlane(plane, "plane");
  checkOptions(options, PROGRESS_RULES);
  const definition = blockOf(model, block);
  if (isLinked(definition)) {
    throw new OpenNurbsError("invalid-argument", `The plane of the linked block "${definition.name}" is its file's.`);
  }
  const usage = new BlockUsage(model);
  const members = new BlockGraph(model).membersOf(definition).map(({ object }) => object);
  moveMembers(model, members, flatteningOf(plane), options);
  const back = xformOf(plane);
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

function checkAttributes(value: unknown, what: string): void {
  checkRecord(value, what, ["name", "layerIndex", "color"]);
}
