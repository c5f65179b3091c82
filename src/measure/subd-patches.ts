import { SubDEdgeTag, SubDVertexTag } from "../geometry/subd/subd-net";
import type { WeightedNet } from "../geometry/subd/subd-sectors";

// Places in the 4 by 4 control points of a patch, for each corner of the quad and the side that leaves it.
const CORNERS = [5, 9, 10, 6];
const DIAGONALS = [0, 12, 15, 3];
/** The step across each side, out of the quad. */
const OUTWARDS = [-1, 4, 1, -4];

/** Finds the quads of a subdivided net on which the limit surface is exactly a uniform bicubic B-spline. */
export class RegularPatches {
  readonly #net: WeightedNet;
  /** For each corner, the other one whose side is the same edge; -1 at a crease. */
  readonly #mates: Int32Array;
  /** For each vertex, 1 if it and its edges are subdivided by the rules of a B-spline. */
  readonly #isRegular: Uint8Array;

  constructor(net: WeightedNet) {
    const { vertexTags, edges, edgeTags, edgeSharpness, weights, faceEdges } = net;
    this.#net = net;
    this.#mates = new Int32Array(faceEdges.length).fill(-1);
    const firstCorner = new Int32Array(edgeTags.length).fill(-1);
    for (let corner = 0; corner < faceEdges.length; corner++) {
      const edge = faceEdges[corner] >> 1;
      if (edgeTags[edge] === SubDEdgeTag.crease) continue;
      const mate = firstCorner[edge];
      if (mate < 0) firstCorner[edge] = corner;
      else [this.#mates[corner], this.#mates[mate]] = [mate, corner];
    }
    const valences = new Uint32Array(vertexTags.length);
    for (const vertex of edges) valences[vertex]++;
    this.#isRegular = vertexTags.map((tag, vertex) =>
      Number(tag === SubDVertexTag.crease || (tag === SubDVertexTag.smooth && valences[vertex] === 4)),
    );
    const isEven = (weight: number): boolean => weight === 0 || weight === 0.5;
    for (let end = 0; end < edges.length; end++) {
      if (edgeTags[end >> 1] === SubDEdgeTag.crease) continue;
      const isSharp = edgeSharpness[end] + edgeSharpness[end ^ 1] > 0;
      if (isSharp || !isEven(weights[end]) || !isEven(weights[end ^ 1])) this.#isRegular[edges[end]] = 0;
    }
  }

  /** Writes a quad's 16 control points, with v running fastest, and returns true; or returns false if it has none. */
  gather(quad: number, out: Float64Array): boolean {
    const { vertices, edges, faceEdges } = this.#net;
    const mates = this.#mates;
    for (let corner = 4 * quad; corner < 4 * quad + 4; corner++) {
      if (!this.#isRegular[edges[faceEdges[corner]]] || (mates[corner] < 0 && mates[turn(corner, 3)] < 0)) return false;
    }
    const put = (place: number, corner: number): void => {
      for (let k = 0; k < 3; k++) out[3 * place + k] = vertices[3 * edges[faceEdges[corner]] + k];
    };
    for (let side = 0; side < 4; side++) {
      const corner = 4 * quad + side;
      put(CORNERS[side], corner);
      const mate = mates[corner];
      if (mate < 0) continue;
      // Neighbours need not face the same way.
      const isAgainst = faceEdges[mate] !== faceEdges[corner];
      put(CORNERS[side] + OUTWARDS[side], turn(mate, isAgainst ? 2 : 3));
      put(CORNERS[(side + 1) & 3] + OUTWARDS[side], turn(mate, isAgainst ? 3 : 2));
      const far = mates[turn(mate, isAgainst ? 1 : 3)];
      if (far >= 0) put(DIAGONALS[side], turn(far, edges[faceEdges[far]] === edges[faceEdges[corner]] ? 2 : 3));
    }
    // Mirroring the inner row in a crease makes the patch end in the crease's own B-spline curve.
    for (let side = 0; side < 4; side++) {
      if (mates[4 * quad + side] >= 0) continue;
      const [inwards, onwards] = [-3 * OUTWARDS[side], OUTWARDS[(side + 1) & 3]];
      for (let i = 0; i < 4; i++) {
        const at = 3 * (DIAGONALS[side] + i * onwards);
        for (let k = at; k < at + 3; k++) out[k] = 2 * out[k + inwards] - out[k + 2 * inwards];
      }
    }
    return true;
  }
}

/** The four control points of the uniform cubic B-spline along one side of a patch that was gathered. */
export function sideOfPatch(patch: Float64Array, side: number): Float64Array {
  const across = 3 * OUTWARDS[side];
  return new Float64Array(12).map((_, i) => {
    const at = 3 * (CORNERS[side] + (Math.floor(i / 3) - 1) * OUTWARDS[(side + 1) & 3]) + (i % 3);
    return (patch[at - across] + 4 * patch[at] + patch[at + across]) / 6;
  });
}

/** The corner some steps further round its quad. */
export function turn(corner: number, steps: number): number {
  return (corner & ~3) | ((corner + steps) & 3);
}

/** Evaluates the uniform cubic B-spline of four points `stride` numbers apart, and its slope if that has a place. */
export function evaluateCubic(
  points: Float64Array,
  first: number,
  stride: number,
  t: number,
  out: Float64Array,
  pointAt: number,
  slopeAt = -1,
): void {
  const s = 1 - t;
  for (let k = 0; k < 3; k++) {
    const a = points[first + k];
    const b = points[first + stride + k];
    const c = points[first + 2 * stride + k];
    const d = points[first + 3 * stride + k];
    out[pointAt + k] =
      (s * s * s * a + (4 + 3 * t * t * (t - 2)) * b + (4 + 3 * s * s * (s - 2)) * c + t * t * t * d) / 6;
    if (slopeAt >= 0) out[slopeAt + k] = (s * s * (b - a) + (1 + 2 * s * t) * (c - b) + t * t * (d - c)) / 2;
  }
}
