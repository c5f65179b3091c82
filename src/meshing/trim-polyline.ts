import type { ON_Brep } from "../geometry/brep/brep";
import type { BrepCurveUse } from "../geometry/brep/topology";
import type { ON_Curve } from "../geometry/curves/curve";
import { distance, dot, type ON_3dPoint, type ON_3dVector, pointAtIndex, subtract } from "../math/vector";
import { curveCost, spend } from "./budget";
import { curveSamples } from "./curvature";
import type { FaceDomain } from "./face-domain";
import { checkFinite, checkLimit, MAX_FACE_POINTS, refuseFace } from "./limits";
import { interpolate, intervalOf, lastOf } from "./sizing";

/** A trim's curve with some parameters along it, in the curve's own direction. */
export interface SampledTrim {
  curve: ON_Curve;
  parameters: number[];
  points: ON_3dPoint[];
}

/** Where a point of an edge lies on one of its trims. */
export interface TrimPoint {
  /** The fraction of the trim's length in space that comes before it, in the direction of the edge's curve. */
  fraction: number;
  u: number;
  v: number;
}

// Empirical: each trades evaluations against the accuracy of a projection.
const SAMPLES_PER_CELL = 2;
const NEWTON_STEPS = 8;
/** The fraction of the gap to its neighbours that a projection keeps clear. */
const ORDER_MARGIN = 0.05;
/** Fractions of the distance from the last projection: a step that ends the search, and a residual that restarts it. */
const CONVERGED = 1e-6;
const RESTART = 0.02;
/** A restart looks this many samples each way, and wins if it cuts the residual to this fraction. */
const RESTART_WINDOW = 64;
const RESTART_GAIN = 0.5;
const onCurve = /* @__PURE__ */ new Float64Array(6);
const onSurface = /* @__PURE__ */ new Float64Array(9);

export function usedCurve(curves: ON_Brep["edgeCurves"], use: BrepCurveUse | undefined, name: string): ON_Curve {
  const curve = curves[use?.curveIndex ?? -1];
  if (!use || !curve) refuseFace(`has no curve for ${name}`);
  if (!(use.curveDomain[0] < use.curveDomain[1])) refuseFace(`has an empty range of parameters for ${name}`);
  return curve;
}

export function sampleTrim(brep: ON_Brep, trimIndex: number): SampledTrim {
  const trim = brep.trims[trimIndex];
  const curve = usedCurve(brep.trimCurves, trim, `trim ${trimIndex}`);
  const parameters = [...new Set(curveSamples(curve, trim.curveDomain).parameters)];
  return { curve, parameters, points: parameters.map((t) => curve.pointAt(t)) };
}

/**
 * A trim as a polyline in space, by arc length, which is all that it is sure to share with its edge. Projecting
 * onto the trim, not the whole surface, keeps points on the right side of a seam.
 */
export class TrimPolyline {
  readonly domain: FaceDomain;
  /** The fraction of the length up to each sample. */
  readonly fractions: number[];
  /** The number of the domain's cells up to each sample. */
  readonly counts: number[] = [0];
  readonly #curve: ON_Curve;
  readonly #parameters: number[];
  readonly #sign: number;
  /** The parameters times the sign, so that they increase. */
  readonly #ascending: number[];
  readonly #points: ON_3dPoint[];
  readonly #length: number;
  readonly #cost: number;

