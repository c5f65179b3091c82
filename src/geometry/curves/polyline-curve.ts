import { assignFields, trusted } from "../../checks/fields";
import { type ON_2dPoint, type ON_3dPoint, type ON_Interval, pointAtIndex } from "../../math/vector";
import { checkPoints } from "../arguments";
import { areCoincident, packPoints, refuseFault, repacked } from "../nurbs/control-points";
import { findSpan, knotDomain, NO_NUMBERS, type ParameterSide } from "../nurbs/knots";
import { CurveBase, type CurveFields, evaluateChord } from "./curve-base";
import { ON_NurbsCurve } from "./nurbs-curve";

/** Straight lines through a list of points. */
export class ON_PolylineCurve extends CurveBase {
  override readonly type = "ON_PolylineCurve";
  /** `x y z` for each point, in 2D too. */
  points: Float64Array = NO_NUMBERS;
  /** The parameter of each point, increasing. Default 0, 1, 2… */
  parameters: Float64Array = NO_NUMBERS;
  /** 3, or 2 for a polyline whose z is ignored. */
  override dimension = 3;

  /** Makes a polyline from the given fields and the defaults of the rest. */
  constructor(fields?: CurveFields<ON_PolylineCurve, "domain" | "pointCount">) {
    super();
    assignFields(this, fields, ON_PolylineCurve);
    if (fields?.points && !fields?.parameters)
      this.parameters = Float64Array.from({ length: this.pointCount }, (_, i) => i);
  }

  /** The polyline through these points. It is 2D if they all are. Repeat the first point to close it. A point that repeats the one before it is left out. */
  static fromPoints(points: readonly (ON_3dPoint | ON_2dPoint)[]): ON_PolylineCurve {
    checkPoints(points, "points");
    const kept: ON_3dPoint[] = [];
    for (const [x, y, z = 0] of points)
      if (kept.length === 0 || !areCoincident([x, y, z], kept[kept.length - 1])) kept.push([x, y, z]);
    if (kept.length < 2) refuseFault("polyline", "needs at least two points that differ");
    if (kept.length === 3 && areCoincident(kept[0], kept[2]))
      refuseFault("polyline", "needs three different points to close");
    return Object.assign(polylineThrough(kept), { dimension: points.every(({ length }) => length === 2) ? 2 : 3 });
  }

  override get domain(): ON_Interval {
    return knotDomain(2, this.parameters);
  }

  /** The number of points. */
  get pointCount(): number {
    return this.points.length / 3;
  }

  override get isClosed(): boolean {
    const last = this.pointCount - 1;
    const isAtStart = (i: number): boolean => areCoincident(pointAtIndex(this.points, 0), pointAtIndex(this.points, i));
    if (last < 3 || !isAtStart(last)) return false;
    for (let i = 1; i < last; i++) if (!isAtStart(i)) return true;
    return false;
  }

  override spanParameters(): number[] {
    return Array.from(this.parameters);
  }

  override toNurbs(): ON_NurbsCurve {
    return straightNurbs(this.points, this.parameters, this.dimension);
  }

  /** @internal */
  override evaluate(t: number, count: number, out: Float64Array, side?: ParameterSide): void {
    const { points, parameters } = this;
    const i = findSpan(2, parameters, t, side);
    evaluateChord(points, 3 * i, points, 3 * i + 3, parameters[i], parameters[i + 1], this.dimension, t, count, out);
  }
}

/** The NURBS curve of degree 1 through `x y z` points. */
export function straightNurbs(points: Float64Array, parameters: ArrayLike<number>, dimension: number): ON_NurbsCurve {
  const net = repacked({ dimension: 3, isRational: false, controlPoints: points }, dimension === 2 ? 2 : 3, false);
  return new ON_NurbsCurve(trusted({ ...net, order: 2, knots: Float64Array.from(parameters) }));
}

/** `fromPoints` that keeps every point. */
export function polylineThrough(points: readonly (ON_3dPoint | ON_2dPoint)[]): ON_PolylineCurve {
  const net = packPoints(points);
  return new ON_PolylineCurve(trusted({ points: repacked(net, 3, false).controlPoints, dimension: net.dimension }));
}
