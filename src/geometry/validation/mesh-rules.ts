import type { ON_Mesh, ON_MeshNgon } from "../mesh/mesh";
import { NORMAL_SLACK } from "../mesh/mesh-arrays";
import { meshFault, ngonFault } from "../mesh/mesh-validation";
import type { ON_SubD } from "../subd/subd";
import { forEachCorner, netFault, SubDEdgeTag, SubDVertexTag } from "../subd/subd-net";
import { consistentTags } from "../subd/subd-sectors";
import type { Problems } from "./problems";

function isSamePoint(vertices: ArrayLike<number>, i: number, j: number): boolean {
  return (
    i === j ||
    (vertices[3 * i] === vertices[3 * j] &&
      vertices[3 * i + 1] === vertices[3 * j + 1] &&
      vertices[3 * i + 2] === vertices[3 * j + 2])
  );
}

/** True if each of the n-gon's vertices lies on a side that only one of its faces has, and there are enough of those. */
function followsBoundary({ vertexIndices, faceIndices }: ON_MeshNgon, { faces, vertexCount }: ON_Mesh): boolean {
  const sides = new Map<number, number[] | undefined>();
  for (const face of faceIndices) {
    for (let corner = 0; corner < 4; corner++) {
      const ends = [faces[4 * face + corner], faces[4 * face + ((corner + 1) % 4)]];
      const key = Math.min(...ends) * vertexCount + Math.max(...ends);
      if (ends[0] !== ends[1]) sides.set(key, sides.has(key) ? undefined : ends);
    }
  }
  const ends = [...sides.values()].flatMap((side) => side ?? []);
  const onBoundary = new Set(ends);
  return ends.length >= 2 * vertexIndices.length && vertexIndices.every((vertex) => onBoundary.has(vertex));
}

export function meshRule(mesh: ON_Mesh, problems: Problems): void {
  const { vertices, faces, vertexCount, faceCount, normals = [] } = mesh;
  const hasChannelsInStep = !meshFault({ ...mesh, faces: [], ngons: [] });
  if (!problems.need(hasChannelsInStep && faceCount % 1 === 0, "malformed")) return;
  problems.need(faceCount > 0 && vertexCount > 2, "empty");
  // The loops over bulk data call nothing for an item that is sound.
  for (let i = 0; i < vertices.length; i++)
    if (!Number.isFinite(Math.fround(vertices[i]))) problems.need(false, "bad-number", "vertices", Math.floor(i / 3));
  for (let i = 0; i < normals.length; i += 3) {
    if (Math.abs(normals[i] ** 2 + normals[i + 1] ** 2 + normals[i + 2] ** 2 - 1) > NORMAL_SLACK)
      problems.need(false, "not-unit", "normals", i / 3);
  }
  for (let at = 0; at < faces.length; at += 4) {
    const end = at + (faces[at + 2] === faces[at + 3] ? 3 : 4);
    let isMissing = false;
    let isCollapsed = false;
    for (let i = at; i < end; i++) {
      isMissing ||= !(faces[i] < vertexCount);
      for (let j = at; j < i; j++) isCollapsed ||= isSamePoint(vertices, faces[i], faces[j]);
    }
    if (isMissing || isCollapsed) problems.need(false, isMissing ? "bad-index" : "degenerate", "faces", at / 4);
  }
  for (const [i, ngon] of mesh.ngons.entries()) {
    if (
      problems.need(ngon.vertexIndices.length > 2 && ngon.faceIndices.length > 0, "empty", "ngons", i) &&
      problems.need(!ngonFault(ngon, vertexCount, faceCount), "bad-index", "ngons", i)
    )
      problems.need(followsBoundary(ngon, mesh), "bad-topology", "ngons", i);
  }
}

/** Judges the tags that writing gives the net, since those in its arrays need not be in step. */
export function subdRule(subd: ON_SubD, problems: Problems): void {
  const { vertices, edges, faceEdges, vertexCount } = subd;
  if (!problems.need(!netFault(subd), "malformed") || !problems.need(subd.faceCount > 0, "empty")) return;
  const { vertexTags, edgeTags } = consistentTags(subd);
  const [edgeCounts, creaseCounts, faceCounts, lastFace] = [0, 0, 0, -1].map((n) =>
    new Int32Array(vertexCount).fill(n),
  );
  edges.forEach((vertex, end) => {
    edgeCounts[vertex]++;
    if (edgeTags[end >> 1] === SubDEdgeTag.crease) creaseCounts[vertex]++;
    if (end % 2) problems.need(!isSamePoint(vertices, vertex, edges[end - 1]), "degenerate", "edges", end >> 1);
  });
  forEachCorner(subd, (corner, _, face) => {
    const vertex = edges[faceEdges[corner]];
    problems.need(lastFace[vertex] !== face, "degenerate", "faceStarts", face);
    lastFace[vertex] = face;
    faceCounts[vertex]++;
  });
  vertexTags.forEach((tag, i) => {
    const spare = edgeCounts[i] - faceCounts[i];
    const fits =
      tag === SubDVertexTag.corner
        ? (spare >= 0 || edgeCounts[i] > 2) && (creaseCounts[i] > 1 || (edgeCounts[i] === 1 && spare === 1))
        : edgeCounts[i] > 1 && (tag === SubDVertexTag.crease ? spare >= 0 : spare === 0);
    problems.need(fits, "bad-topology", "vertices", i);
  });
}
