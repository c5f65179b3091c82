import { isAnnotation } from "../../../geometry/annotations/annotation";
import type { ON_Brep } from "../../../geometry/brep/brep";
import { brepFromSurface } from "../../../geometry/brep/create-brep";
import { usedPartOf } from "../../../geometry/brep/part-curves";
import { isCurve, isSegmented, type ON_Curve } from "../../../geometry/curves/curve";
import { lineBetween } from "../../../geometry/curves/line-curve";
import { isReference } from "../../../geometry/curves/poly-curve";
import { hasStraightSpans } from "../../../geometry/curves/straight-spans";
import { brepFromExtrusion } from "../../../geometry/extrusion/extrusion-brep";
import type { ON_Geometry } from "../../../geometry/geometry";
import { isSurface } from "../../../geometry/surfaces/surface";
import { distance, dot, intervalAt, type ON_3dPoint, subtract } from "../../../math/vector";
import { arcCenterOf, type CurveSample, centroidOf, curveSamples, middleOf } from "./curve-landmarks";

/**
 * A kind of point to snap to. Curves and edges have an `"end"` at each corner and a `"middle"` between two of them. Arcs,
 * closed curves and flat faces have a `"center"`. A `"vertex"` belongs to a mesh, SubD, brep, polyline or point cloud.
 * A `"quadrant"` is where a curve or an edge goes furthest along an axis of the box's plane, an `"intersection"` where two
 * meet, and `"near"` is anywhere on one.
 */
export type SnapKind = "end" | "middle" | "center" | "vertex" | "quadrant" | "intersection" | "near";

/** The kinds whose points can be listed beforehand, which are also the default. */
export const POINT_KINDS: readonly SnapKind[] = ["end", "middle", "center", "vertex"];
export const SNAP_KINDS: readonly SnapKind[] = [
  "end",
  "middle",
  "center",
  "vertex",
  "quadrant",
  "intersection",
  "near",
];
const PLANARITY = 1e-7;

/** All the points of one of the {@link POINT_KINDS} that geometry has, as a flat `x y z` array. */
export function snapPointsOf(geometry: ON_Geometry, kind: SnapKind): ArrayLike<number> {
  if (isCurve(geometry)) return flat(curvePoints(geometry, kind));
  if (isSurface(geometry)) return flat(brepPoints(brepFromSurface(geometry), kind));
  if (isAnnotation(geometry)) return [];
  switch (geometry.type) {
    case "ON_Brep":
      return flat(brepPoints(geometry, kind));
    case "ON_Extrusion":
      return flat(brepPoints(brepFromExtrusion(geometry), kind));
    case "ON_Hatch": {
      const points = geometry.loops.flatMap(({ curve }) => curvePoints(curve, kind));
      return points.flatMap(([x, y]) => geometry.plane.pointAt(x, y));
    }
    case "ON_Point":
    case "ON_TextDot":
      return kind === "vertex" ? geometry.location : [];
    case "ON_PointGrid":
    case "ON_PointCloud":
      return kind === "vertex" ? geometry.points : [];
    case "ON_Mesh":
    case "ON_SubD":
      return kind === "vertex" ? geometry.vertices : [];
    case "ON_DetailView":
    case "ON_NurbsCage":
    case "ON_MorphControl":
    case "ON_InstanceRef":
    case "ON_Light":
    case "OpaqueObject":
      return [];
  }
}

/** Many times as fast as `Array.prototype.flat`. */
function flat(points: readonly ON_3dPoint[]): number[] {
  const numbers: number[] = [];
  for (const point of points) numbers.push(point[0], point[1], point[2]);
  return numbers;
}

/** The segments of a polycurve, and the lines of a polyline. */
function segmentsOf(curve: ON_Curve): ON_Curve[] {
  if (isSegmented(curve)) return curve.segments.flatMap(segmentsOf);
  if (curve.type === "ON_LineCurve" || !hasStraightSpans(curve)) return [curve];
  const corners = curve.spanParameters().map((t) => curve.pointAt(t));
  return corners.slice(1).map((corner, i) => lineBetween(corners[i], corner));
}

function curvePoints(curve: ON_Curve, kind: SnapKind): ON_3dPoint[] {
  if (isReference(curve) || (kind === "vertex" && !hasStraightSpans(curve))) return [];
  const segments = segmentsOf(curve);
  if (kind === "middle") return segments.map(middleOf);
  if (kind !== "center") return [curve.startPoint, ...segments.map(({ endPoint }) => endPoint)];
  const centers = segments.map(arcCenterOf);
  if (curve.isClosed && !(centers.length === 1 && centers[0])) centers.push(centroidOf(curveSamples(curve)));
  return centers.filter((center) => center !== undefined);
}

function brepPoints(brep: ON_Brep, kind: SnapKind): ON_3dPoint[] {
  if (kind === "vertex") return brep.vertices.filter(({ deleted }) => !deleted).map(({ point }) => point);
  const edges = brep.edges.map((edge) => (edge.deleted ? undefined : usedPartOf(brep.edgeCurves, edge)));
  const points = edges.flatMap((edge) => (edge ? curvePoints(edge, kind) : []));
  if (kind !== "center") return points;
  for (const { deleted, kind, trimIndices, faceIndex } of brep.loops) {
    const surface = brep.surfaces[brep.faces[faceIndex]?.surfaceIndex];
    if (deleted || !surface || kind !== "outer") continue;
    const outline = trimIndices.flatMap((index) => edges[brep.trims[index]?.edgeIndex] ?? []).flatMap(curveSamples);
    const center = centroidOf(outline);
    if (!center) continue;
    // Off the middle of the surface, where the normal of a dome would also be that of its rim.
    const normal = surface.normalAt(intervalAt(surface.domain(0), 0.37), intervalAt(surface.domain(1), 0.61));
    const isInPlane = ({ point }: CurveSample): boolean =>
      Math.abs(dot(subtract(point, center), normal)) <= PLANARITY * distance(point, center);
    if (outline.every(isInPlane)) points.push(center);
  }
  return points;
}
