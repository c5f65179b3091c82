import { forEachCorner, SubDEdgeTag, SubDVertexTag } from "./subd-net";
import type { WeightedNet } from "./subd-sectors";

/** A sharpness this near to a whole number counts as that number. */
const SHARPNESS_TOLERANCE = 0.01;

function snapSharpness(sharpness: number): number {
  const whole = Math.round(sharpness);
  return Math.max(0, Math.abs(sharpness - whole) <= SHARPNESS_TOLERANCE ? whole : sharpness);
}

/** Adds `factor` times point `from` of `source` to point `to` of `target`. */
export function addPoint(target: Float64Array, to: number, source: Float64Array, from: number, factor: number): void {
  target[3 * to] += factor * source[3 * from];
  target[3 * to + 1] += factor * source[3 * from + 1];
  target[3 * to + 2] += factor * source[3 * from + 2];
}

/**
 * One step of Catmull-Clark subdivision, with openNURBS's rules for creases, corners, darts and sharp edges.
 * The vertices keep their indices, and corner `i` becomes face `i`, a quad whose first corner is the old vertex.
 */
export function subdivide(net: WeightedNet): WeightedNet {
  const vertexCount = net.vertexTags.length;
  const edgeCount = net.edgeTags.length;
  const cornerCount = net.faceEdges.length;
  const firstFacePoint = vertexCount + edgeCount;
  const newEdgeCount = 2 * edgeCount + cornerCount;
  const vertices = subdividedPoints(net);
  const next: WeightedNet = {
    vertices,
    vertexTags: new Uint8Array(vertices.length / 3).fill(SubDVertexTag.smooth),
    edges: new Uint32Array(2 * newEdgeCount),
    edgeTags: new Uint8Array(newEdgeCount).fill(SubDEdgeTag.smooth),
    edgeSharpness: new Float32Array(2 * newEdgeCount),
    weights: new Float64Array(2 * newEdgeCount),
    faceStarts: new Uint32Array(cornerCount + 1).map((_, face) => 4 * face),
    faceEdges: new Uint32Array(4 * cornerCount),
  };
  next.vertexTags.set(net.vertexTags);
  // Each edge end becomes the edge from its vertex to the edge's middle.
  for (let end = 0; end < 2 * edgeCount; end++) {
    const edge = end >> 1;
    next.edges[2 * end] = net.edges[end];
    next.edges[2 * end + 1] = vertexCount + edge;
    next.edgeTags[end] = net.edgeTags[edge];
    next.weights[2 * end] = net.weights[end];
    if (net.edgeTags[edge] === SubDEdgeTag.crease) next.vertexTags[vertexCount + edge] = SubDVertexTag.crease;
    else if (net.edgeSharpness[end] + net.edgeSharpness[end ^ 1] > 0) {
      const near = snapSharpness(net.edgeSharpness[end] - 1);
      next.edgeSharpness[2 * end] = near;
      next.edgeSharpness[2 * end + 1] = snapSharpness((near + snapSharpness(net.edgeSharpness[end ^ 1] - 1)) / 2);
    }
  }
  // Each corner gives the edge from the middle of its outgoing edge to the middle of the face.
  forEachCorner(net, (corner, following, face) => {
    const end = net.faceEdges[corner];
    const spoke = 2 * (2 * edgeCount + corner);
    next.edges[spoke] = vertexCount + (end >> 1);
    next.edges[spoke + 1] = firstFacePoint + face;
    if (net.edgeTags[end >> 1] === SubDEdgeTag.crease) next.weights[spoke] = 0.5;
    next.faceEdges[4 * corner] = 2 * end;
    next.faceEdges[4 * corner + 1] = spoke;
    next.faceEdges[4 * following + 2] = spoke + 1;
    next.faceEdges[4 * following + 3] = 2 * (end ^ 1) + 1;
  });
  return next;
}

/** The new points: those of the vertices, of the edges and of the faces. */
function subdividedPoints(net: WeightedNet): Float64Array {
  const { vertices, vertexTags, edges, edgeTags, edgeSharpness, weights, faceStarts, faceEdges } = net;
  const vertexCount = vertexTags.length;
  const firstFacePoint = vertexCount + edgeTags.length;
  const points = new Float64Array(3 * (firstFacePoint + faceStarts.length - 1));
  forEachCorner(net, (corner, _next, face) => {
    addPoint(
      points,
      firstFacePoint + face,
      vertices,
      edges[faceEdges[corner]],
      1 / (faceStarts[face + 1] - faceStarts[face]),
    );
  });

  // How far each edge, and below each vertex, follows the rule of a crease instead of the smooth one.
  const edgeBlend = new Float64Array(edgeTags.length).map((_, edge) =>
    edgeTags[edge] === SubDEdgeTag.crease
      ? 1
      : Math.min(1, snapSharpness((edgeSharpness[2 * edge] + edgeSharpness[2 * edge + 1]) / 2)),
  );
  const valences = new Uint32Array(vertexCount);
  const hardCounts = new Uint32Array(vertexCount);
  const vertexBlend = new Float64Array(vertexCount);
  for (let end = 0; end < edges.length; end++) {
    const vertex = edges[end];
    const isCrease = edgeTags[end >> 1] === SubDEdgeTag.crease;
    valences[vertex]++;
    if (isCrease || edgeSharpness[end] > 0) hardCounts[vertex]++;
    if (!isCrease) vertexBlend[vertex] = Math.max(vertexBlend[vertex], Math.min(1, edgeSharpness[end]));
  }

  // What each neighbour and each face adds to a vertex under the smooth rule.
  const smoothWeights = new Float64Array(vertexCount);
  for (let vertex = 0; vertex < vertexCount; vertex++) {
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
  for (let end = 0; end < edges.length; end++) {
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
    const [near, far] = [weights[end], weights[end ^ 1]];
    const share = near > 0 === far > 0 ? 0.5 : near > 0 ? near : 1 - far;
    const hardness = edgeBlend[end >> 1];
    addPoint(
      points,
      vertexCount + (end >> 1),
      vertices,
      vertex,
      hardness / 2 + (1 - hardness) * (0.75 * share - 0.125),
    );
  }
  forEachCorner(net, (corner, _next, face) => {
    const end = faceEdges[corner];
    addPoint(points, edges[end], points, firstFacePoint + face, smoothWeights[edges[end]]);
    addPoint(points, vertexCount + (end >> 1), points, firstFacePoint + face, (1 - edgeBlend[end >> 1]) / 4);
  });
  return points;
}
