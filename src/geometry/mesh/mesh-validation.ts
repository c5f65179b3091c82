/** The channels of a mesh, with how many numbers each holds for a vertex. */
export const CHANNEL_WIDTHS = { normals: 3, colors: 4, textureCoordinates: 2, surfaceParameters: 2, curvatures: 2 };

type Channel = keyof typeof CHANNEL_WIDTHS;

interface NgonData {
  vertexIndices: number[];
  faceIndices: number[];
}

interface MeshData extends Partial<Record<Channel, ArrayLike<number>>> {
  vertices: ArrayLike<number>;
  faces: ArrayLike<number>;
  ngons: NgonData[];
  strayIndices?: Set<number>;
}

/** Says which of the indices is not below `count`, if any. `what` names the things indexed. */
export function indexFault(indices: ArrayLike<number>, count: number, what: string): string | undefined {
  for (let i = 0; i < indices.length; i++) {
    const index = indices[i];
    if (!(index < count && index >>> 0 === index)) return `The index ${index} lies outside the ${count} ${what}.`;
  }
  return undefined;
}

export function ngonFault(ngon: NgonData, vertexCount: number, faceCount: number): string | undefined {
  if (!(ngon.vertexIndices.length > 0 && ngon.faceIndices.length > 0)) return "An n-gon has no vertices or no faces.";
  return indexFault(ngon.vertexIndices, vertexCount, "vertices") ?? indexFault(ngon.faceIndices, faceCount, "faces");
}

/** Says why a mesh's arrays do not fit together, if they don't. */
export function meshFault(mesh: MeshData): string | undefined {
  const vertexCount = mesh.vertices.length / 3;
  const faceCount = mesh.faces.length / 4;
  if (vertexCount % 1 !== 0) return `A mesh's vertices hold ${mesh.vertices.length} numbers, not three for each.`;
  if (faceCount % 1 !== 0) return `A mesh's faces hold ${mesh.faces.length} indices, not four for each.`;
  for (const name of Object.keys(CHANNEL_WIDTHS) as Channel[]) {
    const [length, needed] = [mesh[name]?.length, vertexCount * CHANNEL_WIDTHS[name]];
    if (length && length !== needed) {
      return `A mesh's ${name} hold ${length} numbers, but its ${vertexCount} vertices need ${needed}.`;
    }
  }
  const { faces, strayIndices } = mesh;
  const checked = strayIndices ? Array.from(faces).filter((index) => !strayIndices.has(index)) : faces;
  let fault = indexFault(checked, vertexCount, "vertices");
  for (const ngon of mesh.ngons) fault ??= ngonFault(ngon, vertexCount, faceCount);
  return fault;
}
