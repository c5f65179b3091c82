import { brepFromBox, type ON_3dPoint, type ON_BoundingBox, ON_Plane } from "../../index";
import { attempt, Handle, unwrap, wrap } from "../core/handle";
import { clamp, type PointJson, pointFromJson, pointToJson, toNumber, toPoint } from "../core/values";
import { between, boxAround, byAxis, EMPTY_BOX, isSet, listOf, minus, plus } from "../core/vectors";
import type { Brep } from "../geometry/brep";
import { type Transform, toXform } from "./transform";

/** A box as Rhino.Compute spells it. */
export interface BoxJson {
  Min: PointJson;
  Max: PointJson;
}

const isValid = ({ min, max }: ON_BoundingBox): boolean =>
  min.every((low, i) => low <= max[i] && isSet(low) && isSet(max[i]));

export function cornersOf({ min, max }: ON_BoundingBox): ON_3dPoint[] {
  return listOf(8, (corner) => byAxis((i) => ((corner >> i) & 1 ? max : min)[i]));
}

export function unionOf(boxes: readonly ON_BoundingBox[]): ON_BoundingBox {
  return boxAround(boxes.filter(isValid).flatMap(({ min, max }) => [min, max]));
}

function sidesOf(box: ON_BoundingBox): number[] {
  return isValid(box) ? minus(box.max, box.min) : [0, 0, 0];
}

function areaOf(box: ON_BoundingBox): number {
  const [x, y, z] = sidesOf(box);
  return 2 * (x * y + y * z + z * x);
}

const volumeOf = (box: ON_BoundingBox): number => sidesOf(box).reduce((product, side) => product * side);
const nearestIn = ({ min, max }: ON_BoundingBox, point: ON_3dPoint): [number, number, number] =>
  byAxis((i) => clamp(point[i], min[i], max[i]));

/** A box along the world's axes. */
export class BoundingBox extends Handle<ON_BoundingBox> {
  constructor(min: number[], max: number[]);
  constructor(minX: number, minY: number, minZ: number, maxX: number, maxY: number, maxZ: number);
  constructor(...parts: (number | number[])[]) {
    const [min, max] = (parts.length === 6 ? [parts.slice(0, 3), parts.slice(3)] : parts) as number[][];
    super({ min: toPoint(min), max: toPoint(max) });
  }

  static union(a: BoundingBox, b?: BoundingBox): BoundingBox {
    return wrap("BoundingBox", unionOf([unwrap("BoundingBox", a), unwrap("BoundingBox", b)]));
  }

  static decode(json: object): BoundingBox {
    const { Min, Max } = Object(json) as BoxJson;
    return wrap("BoundingBox", { min: pointFromJson(Min), max: pointFromJson(Max) });
  }

  get isValid(): boolean {
    return isValid(this.inner);
  }

  get min(): number[] {
    return [...this.inner.min];
  }

  get max(): number[] {
    return [...this.inner.max];
  }

  get center(): number[] {
    return between(this.inner.min, this.inner.max, 0.5);
  }

  get area(): number {
    return areaOf(this.inner);
  }

  get volume(): number {
    return volumeOf(this.inner);
  }

  get diagonal(): number[] {
    return minus(this.inner.max, this.inner.min);
  }

  closestPoint(point: number[]): number[] {
    return nearestIn(this.inner, toPoint(point));
  }

  inflate(amount: number): void {
    this.inflateXYZ(amount, amount, amount);
  }

  inflateXYZ(x: number, y: number, z: number): void {
    const by = toPoint([x, y, z]);
    if (this.isValid) this.inner = { min: minus(this.inner.min, by), max: plus(this.inner.max, by) };
  }

  contains(point: number[]): boolean {
    return toPoint(point).every((value, i) => value >= this.inner.min[i] && value <= this.inner.max[i]);
  }

  /** How many sides have no length, or 4 if it is not valid. */
  isDegenerate(tolerance: number): number {
    const sides = sidesOf(this.inner);
    const least = toNumber(tolerance) < 0 ? Math.max(...sides) * Math.sqrt(Number.EPSILON) : tolerance;
    return this.isValid ? sides.filter((side) => side <= least).length : 4;
  }

  transform(transform: Transform): boolean {
    const xform = toXform(transform);
    if (this.isValid) this.inner = boxAround(cornersOf(this.inner).map((corner) => xform.applyToPoint(corner)));
    return this.isValid;
  }

  toBrep(): Brep {
    return wrap(
      "Brep",
      attempt(() => brepFromBox(this.inner)),
    );
  }

  encode(): BoxJson {
    return { Min: pointToJson(this.inner.min), Max: pointToJson(this.inner.max) };
  }

  toJSON(_key?: string): BoxJson {
    return this.encode();
  }
}

/** A box in the axes of a plane. */
export class Box extends Handle<{ plane: ON_Plane; box: ON_BoundingBox }> {
  constructor(box?: BoundingBox) {
    super({ plane: ON_Plane.worldXY, box: box ? unwrap("BoundingBox", box) : EMPTY_BOX });
  }

  get isValid(): boolean {
    return volumeOf(this.inner.box) > 0;
  }

  get center(): number[] {
    return this.pointAt(0.5, 0.5, 0.5);
  }

  get area(): number {
    return areaOf(this.inner.box);
  }

  get volume(): number {
    return volumeOf(this.inner.box);
  }

  pointAt(x: number, y: number, z: number): number[] {
    const { plane, box } = this.inner;
    const fractions = toPoint([x, y, z]);
    return [...plane.pointAt(...byAxis((i) => between(box.min, box.max, fractions[i])[i]))];
  }

  closestPoint(point: number[]): number[] {
    const { plane, box } = this.inner;
    return [...plane.pointAt(...nearestIn(box, plane.coordinatesOf(toPoint(point))))];
  }

  transform(transform: Transform): boolean {
    const xform = toXform(transform);
    const { plane, box } = this.inner;
    const moved = xform.applyToPlane(plane);
    const corners = cornersOf(box).map((corner) => moved.coordinatesOf(xform.applyToPoint(plane.pointAt(...corner))));
    this.inner = { plane: moved, box: boxAround(corners) };
    return true;
  }
}
