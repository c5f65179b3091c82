import { ON_ArcCurve, type ON_LineCurve, type ON_PolylineCurve } from "../../index";
import { unwrap, wrap } from "../core/handle";
import { toIndex, toPair, toPoint } from "../core/values";
import { DEGREES, FULL_TURN, pointIn, pointsIn } from "../core/vectors";
import { type Arc, arcOf, type Circle, curveOfRound, type Round } from "../shapes/circle";
import type { Line } from "../shapes/line";
import { lineBetween, type Points, type Polyline, polylineThrough, toPoints } from "../shapes/polyline";
import { Curve } from "./curve";

/** A straight curve. */
export class LineCurve extends Curve<ON_LineCurve> {
  constructor(from: number[], to: number[]) {
    super(lineBetween(toPoint(from), toPoint(to)));
  }

  get line(): Line {
    return wrap("Line", { from: this.inner.from, to: this.inner.to });
  }

  set line(line: Line) {
    Object.assign(this.inner, unwrap("Line", line));
  }
}

/** A curve of straight segments. */
export class PolylineCurve extends Curve<ON_PolylineCurve> {
  constructor(points: Points = []) {
    super(polylineThrough(toPoints(points)));
  }

  get pointCount(): number {
    return this.inner.pointCount;
  }

  point(index: number): number[] {
    return pointIn(this.inner.points, toIndex(index, this.pointCount));
  }

  setPoint(index: number, point: number[]): void {
    this.inner.points.set(toPoint(point), 3 * toIndex(index, this.pointCount));
  }

  ToPolyline(): Polyline {
    return wrap("Polyline", pointsIn(this.inner.points));
  }
}

/** The curve of an arc, whose parameters are lengths unless others are given. */
export function arcCurveOf(round: Round, domain?: number[]): ON_ArcCurve {
  const curve = curveOfRound(round);
  return Object.assign(curve, { domain: domain ? toPair(domain) : [0, curve.length || 1] });
}

/** A curve along a circle. */
export class ArcCurve extends Curve<ON_ArcCurve> {
  constructor(other?: ArcCurve) {
    super(other ? unwrap("ArcCurve", other).clone() : new ON_ArcCurve({ angles: [0, FULL_TURN] }));
  }

  static createFromArc(arc: Arc): ArcCurve {
    return wrap("ArcCurve", arcCurveOf(unwrap("Arc", arc)));
  }

  static createFromArcParams(arc: Arc, from: number, to: number): ArcCurve {
    return wrap("ArcCurve", arcCurveOf(unwrap("Arc", arc), [from, to]));
  }

  static createFromCircle(circle: Circle): ArcCurve {
    return wrap("ArcCurve", arcCurveOf(unwrap("Circle", circle)));
  }

  static createFromCircleParams(circle: Circle, from: number, to: number): ArcCurve {
    return wrap("ArcCurve", arcCurveOf(unwrap("Circle", circle), [from, to]));
  }

  get isCompleteCircle(): boolean {
    return this.arc().isCircle;
  }

  get radius(): number {
    return this.inner.radius;
  }

  get angleRadians(): number {
    return this.arc().angle;
  }

  get angleDegrees(): number {
    return this.angleRadians * DEGREES;
  }

  arc(): Arc {
    return arcOf(this.inner);
  }
}
