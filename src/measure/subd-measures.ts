import type { ON_SubD } from "../geometry/subd/subd";
import { limitPoints } from "../geometry/subd/subd-limit";
import { forEachCorner } from "../geometry/subd/subd-net";
import type { WeightedNet } from "../geometry/subd/subd-sectors";
import { subdivide } from "../geometry/subd/subdivide";
import { BoxBuilder } from "../math/bounding-box";
import type { ON_Xform } from "../math/xform";
import { AREA_FLOOR, AREA_TOLERANCE, MOMENT_COUNT, MomentFrame, type Moments, type ShapeMeasures } from "./moments";
import { type Integrand, Quadrature } from "./quadrature";
import { findShells, ShellSums, type TriangleSink } from "./shells";
import { evaluateCubic } from "./subd-patches";
import { cornersOf, SubDPieces } from "./subd-pieces";

/** The share of the area that is left to flat quads. They are off by a few hundredths of that. */
const REMAINDER = 1e-6;
/** Bounds the time for telling cavities from solids. */
const MAX_ENCLOSURE_QUADS = 50_000;

/** Measures the limit surface. */
export function subdMeasures(subd: ON_SubD, stretch: ON_Xform | undefined): ShapeMeasures {
  const frame = new MomentFrame(new BoxBuilder().addPoints(subd.vertices).toBox(), stretch);
  const pieces = new SubDPieces(subd, frame.origin);
  const sums = new ShellSums(findShells(subd), frame);
  const patchMoments = patchIntegrator(frame, (AREA_FLOOR * pieces.roughArea) / Math.sqrt(subd.faceEdges.length));
  pieces.visit(REMAINDER, {
    patch: (face, controlPoints) => sums.add(face, patchMoments(controlPoints)),
    triangle: (...triangle) => sums.addTriangle(...triangle),
  });
  return sums.measures((add) => triangulate(subd, pieces.net, add));
}

/** A function that integrates a patch. It reuses its result. */
function patchIntegrator(frame: MomentFrame, floor: number): (patch: Float64Array) => Moments {
  const controlPoints = new Float64Array(48);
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
  return (patch) => {
    controlPoints.set(patch);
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
