import { checkClass, isIterable } from "../checks/values";
import { OpenNurbsError } from "../errors";
import { checkType } from "../geometry/arguments";
import type { ON_Geometry } from "../geometry/geometry";
import type { ON_InstanceRef } from "../geometry/instances/instance-ref";
import { ON_Plane } from "../math/plane";
import { normalizedXform, ON_Xform } from "../math/xform";
import { checkModel } from "../model/arguments";
import type { ONX_Model } from "../model/model";
import { instanceOf } from "../model/nesting/block-graph";
import type { ModelObject } from "../model/objects/model-object";
import type { ObjectTable } from "../model/objects/object-table";
import { resolvePlane } from "../model/settings/named-plane";
import type { ON_InstanceDefinition } from "../model/tables/instance-definition";
import { checkInvertibleAffine } from "../transforms/transform-geometry";
import { objectsOf } from "../transforms/transform-objects";

/** A block of a model: its definition, or its name. */
export type BlockOrName = ON_InstanceDefinition | string;

/** Where something goes: the plane that its world XY is laid on, or any invertible affine transformation. */
export type Placement = ON_Plane | ON_Xform;

export function blockOf(model: ONX_Model, block: BlockOrName): ON_InstanceDefinition {
  checkModel(model);
  const { instanceDefinitions } = model;
  const found = typeof block === "string" ? instanceDefinitions.byName(block) : block;
  if (found && instanceDefinitions.has(found)) return found;
  throw new OpenNurbsError("not-found", `The model has no block "${typeof block === "string" ? block : block?.name}".`);
}

export function blocksOf(model: ONX_Model, blocks: BlockOrName | Iterable<BlockOrName>): ON_InstanceDefinition[] {
  checkModel(model);
  const list = typeof blocks === "object" && blocks && Symbol.iterator in blocks ? [...blocks] : [blocks];
  return [...new Set(list.map((block) => blockOf(model, block)))];
}

export function instancesOf(
  model: ONX_Model,
  objects: ModelObject | Iterable<ModelObject>,
): ModelObject<ON_InstanceRef>[] {
  const list = objectsOf(model, objects);
  const other = list.find((object) => !instanceOf(object));
  if (other) throw new OpenNurbsError("invalid-argument", `The ${other.describe()} is not an instance of a block.`);
  return list as ModelObject<ON_InstanceRef>[];
}

export function isMember(object: ModelObject): boolean {
  return object.peekAttributes().mode === "definition-member";
}

/** The table that holds geometry of this kind. */
export function tableFor(model: ONX_Model, { type }: Pick<ON_Geometry, "type">): ObjectTable {
  return type === "ON_Light" ? (model.lights as unknown as ObjectTable) : model.objects;
}

/** Meets now any damage that would later keep an object from going on the current layer. */
export function readCurrentLayer({ layers, settings }: ONX_Model): void {
  layers.byIndex(settings.currentLayerIndex);
}

/** Meets now any damage that would later keep these objects from being removed. */
export function readForRemoval(objects: readonly ModelObject[]): void {
  for (const object of objects) object.peekAttributes();
}

/** Removes objects and lights with one pass over the blocks for each table. */
export function removeObjects(model: ONX_Model, objects: readonly ModelObject[]): void {
  for (const table of [model.objects, model.lights]) table.remove(objects.filter((object) => table.has(object)));
}

/** The name as Rhino will read it, unless it would discard it. */
export function checkBlockName(model: ONX_Model, name: string): string {
  if (typeof name !== "string" || name.trim() === "") {
    throw new OpenNurbsError("invalid-argument", "A block needs a name.");
  }
  return model.instanceDefinitions.checkedName(name);
}

/** Throws unless a new block can have this name. */
export function checkFreeName(model: ONX_Model, name: string): void {
  checkModel(model);
  const holder = model.instanceDefinitions.holderOf(checkBlockName(model, name));
  if (holder) throw new OpenNurbsError("conflict", `There is already a block "${holder.name}".`);
}

function checkedPlane(plane: ON_Plane): ON_Plane {
  if (plane instanceof ON_Plane && plane.isValid) return plane;
  throw new OpenNurbsError("invalid-argument", "Expected an ON_Plane whose axes are unit vectors at right angles.");
}

/** Lays a plane on world XY. */
export function flatteningOf(model: ONX_Model, plane: ON_Plane | string = ON_Plane.worldXY): ON_Xform {
  return ON_Xform.planeToPlane(checkedPlane(resolvePlane(model, plane)), ON_Plane.worldXY);
}

export function xformOf(model: ONX_Model, given: Placement | string = ON_Xform.identity): ON_Xform {
  const placement = resolvePlane(model, given);
  if (!(placement instanceof ON_Xform)) return ON_Xform.planeToPlane(ON_Plane.worldXY, checkedPlane(placement));
  // A file may hold an instance's matrix multiplied through by a number.
  const xform = normalizedXform(placement);
  checkInvertibleAffine(xform);
  return xform;
}

export function checkBlocks(value: unknown, what: string): void {
  if (typeof value !== "string" && !isIterable(value)) checkType(value, what, "ON_InstanceDefinition");
}

export function checkPlacement(value: unknown, what: string): void {
  if (typeof value === "string" || value instanceof ON_Xform) return;
  checkClass(value, what, ON_Plane, "an ON_Plane, an ON_Xform or the name of a construction plane");
}
