import type { WeightedNet } from "./subd-sectors";

/** A part of a net. */
export interface CroppedNet {
  net: WeightedNet;
  /** The new index of each vertex and of each face of the whole net, or -1. */
  vertexMap: Int32Array;
  faceMap: Int32Array;
}

/**
 * The faces that touch the marked vertices. Subdividing them gives the true points around those vertices,
 * and meaningless ones along the cut.
 */
export function cropAround(net: WeightedNet, isMarked: Uint8Array): CroppedNet {
  const { edges, faceStarts, faceEdges } = net;
  const vertexMap = new Int32Array(net.vertexTags.length).fill(-1);
  const edgeMap = new Int32Array(net.edgeTags.length).fill(-1);
  const faceMap = new Int32Array(faceStarts.length - 1).fill(-1);
  const keptVertices: number[] = [];
  const keptEdges: number[] = [];
  const starts = [0];
  const corners: number[] = [];
  for (let face = 0; face < faceMap.length; face++) {
    let touches = false;
    for (let corner = faceStarts[face]; corner < faceStarts[face + 1]; corner++)
      touches ||= isMarked[edges[faceEdges[corner]]] > 0;
    if (!touches) continue;
    for (let corner = faceStarts[face]; corner < faceStarts[face + 1]; corner++) {
      const end = faceEdges[corner];
      if (vertexMap[edges[end]] < 0) vertexMap[edges[end]] = keptVertices.push(edges[end]) - 1;
      if (edgeMap[end >> 1] < 0) edgeMap[end >> 1] = keptEdges.push(end >> 1) - 1;
      corners.push(2 * edgeMap[end >> 1] + (end & 1));
    }
    faceMap[face] = starts.push(corners.length) - 2;
  }
  const cropped = {
    vertices: pick(net.vertices, keptVertices, 3),
    vertexTags: pick(net.vertexTags, keptVertices, 1),
    edges: pick(edges, keptEdges, 2).map((vertex) => vertexMap[vertex]),
    edgeTags: pick(net.edgeTags, keptEdges, 1),
    edgeSharpness: pick(net.edgeSharpness, keptEdges, 2),
    weights: pick(net.weights, keptEdges, 2),
    faceStarts: new Uint32Array(starts),
    faceEdges: new Uint32Array(corners),
  };
  return { net: cropped, vertexMap, faceMap };
}

function pick<T extends Float64Array | Float32Array | Uint32Array | Uint8Array>(
  values: T,
  kept: number[],
  width: number,
): T {
  const result = values.slice(0, kept.length * width) as T;
  for (let i = 0; i < kept.length; i++) {
    for (let j = 0; j < width; j++) result[i * width + j] = values[kept[i] * width + j];
  }
  return result;
}
