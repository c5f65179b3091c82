import {
  curveCurvatureAt,
  curveFrameAt,
  nurbsParameterMap,
  type ON_3dPoint,
  type ON_Curve,
  ON_Plane,
  type RecognitionOptions,
  recognizeArc,
  recognizeCircle,
  recognizeEllipse,
  recognizeLine,
  recognizePlanarCurve,
  recognizePolyline,
  reverseCurve,
  trimCurve,
  UNSET_VALUE,
  withCurveDomain,
  withCurveSeam,
} from "../../index";
import { numberOf } from "../core/enumeration";
import { attempt, NULL, wrap } from "../core/handle";
import { fromPlane, toInteger, toList, toNumber, toPair, toPlane, toPoint, UNSET_POINT } from "../core/values";
import { listOf, pointsIn, ZERO_TOLERANCE } from "../core/vectors";
import { wrapObject } from "../core/wrap-object";
import { type CurveEvaluationSide, CurveOrientation } from "../enums";
import { type Arc, arcOf, type Circle, circleOf } from "../shapes/circle";
import type { Plane } from "../shapes/plane";
import { lineBetween, type Points, type Polyline, polylineThrough, toPoints } from "../shapes/polyline";
import { GeometryBase, replace, tryReplace } from "./geometry-base";
import type { NurbsCurve } from "./nurbs-curve";
import { uniformCurve, withDimension, withEnd } from "./nurbs-edits";

/** Enough to tell which way a span turns. */
const SAMPLES_PER_SPAN = 8;

export function wrapCurve(curve: ON_Curve | undefined): Curve {
  return curve ? wrapObject({ value: curve }) : NULL;
}

/** What a shape is taken for, within a tolerance that defaults to none. */
export function recognized<Shape, T>(
  recognize: (shape: Shape, options: RecognitionOptions) => T | undefined,
  shape: Shape,
  tolerance: number | undefined,
): T | undefined {
  return attempt(() => recognize(shape, { tolerance: Math.max(tolerance || 0, ZERO_TOLERANCE) }));
}

export function degreeOf(curve: ON_Curve): number {
  if ("segments" in curve) return Math.max(0, ...curve.segments.map(degreeOf));
  return curve.type === "ON_NurbsCurve" ? curve.degree : curve.type === "ON_ArcCurve" ? 2 : 1;
}

export function spansOf(curve: ON_Curve): number[] {
  if (curve.type === "ON_ArcCurve") return [...curve.domain];
  if (!("segments" in curve)) return curve.spanParameters();
  const inner = curve.segments.flatMap((segment, i) => {
    const [[from, to], [start, end]] = [segment.domain, curve.segmentDomain(i)];
    return spansOf(segment)
      .slice(1)
      .map((t) => start + ((t - from) / (to - from)) * (end - start));
  });
  return inner.length > 0 ? [curve.domain[0], ...inner] : [];
}

export function isPeriodic(curve: ON_Curve): boolean {
  if ("segments" in curve) return curve.segments.length === 1 && isPeriodic(curve.segments[0]);
  return curve.type === "ON_NurbsCurve" ? curve.isPeriodic : curve.type === "ON_ArcCurve" && curve.isClosed;
}

export function orientationIn(curve: ON_Curve, plane: ON_Plane): number {
  const spans = curve.spanParameters();
  const points = listOf((spans.length - 1) * SAMPLES_PER_SPAN, (i): ON_3dPoint => {
    const [span, part] = [Math.floor(i / SAMPLES_PER_SPAN), (i % SAMPLES_PER_SPAN) / SAMPLES_PER_SPAN];
    return plane.coordinatesOf(curve.pointAt(spans[span] + part * (spans[span + 1] - spans[span])));
  });
  const [[x0, y0] = [0, 0]] = points;
  const areas = points.slice(1).map(([x, y], i) => (points[i][0] - x0) * (y - y0) - (points[i][1] - y0) * (x - x0));
  return Math.sign(areas.reduce((sum, area) => sum + area, 0)) || 0;
}

/** Any curve. */
export class Curve<T extends ON_Curve = ON_Curve> extends GeometryBase<T> {
  static createControlPointCurve(points: Points, degree: number): Curve {
    const list = toPoints(points);
    if (list.length < 3) return wrapCurve(list[1] && lineBetween(list[0], list[1]));
    return wrapCurve(degree === 1 ? polylineThrough(list) : uniformCurve(list, degree, false));
  }

  get domain(): number[] {
    return Array.from(this.inner.domain, (t) => t ?? UNSET_VALUE);
  }

  set domain(domain: number[]) {
    replace(this, withCurveDomain(this.inner, toPair(domain)));
  }

  get dimension(): number {
    return this.inner.dimension;
  }

  get spanCount(): number {
    return Math.max(0, spansOf(this.inner).length - 1);
  }

  get degree(): number {
    return degreeOf(this.inner);
  }

  get isClosed(): boolean {
    return attempt(() => this.inner.isClosed) ?? false;
  }

  get isPeriodic(): boolean {
    return isPeriodic(this.inner);
  }

  get pointAtStart(): number[] {
    return this.pointAt(this.domain[0]);
  }

