import { OpenNurbsError } from "../errors";
import type { BoxBuilder } from "../math/bounding-box";
import type { ON_Xform } from "../math/xform";
import { addAnnotationToBox } from "./annotations/annotation-box";
import { addBrepToBox } from "./brep/brep-box";
import { addCageToBox } from "./cages/cage-box";
import { addCurveToBox } from "./curves/curve-box";
import { addExtrusionToBox } from "./extrusion/extrusion-box";
import type { ON_Geometry } from "./geometry";
import { addHatchToBox } from "./hatch/hatch-box";
import { addLightToBox } from "./light/light-box";
import { addMeshToBox } from "./mesh/mesh-box";
import { addPointCloudToBox } from "./point-cloud/point-cloud-box";
import { addPointToBox } from "./points/point-box";
import { addSubDToBox } from "./subd/subd-box";
import { addSurfaceToBox } from "./surfaces/surface-box";
import { addDetailToBox } from "./views/detail-box";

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
    case "ON_LineCurve":
    case "ON_PolylineCurve":
    case "ON_ArcCurve":
    case "ON_NurbsCurve":
    case "ON_PolyCurve":
    case "ON_PolyEdgeCurve":
    case "ON_PolyEdgeSegment":
    case "ON_CurveOnSurface":
      addCurveToBox(box, geometry, xform, tolerance);
      break;
    case "ON_PlaneSurface":
    case "ON_ClippingPlaneSurface":
    case "ON_NurbsSurface":
    case "ON_RevSurface":
    case "ON_SumSurface":
      addSurfaceToBox(box, geometry, xform, tolerance);
      break;
    case "ON_Brep":
      addBrepToBox(box, geometry, xform, tolerance);
      break;
    case "ON_Extrusion":
      addExtrusionToBox(box, geometry, xform, tolerance);
      break;
    case "ON_Mesh":
      addMeshToBox(box, geometry, xform, tolerance);
      break;
    case "ON_SubD":
      addSubDToBox(box, geometry, xform, tolerance);
      break;
    case "ON_Text":
    case "ON_Leader":
    case "ON_DimLinear":
    case "ON_DimAngular":
    case "ON_DimRadial":
    case "ON_DimOrdinate":
    case "ON_Centermark":
    case "ON_TextDot":
      addAnnotationToBox(box, geometry, xform, tolerance);
      break;
    case "ON_Hatch":
      addHatchToBox(box, geometry, xform, tolerance);
      break;
    case "ON_NurbsCage":
    case "ON_MorphControl":
      addCageToBox(box, geometry, xform, tolerance);
      break;
    case "ON_DetailView":
      addDetailToBox(box, geometry, xform, tolerance);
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
