import type { BoxBuilder } from "../../math/bounding-box";
import type { ON_Xform } from "../../math/xform";
import { addCurveToBox } from "../curves/curve-box";
import { type ON_Extrusion, profileXform } from "./extrusion";

/** Adds the tight box of an extrusion: that of its two ends, since straight lines join them. */
export function addExtrusionToBox(
  box: BoxBuilder,
  extrusion: ON_Extrusion,
  xform: ON_Xform | undefined,
  tolerance: number,
): void {
  for (const end of [0, 1] as const) {
    const placement = profileXform(extrusion, end);
    for (const profile of extrusion.profiles) {
      addCurveToBox(box, profile, xform?.multiply(placement) ?? placement, tolerance);
    }
  }
}
