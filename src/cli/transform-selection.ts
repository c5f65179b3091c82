import { OpenNurbsError } from "../errors";
import type { ONX_Model } from "../model/model";
import type { ModelObject } from "../model/objects/model-object";
import { spaceOf } from "../transforms/object-space";
import type { Arguments } from "./arguments";
import { selectedObjects } from "./selection";
import type { Terminal } from "./terminal";

/**
 * What a transforming command acts on: the chosen objects, or all top-level ones in the model's own space. Lights that
 * are not chosen by name or id come along only if `withLights`, and those that ride on the camera never do.
 */
export function objectsToTransform(
  model: ONX_Model,
  args: Arguments,
  terminal: Terminal,
  withLights: boolean,
): ModelObject[] {
  const selected = selectedObjects(model, args);
  const isWanted = (object: ModelObject): boolean => {
    const light = model.lights.has(object) ? object.peekGeometry() : undefined;
    if (light?.type !== "ON_Light" || args.has("name") || args.has("id")) return true;
    return withLights && light.style.startsWith("world-");
  };
  const wanted = (selected ?? [...model.objects, ...model.lights]).filter(isWanted);
  const inModel = wanted.filter((object) => spaceOf(object) === "model");
  const chosen = selected && inModel.length === 0 ? wanted : inModel;
  if (chosen.length === 0) {
    throw new OpenNurbsError(
      "not-found",
      selected ? "Only lights match. Choose a light by --name or --id." : "The model has no top-level objects.",
    );
  }
  if (selected && chosen.length < wanted.length) {
    terminal.say(`Left alone ${wanted.length - chosen.length} of the chosen objects, which lie on layouts.`);
  }
  return chosen;
}
