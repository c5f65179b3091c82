import { meshTriangles } from "../../src/geometry/mesh/mesh-triangles";
import { add, cross, dot, length, pointAtIndex, subtract } from "../../src/math/vector";
import { meshGeometry } from "../../src/meshing/mesh-geometry";
import { read3dm } from "../../src/model/file/read";
import { fixture } from "../support/corpus";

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

/** How far the middles of a mesh's triangles and sides lie from the surface, by descent from their mean parameters. */
export function maxChordHeight({ vertices, faces, surfaceParameters }, surface) {
  let greatest = 0;
  for (let i = 0; i < faces.length; i += 4) {
    for (const corners of [
      [0, 1, 2],
      [0, 1],
      [1, 2],
      [2, 0],
    ]) {
      const mean = (values, stride, k) =>
        corners.reduce((sum, c) => sum + values[stride * faces[i + c] + k], 0) / corners.length;
      const target = [0, 1, 2].map((k) => mean(vertices, 3, k));
      let [u, v] = [0, 1].map((k) => mean(surfaceParameters, 2, k));
      let nearest = Infinity;
      for (let step = 0; step < 6 && nearest > greatest; step++) {
        const [point, du, dv] = surface.derivativesAt(u, v, 1);
        const offset = subtract(target, point);
        nearest = Math.min(nearest, length(offset));
        const [e, f, g, p, q] = [dot(du, du), dot(du, dv), dot(dv, dv), dot(offset, du), dot(offset, dv)];
        u += (p * g - q * f) / (e * g - f * f) || 0;
        v += (q * e - p * f) / (e * g - f * f) || 0;
      }
      greatest = Math.max(greatest, nearest);
    }
  }
  return greatest;
}

/** The objects of the file of shapes, by name. */
export const shapes = () =>
  Object.fromEntries([...read3dm(fixture("shapes-v8.3dm")).objects].map((o) => [o.attributes.name, o.geometry]));

/** Meshes geometry that must not fail, and measures the result. */
export function meshed(geometry, options = {}) {
  const { meshes, failures } = meshGeometry(geometry, options);
  if (failures.length > 0) throw new Error(JSON.stringify(failures));
  return { meshes, ...inspectMeshes(meshes) };
}

export const SOUND = { flipped: 0, degenerate: 0 };
export const WATERTIGHT = { ...SOUND, unpaired: 0 };
