import { OpenNurbsError } from "../errors";
import type { BoxBuilder } from "../math/bounding-box";
import type { ON_Xform } from "../math/xform";
import { isAnnotation, type ON_Annotation } from "./annotations/annotation";
import { addAnnotationToBox } from "./annotations/annotation-box";
import { addBrepToBox } from "./brep/brep-box";
import { addCageToBox } from "./cages/cage-box";
import { isCurve, type ON_Curve } from "./curves/curve";
import { addCurveToBox } from "./curves/curve-box";
import { addExtrusionToBox } from "./extrusion/extrusion-box";
import type { KnownGeometry, ON_Geometry } from "./geometry";
import { addHatchToBox } from "./hatch/hatch-box";
import type { ON_InstanceRef } from "./instances/instance-ref";
import { addLightToBox } from "./light/light-box";
import { addSubDToBox } from "./subd/subd-box";
import { isSurface, type ON_Surface } from "./surfaces/surface";
import { addSurfaceToBox } from "./surfaces/surface-box";

type AddToBox<T> = (box: BoxBuilder, geometry: T, xform: ON_Xform | undefined, tolerance: number) => void;
type Single = Exclude<KnownGeometry, ON_Curve | ON_Surface | ON_Annotation | ON_InstanceRef>;

const ADDERS: { [T in Single as T["type"]]: AddToBox<T> } = {
  ON_Point: (box, point, xform) => box.addPoints(point.location, xform?.elements),
  ON_PointGrid: (box, grid, xform) => box.addPoints(grid.points, xform?.elements),
  ON_PointCloud: (box, cloud, xform) => box.addPoints(cloud.points, xform?.elements),
  ON_Brep: addBrepToBox,
  ON_Extrusion: addExtrusionToBox,
  ON_Mesh: (box, mesh, xform) => box.addPoints(mesh.vertices, xform?.elements),
  ON_SubD: addSubDToBox,
  ON_TextDot: addAnnotationToBox,
  ON_Hatch: addHatchToBox,
  ON_NurbsCage: addCageToBox,
  ON_MorphControl: addCageToBox,
  ON_DetailView: (box, detail, xform, tolerance) => addCurveToBox(box, detail.boundary, xform, tolerance),
  ON_Light: addLightToBox,
};

/** Adds the tight box of geometry, as mapped by `xform`. Instances need their model and are not handled here. */
export function addGeometryToBox(
  box: BoxBuilder,
  geometry: ON_Geometry,
  xform: ON_Xform | undefined,
  tolerance: number,
): void {
  if (isCurve(geometry)) addCurveToBox(box, geometry, xform, tolerance);
  else if (isSurface(geometry)) addSurfaceToBox(box, geometry, xform, tolerance);
  else if (isAnnotation(geometry)) addAnnotationToBox(box, geometry, xform, tolerance);
  else {
    const add = ADDERS[geometry.type as Single["type"]] as AddToBox<ON_Geometry> | undefined;
    if (!add) {
      const name = geometry.type === "OpaqueObject" ? `the unknown class ${geometry.classId}` : geometry.type;
      throw new OpenNurbsError("opaque-geometry", `The extent of ${name} cannot be measured.`);
    }
    add(box, geometry, xform, tolerance);
  }
}
