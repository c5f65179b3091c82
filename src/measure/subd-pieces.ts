import { crossOfSpans } from "../geometry/mesh/mesh-area";
import type { ON_SubD } from "../geometry/subd/subd";
import { requireNet } from "../geometry/subd/subd-control-mesh";
import { cropAround } from "../geometry/subd/subd-crop";
import { knownLimitPoints } from "../geometry/subd/subd-limit";
import { forEachCorner } from "../geometry/subd/subd-net";
import { type WeightedNet, weightedNet } from "../geometry/subd/subd-sectors";
import { subdivide } from "../geometry/subd/subdivide";
import type { ON_3dPoint } from "../math/vector";
import { recentredPoints } from "./recentre";
import { RegularPatches } from "./subd-patches";

/** The remainder shrinks to a half or less in each step. */
const MAX_STEPS = 40;

/** A quad of the subdivided net, and the face of the SubD that it is a part of. */
type Part = readonly [quad: number, face: number];

/** Takes the pieces of a limit surface, each with the face of the SubD that it is a part of. */
interface PieceSink {
  /** Gets the 16 control points of a uniform bicubic B-spline patch, in an array that is reused. */
  patch(face: number, controlPoints: Float64Array): void;
  triangle(face: number, points: Float64Array, a: number, b: number, c: number): void;
}

/**
 * The limit surface in coordinates about a point. Most quads are B-spline patches after a step or two. Only those at
 * irregular vertices are subdivided further, ring by ring, until next to nothing is left.
 */
export class SubDPieces {
  /** The net after one step. */
  readonly net: WeightedNet;
  readonly roughArea: number;
  readonly #parts: Part[] = [];

  constructor(subd: ON_SubD, origin: ON_3dPoint) {
    requireNet(subd);
    this.net = subdivide({ ...weightedNet(subd), vertices: recentredPoints(subd.vertices, origin) });
    forEachCorner(subd, (corner, _next, face) => this.#parts.push([corner, face]));
    this.roughArea = flatArea(this.net, this.#parts);
  }

  /** `remainder` is the share of the area that is left to flat triangles. */
  visit(remainder: number, sink: PieceSink): void {
    let [net, parts] = [this.net, this.#parts];
    const controlPoints = new Float64Array(48);
    for (let step = 0; ; step++) {
      const patches = new RegularPatches(net);
      parts = parts.filter(([quad, face]) => {
        const isRegular = patches.gather(quad, controlPoints);
        if (isRegular) sink.patch(face, controlPoints);
        return !isRegular;
      });
      if (step === MAX_STEPS || !(flatArea(net, parts) > remainder * this.roughArea)) break;
      const isMarked = new Uint8Array(net.vertexTags.length);
      for (const [quad] of parts) for (const vertex of cornersOf(net, quad)) isMarked[vertex] = 1;
      const { net: cropped, faceMap } = cropAround(net, isMarked);
      net = subdivide(cropped);
      parts = parts.flatMap(([quad, face]) => [0, 1, 2, 3].map((corner): Part => [4 * faceMap[quad] + corner, face]));
    }
    const { points, isKnown } = knownLimitPoints(net);
    const corners = points.map((value, i) => (isKnown[Math.floor(i / 3)] ? value : net.vertices[i]));
    for (const [quad, face] of parts) {
      const [a, b, c, d] = cornersOf(net, quad);
      sink.triangle(face, corners, a, b, c);
      sink.triangle(face, corners, a, c, d);
    }
  }
}

export function cornersOf({ edges, faceEdges }: WeightedNet, quad: number): number[] {
  return [0, 1, 2, 3].map((corner) => edges[faceEdges[4 * quad + corner]]);
}

function flatArea(net: WeightedNet, parts: readonly Part[]): number {
  const product = new Float64Array(3);
  return parts.reduce((sum, [quad]) => {
    const [a, b, c, d] = cornersOf(net, quad);
    return sum + crossOfSpans(net.vertices, a, c, b, d, product) / 2;
  }, 0);
}
