import { unchecked } from "../checks/fields";
import { checkOptions } from "../checks/options";
import { OpenNurbsError } from "../errors";
import { isAnnotation } from "../geometry/annotations/annotation";
import type { ON_DimStyle } from "../geometry/annotations/dim-style";
import { checkAnyGeometry, ofType } from "../geometry/arguments";
import type { ON_Brep } from "../geometry/brep/brep";
import { isCurve, type ON_Curve } from "../geometry/curves/curve";
import type { ON_Extrusion } from "../geometry/extrusion/extrusion";
import type { ON_Geometry } from "../geometry/geometry";
import { isSurface, type ON_Surface } from "../geometry/surfaces/surface";
import { ON_Xform } from "../math/xform";
import { transformAnnotation } from "./geometry/transform-annotation";
import { transformBrep } from "./geometry/transform-brep";
import { transformCage } from "./geometry/transform-cage";
import { transformCurve } from "./geometry/transform-curve";
import { transformDetail } from "./geometry/transform-detail";
import { transformExtrusion } from "./geometry/transform-extrusion";
import { transformHatch } from "./geometry/transform-hatch";
import { transformInstanceRef } from "./geometry/transform-instance-ref";
import { transformLight } from "./geometry/transform-light";
import { transformMesh } from "./geometry/transform-mesh";
import { transformPoint } from "./geometry/transform-point";
import { transformPointCloud } from "./geometry/transform-point-cloud";
import { transformSubD } from "./geometry/transform-subd";
import { transformSurface } from "./geometry/transform-surface";
import { transformUserData } from "./transform-user-data";

/** Options of {@link transformGeometry}. */
export interface TransformGeometryOptions {
  /** An annotation's style. A text needs it to grow with an even scale, unless it has a height of its own. */
  style?: ON_DimStyle;
  /**
   * The map is a change of units, by which the styles are scaled too.
   * @internal
   */
  unitChange?: boolean;
  /**
   * Takes an affine map without an inverse too, for geometry that can lie flat. The result need not be valid.
   * @internal
   */
  flattens?: boolean;
}

/** What geometry can turn into. Curves, surfaces and extrusions may change class to keep their exact shape. */
export type Transformed<Geometry extends ON_Geometry> = Geometry extends ON_Curve
  ? ON_Curve
  : Geometry extends ON_Surface
    ? ON_Surface
    : Geometry extends ON_Extrusion
      ? ON_Extrusion | ON_Brep
      : Geometry;

/** Throws unless geometry can take this transformation. */
export function checkInvertibleAffine(xform: ON_Xform): void {
  if (!(xform instanceof ON_Xform))
    throw new OpenNurbsError("invalid-argument", "A transformation must be an ON_Xform.");
  if (!xform.isAffine) {
    throw new OpenNurbsError("invalid-argument", "The transformation must be affine: finite, and without perspective.");
  }
  if (!xform.inverse()) {
    throw new OpenNurbsError("invalid-argument", "The transformation has no inverse: it would flatten the geometry.");
  }
}

/**
 * Returns new geometry that is the exact image of `geometry` under any invertible affine map, with its user data and
 * user strings. It is of another class where its own cannot hold the shape. A plug-in's class throws `opaque-geometry`.
 */
export function transformGeometry<Geometry extends ON_Geometry>(
  geometry: Geometry,
  xform: ON_Xform,
  options: TransformGeometryOptions = {},
): Transformed<Geometry> {
  checkAnyGeometry(geometry, "geometry");
  checkOptions(options, { style: ofType("ON_DimStyle"), unitChange: unchecked, flattens: unchecked });
  if (!(options.flattens && xform.isAffine && canLieFlat(geometry))) checkInvertibleAffine(xform);
  if (xform.isIdentity && geometry.type !== "OpaqueObject") return geometry.clone() as Transformed<Geometry>;
  const result = imageOf(geometry, xform, options);
  transformUserData(result, xform);
  return result as Transformed<Geometry>;
}

function canLieFlat(geometry: ON_Geometry): boolean {
  return isCurve(geometry) || /^ON_(Point|Mesh|Brep|TextDot|(Nurbs|Plane|Rev|Sum)Surface)/.test(geometry.type);
}

function imageOf(geometry: ON_Geometry, xform: ON_Xform, options: TransformGeometryOptions): ON_Geometry {
  if (isCurve(geometry)) return transformCurve(geometry, xform);
  if (isSurface(geometry)) return transformSurface(geometry, xform);
  if (isAnnotation(geometry)) return transformAnnotation(geometry, xform, options);
  switch (geometry.type) {
    case "ON_Point":
    case "ON_PointGrid":
      return transformPoint(geometry, xform);
    case "ON_PointCloud":
      return transformPointCloud(geometry, xform);
    case "ON_Brep":
      return transformBrep(geometry, xform);
    case "ON_Extrusion":
      return transformExtrusion(geometry, xform);
    case "ON_Mesh":
      return transformMesh(geometry, xform);
    case "ON_SubD":
      return transformSubD(geometry, xform);
    case "ON_TextDot":
      return transformAnnotation(geometry, xform, options);
    case "ON_Hatch":
      return transformHatch(geometry, xform);
    case "ON_NurbsCage":
    case "ON_MorphControl":
      return transformCage(geometry, xform);
    case "ON_DetailView":
      return transformDetail(geometry, xform);
    case "ON_InstanceRef":
      return transformInstanceRef(geometry, xform);
    case "ON_Light":
      return transformLight(geometry, xform);
    case "OpaqueObject":
      throw new OpenNurbsError(
        "opaque-geometry",
        `Geometry of the unknown class ${geometry.classId} cannot be transformed.`,
      );
  }
}
