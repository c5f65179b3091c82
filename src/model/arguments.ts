import { checkClass, checkIterable, isIterable, listOf, refuse } from "../checks/values";
import { isA } from "../realms";
import { ModelObject } from "./objects/model-object";

/** It goes by a field, so that the model's own parts can use it, and a bundle need not hold the class. */
export function checkModel(value: unknown, what = "model"): void {
  if (!("userTables" in Object(value))) refuse(value, what, "an ONX_Model");
}

export function checkModelObject(value: unknown, what: string): void {
  checkClass(value, what, ModelObject, "an object of a model, as model.objects.add returns");
}

/** One object, or any iterable of them, as a list without repeats. The `undefined` of a missed look-up is refused. */
export function objectList(objects: ModelObject | Iterable<ModelObject>, what = "objects"): ModelObject[] {
  if (objects instanceof ModelObject) return [objects];
  if (!isIterable(objects)) refuse(objects, what, "an object of a model, or an iterable of them");
  return [...new Set(listOf(objects, what, checkModelObject))];
}

/** The rule for an `objects` option. Only a list is looked into, since a generator can be read only once. */
export function checkModelObjects(value: unknown, what: string): void {
  if ("length" in Object(value) || isA(value, Set)) listOf(value as unknown[], what, checkModelObject);
  else checkIterable(value, what);
}
