import { OpenNurbsError } from "../errors";
import type { BoxBuilder } from "../math/bounding-box";
import type { ON_Xform } from "../math/xform";
import type { ON_Geometry } from "./geometry";
import { addLightToBox } from "./light/light-box";
import { addMeshToBox } from "./mesh/mesh-box";
import { addPointCloudToBox } from "./point-cloud/point-cloud-box";
import { addPointToBox } from "./points/point-box";
import { addSubDToBox } from "./subd/subd-box";

/** Adds the tight box of geometry, as mapped by `xform`. Instances need their model and are not handled here. */
export function addGeometryToBox(
  box: BoxBuilder,
  geometry: ON_Geometry,
  xform: ON_Xform | undefined,
  tolerance: number,
): void {
  switch (geometry.type) {
    case "ON_Point":
    case "ON_PointGrid":
      addPointToBox(box, geometry, xform, tolerance);
      break;
    case "ON_PointCloud":
      addPointCloudToBox(box, geometry, xform, tolerance);
      break;
    case "ON_Mesh":
      addMeshToBox(box, geometry, xform, tolerance);
      break;
    case "ON_SubD":
      addSubDToBox(box, geometry, xform, tolerance);
      break;
    case "ON_Light":
      addLightToBox(box, geometry, xform, tolerance);
      break;
    default:
      throw new OpenNurbsError(
        "opaque-geometry",
        `The extent of ${geometry.type === "OpaqueObject" ? `the unknown class ${geometry.classId}` : geometry.type} cannot be measured.`,
      );
  }
}
