import { looseBoundingBox, ON_ArcCurve, type ON_Circle, type ON_Interval, ON_Plane, ON_Xform } from "../../index";
import { withFields } from "../core/fields";
import { attempt, Handle, unwrap, wrap } from "../core/handle";
import { number, plane, scaled, toNumber, toPair, toPlane, toPoint } from "../core/values";
import { DEGREES, distance, EMPTY_BOX, FULL_TURN, plus, times, ZERO_TOLERANCE } from "../core/vectors";
import type { NurbsCurve } from "../geometry/nurbs-curve";
import type { BoundingBox } from "./bounding-box";
import type { Plane } from "./plane";
import { type Transform, toXform } from "./transform";

/** A circle, or the part of it between two angles. */
export interface Round extends ON_Circle {
  readonly angles?: ON_Interval;
}

const ROUND = { radius: number, diameter: [scaled(2), "radius"], plane } as const;

/** Its curve, with the angles for parameters. */
export function curveOfRound({ plane, radius, angles = [0, FULL_TURN] }: Round): ON_ArcCurve {
  return Object.assign(new ON_ArcCurve(), { plane, radius, angles, domain: angles });
}

const isValid = ({ plane, radius }: Round): boolean => radius > 0 && plane.isValid;

function derivativeOf({ plane, radius }: Round, order: number, t: number): [number, number, number] {
  const angle = toNumber(t) + (order * Math.PI) / 2;
  return plus(times(plane.xAxis, radius * Math.cos(angle)), plane.yAxis, radius * Math.sin(angle));
}

const pointOf = (round: Round, t: number): number[] => plus(round.plane.origin, derivativeOf(round, 0, t));
const tangentOf = (round: Round, t: number): number[] => derivativeOf({ ...round, radius: 1 }, 1, t);

function angleOf({ plane }: Round, point: number[]): number {
  const [x, y] = plane.coordinatesOf(toPoint(point));
  const angle = Math.atan2(y, x);
  return angle < 0 ? angle + FULL_TURN : angle;
}

function boxOf(round: Round): BoundingBox {
  return wrap("BoundingBox", attempt(() => looseBoundingBox(curveOfRound(round).toNurbs())) ?? EMPTY_BOX);
}

function nurbsOf(round: Round): NurbsCurve {
  return wrap("NurbsCurve", isValid(round) ? curveOfRound(round).toNurbs() : undefined);
}

/** A circle stays one, so an uneven scale gives it the radius that keeps its area. */
function transformed<T extends Round>(round: T, xform: ON_Xform): T {
  const [x, y] = [round.plane.xAxis, round.plane.yAxis].map((axis) => distance(xform.applyToVector(axis)));
  return { ...round, plane: xform.applyToPlane(round.plane), radius: round.radius * Math.sqrt(x * y) };
}

function reversedPlane({ origin, xAxis, yAxis, zAxis }: ON_Plane): ON_Plane {
  return new ON_Plane(origin, xAxis, times(yAxis, -1), times(zAxis, -1), undefined, true);
}

/** A circle. */
export class Circle extends withFields(Handle<Round>, ROUND) {
  constructor(radius: number);
  constructor(center: number[], radius: number);
  constructor(first: number | number[], radius?: number) {
    const origin = radius === undefined ? [0, 0, 0] : (first as number[]);
    super({ plane: ON_Plane.worldXY.withOrigin(toPoint(origin)), radius: toNumber(radius ?? first) });
  }

  get isValid(): boolean {
    return isValid(this.inner);
  }

  get center(): number[] {
    return this.plane.origin;
  }

  set center(origin: number[]) {
    this.plane = { ...this.plane, origin };
  }

  get boundingBox(): BoundingBox {
    return boxOf(this.inner);
  }

  get normal(): number[] {
    return this.plane.zAxis;
  }

  get circumference(): number {
    return FULL_TURN * Math.abs(this.radius);
  }

  isInPlane(plane: Plane, tolerance: number): boolean {
    const other = toPlane(plane);
    const heights = [0, 1, 2, 3, 4, 5, 6, 7].map(
      (i) => other.coordinatesOf(toPoint(this.pointAt((i * Math.PI) / 4)))[2],
    );
    return heights.every((height) => Math.abs(height) <= tolerance);
  }

  pointAt(t: number): number[] {
    return pointOf(this.inner, t);
  }

  tangentAt(t: number): number[] {
    return tangentOf(this.inner, t);
  }

  derivativeAt(order: number, t: number): number[] {
    return derivativeOf(this.inner, toNumber(order), t);
  }

  closestParameter(point: number[]): [boolean, number] {
    return [true, angleOf(this.inner, point)];
  }

  closestPoint(point: number[]): number[] {
    return this.pointAt(angleOf(this.inner, point));
  }

  transform(transform: Transform): boolean {
    this.inner = transformed(this.inner, toXform(transform));
    return true;
  }

  translate(delta: number[]): boolean {
    this.inner = transformed(this.inner, ON_Xform.translation(toPoint(delta)));
    return true;
  }

  reverse(): void {
    this.inner = { ...this.inner, plane: reversedPlane(this.inner.plane) };
  }

