import type { InPasses } from "./passes";
import { SubDEdgeTag, SubDVertexTag } from "./subd-net";
import type { WeightedNet } from "./subd-sectors";

/** A sharpness this near to a whole number counts as that number. */
const SHARPNESS_TOLERANCE = 0.01;

export function snapSharpness(sharpness: number): number {
  const whole = Math.round(sharpness);
  return Math.max(0, Math.abs(sharpness - whole) <= SHARPNESS_TOLERANCE ? whole : sharpness);
}

/** Adds `factor` times point `from` of `source` to point `to` of `target`. */
export function addPoint(target: Float64Array, to: number, source: Float64Array, from: number, factor: number): void {
  target[3 * to] += factor * source[3 * from];
  target[3 * to + 1] += factor * source[3 * from + 1];
  target[3 * to + 2] += factor * source[3 * from + 2];
}

/** The points after a step of subdivision: those of the vertices, of the edges and of the faces. */
export function subdividedPoints(net: WeightedNet): InPasses<Float64Array> {
  const { vertices, vertexTags, edges, edgeTags, edgeSharpness, weights, faceStarts, faceEdges } = net;
  const vertexCount = vertexTags.length;
  const faceCount = faceStarts.length - 1;
  const firstFacePoint = vertexCount + edgeTags.length;
  const points = new Float64Array(3 * (firstFacePoint + faceCount));
  // How far each edge and each vertex follows the rule of a crease instead of the smooth one.
  const edgeBlend = new Float64Array(edgeTags.length);
  const vertexBlend = new Float64Array(vertexCount);
  const valences = new Uint32Array(vertexCount);
  const hardCounts = new Uint32Array(vertexCount);
  // What each neighbour and each face adds to a vertex under the smooth rule.
  const smoothWeights = new Float64Array(vertexCount);

  function countEnds(from: number, to: number): void {
    for (let end = from; end < to; end++) {
      const vertex = edges[end];
      valences[vertex]++;
      if (edgeTags[end >> 1] === SubDEdgeTag.crease) {
        edgeBlend[end >> 1] = 1;
        hardCounts[vertex]++;
      } else if (edgeSharpness[end] > 0) {
        edgeBlend[end >> 1] = Math.min(1, snapSharpness((edgeSharpness[end] + edgeSharpness[end ^ 1]) / 2));
        hardCounts[vertex]++;
        vertexBlend[vertex] = Math.max(vertexBlend[vertex], Math.min(1, edgeSharpness[end]));
      }
    }
  }

  function addVertices(from: number, to: number): void {
    for (let vertex = from; vertex < to; vertex++) {
      const tag = vertexTags[vertex];
      const n = valences[vertex];
      if (hardCounts[vertex] < 2) vertexBlend[vertex] = 0;
      if (tag === SubDVertexTag.corner || n === 0) vertexBlend[vertex] = 1;
      const blend = vertexBlend[vertex];
      const isSmooth = tag === SubDVertexTag.smooth || tag === SubDVertexTag.dart;
      const hardRule = tag !== SubDVertexTag.corner && hardCounts[vertex] === 2 ? 0.75 : 1;
      const softRule = isSmooth && n > 0 ? (n - 2) / n : 0.75;
      if (isSmooth && n > 0) smoothWeights[vertex] = (1 - blend) / (n * n);
      addPoint(points, vertex, vertices, vertex, blend * hardRule + (1 - blend) * softRule);
    }
  }

  function addEnds(from: number, to: number): void {
    for (let end = from; end < to; end++) {
      const vertex = edges[end];
      const tag = vertexTags[vertex];
      const isCrease = edgeTags[end >> 1] === SubDEdgeTag.crease;
      const blend = vertexBlend[vertex];
      let weight = smoothWeights[vertex];
      if (tag !== SubDVertexTag.corner && hardCounts[vertex] === 2 && (isCrease || edgeSharpness[end] > 0))
        weight += blend / 8;
      if (tag === SubDVertexTag.crease && isCrease) weight += (1 - blend) / 8;
      addPoint(points, vertex, vertices, edges[end ^ 1], weight);

      // A sector coefficient counts only where the edge's other end is smooth.
      const near = weights[end];
      const far = weights[end ^ 1];
      const share = near > 0 === far > 0 ? 0.5 : near > 0 ? near : 1 - far;
      const hardness = edgeBlend[end >> 1];
      const factor = hardness / 2 + (1 - hardness) * (0.75 * share - 0.125);
      addPoint(points, vertexCount + (end >> 1), vertices, vertex, factor);
    }
  }

  function addFaces(from: number, to: number): void {
    for (let face = from; face < to; face++) {
      const start = faceStarts[face];
      const stop = faceStarts[face + 1];
      const middle = firstFacePoint + face;
      for (let corner = start; corner < stop; corner++)
        addPoint(points, middle, vertices, edges[faceEdges[corner]], 1 / (stop - start));
      for (let corner = start; corner < stop; corner++) {
        const end = faceEdges[corner];
        addPoint(points, edges[end], points, middle, smoothWeights[edges[end]]);
        addPoint(points, vertexCount + (end >> 1), points, middle, (1 - edgeBlend[end >> 1]) / 4);
      }
    }
  }

  return [
    points,
    [
      [edges.length, countEnds],
      [vertexCount, addVertices],
      [edges.length, addEnds],
      [faceCount, addFaces],
    ],
  ];
}
