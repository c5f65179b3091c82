import { trusted } from "../checks/fields";
import { ON_Mesh } from "../geometry/mesh/mesh";
import { isCollapsed, NODE_SIZE, NORMAL, POINT, UV } from "./face-nodes";
import type { FaceTriangles } from "./face-triangles";
import { repairNormals } from "./fold-normals";
import { checkFinite, refuseFace } from "./limits";

/** The mesh of a face's triangles, flipped if the face is reversed. */
export function faceMesh({ nodes, corners, sideCount }: FaceTriangles, reversed: boolean): ON_Mesh {
  const { data } = nodes;
  const used: number[] = [];
  let faces = new Uint32Array((4 * sideCount) / 3);
  const end = writeFaces(data, corners, reversed ? 2 : 1, faces, used);
  if (end === 0) refuseFace("has no area");
  if (end < faces.length) faces = faces.slice(0, end);

  const { surface } = nodes.domain;
  const surfaceDomains = [surface.domain(0), surface.domain(1)] as const;
  const vertices = new Float64Array(3 * used.length);
  const normals = new Float32Array(3 * used.length);
  const surfaceParameters = new Float64Array(2 * used.length);
  const textureCoordinates = new Float32Array(2 * used.length);
  writeVertices(data, used, reversed ? -1 : 1, vertices, normals, surfaceParameters);
  for (let d = 0; d < 2; d++)
    writeFractions(surfaceParameters, d, surfaceDomains[d][0], surfaceDomains[d][1], textureCoordinates);
  const mesh = new ON_Mesh(
    trusted({
      vertices,
      faces,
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
  repairNormals(mesh, vertices, normals);
  return mesh;
}

/** Lists the nodes in `used` as they become vertices, and returns where the faces end. `second` is 2 to flip them. */
function writeFaces(
  data: Float64Array,
  corners: Int32Array,
  second: number,
  faces: Uint32Array,
  used: number[],
): number {
  /** For each node, one more than the index of its vertex. */
  const places = new Int32Array(data.length / NODE_SIZE);
  let end = 0;
  for (let first = 0; 4 * first < 3 * faces.length; first += 3) {
    if (isCollapsed(data, corners[first], corners[first + 1], corners[first + 2])) continue;
    for (let k = 0; k < 3; k++) {
      const node = corners[first + ((k * second) % 3)];
      const index = (node / NODE_SIZE) | 0;
      if (places[index] === 0) places[index] = used.push(node);
      faces[end++] = places[index] - 1;
    }
    faces[end] = faces[end - 1];
    end++;
  }
  return end;
}

function writeVertices(
  data: Float64Array,
  used: number[],
  sign: number,
  vertices: Float64Array,
  normals: Float32Array,
  parameters: Float64Array,
): void {
  for (let i = 0; i < used.length; i++) {
    for (let k = 0; k < 3; k++) {
      checkFinite(data[used[i] + POINT + k]);
      vertices[3 * i + k] = data[used[i] + POINT + k];
      normals[3 * i + k] = sign * data[used[i] + NORMAL + k];
    }
    parameters[2 * i] = data[used[i] + UV];
    parameters[2 * i + 1] = data[used[i] + UV + 1];
  }
}

function writeFractions(
  parameters: Float64Array,
  direction: number,
  from: number,
  to: number,
  fractions: Float32Array,
): void {
  for (let i = direction; i < parameters.length; i += 2) fractions[i] = (parameters[i] - from) / (to - from);
}
