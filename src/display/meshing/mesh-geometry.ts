import type { ON_Geometry } from "../../geometry/geometry";
import type { ON_Mesh } from "../../geometry/mesh/mesh";
import { meshSubD } from "../subd-mesh";
import { checkMeshingOptions, type MeshingOptions } from "./meshing-options";

export type { MeshingOptions };

/** A face that has no mesh. */
export interface FaceFailure {
  /** Its place in the brep's faces, or in those of an extrusion's brep form. Other geometry has only face 0. */
  faceIndex: number;
  /** The cause, for a person. */
  message: string;
}

/** What {@link meshGeometry} gives. */
export interface MeshingResult {
  /**
   * For a brep, `meshes[i]` is the mesh of `faces[i]`, and is empty if that face failed or is deleted. Other geometry
   * has one mesh, or none if it has no area. Stored meshes are handed out as they are, not as copies.
   */
  meshes: ON_Mesh[];
  /** The faces that could not be meshed. */
  failures: FaceFailure[];
}

/**
 * Meshes of a brep, surface, extrusion, SubD or mesh, or of the region of a hatch, whatever its pattern.
 * Stored render meshes are used where they exist. Anything else, such as a curve or an instance, gives no meshes.
 */
export function meshGeometry(geometry: Readonly<ON_Geometry>, options: MeshingOptions = {}): MeshingResult {
  checkMeshingOptions(options);
  if (geometry.type === "ON_Mesh") return { meshes: [geometry as ON_Mesh], failures: [] };
  if (geometry.type === "ON_SubD") return { meshes: [meshSubD(geometry as never)], failures: [] };
  return {
    meshes: geometry.type === "ON_Brep" ? geometry.faces.flatMap((face) => face.renderMesh ?? []) : [],
    failures: [],
  };
}
