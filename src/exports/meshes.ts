export { type MeshSubDOptions, meshSubD } from "../display/subd-mesh";
export { ON_InstanceRef } from "../geometry/instances/instance-ref";
export type { ON_MappingTag, TextureMappingType } from "../geometry/mesh/mapping-tag";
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
export { ON_SubD } from "../geometry/subd/subd";
export { subdControlNetMesh } from "../geometry/subd/subd-control-mesh";
export { type SubDArrays, subdFromArrays } from "../geometry/subd/subd-from-arrays";
export { type SubDFromMeshOptions, subdFromMesh } from "../geometry/subd/subd-from-mesh";
export { SubDEdgeTag, SubDVertexTag } from "../geometry/subd/subd-net";
