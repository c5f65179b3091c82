import { checkNumber } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { checkType } from "../arguments";
import type { ON_Curve } from "../curves/curve";
import { bezierOfSpan, splitOffLowerHalf } from "../nurbs/clip";
import { homogeneousPoints } from "../nurbs/control-points";
import type { ON_Brep } from "./brep";
import { usedPartOf } from "./part-curves";

/** After this many halvings a piece of a trim counts as straight. */
const MAX_HALVINGS = 26;

/** The homogeneous Bézier points of each span of a curve. */
function beziersOf(trim: ON_Curve): Float64Array[] {
  const curve = trim.toNurbs();
  const { order, knots } = curve;
  const points = homogeneousPoints(curve);
  const beziers: Float64Array[] = [];
  for (let span = 0; span + order <= curve.controlPointCount; span++) {
    if (knots[span + order - 1] > knots[span + order - 2]) beziers.push(bezierOfSpan(points, order, knots, span));
  }
  return beziers;
}

/** True if a Bézier curve crosses the ray from (u, v) towards greater u an odd number of times. */
function crossesOddly(bezier: Float64Array, u: number, v: number, halvings: number): boolean {
  const order = bezier.length / 4;
  let above = 0;
  let right = 0;
  for (let at = 0; at < bezier.length; at += 4) {
    if (bezier[at] / bezier[at + 3] > u) right++;
    if (bezier[at + 1] / bezier[at + 3] > v) above++;
  }
  if (above === 0 || above === order || right === 0) return false;
  if (right === order || halvings === MAX_HALVINGS) {
    return bezier[1] / bezier[3] > v !== bezier[4 * order - 3] / bezier[4 * order - 1] > v;
  }
  const upper = bezier.slice();
  const lower = splitOffLowerHalf(upper, 4, order);
  return crossesOddly(lower, u, v, halvings + 1) !== crossesOddly(upper, u, v, halvings + 1);
}

/**
 * Prepares a test of whether surface parameters lie inside a face's loops. A point on a loop may count as either.
 * The test holds its own copy of the loops.
 */
export function pointInFaceTest(brep: ON_Brep, faceIndex: number): (u: number, v: number) => boolean {
  checkType(brep, "brep", "ON_Brep");
  checkNumber(faceIndex, "faceIndex");
  const face = brep.faces[faceIndex];
  if (!face) throw new OpenNurbsError("not-found", `The brep has no face ${faceIndex}.`);
  const loops = face.loopIndices
    .map((index) => brep.loops[index])
    .filter(({ kind }) => kind === "outer" || kind === "inner" || kind === "unknown")
    .map((loop) => loop.trimIndices.flatMap((index) => usedPartOf(brep.trimCurves, brep.trims[index]) ?? []));
  return pointInLoopsTest(loops);
}

/** Prepares a test of whether a point lies inside an odd number of loops, each a closed chain of 2D curves. */
export function pointInLoopsTest(loops: readonly (readonly ON_Curve[])[]): (u: number, v: number) => boolean {
  const boundary = loops.flatMap((loop) => {
    const beziers = loop.flatMap(beziersOf);
    // A chord across each joint leaves the ray no gap to slip through.
    return beziers.flatMap((bezier, i) => [
      bezier,
      Float64Array.of(...bezier.subarray(-4), ...beziers[(i + 1) % beziers.length].subarray(0, 4)),
    ]);
  });
  return (u, v) => boundary.reduce((inside, bezier) => inside !== crossesOddly(bezier, u, v, 0), false);
}
