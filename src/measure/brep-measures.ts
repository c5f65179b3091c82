import { OpenNurbsError } from "../errors";
import { ON_Brep } from "../geometry/brep/brep";
import type { ON_BrepFace } from "../geometry/brep/face";
import { curveOfTrim } from "../geometry/brep/part-curves";
import type { ON_BrepLoop } from "../geometry/brep/topology";
import { ON_Extrusion } from "../geometry/extrusion/extrusion";
import { brepFromExtrusion } from "../geometry/extrusion/extrusion-brep";
import type { ON_Surface } from "../geometry/surfaces/surface";
import { BoxBuilder, type ON_BoundingBox } from "../math/bounding-box";
import { add, intervalAt, ORIGIN, subtract } from "../math/vector";
import type { ON_Xform } from "../math/xform";
import { tightBoundingBox } from "../scene/tight-box";
import { loopMoments } from "./loop-moments";
import { type Mass, MomentFrame, type ShapeMeasures } from "./moments";
import { recentredSurface } from "./recentre";
import { boxEnclosure, type FaceEdges, findShells, ShellSums } from "./shells";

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
  const frame = new MomentFrame(roughBox(brep, faces), stretch);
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
  return sums.measures((shells) => boxEnclosure(shells.map((shell) => boxOfFaces(brep, shell, faces))));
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

function boxOfFaces(brep: ON_Brep, places: readonly number[], faces: readonly LiveFace[]): ON_BoundingBox | undefined {
  const { trimCurves, edgeCurves, surfaces, trims, loops } = brep;
  const own = places.map((place) => faces[place]);
  const used = new Set(
    own.flatMap((face) => face.loops.flatMap((loop) => loop.trimIndices.map((i) => trims[i].edgeIndex))),
  );
  const edges = brep.edges.map((edge, i) => ({ ...edge, deleted: !used.has(i) }));
  return tightBoundingBox(
    new ON_Brep({ trimCurves, edgeCurves, surfaces, edges, trims, loops, faces: own.map(({ face }) => face) }),
  );
}
