import type { BoxBuilder } from "../../math/bounding-box";
import { affine, type ON_Xform } from "../../math/xform";
import { addCurveToBox } from "../curves/curve-box";
import type { ON_Hatch } from "./hatch";

/** Adds the tight box of a hatch's boundaries. */
export function addHatchToBox(box: BoxBuilder, hatch: ON_Hatch, xform: ON_Xform | undefined, tolerance: number): void {
  const { origin, xAxis, yAxis, zAxis } = hatch.plane;
  const toWorld = affine(xAxis, yAxis, zAxis, origin);
  for (const { curve } of hatch.loops) addCurveToBox(box, curve, xform?.multiply(toWorld) ?? toWorld, tolerance);
}
