import { type InPasses, type Pass, runPasses } from "./passes";
import { cropAround } from "./subd-crop";
import { SubDEdgeTag, SubDVertexTag } from "./subd-net";
import type { WeightedNet } from "./subd-sectors";
import { subdivision } from "./subdivide";
import { addPoint } from "./subdivided-points";

/** A dart has no formula, but is at its limit to about twelve digits after this many steps. */
const MAX_STEPS = 48;

interface KnownPoints {
  points: Float64Array;
  isKnown: Uint8Array;
}

/**
 * The points of the limit surface for the vertices of a net of quads, where a formula gives them.
 * It does not at a dart, at a sharp edge, or beside a vertex whose sector coefficient is unusual.
 */
export function knownLimitPoints(net: WeightedNet): KnownPoints {
  return runPasses(byFormula(net));
}

function byFormula(net: WeightedNet): InPasses<KnownPoints> {
  const { vertices, vertexTags, edges, edgeTags, edgeSharpness, weights, faceEdges } = net;
  const points = new Float64Array(vertices.length);
  const isKnown = new Uint8Array(vertexTags.length).fill(1);
  const valences = new Uint32Array(vertexTags.length);
  function addEnds(from: number, to: number): void {
    for (let end = from; end < to; end++) {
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
  }
  function addDiagonals(from: number, to: number): void {
    for (let corner = from; corner < to; corner++) {
      const vertex = edges[faceEdges[corner]];
      if (vertexTags[vertex] === SubDVertexTag.smooth)
        addPoint(points, vertex, vertices, edges[faceEdges[corner ^ 2]], 1);
    }
  }
  function addVertices(from: number, to: number): void {
    for (let vertex = from; vertex < to; vertex++) {
      const n = valences[vertex];
      const isSmooth = vertexTags[vertex] === SubDVertexTag.smooth && n > 0;
      if (vertexTags[vertex] === SubDVertexTag.dart) isKnown[vertex] = 0;
      addPoint(points, vertex, vertices, vertex, isSmooth ? n * n : 4);
      for (let axis = 0; axis < 3; axis++) points[3 * vertex + axis] /= isSmooth ? n * (n + 5) : 4 + n;
    }
  }
  return [
    { points, isKnown },
    [
      [edges.length, addEnds],
      [faceEdges.length, addDiagonals],
      [valences.length, addVertices],
    ],
  ];
}

/** The points of the limit surface for all vertices of a net of quads. */
export function limitPoints(net: WeightedNet): Float64Array {
  return runPasses(limitPointPasses(net));
}

/** The same, in passes. */
export function limitPointPasses(net: WeightedNet): InPasses<Float64Array> {
  const [known, passes] = byFormula(net);
  return [known.points, findUnknown(net, known, passes)];
}

/** Subdivides around the vertices that have no formula, until they have one. Each pass is run before the next is made. */
function* findUnknown(net: WeightedNet, { points, isKnown }: KnownPoints, first: Iterable<Pass>): Generator<Pass> {
  yield* first;
  let current = net;
  /** For each open vertex of `net`, its index in `current`. */
  let open: number[][] = [];
  for (let vertex = isKnown.indexOf(0); vertex >= 0; vertex = isKnown.indexOf(0, vertex + 1))
    open.push([vertex, vertex]);
  for (let step = 1; open.length > 0; step++) {
    const isMarked = new Uint8Array(current.vertexTags.length);
    for (const [, index] of open) isMarked[index] = 1;
    const { net: cropped, vertexMap } = cropAround(current, isMarked);
    const [next, splitting] = subdivision(cropped);
    yield* splitting;
    current = next;
    const [finer, summing] = byFormula(current);
    yield* summing;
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
}
