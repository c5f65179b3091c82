import type { ON_PointCloud } from "../../geometry/point-cloud/point-cloud";
import type { ON_Xform } from "../../math/xform";

/** A copy of a cloud with its points, normals and plane mapped by an invertible affine transformation. */
export function transformPointCloud(cloud: ON_PointCloud, xform: ON_Xform): ON_PointCloud {
  const result = cloud.clone();
  xform.applyToPoints(result.points);
  if (result.normals) xform.applyToNormals(result.normals);
  if (result.plane?.isValid) result.plane = xform.applyToPlane(result.plane);
  return result;
}
