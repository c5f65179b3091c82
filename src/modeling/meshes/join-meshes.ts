import { listOf } from "../../checks/values";
import { ON_Mesh } from "../../geometry/mesh/mesh";
import { meshVertexNormals } from "../../geometry/mesh/mesh-normals";
import { CHANNEL_WIDTHS } from "../../geometry/mesh/mesh-validation";
import { isA } from "../../realms";
import { arrayLike, CHANNELS, type Channel, checkMesh, soundCopy, type VertexArray } from "./mesh-parts";

/**
 * One mesh with the vertices, faces and n-gons of all, in their order and not welded. It has double precision if any
 * of them has. Where only some have a channel, the others get computed normals, white, or texture coordinates of 0.
 */
export function joinMeshes(meshes: Iterable<ON_Mesh>): ON_Mesh {
  const parts = listOf(meshes, "meshes", checkMesh)
    .filter((mesh) => mesh.vertexCount > 0)
    .map((mesh) => (lacksVertices(mesh) ? soundCopy(mesh) : mesh));
  const total = (name: "vertices" | "faces"): number => parts.reduce((sum, mesh) => sum + mesh[name].length, 0);
  const isDouble = parts.some((mesh) => isA(mesh.vertices, Float64Array));
  const vertices = new (isDouble ? Float64Array : Float32Array)(total("vertices"));
  const faces = new Uint32Array(total("faces"));
  const joined = new ON_Mesh({ vertices, faces });
  let firstVertex = 0;
  let at = 0;
  for (const part of parts) {
    for (const { vertexIndices, faceIndices } of part.ngons) {
      joined.ngons.push({
        vertexIndices: vertexIndices.map((index) => index + firstVertex),
        faceIndices: faceIndices.map((index) => index + at / 4),
      });
    }
    vertices.set(part.vertices, 3 * firstVertex);
    for (let i = 0; i < part.faces.length; i++) faces[at++] = firstVertex + part.faces[i];
    firstVertex += part.vertexCount;
  }
  for (const name of CHANNELS) Object.assign(joined, { [name]: joinedChannel(parts, name, firstVertex) });
  return joined;
}

function lacksVertices({ faces, vertexCount }: ON_Mesh): boolean {
  for (let i = 0; i < faces.length; i++) if (faces[i] >= vertexCount) return true;
  return false;
}

function joinedChannel(parts: readonly ON_Mesh[], name: Channel, vertexCount: number): VertexArray | undefined {
  const model = parts.find((mesh) => mesh[name]?.length)?.[name];
  const hasNoDefault = name === "surfaceParameters" || name === "curvatures";
  if (!model || (hasNoDefault && !parts.every((mesh) => mesh[name]?.length))) return undefined;
  const values = arrayLike(model, CHANNEL_WIDTHS[name] * vertexCount);
  if (name === "colors") values.fill(255);
  let at = 0;
  for (const part of parts) {
    const own = part[name];
    if (own?.length) values.set(own, at);
    else if (name === "normals") values.set(meshVertexNormals(part), at);
    at += CHANNEL_WIDTHS[name] * part.vertexCount;
  }
  return values;
}
