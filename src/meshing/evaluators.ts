// Meshing evaluates through bound functions. With plain method calls the engine copied each class's code into every
// caller, and compiled them all again whenever a new class turned up, which cost more than the meshing.
import type { ON_Curve } from "../geometry/curves/curve";
import type { ON_Surface } from "../geometry/surfaces/surface";
import { evaluateCurve, evaluateSurface, splineCurve, splineSurface } from "./splines";

/** Each may write first derivatives though `count` is 0, so `out` needs room for them. */
export type CurveEvaluator = (t: number, count: 0 | 1, out: Float64Array) => void;
export type SurfaceEvaluator = (u: number, v: number, count: 0 | 1, out: Float64Array) => void;

export function curveEvaluator(curve: ON_Curve): CurveEvaluator {
  const spline = curve.type === "ON_NurbsCurve" && splineCurve(curve);
  return spline ? evaluateCurve.bind(spline) : curve.evaluate.bind(curve);
}

export function surfaceEvaluator(surface: ON_Surface): SurfaceEvaluator {
  const spline = surface.type === "ON_NurbsSurface" && splineSurface(surface);
  return spline ? evaluateSurface.bind(spline) : surface.evaluate.bind(surface);
}
