import type { ON_BinaryArchiveReader } from "../../archive/reader";
import type { ON_2dPoint } from "../../math/vector";
import type { ON_Curve } from "../curves/curve";
import { polyCurveLayout } from "../curves/curve-classes";
import { ON_PolyCurve } from "../curves/poly-curve";
import { ON_NurbsSurface } from "../surfaces/nurbs-surface";
import { nurbsSurfaceLayout } from "../surfaces/surface-layouts";
import type { BrepSummary, ON_Brep } from "./brep";
import { type BrepEdgePlan, type BrepFacePlan, type BrepTrimPlan, linkTopology } from "./link-topology";
import { faceMeshesLayout } from "./stored-mesh";
import type { BrepLoopType } from "./topology";

/** By the stored number plus one. */
const LOOP_TYPES: readonly BrepLoopType[] = ["slit", "outer", "inner"];

function repeat<T>(count: number, read: () => T): T[] {
  return Array.from({ length: count }, read);
}

function readCurve(reader: ON_BinaryArchiveReader): ON_Curve {
  const curve = new ON_PolyCurve();
  polyCurveLayout(reader, curve);
  if (curve.segments.length === 0) reader.fail("A curve of a brep has no segments.");
  return curve.segments.length === 1 ? curve.segments[0] : curve;
}

/** Reads version 2 of a brep's layout, which nests trims in loops in faces and has no vertices. */
export function readLegacyBrep(reader: ON_BinaryArchiveReader, brep: ON_Brep): Omit<BrepSummary, "source"> {
  const minor = reader.packedVersion(2, 1);
  const [faceCount, edgeCount, , trimCount] = repeat(4, () => reader.count());
  const facesOutward = reader.int32() === 1;
  const box = reader.boundingBox();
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
    const [inSpace, inParameters] = reader.point2d();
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

  linkTopology(brep, { edges, faces });
  for (const [i, loop] of brep.loops.entries()) loop.type = loopTypes[i];
  for (const [i, trim] of brep.trims.entries()) {
    trim.legacyTolerance = tolerances[i];
    trim.tolerance = [tolerances[i][0], tolerances[i][0]];
  }
  faceMeshesLayout(reader, brep.faces, "storedRenderMesh");
  if (minor >= 1) faceMeshesLayout(reader, brep.faces, "storedAnalysisMesh");
  return { box, orientation: facesOutward && brep.isSolid ? 1 : 0 };
}
