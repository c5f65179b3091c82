import type { ON_Mesh } from "./mesh";

/** Three vertex indices for each triangle of a mesh. A quad is split along its first and third corners. */
export function meshTriangles({ faces }: ON_Mesh): Uint32Array {
  let count = 0;
  for (let i = 0; i < faces.length; i += 4) count += faces[i + 2] === faces[i + 3] ? 1 : 2;
  const triangles = new Uint32Array(3 * count);
  for (let i = 0, at = 0; i < faces.length; i += 4) {
    const last = faces[i + 2] === faces[i + 3] ? i + 2 : i + 3;
    for (let corner = i + 1; corner < last; corner++) {
      triangles[at++] = faces[i];
      triangles[at++] = faces[corner];
      triangles[at++] = faces[corner + 1];
    }
  }
  return triangles;
}
