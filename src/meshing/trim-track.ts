import type { ON_Brep } from "../geometry/brep/brep";
import type { BrepCurveUse } from "../geometry/brep/topology";
import type { ON_Curve } from "../geometry/curves/curve";
import { distance, dot, type ON_3dPoint, type ON_3dVector, pointAtIndex, subtract } from "../math/vector";
import type { FaceChart } from "./face-chart";
import { checkFinite, checkLimit, MAX_FACE_POINTS, refuseFace } from "./limits";
import { interpolate, intervalOf, lastOf } from "./spacing";
import { curveProbes } from "./survey";

/** A trim's curve with some parameters along it, in the curve's own direction. */
export interface ProbedTrim {
  curve: ON_Curve;
  parameters: number[];
  points: ON_3dPoint[];
}

/** Where a point of an edge lies on one of its trims. */
export interface TrimMatch {
  /** The part of the trim's length in space that comes before it, in the direction of the edge's curve. */
  fraction: number;
  u: number;
  v: number;
}

const PROBES_PER_CELL = 2;
const NEWTON_STEPS = 8;
/** How many probes on each side are searched when the first guess leads nowhere. */
const SEARCH_REACH = 64;
const onCurve = /* @__PURE__ */ new Float64Array(6);
const onSurface = /* @__PURE__ */ new Float64Array(9);

export function usedCurve(curves: ON_Brep["edgeCurves"], use: BrepCurveUse | undefined, name: string): ON_Curve {
  const curve = curves[use?.curveIndex ?? -1];
  if (!use || !curve) refuseFace(`has no curve for ${name}`);
  if (!(use.curveDomain[0] < use.curveDomain[1])) refuseFace(`has an empty range of parameters for ${name}`);
  return curve;
}

export function probeTrim(brep: ON_Brep, trimIndex: number): ProbedTrim {
  const trim = brep.trims[trimIndex];
  const curve = usedCurve(brep.trimCurves, trim, `trim ${trimIndex}`);
  const parameters = [...new Set(curveProbes(curve, trim.curveDomain).parameters)];
  return { curve, parameters, points: parameters.map((t) => curve.pointAt(t)) };
}

/**
 * A trim as a path in space, measured by length. That is all that it is sure to share with its edge, and looking for
 * points along the trim, not on the whole surface, keeps them on the right side of a seam.
 */
export class TrimTrack {
  readonly chart: FaceChart;
  /** The part of the length up to each probe. */
  readonly fractions: number[];
  /** The number of the chart's cells up to each probe. */
  readonly counts: number[] = [0];
  readonly #curve: ON_Curve;
  readonly #parameters: number[];
  readonly #sign: number;
  /** The parameters times the sign, so that they increase. */
  readonly #rising: number[];
  readonly #points: ON_3dPoint[];
  readonly #length: number;

