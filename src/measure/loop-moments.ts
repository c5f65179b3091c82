import { segmentsOf } from "../geometry/brep/smooth-pieces";
import type { ON_Curve } from "../geometry/curves/curve";
import { ON_LineCurve } from "../geometry/curves/line-curve";
import { findSpan } from "../geometry/nurbs/knots";
import type { ON_Surface } from "../geometry/surfaces/surface";
import { BoxBuilder } from "../math/bounding-box";
import { distance, intervalAt, type ON_3dPoint, type ON_Interval } from "../math/vector";
import { subdivided } from "../modeling/recognition/samples";
import { spansWithin } from "./length-table";
import { AREA_FLOOR, AREA_TOLERANCE, MOMENT_COUNT, type MomentFrame, type Moments } from "./moments";
import { bisect, type Integrand, Quadrature } from "./quadrature";
import { rayEvaluator } from "./ray-evaluator";
import { recentredCurve } from "./recentre";

/** How many steps of each span of a trim are searched for the surface's knots. The quadrature makes up for a miss. */
const STEPS_PER_SPAN = 4;
/** A trim that moves by less than this share of the loop's extent runs along a line of the surface. */
const NEGLIGIBLE = 1e-11;
/** A piece of a trim that is shorter than this share of it goes with its neighbour. */
const SLIVER = 1e-9;

/**
 * The moments of the part of a recentred surface that a loop of 2D curves encloses; negated if it runs clockwise.
 * By Green's theorem, they are the integral round the loop of the integral along a ray from the loop's side.
 * So the trims are followed exactly, and nothing is meshed.
 */
export function loopMoments(surface: ON_Surface, trims: readonly ON_Curve[], frame: MomentFrame): Moments {
  const total = new Float64Array(MOMENT_COUNT);
  if (trims.length === 0) return total;
  const corner = trims[0].startPoint;
  const curves = withoutGaps(trims.map((trim) => recentredCurve(trim, corner)));
  const ranges = rangesOf(curves, corner);
  const extents = ranges.map(([from, to]) => to - from);
  if (extents.includes(0)) return total;
  const knots = ([0, 1] as const).map((d) => Float64Array.from(spansWithin(surface.spanParameters(d), ranges[d])));
  // Rays run the way that has fewer spans.
  const along = knots[0].length <= knots[1].length ? 0 : 1;
  const across = 1 - along;

  const partials = new Float64Array(9);
  let level = 0;
  const evaluate = rayEvaluator(surface, along);
  const density: Integrand = (t, out) => {
    evaluate(t, level, partials);
    frame.density(partials, out);
  };
  // The middle of the box alone might be a point without area.
  let roughArea = 0;
  for (const share of [0.2, 0.5, 0.9]) {
    level = intervalAt(ranges[across], share);
    density(intervalAt(ranges[along], share), total);
    roughArea += (total[0] * extents[0] * extents[1]) / 3;
  }
  total.fill(0);
  const rounding = Math.max(...extents.map((extent, d) => (4 * Number.EPSILON * Math.abs(corner[d])) / extent));
  const floor = Math.max(AREA_FLOOR, rounding) * roughArea;
  const rays = new Quadrature(MOMENT_COUNT, AREA_TOLERANCE, floor / extents[across]);
  const rim = new Quadrature(MOMENT_COUNT, AREA_TOLERANCE, floor);
  const cuts = knots[along];
  const onTrim = new Float64Array(6);

  for (const curve of curves) {
    const [start, end] = curve.domain;
    const ray: Integrand = (t, out) => {
      out.fill(0);
      curve.evaluate(t, 1, onTrim);
      const speed = along ? -onTrim[3] : onTrim[4];
      if (Math.abs(speed) * (end - start) <= NEGLIGIBLE * extents[across]) return;
      level = corner[across] + onTrim[across];
      const reach = corner[along] + onTrim[along];
      const last = findSpan(2, cuts, reach);
      for (let i = 0; i <= last; i++) rays.add(density, cuts[i], i < last ? cuts[i + 1] : reach, out);
      for (let k = 0; k < MOMENT_COUNT; k++) out[k] *= speed;
    };
    const pieces = smoothRanges(curve, knots, corner);
    for (let i = 1; i < pieces.length; i++) rim.add(ray, pieces[i - 1], pieces[i], total);
  }
  return total;
}

/** The segments of the curves, with a line across each gap: the theorem holds for closed loops only. */
function withoutGaps(trims: readonly ON_Curve[]): ON_Curve[] {
  const curves = trims.flatMap((trim) => segmentsOf(trim).map(([segment]) => segment));
  return curves.flatMap((curve, i) => {
    const [from, to] = [curve.endPoint, curves[(i + 1) % curves.length].startPoint];
    return distance(from, to) > 0 ? [curve, new ON_LineCurve({ from, to })] : [curve];
  });
}

/** Roughly the ranges of u and v that a loop covers. */
function rangesOf(curves: readonly ON_Curve[], corner: ON_3dPoint): ON_Interval[] {
  const box = new BoxBuilder();
  for (const curve of curves)
    for (const t of subdivided(curve.spanParameters(), 2 * STEPS_PER_SPAN)) box.addPoint(curve.pointAt(t));
  return [0, 1].map((d) => [corner[d] + box.min[d], corner[d] + box.max[d]]);
}

/** The span parameters of a trim, and those at which it crosses a knot of the surface. */
function smoothRanges(curve: ON_Curve, knots: readonly Float64Array[], corner: ON_3dPoint): number[] {
  const cuts = curve.spanParameters();
  if (knots.every(({ length }) => length === 2)) return cuts;
  const steps = subdivided(curve.spanParameters(), STEPS_PER_SPAN);
  const points = steps.map((t) => curve.pointAt(t));
  for (const [d, lines] of knots.entries()) {
    const margin = NEGLIGIBLE * (lines[lines.length - 1] - lines[0]);
    for (let i = 1; i < steps.length; i++) {
      const [from, to] = [corner[d] + points[i - 1][d], corner[d] + points[i][d]];
      if (Math.abs(to - from) <= margin) continue;
      const last = findSpan(2, lines, Math.max(from, to) + margin);
      for (let k = findSpan(2, lines, Math.min(from, to) - margin) + 1; k <= last; k++) {
        const isBefore = (t: number): boolean => corner[d] + curve.pointAt(t)[d] < lines[k] === from < to;
        cuts.push(bisect(isBefore, steps[i - 1], steps[i]));
      }
    }
  }
  cuts.sort((a, b) => a - b);
  // Trims often have their knots where the surface has, and a sliver costs as much as any piece.
  const sliver = SLIVER * (steps[steps.length - 1] - steps[0]);
  return [
    cuts[0],
    ...cuts.filter((t, i) => i > 0 && (i === cuts.length - 1 || cuts[i + 1] - t > sliver) && t - cuts[0] > sliver),
  ];
}
