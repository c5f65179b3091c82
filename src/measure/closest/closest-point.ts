import { checkPoint, refuse } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { checkAnyGeometry } from "../../geometry/arguments";
import type { ON_Brep } from "../../geometry/brep/brep";
import { isCurve, type ON_Curve } from "../../geometry/curves/curve";
import type { ON_Extrusion } from "../../geometry/extrusion/extrusion";
import { brepFromExtrusion } from "../../geometry/extrusion/extrusion-brep";
import type { ON_Mesh } from "../../geometry/mesh/mesh";
import type { ON_PointCloud } from "../../geometry/point-cloud/point-cloud";
import type { ON_SubD } from "../../geometry/subd/subd";
import { isSurface, type ON_Surface } from "../../geometry/surfaces/surface";
import { distance, type ON_3dPoint } from "../../math/vector";
import { requireShape } from "../require-shape";
import { footOnCurve, footOnSurface } from "./feet";
import { closestOnBrep } from "./on-brep";
import { closestInCloud, closestOnMesh } from "./on-mesh";
import { closestOnSubD } from "./on-subd";
import type {
  BrepClosestPoint,
  ClosestPoint,
  CloudClosestPoint,
  CurveClosestPoint,
  MeshClosestPoint,
  SurfaceClosestPoint,
} from "./results";

/** The point of a curve that is nearest to `point`. Of several that are equally near, it is any one. */
export function closestPoint(curve: ON_Curve, point: ON_3dPoint): CurveClosestPoint;
/** The point within a surface's domains that is nearest to `point`. */
export function closestPoint(surface: ON_Surface, point: ON_3dPoint): SurfaceClosestPoint;
/** The point of the trimmed faces that is nearest to `point`, which may lie inside a solid. */
export function closestPoint(brep: ON_Brep | ON_Extrusion, point: ON_3dPoint): BrepClosestPoint;
/** The point of a mesh's faces, or of a SubD's limit surface, that is nearest to `point`. */
export function closestPoint(mesh: ON_Mesh | ON_SubD, point: ON_3dPoint): MeshClosestPoint;
/** The point of a cloud that is nearest to `point`. */
export function closestPoint(cloud: ON_PointCloud, point: ON_3dPoint): CloudClosestPoint;
/** The point of some geometry that is nearest to `point`. Throws `not-found` if the geometry is empty. */
export function closestPoint(
  geometry: ON_Curve | ON_Surface | ON_Brep | ON_Extrusion | ON_Mesh | ON_SubD | ON_PointCloud,
  point: ON_3dPoint,
): ClosestPoint;
export function closestPoint(geometry: Searchable, point: ON_3dPoint): ClosestPoint {
  checkAnyGeometry(geometry, "geometry");
  checkPoint(point, "point");
  requireShape(geometry);
  const found = search(geometry, point);
  if (!found) throw new OpenNurbsError("not-found", `The ${geometry.type} is empty, or has no finite point.`);
  return found;
}

type Searchable = ON_Curve | ON_Surface | ON_Brep | ON_Extrusion | ON_Mesh | ON_SubD | ON_PointCloud;

function search(geometry: Searchable, target: ON_3dPoint): ClosestPoint | undefined {
  const at = (point: ON_3dPoint): ClosestPoint => ({ point, distance: distance(point, target) });
  if (isCurve(geometry)) {
    const foot = footOnCurve(geometry, target);
    return foot && ({ ...at(geometry.pointAt(foot.u)), t: foot.u } as CurveClosestPoint);
  }
  if (isSurface(geometry)) {
    const foot = footOnSurface(geometry, target);
    return foot && { ...foot, ...at(geometry.pointAt(foot.u, foot.v)) };
  }
  switch (geometry.type) {
    case "ON_Brep":
      return closestOnBrep(geometry, target);
    case "ON_Extrusion":
      return closestOnBrep(brepFromExtrusion(geometry), target);
    case "ON_Mesh":
      return closestOnMesh(geometry, target);
    case "ON_SubD":
      return closestOnSubD(geometry, target);
    case "ON_PointCloud":
      return closestInCloud(geometry, target);
    default:
      return refuse(geometry, "geometry", "a curve, surface, brep, extrusion, mesh, SubD or point cloud");
  }
}
