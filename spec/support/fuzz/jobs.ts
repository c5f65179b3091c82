import { modelToGltf } from "../../../src/display/gltf/index";
import { modelToThree } from "../../../src/display/three/index";
import * as on from "../../../src/index";
import { SHEAR, step } from "./exercise";

const PICTURE = { width: 48, height: 32 };

/** What is done with a whole model once it is open. A case takes a few, and edits come last. */
const JOBS = [
  (model) => on.writeObj(model, { remesh: true }),
  (model) => on.writeObjFiles(model, "case.obj", { mode: "rendered" }).map(({ chunks }) => [...chunks]),
  (model) => on.writeStl(model),
  (model) => modelToGltf(model, { mode: "wireframe" }),
  (model) => modelToThree(model),
  (model) => on.writeSvg(model),
  (model) => on.writePng(model, { ...PICTURE, view: "Isometric", mode: "shaded" }),
  (model) => on.writePly(on.gatherPoints(model, { meshVertices: true }).cloud),
  (model) => on.quantityTakeOff(model, { by: "layer" }),
];
const EDITS = [
  (model) => on.transformObjects(model, on.modelSpaceObjects(model), SHEAR),
  (model) => on.changeUnits(model, "feet"),
  (model) => on.explodeInstances(model, [...model.objects].filter(isPlaced), { recursive: true }),
  (model) => on.importModel(new on.ONX_Model(), model),
];
const GEOMETRY_JOBS = [
  (geometry) => on.meshGeometry(geometry, { remesh: true }),
  (geometry, model) => on.measureGeometry(geometry, { model }),
  (geometry) => on.closestPoint(geometry, [1, 2, 3]),
  (geometry) => on.validateGeometry(geometry),
  (geometry) => on.transformGeometry(geometry, SHEAR),
];

function isPlaced({ geometry, attributes }) {
  return geometry.type === "ON_InstanceRef" && attributes.mode !== "definition-member";
}

/** Meshes, measures, validates, exports and transforms. */
export function exerciseJobs(bytes, { pick }) {
  const model = step(() => on.read3dm(bytes));
  const objects = (model && step(() => [...model.objects])) ?? [];
  const geometries = objects.flatMap((object) => step(() => object.peekGeometry()) ?? []);
  if (geometries.length === 0) return "refused by a decoder";
  const geometry = pick(geometries);
  for (const job of GEOMETRY_JOBS) step(() => job(geometry, model));
  for (const job of [pick(JOBS), pick(JOBS), pick(EDITS)]) step(() => job(model));
  return "decoded";
}
