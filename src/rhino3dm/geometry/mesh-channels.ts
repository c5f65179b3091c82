// A program fills the lists of a mesh one after another, so for a while they need not fit together.
import type { ON_BrepFace, ON_Mesh, ON_Xform } from "../../index";
import { isA } from "../../realms";
import { appended } from "../core/arrays";

/** How many numbers each channel holds for a vertex. */
export const WIDTHS = { normals: 3, colors: 4, textureCoordinates: 2, surfaceParameters: 2, curvatures: 2 };
export type Channel = keyof typeof WIDTHS;
export const CHANNELS = Object.keys(WIDTHS) as Channel[];

export function hasChannel(mesh: ON_Mesh, channel: Channel): boolean {
  return mesh.vertexCount > 0 && mesh[channel]?.length === mesh.vertexCount * WIDTHS[channel];
}

/** The channels that have entries, but not one for each vertex. openNURBS takes those for absent. */
export function partialChannels(mesh: ON_Mesh): Channel[] {
  return CHANNELS.filter((channel) => mesh[channel]?.length && !hasChannel(mesh, channel));
}

/** The mesh itself, or a copy without its partial channels. */
export function completeMesh(mesh: ON_Mesh): ON_Mesh {
  const partial = partialChannels(mesh);
  const whole = partial.length > 0 ? mesh.clone() : mesh;
  for (const channel of partial) whole[channel] = undefined;
  return whole;
}

/** Gives the image of a mesh the lists that were still being filled. */
export function keepPartialChannels(mesh: ON_Mesh, image: ON_Mesh, xform: ON_Xform): void {
  for (const channel of partialChannels(mesh)) {
    const list = channel === "normals" && mesh.normals ? xform.applyToNormals(mesh.normals) : mesh[channel];
    Object.assign(image, { [channel]: list });
  }
}

/** Its meshes turn with it. */
export function flipFace(face: ON_BrepFace): void {
  for (const mesh of [face.renderMesh, face.analysisMesh]) if (mesh) flipMesh(mesh);
  face.reversed = !face.reversed;
}

export function flipMesh({ faces, normals, ngons }: ON_Mesh): void {
  for (let at = 0; at < faces.length; at += 4) {
    const [, b, c, d] = faces.subarray(at, at + 4);
    faces.set(c === d ? [c, b, b] : [d, c, b], at + 1);
  }
  normals?.set(normals.map((value) => -value));
  for (const { vertexIndices } of ngons) vertexIndices.reverse();
}

/** Joins in place, since viewers append thousands of faces' meshes to one. Only channels that both have are kept. */
export function appendMesh(mesh: ON_Mesh, given: ON_Mesh): void {
  const other = given === mesh ? given.clone() : given;
  const { vertexCount, faceCount } = mesh;
  if (other.vertexCount === 0) return;
  for (const channel of CHANNELS) {
    const [own, added] = [mesh[channel], other[channel]];
    const isKept = added && hasChannel(other, channel) && (vertexCount === 0 || hasChannel(mesh, channel));
    Object.assign(mesh, {
      [channel]: isKept ? (own && vertexCount ? appended(own, added) : added.slice()) : undefined,
    });
  }
  const needsDoubles = isA(other.vertices, Float64Array) && isA(mesh.vertices, Float32Array);
  mesh.vertices = appended(needsDoubles ? Float64Array.from(mesh.vertices) : mesh.vertices, other.vertices);
  mesh.faces = appended(
    mesh.faces,
    other.faces.map((index) => index + vertexCount),
  );
  for (const { vertexIndices, faceIndices } of other.ngons) {
    mesh.ngons.push({
      vertexIndices: vertexIndices.map((index) => index + vertexCount),
      faceIndices: faceIndices.map((index) => index + faceCount),
    });
  }
}
