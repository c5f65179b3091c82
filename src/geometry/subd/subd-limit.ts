import { cropAround } from "./subd-crop";
import { SubDEdgeTag, SubDVertexTag } from "./subd-net";
import type { WeightedNet } from "./subd-sectors";
import { addPoint, subdivide } from "./subdivide";

/** A dart has no formula, but is at its limit to about twelve digits after this many steps. */
const MAX_STEPS = 48;

/**
 * The points of the limit surface for the vertices of a net of quads, where a formula gives them.
 * It does not at a dart, at a sharp edge, or beside a vertex whose sector coefficient is unusual.
 */
export function knownLimitPoints(net: WeightedNet): { points: Float64Array; isKnown: Uint8Array } {
  const { vertices, vertexTags, edges, edgeTags, edgeSharpness, weights, faceEdges } = net;
  const points = new Float64Array(vertices.length);
  const isKnown = vertexTags.map((tag) => Number(tag !== SubDVertexTag.dart));
  const valences = new Uint32Array(vertexTags.length);
  for (let end = 0; end < edges.length; end++) {
    const vertex = edges[end];
    const tag = vertexTags[vertex];
    const isCrease = edgeTags[end >> 1] === SubDEdgeTag.crease;
    if (tag === SubDVertexTag.corner) continue;
    if (!isCrease && edgeSharpness[end] + edgeSharpness[end ^ 1] > 0) isKnown[vertex] = 0;
    if (tag === SubDVertexTag.smooth && weights[end ^ 1] > 0 && weights[end ^ 1] !== 0.5) isKnown[vertex] = 0;
    if (tag !== SubDVertexTag.smooth && !isCrease) continue;
    valences[vertex]++;
    addPoint(points, vertex, vertices, edges[end ^ 1], isCrease ? 1 : 4);
  }
  for (let corner = 0; corner < faceEdges.length; corner++) {
    const vertex = edges[faceEdges[corner]];
    if (vertexTags[vertex] === SubDVertexTag.smooth)
      addPoint(points, vertex, vertices, edges[faceEdges[corner ^ 2]], 1);
  }
  for (let vertex = 0; vertex < valences.length; vertex++) {
    const n = valences[vertex];
    const isSmooth = vertexTags[vertex] === SubDVertexTag.smooth && n > 0;
    addPoint(points, vertex, vertices, vertex, isSmooth ? n * n : 4);
    for (let axis = 0; axis < 3; axis++) points[3 * vertex + axis] /= isSmooth ? n * (n + 5) : 4 + n;
  }
  return { points, isKnown };
}

/** The points of the limit surface for all vertices of a net of quads. */
export function limitPoints(net: WeightedNet): Float64Array {
  const { points, isKnown } = knownLimitPoints(net);
  let current = net;
  /** For each open vertex of `net`, its index in `current`. */
  let open = Array.from(isKnown.keys())
    .filter((vertex) => !isKnown[vertex])
    .map((vertex) => [vertex, vertex]);
  for (let step = 1; open.length > 0; step++) {
    const isMarked = new Uint8Array(current.vertexTags.length);
    for (const [, index] of open) isMarked[index] = 1;
    const { net: cropped, vertexMap } = cropAround(current, isMarked);
    current = subdivide(cropped);
    const finer = knownLimitPoints(current);
    open = open.flatMap(([vertex, oldIndex]) => {
      const index = vertexMap[oldIndex];
      if (index < 0) return [];
      if (!finer.isKnown[index] && step < MAX_STEPS) return [[vertex, index]];
      points.set(
        (finer.isKnown[index] ? finer.points : current.vertices).subarray(3 * index, 3 * index + 3),
        3 * vertex,
      );
      return [];
    });
  }
  return points;
}
