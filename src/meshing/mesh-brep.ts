import type { ON_Brep } from "../geometry/brep/brep";
import type { ON_Mesh } from "../geometry/mesh/mesh";
import { BoxBuilder, boxDiagonal } from "../math/bounding-box";
import { mendBackward } from "./backward-triangles";
import { Budget } from "./budget";
import { faceMesh } from "./face-mesh";
import { FaceSteps } from "./face-steps";
import type { FaceTriangles } from "./face-triangles";
import { checkLimit, MAX_OBJECT_POINTS } from "./limits";
import { type FaceContext, FaceMesher } from "./mesh-face";
import { type MeshingOptions, tolerancesFor } from "./meshing-options";
import { linkKey, SharedEdges, sampleFace } from "./shared-edges";
import type { Stages } from "./stages";
import { weldPoints } from "./weld-points";

/** Empirical: each pass updates the faces whose edges were split. The last splits none, so the meshes conform. */
const PASSES = 4;
/** Empirical: a weld can leave the next sliver facing backwards. */
const MAX_WELDING_ROUNDS = 8;
/** Trying one looks at all the triangles of the object. */
const MAX_WELDS = 100;

interface PreparedFace {
  readonly index: number;
  readonly gridSize: number;
  readonly context: FaceContext;
  readonly mesher: FaceMesher;
}

interface TriangulatedFace {
  readonly index: number;
  readonly context: FaceContext;
  readonly triangles: FaceTriangles;
}

/** New meshes for some faces of a brep, which meet exactly along their edges. A face that fails has its cause instead. */
export function* meshFaces(
  brep: ON_Brep,
  faceIndices: readonly number[],
  options: MeshingOptions,
): Stages<Map<number, ON_Mesh | string>> {
  if (faceIndices.length === 0) return new Map();
  const steps = new FaceSteps(new Budget(brep));
  const faces = yield* triangulateFaces(steps, yield* prepareFaces(steps, brep, faceIndices, options));
  yield* mendFaces(steps, faces);
  yield* steps.each(faces, ({ index, triangles }) =>
    steps.results.set(index, faceMesh(triangles, brep.faces[index].reversed)),
  );
  steps.budget.workspace.release();
  return steps.results;
}

/** Maps the faces to their domains, and samples their edges. */
function* prepareFaces(
  steps: FaceSteps,
  brep: ON_Brep,
  faceIndices: readonly number[],
  options: MeshingOptions,
): Stages<PreparedFace[]> {
  const box = new BoxBuilder();
  const sampled = yield* steps.each(
    faceIndices.map((index) => ({ index })),
    ({ index }) => {
      const face = sampleFace(brep, index);
      box.addBox(face.box);
      return { index, face };
    },
  );
  const size = sampled.length > 0 ? boxDiagonal(box) : 0;
  const tolerances = tolerancesFor(size, options);
  const usual = tolerancesFor(size, {});
  steps.budget.widen(Math.max(usual.chord / tolerances.chord, (usual.angle / tolerances.angle) ** 2));
  const edges = new SharedEdges(brep, tolerances, size);
  const mapped = yield* steps.each(sampled, ({ index, face }) => ({ index, face: edges.addFace(face) }));
  // Two faces that cut the same corner would make the solid non-manifold.
  const diagonals = new Map<number, number>();
  return yield* steps.each(mapped, ({ index, face: { domain, loops } }) => {
    const isTaken = (a: number, b: number): boolean => {
      const key = linkKey(a, b);
      const owner = diagonals.get(key);
      if (owner === undefined) diagonals.set(key, index);
      return edges.links.has(key) || (owner ?? index) !== index;
    };
    const gridSize = domain.axes[0].lines.length * domain.axes[1].lines.length;
    const context = { tolerances, isTaken };
    return { index, gridSize, context, mesher: new FaceMesher(domain, loops(), context) };
  });
}

function* triangulateFaces(steps: FaceSteps, faces: PreparedFace[]): Stages<TriangulatedFace[]> {
  // Curved faces go first, as it is mostly they that add to the edges.
  faces.sort((a, b) => b.gridSize - a.gridSize);
  const needsUpdate = ({ index, mesher }: PreparedFace): boolean => !steps.results.has(index) && mesher.isStale;
  let points = 0;
  for (let pass = 1; pass <= PASSES && faces.some(needsUpdate); pass++) {
    for (const face of faces) {
      if (!needsUpdate(face)) continue;
      const { index, mesher } = face;
      try {
        points -= mesher.nodeCount;
        checkLimit(points, MAX_OBJECT_POINTS, "points in its object at this tolerance");
        yield* steps.budget.runStages(mesher.update(pass < PASSES));
        points += mesher.nodeCount;
      } catch (error) {
        steps.fail(index, error);
      }
      if (steps.budget.takePause()) yield;
    }
  }
  return faces.flatMap(({ index, context, mesher: { triangles } }) =>
    triangles && !steps.results.has(index) ? [{ index, context, triangles }] : [],
  );
}

/** Turns or removes the triangles that face backwards. */
function* mendFaces(steps: FaceSteps, faces: readonly TriangulatedFace[]): Stages<void> {
  const all = faces.map(({ triangles }) => triangles);
  for (let round = 0, tried = 0; round < MAX_WELDING_ROUNDS; round++) {
    const welded = yield* steps.each(
      faces.filter(({ triangles }) => !triangles.followsNormals),
      ({ triangles, context }) =>
        mendBackward(triangles, context).filter((weld) => tried++ < MAX_WELDS && weldPoints(all, weld)),
    );
    if (welded.every((welds) => welds.length === 0)) return;
  }
}
