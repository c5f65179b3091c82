import { assignFields, trusted } from "../../checks/fields";
import { OpenNurbsError } from "../../errors";
import { addScaled, distance, lerp, type ON_3dPoint, type ON_Interval } from "../../math/vector";
import { checkCurve, checkSurface } from "../arguments";
import { partialIndex } from "../nurbs/basis";
import type { ParameterSide } from "../nurbs/knots";
import { ON_PlaneSurface } from "../surfaces/plane-surface";
import type { ON_Surface } from "../surfaces/surface";
import type { ON_Curve } from "./curve";
import { CurveBase, type CurveFields } from "./curve-base";
import { ON_LineCurve } from "./line-curve";
import { ON_NurbsCurve } from "./nurbs-curve";

const FIT_TOLERANCE = 1e-9;
const MAX_FIT_DEPTH = 24;
const MAX_SPLITS_PER_SPAN = 3000;

/** A 2D curve in a surface's parameters, carried into space by that surface. */
export class ON_CurveOnSurface extends CurveBase {
  override readonly type = "ON_CurveOnSurface";
  /** The 2D curve. */
  parameterCurve: ON_Curve = new ON_LineCurve(trusted({ to: [1, 0, 0], dimension: 2 }));
  /** The surface. */
  surface: ON_Surface = new ON_PlaneSurface();
  /** A 3D curve that approximates it. openNURBS cannot read a record that has one, so writing it is a loss. */
  approximation: ON_Curve | undefined = undefined;

  /** Makes a curve from the given fields and the defaults of the rest. */
  constructor(fields?: CurveFields<ON_CurveOnSurface, "domain" | "dimension">) {
    super();
    assignFields(this, fields, ON_CurveOnSurface, {
      parameterCurve: checkCurve,
      surface: checkSurface,
      approximation: checkCurve,
    });
  }

  override get domain(): ON_Interval {
    return this.parameterCurve.domain;
  }

  override get dimension(): number {
    return 3;
  }

  override get isClosed(): boolean {
    return this.parameterCurve.isClosed || super.isClosed;
  }

  override spanParameters(): number[] {
    return this.parameterCurve.spanParameters();
  }

  /** There is no exact form in general: this is a cubic fit, to about a billionth of its size, with its parameters. */
  override toNurbs(): ON_NurbsCurve {
    const spans = this.spanParameters();
    const points = [...this.startPoint];
    const knots = [spans[0], spans[0], spans[0]];
    let splitsLeft = MAX_SPLITS_PER_SPAN * (spans.length - 1);
    const addCubics = (from: number, to: number, depth: number, tolerance: number): void => {
      const [start, leaving] = this.derivativesAt(from, 1);
      const [end, arriving] = this.derivativesAt(to, 1, "below");
      const step = (to - from) / 3;
      const bezier = [start, addScaled(start, leaving, step), addScaled(end, arriving, -step), end];
      const allowed = Math.max(tolerance, FIT_TOLERANCE * distance(start, end), 1e-14 * Math.hypot(...start));
      const strays = (s: number): boolean => distance(cubicAt(bezier, s), this.pointAt(from + 3 * step * s)) > allowed;
      if (depth < MAX_FIT_DEPTH && [0.5, 0.21, 0.83].some(strays)) {
        if (splitsLeft-- === 0) throw new OpenNurbsError("limit-exceeded", "A curve on a surface is too wild to fit.");
        addCubics(from, (from + to) / 2, depth + 1, allowed);
        addCubics((from + to) / 2, to, depth + 1, allowed);
      } else {
        points.push(...bezier.slice(1).flat());
        knots.push(to, to, to);
      }
    };
    for (let i = 1; i < spans.length; i++) addCubics(spans[i - 1], spans[i], 0, 0);
    return new ON_NurbsCurve(
      trusted({ order: 4, knots: Float64Array.from(knots), controlPoints: Float64Array.from(points) }),
    );
  }

  /** @internal */
  override evaluate(t: number, count: number, out: Float64Array, side?: ParameterSide): void {
    const inner = this.parameterCurve.derivativesAt(t, count, side);
    // Not the surfaces' shared buffer, which an outer surface may be filling.
    const partials = new Float64Array(3 * partialIndex(0, count) + 3);
    this.surface.evaluate(inner[0][0], inner[0][1], count, partials);
    // The chain rule to any order: put the Taylor series of u and v into that of the surface.
    const factorial = (n: number): number => (n > 1 ? n * factorial(n - 1) : 1);
    const timesOffset = (series: number[], axis: number, divisor: number): number[] =>
      series.map((_, n) =>
        series.reduce(
          (sum, term, k) => (k < n ? sum + (term * inner[n - k][axis]) / factorial(n - k) / divisor : sum),
          0,
        ),
      );
    out.fill(0, 0, 3 * count + 3);
    let uPower = inner.map((_, n) => Number(n === 0));
    for (let i = 0; i <= count; uPower = timesOffset(uPower, 0, ++i)) {
      for (let j = 0, series = uPower; i + j <= count; series = timesOffset(series, 1, ++j)) {
        const partial = partials.subarray(3 * partialIndex(i, j));
        series.forEach((term, n) => {
          for (let k = 0; k < 3; k++) out[3 * n + k] += term * factorial(n) * partial[k];
        });
      }
    }
  }
}

function cubicAt(points: readonly ON_3dPoint[], s: number): ON_3dPoint {
  return points.length === 1
    ? points[0]
    : cubicAt(
        points.slice(1).map((point, i) => lerp(points[i], point, s)),
        s,
      );
}
