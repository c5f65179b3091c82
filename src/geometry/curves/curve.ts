import { traitsOf } from "../../archive/traits";
import type { ON_ArcCurve } from "./arc-curve";
import type { ON_CurveOnSurface } from "./curve-on-surface";
import type { ON_LineCurve } from "./line-curve";
import type { ON_NurbsCurve } from "./nurbs-curve";
import type { ON_PolyCurve } from "./poly-curve";
import type { ON_PolyEdgeCurve, ON_PolyEdgeSegment } from "./poly-edge";
import type { ON_PolylineCurve } from "./polyline-curve";

/** Any curve. A `switch` on `type` narrows it. */
export type ON_Curve =
  | ON_LineCurve
  | ON_PolylineCurve
  | ON_ArcCurve
  | ON_NurbsCurve
  | ON_PolyCurve
  | ON_PolyEdgeCurve
  | ON_PolyEdgeSegment
  | ON_CurveOnSurface;

/** True for a curve of any class. */
export function isCurve(value: unknown): value is ON_Curve {
  return traitsOf(value).family === "curve";
}

export function isSegmented(curve: ON_Curve): curve is ON_PolyCurve | ON_PolyEdgeCurve {
  return curve.type === "ON_PolyCurve" || curve.type === "ON_PolyEdgeCurve";
}
