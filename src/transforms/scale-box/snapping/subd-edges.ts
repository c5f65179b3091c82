import type { ON_SubD } from "../../../geometry/subd/subd";
import { requireNet } from "../../../geometry/subd/subd-control-mesh";
import { cropAround } from "../../../geometry/subd/subd-crop";
import { knownLimitPoints } from "../../../geometry/subd/subd-limit";
import { weightedNet } from "../../../geometry/subd/subd-sectors";
import { subdivide } from "../../../geometry/subd/subdivide";
import { RegularPatches, sideOfPatch, turn } from "../../../measure/subd-patches";
import { cornersOf } from "../../../measure/subd-pieces";

/** What is left of an edge after this many halvings is a chord, less than a millionth of the edge's length off it. */
const MAX_STEPS = 14;

/**
 * Visits the edges of a SubD as they lie on its limit surface, in pieces. A `span` is the four control points of a uniform
 * cubic B-spline. Towards an irregular vertex the spans get ever shorter, and a `chord` of two points ends them.
 */
export function visitLimitEdges(
  subd: ON_SubD,
  span: (points: Float64Array) => void,
  chord: (ends: number[]) => void,
): void {
  requireNet(subd);
  let net = subdivide(weightedNet(subd));
  // A quad's side goes by the corner that it leaves. The halves of the old edges are the first of the new ones.
  const halves = new Int32Array(subd.edges.length).fill(-1);
  for (const [corner, end] of net.faceEdges.entries()) if (end >> 1 < halves.length) halves[end >> 1] = corner;
  let sides = [...halves].filter((corner) => corner >= 0);
  const patch = new Float64Array(48);
  for (let step = 1; ; step++) {
    const patches = new RegularPatches(net);
    sides = sides.filter((corner) => {
      const isRegular = patches.gather(corner >> 2, patch);
      if (isRegular) span(sideOfPatch(patch, corner & 3));
      return !isRegular;
    });
    if (sides.length === 0 || step === MAX_STEPS) break;
    const isMarked = new Uint8Array(net.vertexTags.length);
    for (const corner of sides) for (const vertex of cornersOf(net, corner >> 2)) isMarked[vertex] = 1;
    const { net: cropped, faceMap } = cropAround(net, isMarked);
    net = subdivide(cropped);
    sides = sides.flatMap((corner) => {
      const kept = 4 * faceMap[corner >> 2] + (corner & 3);
      return [4 * kept, 4 * turn(kept, 1) + 3];
    });
  }
  const { points, isKnown } = knownLimitPoints(net);
  for (const corner of sides) {
    const ends = [corner, turn(corner, 1)].map((at) => net.edges[net.faceEdges[at]]);
    chord(
      ends.flatMap((vertex) => [...(isKnown[vertex] ? points : net.vertices).subarray(3 * vertex, 3 * vertex + 3)]),
    );
  }
}
