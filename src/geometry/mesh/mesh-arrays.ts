// Turns the arrays that other libraries hand out into those of a mesh that openNURBS takes for valid.
import { checkInteger, refuse } from "../../checks/values";
import { isA } from "../../realms";

/** openNURBS calls a mesh invalid if the squared length of a normal is further from 1. */
export const NORMAL_SLACK = 0.015;

function indexAt(indices: ArrayLike<number>, at: number, last: number): number {
  const index = indices[at];
  // A typed array would quietly turn NaN or a fraction into another index.
  if (index >>> 0 !== index || index > last) checkInteger(index, "A vertex index", 0, last);
  return index;
}

function same(vertices: ArrayLike<number>, i: number, j: number): boolean {
  return (
    vertices[3 * i] === vertices[3 * j] &&
    vertices[3 * i + 1] === vertices[3 * j + 1] &&
    vertices[3 * i + 2] === vertices[3 * j + 2]
  );
}

/** Four indices for each face, without those whose corners coincide. A quad with one collapsed side is a triangle. */
export function facesOf(
  vertices: ArrayLike<number>,
  triangles: ArrayLike<number>,
  quads: ArrayLike<number>,
): Uint32Array {
  const faces = new Uint32Array((triangles.length / 3) * 4 + quads.length);
  const last = vertices.length / 3 - 1;
  let at = 0;
  for (let start = 0; start < triangles.length; start += 3) {
    const a = indexAt(triangles, start, last);
    const b = indexAt(triangles, start + 1, last);
    const c = indexAt(triangles, start + 2, last);
    if (same(vertices, a, b) || same(vertices, b, c) || same(vertices, c, a)) continue;
    faces[at++] = a;
    faces[at++] = b;
    faces[at++] = c;
    faces[at++] = c;
  }
  for (let start = 0; start < quads.length; start += 4) {
    let count = 0;
    for (let i = start; i < start + 4; i++) {
      const index = indexAt(quads, i, last);
      if (count === 0 || !same(vertices, index, faces[at + count - 1])) faces[at + count++] = index;
    }
    if (same(vertices, faces[at], faces[at + count - 1])) count--;
    if (count === 3) faces[at + 3] = faces[at + 2];
    if (count > 2 && !same(vertices, faces[at], faces[at + 2]) && !same(vertices, faces[at + 1], faces[at + 3]))
      at += 4;
  }
  if (at === 0 && faces.length > 0)
    refuse(faces.length / 4, "The number of faces that have collapsed", "less than all");
  return at < faces.length ? faces.slice(0, at) : faces;
}

/** Unit normals, or none if one has no direction. */
export function normalsOf(given: ArrayLike<number>): Float32Array | undefined {
  const normals = new Float32Array(given);
  for (let i = 0; i + 2 < normals.length; i += 3) {
    const square = normals[i] * normals[i] + normals[i + 1] * normals[i + 1] + normals[i + 2] * normals[i + 2];
    if (!(square > 0 && square < Infinity)) return undefined;
    if (Math.abs(square - 1) > NORMAL_SLACK / 2) for (let k = i; k < i + 3; k++) normals[k] /= Math.sqrt(square);
  }
  return normals;
}

/** Four bytes for each colour. None above 1 means that they run from 0 to 1, if they are floats or hold a fraction. */
export function colorsOf(given: ArrayLike<number>, hasOpacity: boolean): Uint8Array {
  let isFloat = isA(given, Float32Array) || isA(given, Float64Array);
  let most = 0;
  for (let i = 0; i < given.length; i++) {
    if (!(given[i] >= 0 && given[i] < 256)) refuse(given[i], `colors[${i}]`, "from 0 to 255, or from 0 to 1");
    isFloat ||= given[i] % 1 !== 0;
    most = Math.max(most, given[i]);
  }
  const colors = new Uint8Array(hasOpacity ? given.length : Math.floor(given.length / 3) * 4).fill(255);
  for (let i = 0; i < given.length; i++) {
    colors[hasOpacity ? i : i + Math.floor(i / 3)] = isFloat && most <= 1 ? Math.round(255 * given[i]) : given[i];
  }
  return colors;
}
