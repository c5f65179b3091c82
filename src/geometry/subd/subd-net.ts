import { indexFault } from "../mesh/mesh-validation";

/** The numbers in a SubD's `vertexTags`. */
export const SubDVertexTag = {
  /** Not decided. */
  unset: 0,
  /** No crease meets the vertex. */
  smooth: 1,
  /** One crease runs smoothly through the vertex. */
  crease: 2,
  /** The surface passes through the vertex, where two or more creases end. */
  corner: 3,
  /** One crease ends at the vertex and fades out. */
  dart: 4,
} as const;

/** The numbers in a SubD's `edgeTags`. */
export const SubDEdgeTag = {
  /** Not decided. */
  unset: 0,
  /** The surface is smooth across the edge. */
  smooth: 1,
  /** The surface has a kink or a boundary along the edge. */
  crease: 2,
} as const;

export const MAX_SHARPNESS = 4;

/** The arrays that give a SubD its shape; see `ON_SubD`. A position in `faceEdges` is called a corner. */
export interface SubDNet {
  vertices: Float64Array;
  vertexTags: Uint8Array;
  edges: Uint32Array;
  edgeTags: Uint8Array;
  edgeSharpness: Float32Array;
  faceStarts: Uint32Array;
  faceEdges: Uint32Array;
}

/** Calls `visit` for each corner of each face, with the corner after it. */
export function forEachCorner(
  { faceStarts }: Pick<SubDNet, "faceStarts">,
  visit: (corner: number, next: number, face: number) => void,
): void {
  for (let face = 0; face + 1 < faceStarts.length; face++) {
    const start = faceStarts[face];
    const end = faceStarts[face + 1];
    for (let corner = start; corner < end; corner++) visit(corner, corner + 1 < end ? corner + 1 : start, face);
  }
}

/** Says which of the named arrays, where present, has not the length that it needs. */
export function lengthFault(arrays: Record<string, [ArrayLike<number> | undefined, number]>): string | undefined {
  for (const [name, [values, needed]] of Object.entries(arrays)) {
    if (values && values.length !== needed)
      return `A SubD's ${name} hold ${values.length} numbers where ${needed} are needed.`;
  }
  return undefined;
}

/** Says why the arrays do not form a control net, if they don't. */
export function netFault(net: SubDNet): string | undefined {
  const { vertices, edges, faceStarts, faceEdges } = net;
  const [vertexCount, edgeCount] = [Math.ceil(vertices.length / 3), Math.ceil(edges.length / 2)];
  let fault =
    lengthFault({
      vertices: [vertices, 3 * vertexCount],
      vertexTags: [net.vertexTags, vertexCount],
      edges: [edges, 2 * edgeCount],
      edgeTags: [net.edgeTags, edgeCount],
      edgeSharpness: [net.edgeSharpness, 2 * edgeCount],
      faceEdges: [faceEdges, faceStarts[faceStarts.length - 1]],
    }) ??
    indexFault(edges, vertexCount, "vertices") ??
    indexFault(faceEdges, 2 * edgeCount, "edge directions") ??
    indexFault(net.vertexTags, 5, "vertex tags") ??
    indexFault(net.edgeTags, 3, "edge tags");
  if (fault) return fault;
  if (!net.edgeSharpness.every((value) => value >= 0 && value <= MAX_SHARPNESS)) {
    return `An edge's sharpness must be from 0 to ${MAX_SHARPNESS}.`;
  }
  if (!faceStarts.every((start, i) => (i === 0 ? start === 0 : start >= faceStarts[i - 1] + 3))) {
    return "A SubD's faceStarts must begin at 0 and give each face at least three edges.";
  }
  forEachCorner(net, (corner, next, face) => {
    if (edges[faceEdges[corner] ^ 1] !== edges[faceEdges[next]])
      fault ??= `The edges of face ${face} do not form a loop.`;
  });
  return fault;
}
