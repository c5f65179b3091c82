import type { ON_MorphControl } from "../../geometry/cages/morph-control";
import type { ON_NurbsCage } from "../../geometry/cages/nurbs-cage";
import type { ON_Xform } from "../../math/xform";
import { transformNurbs } from "./transform-nurbs";

/**
 * The image of a cage or a morph control. A morph control keeps its reference and localizers, which describe its
 * captives before they were deformed, so that the morph now ends in the transformed place.
 */
export function transformCage(
  geometry: ON_NurbsCage | ON_MorphControl,
  xform: ON_Xform,
): ON_NurbsCage | ON_MorphControl {
  if (geometry.type === "ON_NurbsCage") return transformNurbs(geometry, xform);
  const morph = geometry.clone();
  morph.control &&= transformNurbs(morph.control, xform);
  return morph;
}
