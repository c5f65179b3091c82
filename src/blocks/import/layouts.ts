import { deepClone } from "../../archive/structural";
import type { ON_UUID } from "../../bytes/uuid";
import type { ON_3dmView } from "../../geometry/views/view";
import { unitScale } from "../../math/units";
import type { ONX_Model } from "../../model/model";
import type { ImportResult } from "./options";
import { copyViewportSettings } from "./viewport-settings";

/** The source's layouts that can join the target as they are, by the id of their viewport. */
export function importableLayouts(
  { settings: target }: ONX_Model,
  { settings: source }: ONX_Model,
): Map<ON_UUID, ON_3dmView> {
  const { layouts } = source;
  if (layouts.length === 0) return new Map();
  const unitsFit = target.layouts.length === 0 || unitScale(source.pageUnits, target.pageUnits) === 1;
  const taken = new Set(target.views.map(({ viewport }) => viewport.id));
  return new Map(
    layouts.flatMap((view) => (unitsFit && !taken.has(view.viewport.id) ? [[view.viewport.id, view]] : [])),
  );
}

/**
 * Returns what adds copies of layouts after the target's own, once their objects have been imported. A target that has
 * none takes the source's page units. All that may be damaged is read now.
 */
export function planLayouts(
  target: ONX_Model,
  source: ONX_Model,
  layouts: Iterable<ON_3dmView>,
): (result: ImportResult) => void {
  const copies = Array.from(layouts, deepClone);
  if (copies.length === 0) return () => {};
  const { settings } = target;
  const [ownUnits, sourceUnits] = [settings.pageUnits, source.settings.pageUnits];
  const hasLayers = target.layers.size > 0 && source.layers.size > 0;
  return ({ objects, entries, ids }) => {
    settings.pageUnits = settings.layouts.length === 0 ? sourceUnits : ownUnits;
    const firstPage = settings.layouts.reduce((next, { page }) => Math.max(next, page.pageNumber + 1), 0);
    for (const { page } of copies) page.pageNumber += firstPage;
    const details = objects.flatMap(({ geometry }) => (geometry.type === "ON_DetailView" ? geometry.view : []));
    const views = [...copies, ...details];
    // A clipping plane whose id was taken has a new one.
    for (const plane of views.flatMap(({ clippingPlanes }) => clippingPlanes))
      plane.planeId = ids.get(plane.planeId) ?? plane.planeId;
    settings.views = [...settings.views, ...copies];
    if (!hasLayers) return;
    const imported = new Map(entries.map((entry) => [entry.source, entry.target]));
    copyViewportSettings(target, source, new Set(views.map(({ viewport }) => viewport.id)), imported);
  };
}
