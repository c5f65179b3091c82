import type { ON_BinaryArchiveReader } from "../../archive/reader";
import { UNSET_BOX } from "../../math/bounding-box";
import { add, type ON_2dPoint, type ON_3dPoint, ORIGIN, scale } from "../../math/vector";
import { isSegmented, type ON_Curve } from "../curves/curve";
import { polyCurveLayout } from "../curves/curve-classes";
import { roundedDistance } from "../curves/line-curve";
import { ON_PolyCurve } from "../curves/poly-curve";
import { strideOf, weightOf } from "../nurbs/control-points";
import { ON_NurbsSurface } from "../surfaces/nurbs-surface";
import { nurbsSurfaceLayout } from "../surfaces/surface-layouts";
import type { BrepSummary, ON_Brep } from "./brep";
import { type BrepEdgePlan, type BrepFacePlan, type BrepTrimPlan, linkParts } from "./link-topology";
import { faceMeshesLayout } from "./stored-mesh";
import type { BrepLoopType } from "./topology";

/** By the stored number plus one. */
const LOOP_TYPES: readonly BrepLoopType[] = ["slit", "outer", "inner"];

function repeat<T>(count: number, read: () => T): T[] {
  const items: T[] = [];
  while (items.length < count) items.push(read());
  return items;
}

function readCurve(reader: ON_BinaryArchiveReader): ON_Curve {
  const curve = new ON_PolyCurve();
  polyCurveLayout(reader, curve);
  const { segments, parameters } = curve;
  if (segments.length === 0) reader.fail("A curve of a brep has no segments.");
  // The edge or trim takes this curve's domain, whose end openNURBS snaps to that of the last segment.
  const { 0: start, 1: end } = segments[segments.length - 1].domain;
  const gap = Math.abs(parameters[segments.length] - end);
  if (gap > 0 && gap <= 2 ** -26 * (end - start)) parameters[segments.length] = end;
  return segments.length === 1 ? segments[0] : curve;
}

/** The start (0) or the end (1) of a curve, rounded as openNURBS rounds it. */
function endOf(curve: ON_Curve, end: number): ON_3dPoint {
  if (isSegmented(curve)) return endOf(curve.segments[end * (curve.segments.length - 1)], end);
  if (curve.type !== "ON_NurbsCurve" || curve.dimension !== 3 || curve.knots.at(-end) !== curve.domain[end]) {
    return curve.pointAt(curve.domain[end]);
  }
  const index = end * (curve.controlPointCount - 1);
  const at = index * strideOf(curve);
  const values = curve.controlPoints;
  return scale([values[at], values[at + 1], values[at + 2]], 1 / weightOf(curve, index));
}

/** Gives the vertices the very numbers that openNURBS gives them, which counts a closed edge's start twice. */
function settleVertices(brep: ON_Brep, plans: readonly BrepEdgePlan[]): void {
  brep.vertices.forEach((vertex, index) => {
    const edges = vertex.edgeIndices.map((edgeIndex) => brep.edges[edgeIndex]);
    const ends = edges.map((edge) => endOf(plans[edge.curveIndex].curve, edge.vertexIndices.indexOf(index)));
    if (ends.length === 0) return;
    vertex.point = scale(ends.reduce(add, ORIGIN), 1 / ends.length);
    vertex.tolerance = ends.reduce(
      (most, end, i) => Math.max(most, edges[i].tolerance, roundedDistance(vertex.point, end)),
      0,
    );
  });
}

/** Reads version 2 of a brep's layout, which nests trims in loops in faces and has no vertices. */
export function readLegacyBrep(reader: ON_BinaryArchiveReader, brep: ON_Brep): Omit<BrepSummary, "source"> {
  const minor = reader.packedVersion(2, 1);
  const [faceCount, edgeCount, , trimCount] = repeat(4, () => reader.count());
  const facesOutward = reader.int32() === 1;
  reader.skip(48); // Its box, which openNURBS discards too.
  const trimCurves = repeat(trimCount, () => readCurve(reader));
  const edges = repeat(edgeCount, (): Required<BrepEdgePlan> => ({ curve: readCurve(reader), tolerance: 0 }));
  const surfaces = repeat(faceCount, () => {
    const surface = new ON_NurbsSurface();
    nurbsSurfaceLayout(reader, surface);
    return surface;
  });

  const loopTypes: BrepLoopType[] = [];
  const tolerances: ON_2dPoint[] = [];
  const readTrim = (): BrepTrimPlan => {
    const curve = trimCurves[tolerances.length] ?? reader.fail("A brep has more trims than trim curves.");
    reader.skip(8); // Its own index and its twin's.
    const ownsEdge = reader.bool();
    const edgeIndex = reader.int32();
    const edge = edges[edgeIndex];
    if (ownsEdge && !edge) reader.fail(`A trim refers to edge ${edgeIndex} of ${edgeCount}.`);
    const edgeReversed = reader.int32() !== 0;
    reader.skip(8); // Continuity and monotony.
    const inSpace = reader.double();
    const inParameters = reader.double();
    tolerances.push([inParameters, inSpace]);
    if (edge && inSpace > edge.tolerance) edge.tolerance = inSpace;
    return { curve, edgeIndex: edge ? edgeIndex : -1, edgeReversed };
  };
  const readLoop = (): BrepTrimPlan[] => {
    reader.skip(4); // Its own index.
    loopTypes.push(LOOP_TYPES[reader.int32() + 1] ?? "unknown");
    reader.skip(32); // Its box.
    return repeat(reader.count(), readTrim);
  };
  const faces = surfaces.map((surface): BrepFacePlan => {
    reader.skip(8); // Its own index and a material's.
    const reversed = reader.int32() !== 0;
    reader.skip(52); // Its kind and its box.
    return { surface, reversed, loops: repeat(reader.count(), readLoop) };
  });

  settleVertices(linkParts(brep, { edges, faces }), edges);
  for (const [i, loop] of brep.loops.entries()) loop.kind = loopTypes[i];
  brep.trims.forEach((trim, i) => {
    trim.legacyTolerance = tolerances[i];
    trim.tolerance = [tolerances[i][0], tolerances[i][0]];
  });
  faceMeshesLayout(reader, brep.faces, "storedRenderMesh");
  if (minor >= 1) faceMeshesLayout(reader, brep.faces, "storedAnalysisMesh");
  return { box: UNSET_BOX, orientation: facesOutward && brep.isSolid ? 1 : 0 };
}
