import { checkOptions } from "../../checks/options";
import { checkBoolean } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { pointAtIndex } from "../../math/vector";
import { checkType } from "../arguments";
import type { ON_Mesh, ON_MeshNgon } from "../mesh/mesh";
import { meshFault } from "../mesh/mesh-validation";
import type { ON_SubD } from "./subd";
import { subdFromArrays } from "./subd-from-arrays";

/** Options of {@link subdFromMesh}. */
export interface SubDFromMeshOptions {
  /** Whether edges whose faces share no vertex of the mesh, which Rhino calls unwelded, become creases. Default false. */
  creases?: boolean;
  /** Whether boundary vertices of only one face become corners. Default false. */
  corners?: boolean;
}

/** Makes a SubD whose control net is a mesh. Vertices at one place are joined, and an n-gon without holes is one face. */
export function subdFromMesh(mesh: ON_Mesh, options: SubDFromMeshOptions = {}): ON_SubD {
  checkType(mesh, "mesh", "ON_Mesh");
  checkOptions(options, { creases: checkBoolean, corners: checkBoolean });
  const fault = meshFault({ ...mesh, strayIndices: undefined });
  if (fault) throw new OpenNurbsError("invalid-argument", fault);
  const placeOf = (vertex: number): string => pointAtIndex(mesh.vertices, vertex).join();
  const vertices: number[] = [];
  const indexByPlace = new Map<string, number>();
  const faceCounts: number[] = [];
  const faces: number[][] = [];
  const creases: [number, number][] = [];
  /** For each edge of the SubD, the mesh's vertices at its ends in the first face that has it. */
  const firstUses = new Map<string, number[]>();
  for (const polygon of polygonsOf(mesh)) {
    const places = polygon.map(placeOf);
    const kept = polygon.filter((_, i) => places.indexOf(places[i]) === i);
    if (kept.length < 3) continue;
    const face = kept.map((vertex) => {
      const index = indexByPlace.get(placeOf(vertex)) ?? vertices.push(...pointAtIndex(mesh.vertices, vertex)) / 3 - 1;
      indexByPlace.set(placeOf(vertex), index);
      faceCounts[index] = (faceCounts[index] ?? 0) + 1;
      return index;
    });
    faces.push(face);
    for (let i = 0; options.creases && i < face.length; i++) {
      const [a, b] = [i, (i + 1) % face.length].sort((first, second) => face[first] - face[second]);
      const edge = `${face[a]} ${face[b]}`;
      const first = firstUses.get(edge);
      if (!first) firstUses.set(edge, [kept[a], kept[b]]);
      else if (first[0] !== kept[a] && first[1] !== kept[b]) creases.push([face[a], face[b]]);
    }
  }
  const corners = options.corners ? faceCounts.flatMap((count, vertex) => (count === 1 ? [vertex] : [])) : [];
  return subdFromArrays({ vertices, faces, creases, corners });
}

function cornersOf({ faces }: ON_Mesh, face: number): number[] {
  return Array.from(faces.subarray(4 * face, 4 * face + (faces[4 * face + 2] === faces[4 * face + 3] ? 3 : 4)));
}

/** True if the faces of an n-gon have no other boundary than its outer one. */
function isSimple(mesh: ON_Mesh, { vertexIndices, faceIndices }: ON_MeshNgon): boolean {
  const boundary = new Set<string>();
  for (const face of faceIndices) {
    cornersOf(mesh, face).forEach((from, i, corners) => {
      const to = corners[(i + 1) % corners.length];
      if (!boundary.delete(`${to} ${from}`)) boundary.add(`${from} ${to}`);
    });
  }
  return boundary.size === vertexIndices.length;
}

function* polygonsOf(mesh: ON_Mesh): Generator<number[]> {
  const ngons = mesh.ngons.filter((ngon) => isSimple(mesh, ngon));
  const ngonByFace = new Map(ngons.flatMap((ngon) => ngon.faceIndices.map((face) => [face, ngon] as const)));
  for (let face = 0; face < mesh.faceCount; face++) {
    const ngon = ngonByFace.get(face);
    if (!ngon) yield cornersOf(mesh, face);
    else if (ngon.faceIndices[0] === face) yield ngon.vertexIndices;
  }
}
