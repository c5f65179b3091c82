import type { ON_UUID } from "../../bytes/uuid";

/** Displacement by a texture, on a whole object or on one face. */
export interface DisplacementMap {
  /** Whether it is applied. */
  enabled: boolean;
  /** The id of the render texture that gives the heights. */
  textureId: ON_UUID;
  /** The mapping channel that places the texture. */
  mappingChannelId: number;
  /** The height that black stands for, in model units. */
  blackPoint: number;
  /** The height that white stands for. */
  whitePoint: number;
}

/** Displacement of one face, in the place of the object's. */
export interface FaceDisplacement extends DisplacementMap {
  /** The index of the face. */
  faceIndex: number;
}

/** Moves the render mesh along its normals by a texture. */
export interface ON_Displacement extends DisplacementMap {
  /** How finely the mesh is first divided. */
  initialQuality: number;
  /** How often it is then refined. */
  refineSteps: number;
  /** How little contrast leads to refining, from 0 to 1. */
  refineSensitivity: number;
  /** Whether the result is reduced to `finalMaxFaces`. */
  finalMaxFacesEnabled: boolean;
  /** That number of faces. */
  finalMaxFaces: number;
  /** Whether rough edges are smoothed. */
  fairingEnabled: boolean;
  /** In how many passes. */
  fairing: number;
  /** The angle below which faces are welded afterwards, in degrees. */
  postWeldAngleDegrees: number;
  /** The memory that it may take, in megabytes. */
  meshMemoryLimit: number;
  /** How `initialQuality` is read. Rhino 5 tied it to the model's tolerance. */
  sweepResolutionFormula: "default" | "absolute-tolerance";
  /** The faces that have settings of their own. */
  faces: FaceDisplacement[];
}

/** Rounds the sharp edges of the render mesh. */
export interface ON_EdgeSoftening {
  /** Whether it is applied. */
  enabled: boolean;
  /** The radius, in model units. */
  softening: number;
  /** Whether edges are cut flat instead. */
  chamfer: boolean;
  /** Whether the new faces are shaded flat. */
  faceted: boolean;
  /** Whether edges too short for the radius are softened too. */
  forceSoftening: boolean;
  /** The least angle between faces that is softened, in degrees. */
  edgeAngleThresholdDegrees: number;
}

/** Gives the render mesh of a surface a thickness. */
export interface ON_Thickening {
  /** Whether it is applied. */
  enabled: boolean;
  /** The thickness, in model units. */
  distance: number;
  /** Whether walls close the sides. */
  solid: boolean;
  /** Whether only the offset surface is shown. */
  offsetOnly: boolean;
  /** Whether it grows to both sides. */
  bothSides: boolean;
}

/** Renders a curve as a pipe. */
export interface ON_CurvePiping {
  /** Whether it is applied. */
  enabled: boolean;
  /** The radius, in model units. */
  radius: number;
  /** The number of sides. */
  segments: number;
  /** Whether the sides are shaded flat. */
  faceted: boolean;
  /** How closely it follows the curve, from 0 to 100. */
  accuracy: number;
  /** How the ends are closed. */
  capType: "none" | "flat" | "box" | "dome";
}

/** A curve along which a groove runs. */
export interface ShutLiningCurve {
  /** The id of the curve's object. */
  curveId: ON_UUID;
  /** Whether it is applied. */
  enabled: boolean;
  /** The radius of the groove, in model units. */
  radius: number;
  /** The number of its cross-section in Rhino's list. */
  profile: number;
  /** Whether the curve is first pulled to the surface. */
  pull: boolean;
  /** Whether it makes a ridge instead. */
  isBump: boolean;
}

/** Cuts grooves into the render mesh along curves. */
export interface ON_ShutLining {
  /** Whether it is applied. */
  enabled: boolean;
  /** Whether the grooves are shaded flat. */
  faceted: boolean;
  /** Whether Rhino follows changes to the curves. */
  autoUpdate: boolean;
  /** Whether Rhino is to make the grooves anew. */
  forceUpdate: boolean;
  /** The curves. */
  curves: ShutLiningCurve[];
}

/** What Rhino does to an object's render mesh. These are settings only: this library does not apply them. */
export interface ON_MeshModifiers {
  /** Its displacement, if it has any. */
  displacement?: ON_Displacement;
  /** Its edge softening. */
  edgeSoftening?: ON_EdgeSoftening;
  /** Its thickening. */
  thickening?: ON_Thickening;
  /** Its curve piping. */
  curvePiping?: ON_CurvePiping;
  /** Its shut lining. */
  shutLining?: ON_ShutLining;
}

/** Mesh modifiers to store, in which any field may be left out. */
export type MeshModifierFields = {
  [Kind in keyof ON_MeshModifiers]?: {
    [Key in keyof NonNullable<ON_MeshModifiers[Kind]>]?: NonNullable<ON_MeshModifiers[Kind]>[Key] extends (infer Item)[]
      ? readonly Partial<Item>[]
      : NonNullable<ON_MeshModifiers[Kind]>[Key];
  };
};
