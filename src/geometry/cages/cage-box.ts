import type { BoxBuilder } from "../../math/bounding-box";
import type { ON_Xform } from "../../math/xform";
import { addCurveToBox } from "../curves/curve-box";
import { addNurbsToBox } from "../nurbs/nurbs-box";
import type { ON_MorphControl } from "./morph-control";
import type { ON_NurbsCage } from "./nurbs-cage";

/** Adds the tight box of a cage, or of a morph control's control, as mapped by `xform`. */
export function addCageToBox(
  box: BoxBuilder,
  geometry: ON_NurbsCage | ON_MorphControl,
  xform: ON_Xform | undefined,
  tolerance: number,
): void {
  const shape = geometry.type === "ON_MorphControl" ? geometry.control : geometry;
  if (shape?.type === "ON_NurbsCurve") addCurveToBox(box, shape, xform, tolerance);
  else if (shape) addNurbsToBox(box, shape, xform, tolerance);
}
