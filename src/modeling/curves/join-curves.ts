import { checkOptions } from "../../checks/options";
import { checkBoolean, listOf } from "../../checks/values";
import { checkCurve } from "../../geometry/arguments";
import { segmentsOf } from "../../geometry/brep/smooth-pieces";
import type { ON_Curve } from "../../geometry/curves/curve";
import { reverseCurve, withCurveDomain } from "../../geometry/curves/curve-edits";
import { ON_PolyCurve } from "../../geometry/curves/poly-curve";
import { distance, dot, intervalAt, type ON_3dPoint, type ON_3dVector } from "../../math/vector";
import { checkTolerance } from "../arguments";
import { firstAtPlace } from "../meshes/same-vertices";
import { roundingAt } from "../rounding";
import { closeGap } from "./close-gap";
import { placedCurve } from "./placed-curve";

/** A direction that few rows of points lie across, and a little shorter than 1. */
const SWEEP: ON_3dVector = [0.7548, 0.5698, 0.3247];
/** Bounds memory, where the tolerance takes in a crowd of ends. */
const MAX_NEIGHBOURS = 64;

/** Options of {@link joinCurves}. */
export interface JoinCurvesOptions {
  /** The widest gap to close, such as the model's tolerance. Default: only what rounding leaves. */
  tolerance?: number;
  /** Reverses no curve, so that an end joins only a start. */
  keepDirection?: boolean;
}

/**
 * Joins curves whose ends meet into polycurves, and closes the gaps by moving ends. Each chain runs the way that its
 * first curve in the list does. A curve that meets no other comes back as a copy.
 */
export function joinCurves(curves: Iterable<ON_Curve>, options: JoinCurvesOptions = {}): ON_Curve[] {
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
function pairEnds(curves: readonly ON_Curve[], { tolerance = 0, keepDirection }: JoinCurvesOptions): Int32Array {
  const points = curves.flatMap((curve): ON_3dPoint[] => [curve.startPoint, curve.endPoint]);
  const mates = new Int32Array(points.length).fill(-1);
  const rounding = roundingAt(points);
  const middles = curves.map((curve) => curve.pointAt(intervalAt(curve.domain, 0.5)));
  // A curve of no length would make its whole chain invalid.
  const isOpen = curves.map(
    (curve, n) =>
      !curve.isClosed && distance(points[2 * n], middles[n]) + distance(middles[n], points[2 * n + 1]) > rounding,
  );
  const freeEnds = (): number[] => [...points.keys()].filter((end) => mates[end] < 0 && isOpen[end >> 1]);
  const fits = (end: number, other: number, reach: number): boolean =>
    distance(points[end], points[other]) <= reach &&
    !(keepDirection && other % 2 === end % 2) &&
    !(other === (end ^ 1) && distance(middles[end >> 1], points[end]) <= reach);
  // Ends that touch go first, and then the narrowest gaps, so that a curve shorter than the tolerance is not passed over.
  const free = freeEnds();
  const places = firstAtPlace(
    free.flatMap((end) => points[end]),
    rounding,
  );
  const waiting = new Map<number, number[]>();
  for (const [i, end] of free.entries()) {
    const others = waiting.get(places[i]) ?? [];
    waiting.set(places[i], others);
    const at = others.findIndex((other) => fits(end, other, rounding));
    if (at < 0) others.push(end);
    else [mates[end], mates[others[at]]] = [others[at], end];
    if (at >= 0) others.splice(at, 1);
  }
  if (tolerance <= rounding) return mates;
  for (const [end, other] of nearPairs(freeEnds(), points, tolerance)) {
    if (mates[end] < 0 && mates[other] < 0 && fits(end, other, tolerance)) [mates[end], mates[other]] = [other, end];
  }
  return mates;
}

/** The pairs of these ends that are within reach of each other: the nearest first, and of equal ones the earliest. */
function nearPairs(ends: readonly number[], points: readonly ON_3dPoint[], reach: number): [number, number, number][] {
  const sweep = ends.map((end) => ({ end, at: dot(points[end], SWEEP) })).sort((a, b) => a.at - b.at);
  const pairs: [end: number, other: number, gap: number][] = [];
  for (const [i, { end, at }] of sweep.entries()) {
    const most = pairs.length + MAX_NEIGHBOURS;
    for (let j = i + 1; sweep[j]?.at <= at + reach && pairs.length < most; j++) {
      const other = sweep[j].end;
      const gap = distance(points[end], points[other]);
      if (gap <= reach) pairs.push([Math.min(end, other), Math.max(end, other), gap]);
    }
  }
  return pairs.sort((a, b) => a[2] - b[2] || a[0] - b[0] || a[1] - b[1]);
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
