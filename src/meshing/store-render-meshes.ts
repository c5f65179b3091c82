import type { ON_UUID } from "../bytes/uuid";
import { checkOptions, PROGRESS_RULES } from "../checks/options";
import { isOpenNurbsError } from "../errors";
import type { ON_Brep } from "../geometry/brep/brep";
import type { ON_Extrusion } from "../geometry/extrusion/extrusion";
import type { ON_Mesh } from "../geometry/mesh/mesh";
import type { ON_Surface } from "../geometry/surfaces/surface";
import { BoxBuilder, boxDiagonal } from "../math/bounding-box";
import { checkModel } from "../model/arguments";
import { runSteps } from "../model/file/steps";
import type { ONX_Model } from "../model/model";
import { type ProgressOptions, reportProgress } from "../progress";
import { asOneJob } from "./budget";
import { type FaceFailure, meshUnoriented, usableMesh } from "./mesh-geometry";
import { checkMeshingOptions, type MeshingOptions, meshingRules } from "./meshing-options";

/** Options of {@link storeRenderMeshes}. Progress is counted in objects. */
export interface StoreRenderMeshesOptions extends MeshingOptions, ProgressOptions {}

/** A face of one of a model's objects that could not be meshed. */
export interface ObjectFaceFailure extends FaceFailure {
  /** The id of the object. */
  objectId: ON_UUID;
}

/** What {@link storeRenderMeshes} did. */
export interface StoreRenderMeshesResult {
  /** The objects that got new meshes. */
  meshedIds: ON_UUID[];
  /** The bare surfaces, which have nowhere to keep a mesh. Make each a brep with `brepFromSurface` to give it one. */
  skippedIds: ON_UUID[];
  /** The faces that could not be meshed. Each keeps the mesh that it had, if any. */
  failures: ObjectFaceFailure[];
}

// Single precision rounds to 6e-8 of a coordinate. These keep that below 1e-6 of the object and 1% of any side.
const MAX_COORDINATE_PER_SIZE = 8;
const MIN_SIDE_PER_COORDINATE = 1e-5;

const IS_BARE_SURFACE: Record<string, boolean> = {
  ON_PlaneSurface: true,
  ON_NurbsSurface: true,
  ON_RevSurface: true,
  ON_SumSurface: true,
  ON_ClippingPlaneSurface: false,
} satisfies Record<ON_Surface["type"], boolean>;

/** What keeps the meshes of some geometry, in the order of `meshGeometry`. */
function holdersOf(
  geometry: Readonly<ON_Brep | ON_Extrusion>,
): { deleted?: boolean; renderMesh: ON_Mesh | undefined }[] {
  return geometry.type === "ON_Brep" ? geometry.faces : [geometry];
}

/** Halves the size of the vertices where that loses nothing. It is all or none, so that the faces still meet. */
function narrowVertices(meshes: readonly ON_Mesh[]): void {
  const box = new BoxBuilder();
  for (const { vertices } of meshes) box.addPoints(vertices);
  const largest = Math.max(...[...box.min, ...box.max].map(Math.abs));
  if (!(largest < MAX_COORDINATE_PER_SIZE * boxDiagonal(box) && Number.isFinite(Math.fround(largest)))) return;
  if (meshes.some((mesh) => shortestSide(mesh) < MIN_SIDE_PER_COORDINATE * largest)) return;
  for (const mesh of meshes) mesh.vertices = new Float32Array(mesh.vertices);
}

function shortestSide({ vertices, faces }: ON_Mesh): number {
  let least = Infinity;
  for (let corner = 0; corner < faces.length; corner++) {
    const [a, b] = [3 * faces[corner], 3 * faces[corner % 4 === 3 ? corner - 3 : corner + 1]];
    if (a !== b)
      least = Math.min(
        least,
        Math.hypot(vertices[a] - vertices[b], vertices[a + 1] - vertices[b + 1], vertices[a + 2] - vertices[b + 2]),
      );
  }
  return least;
}

/**
 * Gives the model's breps and extrusions the render meshes that they lack, or new ones with `remesh`, so that viewers
 * that cannot mesh can show the saved file. Block members are included. If it is aborted, finished objects keep theirs;
 * if it fails in any other way, none does.
 */
export function storeRenderMeshes(model: ONX_Model, options: StoreRenderMeshesOptions = {}): StoreRenderMeshesResult {
  checkModel(model);
  checkOptions(options, { ...meshingRules(), ...PROGRESS_RULES });
  checkMeshingOptions(options);
  const stores: (() => void)[] = [];
  try {
    return asOneJob(() => planMeshes(model, options, stores));
  } catch (error) {
    if (!isOpenNurbsError(error, "aborted")) stores.length = 0;
    throw error;
  } finally {
    for (const store of stores) store();
  }
}

/** Meshes the objects, and lists in `stores` what gives each its meshes. */
function planMeshes(
  model: ONX_Model,
  options: StoreRenderMeshesOptions,
  stores: (() => void)[],
): StoreRenderMeshesResult {
  const result: StoreRenderMeshesResult = { meshedIds: [], skippedIds: [], failures: [] };
  let done = 0;
  for (const object of model.objects) {
    reportProgress(options, done++, model.objects.size);
    if (IS_BARE_SURFACE[object.storedType]) result.skippedIds.push(object.id);
    if (object.storedType !== "ON_Brep" && object.storedType !== "ON_Extrusion") continue;
    const geometry = object.peekGeometry();
    if (geometry.type !== "ON_Brep" && geometry.type !== "ON_Extrusion") continue;
    const lacking = holdersOf(geometry).map((holder) => !holder.deleted && (options.remesh || !usableMesh(holder)));
    if (!lacking.includes(true)) continue;
    // Rhino turns a face and its mesh over together, so the two must agree.
    const { meshes, failures } = runSteps(meshUnoriented(geometry, options));
    for (const failure of failures) result.failures.push({ objectId: object.id, ...failure });
    // An extrusion's one mesh is not replaced by one that lacks a face.
    if (failures.length > 0 && geometry.type === "ON_Extrusion" && usableMesh(geometry)) continue;
    const made = [...meshes.entries()].filter(([i, mesh]) => lacking[i] && mesh.faceCount > 0);
    if (made.length === 0) continue;
    narrowVertices(made.map(([, mesh]) => mesh));
    const holders = holdersOf(object.geometry as ON_Brep | ON_Extrusion);
    stores.push(() => {
      for (const [i, mesh] of made) holders[i].renderMesh = mesh;
    });
    result.meshedIds.push(object.id);
  }
  reportProgress(options, done, done);
  return result;
}
