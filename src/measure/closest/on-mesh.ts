import type { ON_Mesh } from "../../geometry/mesh/mesh";
import type { ON_PointCloud } from "../../geometry/point-cloud/point-cloud";
import { add, addScaled, cross, dot, length, type ON_3dPoint, pointAtIndex, scale, subtract } from "../../math/vector";
import { forEachTriangle } from "../mesh-measures";
import type { CloudClosestPoint, MeshClosestPoint } from "./results";

export function closestInCloud({ points }: ON_PointCloud, [x, y, z]: ON_3dPoint): CloudClosestPoint | undefined {
  let [least, index] = [Infinity, -1];
  for (let at = 0; at + 2 < points.length; at += 3) {
    const square = (points[at] - x) ** 2 + (points[at + 1] - y) ** 2 + (points[at + 2] - z) ** 2;
    if (square < least) [least, index] = [square, at / 3];
  }
  return index < 0 ? undefined : { point: pointAtIndex(points, index), distance: Math.sqrt(least), index };
}

export function closestOnMesh(mesh: ON_Mesh, target: ON_3dPoint): MeshClosestPoint | undefined {
  const { vertices, faces, faceCount } = mesh;
  let best: MeshClosestPoint | undefined;
  const tryFace = (faceIndex: number): void =>
    forEachTriangle(mesh, faceIndex, (...corners) => {
      const offset = footOnTriangle(corners.map((corner) => subtract(pointAtIndex(vertices, corner), target)));
      const distance = length(offset);
      if (distance < (best?.distance ?? Infinity)) best = { point: add(target, offset), distance, faceIndex };
    });
  // The face with the nearest box comes first, and then few others have a box within reach.
  const bounds = new Float64Array(faceCount);
  let nearest = 0;
  for (let face = 0; face < faceCount; face++) {
    for (let k = 0; k < 3; k++) {
      const a = vertices[3 * faces[4 * face] + k] - target[k];
      const b = vertices[3 * faces[4 * face + 1] + k] - target[k];
      const c = vertices[3 * faces[4 * face + 2] + k] - target[k];
      const d = vertices[3 * faces[4 * face + 3] + k] - target[k];
      bounds[face] += Math.max(0, Math.min(a, b, c, d), -Math.max(a, b, c, d)) ** 2 || 0;
    }
    if (bounds[face] < bounds[nearest]) nearest = face;
  }
  tryFace(nearest);
  for (let face = 0; face < faceCount; face++) if (!best || bounds[face] < best.distance ** 2) tryFace(face);
  return best;
}

/** The point of a triangle that is nearest to the origin. */
export function footOnTriangle(corners: readonly ON_3dPoint[]): ON_3dPoint {
  const sides = corners.map((corner, i) => subtract(corners[(i + 1) % 3], corner));
  const normal = cross(sides[0], sides[1]);
  if (corners.every((corner, i) => dot(cross(corner, sides[i]), normal) > 0)) {
    return scale(normal, dot(corners[0], normal) / dot(normal, normal));
  }
  return sides
    .map((side, i) =>
      addScaled(corners[i], side, Math.min(Math.max(-dot(corners[i], side) / dot(side, side) || 0, 0), 1)),
    )
    .reduce((best, next) => (length(next) < length(best) ? next : best));
}
