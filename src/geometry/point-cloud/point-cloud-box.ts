import type { BoxBuilder } from "../../math/bounding-box";
import type { ON_Xform } from "../../math/xform";
import type { ON_PointCloud } from "./point-cloud";

/** Adds the box of a cloud's points as mapped by `xform`. It is exact, whatever the tolerance. */
export function addPointCloudToBox(
  box: BoxBuilder,
  cloud: ON_PointCloud,
  xform: ON_Xform | undefined,
  _tolerance?: number,
): void {
  box.addPoints(cloud.points, xform?.elements);
}
