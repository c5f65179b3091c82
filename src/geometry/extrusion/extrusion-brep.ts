import { copyAttachments } from "../../archive/object";
import { OpenNurbsError } from "../../errors";
import { ON_Plane } from "../../math/plane";
import type { ON_Interval } from "../../math/vector";
import { checkType } from "../arguments";
import { ON_Brep } from "../brep/brep";
import { addEdge, type EdgeUse, planarFace, untrimmedFace } from "../brep/face-plans";
import { type BrepEdgePlan, type BrepFacePlan, linkTopology } from "../brep/link-topology";
import { mapControlPoints, sweptArea } from "../brep/planar-curves";
import { segmentsOf, smoothPieces } from "../brep/smooth-pieces";
import { lineBetween } from "../curves/line-curve";
import type { ON_NurbsCurve } from "../curves/nurbs-curve";
import { strideOf } from "../nurbs/control-points";
import { ON_NurbsSurface } from "../surfaces/nurbs-surface";
import { type ON_Extrusion, profileXform } from "./extrusion";

const ENDS = [0, 1] as const;

/** The ruled surface between two placements of one curve. */
function wallBetween(rims: readonly ON_NurbsCurve[], pathDomain: ON_Interval): ON_NurbsSurface {
  const { isRational, order, knots, controlPointCount } = rims[0];
  const stride = strideOf(rims[0]);
  const controlPoints = new Float64Array(2 * controlPointCount * stride);
  for (let i = 0; i < controlPointCount; i++) {
    for (const end of ENDS) {
      controlPoints.set(rims[end].controlPoints.subarray(i * stride, (i + 1) * stride), (2 * i + end) * stride);
    }
  }
  const bothKnots: ON_NurbsSurface["knots"] = [knots.slice(), Float64Array.from(pathDomain)];
  return new ON_NurbsSurface({ isRational, orders: [order, 2], knots: bothKnots, controlPoints });
}

/** False if it lacks a profile, a path or a way up. */
export function hasShape(extrusion: ON_Extrusion): boolean {
  return extrusion.profiles.length > 0 && !!profileXform(extrusion, 0).inverse();
}

/**
 * The brep of the same shape, with copies of the user data and user strings but no meshes: a wall for each smooth piece
 * of each profile, then the caps. A solid faces outward; anything else faces the way that `normalAt` does.
 */
export function brepFromExtrusion(extrusion: ON_Extrusion): ON_Brep {
  checkType(extrusion, "extrusion", "ON_Extrusion");
  checkShape(extrusion);
  return brepOfShape(extrusion);
}

export function checkShape(extrusion: ON_Extrusion): void {
  if (!hasShape(extrusion)) {
    const { profiles, path, up } = extrusion;
    const shape = `${profiles.length} profiles, a path from ${path[0]} to ${path[1]}, and up ${up}`;
    throw new OpenNurbsError("invalid-data", `An extrusion with ${shape} has no shape.`);
  }
}

/** {@link brepFromExtrusion} for an extrusion that {@link hasShape}. */
export function brepOfShape(extrusion: ON_Extrusion): ON_Brep {
  const steps = brepSteps(extrusion);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** {@link brepOfShape}, with a pause after each face. */
export function* brepSteps(extrusion: ON_Extrusion): Generator<void, ON_Brep, void> {
  const { profiles, pathDomain } = extrusion;
  const xforms = ENDS.map((end) => profileXform(extrusion, end));
  const pieceLists = profiles.map((profile) => (segmentsOf(profile).length > 0 ? smoothPieces(profile) : []));
  if (pieceLists.some((pieces) => pieces.length === 0)) {
    throw new OpenNurbsError("invalid-data", "An extrusion with an empty profile has no shape.");
  }
  const caps = ENDS.filter((end) => extrusion.caps[end] && profiles[0].isClosed);
  const facesInward = extrusion.transposed && caps.length < 2;
  const edges: BrepEdgePlan[] = [];
  const faces: BrepFacePlan[] = [];
  const capChains: EdgeUse[][][] = [[], []];

  for (const [position, profile] of profiles.entries()) {
    const { isClosed } = profile;
    const pieces = pieceLists[position].map((piece) =>
      xforms.map((xform) => mapControlPoints(piece, (point) => xform.applyToPoint(point))),
    );
    const rails = pieces.map(([low, high]) => addEdge(edges, lineBetween(low.startPoint, high.startPoint)));
    const [low, high] = pieces[pieces.length - 1];
    rails.push(isClosed ? rails[0] : addEdge(edges, lineBetween(low.endPoint, high.endPoint)));
    const runsBackwards =
      caps.length > 0 && sweptArea(profile, ON_Plane.worldXY.withOrigin(profile.startPoint)) > 0 !== (position === 0);
    const rimEdges: number[][] = [];
    for (const [i, rims] of pieces.entries()) {
      const [south, north] = rims.map((rim) => addEdge(edges, rim));
      const wall = untrimmedFace(wallBetween(rims, pathDomain), [south, rails[i + 1], north, rails[i]]);
      faces.push({ ...wall, reversed: runsBackwards !== facesInward });
      rimEdges.push([south, north]);
      yield;
    }
    for (const end of isClosed ? caps : []) {
      capChains[end].push(rimEdges.map((pair) => ({ edgeIndex: pair[end], edgeReversed: false })));
    }
  }
  for (const end of caps) {
    const cap = planarFace(xforms[end].applyToPlane(ON_Plane.worldXY), edges, capChains[end]);
    faces.push({ ...cap, reversed: (end === 0) !== facesInward });
    yield;
  }
  const brep = linkTopology(new ON_Brep(), { edges, faces });
  copyAttachments(extrusion, brep);
  return brep;
}
