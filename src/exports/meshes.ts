export { ON_InstanceRef } from "../geometry/instances/instance-ref";
export type { MappingTagType, ON_MappingTag } from "../geometry/mesh/mapping-tag";
export { type MeshArrays, ON_Mesh, type ON_MeshNgon } from "../geometry/mesh/mesh";
export { meshArea } from "../geometry/mesh/mesh-area";
export { meshVertexNormals } from "../geometry/mesh/mesh-normals";
export {
  type MeshFaceType,
  type MeshTextureRange,
  ON_MeshParameters,
  type ON_SubDDisplayParameters,
} from "../geometry/mesh/mesh-parameters";
export { meshTriangles } from "../geometry/mesh/mesh-triangles";
export { ON_Point } from "../geometry/points/point";
export { ON_PointGrid } from "../geometry/points/point-grid";
