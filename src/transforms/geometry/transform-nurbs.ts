import { type ControlPoints, repacked, strideOf } from "../../geometry/nurbs/control-points";
import { dot, length, type ON_3dVector } from "../../math/vector";
import type { ON_Xform } from "../../math/xform";

/** Shapes that are kept within this ratio keep their class. */
const SHAPE_TOLERANCE = 1e-11;

export function areOrthogonal(a: ON_3dVector, b: ON_3dVector): boolean {
  return Math.abs(dot(a, b)) <= SHAPE_TOLERANCE * length(a) * length(b);
}

/** True if a map keeps the circles round in the plane of two axes. */
export function keepsCircles(xform: ON_Xform, xAxis: ON_3dVector, yAxis: ON_3dVector): boolean {
  // Stored axes are only nearly orthonormal, so compare before with after.
  const [x, y] = [xform.applyToVector(xAxis), xform.applyToVector(yAxis)];
  const square = dot(x, x) / dot(xAxis, xAxis);
  const errors = [dot(y, y) - square * dot(yAxis, yAxis), dot(x, y) - square * dot(xAxis, yAxis)];
  return errors.every((error) => Math.abs(error) <= SHAPE_TOLERANCE * square);
}

/** 2D geometry stays 2D as long as the map keeps it in the world's XY plane. */
export function dimensionAfter(dimension: number, { elements }: ON_Xform): number {
  const staysFlat = elements[8] === 0 && elements[9] === 0 && elements[11] === 0;
  return Math.max(dimension, staysFlat ? 2 : 3);
}

/** A copy of a NURBS curve, surface or cage with its control points mapped. */
export function transformNurbs<T extends ControlPoints & { clone(): T }>(nurbs: T, xform: ON_Xform): T {
  const result = nurbs.clone();
  const dimension = dimensionAfter(nurbs.dimension, xform);
  if (dimension !== nurbs.dimension) Object.assign(result, repacked(nurbs, dimension, nurbs.isRational));
  const { controlPoints: values, isRational } = result;
  const m = xform.elements;
  const stride = strideOf(result);
  for (let at = 0; at < values.length; at += stride) {
    const x = values[at];
    const y = values[at + 1];
    const z = dimension > 2 ? values[at + 2] : 0;
    const w = isRational ? values[at + dimension] : 1;
    for (let k = 0; k < dimension && k < 3; k++)
      values[at + k] = m[4 * k] * x + m[4 * k + 1] * y + m[4 * k + 2] * z + m[4 * k + 3] * w;
  }
  return result;
}
