import { trusted } from "../checks/fields";
import { ON_Mesh } from "../geometry/mesh/mesh";
import { meshVertexNormals } from "../geometry/mesh/mesh-normals";
import type { ON_Surface } from "../geometry/surfaces/surface";
import { intervalFraction } from "../math/vector";
import type { UvNode } from "./boundary";
import { checkFinite, refuseFace } from "./limits";
import { isCollapsed } from "./refinement";

/** The mesh of a face's triangles, flipped if the face is reversed. */
export function faceMesh(surface: ON_Surface, corners: readonly UvNode[], reversed: boolean): ON_Mesh {
  for (const node of corners) node.index = -1;
  const nodes: UvNode[] = [];
  const indexOf = (node: UvNode): number => {
    if (node.index < 0) node.index = nodes.push(node) - 1;
    return node.index;
  };
  const faces: number[] = [];
  for (let first = 0; first < corners.length; first += 3) {
    const a = corners[first];
    const b = corners[first + (reversed ? 2 : 1)];
    const c = corners[first + (reversed ? 1 : 2)];
    if (!isCollapsed(a, b, c)) faces.push(indexOf(a), indexOf(b), indexOf(c), c.index);
  }
  if (faces.length === 0) refuseFace("has no area");

  const vertices = new Float64Array(3 * nodes.length);
  const normals = new Float32Array(3 * nodes.length);
  const surfaceParameters = new Float64Array(2 * nodes.length);
  nodes.forEach(({ point, onSurface, u, v }, i) => {
    for (let k = 0; k < 3; k++) {
      checkFinite(point[k]);
      vertices[3 * i + k] = point[k];
      normals[3 * i + k] = reversed ? -onSurface.normal[k] : onSurface.normal[k];
    }
    surfaceParameters[2 * i] = u;
    surfaceParameters[2 * i + 1] = v;
  });
  const surfaceDomains = [surface.domain(0), surface.domain(1)] as const;
  const textureCoordinates = new Float32Array(surfaceParameters.length);
  surfaceParameters.forEach((t, i) => {
    textureCoordinates[i] = intervalFraction(surfaceDomains[i % 2], t);
  });
  const mesh = new ON_Mesh(
    trusted({
      vertices,
      faces: new Uint32Array(faces),
      normals,
      textureCoordinates,
      surfaceParameters,
      surfaceDomains,
      packedTextureDomains: [
        [0, 1],
        [0, 1],
      ],
    }),
  );
  repairNormals(normals, meshVertexNormals(mesh));
  return mesh;
}

/** Where a surface folds or pinches, its normal is missing or points backwards, and that of the triangles is used. */
function repairNormals(normals: Float32Array, means: Float32Array): void {
  for (let i = 0; i < normals.length; i += 3) {
    if (normals[i] * means[i] + normals[i + 1] * means[i + 1] + normals[i + 2] * means[i + 2] > 0) continue;
    if (means[i] || means[i + 1] || means[i + 2]) normals.set(means.subarray(i, i + 3), i);
  }
}
