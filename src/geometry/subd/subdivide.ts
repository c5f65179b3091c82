import { type InPasses, runPasses } from "./passes";
import { SubDEdgeTag, SubDVertexTag } from "./subd-net";
import type { WeightedNet } from "./subd-sectors";
import { snapSharpness, subdividedPoints } from "./subdivided-points";

/**
 * One step of Catmull-Clark subdivision, with openNURBS's rules for creases, corners, darts and sharp edges.
 * The vertices keep their indices, and corner `i` becomes face `i`, a quad whose first corner is the old vertex.
 */
export function subdivide(net: WeightedNet): WeightedNet {
  return runPasses(subdivision(net));
}

/** The same, in passes. */
export function subdivision(net: WeightedNet): InPasses<WeightedNet> {
  const vertexCount = net.vertexTags.length;
  const edgeCount = net.edgeTags.length;
  const cornerCount = net.faceEdges.length;
  const firstFacePoint = vertexCount + edgeCount;
  const newEdgeCount = 2 * edgeCount + cornerCount;
  const [vertices, pointPasses] = subdividedPoints(net);
  const next: WeightedNet = {
    vertices,
    vertexTags: new Uint8Array(vertices.length / 3).fill(SubDVertexTag.smooth),
    edges: new Uint32Array(2 * newEdgeCount),
    edgeTags: new Uint8Array(newEdgeCount).fill(SubDEdgeTag.smooth),
    edgeSharpness: new Float32Array(2 * newEdgeCount),
    weights: new Float64Array(2 * newEdgeCount),
    faceStarts: new Uint32Array(cornerCount + 1),
    faceEdges: new Uint32Array(4 * cornerCount),
  };
  next.vertexTags.set(net.vertexTags);
  const { edges, edgeTags, edgeSharpness, weights, faceStarts, faceEdges } = next;

  /** Each edge end becomes the edge from its vertex to the edge's middle. */
  function splitEdges(from: number, to: number): void {
    for (let end = from; end < to; end++) {
      const edge = end >> 1;
      edges[2 * end] = net.edges[end];
      edges[2 * end + 1] = vertexCount + edge;
      edgeTags[end] = net.edgeTags[edge];
      weights[2 * end] = net.weights[end];
      if (edgeTags[end] === SubDEdgeTag.crease) next.vertexTags[vertexCount + edge] = SubDVertexTag.crease;
      else if (net.edgeSharpness[end] + net.edgeSharpness[end ^ 1] > 0) {
        const near = snapSharpness(net.edgeSharpness[end] - 1);
        edgeSharpness[2 * end] = near;
        edgeSharpness[2 * end + 1] = snapSharpness((near + snapSharpness(net.edgeSharpness[end ^ 1] - 1)) / 2);
      }
    }
  }

  /** Each corner gives the edge from the middle of its outgoing edge to the middle of the face. */
  function splitFaces(from: number, to: number): void {
    for (let face = from; face < to; face++) {
      const start = net.faceStarts[face];
      const stop = net.faceStarts[face + 1];
      for (let corner = start; corner < stop; corner++) {
        const following = corner + 1 < stop ? corner + 1 : start;
        const end = net.faceEdges[corner];
        const spoke = 2 * (2 * edgeCount + corner);
        edges[spoke] = vertexCount + (end >> 1);
        edges[spoke + 1] = firstFacePoint + face;
        if (edgeTags[end] === SubDEdgeTag.crease) weights[spoke] = 0.5;
        faceStarts[corner + 1] = 4 * corner + 4;
        faceEdges[4 * corner] = 2 * end;
        faceEdges[4 * corner + 1] = spoke;
        faceEdges[4 * following + 2] = spoke + 1;
        faceEdges[4 * following + 3] = 2 * (end ^ 1) + 1;
      }
    }
  }

  return [next, [...pointPasses, [2 * edgeCount, splitEdges], [net.faceStarts.length - 1, splitFaces]]];
}
