import { trusted } from "../checks/fields";
import { ON_Mesh } from "../geometry/mesh/mesh";
import { inStretches, type Stages } from "./stages";

/** One mesh with the vertices, faces, normals and texture coordinates of the new meshes of some faces. */
export function* joinFaceMeshes(meshes: readonly ON_Mesh[]): Stages<ON_Mesh> {
  const vertexCount = meshes.reduce((sum, mesh) => sum + mesh.vertexCount, 0);
  const vertices = new Float64Array(3 * vertexCount);
  const normals = new Float32Array(3 * vertexCount);
  const textureCoordinates = new Float32Array(2 * vertexCount);
  const faces = new Uint32Array(meshes.reduce((sum, mesh) => sum + mesh.faces.length, 0));
  let firstVertex = 0;
  let at = 0;
  for (const mesh of meshes) {
    vertices.set(mesh.vertices, 3 * firstVertex);
    normals.set(mesh.normals ?? [], 3 * firstVertex);
    textureCoordinates.set(mesh.textureCoordinates ?? [], 2 * firstVertex);
    yield* inStretches(mesh.faces.length, 1, (from, to) => {
      for (let i = from; i < to; i++) faces[at++] = firstVertex + mesh.faces[i];
    });
    firstVertex += mesh.vertexCount;
  }
  return new ON_Mesh(trusted({ vertices, faces, normals, textureCoordinates }));
}
