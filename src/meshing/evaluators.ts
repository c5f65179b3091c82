// Meshing evaluates through bound functions. With plain method calls the engine copied each class's code into every
// caller, and compiled them all again whenever a new class turned up, which cost more than the meshing.
import type { ON_Curve } from "../geometry/curves/curve";
import type { ON_Surface } from "../geometry/surfaces/surface";

export type CurveEvaluator = (t: number, count: number, out: Float64Array) => void;
export type SurfaceEvaluator = (u: number, v: number, count: number, out: Float64Array) => void;

export function curveEvaluator(curve: ON_Curve): CurveEvaluator {
  return curve.evaluate.bind(curve);
}

export function surfaceEvaluator(surface: ON_Surface): SurfaceEvaluator {
  return surface.evaluate.bind(surface);
}
