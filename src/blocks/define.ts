import type { Fields } from "../archive/object";
import { deepClone } from "../archive/structural";
import type { ON_UUID } from "../bytes/uuid";
import { checkOptions, checkRecord, PROGRESS_RULES } from "../checks/options";
import { checkBoolean, checkString } from "../checks/values";
import { OpenNurbsError } from "../errors";
import { ON_InstanceRef } from "../geometry/instances/instance-ref";
import type { ON_Plane } from "../math/plane";
import type { ON_UnitSystem } from "../math/units";
import type { ON_Xform } from "../math/xform";
import { ON_3dmObjectAttributes } from "../model/attributes/object-attributes";
import type { ONX_Model } from "../model/model";
import type { ModelObject } from "../model/objects/model-object";
import { settleNew } from "../model/rules/settle";
import { checkPlaneOrName } from "../model/settings/named-plane";
import { ON_InstanceDefinition } from "../model/tables/instance-definition";
import { type ProgressOptions, reportProgress } from "../progress";
import { objectsOf, transformEach } from "../transforms/transform-objects";
import {
  type BlockOrName,
  blockOf,
  checkFreeName,
  flatteningOf,
  isMember,
  type Placement,
  readCurrentLayer,
  xformOf,
} from "./arguments";
import { renewBoxes, withBox } from "./boxes";

/** Options of the functions that give a block its objects. */
export interface BlockPlaneOptions extends ProgressOptions {
  /** The plane that becomes the block's world XY, or the name of a construction plane. Default: world XY itself. */
  plane?: ON_Plane | string;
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
export function futureMembers(
  model: ONX_Model,
  objects: Iterable<ModelObject>,
  ownIds?: ReadonlySet<ON_UUID>,
): ModelObject[] {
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

/** With `instance: false`, the objects leave the scene for the new block, and no instance takes their place. */
export function defineBlock(
  model: ONX_Model,
  objects: Iterable<ModelObject>,
  options: DefineBlockOptions & { instance: boolean },
): Pick<DefinedBlock, "definition"> & Partial<DefinedBlock>;
/**
 * Turns objects and lights into the members of a new block, stored as if `plane` were world XY, and puts an instance
 * exactly where they were. They keep their ids.
 */
export function defineBlock(
  model: ONX_Model,
  objects: Iterable<ModelObject>,
  options: DefineBlockOptions,
): DefinedBlock;
export function defineBlock(
  model: ONX_Model,
  objects: Iterable<ModelObject>,
  options: DefineBlockOptions & { instance?: boolean },
): Pick<DefinedBlock, "definition"> & Partial<DefinedBlock> {
  checkOptions(
    options,
    {
      name: checkString,
      description: checkString,
      attributes: checkAttributes,
      plane: checkPlaneOrName,
      instance: checkBoolean,
      ...PROGRESS_RULES,
    },
    ["name"],
  );
  checkFreeName(model, options?.name);
  const { name, plane, description = "", instance = true } = options;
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
  if (instance && attributes.layerIndex === undefined) readCurrentLayer(model);
  moveMembers(model, members, flatteningOf(model, plane), options);
  renewBoxes(model, [model.instanceDefinitions.add(definition)]);
  return instance ? { definition, instance: insertBlock(model, definition, plane, attributes) } : { definition };
}

/** The one step that can still fail, and that changes nothing if it does. */
export function moveMembers(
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

/**
 * Adds an instance of a block, on a plane or a named construction plane or by a transformation, and returns it. It goes
 * on the current layer.
 */
export function insertBlock(
  model: ONX_Model,
  block: BlockOrName,
  placement?: Placement | string,
  attributes: Fields<ON_3dmObjectAttributes> = {},
): ModelObject<ON_InstanceRef> {
  checkAttributes(attributes, "attributes");
  const instance = new ON_InstanceRef({ definitionId: blockOf(model, block).id, xform: xformOf(model, placement) });
  return model.objects.add(withBox(model, instance), instanceAttributes(model, attributes));
}

function checkAttributes(value: unknown, what: string): void {
  checkRecord(value, what, ["name", "layerIndex", "color"]);
}
