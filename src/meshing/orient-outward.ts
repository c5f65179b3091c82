import type { ON_Mesh } from "../geometry/mesh/mesh";
import { inStretches, type Stages } from "./stages";

/** Six times the signed volume between triangles and the first vertex of `origin`. */
function volumeOf(
  vertices: ON_Mesh["vertices"],
  faces: Uint32Array,
  from: number,
  to: number,
  origin: ON_Mesh["vertices"],
): number {
  let volume = 0;
  for (let i = 4 * from; i < 4 * to; i += 4) {
    const a = 3 * faces[i];
    const b = 3 * faces[i + 1];
    const c = 3 * faces[i + 2];
    const ux = vertices[b] - vertices[a];
    const uy = vertices[b + 1] - vertices[a + 1];
    const uz = vertices[b + 2] - vertices[a + 2];
    const vx = vertices[c] - vertices[a];
    const vy = vertices[c + 1] - vertices[a + 1];
    const vz = vertices[c + 2] - vertices[a + 2];
    volume += (uy * vz - uz * vy) * (vertices[a] - origin[0]);
    volume += (uz * vx - ux * vz) * (vertices[a + 1] - origin[1]);
    volume += (ux * vy - uy * vx) * (vertices[a + 2] - origin[2]);
  }
  return volume;
}

/** Flips the triangles of a closed solid, in place, if they face inward. Some programs write solids that way. */
export function* orientOutward(meshes: readonly ON_Mesh[]): Stages<void> {
  const origin = meshes.find((mesh) => mesh.vertexCount > 0)?.vertices;
  let volume = 0;
  for (const { vertices, faces } of meshes) {
    yield* inStretches(faces.length / 4, 4, (from, to) => {
      volume += volumeOf(vertices, faces, from, to, origin ?? vertices);
    });
  }
  if (!(volume < 0)) return;
  for (const { faces, normals = [] } of meshes) {
    yield* inStretches(faces.length / 4, 2, (from, to) => {
      for (let i = 4 * from; i < 4 * to; i += 4) {
        const first = faces[i];
        faces[i] = faces[i + 1];
        faces[i + 1] = first;
      }
    });
    yield* inStretches(normals.length, 1, (from, to) => {
      for (let i = from; i < to; i++) normals[i] = -normals[i];
    });
  }
}
