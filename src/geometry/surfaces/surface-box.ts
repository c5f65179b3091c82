import { BoxBuilder } from "../../math/bounding-box";
import { add, ORIGIN, subtract } from "../../math/vector";
import type { ON_Xform } from "../../math/xform";
import type { ON_Curve } from "../curves/curve";
import { addCurveToBox } from "../curves/curve-box";
import { addNurbsToBox } from "../nurbs/nurbs-box";
import { RectangleSurface } from "./plane-surface";
import type { ON_SumSurface } from "./sum-surface";
import type { ON_Surface } from "./surface";
import { nurbsParameterMaps } from "./surface-parameters";

/**
 * Adds the tight box of a surface, as mapped by `xform`. For a trimmed face, add its edges first and then pass
 * `contains`: only extremes inside the domain whose parameters pass are added then.
 */
export function addSurfaceToBox(
  box: BoxBuilder,
  surface: ON_Surface,
  xform: ON_Xform | undefined,
  tolerance: number,
  contains?: (u: number, v: number) => boolean,
): void {
  // Along a straight line, an extreme is also reached at an edge.
  if (contains && isRuled(surface)) return;
  if (surface instanceof RectangleSurface) {
    const [xs, ys] = surface.extents;
    for (const x of xs) for (const y of ys) box.addPoints(surface.plane.pointAt(x, y), xform?.elements);
  } else if (surface.type === "ON_SumSurface" && !contains) addSumToBox(box, surface, xform, tolerance);
  else {
    const [uMap, vMap] = nurbsParameterMaps(surface);
    const accepts = contains && (([u, v]: readonly number[]): boolean => contains(uMap.inverse(u), vMap.inverse(v)));
    addNurbsToBox(box, surface.type === "ON_NurbsSurface" ? surface : surface.toNurbs(), xform, tolerance, { accepts });
  }
}

function isRuled(surface: ON_Surface): boolean {
  if (surface.type === "ON_RevSurface") return isStraight(surface.profile);
  if (surface.type === "ON_SumSurface") return surface.curves.some(isStraight);
  return surface instanceof RectangleSurface || surface.knots.some((knots) => knots.length === 2);
}

function isStraight(curve: ON_Curve): boolean {
  return curve.type === "ON_LineCurve" || (curve.type === "ON_NurbsCurve" && curve.knots.length === 2);
}

/** The box of a sum is the sum of the boxes. */
function addSumToBox(
  box: BoxBuilder,
  { curves, offset }: ON_SumSurface,
  xform: ON_Xform | undefined,
  tolerance: number,
): void {
  const [first, second] = curves.map((curve) => {
    const builder = new BoxBuilder();
    addCurveToBox(builder, curve, xform, tolerance / 2);
    return builder.toBox();
  });
  if (!first || !second) return;
  // Each of the two boxes holds the translation once.
  const shift = xform ? subtract(xform.applyToVector(offset), xform.applyToPoint(ORIGIN)) : offset;
  box.addPoint(add(add(first.min, second.min), shift)).addPoint(add(add(first.max, second.max), shift));
}
