import type { ON_Point } from "../../geometry/points/point";
import type { ON_PointGrid } from "../../geometry/points/point-grid";
import type { ON_Xform } from "../../math/xform";

/** Returns a transformed copy of a point or a point grid. */
export function transformPoint<T extends ON_Point | ON_PointGrid>(geometry: T, xform: ON_Xform): T {
  const result: ON_Point | ON_PointGrid = geometry.clone();
  if (result.type === "ON_Point") result.location = xform.applyToPoint(result.location);
  else xform.applyToPoints(result.points);
  return result as T;
}
