import { evaluateBasis } from "../geometry/nurbs/basis";
import { strideOf } from "../geometry/nurbs/control-points";
import { findSpan } from "../geometry/nurbs/knots";
import type { ON_NurbsSurface } from "../geometry/surfaces/nurbs-surface";
import type { ON_Surface } from "../geometry/surfaces/surface";

/** Writes S, Su and Sv at the parameter `t` of one direction and `level` of the other. */
export type RayEvaluator = (t: number, level: number, out: Float64Array) => void;

/** Evaluates a recentred surface at many points in a row that differ only in the direction `along`. */
export function rayEvaluator(surface: ON_Surface, along: 0 | 1): RayEvaluator {
  if (surface.type === "ON_NurbsSurface") return nurbsRayEvaluator(surface, along);
  return (t, level, out) => surface.evaluate(along ? level : t, along ? t : level, 1, out);
}

/** Sums the control points across the ray once for each span, which leaves only a curve to evaluate at each point. */
function nurbsRayEvaluator(surface: ON_NurbsSurface, along: 0 | 1): RayEvaluator {
  const { controlPoints, isRational } = surface;
  const [order, knots] = [surface.orders[along], surface.knots[along]];
  const [levelOrder, levelKnots] = [surface.orders[1 - along], surface.knots[1 - along]];
  const stride = strideOf(surface);
  const steps = [stride * surface.controlPointCount(1), stride];
  const [basis, levelBasis] = [new Float64Array(2 * order), new Float64Array(2 * levelOrder)];
  // For each control point of the curve: `wx wy wz w`, and then the derivatives of those across the ray.
  const curve = new Float64Array(8 * order);
  let [knownLevel, levelSpan, span] = [Number.NaN, 0, 0];

  const prepare = (t: number, level: number): void => {
    if (level !== knownLevel) {
      knownLevel = level;
      levelSpan = findSpan(levelOrder, levelKnots, level);
      evaluateBasis(levelOrder, levelKnots, levelSpan, level, 1, levelBasis);
    }
    span = findSpan(order, knots, t);
    curve.fill(0);
    for (let i = 0; i < order; i++) {
      for (let j = 0; j < levelOrder; j++) {
        const at = (span + i) * steps[along] + (levelSpan + j) * steps[1 - along];
        for (let k = 0; k < stride; k++) {
          curve[8 * i + k] += levelBasis[j] * controlPoints[at + k];
          curve[8 * i + 4 + k] += levelBasis[levelOrder + j] * controlPoints[at + k];
        }
      }
    }
  };

  return (t, level, out) => {
    if (level !== knownLevel || t < knots[span + order - 2] || t > knots[span + order - 1]) prepare(t, level);
    evaluateBasis(order, knots, span, t, 1, basis);
    let weight = 1;
    let weightAlong = 0;
    let weightAcross = 0;
    // The weight comes first, since the quotient rule needs it for the coordinates.
    for (let k = isRational ? 3 : 2; k >= 0; k--) {
      let value = 0;
      let slopeAlong = 0;
      let slopeAcross = 0;
      for (let i = 0; i < order; i++) {
        value += basis[i] * curve[8 * i + k];
        slopeAlong += basis[order + i] * curve[8 * i + k];
        slopeAcross += basis[i] * curve[8 * i + 4 + k];
      }
      if (k === 3) {
        weight = value;
        weightAlong = slopeAlong;
        weightAcross = slopeAcross;
      } else {
        out[k] = value / weight;
        out[3 + 3 * along + k] = (slopeAlong - out[k] * weightAlong) / weight;
        out[6 - 3 * along + k] = (slopeAcross - out[k] * weightAcross) / weight;
      }
    }
  };
}
