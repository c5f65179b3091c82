import type { ON_Brep } from "../geometry/brep/brep";
import type { ON_Mesh } from "../geometry/mesh/mesh";
import { BoxBuilder, boxDiagonal } from "../math/bounding-box";
import { faceMesh } from "./face-mesh";
import { checkLimit, MAX_OBJECT_POINTS } from "./limits";
import { triangulateFace } from "./mesh-face";
import { type MeshingOptions, tolerancesFor } from "./meshing-options";
import type { ChartNode, LoopPart } from "./outline";
import { linkKey, SharedEdges, surveyFace } from "./shared-edges";

/** In the last pass no face may add to its edges, so it leaves all faces in step. */
const PASSES = 4;

function pieceCount(loops: readonly LoopPart[][]): number {
  return loops.flat().reduce((sum, part) => sum + ("edge" in part ? part.edge.pieceCount : 0), 0);
}

export function causeOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** New meshes for some faces of a brep, which meet exactly along their edges. A face that fails has its cause instead. */
export function meshFaces(
  brep: ON_Brep,
  faceIndices: readonly number[],
  options: MeshingOptions,
): Map<number, ON_Mesh | string> {
  const results = new Map<number, ON_Mesh | string>();
  const eachFace = <In extends { index: number }, Out>(faces: readonly In[], step: (face: In) => Out): Out[] =>
    faces.flatMap((face) => {
      try {
        return [step(face)];
      } catch (error) {
        results.set(face.index, causeOf(error));
        return [];
      }
    });

  const box = new BoxBuilder();
  const surveyed = eachFace(
    faceIndices.map((index) => ({ index })),
    ({ index }) => ({ index, ...surveyFace(brep, index) }),
  );
  for (const face of surveyed) box.addBox(face.box);
  const tolerances = tolerancesFor(surveyed.length > 0 ? boxDiagonal(box) : 0, options);
  const edges = new SharedEdges(brep, tolerances);
  const charted = eachFace(surveyed, (face) => ({ index: face.index, ...edges.addFace(face) }));
  let faces = eachFace(charted, ({ index, chart, loops }) => ({ index, chart, loops: loops(), pieces: -1, points: 0 }));
  // Curved faces go first, as it is mostly they that add to the edges.
  const gridSize = ({ chart }: (typeof faces)[number]): number =>
    chart.axes[0].lines.length * chart.axes[1].lines.length;
  faces.sort((a, b) => gridSize(b) - gridSize(a));

  // Two faces that cut the same corner would pinch the solid there.
  const diagonals = new Map<number, number>();
  let points = 0;
  for (let pass = 1; pass <= PASSES; pass++) {
    faces = eachFace(faces, (face) => {
      const { index, chart, loops } = face;
      if (face.pieces === pieceCount(loops)) return face;
      checkLimit(points - face.points, MAX_OBJECT_POINTS, "points in its object at this tolerance");
      const isTaken = (a: ChartNode, b: ChartNode): boolean => {
        if (a.id < 0 || b.id < 0) return false;
        const key = linkKey(a.id, b.id);
        if (!diagonals.has(key)) diagonals.set(key, index);
        return edges.links.has(key) || diagonals.get(key) !== index;
      };
      const corners = triangulateFace(chart, loops, { tolerances, maySplitEdges: pass < PASSES, isTaken });
      const mesh = faceMesh(chart.surface, corners, brep.faces[index].reversed);
      results.set(index, mesh);
      points += mesh.vertexCount - face.points;
      return { ...face, pieces: pieceCount(loops), points: mesh.vertexCount };
    });
  }
  return results;
}
