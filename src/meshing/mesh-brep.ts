import type { ON_Brep } from "../geometry/brep/brep";
import type { ON_Mesh } from "../geometry/mesh/mesh";
import { BoxBuilder, boxDiagonal } from "../math/bounding-box";
import { mendBackward } from "./backward-triangles";
import { Budget } from "./budget";
import { faceMesh } from "./face-mesh";
import { asFaceFailure, checkLimit, MAX_OBJECT_POINTS } from "./limits";
import { FaceMesher } from "./mesh-face";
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

/** New meshes for some faces of a brep, which meet exactly along their edges. A face that fails has its cause instead. */
export function* meshFaces(
  brep: ON_Brep,
  faceIndices: readonly number[],
  options: MeshingOptions,
): Stages<Map<number, ON_Mesh | string>> {
  const results = new Map<number, ON_Mesh | string>();
  if (faceIndices.length === 0) return results;
  const budget = new Budget(brep);
  function* eachFace<In extends { index: number }, Out>(faces: readonly In[], step: (face: In) => Out): Stages<Out[]> {
    const done: Out[] = [];
    for (const face of faces) {
      try {
        done.push(budget.run(() => step(face)));
      } catch (error) {
        results.set(face.index, asFaceFailure(error).message);
      }
      yield;
    }
    return done;
  }

  const box = new BoxBuilder();
  const sampled = yield* eachFace(
    faceIndices.map((index) => ({ index })),
    ({ index }) => ({ index, ...sampleFace(brep, index) }),
  );
  for (const face of sampled) box.addBox(face.box);
  const size = sampled.length > 0 ? boxDiagonal(box) : 0;
  const tolerances = tolerancesFor(size, options);
  const usual = tolerancesFor(size, {});
  budget.widen(Math.max(usual.chord / tolerances.chord, (usual.angle / tolerances.angle) ** 2));
  const edges = new SharedEdges(brep, tolerances, size);
  const mapped = yield* eachFace(sampled, (face) => ({ index: face.index, ...edges.addFace(face) }));
  // Two faces that cut the same corner would make the solid non-manifold.
  const diagonals = new Map<number, number>();
  const faces = yield* eachFace(mapped, ({ index, domain, loops }) => {
    const isTaken = (a: number, b: number): boolean => {
      const key = linkKey(a, b);
      if (!diagonals.has(key)) diagonals.set(key, index);
      return edges.links.has(key) || diagonals.get(key) !== index;
    };
    const gridSize = domain.axes[0].lines.length * domain.axes[1].lines.length;
    const context = { tolerances, isTaken };
    return { index, gridSize, context, mesher: new FaceMesher(domain, loops(), context) };
  });
  // Curved faces go first, as it is mostly they that add to the edges.
  faces.sort((a, b) => b.gridSize - a.gridSize);

  let points = 0;
  for (let pass = 1; pass <= PASSES; pass++) {
    for (const { index, mesher } of faces) {
      if (results.has(index) || !mesher.isStale) continue;
      try {
        points -= mesher.nodeCount;
        checkLimit(points, MAX_OBJECT_POINTS, "points in its object at this tolerance");
        yield* budget.runStages(mesher.update(pass < PASSES));
        points += mesher.nodeCount;
      } catch (error) {
        results.set(index, asFaceFailure(error).message);
      }
      yield;
    }
  }
  const meshed = faces.flatMap(({ index, context, mesher: { triangles } }) =>
    triangles && !results.has(index) ? [{ index, context, triangles }] : [],
  );
  const all = meshed.map(({ triangles }) => triangles);
  let unsound = meshed.filter(({ triangles }) => !triangles.followsNormals);
  for (let round = 0, tried = 0; round < MAX_WELDING_ROUNDS && unsound.length > 0; round++) {
    const welded = yield* eachFace(unsound, ({ triangles, context }) =>
      mendBackward(triangles, context).filter((weld) => tried++ < MAX_WELDS && weldPoints(all, weld)),
    );
    if (welded.every((welds) => welds.length === 0)) break;
    unsound = meshed.filter(({ index, triangles }) => !results.has(index) && !triangles.followsNormals);
  }
  yield* eachFace(meshed, ({ index, triangles }) => {
    if (!results.has(index)) results.set(index, faceMesh(triangles, brep.faces[index].reversed));
  });
  budget.workspace.release();
  return results;
}
