import type { ONX_Model } from "../model/model";
import type { ModelObject } from "../model/objects/model-object";
import { ObjectTable } from "../model/objects/object-table";

/** Whose coordinates an object is in: the model's, a layout's, or a block's. */
export function spaceOf(object: ModelObject): "model" | "page" | "block" {
  const { mode, space } = object.peekAttributes();
  if (mode === "definition-member") return "block";
  return space === "page" || object.storedType === "ON_DetailView" ? "page" : "model";
}

const isTopLevel = (object: ModelObject): boolean => object.peekAttributes().mode !== "definition-member";

/** True for `model.objects` or `model.lights`, and for a list of every object that is not just the members of blocks. */
export function isEverything(model: ONX_Model | undefined, given: unknown, list: readonly ModelObject[]): boolean {
  if (given instanceof ObjectTable) return true;
  if (!model || list.length < model.objects.size) return false;
  const own = new Set(list.filter((object) => model.objects.has(object)));
  return own.size === model.objects.size && [...own].some(isTopLevel);
}

/**
 * The objects that a choice stands for. Choosing everything means the scene, where instances stand for the members of
 * their blocks: taking the members as well would move, draw or count them twice.
 */
export function chosenObjects(
  model: ONX_Model,
  given: ModelObject | Iterable<ModelObject>,
  list: ModelObject[] = [...(given as Iterable<ModelObject>)],
): ModelObject[] {
  return isEverything(model, given, list) ? list.filter(isTopLevel) : list;
}
