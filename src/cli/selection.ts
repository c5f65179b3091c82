import { isUuid } from "../bytes/uuid";
import { OpenNurbsError } from "../errors";
import type { ONX_Model } from "../model/model";
import type { ModelObject } from "../model/objects/model-object";
import type { Arguments } from "./arguments";
import { type Flags, UsageError } from "./syntax";

/** The flags that choose top-level objects. */
export const SELECTION_FLAGS: Flags = {
  name: { value: "NAME", repeats: true, help: "choose objects with this name" },
  layer: { value: "PATH", repeats: true, help: "choose objects on this layer or under it, such as Walls::Doors" },
  id: { value: "ID", repeats: true, help: "choose the object with this id" },
};

/**
 * The top-level objects and lights that the selection flags choose, or undefined if none was given.
 * Repeats of one flag are alternatives, and different flags must all hold. Choosing nothing is an error.
 */
export function selectedObjects(model: ONX_Model, args: Arguments): ModelObject[] | undefined {
  const given = Object.keys(SELECTION_FLAGS).filter((flag) => args.has(flag));
  if (given.length === 0) return undefined;
  const badId = args.all("id").find((id) => !isUuid(id));
  if (badId !== undefined) throw new UsageError(`--id needs an object's id, not "${badId}".`);
  const [names, ids] = ["name", "id"].map((flag) => new Set(args.all(flag).map((text) => text.toLowerCase())));
  const layers = layerIndices(model, args.all("layer"));
  const chosen: ModelObject[] = [];
  for (const table of [model.objects, model.lights as unknown as ONX_Model["objects"]]) {
    for (const object of table.peekAll()) {
      const { name, layerIndex, mode } = object.peekAttributes();
      const passes =
        (names.size === 0 || names.has(name.toLowerCase())) &&
        (layers.size === 0 || layers.has(layerIndex)) &&
        (ids.size === 0 || ids.has(object.id));
      if (passes && mode !== "definition-member") chosen.push(table.keep(object));
    }
  }
  if (chosen.length > 0) return chosen;
  const asked = given.flatMap((flag) => args.all(flag).map((text) => `--${flag} "${text}"`));
  throw new OpenNurbsError("not-found", `No top-level object matches ${asked.join(" ")}.`);
}

function layerIndices({ layers }: ONX_Model, paths: readonly string[]): Set<number> {
  const found = new Set(
    paths.map((path) => {
      const layer = layers.byName(path);
      if (layer) return layer;
      const alike = [...layers]
        .filter(({ name }) => name.toLowerCase() === path.toLowerCase())
        .map((other) => `"${layers.pathOf(other)}"`);
      throw new OpenNurbsError(
        "not-found",
        `There is no layer "${path}".${alike.length > 0 ? ` Give its full path: ${alike.join(" or ")}.` : ""}`,
      );
    }),
  );
  for (const layer of found) for (const child of layers.childrenOf(layer)) found.add(child);
  return new Set([...found].map(({ index }) => index));
}
