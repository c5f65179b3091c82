import type { BoxBuilder } from "../../math/bounding-box";
import type { ON_Xform } from "../../math/xform";
import type { ON_Point } from "./point";
import type { ON_PointGrid } from "./point-grid";

/** Adds a point or the points of a grid, as mapped by `xform`, to a box. The result is exact. */
export function addPointToBox(
  box: BoxBuilder,
  geometry: ON_Point | ON_PointGrid,
  xform: ON_Xform | undefined,
  _tolerance?: number,
): void {
  box.addPoints(geometry.type === "ON_Point" ? geometry.location : geometry.points, xform?.elements);
}
