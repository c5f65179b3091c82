import { deepClone } from "../../archive/structural";
import type { ON_UUID } from "../../bytes/uuid";
import { NIL_UUID } from "../../bytes/uuid";
import { dependenciesFirst } from "../../math/graph-order";
import type { ONX_Model } from "../../model/model";
import type { ON_Layer } from "../../model/tables/layer";

/** The target's layer for each of the source's that it has, by full path. */
function layersByPath(target: ONX_Model, source: ONX_Model): Map<ON_Layer, ON_Layer | undefined> {
  const parentsOf = ({ parentId }: ON_Layer): ON_Layer[] => [source.layers.byId(parentId) ?? []].flat();
  const matches = new Map<ON_Layer, ON_Layer | undefined>();
  for (const layer of dependenciesFirst(source.layers, parentsOf)) {
    const [parent] = parentsOf(layer);
    const parentId = parent ? matches.get(parent)?.id : NIL_UUID;
    matches.set(layer, parentId ? target.layers.holderOf(layer.name, parentId) : undefined);
  }
  return matches;
}

/**
 * Gives the target's layers the settings that the source's have for viewports which have just come from there.
 * @param imported The target's layer for those of the source that the import needed.
 */
export function copyViewportSettings(
  target: ONX_Model,
  source: ONX_Model,
  viewportIds: ReadonlySet<ON_UUID>,
  imported: ReadonlyMap<unknown, unknown>,
): void {
  for (const [layer, byPath] of layersByPath(target, source)) {
    const match = (imported.get(layer) as ON_Layer | undefined) ?? byPath;
    const incoming = layer.viewportSettings.filter(({ viewportId }) => viewportIds.has(viewportId));
    if (!match || incoming.length === 0) continue;
    const own = new Set(match.viewportSettings.map(({ viewportId }) => viewportId));
    match.viewportSettings = [
      ...match.viewportSettings,
      ...deepClone(incoming.filter(({ viewportId }) => !own.has(viewportId))),
    ];
  }
}