  get pointAtEnd(): number[] {
    return this.pointAt(this.domain[1]);
  }

  get tangentAtStart(): number[] {
    return this.tangentAt(this.domain[0]);
  }

  get tangentAtEnd(): number[] {
    return this.tangentAt(this.domain[1]);
  }

  changeDimension(dimension: number): boolean {
    return (dimension === 2 || dimension === 3) && replace(this, withDimension(this.inner.clone(), dimension));
  }

  isLinear(tolerance?: number): boolean {
    return !!recognized(recognizeLine, this.inner, tolerance);
  }

  isPolyline(): boolean {
    return !!this.tryGetPolyline();
  }

  tryGetPolyline(): Polyline {
    const curve: ON_Curve = this.inner;
    const polyline = curve.type === "ON_PolylineCurve" ? curve : recognized(recognizePolyline, curve, 0);
    return wrap("Polyline", polyline && pointsIn(polyline.points));
  }

  isArc(tolerance?: number): boolean {
    return !!this.tryGetArc(tolerance);
  }

  tryGetArc(tolerance?: number): Arc {
    const curve = this.inner;
    return arcOf(curve.type === "ON_ArcCurve" ? curve : recognized(recognizeArc, curve, tolerance));
  }

  isCircle(tolerance?: number): boolean {
    return !!this.tryGetCircle(tolerance);
  }

  tryGetCircle(tolerance?: number): Circle {
    return circleOf(recognized(recognizeCircle, this.inner, tolerance));
  }

  isEllipse(tolerance?: number): boolean {
    return this.isArc(tolerance) || !!recognized(recognizeEllipse, this.inner, tolerance);
  }

  isPlanar(tolerance?: number): boolean {
    return !!recognized(recognizePlanarCurve, this.inner, tolerance);
  }

  changeClosedCurveSeam(t: number): boolean {
    return tryReplace(this, () => withCurveSeam(this.inner, t));
  }

  reverse(): boolean {
    return tryReplace(this, () => reverseCurve(this.inner));
  }

  closedCurveOrientation(): CurveOrientation {
    return this.closedCurveOrientationPlane(fromPlane(ON_Plane.worldXY));
  }

  closedCurveOrientationPlane(plane: Plane): CurveOrientation {
    return CurveOrientation.values[orientationIn(this.inner, toPlane(plane))];
  }

  setStartPoint(point: number[]): boolean {
    return !this.isClosed && replace(this, withEnd(this.inner.clone(), 0, toPoint(point)));
  }

  setEndPoint(point: number[]): boolean {
    return !this.isClosed && replace(this, withEnd(this.inner.clone(), 1, toPoint(point)));
  }

  pointAt(t: number): number[] {
    return toList(attempt(() => this.inner.pointAt(Number(t))) ?? UNSET_POINT);
  }

  tangentAt(t: number): number[] {
    return toList(attempt(() => this.inner.tangentAt(Number(t))) ?? [0, 0, 0]);
  }

  curvatureAt(t: number): number[] {
    return toList(curveCurvatureAt(this.inner, toNumber(t)));
  }

  frameAt(t: number): [boolean, Plane] {
    const frame = attempt(() => curveFrameAt(this.inner, toNumber(t)));
    return [!!frame, fromPlane(frame ?? ON_Plane.worldXY)];
  }

  derivativeAt(t: number, count: number): number[][] {
    return this.inner.derivativesAt(toNumber(t), toInteger(count)).map(toList);
  }

  derivativeAtSide(t: number, count: number, side: CurveEvaluationSide): number[][] {
    return this.inner.derivativesAt(toNumber(t), toInteger(count), numberOf(side) < 0 ? "below" : "above").map(toList);
  }

  getCurveParameterFromNurbsFormParameter(t: number): [boolean, number] {
    return [true, nurbsParameterMap(this.inner).inverse(t)];
  }

  getNurbsFormParameterFromCurveParameter(t: number): [boolean, number] {
    return [true, nurbsParameterMap(this.inner).forward(t)];
  }

  trim(from: number, to: number): Curve {
    return wrapCurve(attempt(() => trimCurve(this.inner, [from, to])));
  }

  split(t: number): Curve[] {
    const [start, end] = this.domain;
    const pieces =
      t > start && t < end && attempt(() => [trimCurve(this.inner, [start, t]), trimCurve(this.inner, [t, end])]);
    return pieces ? pieces.map(wrapCurve) : NULL;
  }

  toNurbsCurve(): NurbsCurve {
    const curve: ON_Curve = this.inner;
    return wrap("NurbsCurve", (curve.type === "ON_NurbsCurve" ? curve : attempt(() => curve.toNurbs()))?.clone());
  }

  toNurbsCurveSubDomain(domain: number[]): NurbsCurve {
    return this.trim(...toPair(domain))?.toNurbsCurve() ?? NULL;
  }
}

/** A curve that stands for a part of another. */
export class CurveProxy extends Curve {
  get proxyCurveIsReversed(): boolean {
    return this.inner.type === "ON_PolyEdgeSegment" && this.inner.reversed;
  }
}
