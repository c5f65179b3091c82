import { addScaled, distance, dot, length, type ON_3dVector, type ON_Interval, scale } from "../../math/vector";
import { isSegmented, type ON_Curve } from "../curves/curve";
import type { ON_NurbsCurve } from "../curves/nurbs-curve";
import { clipNurbs, joinNurbs } from "../curves/nurbs-pieces";
import { type ParameterSide, remap } from "../nurbs/knots";

/** The cosine of one degree, which is what Rhino calls a kink. */
export const KINK_COSINE = 0.9998476951563913;
const FLAT_CURVATURE = 1e-8;

/** The curves that a polycurve is made of, however deep, each with the part of `domain` that it covers. */
export function segmentsOf(curve: ON_Curve, domain: ON_Interval = curve.domain): [ON_Curve, ON_Interval][] {
  if (!isSegmented(curve)) return [[curve, domain]];
  const at = (i: number): number => remap(curve.parameters[i], curve.domain, domain);
  return curve.segments.flatMap((segment, i) => segmentsOf(segment, [at(i), at(i + 1)]));
}

function curvatureAt(curve: ON_Curve, t: number, side: ParameterSide): ON_3dVector {
  const [, first, second] = curve.derivativesAt(t, 2, side);
  const square = dot(first, first);
  return scale(addScaled(second, first, -dot(first, second) / square), 1 / square);
}

/** True at a kink, and where a curve starts or stops bending, or bends the other way, all at once. */
function breaks(before: ON_Curve, end: number, after: ON_Curve, start: number): boolean {
  if (dot(before.tangentAt(end, "below"), after.tangentAt(start, "above")) < KINK_COSINE) return true;
  const [a, b] = [curvatureAt(before, end, "below"), curvatureAt(after, start, "above")];
  if (!(distance(a, b) > FLAT_CURVATURE)) return false;
  const areArcs = before.type === "ON_ArcCurve" && after.type === "ON_ArcCurve";
  return areArcs || dot(a, b) < 0 || Math.min(length(a), length(b)) <= FLAT_CURVATURE;
}

/** Moves the start of a clamped curve to the end of another. */
function weld(before: ON_NurbsCurve, after: ON_NurbsCurve): void {
  const end = before.controlPointAt(before.controlPointCount - 1);
  for (let k = 0; k < after.dimension; k++) after.controlPoints[k] = end[k] * after.weightAt(0);
}

/** Cuts a curve where Rhino would start a new edge. The pieces keep their parts of its domain, and leave no gaps. */
export function smoothPieces(curve: ON_Curve): ON_NurbsCurve[] {
  const runs: { parts: ON_NurbsCurve[]; parameters: number[] }[] = [];
  let previous: ON_Curve | undefined;
  for (const [segment, domain] of segmentsOf(curve)) {
    const nurbs = segment.toNurbs();
    const own = nurbs.domain;
    const inner = nurbs.spanParameters().slice(1, -1);
    const cuts = [own[0], ...inner.filter((t) => breaks(nurbs, t, nurbs, t)), own[1]];
    for (let i = 1; i < cuts.length; i++) {
      if (i > 1 || !previous || breaks(previous, previous.domain[1], segment, own[0])) {
        runs.push({ parts: [], parameters: [remap(cuts[i - 1], own, domain)] });
      }
      const run = runs[runs.length - 1];
      run.parts.push(clipNurbs(nurbs, [cuts[i - 1], cuts[i]]));
      run.parameters.push(remap(cuts[i], own, domain));
    }
    previous = segment;
  }
  const pieces = runs.map(({ parts, parameters }) => joinNurbs(parts, parameters));
  for (let i = curve.isClosed ? 0 : 1; i < pieces.length; i++) weld(pieces[(i || pieces.length) - 1], pieces[i]);
  return pieces;
}
