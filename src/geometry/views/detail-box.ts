import type { BoxBuilder } from "../../math/bounding-box";
import type { ON_Xform } from "../../math/xform";
import { addCurveToBox } from "../curves/curve-box";
import type { ON_DetailView } from "./detail-view";

/** Adds a detail's outline on its page. */
export function addDetailToBox(
  box: BoxBuilder,
  detail: ON_DetailView,
  xform: ON_Xform | undefined,
  tolerance: number,
): void {
  addCurveToBox(box, detail.boundary, xform, tolerance);
}
