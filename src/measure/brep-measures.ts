import { OpenNurbsError } from "../errors";
import type { ON_Brep } from "../geometry/brep/brep";
import type { ON_BrepFace } from "../geometry/brep/face";
import { curveOfTrim } from "../geometry/brep/part-curves";
import type { ON_BrepLoop } from "../geometry/brep/topology";
import { ON_Extrusion } from "../geometry/extrusion/extrusion";
import { brepFromExtrusion } from "../geometry/extrusion/extrusion-brep";
import { ON_Mesh } from "../geometry/mesh/mesh";
import type { ON_Surface } from "../geometry/surfaces/surface";
import { BoxBuilder, boxDiagonal, type ON_BoundingBox } from "../math/bounding-box";
import { add, intervalAt, ORIGIN, subtract } from "../math/vector";
import type { ON_Xform } from "../math/xform";
import { meshFaces } from "../meshing/mesh-brep";
import { runSteps } from "../model/file/steps";
import { loopMoments } from "./loop-moments";
import { forEachTriangle } from "./mesh-measures";
import { type Mass, MomentFrame, type ShapeMeasures } from "./moments";
import { recentredSurface } from "./recentre";
import { type FaceEdges, findShells, ShellSums, type TriangleSink } from "./shells";

/** The thinnest wall, as a share of the size of a brep, that is sure to be seen round a cavity. */
const ENCLOSURE_TOLERANCE = 1e-4;

/** A face that is not deleted, with its surface and the loops that bound it. */
export interface LiveFace {
  readonly index: number;
  readonly face: ON_BrepFace;
  readonly surface: ON_Surface;
  readonly loops: readonly ON_BrepLoop[];
}

/** The faces of a brep. Refuses one that lacks a part, since the rest would measure too little. */
export function liveFaces(brep: ON_Brep): LiveFace[] {
  return brep.faces.flatMap((face, index) => {
    if (face.deleted) return [];
    const surface = brep.surfaces[face.surfaceIndex];
    const all = face.loopIndices.map((loop) => brep.loops[loop]);
    const isWhole = all.every((loop) => loop?.trimIndices.every((i) => brep.trimCurves[brep.trims[i]?.curveIndex]));
    const loops = all.filter((loop) => ["outer", "inner", "unknown"].includes(loop?.kind));
    if (!surface || !isWhole || loops.length === 0) {
      throw new OpenNurbsError("invalid-data", `Face ${index} of the brep lacks its surface, a loop or a trim.`);
    }
    return [{ index, face, surface, loops }];
  });
}

export function brepMeasures(brep: ON_Brep, stretch: ON_Xform | undefined): ShapeMeasures {
  const faces = liveFaces(brep);
  const box = roughBox(brep, faces);
  const frame = new MomentFrame(box, stretch);
  const edges = edgesOf(brep, faces);
  const sums = new ShellSums(edges && findShells(edges), frame);
  for (const [place, { face, surface, loops }] of faces.entries()) {
    const recentred = recentredSurface(surface, frame.origin);
    for (const [i, { kind, trimIndices }] of loops.entries()) {
      const trims = trimIndices.map((trim) => curveOfTrim(brep, trim));
      const moments = loopMoments(recentred, trims, frame);
      const isHole = kind === "inner" || (kind === "unknown" && i > 0);
      sums.add(place, moments, isHole === moments[0] > 0 ? -1 : 1, face.reversed ? -1 : 1);
    }
  }
  return sums.measures((add) => triangulate(brep, faces, box ? boxDiagonal(box) : 1, add));
}

/** Its brep form is made about the origin, where the walls' control points keep all their digits. */
export function extrusionMeasures(extrusion: ON_Extrusion, stretch: ON_Xform | undefined): ShapeMeasures {
  const [from, to] = extrusion.path;
  const { profile, profileCount, pathRange, up, caps, miterNormals } = extrusion;
  const path = [ORIGIN, subtract(to, from)] as const;
  const recentred = new ON_Extrusion({ profile, profileCount, path, pathRange, up, caps, miterNormals });
  const { area, volume, isOpen } = brepMeasures(brepFromExtrusion(recentred), stretch);
  const moved = (mass: Mass | undefined): Mass | undefined => mass && { ...mass, centroid: add(mass.centroid, from) };
  return { area: moved(area), volume: moved(volume), isOpen };
}

/** The box of a few points of each face. Its vertices alone may be one point, as on a torus. */
function roughBox(brep: ON_Brep, faces: readonly LiveFace[]): ON_BoundingBox | undefined {
  const box = new BoxBuilder();
  for (const { surface, loops } of faces) {
    for (const trim of loops[0].trimIndices) {
      for (const share of [0, 0.3, 0.6]) {
        box.addPoint(surface.pointAt(...brep.trimPointAt(trim, intervalAt(brep.trims[trim].domain, share))));
      }
    }
  }
  return box.toBox();
}

/** Undefined if a trim lacks the edge that it needs. */
function edgesOf(brep: ON_Brep, faces: readonly LiveFace[]): FaceEdges | undefined {
  const [faceStarts, faceEdges]: number[][] = [[0], []];
  for (const { face, loops } of faces) {
    for (const trim of loops.flatMap((loop) => loop.trimIndices)) {
      const { kind, edgeIndex, edgeReversed } = brep.trims[trim];
      if (brep.edges[edgeIndex]) faceEdges.push(2 * edgeIndex + Number(edgeReversed !== face.reversed));
      else if (kind !== "singular") return undefined;
    }
    faceStarts.push(faceEdges.length);
  }
  return { faceStarts, faceEdges, edgeCount: brep.edges.length };
}

function triangulate(brep: ON_Brep, faces: readonly LiveFace[], size: number, add: TriangleSink): void {
  const indices = faces.map(({ index }) => index);
  const meshes = runSteps(meshFaces(brep, indices, { chordTolerance: ENCLOSURE_TOLERANCE * size }));
  for (const [place, index] of indices.entries()) {
    const mesh = meshes.get(index);
    if (!(mesh instanceof ON_Mesh)) {
      throw new OpenNurbsError("invalid-data", `The brep's cavities cannot be told from its solids. ${mesh}`);
    }
    for (let face = 0; face < mesh.faceCount; face++)
      forEachTriangle(mesh, face, (a, b, c) => add(place, mesh.vertices, a, b, c));
  }
}
