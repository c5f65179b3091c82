import type { OpaqueObject } from "../archive/opaque-object";
import type { ON_Annotation } from "./annotations/annotation";
import type { ON_TextDot } from "./annotations/text-dot";
import type { ON_Brep } from "./brep/brep";
import type { ON_MorphControl } from "./cages/morph-control";
import type { ON_NurbsCage } from "./cages/nurbs-cage";
import type { ON_Curve } from "./curves/curve";
import type { ON_Extrusion } from "./extrusion/extrusion";
import type { ON_Hatch } from "./hatch/hatch";
import type { ON_InstanceRef } from "./instances/instance-ref";
import type { ON_Light } from "./light/light";
import type { ON_Mesh } from "./mesh/mesh";
import type { ON_PointCloud } from "./point-cloud/point-cloud";
import type { ON_Point } from "./points/point";
import type { ON_PointGrid } from "./points/point-grid";
import type { ON_SubD } from "./subd/subd";
import type { ON_Surface } from "./surfaces/surface";
import type { ON_DetailView } from "./views/detail-view";

/** Geometry of a class that this library decodes. */
export type KnownGeometry =
  | ON_Point
  | ON_PointGrid
  | ON_PointCloud
  | ON_Curve
  | ON_Surface
  | ON_Brep
  | ON_Extrusion
  | ON_Mesh
  | ON_SubD
  | ON_Annotation
  | ON_TextDot
  | ON_Hatch
  | ON_DetailView
  | ON_NurbsCage
  | ON_MorphControl
  | ON_InstanceRef
  | ON_Light;

/** Anything that an object can be. A `switch` on `type` narrows it. */
export type ON_Geometry = KnownGeometry | OpaqueObject;

/** The `type` of any curve or surface. */
export type CurveOrSurfaceType = (ON_Curve | ON_Surface)["type"];
