import type { ON_Mesh } from "../../geometry/mesh/mesh";
import { keepFaces, keepVertices, soundCopy } from "./mesh-parts";
import { firstAtPlace } from "./same-vertices";

/** A copy without the vertices that no face or n-gon uses. */
export function compactMesh(mesh: ON_Mesh): ON_Mesh {
  const copy = soundCopy(mesh);
  const { faces } = copy;
  const targets = new Int32Array(copy.vertexCount).fill(-1);
  for (let i = 0; i < faces.length; i++) targets[faces[i]] = faces[i];
  for (const ngon of copy.ngons) for (const index of ngon.vertexIndices) targets[index] = index;
  keepVertices(copy, targets);
  return copy;
}

/**
 * A copy without the faces that have collapsed to a line or a point because corners coincide. A quad with one
 * collapsed side becomes a triangle. The vertices stay as they are.
 */
export function dropCollapsedFaces(mesh: ON_Mesh): ON_Mesh {
  const copy = soundCopy(mesh);
  mendFaces(copy, firstAtPlace(copy.vertices));
  return copy;
}

/** {@link dropCollapsedFaces} in place. Vertices with the same number in `places` coincide. */
export function mendFaces(mesh: ON_Mesh, places: Uint32Array): void {
  const { faces } = mesh;
  keepFaces(mesh, (at) => {
    const a = places[faces[at]];
    const b = places[faces[at + 1]];
    const c = places[faces[at + 2]];
    const d = places[faces[at + 3]];
    if (a === c || b === d || Number(a === b) + Number(b === c) + Number(c === d) + Number(d === a) > 1) return false;
    if (a === b) faces[at + 1] = faces[at + 2];
    if (a === b || b === c) faces[at + 2] = faces[at + 3];
    else if (c === d || d === a) faces[at + 3] = faces[at + 2];
    return true;
  });
  for (const ngon of mesh.ngons) {
    ngon.vertexIndices = ngon.vertexIndices.filter(
      (index, i, all) => places[index] !== places[all[(i + 1) % all.length]],
    );
  }
  mesh.ngons = mesh.ngons.filter((ngon) => ngon.vertexIndices.length >= 3);
}
