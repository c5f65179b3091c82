import { trusted } from "../checks/fields";
import { checkPoint, listOf } from "../checks/values";
import { checkType } from "../geometry/arguments";
import type { ON_Mesh } from "../geometry/mesh/mesh";
import { ON_PointCloud } from "../geometry/point-cloud/point-cloud";
import { ON_Point } from "../geometry/points/point";
import type { ON_3dPoint } from "../math/vector";

/** Makes a cloud from point objects, or from bare coordinates. */
export function pointCloudFromPoints(points: Iterable<ON_Point | ON_3dPoint>): ON_PointCloud {
  const list = listOf(points, "points", (point, what) => point instanceof ON_Point || checkPoint(point, what));
  const coordinates = new Float64Array(3 * list.length);
  for (const [i, point] of list.entries()) {
    const location = point instanceof ON_Point ? point.location : point;
    for (let axis = 0; axis < 3; axis++) coordinates[3 * i + axis] = location[axis];
  }
  return new ON_PointCloud(trusted({ points: coordinates }));
}

/** Makes a cloud from copies of a mesh's vertices, with their normals and colours. */
export function pointCloudFromMesh(mesh: ON_Mesh): ON_PointCloud {
  checkType(mesh, "mesh", "ON_Mesh");
  const { vertices, normals, colors } = mesh;
  return new ON_PointCloud(
    trusted({
      points: new Float64Array(vertices),
      normals: normals && new Float64Array(normals),
      colors: colors && new Uint8Array(colors),
    }),
  );
}
