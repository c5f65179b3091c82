import { checkType } from "../arguments";
import type { ON_Mesh } from "./mesh";

/** Puts into `result` the cross product of the vectors from vertex `a` to `b` and from `c` to `d`; returns its length. */
export function crossOfSpans(
  vertices: ArrayLike<number>,
  a: number,
  b: number,
  c: number,
  d: number,
  result: Float64Array,
): number {
  const ux = vertices[3 * b] - vertices[3 * a];
  const uy = vertices[3 * b + 1] - vertices[3 * a + 1];
  const uz = vertices[3 * b + 2] - vertices[3 * a + 2];
  const vx = vertices[3 * d] - vertices[3 * c];
  const vy = vertices[3 * d + 1] - vertices[3 * c + 1];
  const vz = vertices[3 * d + 2] - vertices[3 * c + 2];
  result[0] = uy * vz - uz * vy;
  result[1] = uz * vx - ux * vz;
  result[2] = ux * vy - uy * vx;
  return Math.sqrt(result[0] ** 2 + result[1] ** 2 + result[2] ** 2);
}

/** The area of a mesh. A quad is split along its first and third corners. Triangles that lack a vertex count as 0. */
export function meshArea(mesh: ON_Mesh): number {
  checkType(mesh, "mesh", "ON_Mesh");
  const { vertices, faces } = mesh;
  const product = new Float64Array(3);
  let twice = 0;
  for (let i = 0; i < faces.length; i += 4) {
    twice += crossOfSpans(vertices, faces[i], faces[i + 1], faces[i], faces[i + 2], product) || 0;
    twice += crossOfSpans(vertices, faces[i], faces[i + 2], faces[i], faces[i + 3], product) || 0;
  }
  return twice / 2;
}
