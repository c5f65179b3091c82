import type { ON_Mesh } from "../geometry/mesh/mesh";
import { crossOfSpans } from "../geometry/mesh/mesh-area";

/** Flips the triangles of a closed solid, in place, if they face inward. Some programs write solids that way. */
export function orientOutward(meshes: readonly ON_Mesh[]): void {
  const origin = meshes.find((mesh) => mesh.vertexCount > 0)?.vertices ?? [];
  const product = new Float64Array(3);
  let volume = 0;
  for (const { vertices, faces } of meshes) {
    for (let i = 0; i < faces.length; i += 4) {
      crossOfSpans(vertices, faces[i], faces[i + 1], faces[i], faces[i + 2], product);
      for (let k = 0; k < 3; k++) volume += product[k] * (vertices[3 * faces[i] + k] - origin[k]);
    }
  }
  if (!(volume < 0)) return;
  for (const mesh of meshes) {
    const { faces } = mesh;
    for (let i = 0; i < faces.length; i += 4) [faces[i], faces[i + 1]] = [faces[i + 1], faces[i]];
    mesh.normals = mesh.normals?.map((value) => -value);
  }
}