  /** @param backwards Whether the track runs against the trim's curve. */
  constructor(chart: FaceChart, trim: ProbedTrim, backwards: boolean) {
    this.chart = chart;
    this.#curve = trim.curve;
    this.#parameters = backwards ? probesInCells(chart, trim).reverse() : probesInCells(chart, trim);
    this.#sign = backwards ? -1 : 1;
    this.#rising = this.#parameters.map((t) => this.#sign * t);
    const [uAxis, vAxis] = chart.axes;
    const places = this.#parameters.map((t) => trim.curve.pointAt(t));
    const xs = places.map(([u]) => uAxis.positionOf(u) / uAxis.cell);
    const ys = places.map(([, v]) => vAxis.positionOf(v) / vAxis.cell);
    this.#points = places.map(([u, v]) => chart.surface.pointAt(u, v));
    const lengths = [0];
    for (let i = 1; i < places.length; i++) {
      lengths.push(lengths[i - 1] + distance(this.#points[i - 1], this.#points[i]));
      this.counts.push(this.counts[i - 1] + Math.max(Math.abs(xs[i] - xs[i - 1]), Math.abs(ys[i] - ys[i - 1])));
    }
    const total = lastOf(lengths);
    checkFinite(total);
    this.#length = total;
    this.fractions = lengths.map((length, i) => (total > 0 ? length / total : i / (lengths.length - 1)));
  }

  /** The start (0) or the end (1). */
  end(fraction: 0 | 1): TrimMatch {
    const [u, v] = this.#curve.pointAt(this.#parameters[fraction * (this.#parameters.length - 1)]);
    return { fraction, u, v };
  }

  /** The place nearest to `target` that lies strictly between two fractions, so that matches keep their order. */
  match(target: ON_3dPoint, low: number, guess: number, high: number): TrimMatch {
    const margin = 0.05 * Math.min(guess - low, high - guess);
    const bounds = [low + margin, high - margin].map((fraction) => this.#parameterAt(fraction)).sort((a, b) => a - b);
    const near = (guess - low) * this.#length;
    let best = this.#descend(target, this.#parameterAt(guess), bounds, 1e-6 * near);
    if (best.miss > 0.02 * near) {
      const other = this.#descend(target, this.#nearestProbe(target, guess), bounds, 1e-6 * near);
      if (other.miss < 0.5 * best.miss) best = other;
    }
    const [u, v] = this.#curve.pointAt(best.t);
    return { fraction: interpolate(this.#rising, this.fractions, this.#sign * best.t), u, v };
  }

  #parameterAt(fraction: number): number {
    return interpolate(this.fractions, this.#parameters, fraction);
  }

  #nearestProbe(target: ON_3dPoint, guess: number): number {
    const middle = intervalOf(this.fractions, guess);
    let best = middle;
    for (let i = Math.max(0, middle - SEARCH_REACH); i < Math.min(this.#points.length, middle + SEARCH_REACH); i++) {
      if (distance(this.#points[i], target) < distance(this.#points[best], target)) best = i;
    }
    return this.#parameters[best];
  }

  /** Gauss-Newton steps, halved where they lead further away. */
  #descend(target: ON_3dPoint, start: number, [low, high]: number[], enough: number): { t: number; miss: number } {
    const best = { t: start, miss: Infinity };
    for (let i = 0, next = start; i < NEWTON_STEPS; i++) {
      const t = Math.min(Math.max(next, low), high);
      this.#curve.evaluate(t, 1, onCurve);
      const du = onCurve[3];
      const dv = onCurve[4];
      this.chart.surface.evaluate(onCurve[0], onCurve[1], 1, onSurface);
      const offset = subtract(target, pointAtIndex(onSurface, 0));
      const miss = Math.sqrt(dot(offset, offset));
      if (!(miss < best.miss)) {
        next = (t + best.t) / 2;
        continue;
      }
      best.t = t;
      best.miss = miss;
      const speed: ON_3dVector = [
        onSurface[3] * du + onSurface[6] * dv,
        onSurface[4] * du + onSurface[7] * dv,
        onSurface[5] * du + onSurface[8] * dv,
      ];
      const square = dot(speed, speed);
      const step = dot(offset, speed) / square;
      if (!(Math.abs(step) * Math.sqrt(square) > enough)) break;
      next = t + step;
    }
    return best;
  }
}

/** A trim's parameters, with more where a step passes several of the chart's lines. */
function probesInCells({ axes }: FaceChart, { parameters, points }: ProbedTrim): number[] {
  const cells = points.map((point) => axes.map((axis, d) => intervalOf(axis.lines, axis.positionOf(point[d]))));
  const result = [parameters[0]];
  for (let i = 1; i < parameters.length; i++) {
    const passed = Math.max(Math.abs(cells[i][0] - cells[i - 1][0]), Math.abs(cells[i][1] - cells[i - 1][1]));
    const steps = Math.max(1, PROBES_PER_CELL * passed);
    checkLimit(result.length + steps, MAX_FACE_POINTS, "samples of one trim");
    const [from, to] = [parameters[i - 1], parameters[i]];
    for (let step = 1; step < steps; step++) result.push(from + ((to - from) * step) / steps);
    result.push(to);
  }
  return result;
}
