import { trusted } from "../checks/fields";
import { ON_Mesh } from "../geometry/mesh/mesh";
import { isCollapsed, NODE_SIZE, NORMAL, POINT, UV } from "./face-nodes";
import type { FaceTriangles } from "./face-triangles";
import { repairNormals } from "./fold-normals";
import { checkFinite, refuseFace } from "./limits";
import { brief } from "./workspace";

/** The mesh of a face's triangles, flipped if the face is reversed. */
export function faceMesh({ nodes, corners, sideCount }: FaceTriangles, reversed: boolean): ON_Mesh {
  const { data } = nodes;
  const places = brief.integers(nodes.end / NODE_SIZE).fill(-1);
  const used = brief.integers(places.length + 1);
  let faces = new Uint32Array((4 * sideCount) / 3);
  const end = writeFaces(data, corners, sideCount, reversed ? 2 : 1, places, faces, used);
  const count = used[places.length];
  if (end === 0) refuseFace("has no area");
  if (end < faces.length) faces = faces.slice(0, end);

  const { surface } = nodes.domain;
  const surfaceDomains = [surface.domain(0), surface.domain(1)] as const;
  const vertices = new Float64Array(3 * count);
  const normals = new Float32Array(3 * count);
  const surfaceParameters = new Float64Array(2 * count);
  const textureCoordinates = new Float32Array(2 * count);
  checkFinite(writeVertices(data, used, reversed ? -1 : 1, vertices, normals, surfaceParameters));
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

/**
 * Lists the nodes in `used` as they become vertices, with their count last, and returns where the faces end.
 * `places` gets the vertex of each node, and `second` is 2 to flip the faces.
 */
function writeFaces(
  data: Float64Array,
  corners: Int32Array,
  sideCount: number,
  second: number,
  places: Int32Array,
  faces: Uint32Array,
  used: Int32Array,
): number {
  let end = 0;
  for (let first = 0, count = 0; first < sideCount; first += 3) {
    if (isCollapsed(data, corners[first], corners[first + 1], corners[first + 2])) continue;
    let place = 0;
    for (let k = 0; k < 3; k++) {
      const node = corners[first + (k === 0 ? 0 : k === 1 ? second : 3 - second)];
      const index = (node / NODE_SIZE) | 0;
      place = places[index];
      if (place < 0) {
        used[count] = node;
        place = places[index] = count++;
      }
      faces[end++] = place;
    }
    faces[end++] = place;
    used[places.length] = count;
  }
  return end;
}

/** Returns 0, or NaN if a coordinate is not finite. */
function writeVertices(
  data: Float64Array,
  used: Int32Array,
  sign: number,
  vertices: Float64Array,
  normals: Float32Array,
  parameters: Float64Array,
): number {
  let check = 0;
  for (let i = 0, at = 0; at < vertices.length; i++, at += 3) {
    const node = used[i];
    const x = data[node + POINT];
    const y = data[node + POINT + 1];
    const z = data[node + POINT + 2];
    check += 0 * x + 0 * y + 0 * z;
    vertices[at] = x;
    vertices[at + 1] = y;
    vertices[at + 2] = z;
    normals[at] = sign * data[node + NORMAL];
    normals[at + 1] = sign * data[node + NORMAL + 1];
    normals[at + 2] = sign * data[node + NORMAL + 2];
    parameters[2 * i] = data[node + UV];
    parameters[2 * i + 1] = data[node + UV + 1];
  }
  return check;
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
