export { ON_Brep } from "../geometry/brep/brep";
export { ON_BrepFace } from "../geometry/brep/face";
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
export { ON_Extrusion } from "../geometry/extrusion/extrusion";
