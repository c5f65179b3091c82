import type { ON_Plane } from "../math/plane";
import type { ONX_Model } from "../model/model";

/** The plane of a named construction plane. Case matters only between names that differ in nothing else. */
export function constructionPlaneNamed(model: ONX_Model, wanted: string): ON_Plane | undefined {
  const planes = model.settings.namedConstructionPlanes;
  const exact = planes.find(({ name }) => name === wanted);
  return (exact ?? planes.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()))?.plane;
}
