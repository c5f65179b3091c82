import type { ON_Plane } from "../math/plane";
import type { ON_3dPoint } from "../math/vector";

/** The line through two points, which have the parameters 0 and 1. An `ON_LineCurve` serves as one. */
export interface ON_Line {
  /** The point at 0. */
  readonly from: ON_3dPoint;
  /** The point at 1. */
  readonly to: ON_3dPoint;
}

/** A circle round the origin of a plane. An `ON_ArcCurve` serves as the whole circle that it lies on. */
export interface ON_Circle {
  /** Its plane. It starts on the x axis. */
  readonly plane: ON_Plane;
  /** The radius. */
  readonly radius: number;
}

/** An ellipse round the origin of a plane. */
export interface ON_Ellipse {
  /** Its plane. */
  readonly plane: ON_Plane;
  /** The radii along the plane's x and y axes. */
  readonly radii: readonly [x: number, y: number];
}

/** A sphere. */
export interface ON_Sphere {
  /** The centre. */
  readonly center: ON_3dPoint;
  /** The radius. */
  readonly radius: number;
}

/** A cylinder that stands on a circle. */
export interface ON_Cylinder extends ON_Circle {
  /** How far it reaches along the plane's normal, or against it if negative. */
  readonly height: number;
}

/** A cone. As in openNURBS, it stands on its apex. */
export interface ON_Cone {
  /** The origin is the apex, and the normal is the axis. */
  readonly plane: ON_Plane;
  /** The radius of the base. */
  readonly radius: number;
  /** How far the base is from the apex along the plane's normal, or against it if negative. */
  readonly height: number;
}

/** A ring round the normal of a plane. */
export interface ON_Torus {
  /** The plane of the tube's middle. */
  readonly plane: ON_Plane;
  /** From the centre to the middle of the tube. */
  readonly majorRadius: number;
  /** The radius of the tube. */
  readonly minorRadius: number;
}
