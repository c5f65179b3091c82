export { type FaceFailure, type MeshingResult, meshGeometry } from "../display/meshing/mesh-geometry";
export type { MeshingOptions } from "../display/meshing/meshing-options";
export {
  type ObjectFaceFailure,
  type StoreRenderMeshesOptions,
  type StoreRenderMeshesResult,
  storeRenderMeshes,
} from "../display/meshing/store-render-meshes";
