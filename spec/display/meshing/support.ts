import { meshTriangles } from "../../../src/geometry/mesh/mesh-triangles";
import { add, cross, dot, length, pointAtIndex, subtract } from "../../../src/math/vector";

/** Calls `visit` with the corners of each triangle, and their normals. */
export function eachTriangle(meshes, visit) {
  for (const mesh of meshes) {
    const indices = meshTriangles(mesh);
    for (let i = 0; i < indices.length; i += 3) {
      const corners = (values) => [0, 1, 2].map((k) => pointAtIndex(values, indices[i + k]));
      visit(corners(mesh.vertices), mesh.normals && corners(mesh.normals));
    }
  }
}

/**
 * Measures meshes as one, with equal positions welded. A side is unpaired unless exactly two triangles have it,
 * in opposite directions. A triangle is flipped if it faces against the normals at its corners.
 */
export function inspectMeshes(meshes) {
  const result = { triangles: 0, area: 0, volume: 0, flipped: 0, degenerate: 0, unpaired: 0 };
  const ids = new Map();
  const sides = new Map();
  const idOf = (point) => {
    const key = point.join();
    if (!ids.has(key)) ids.set(key, ids.size);
    return ids.get(key);
  };
  const SHIFT = 2 ** 24;
  let origin;
  eachTriangle(meshes, ([a, b, c], normals) => {
    origin ??= a;
    const [ab, ac] = [subtract(b, a), subtract(c, a)];
    const product = cross(ab, ac);
    result.triangles++;
    result.area += length(product) / 2;
    result.volume += dot(subtract(a, origin), product) / 6;
    if (!(length(product) > 1e-12 * (dot(ab, ab) + dot(ac, ac)))) result.degenerate++;
    else if (normals && dot(product, normals.reduce(add)) < 0) result.flipped++;
    [a, b, c].map(idOf).forEach((id, k, all) => {
      const key = id * SHIFT + all[(k + 1) % 3];
      sides.set(key, (sides.get(key) ?? 0) + 1);
    });
  });
  for (const [key, count] of sides) {
    if (count !== 1 || sides.get((key % SHIFT) * SHIFT + Math.floor(key / SHIFT)) !== 1) result.unpaired++;
  }
  return result;
}
