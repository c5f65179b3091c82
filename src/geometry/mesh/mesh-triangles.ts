import type { ON_Mesh } from "./mesh";

/**
 * Three vertex indices for each triangle of a mesh. A quad is split along its first and third corners.
 * Triangles that lack a vertex are left out.
 */
export function meshTriangles({ faces, vertexCount }: ON_Mesh): Uint32Array {
  const triangles = new Uint32Array(1.5 * faces.length);
  let at = 0;
  for (let i = 0; i < faces.length; i += 4) {
    const last = faces[i + 2] === faces[i + 3] ? i + 2 : i + 3;
    for (let corner = i + 1; corner < last; corner++) {
      if (Math.max(faces[i], faces[corner], faces[corner + 1]) >= vertexCount) continue;
      triangles[at++] = faces[i];
      triangles[at++] = faces[corner];
      triangles[at++] = faces[corner + 1];
    }
  }
  return at < triangles.length ? triangles.slice(0, at) : triangles;
}
