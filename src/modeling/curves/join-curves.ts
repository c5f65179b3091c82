import { checkOptions } from "../../checks/options";
import { checkBoolean, listOf } from "../../checks/values";
import { checkCurve } from "../../geometry/arguments";
import { segmentsOf } from "../../geometry/brep/smooth-pieces";
import type { ON_Curve } from "../../geometry/curves/curve";
import { reverseCurve, withCurveDomain } from "../../geometry/curves/curve-edits";
import { ON_PolyCurve } from "../../geometry/curves/poly-curve";
import { distance, intervalAt, type ON_3dPoint } from "../../math/vector";
import { checkTolerance } from "../arguments";
import { firstAtPlace } from "../meshes/same-vertices";
import { roundingAt } from "../rounding";
import { closeGap } from "./close-gap";
import { placedCurve } from "./placed-curve";

/** Options of {@link joinCurves}. */
export interface JoinOptions {
  /** The widest gap to close, such as the model's tolerance. Default: only what rounding leaves. */
  tolerance?: number;
  /** Reverses no curve, so that an end joins only a start. */
  keepDirection?: boolean;
}

/**
 * Joins curves whose ends meet into polycurves, and closes the gaps by moving ends. Each chain runs the way that its
 * first curve in the list does. A curve that meets no other comes back as a copy.
 */
export function joinCurves(curves: Iterable<ON_Curve>, options: JoinOptions = {}): ON_Curve[] {
  const list = listOf(curves, "curves", checkCurve);
  checkOptions(options, { tolerance: checkTolerance, keepDirection: checkBoolean });
  const mates = pairEnds(list, options);
  const isUsed = new Uint8Array(list.length);
  const joined: ON_Curve[] = [];
  for (let first = 0; first < list.length; first++) {
    if (isUsed[first]) continue;
    // A chain is walked by the ends at which it enters its curves.
    let head = 2 * first;
    while (mates[head] >= 0 && mates[head] !== 2 * first + 1) head = mates[head] ^ 1;
    const isClosed = mates[head] >= 0;
    const chain: ON_Curve[] = [];
    for (let end = isClosed ? 2 * first : head; end >= 0 && !isUsed[end >> 1]; end = mates[end ^ 1]) {
      isUsed[end >> 1] = 1;
      chain.push(end & 1 ? reverseCurve(list[end >> 1]) : list[end >> 1].clone());
    }
    joined.push(chain.length === 1 && !isClosed ? chain[0] : linked(chain, isClosed));
  }
  return joined;
}

/** For each end, the one that it joins or -1. Curve n starts at end 2n and stops at end 2n + 1. */
function pairEnds(curves: readonly ON_Curve[], { tolerance = 0, keepDirection }: JoinOptions): Int32Array {
  const points = curves.flatMap((curve): ON_3dPoint[] => [curve.startPoint, curve.endPoint]);
  const mates = new Int32Array(points.length).fill(-1);
  const rounding = roundingAt(points);
  const middles = curves.map((curve) => curve.pointAt(intervalAt(curve.domain, 0.5)));
  // A curve of no length would make its whole chain invalid.
  const isOpen = curves.map(
    (curve, n) =>
      !curve.isClosed && distance(points[2 * n], middles[n]) + distance(middles[n], points[2 * n + 1]) > rounding,
  );
  // Ends that touch go first, so that a curve shorter than the tolerance is not passed over.
  for (const reach of tolerance > rounding ? [rounding, tolerance] : [rounding]) {
    const free = [...points.keys()].filter((end) => mates[end] < 0 && isOpen[end >> 1]);
    const places = firstAtPlace(
      free.flatMap((end) => points[end]),
      reach,
    );
    const waiting = new Map<number, number[]>();
    for (const [i, end] of free.entries()) {
      const isNear = (point: ON_3dPoint): boolean => distance(point, points[end]) <= reach;
      const fits = (other: number): boolean =>
        isNear(points[other]) &&
        !(keepDirection && other % 2 === end % 2) &&
        !(other === (end ^ 1) && isNear(middles[end >> 1]));
      const others = waiting.get(places[i]) ?? [];
      waiting.set(places[i], others);
      const at = others.findIndex(fits);
      if (at < 0) others.push(end);
      else [mates[end], mates[others[at]]] = [others[at], end];
      if (at >= 0) others.splice(at, 1);
    }
  }
  return mates;
}

function linked(chain: readonly ON_Curve[], isClosed: boolean): ON_Curve {
  const isFlat = chain.every((curve) => curve.dimension === 2);
  const segments = chain
    .flatMap((curve) => segmentsOf(curve))
    .map(([segment, domain]) =>
      withCurveDomain(isFlat || segment.dimension === 3 ? segment : placedCurve(segment), domain),
    );
  for (let i = isClosed ? 0 : 1; i < segments.length; i++) closeGap(segments, (i || segments.length) - 1, i);
  return segments.length === 1 ? segments[0] : new ON_PolyCurve({ segments });
}
