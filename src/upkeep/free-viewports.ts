import { createUuid, NIL_UUID, type ON_UUID } from "../bytes/uuid";
import { read3dm } from "../model/file/read";
import { write3dm } from "../model/file/write";
import type { ONX_Model } from "../model/model";
import { detailViews } from "./parts";

/**
 * The source, or a copy of it whose layouts and details have other viewport ids than the target's. Files made from one
 * template share them, and an import leaves out a layout whose id is taken.
 */
export function withFreeViewports(source: ONX_Model, target: ONX_Model): ONX_Model {
  const taken = new Set(target.settings.views.map(({ viewport }) => viewport.id));
  if (!source.settings.layouts.some(({ viewport }) => taken.has(viewport.id))) return source;
  const copy = read3dm(write3dm(source), { borrow: true, limits: source.limits });
  const ids = new Map<ON_UUID, ON_UUID>();
  for (const { viewport } of [...copy.settings.layouts, ...detailViews(copy)]) {
    if (!ids.has(viewport.id)) ids.set(viewport.id, createUuid());
    viewport.id = ids.get(viewport.id) as ON_UUID;
  }
  ids.delete(NIL_UUID);
  const renewed = (id: ON_UUID): ON_UUID => ids.get(id) ?? id;
  const follow = (holder: { viewportId: ON_UUID }): void => {
    holder.viewportId = renewed(holder.viewportId);
  };
  for (const layer of copy.layers) layer.viewportSettings.forEach(follow);
  for (const object of [...copy.objects, ...copy.lights]) {
    [object.attributes, ...object.attributes.displayMaterials].forEach(follow);
    const geometry = object.storedType === "ON_ClippingPlaneSurface" ? object.geometry : undefined;
    if (geometry?.type === "ON_ClippingPlaneSurface")
      geometry.clipping.viewportIds = geometry.clipping.viewportIds.map(renewed);
  }
  return copy;
}