  toNurbsCurve(): NurbsCurve {
    return nurbsOf(this.inner);
  }
}

/** An arc of a circle. */
export class Arc extends withFields(Handle<Required<Round>>, ROUND) {
  constructor(circle: Circle, angle: number);
  constructor(center: number[], radius: number, angle: number);
  constructor(first: Circle | number[], second: number, third?: number) {
    const circle = unwrap("Circle", third === undefined ? first : new Circle(first as number[], second));
    const angle = toNumber(third ?? second);
    super({ ...circle, angles: [0, Math.min(FULL_TURN, Math.abs(angle))] });
    if (angle < 0) this.inner = { ...this.inner, plane: reversedPlane(circle.plane) };
  }

  static createFromPoints(start: number[], through: number[], end: number[]): Arc {
    const [a, b, c] = [start, through, end].map(toPoint);
    return arcOf(
      attempt(() => ON_ArcCurve.fromPoints(a, b, c)) ?? { plane: ON_Plane.worldXY, radius: 0, angles: [0, 0] },
    );
  }

  get isValid(): boolean {
    return isValid(this.inner) && this.angle > ZERO_TOLERANCE && this.angle <= FULL_TURN + ZERO_TOLERANCE;
  }

  get isCircle(): boolean {
    return Math.abs(this.angle - FULL_TURN) <= ZERO_TOLERANCE;
  }

  get center(): number[] {
    return this.plane.origin;
  }

  set center(origin: number[]) {
    this.plane = { ...this.plane, origin };
  }

  get circumference(): number {
    return FULL_TURN * Math.abs(this.radius);
  }

  get length(): number {
    return Math.abs(this.angle * this.radius);
  }

  get startPoint(): number[] {
    return this.pointAt(this.startAngle);
  }

  get midPoint(): number[] {
    return this.pointAt(this.startAngle + this.angle / 2);
  }

  get endPoint(): number[] {
    return this.pointAt(this.endAngle);
  }

  get angleDomain(): number[] {
    return [...this.inner.angles];
  }

  set angleDomain(angles: number[]) {
    this.trim(angles);
  }

  get startAngle(): number {
    return this.inner.angles[0];
  }

  set startAngle(angle: number) {
    this.trim([angle, this.endAngle]);
  }

  get endAngle(): number {
    return this.inner.angles[1];
  }

  set endAngle(angle: number) {
    this.trim([this.startAngle, angle]);
  }

  get angle(): number {
    return this.endAngle - this.startAngle;
  }

  set angle(angle: number) {
    const turn = Math.min(FULL_TURN, Math.abs(toNumber(angle)));
    const start = this.startAngle;
    this.trim(angle < 0 ? [start - turn, start] : [start, start + turn]);
    if (angle < 0) this.reverse();
  }

  /** The name under which rhino3dm declares `angle`. */
  get angleRadians(): number {
    return this.angle;
  }

  set angleRadians(angle: number) {
    this.angle = angle;
  }

  get startAngleDegrees(): number {
    return this.startAngle * DEGREES;
  }

  set startAngleDegrees(degrees: number) {
    this.startAngle = degrees / DEGREES;
  }

  get endAngleDegrees(): number {
    return this.endAngle * DEGREES;
  }

  set endAngleDegrees(degrees: number) {
    this.endAngle = degrees / DEGREES;
  }

  get angleDegrees(): number {
    return this.angle * DEGREES;
  }

  set angleDegrees(degrees: number) {
    this.angle = degrees / DEGREES;
  }

  trim(domain: number[]): boolean {
    const angles = toPair(domain);
    const fits = angles[0] < angles[1] && angles[1] - angles[0] <= FULL_TURN + ZERO_TOLERANCE;
    if (fits) this.inner = { ...this.inner, angles };
    return fits;
  }

  boundingBox(): BoundingBox {
    return boxOf(this.inner);
  }

  pointAt(t: number): number[] {
    return pointOf(this.inner, t);
  }

  tangentAt(t: number): number[] {
    return tangentOf(this.inner, t);
  }

  closestParameter(point: number[]): number {
    const turn = (((angleOf(this.inner, point) - this.startAngle) % FULL_TURN) + FULL_TURN) % FULL_TURN;
    return this.startAngle + (turn > Math.PI + this.angle / 2 ? 0 : Math.min(turn, this.angle));
  }

  closestPoint(point: number[]): number[] {
    return this.pointAt(this.closestParameter(point));
  }

  reverse(): void {
    this.inner = { ...this.inner, plane: reversedPlane(this.inner.plane), angles: [-this.endAngle, -this.startAngle] };
  }

  transform(transform: Transform): boolean {
    this.inner = transformed(this.inner, toXform(transform));
    return true;
  }

  toNurbsCurve(): NurbsCurve {
    return nurbsOf(this.inner);
  }
}

export function arcOf(arc: Required<Round> | undefined): Arc {
  return wrap("Arc", arc && { plane: arc.plane, radius: arc.radius, angles: arc.angles });
}

export function circleOf(circle: ON_Circle | undefined): Circle {
  return wrap("Circle", circle && { plane: circle.plane, radius: circle.radius });
}
