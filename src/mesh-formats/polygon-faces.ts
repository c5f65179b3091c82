import type { ON_MeshNgon } from "../geometry/mesh/mesh";
import { fillPolygon } from "./fill-polygon";

/** Filling a polygon can take quadratic time. */
export const MAX_CORNERS = 65535;

/** The faces of a mesh, and how many polygons were too collapsed to give one. */
export interface PolygonFaces {
  faces: Uint32Array;
  ngons: ON_MeshNgon[];
  collapsed: number;
}

function samePlace(vertices: ArrayLike<number>, a: number, b: number): boolean {
  return (
    vertices[3 * a] === vertices[3 * b] &&
    vertices[3 * a + 1] === vertices[3 * b + 1] &&
    vertices[3 * a + 2] === vertices[3 * b + 2]
  );
}

/** Whether the triangles on either side of the diagonal from `a` to `c` face away from each other. */
function folds(vertices: ArrayLike<number>, a: number, b: number, c: number, d: number): boolean {
  let [bc, cd, bd, cc] = [0, 0, 0, 0];
  for (let axis = 0; axis < 3; axis++) {
    const origin = vertices[3 * a + axis];
    const toB = vertices[3 * b + axis] - origin;
    const toC = vertices[3 * c + axis] - origin;
    const toD = vertices[3 * d + axis] - origin;
    bc += toB * toC;
    cd += toC * toD;
    bd += toB * toD;
    cc += toC * toC;
  }
  return bc * cd < bd * cc;
}

/**
 * Makes triangles, quads and n-gons that openNURBS takes for valid: no face has two corners at one place.
 * @param sizes The number of corners of each polygon. Without it, all are triangles.
 */
export function polygonFaces(
  vertices: ArrayLike<number>,
  corners: ArrayLike<number>,
  sizes?: Int32Array,
): PolygonFaces {
  const polygonCount = sizes ? sizes.length : Math.floor(corners.length / 3);
  let most = polygonCount;
  if (sizes) for (let i = 0; i < polygonCount; i++) if (sizes[i] > 4) most += sizes[i] - 3;
  const faces = new Uint32Array(4 * most);
  const ngons: ON_MeshNgon[] = [];
  let end = 0;
  const put = (a: number, b: number, c: number, d: number): void => {
    faces[end++] = a;
    faces[end++] = b;
    faces[end++] = c;
    faces[end++] = d;
  };
  const triangle = (a: number, b: number, c: number): void => {
    if (!samePlace(vertices, a, b) && !samePlace(vertices, b, c) && !samePlace(vertices, c, a)) put(a, b, c, c);
  };
  const quad = (a: number, b: number, c: number, d: number): void => {
    if (samePlace(vertices, a, b) || samePlace(vertices, b, c)) triangle(a, c, d);
    else if (samePlace(vertices, c, d) || samePlace(vertices, d, a)) triangle(a, b, c);
    else if (samePlace(vertices, a, c) || samePlace(vertices, b, d)) return;
    // A quad is drawn as two triangles that meet at its first corner, which must not cover a dent.
    else if (folds(vertices, a, b, c, d) && !folds(vertices, b, c, d, a)) put(b, c, d, a);
    else put(a, b, c, d);
  };
  const ngon = (start: number, size: number): void => {
    const ring = Array.from({ length: size }, (_, i) => corners[start + i]).filter(
      (corner, i, all) => !samePlace(vertices, corner, all[(i + 1) % size]),
    );
    if (ring.length < 3) return;
    const first = end / 4;
    const filling = fillPolygon(vertices, ring);
    for (let i = 0; i < filling.length; i += 3) triangle(filling[i], filling[i + 1], filling[i + 2]);
    const faceIndices = Array.from({ length: end / 4 - first }, (_, i) => first + i);
    const isWhole = faceIndices.length === ring.length - 2 && new Set(ring).size === ring.length;
    if (isWhole && ring.length > 3) ngons.push({ vertexIndices: ring, faceIndices });
  };
  let collapsed = 0;
  for (let i = 0, at = 0; i < polygonCount; i++) {
    const size = sizes ? sizes[i] : 3;
    const before = end;
    if (size === 3) triangle(corners[at], corners[at + 1], corners[at + 2]);
    else if (size === 4) quad(corners[at], corners[at + 1], corners[at + 2], corners[at + 3]);
    else if (size > 4) ngon(at, size);
    if (end === before) collapsed++;
    at += size;
  }
  return { faces: end < faces.length ? faces.slice(0, end) : faces, ngons, collapsed };
}
