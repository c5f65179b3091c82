import { checkOptions } from "../checks/options";
import { checkPoint } from "../checks/values";
import { checkXform } from "./arguments";
import { cross, dot, normalize, type ON_3dVector, scale, subtract } from "./vector";
import { ON_Xform } from "./xform";

/** The parts of an affine transformation, which applies them in the order scale, shear, rotation, translation. */
export interface XformParts {
  /** The factors along x, y and z. A mirror makes the last one negative. */
  scale: ON_3dVector;
  /** How far x moves for each unit of y and of z, and y for each unit of z. */
  shear: readonly [xy: number, xz: number, yz: number];
  /** A pure rotation about the origin. */
  rotation: ON_Xform;
  /** The final move. */
  translation: ON_3dVector;
}

/** Splits a transformation into its parts, or returns undefined if it is not affine and invertible. */
export function decomposeXform(xform: ON_Xform): XformParts | undefined {
  checkXform(xform, "xform");
  if (!xform.isAffine || !xform.inverse()) return undefined;
  const [x, y, z] = xform.axes;
  const u = normalize(x);
  const v = normalize(subtract(y, scale(u, dot(u, y))));
  const w = cross(u, v);
  const factors: ON_3dVector = [dot(u, x), dot(v, y), dot(w, z)];
  return {
    scale: factors,
    shear: [dot(u, y) / factors[1], dot(u, z) / factors[2], dot(v, z) / factors[2]],
    rotation: ON_Xform.fromAxes(u, v, w),
    translation: [xform.elements[3], xform.elements[7], xform.elements[11]],
  };
}

/** Puts the parts of a transformation together again. */
export function composeXform(parts: XformParts): ON_Xform {
  checkOptions(
    parts,
    { scale: checkPoint, shear: checkPoint, rotation: checkXform, translation: checkPoint },
    ["scale", "shear", "rotation", "translation"],
    "parts",
  );
  const {
    scale: [x, y, z],
    shear: [xy, xz, yz],
    rotation,
    translation,
  } = parts;
  const stretch = ON_Xform.fromAxes([x, 0, 0], [xy * y, y, 0], [xz * z, yz * z, z]);
  return ON_Xform.translation(translation).multiply(rotation).multiply(stretch);
}
