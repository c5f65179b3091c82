import { checkOptions, PROGRESS_RULES } from "../checks/options";
import type { ON_Geometry } from "../geometry/geometry";
import { checkModel } from "../model/arguments";
import type { ONX_Model } from "../model/model";
import type { ModelObject } from "../model/objects/model-object";
import { type ProgressOptions, reportProgress } from "../progress";

function hasMeshes(geometry: Readonly<ON_Geometry>): boolean {
  if (geometry.type === "ON_Extrusion") return geometry.cachedMeshes.length > 0;
  return geometry.type === "ON_Brep" && geometry.faces.some((face) => face.storedRenderMesh ?? face.storedAnalysisMesh);
}

/**
 * Removes the render and analysis meshes that breps and extrusions store, as Rhino's "Save small" does, and returns the
 * objects that had any. Rhino makes them again, but a viewer that cannot mesh then shows only wires.
 */
export function removeRenderMeshes(model: ONX_Model, options: ProgressOptions = {}): ModelObject[] {
  checkModel(model);
  checkOptions(options, PROGRESS_RULES);
  const candidates = model.objects.peekOfTypes(["ON_Brep", "ON_Extrusion"]);
  const meshed = candidates.filter((object, done) => {
    reportProgress(options, done, candidates.length);
    return hasMeshes(object.peekGeometry());
  });
  return meshed.map((peeked) => {
    const object = model.objects.keep(peeked);
    const { geometry } = object;
    if (geometry.type === "ON_Extrusion") geometry.cachedMeshes = [];
    if (geometry.type === "ON_Brep")
      for (const face of geometry.faces) Object.assign(face, { renderMesh: undefined, analysisMesh: undefined });
    return object;
  });
}
