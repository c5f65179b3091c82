import type { ON_Brep } from "../geometry/brep/brep";
import type { ON_Mesh } from "../geometry/mesh/mesh";
import { BoxBuilder, boxDiagonal } from "../math/bounding-box";
import { mendBackward } from "./backward-triangles";
import { Budget } from "./budget";
import { CollapsedEdges } from "./collapsed-edges";
import { faceMesh } from "./face-mesh";
import { FaceSteps } from "./face-steps";
import type { FaceTriangles } from "./face-triangles";
import { checkLimit, MAX_OBJECT_POINTS } from "./limits";
import { type FaceContext, FaceMesher } from "./mesh-face";
import { type MeshingOptions, type ObjectTolerances, tolerancesFor } from "./meshing-options";
import { linkKey, type MappedFace, SharedEdges, sampleFace } from "./shared-edges";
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
  yield* steps.each(faces, (face) => finishFace(steps, brep, face));
  steps.budget.workspace.release();
  return steps.results;
}

function* finishFace({ results }: FaceSteps, brep: ON_Brep, { index, triangles }: TriangulatedFace): Stages<void> {
  results.set(index, yield* faceMesh(triangles, brep.faces[index].reversed));
}

/** Maps the faces to their domains, and samples their edges. */
function* prepareFaces(
  steps: FaceSteps,
  brep: ON_Brep,
  faceIndices: readonly number[],
  options: MeshingOptions,
): Stages<PreparedFace[]> {
  const sampled = yield* steps.each(
    faceIndices.map((index) => ({ index })),
    ({ index }) => sampleFace(brep, index),
  );
  const box = new BoxBuilder();
  for (const face of sampled) box.addBox(face.box);
  const size = sampled.length > 0 ? boxDiagonal(box) : 0;
  const tolerances = tolerancesFor(size, options);
  const usual = tolerancesFor(size, {});
  steps.budget.widen(Math.max(usual.chord / tolerances.chord, (usual.angle / tolerances.angle) ** 2));
  const collapsed = new CollapsedEdges();
  yield* collapsed.find(brep, size);
  const edges = new SharedEdges(brep, tolerances, collapsed);
  const mapped = yield* steps.each(sampled, (face) => edges.addFace(face));
  // Two faces that cut the same corner would make the solid non-manifold.
  const diagonals = new Map<number, number>();
  return yield* steps.each(mapped, (face) => prepareFace(face, edges, diagonals, tolerances));
}

function* prepareFace(
  face: MappedFace,
  edges: SharedEdges,
  diagonals: Map<number, number>,
  tolerances: ObjectTolerances,
): Stages<PreparedFace> {
  const { index, domain } = face;
  const isTaken = (a: number, b: number): boolean => {
    const key = linkKey(a, b);
    const owner = diagonals.get(key);
    if (owner === undefined) diagonals.set(key, index);
    return edges.links.has(key) || (owner ?? index) !== index;
  };
  const gridSize = domain.axes[0].lines.length * domain.axes[1].lines.length;
  const context = { tolerances, isTaken };
  return { index, gridSize, context, mesher: new FaceMesher(domain, yield* edges.loopsOf(face), context) };
}

function* triangulateFaces(steps: FaceSteps, faces: PreparedFace[]): Stages<TriangulatedFace[]> {
  // Curved faces go first, as it is mostly they that add to the edges.
  faces.sort((a, b) => b.gridSize - a.gridSize);
  const needsUpdate = ({ index, mesher }: PreparedFace): boolean => !steps.results.has(index) && mesher.isStale;
  const total = { points: 0 };
  for (let pass = 1; pass <= PASSES && faces.some(needsUpdate); pass++)
    yield* steps.each(faces, ({ mesher }) => updateFace(mesher, pass < PASSES, total), needsUpdate);
  return faces.flatMap(({ index, context, mesher: { triangles } }) =>
    triangles && !steps.results.has(index) ? [{ index, context, triangles }] : [],
  );
}

function* updateFace(mesher: FaceMesher, maySplitEdges: boolean, total: { points: number }): Stages<void> {
  total.points -= mesher.nodeCount;
  checkLimit(total.points, MAX_OBJECT_POINTS, "points in its object at this tolerance");
  yield* mesher.update(maySplitEdges);
  total.points += mesher.nodeCount;
}

/** Turns or removes the triangles that face backwards. */
function* mendFaces(steps: FaceSteps, faces: readonly TriangulatedFace[]): Stages<void> {
  const all = faces.map(({ triangles }) => triangles);
  const welds = { tried: 0 };
  for (let round = 0; round < MAX_WELDING_ROUNDS; round++) {
    if (!(yield* steps.each(faces, (face) => mendFace(face, all, welds))).includes(true)) return;
  }
}

/** True if it made a weld. */
function* mendFace(
  { triangles, context }: TriangulatedFace,
  all: readonly FaceTriangles[],
  welds: { tried: number },
): Stages<boolean> {
  if (yield* triangles.followsNormals()) return false;
  let hasWelded = false;
  for (const weld of yield* mendBackward(triangles, context)) {
    if (welds.tried++ >= MAX_WELDS) break;
    if (yield* weldPoints(all, weld)) hasWelded = true;
  }
  return hasWelded;
}
