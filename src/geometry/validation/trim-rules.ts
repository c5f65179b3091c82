// Whether a trim lies where its flags and its edge say.
import { addScaled, distance, dot, length, type ON_3dVector, type ON_Interval, scale } from "../../math/vector";
import type { ON_Brep } from "../brep/brep";
import type { BrepCurveUse, ON_BrepTrim } from "../brep/topology";
import type { ON_Curve } from "../curves/curve";
import type { ON_Surface } from "../surfaces/surface";
import { expectedIso } from "./expected-iso";
import type { Problems } from "./problems";

/** A trim's end may always lie this far from its edge's, in the model's unit. */
const LEAST_ALLOWED_GAP = 0.01;

/** The range of its curve that an edge or a trim uses, which reading clips to the curve's domain. */
export function usedRange({ curveDomain }: BrepCurveUse, { domain }: ON_Curve): ON_Interval {
  return [Math.max(curveDomain[0], domain[0]), Math.min(curveDomain[1], domain[1])];
}

/** The point and the direction of travel at the start (0) or the end (1) of an edge or a trim. */
export function endOf(use: BrepCurveUse, curve: ON_Curve, end: number): [point: ON_3dVector, tangent: ON_3dVector] {
  const curveEnd = use.curveReversed ? 1 - end : end;
  const [point, tangent] = curve.derivativesAt(usedRange(use, curve)[curveEnd], 1, curveEnd ? "below" : "above");
  return [point, scale(tangent, use.curveReversed ? -1 : 1)];
}

export function trimRule(brep: ON_Brep, trim: ON_BrepTrim, problems: Problems): void {
  const curve = brep.trimCurves[trim.curveIndex] as ON_Curve;
  const surface = brep.surfaces[brep.faces[brep.loops[trim.loopIndex].faceIndex].surfaceIndex] as ON_Surface;
  const edge = brep.edges[trim.edgeIndex];
  const isLoop = trim.vertexIndices[0] === trim.vertexIndices[1];
  const isWhole = trim.domain.every((t, end) => t === curve.domain[end]);
  problems.need(trim.iso === expectedIso(curve, usedRange(trim, curve), surface), "bad-kind", "iso");
  problems.need((edge && (isLoop || !isWhole)) || !curve.isClosed, "closure");
  if (!edge) return;
  const ends = [0, 1].map((end) => {
    const [[u, v], [du, dv]] = endOf(trim, curve, end);
    const [point, byU, byV] = surface.derivativesAt(u, v, 1);
    const [onEdge, tangent] = endOf(
      edge,
      brep.edgeCurves[edge.curveIndex] as ON_Curve,
      trim.edgeReversed ? 1 - end : end,
    );
    return {
      gap: distance(point, onEdge),
      tolerance: length(byU) * trim.tolerance[0] + length(byV) * trim.tolerance[1],
      agreement: dot(addScaled(scale(byU, du), byV, dv), tangent) * (trim.edgeReversed ? -1 : 1),
    };
  });
  const allowed = Math.max(LEAST_ALLOWED_GAP, 10 * (edge.tolerance + ends[0].tolerance + ends[1].tolerance));
  problems.need(!ends.some(({ gap }) => gap > allowed), "gap", "edgeIndex");
  // The vertices of a closed edge cannot tell which way it runs.
  problems.need(!isLoop || !ends.some(({ agreement }) => agreement < 0), "direction", "edgeReversed");
}
