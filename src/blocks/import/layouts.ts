import { deepClone } from "../../archive/structural";
import type { ON_UUID } from "../../bytes/uuid";
import type { ON_3dmView } from "../../geometry/views/view";
import { unitScale } from "../../math/units";
import type { ONX_Model } from "../../model/model";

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

/** Adds copies of layouts after the target's own. A target that has none takes the source's page units. */
export function addLayouts({ settings: target }: ONX_Model, source: ONX_Model, layouts: Iterable<ON_3dmView>): void {
  const copies = Array.from(layouts, deepClone);
  if (copies.length === 0) return;
  if (target.layouts.length === 0) target.pageUnits = deepClone(source.settings.pageUnits);
  const firstPage = target.layouts.reduce((next, { page }) => Math.max(next, page.pageNumber + 1), 0);
  for (const { page } of copies) page.pageNumber += firstPage;
  target.views = [...target.views, ...copies];
}
