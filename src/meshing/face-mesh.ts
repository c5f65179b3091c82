import { trusted } from "../checks/fields";
import { ON_Mesh } from "../geometry/mesh/mesh";
import { isCollapsed, NODE_SIZE, NORMAL, POINT, UV } from "./face-nodes";
import type { FaceTriangles } from "./face-triangles";
import { nextAgainstNormals, repairNormals } from "./fold-normals";
import { checkFinite, refuseFace } from "./limits";
import { inStretches, type Stages } from "./stages";
import { countOf } from "./steiner-points";
import { brief } from "./workspace";

/** The mesh of a face's triangles, flipped if the face is reversed. */
export function* faceMesh(triangles: FaceTriangles, reversed: boolean): Stages<ON_Mesh> {
  const { nodes, corners, sideCount, states } = triangles;
  const { data } = nodes;
  const places = brief.integers(nodes.end / NODE_SIZE).fill(0);
  let faces = new Uint32Array((4 * sideCount) / 3);
  let end = 0;
  yield* inStretches(sideCount / 3, 3, (from, to) => {
    end = writeFaces(data, corners, states, from, to, reversed ? 2 : 1, places, faces, end);
  });
  if (end === 0) refuseFace("has no area");
  if (end < faces.length) faces = faces.slice(0, end);
  const count = countOf(places);

  const { surface } = nodes.domain;
  const surfaceDomains = [surface.domain(0), surface.domain(1)] as const;
  const vertices = new Float64Array(3 * count);
  const normals = new Float32Array(3 * count);
  const surfaceParameters = new Float64Array(2 * count);
  const textureCoordinates = new Float32Array(2 * count);
  let written = 0;
  yield* inStretches(places.length, 6, (from, to) => {
    const start = written;
    written = writeVertices(data, places, from, to, reversed ? -1 : 1, vertices, normals, surfaceParameters, start);
    for (let d = 0; d < 2; d++)
      writeFractions(
        surfaceParameters,
        2 * start + d,
        2 * written,
        surfaceDomains[d][0],
        surfaceDomains[d][1],
        textureCoordinates,
      );
  });
  if (count < places.length) yield* inStretches(end, 1, (from, to) => renumber(faces, from, to, places));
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
  if (!(yield* triangles.followsNormals()))
    yield* repairNormals(mesh, normals, yield* suspectsOf(triangles, places, count));
  return mesh;
}

/** Flags the vertices of the triangles that face against a normal, or span a fold. */
function* suspectsOf(
  { nodes: { data }, corners, states, sideCount }: FaceTriangles,
  places: Int32Array,
  count: number,
): Stages<Uint8Array> {
  const flags = new Uint8Array(count);
  yield* inStretches(sideCount / 3, 3, (from, to) => {
    for (let i = from; ; i++) {
      i = nextAgainstNormals(data, corners, states, i, to, true);
      if (i === to) return;
      for (let k = 0; k < 3; k++) flags[places[corners[3 * i + k] / NODE_SIZE]] = 1;
    }
  });
  return flags;
}

/** Writes faces with the indices of their nodes, and returns where they end. `second` is 2 to flip them. */
function writeFaces(
  data: Float64Array,
  corners: Int32Array,
  states: Int32Array,
  from: number,
  to: number,
  second: number,
  isUsed: Int32Array,
  faces: Uint32Array,
  end: number,
): number {
  for (let i = from, first = 3 * from; i < to; i++, first += 3) {
    if (states[i] !== 0 && isCollapsed(data, corners[first], corners[first + 1], corners[first + 2])) continue;
    const a = (corners[first] / NODE_SIZE) | 0;
    const b = (corners[first + second] / NODE_SIZE) | 0;
    const c = (corners[first + 3 - second] / NODE_SIZE) | 0;
    isUsed[a] = isUsed[b] = isUsed[c] = 1;
    faces[end] = a;
    faces[end + 1] = b;
    faces[end + 2] = faces[end + 3] = c;
    end += 4;
  }
  return end;
}

function renumber(faces: Uint32Array, from: number, to: number, places: Int32Array): void {
  for (let i = from; i < to; i++) faces[i] = places[faces[i]];
}

/** Writes the nodes that are flagged in `places`, and puts their indices there. Returns the new count. */
function writeVertices(
  data: Float64Array,
  places: Int32Array,
  from: number,
  to: number,
  sign: number,
  vertices: Float64Array,
  normals: Float32Array,
  parameters: Float64Array,
  count: number,
): number {
  let check = 0;
  for (let i = from, node = NODE_SIZE * from; i < to; i++, node += NODE_SIZE) {
    if (places[i] === 0) continue;
    const at = 3 * count;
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
    parameters[2 * count] = data[node + UV];
    parameters[2 * count + 1] = data[node + UV + 1];
    places[i] = count++;
  }
  checkFinite(check);
  return count;
}

function writeFractions(
  parameters: Float64Array,
  start: number,
  end: number,
  from: number,
  to: number,
  fractions: Float32Array,
): void {
  for (let i = start; i < end; i += 2) fractions[i] = (parameters[i] - from) / (to - from);
}
