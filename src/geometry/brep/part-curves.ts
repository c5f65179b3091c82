import { checkNumber } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { checkType } from "../arguments";
import type { ON_Curve } from "../curves/curve";
import { overlap, reverseCurve, trimCurve, withCurveDomain } from "../curves/curve-edits";
import type { ON_Brep } from "./brep";
import type { BrepCurveUse } from "./topology";

/** A copy of the stretch of a curve that an edge or a trim uses, in its direction, if there is one. */
export function usedPartOf(curves: ON_Brep["edgeCurves"], use: BrepCurveUse): ON_Curve | undefined {
  const curve = curves[use.curveIndex];
  const range = curve && overlap(curve.domain, use.curveDomain);
  if (!range) return undefined;
  const part = trimCurve(curve, range);
  return use.curveReversed ? reverseCurve(part) : part;
}

function standalone(curves: ON_Brep["edgeCurves"], use: BrepCurveUse | undefined, name: string): ON_Curve {
  const part = use && usedPartOf(curves, use);
  if (!part) throw new OpenNurbsError("not-found", `The brep has no curve for ${name}.`);
  return withCurveDomain(part, use.domain);
}

/** An edge as a new 3D curve, with the edge's own direction and domain. */
export function curveOfEdge(brep: ON_Brep, edgeIndex: number): ON_Curve {
  checkType(brep, "brep", "ON_Brep");
  checkNumber(edgeIndex, "edgeIndex");
  return standalone(brep.edgeCurves, brep.edges[edgeIndex], `edge ${edgeIndex}`);
}

/** A trim as a new 2D curve, with the trim's own direction and domain. */
export function curveOfTrim(brep: ON_Brep, trimIndex: number): ON_Curve {
  checkType(brep, "brep", "ON_Brep");
  checkNumber(trimIndex, "trimIndex");
  return standalone(brep.trimCurves, brep.trims[trimIndex], `trim ${trimIndex}`);
}
