import type { ON_Mesh } from "../geometry/mesh/mesh";
import { ON_PointCloud } from "../geometry/point-cloud/point-cloud";
import { ON_Point } from "../geometry/points/point";
import type { ON_3dPoint } from "../math/vector";

/** Makes a cloud from point objects, or from bare coordinates. */
export function pointCloudFromPoints(points: Iterable<ON_Point | ON_3dPoint>): ON_PointCloud {
  const list = [...points];
  const coordinates = new Float64Array(3 * list.length);
  for (const [i, point] of list.entries()) {
    const location = point instanceof ON_Point ? point.location : point;
    for (let axis = 0; axis < 3; axis++) coordinates[3 * i + axis] = location[axis];
  }
  return new ON_PointCloud({ points: coordinates });
}

/** Makes a cloud from copies of a mesh's vertices, with their normals and colours. */
export function pointCloudFromMesh({ vertices, normals, colors }: ON_Mesh): ON_PointCloud {
  return new ON_PointCloud({
    points: new Float64Array(vertices),
    normals: normals && new Float64Array(normals),
    colors: colors && new Uint8Array(colors),
  });
}
