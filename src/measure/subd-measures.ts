import { crossOfSpans } from "../geometry/mesh/mesh-area";
import type { ON_SubD } from "../geometry/subd/subd";
import { requireNet } from "../geometry/subd/subd-control-mesh";
import { cropAround } from "../geometry/subd/subd-crop";
import { knownLimitPoints, limitPoints } from "../geometry/subd/subd-limit";
import { forEachCorner } from "../geometry/subd/subd-net";
import { type WeightedNet, weightedNet } from "../geometry/subd/subd-sectors";
import { subdivide } from "../geometry/subd/subdivide";
import { BoxBuilder } from "../math/bounding-box";
import type { ON_Xform } from "../math/xform";
import { AREA_FLOOR, AREA_TOLERANCE, MOMENT_COUNT, MomentFrame, type Moments, type ShapeMeasures } from "./moments";
import { type Integrand, Quadrature } from "./quadrature";
import { recentredPoints } from "./recentre";
import { findShells, ShellSums, type TriangleSink } from "./shells";
import { evaluateCubic, RegularPatches } from "./subd-patches";

/** The share of the area that is left to flat quads. They are off by a few hundredths of that. */
const REMAINDER = 1e-6;
/** The remainder shrinks to a half or less in each step. */
const MAX_STEPS = 40;
/** Bounds the time for telling cavities from solids. */
const MAX_ENCLOSURE_QUADS = 50_000;

/** A quad of the subdivided net, and the face of the SubD that it is a part of. */
type Part = readonly [quad: number, face: number];

/**
 * Measures the limit surface. Most quads are B-spline patches after a step or two, and are integrated as such. Only
 * those at irregular vertices are subdivided further, ring by ring, until next to nothing is left.
 */
export function subdMeasures(subd: ON_SubD, stretch: ON_Xform | undefined): ShapeMeasures {
  requireNet(subd);
  const frame = new MomentFrame(new BoxBuilder().addPoints(subd.vertices).toBox(), stretch);
  const sums = new ShellSums(findShells(subd), frame);
  const first = subdivide({ ...weightedNet(subd), vertices: recentredPoints(subd.vertices, frame.origin) });
  let net = first;
  let parts: Part[] = [];
  forEachCorner(subd, (corner, _next, face) => parts.push([corner, face]));
  const roughArea = flatArea(net, parts);
  const controlPoints = new Float64Array(48);
  const patchMoments = patchIntegrator(controlPoints, frame, (AREA_FLOOR * roughArea) / Math.sqrt(parts.length));
  for (let step = 0; ; step++) {
    const patches = new RegularPatches(net);
    parts = parts.filter(([quad, face]) => {
      const isRegular = patches.gather(quad, controlPoints);
      if (isRegular) sums.add(face, patchMoments());
      return !isRegular;
    });
    if (step === MAX_STEPS || !(flatArea(net, parts) > REMAINDER * roughArea)) break;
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
    sums.addTriangle(face, corners, a, b, c);
    sums.addTriangle(face, corners, a, c, d);
  }
  return sums.measures((add) => triangulate(subd, first, add));
}

function cornersOf({ edges, faceEdges }: WeightedNet, quad: number): number[] {
  return [0, 1, 2, 3].map((corner) => edges[faceEdges[4 * quad + corner]]);
}

function flatArea(net: WeightedNet, parts: readonly Part[]): number {
  const product = new Float64Array(3);
  return parts.reduce((sum, [quad]) => {
    const [a, b, c, d] = cornersOf(net, quad);
    return sum + crossOfSpans(net.vertices, a, c, b, d, product) / 2;
  }, 0);
}

/** A function that integrates the patch that `controlPoints` holds at the time. It reuses its result. */
function patchIntegrator(controlPoints: Float64Array, frame: MomentFrame, floor: number): () => Moments {
  const [inner, outer] = [0, 1].map(() => new Quadrature(MOMENT_COUNT, AREA_TOLERANCE, floor));
  // The control points of the curve at one v, each followed by its derivative by v.
  const row = new Float64Array(24);
  const partials = new Float64Array(9);
  const total = new Float64Array(MOMENT_COUNT);
  const density: Integrand = (u, out) => {
    evaluateCubic(row, 0, 6, u, partials, 0, 3);
    evaluateCubic(row, 3, 6, u, partials, 6);
    frame.density(partials, out);
  };
  const strip: Integrand = (v, out) => {
    for (let i = 0; i < 4; i++) evaluateCubic(controlPoints, 12 * i, 3, v, row, 6 * i, 6 * i + 3);
    inner.add(density, 0, 1, out.fill(0));
  };
  return () => {
    outer.add(strip, 0, 1, total.fill(0));
    return total;
  };
}

/** A mesh of the limit surface. `first` is the SubD after one step. */
function triangulate(subd: ON_SubD, first: WeightedNet, add: TriangleSink): void {
  let [net, quadsPerCorner] = [first, 1];
  for (; 4 * net.faceStarts.length <= MAX_ENCLOSURE_QUADS; quadsPerCorner *= 4) net = subdivide(net);
  const points = limitPoints(net);
  forEachCorner(subd, (corner, _next, face) => {
    for (let quad = corner * quadsPerCorner; quad < (corner + 1) * quadsPerCorner; quad++) {
      const [a, b, c, d] = cornersOf(net, quad);
      add(face, points, a, b, c);
      add(face, points, a, c, d);
    }
  });
}
