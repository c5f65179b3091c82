import type { ON_Mesh, ON_MeshNgon } from "../../geometry/mesh/mesh";

function cornersOf({ faces }: ON_Mesh, face: number): number[] {
  const [a, b, c, d] = [faces[4 * face], faces[4 * face + 1], faces[4 * face + 2], faces[4 * face + 3]];
  return c === d ? [a, b, c] : [a, b, c, d];
}

/** True if the outline is all the boundary that the n-gon's faces have, and runs as they do. A hole makes it false. */
function isWhole(mesh: ON_Mesh, { vertexIndices, faceIndices }: ON_MeshNgon): boolean {
  const sidesOf = (corners: number[]): string[] => corners.map((at, i) => `${at} ${corners[(i + 1) % corners.length]}`);
  const open = new Set<string>();
  for (const side of faceIndices.flatMap((face) => sidesOf(cornersOf(mesh, face)))) {
    if (!open.delete(side.split(" ").reverse().join(" "))) open.add(side);
  }
  const isOutline = open.size === vertexIndices.length && sidesOf(vertexIndices).every((side) => open.has(side));
  return isOutline && open.size > 2 && vertexIndices.every((vertex) => vertex < mesh.vertexCount);
}

/** The corners of each n-gon, and of each quad and triangle that is in none. An n-gon with a hole is given as its faces. */
export function* meshPolygons(mesh: ON_Mesh): Generator<number[], void> {
  const { faceCount, vertexCount } = mesh;
  const taken = new Uint8Array(faceCount);
  for (const ngon of mesh.ngons) {
    if (!ngon.faceIndices.every((face) => taken[face] === 0) || !isWhole(mesh, ngon)) continue;
    for (const face of ngon.faceIndices) taken[face] = 1;
    yield ngon.vertexIndices;
  }
  for (let face = 0; face < faceCount; face++) {
    if (taken[face]) continue;
    const corners = cornersOf(mesh, face).filter((vertex) => vertex < vertexCount);
    if (corners.length > 2) yield corners;
  }
}
