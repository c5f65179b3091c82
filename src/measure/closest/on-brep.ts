import type { ON_Brep } from "../../geometry/brep/brep";
import { curveOfEdge } from "../../geometry/brep/part-curves";
import { pointInFaceTest } from "../../geometry/brep/point-in-face";
import { distance, type ON_3dPoint } from "../../math/vector";
import { type LiveFace, liveFaces } from "../brep-measures";
import { footOnCurve, footOnSurface } from "./feet";
import type { BrepClosestPoint } from "./results";

/** The nearest point of a brep lies on an edge, or else is a nearest point of a surface that the trims have left. */
export function closestOnBrep(brep: ON_Brep, target: ON_3dPoint): BrepClosestPoint | undefined {
  const faces = liveFaces(brep);
  const faceAtEdge = new Map<number, LiveFace>();
  for (const face of faces) {
    for (const trim of face.loops.flatMap((loop) => loop.trimIndices)) faceAtEdge.set(brep.trims[trim].edgeIndex, face);
  }
  let reach = Infinity;
  let best: { face: LiveFace; point: ON_3dPoint; edgeIndex?: number; u?: number; v?: number } | undefined;
  for (const [edgeIndex, face] of faceAtEdge) {
    if (!brep.edges[edgeIndex]) continue;
    const curve = curveOfEdge(brep, edgeIndex);
    const foot = footOnCurve(curve, target, reach);
    if (foot) [reach, best] = [foot.distance, { face, point: curve.pointAt(foot.u), edgeIndex }];
  }
  for (const face of faces) {
    // Most faces are out of reach, and never need their loops prepared.
    let contains: ((u: number, v: number) => boolean) | undefined;
    const foot = footOnSurface(face.surface, target, reach, (u, v) => {
      contains ??= pointInFaceTest(brep, face.index);
      return contains(u, v);
    });
    if (foot)
      [reach, best] = [foot.distance, { face, point: face.surface.pointAt(foot.u, foot.v), u: foot.u, v: foot.v }];
  }
  if (!best) return undefined;
  const { face, point, edgeIndex } = best;
  const { u, v } = edgeIndex === undefined ? best : (footOnSurface(face.surface, point) ?? best);
  if (u === undefined || v === undefined) return undefined;
  const found = { point, distance: distance(point, target), faceIndex: face.index, u, v };
  return edgeIndex === undefined ? found : { ...found, edgeIndex };
}
