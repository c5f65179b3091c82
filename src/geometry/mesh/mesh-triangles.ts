import { checkType } from "../arguments";
import type { ON_Mesh } from "./mesh";

/**
 * Three vertex indices for each triangle of a mesh. A quad is split along its first and third corners.
 * Triangles that lack a vertex are left out.
 */
export function meshTriangles(mesh: ON_Mesh): Uint32Array {
  checkType(mesh, "mesh", "ON_Mesh");
  return trianglesOfFaces(mesh.faces, mesh.vertexCount);
}

/** The same for any run of a mesh's faces. */
export function trianglesOfFaces(faces: Uint32Array, vertexCount: number): Uint32Array {
  // Counted first: trimming a result that was sized for quads took as long as filling it.
  let count = faces.length / 4;
  for (let i = 2; i < faces.length; i += 4) if (faces[i] !== faces[i + 1]) count++;
  const triangles = new Uint32Array(3 * count);
  let at = 0;
  for (let i = 0; i < faces.length; i += 4) {
    const a = faces[i];
    const b = faces[i + 1];
    const c = faces[i + 2];
    const d = faces[i + 3];
    if (a >= vertexCount || c >= vertexCount) continue;
    if (b < vertexCount) at = put(triangles, at, a, b, c);
    if (d !== c && d < vertexCount) at = put(triangles, at, a, c, d);
  }
  return at < triangles.length ? triangles.slice(0, at) : triangles;
}

function put(triangles: Uint32Array, at: number, a: number, b: number, c: number): number {
  triangles[at] = a;
  triangles[at + 1] = b;
  triangles[at + 2] = c;
  return at + 3;
}
