import { checkType } from "../arguments";
import type { ON_Mesh } from "./mesh";
import { crossOfSpans } from "./mesh-area";

/**
 * Computes a unit normal for each vertex: the mean of its faces' normals. Where they give no direction, it is the z axis.
 * The mesh is not changed.
 */
export function meshVertexNormals(mesh: ON_Mesh): Float32Array {
  checkType(mesh, "mesh", "ON_Mesh");
  const normals = new Float32Array(mesh.vertices.length);
  addFaceNormals(mesh.vertices, mesh.faces, normals);
  unitizeSums(normals);
  return normals;
}

/** Adds the unit normal of each face to the sums of its vertices. */
export function addFaceNormals(vertices: ON_Mesh["vertices"], faces: Uint32Array, normals: Float32Array): void {
  const product = new Float64Array(3);
  for (let i = 0; i < faces.length; i += 4) {
    const size = crossOfSpans(vertices, faces[i], faces[i + 2], faces[i + 1], faces[i + 3], product);
    if (!(size > 0)) continue;
    const end = faces[i + 2] === faces[i + 3] ? i + 3 : i + 4;
    for (let corner = i; corner < end; corner++) {
      for (let axis = 0; axis < 3; axis++) normals[3 * faces[corner] + axis] += product[axis] / size;
    }
  }
}

export function unitizeSums(normals: Float32Array): void {
  for (let i = 0; i < normals.length; i += 3) {
    const size = Math.sqrt(normals[i] ** 2 + normals[i + 1] ** 2 + normals[i + 2] ** 2);
    for (let axis = 0; axis < 3; axis++) normals[i + axis] = size > 0 ? normals[i + axis] / size : axis >> 1;
  }
}
