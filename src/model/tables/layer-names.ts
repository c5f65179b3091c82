import { ContextKey } from "../../archive/setup";
import { NIL_UUID, type ON_UUID } from "../../bytes/uuid";
import { foldCase } from "../../text/fold-case";

/** By a layer's id, the name to write in place of its own. */
export const NEW_LAYER_NAMES = /* @__PURE__ */ new ContextKey<Map<ON_UUID, string>>();

/** Rhino 4 wants no name twice, even under different parents. So a sublayer that repeats one is numbered. */
export function uniqueLayerNames(
  layers: readonly { id: ON_UUID; parentId: ON_UUID; name: string }[],
): Map<ON_UUID, string> {
  const taken = new Set(layers.map(({ name }) => foldCase(name)));
  const lastNumbers = new Map(
    layers.flatMap(({ name, parentId }) => (parentId === NIL_UUID ? [[foldCase(name), 1]] : [])),
  );
  const renamed = new Map<ON_UUID, string>();
  for (const { id, parentId, name } of layers) {
    if (parentId === NIL_UUID) continue;
    const key = foldCase(name);
    let number = (lastNumbers.get(key) ?? 0) + 1;
    while (number > 1 && taken.has(`${key} (${number})`)) number++;
    lastNumbers.set(key, number);
    if (number > 1) renamed.set(id, `${name} (${number})`);
  }
  return renamed;
}
