import { isSegmented, type ON_Curve } from "./curve";

/** True for a line or polyline, whatever its class. */
export function hasStraightSpans(curve: ON_Curve): boolean {
  if (isSegmented(curve)) return curve.segments.every(hasStraightSpans);
  if (curve.type === "ON_NurbsCurve") return curve.order === 2;
  if (curve.type === "ON_LineCurve" || curve.type === "ON_PolylineCurve") return true;
  curve.type satisfies "ON_ArcCurve" | "ON_PolyEdgeSegment" | "ON_CurveOnSurface";
  return false;
}
