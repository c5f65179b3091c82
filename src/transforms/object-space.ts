import { checkModel } from "../model/arguments";
import type { ONX_Model } from "../model/model";
import type { ModelObject } from "../model/objects/model-object";
import { spaceOf } from "../scene/selection";

export { spaceOf };

/** The objects that make up the model itself, hidden or not: no members of blocks, nothing on layouts, no lights. */
export function modelSpaceObjects(model: ONX_Model): ModelObject[] {
  checkModel(model);
  return [...model.objects].filter((object) => spaceOf(object) === "model");
}

/** The other objects that share the coordinates of these: in the model, on the same layout, or in the same block. */
export function neighborsOf(model: ONX_Model, objects: readonly ModelObject[]): ModelObject[] {
  const [first] = objects;
  const space = spaceOf(first);
  const { viewportId } = first.peekAttributes();
  const block =
    space === "block"
      ? [...model.instanceDefinitions].find(({ memberIds }) => memberIds.includes(first.id))
      : undefined;
  const members = new Set(block?.memberIds);
  const isNear = (other: ModelObject): boolean =>
    space === "model" || (space === "page" ? other.peekAttributes().viewportId === viewportId : members.has(other.id));
  const chosen = new Set(objects);
  return [...model.objects].filter((other) => !chosen.has(other) && spaceOf(other) === space && isNear(other));
}