  /** @param backwards Whether it runs against the trim's curve. */
  constructor(domain: FaceDomain, trim: SampledTrim, backwards: boolean) {
    this.domain = domain;
    this.#curve = trim.curve;
    this.#parameters = backwards ? samplesInCells(domain, trim).reverse() : samplesInCells(domain, trim);
    this.#cost = curveCost(trim.curve) + domain.cost;
    spend(2 * this.#cost * this.#parameters.length);
    this.#sign = backwards ? -1 : 1;
    this.#ascending = this.#parameters.map((t) => this.#sign * t);
    const [uAxis, vAxis] = domain.axes;
    const uvs = this.#parameters.map((t) => trim.curve.pointAt(t));
    const xs = uvs.map(([u]) => uAxis.positionOf(u) / uAxis.cell);
    const ys = uvs.map(([, v]) => vAxis.positionOf(v) / vAxis.cell);
    this.#points = uvs.map(([u, v]) => domain.surface.pointAt(u, v));
    const lengths = [0];
    for (let i = 1; i < uvs.length; i++) {
      lengths.push(lengths[i - 1] + distance(this.#points[i - 1], this.#points[i]));
      this.counts.push(this.counts[i - 1] + Math.max(Math.abs(xs[i] - xs[i - 1]), Math.abs(ys[i] - ys[i - 1])));
    }
    const total = lastOf(lengths);
    checkFinite(total);
    this.#length = total;
    this.fractions = lengths.map((length, i) => (total > 0 ? length / total : i / (lengths.length - 1)));
  }

  /** The start (0) or the end (1). */
  end(fraction: 0 | 1): TrimPoint {
    const [u, v] = this.#curve.pointAt(this.#parameters[fraction * (this.#parameters.length - 1)]);
    return { fraction, u, v };
  }

  /** The point nearest to `target` that lies strictly between two fractions, so that projections keep their order. */
  project(target: ON_3dPoint, low: number, guess: number, high: number): TrimPoint {
    const margin = ORDER_MARGIN * Math.min(guess - low, high - guess);
    const bounds = [low + margin, high - margin].map((fraction) => this.#parameterAt(fraction)).sort((a, b) => a - b);
    const spacing = (guess - low) * this.#length;
    let best = this.#newton(target, this.#parameterAt(guess), bounds, CONVERGED * spacing);
    if (best.residual > RESTART * spacing) {
      const other = this.#newton(target, this.#nearestSample(target, guess), bounds, CONVERGED * spacing);
      if (other.residual < RESTART_GAIN * best.residual) best = other;
    }
    const [u, v] = this.#curve.pointAt(best.t);
    return { fraction: interpolate(this.#ascending, this.fractions, this.#sign * best.t), u, v };
  }

  #parameterAt(fraction: number): number {
    return interpolate(this.fractions, this.#parameters, fraction);
  }

  #nearestSample(target: ON_3dPoint, guess: number): number {
    const middle = intervalOf(this.fractions, guess);
    let best = middle;
    const end = Math.min(this.#points.length, middle + RESTART_WINDOW);
    for (let i = Math.max(0, middle - RESTART_WINDOW); i < end; i++) {
      if (distance(this.#points[i], target) < distance(this.#points[best], target)) best = i;
    }
    return this.#parameters[best];
  }

  /** Gauss-Newton steps, halved where they lead further away. */
  #newton(target: ON_3dPoint, start: number, [low, high]: number[], minStep: number): { t: number; residual: number } {
    const best = { t: start, residual: Infinity };
    for (let i = 0, next = start; i < NEWTON_STEPS; i++) {
      const t = Math.min(Math.max(next, low), high);
      spend(this.#cost);
      this.#curve.evaluate(t, 1, onCurve);
      const du = onCurve[3];
      const dv = onCurve[4];
      this.domain.surface.evaluate(onCurve[0], onCurve[1], 1, onSurface);
      const offset = subtract(target, pointAtIndex(onSurface, 0));
      const residual = Math.sqrt(dot(offset, offset));
      if (!(residual < best.residual)) {
        next = (t + best.t) / 2;
        continue;
      }
      best.t = t;
      best.residual = residual;
      const tangent: ON_3dVector = [
        onSurface[3] * du + onSurface[6] * dv,
        onSurface[4] * du + onSurface[7] * dv,
        onSurface[5] * du + onSurface[8] * dv,
      ];
      const square = dot(tangent, tangent);
      const step = dot(offset, tangent) / square;
      if (!(Math.abs(step) * Math.sqrt(square) > minStep)) break;
      next = t + step;
    }
    return best;
  }
}

/** A trim's parameters, with more where a step passes several of the domain's lines. */
function samplesInCells({ axes }: FaceDomain, { parameters, points }: SampledTrim): number[] {
  const cells = points.map((point) => axes.map((axis, d) => intervalOf(axis.lines, axis.positionOf(point[d]))));
  const result = [parameters[0]];
  for (let i = 1; i < parameters.length; i++) {
    const passed = Math.max(Math.abs(cells[i][0] - cells[i - 1][0]), Math.abs(cells[i][1] - cells[i - 1][1]));
    const steps = Math.max(1, SAMPLES_PER_CELL * passed);
    checkLimit(result.length + steps, MAX_FACE_POINTS, "samples of one trim");
    const [from, to] = [parameters[i - 1], parameters[i]];
    for (let step = 1; step < steps; step++) result.push(from + ((to - from) * step) / steps);
    result.push(to);
  }
  return result;
}
