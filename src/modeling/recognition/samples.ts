import { checkOptions } from "../../checks/options";
import type { ON_Curve } from "../../geometry/curves/curve";
import { intervalAt, type ON_3dPoint } from "../../math/vector";
import { checkTolerance } from "../arguments";
import { roundingAt } from "../rounding";

/** Says how closely geometry must follow a shape to count as one. */
export interface RecognitionOptions {
  /** How far it may stray from the shape, such as the model's tolerance. Default: only as far as rounding explains. */
  tolerance?: number;
}

export function checkRecognitionOptions(options: RecognitionOptions): void {
  checkOptions(options, { tolerance: checkTolerance });
}

export function toleranceFor(points: readonly ON_3dPoint[], options: RecognitionOptions): number {
  return Math.max(options.tolerance ?? 0, roundingAt(points));
}

/** A span that meets a quadric in more than twice its degree of points lies on it. The rest are for near misses. */
export function stepsPerSpan(order: number): number {
  return 4 * order - 4;
}

/** The parameters that cut each span into equal steps. */
export function subdivided(spans: readonly number[], steps: number): number[] {
  const inner = spans
    .slice(1)
    .flatMap((end, span) => Array.from({ length: steps }, (_, i) => intervalAt([spans[span], end], i / steps)));
  return [...inner, spans[spans.length - 1]];
}

/** Points from one end of a curve to the other, enough to tell its shape. */
export function samplesAlong(curve: ON_Curve): ON_3dPoint[] {
  const nurbs = curve.toNurbs();
  return subdivided(nurbs.spanParameters(), stepsPerSpan(nurbs.order)).map((t) => nurbs.pointAt(t));
}
