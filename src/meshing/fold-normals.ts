import type { ON_Mesh } from "../geometry/mesh/mesh";
import { crossOfSpans } from "../geometry/mesh/mesh-area";
import { addFaceNormals, unitizeSums } from "../geometry/mesh/mesh-normals";
import { isCollapsed, NORMAL, POINT } from "./face-nodes";
import { inStretches, type Stages } from "./stages";

/** What a triangle or a vertex costs in one pass. */
const TRIANGLE_STEPS = 6;
/** A cosine that may be zero once normals are rounded to floats. */
const NEAR_FOLD = 1e-6;
const product = /* @__PURE__ */ new Float64Array(3);

function dotAt(a: Float32Array, i: number, b: Float32Array, j: number): number {
  return a[3 * i] * b[3 * j] + a[3 * i + 1] * b[3 * j + 1] + a[3 * i + 2] * b[3 * j + 2];
}

/**
 * The next triangle that has been in doubt and does not follow the normal at each of its corners, or else `to`.
 * @param orFolds Whether one with normals at about a right angle or more counts too.
 */
export function nextAgainstNormals(
  data: Float64Array,
  corners: Int32Array,
  states: Int32Array,
  from: number,
  to: number,
  orFolds: boolean,
): number {
  for (let i = from, first = 3 * from; i < to; i++, first += 3) {
    if (states[i] === 0) continue;
    const a = corners[first];
    const b = corners[first + 1];
    const c = corners[first + 2];
    if (isCollapsed(data, a, b, c)) continue;
    const ux = data[b + POINT] - data[a + POINT];
    const uy = data[b + POINT + 1] - data[a + POINT + 1];
    const uz = data[b + POINT + 2] - data[a + POINT + 2];
    const vx = data[c + POINT] - data[a + POINT];
    const vy = data[c + POINT + 1] - data[a + POINT + 1];
    const vz = data[c + POINT + 2] - data[a + POINT + 2];
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    for (let side = first; side < first + 3; side++) {
      const at = corners[side] + NORMAL;
      if (!(x * data[at] + y * data[at + 1] + z * data[at + 2] > 0)) return i;
      const next = corners[side < first + 2 ? side + 1 : first] + NORMAL;
      if (
        orFolds &&
        !(data[at] * data[next] + data[at + 1] * data[next + 1] + data[at + 2] * data[next + 2] > NEAR_FOLD)
      )
        return i;
    }
  }
  return to;
}

/**
 * Mends the normals of a new mesh of triangles where its surface folds or pinches.
 * @param isSuspect For each vertex, 0 if all its triangles are known to follow their normals.
 */
export function* repairNormals(mesh: ON_Mesh, normals: Float32Array, isSuspect: Uint8Array): Stages<void> {
  const { vertices, faces } = mesh;
  const eachOf = (list: Uint32Array, run: (some: Uint32Array) => void): Stages<void> =>
    inStretches(list.length / 4, TRIANGLE_STEPS, (from, to) => run(list.subarray(4 * from, 4 * to)));
  const listed: number[] = [];
  yield* eachOf(faces, (some) => listTouching(some, isSuspect, listed));
  const near = new Uint32Array(listed);
  const means = new Float32Array(normals.length);
  const isFolded = new Uint8Array(normals.length / 3);
  yield* eachOf(near, (some) => addFaceNormals(vertices, some, means));
  yield* eachOf(near, (some) => markFolds(some, normals, isFolded));
  // Where the surface's normal is missing or points backwards, that of the triangles is used.
  yield* inStretches(isFolded.length, TRIANGLE_STEPS, (from, to) => {
    for (let i = from; i < to; i++) {
      if (isSuspect[i] === 0 || dotAt(normals, i, means, i) > 0) continue;
      const mean = means.subarray(3 * i, 3 * i + 3);
      unitizeSums(mean);
      if (!(dotAt(normals, i, means, i) > 0)) normals.set(mean, 3 * i);
    }
  });
  if (!isFolded.includes(1)) return;
  // In a coarse mesh, that can move a fold on to the next vertices.
  yield* eachOf(near, (some) => markFolds(some, normals, isFolded));
  const copied: number[] = [];
  const added: number[] = [];
  yield* eachOf(faces, (some) => separateFolds(vertices, some, normals, isFolded, copied, added));
  if (copied.length > 0) addCopies(mesh, normals, copied, added);
}

/** Lists the corners of the triangles that have a flagged one. */
function listTouching(faces: Uint32Array, flags: Uint8Array, listed: number[]): void {
  for (let i = 0; i < faces.length; i += 4) {
    if (flags[faces[i]] | flags[faces[i + 1]] | flags[faces[i + 2]])
      listed.push(faces[i], faces[i + 1], faces[i + 2], faces[i + 3]);
  }
}

/** Flags the ends of each side whose normals are at a right angle or more. */
function markFolds(faces: ArrayLike<number>, normals: Float32Array, isFolded: Uint8Array): void {
  for (let i = 0; i < faces.length; i += 4) {
    for (let k = 0; k < 3; k++) {
      const a = faces[i + k];
      const b = faces[i + ((k + 1) % 3)];
      if (!(dotAt(normals, a, normals, b) > 0)) isFolded[a] = isFolded[b] = 1;
    }
  }
}

/** No one normal suits both sides of a fold, so a triangle there that faces against its normals gets vertices of its own. */
function separateFolds(
  vertices: ON_Mesh["vertices"],
  faces: Uint32Array,
  normals: Float32Array,
  isFolded: Uint8Array,
  copied: number[],
  added: number[],
): void {
  const vertexCount = isFolded.length;
  for (let i = 0; i < faces.length; i += 4) {
    if (!(isFolded[faces[i]] || isFolded[faces[i + 1]] || isFolded[faces[i + 2]])) continue;
    const size = crossOfSpans(vertices, faces[i], faces[i + 1], faces[i], faces[i + 2], product);
    let along = 0;
    for (let k = 0; k < 9; k++) along += product[k % 3] * normals[3 * faces[i + Math.floor(k / 3)] + (k % 3)];
    if (!(along < 0)) continue;
    for (let corner = i; corner < i + 3; corner++) {
      faces[corner] = vertexCount + copied.push(faces[corner]) - 1;
      added.push(product[0] / size, product[1] / size, product[2] / size);
    }
    faces[i + 3] = faces[i + 2];
  }
}

/** Appends copies of some vertices, with the normals that are `added`. */
function addCopies(mesh: ON_Mesh, normals: Float32Array, copied: readonly number[], added: readonly number[]): void {
  const { vertices, vertexCount } = mesh;
  const extend = <T extends Float32Array | Float64Array>(
    Type: new (length: number) => T,
    values: ArrayLike<number>,
    size: number,
  ): T => {
    const result = new Type(size * (vertexCount + copied.length));
    result.set(values);
    for (const [i, from] of copied.entries())
      result.copyWithin(size * (vertexCount + i), size * from, size * (from + 1));
    return result;
  };
  mesh.vertices = extend(Float64Array, vertices, 3);
  mesh.surfaceParameters = extend(Float64Array, mesh.surfaceParameters ?? [], 2);
  mesh.textureCoordinates = extend(Float32Array, mesh.textureCoordinates ?? [], 2);
  mesh.normals = extend(Float32Array, normals, 3);
  mesh.normals.set(added, 3 * vertexCount);
}
