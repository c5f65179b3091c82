import { curveFromPolygon, type ON_3dPoint, ON_LineCurve, ON_PolylineCurve, type PolygonOptions } from "../../index";
import { attempt, Handle, NULL, unwrap, wrap } from "../core/handle";
import { clamp, toIndex, toInteger, toNumber, toPoint } from "../core/values";
import {
  between,
  boxAround,
  distance,
  dot,
  listOf,
  minus,
  pointsIn,
  polylineLength,
  unit,
  ZERO_TOLERANCE,
} from "../core/vectors";
import type { NurbsCurve } from "../geometry/nurbs-curve";
import type { LineCurve, PolylineCurve } from "../geometry/simple-curves";
import type { BoundingBox } from "./bounding-box";
import type { Circle } from "./circle";
import { type Transform, toXform } from "./transform";

/** Points as arrays, or in a list. */
export type Points = number[][] | Point3dList;

export function toPoints(points: Points): ON_3dPoint[] {
  return Array.isArray(points) ? points.map(toPoint) : [...unwrap("Point3dList", points)];
}

/** As rhino3dm does, this takes too few points and repeated ones, and numbers the points from 0. */
export function polylineThrough(points: readonly ON_3dPoint[]): ON_PolylineCurve {
  const parameters = Float64Array.from(points.keys());
  return Object.assign(new ON_PolylineCurve(), { points: Float64Array.from(points.flat()), parameters });
}

export function lineBetween(from: ON_3dPoint, to: ON_3dPoint): ON_LineCurve {
  return new ON_LineCurve({ from, to, domain: [0, distance(from, to) || 1] });
}

/** A list of points. */
export class Point3dList extends Handle<ON_3dPoint[]> {
  constructor(_capacity?: number) {
    super([]);
  }

  /** The list takes what room it needs, so setting this can only cut it short. */
  get capacity(): number {
    return this.count;
  }

  set capacity(capacity: number) {
    this.count = Math.min(this.count, capacity);
  }

  get count(): number {
    return this.inner.length;
  }

  set count(count: number) {
    this.inner = listOf(toInteger(count), (i) => this.inner[i] ?? [0, 0, 0]);
  }

  get boundingBox(): BoundingBox {
    return wrap("BoundingBox", boxAround(this.inner));
  }

  get(index: number): number[] {
    return [...this.inner[toIndex(index, this.count)]];
  }

  set(index: number, point: number[]): void {
    this.inner[toIndex(index, this.count)] = toPoint(point);
  }

  clear(): void {
    this.inner = [];
  }

  insert(index: number, point: number[]): void {
    this.inner.splice(toIndex(index, this.count + 1), 0, toPoint(point));
  }

  removeAt(index: number): void {
    if (index >= 0) this.inner.splice(index, 1);
  }

  add(x: number, y: number, z: number): void {
    this.inner.push(toPoint([x, y, z]));
  }

  append(points: Points): void {
    for (const point of toPoints(points)) this.inner.push(point);
  }

  transform(transform: Transform): void {
    const xform = toXform(transform);
    this.inner = this.inner.map((point) => xform.applyToPoint(point));
  }

  setAllX(x: number): void {
    this.inner = this.inner.map(([, y, z]) => toPoint([x, y, z]));
  }

  setAllY(y: number): void {
    this.inner = this.inner.map(([x, , z]) => toPoint([x, y, z]));
  }

  setAllZ(z?: number): void {
    this.inner = this.inner.map(([x, y]) => [x, y, toNumber(z)]);
  }
}

function polygon(circle: Circle, sides: number, options: PolygonOptions): Polyline {
  const round = unwrap("Circle", circle);
  return wrap(
    "Polyline",
    attempt(() => pointsIn(curveFromPolygon(round, sides, options).points)),
  );
}

/** The ends of the segment that a parameter lies on, and how far along. */
function segmentAt(points: readonly ON_3dPoint[], t: number): [ON_3dPoint, ON_3dPoint, number] {
  const index = toIndex(clamp(Math.floor(toNumber(t)), 0, points.length - 2), points.length);
  return [points[index], points[index + 1], clamp(t - index, 0, 1)];
}

/** Points that are joined in order. */
export class Polyline extends Point3dList {
  static createFromPoints(points: Points): Polyline {
    return wrap("Polyline", toPoints(points));
  }

  static createInscribedPolygon(circle: Circle, sides: number): Polyline {
    return polygon(circle, sides, {});
  }

  static createCircumscribedPolygon(circle: Circle, sides: number): Polyline {
    return polygon(circle, sides, { circumscribed: true });
  }

  static createStarPolygon(circle: Circle, starRadius: number, corners: number): Polyline {
    return polygon(circle, corners, { starRadius });
  }

  get isValid(): boolean {
    const points = this.inner;
    const isFolded = points.length === 3 && distance(points[0], points[2]) <= ZERO_TOLERANCE;
    return (
      points.length > 1 &&
      !isFolded &&
      points.every((point, i) => !i || distance(point, points[i - 1]) > ZERO_TOLERANCE)
    );
  }

  get segmentCount(): number {
    return Math.max(0, this.count - 1);
  }

  get isClosed(): boolean {
    return this.isClosedWithinTolerance(0);
  }

  get length(): number {
    return polylineLength(this.inner);
  }

  isClosedWithinTolerance(tolerance: number): boolean {
    const isAtStart = (point: ON_3dPoint): boolean => distance(point, this.inner[0]) <= (tolerance || ZERO_TOLERANCE);
    return this.count > 3 && isAtStart(this.inner[this.count - 1]) && !this.inner.every(isAtStart);
  }

  pointAt(t: number): number[] {
    return between(...segmentAt(this.inner, t));
  }

  tangentAt(t: number): number[] {
    const [from, to] = segmentAt(this.inner, t);
    return unit(minus(to, from));
  }

  /** Spelt as in rhino3dm. */
  closesPoint(point: number[]): number[] {
    return this.pointAt(this.closestParameter(point));
  }

  closestParameter(point: number[]): number {
    const target = toPoint(point);
    let [best, least] = [0, Infinity];
    for (let i = 0; i < this.segmentCount; i++) {
      const [from, to] = segmentAt(this.inner, i);
      const along = minus(to, from);
      const t = clamp(dot(minus(target, from), along) / dot(along, along) || 0, 0, 1);
      const gap = distance(target, between(from, to, t));
      if (gap < least) [best, least] = [i + t, gap];
    }
    return best;
  }

  toNurbsCurve(): NurbsCurve {
    return wrap("NurbsCurve", this.toPolylineCurve()?.inner.toNurbs());
  }

  toPolylineCurve(): PolylineCurve {
    return wrap("PolylineCurve", this.count > 1 ? polylineThrough(this.inner) : undefined);
  }

  getSegments(): LineCurve[] {
    return this.count > 1 ? listOf(this.segmentCount, (i) => this.segmentAt(i)) : NULL;
  }

  segmentAt(index: number): LineCurve {
    const [from, to] = [this.inner[index], this.inner[index + 1]];
    return wrap("LineCurve", from && to && lineBetween(from, to));
  }
}
