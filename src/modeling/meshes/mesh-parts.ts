import { checkType } from "../../geometry/arguments";
import type { ON_Mesh } from "../../geometry/mesh/mesh";
import { CHANNEL_WIDTHS, meshFault } from "../../geometry/mesh/mesh-validation";
import { refuseShape } from "../arguments";

export type Channel = keyof typeof CHANNEL_WIDTHS;
export type VertexArray = Float32Array | Float64Array | Uint8Array;

export const CHANNELS = /* @__PURE__ */ Object.keys(CHANNEL_WIDTHS) as Channel[];

/** Refuses a mesh whose arrays do not fit together. Faces may name missing vertices, as they do in real files. */
export function checkMesh(value: unknown, what = "mesh"): void {
  checkType(value, what, "ON_Mesh");
  const mesh = value as ON_Mesh;
  // Zeros stand in for the indices.
  const faces = new Uint8Array(mesh.vertexCount > 0 ? mesh.faces.length : 0);
  const fault = meshFault({ ...mesh, faces, strayIndices: undefined });
  if (fault) refuseShape(fault);
}

/** An array of zeros of the same type as another. */
export function arrayLike<T extends VertexArray>(model: T, length: number): T {
  return new (model.constructor as new (length: number) => T)(length);
}

function picked<T extends VertexArray>(values: T, width: number, indices: Uint32Array): T {
  const result = arrayLike(values, width * indices.length);
  for (let i = 0; i < indices.length; i++) {
    for (let k = 0; k < width; k++) result[i * width + k] = values[indices[i] * width + k];
  }
  return result;
}

/** Gives a mesh, in place, these of its vertices with all their channels. The faces are left to the caller. */
export function pickVertices(mesh: ON_Mesh, indices: Uint32Array): void {
  mesh.vertices = picked(mesh.vertices, 3, indices);
  for (const name of CHANNELS) {
    const values = mesh[name];
    if (values?.length) Object.assign(mesh, { [name]: picked(values, CHANNEL_WIDTHS[name], indices) });
  }
}

/**
 * Replaces, in place, each vertex by the one that `targets` names: itself, an earlier one that stays, or -1 for none.
 * Returns the new index of each.
 */
export function keepVertices(mesh: ON_Mesh, targets: ArrayLike<number>): Uint32Array {
  const { vertexCount, faces } = mesh;
  const newIndices = new Uint32Array(vertexCount);
  const sources = new Uint32Array(vertexCount);
  let count = 0;
  for (let i = 0; i < vertexCount; i++) {
    if (targets[i] === i) sources[count] = i;
    if (targets[i] >= 0) newIndices[i] = targets[i] === i ? count++ : newIndices[targets[i]];
  }
  pickVertices(mesh, sources.subarray(0, count));
  for (let i = 0; i < faces.length; i++) faces[i] = newIndices[faces[i]];
  for (const ngon of mesh.ngons) ngon.vertexIndices = ngon.vertexIndices.map((index) => newIndices[index]);
  return newIndices;
}

/** Keeps, in place, the faces that pass a test, which gets where a face starts in `faces` and may change it. */
export function keepFaces(mesh: ON_Mesh, test: (at: number) => boolean): void {
  const { faces, faceCount } = mesh;
  const newIndices = new Int32Array(faceCount).fill(-1);
  let count = 0;
  for (let i = 0; i < faceCount; i++) {
    if (!test(4 * i)) continue;
    if (count < i) for (let k = 0; k < 4; k++) faces[4 * count + k] = faces[4 * i + k];
    newIndices[i] = count++;
  }
  if (count === faceCount) return;
  mesh.faces = faces.slice(0, 4 * count);
  for (const ngon of mesh.ngons) ngon.faceIndices = ngon.faceIndices.map((i) => newIndices[i]).filter((i) => i >= 0);
  mesh.ngons = mesh.ngons.filter((ngon) => ngon.faceIndices.length > 0);
}

export function hasAllCorners(faces: Uint32Array, at: number, vertexCount: number): boolean {
  return Math.max(faces[at], faces[at + 1], faces[at + 2], faces[at + 3]) < vertexCount;
}

/** A copy without the faces that name missing vertices, which renumbering would tie to others. */
export function soundCopy(mesh: ON_Mesh): ON_Mesh {
  checkMesh(mesh);
  const copy = mesh.clone();
  const { faces, vertexCount } = copy;
  keepFaces(copy, (at) => hasAllCorners(faces, at, vertexCount));
  copy.strayIndices = undefined;
  return copy;
}
