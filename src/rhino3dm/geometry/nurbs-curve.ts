import { curveCurvatureAt, ON_NurbsCurve, raiseDegree, trimCurve, withCurveDomain } from "../../index";
import type { LeftOut } from "../core/fields";
import { attempt, Handle, NULL, refuse, succeeds, unwrap, wrap } from "../core/handle";
import { toIndex, toList } from "../core/values";
import { listOf, polylineLength } from "../core/vectors";
import type { Arc, Circle } from "../shapes/circle";
import type { Line } from "../shapes/line";
import { type Points, toPoints } from "../shapes/polyline";
import { Curve } from "./curve";
import { tryReplace } from "./geometry-base";
import type { NurbsCurveKnotList } from "./knot-list";
import { blankNet, controlPointOf, setControlPoint, setRational, uniformCurve, withDimension } from "./nurbs-edits";

/** A NURBS curve. */
export class NurbsCurve extends Curve<ON_NurbsCurve> {
  declare static createFromEllipse: LeftOut;
  declare makePiecewiseBezier: LeftOut;
  declare reparameterize: LeftOut;

  constructor(degree: number, pointCount: number);
  constructor(dimension: number, isRational: boolean, order: number, pointCount: number);
  constructor(first: number, second: number | boolean, third?: number, count = Number(second)) {
    const [dimension, isRational, order] = third === undefined ? [3, false, first + 1] : [first, !!second, third];
    const net =
      blankNet(dimension, isRational, [order], [count]) ?? refuse("A curve needs more points than its degree.");
    super(Object.assign(new ON_NurbsCurve(), net, { order, knots: net.knots[0] }));
  }

  static create(isPeriodic: boolean, degree: number, points: Points): NurbsCurve {
    return wrap("NurbsCurve", uniformCurve(toPoints(points), degree, isPeriodic));
  }

  static createFromLine(line: Line): NurbsCurve {
    const { from, to } = unwrap("Line", line);
    return wrap("NurbsCurve", line.isValid ? uniformCurve([from, to], 1, false) : undefined);
  }

  static createFromArc(arc: Arc): NurbsCurve {
    return wrap("Arc", unwrap("Arc", arc)).toNurbsCurve();
  }

  static createFromCircle(circle: Circle): NurbsCurve {
    return wrap("Circle", unwrap("Circle", circle)).toNurbsCurve();
  }

  get order(): number {
    return this.inner.order;
  }

  get isRational(): boolean {
    return this.inner.isRational;
  }

  get hasBezierSpans(): boolean {
    return this.inner.knots.length === this.degree * (this.spanCount + 1);
  }

  increaseDegree(degree: number): boolean {
    return degree >= this.degree && tryReplace(this, () => raiseDegree(this.inner, degree));
  }

  grevilleParameter(index: number): number {
    const { knots, degree, controlPointCount } = this.inner;
    const at = toIndex(index, controlPointCount);
    return knots.subarray(at, at + degree).reduce((sum, knot) => sum + knot) / degree;
  }

  grevillePoint(index: number): number[] {
    return this.pointAt(this.grevilleParameter(index));
  }

  /** The index counts empty spans too. */
  convertSpanToBezier(index: number): BezierCurve {
    const { knots, degree, controlPointCount } = this.inner;
    const isSpan = index >= 0 && index < controlPointCount - degree;
    return isSpan ? bezierOf(this.inner, knots[index + degree - 1], knots[index + degree]) : NULL;
  }

  points(): NurbsCurvePointList {
    return wrap("NurbsCurvePointList", this);
  }

  knots(): NurbsCurveKnotList {
    return wrap("NurbsCurveKnotList", [this, 0]);
  }
}

/** The control points of a curve. */
export class NurbsCurvePointList extends Handle<Curve<ON_NurbsCurve>> {
  declare changeEndWeights: LeftOut;

  get count(): number {
    return this.inner.inner.controlPointCount;
  }

  get controlPolygonLength(): number {
    return polylineLength(listOf(this.count, (i) => this.inner.inner.controlPointAt(i)));
  }

  get(index: number): number[] {
    return controlPointOf(this.inner.inner, toIndex(index, this.count));
  }

  set(index: number, point: number[]): void {
    setControlPoint(this.inner.inner, toIndex(index, this.count), point);
  }

  makeRational(): boolean {
    return setRational(this.inner.inner, true);
  }

  makeNonRational(): boolean {
    return setRational(this.inner.inner, false);
  }
}

function bezierOf(curve: ON_NurbsCurve, from: number, to: number): BezierCurve {
  return wrap(
    "BezierCurve",
    attempt(() => withCurveDomain(trimCurve(curve, [from, to]), [0, 1])),
  );
}

/** A curve of one span, from 0 to 1. */
export class BezierCurve extends Handle<ON_NurbsCurve> {
  get dimension(): number {
    return this.inner.dimension;
  }

  get isValid(): boolean {
    return this.toNurbsCurve().isValid;
  }

  get isRational(): boolean {
    return this.inner.isRational;
  }

  get controlVertexCount(): number {
    return this.inner.order;
  }

  pointAt(t: number): number[] {
    return toList(this.inner.pointAt(t));
  }

  tangentAt(t: number): number[] {
    return toList(this.inner.tangentAt(t));
  }

  curvatureAt(t: number): number[] {
    return toList(curveCurvatureAt(this.inner, t));
  }

  toNurbsCurve(): NurbsCurve {
    return wrap("NurbsCurve", this.inner.clone());
  }

  makeRational(): boolean {
    return setRational(this.inner, true);
  }

  makeNonRational(): boolean {
    return setRational(this.inner, false);
  }

  increaseDegree(degree = 0): boolean {
    return degree >= this.inner.degree && succeeds(() => (this.inner = raiseDegree(this.inner, degree)));
  }

  changeDimension(dimension?: number): boolean {
    return (dimension === 2 || dimension === 3) && !!withDimension(this.inner, dimension);
  }

  split(t: number): [boolean, BezierCurve, BezierCurve] {
    return t > 0 && t < 1 ? [true, bezierOf(this.inner, 0, t), bezierOf(this.inner, t, 1)] : [false, NULL, NULL];
  }
}
