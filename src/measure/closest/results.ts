import type { ON_3dPoint } from "../../math/vector";

/** The point of some geometry that is nearest to a given one. */
export interface ClosestPoint {
  /** Where it is. */
  point: ON_3dPoint;
  /** How far it is from the given point. */
  distance: number;
}

/** The nearest point of a curve. */
export interface CurveClosestPoint extends ClosestPoint {
  /** Its parameter. */
  t: number;
}

/** The nearest point of a surface. */
export interface SurfaceClosestPoint extends ClosestPoint {
  /** Its first parameter. */
  u: number;
  /** Its second parameter. */
  v: number;
}

/** The nearest point of a brep, with its parameters on the surface of its face. */
export interface BrepClosestPoint extends SurfaceClosestPoint {
  /** The face that it lies on. For an extrusion, faces and edges are those of `brepFromExtrusion`. */
  faceIndex: number;
  /** The edge that it lies on, if it was found on one. */
  edgeIndex?: number;
}

/** The nearest point of a mesh or a SubD. */
export interface MeshClosestPoint extends ClosestPoint {
  /** The face that it lies on. */
  faceIndex: number;
}

/** The nearest point of a cloud. */
export interface CloudClosestPoint extends ClosestPoint {
  /** Its index. */
  index: number;
}
