export { ON_Brep } from "../geometry/brep/brep";
export { brepFromBox, brepFromPlanarCurves, brepFromSurface, brepFromTopology } from "../geometry/brep/create-brep";
export { ON_BrepFace } from "../geometry/brep/face";
export type { BrepEdgePlan, BrepFacePlan, BrepPlan, BrepTrimPlan } from "../geometry/brep/link-topology";
export { curveOfEdge, curveOfTrim } from "../geometry/brep/part-curves";
export type { PlanarCurveOptions } from "../geometry/brep/planar-curves";
export { pointInFaceTest } from "../geometry/brep/point-in-face";
export type {
  BrepCurveUse,
  BrepLoopType,
  BrepPart,
  BrepTrimIso,
  BrepTrimType,
  ON_BrepEdge,
  ON_BrepFaceSide,
  ON_BrepLoop,
  ON_BrepRegion,
  ON_BrepRegionTopology,
  ON_BrepTrim,
  ON_BrepVertex,
} from "../geometry/brep/topology";
export { type ExtrusionOptions, extrusionFromCurve } from "../geometry/extrusion/create-extrusion";
export { ON_Extrusion } from "../geometry/extrusion/extrusion";
export { brepFromExtrusion } from "../geometry/extrusion/extrusion-brep";
