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
