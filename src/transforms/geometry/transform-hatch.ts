import { directionAt, inPlane } from "../../geometry/annotations/annotation-base";
import { polar } from "../../geometry/annotations/dimensions";
import type { ON_Hatch } from "../../geometry/hatch/hatch";
import { isSetValue, type ON_2dPoint } from "../../math/vector";
import { ON_Xform } from "../../math/xform";
import { evenScaleIn } from "./transform-annotation";
import { transformCurve } from "./transform-curve";

/**
 * Returns the hatch with exactly the mapped boundary. Its pattern keeps its base point and direction, and grows with
 * an even scale; a pattern cannot be stretched. A change of units must therefore leave the patterns as they are.
 */
export function transformHatch(source: ON_Hatch, xform: ON_Xform): ON_Hatch {
  const hatch = source.clone();
  if (xform.isIdentity) return hatch;
  hatch.plane = xform.applyToPlane(source.plane);
  if (hatch.gradient) {
    // A gradient that was never switched on has unset points, which would overflow.
    for (const key of ["start", "end"] as const) {
      if (hatch.gradient[key].every(isSetValue)) hatch.gradient[key] = xform.applyToPoint(hatch.gradient[key]);
    }
  }
  const factor = evenScaleIn(source.plane, xform);
  if (factor === 1) return hatch;

  const axes = hatch.plane.withOrigin([0, 0, 0]);
  const map = (point: ON_2dPoint): ON_2dPoint => inPlane(axes, xform.applyToVector(directionAt(source.plane, point)));
  const inItsPlane = factor
    ? ON_Xform.scale(factor)
    : ON_Xform.fromAxes([...map([1, 0]), 0], [...map([0, 1]), 0], [0, 0, 1]);
  for (const loop of hatch.loops) loop.curve = transformCurve(loop.curve, inItsPlane);
  hatch.basePoint = map(hatch.basePoint);
  if (factor) hatch.patternScale *= factor;
  else if (hatch.patternRotation !== 0) {
    const [x, y] = map(polar(hatch.patternRotation));
    hatch.patternRotation = Math.atan2(y, x);
  }
  return hatch;
}
