import type { Stored } from "../../archive/stored";
import { type ON_Brep, SUMMARY } from "../../geometry/brep/brep";
import { usedPartOf } from "../../geometry/brep/part-curves";
import { storeMesh } from "../../geometry/brep/stored-mesh";
import type { ON_BrepRegionTopology, ON_BrepTrim } from "../../geometry/brep/topology";
import { isoOf } from "../../geometry/brep/trim-iso";
import { withCurveDomain } from "../../geometry/curves/curve-edits";
import type { ON_Mesh } from "../../geometry/mesh/mesh";
import { BoxBuilder, boxCorners } from "../../math/bounding-box";
import { distance, dot, intervalAt, isSetValue, length } from "../../math/vector";
import type { ON_Xform } from "../../math/xform";
import { fitTolerances, remapTrim } from "./remap-trim";
import { transformCurveWithMap } from "./transform-curve";
import { transformMesh } from "./transform-mesh";
import { type TransformedSurface, transformSurfaceWithMap } from "./transform-surface";

/** openNURBS lets a trim end this far from its edge, whatever the edge's tolerance says. */
const TOLERATED_GAP = 0.01;

/** At least the greatest factor by which a map lengthens anything, and exactly that unless it shears. */
function greatestStretch({ axes, isRigid }: ON_Xform): number {
  const sums = axes.map((axis) => axes.reduce((sum, other) => sum + Math.abs(dot(axis, other)), 0));
  return isRigid ? 1 : Math.sqrt(Math.max(...sums));
}

function transformEdges(brep: ON_Brep, xform: ON_Xform, stretch: number): void {
  const scaled = (tolerance: number): number =>
    tolerance > 0 && isSetValue(tolerance) ? tolerance * stretch : tolerance;
  for (const vertex of brep.vertices) {
    if (vertex.point.every(isSetValue)) vertex.point = xform.applyToPoint(vertex.point);
    vertex.tolerance = scaled(vertex.tolerance);
  }
  const images = brep.edgeCurves.map((curve) => curve && transformCurveWithMap(curve, xform));
  brep.edgeCurves = images.map((image) => image?.curve);
  for (const edge of brep.edges) {
    const map = images[edge.curveIndex]?.map;
    if (map) edge.curveDomain = [map.forward(edge.curveDomain[0]), map.forward(edge.curveDomain[1])];
    edge.tolerance = scaled(edge.tolerance);
  }
  for (const trim of brep.trims) {
    trim.legacyTolerance &&= [trim.legacyTolerance[0], scaled(trim.legacyTolerance[1])];
  }
}

/** Gives a trim a new curve, in the parameters of its transformed surface. `useCounts` counts the trims of each curve. */
function moveTrim(brep: ON_Brep, trim: ON_BrepTrim, image: TransformedSurface, useCounts: number[]): void {
  const part = usedPartOf(brep.trimCurves, trim);
  if (!part) return;
  const curve = remapTrim(withCurveDomain(part, trim.domain), trim.iso !== "none", image);
  if (--useCounts[trim.curveIndex] > 0) trim.curveIndex = brep.trimCurves.length;
  brep.trimCurves[trim.curveIndex] = curve;
  Object.assign(trim, { curveDomain: trim.domain, curveReversed: false, iso: isoOf(image.surface, curve) });
  if (curve.type === "ON_LineCurve") return;

  const [u, v] = fitTolerances(image);
  trim.tolerance = [Math.max(trim.tolerance[0], u), Math.max(trim.tolerance[1], v)];
  const [s, t] = curve.pointAt(intervalAt(trim.domain, 0.5));
  const [, alongU, alongV] = image.surface.derivativesAt(s, t, 1);
  const edge = brep.edges[trim.edgeIndex];
  if (edge?.tolerance >= 0) edge.tolerance += u * length(alongU) + v * length(alongV);
}

/** A gap that an edge's tolerance did not cover was too small to count, but may count now that it has grown. */
function coverGaps(brep: ON_Brep, trimIndex: number, { surface }: TransformedSurface): void {
  const { edgeIndex, edgeReversed, domain, curveIndex } = brep.trims[trimIndex];
  const edge = brep.edges[edgeIndex];
  if (!(edge?.tolerance >= 0 && brep.edgeCurves[edge.curveIndex] && brep.trimCurves[curveIndex])) return;
  for (const end of [0, 1]) {
    const onEdge = brep.edgePointAt(edgeIndex, edge.domain[edgeReversed ? 1 - end : end]);
    const gap = distance(onEdge, surface.pointAt(...brep.trimPointAt(trimIndex, domain[end])));
    if (gap > TOLERATED_GAP / 2 && gap > edge.tolerance) edge.tolerance = gap;
  }
}

function transformFaceMesh(
  stored: Stored<ON_Mesh> | undefined,
  xform: ON_Xform,
  image: TransformedSurface | undefined,
): Stored<ON_Mesh> | undefined {
  const mesh = stored && transformMesh(stored.peek(), xform);
  if (mesh && image) mesh.surfaceParameters = mesh.surfaceParameters?.map((t, i) => image.maps[i & 1].forward(t));
  return storeMesh(mesh);
}

function transformRegions({ faceSides, regions }: ON_BrepRegionTopology, xform: ON_Xform): void {
  for (const region of regions) {
    const { min, max } = region.boundingBox;
    if (!(min[0] <= max[0] && [...min, ...max].every(isSetValue))) continue;
    region.boundingBox =
      new BoxBuilder().addPoints(boxCorners(region.boundingBox).flat(), xform.elements).toBox() ?? region.boundingBox;
  }
  if (!xform.reversesOrientation || faceSides.length % 2 !== 0) return;
  // Each surface's normal now points into the region that was behind it.
  for (let i = 0; i < faceSides.length; i += 2) {
    [faceSides[i].regionIndex, faceSides[i + 1].regionIndex] = [faceSides[i + 1].regionIndex, faceSides[i].regionIndex];
  }
  for (const region of regions) region.faceSideIndices = region.faceSideIndices.map((index) => index ^ 1);
}

/**
 * Returns a transformed copy of a brep, whose parts keep their indices and domains. Under a mirror every face is
 * reversed, so that it looks to the same side as before.
 */
export function transformBrep(source: ON_Brep, xform: ON_Xform): ON_Brep {
  const brep = source.clone();
  brep[SUMMARY] = undefined;
  const stretch = greatestStretch(xform);
  transformEdges(brep, xform, stretch);
  const images = brep.surfaces.map((surface) => surface && transformSurfaceWithMap(surface, xform));
  brep.surfaces = images.map((image) => image?.surface);

  const useCounts = brep.trimCurves.map(() => 0);
  for (const { curveIndex } of brep.trims) if (curveIndex >= 0) useCounts[curveIndex]++;
  for (const [trimIndex, trim] of brep.trims.entries()) {
    const image = images[brep.faces[brep.loops[trim.loopIndex]?.faceIndex]?.surfaceIndex];
    if (!image) continue;
    if (!image.maps.every((map) => map.isIdentity)) moveTrim(brep, trim, image, useCounts);
    if (stretch > 1) coverGaps(brep, trimIndex, image);
  }

  const mirrors = xform.reversesOrientation;
  for (const face of brep.faces) {
    if (mirrors) face.reversed = !face.reversed;
    face.storedRenderMesh = transformFaceMesh(face.storedRenderMesh, xform, images[face.surfaceIndex]);
    face.storedAnalysisMesh = transformFaceMesh(face.storedAnalysisMesh, xform, images[face.surfaceIndex]);
  }
  if (brep.regionTopology) transformRegions(brep.regionTopology, xform);
  return brep;
}
