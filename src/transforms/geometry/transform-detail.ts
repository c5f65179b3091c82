import type { ON_DetailView } from "../../geometry/views/detail-view";
import type { ON_Xform } from "../../math/xform";
import { transformCurve } from "./transform-curve";

/** Moves a detail's outline on its page. Its camera looks at the model, and stays. */
export function transformDetail(detail: ON_DetailView, xform: ON_Xform): ON_DetailView {
  const result = detail.clone();
  result.boundary = transformCurve(detail.boundary, xform).toNurbs();
  return result;
}
