import type { ONX_Model } from "../../model/model";
import type { ON_Layer } from "../../model/tables/layer";

/** Longer paths lose their start. Each layer of a chain names its path, so whole ones would make a file quadratic. */
const MAX_PATH_LENGTH = 1000;

/** Makes a function that works a value out from that of the layer above, once for each layer and without recursion. */
export function downLayers<T>({ layers }: ONX_Model, make: (layer: ON_Layer, above?: T) => T): (layer: ON_Layer) => T {
  const made = new Map<ON_Layer, T>();
  return (layer) => {
    // A set, because a damaged file's layers may form a ring.
    const chain = new Set<ON_Layer>();
    let above: ON_Layer | undefined = layer;
    for (; above && !made.has(above) && !chain.has(above); above = layers.byId(above.parentId)) chain.add(above);
    let value = above && made.get(above);
    for (const next of [...chain].reverse()) {
      value = make(next, value);
      made.set(next, value);
    }
    return value as T;
  };
}

/** Makes the function that gives a layer's full path. */
export function layerPaths(model: ONX_Model): (layer: ON_Layer) => string {
  return downLayers<string>(model, ({ name }, above) => {
    if (above === undefined) return name;
    return `${above.length > MAX_PATH_LENGTH ? `…${above.slice(-MAX_PATH_LENGTH)}` : above}::${name}`;
  });
}
