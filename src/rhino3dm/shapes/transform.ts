import { ON_Plane, ON_Xform, UNSET_VALUE } from "../../index";
import { attempt, Handle, NULL, unwrap, wrap } from "../core/handle";
import { toNumber, toPlane, toPoint } from "../core/values";
import { cross, distance, dot, isSet, listOf, ZERO_TOLERANCE } from "../core/vectors";
import { TransformRigidType, TransformSimilarityType } from "../enums";
import type { BoundingBox } from "./bounding-box";
import type { Plane } from "./plane";

type Digit = 0 | 1 | 2 | 3;
const Matrix = Handle as new (value: number[]) => Handle<number[]> & Record<`m${Digit}${Digit}`, number>;

const diagonal = (value: number): number[] => listOf(16, (i) => (i === 15 ? 1 : i % 5 ? 0 : value));
const transposed = (elements: readonly number[]): number[] => listOf(16, (i) => elements[4 * (i % 4) + (i >> 2)]);

export function toXform(transform: Transform): ON_Xform {
  return new ON_Xform(unwrap("Transform", transform));
}

export function fromXform(xform: ON_Xform | undefined): Transform {
  return wrap("Transform", xform && [...xform.elements]);
}

/** A 4 by 4 matrix. */
export class Transform extends Matrix {
  static {
    for (let i = 0; i < 16; i++) {
      Object.defineProperty(Transform.prototype, `m${i >> 2}${i % 4}`, {
        configurable: true,
        get(this: Transform) {
          return this.inner[i];
        },
        set(this: Transform, value: number) {
          this.inner[i] = toNumber(value);
        },
      });
    }
  }

  constructor(diagonalValue: number) {
    super(diagonal(toNumber(diagonalValue)));
  }

  static identity(): Transform {
    return new Transform(1);
  }

  static zeroTransformation(): Transform {
    return new Transform(0);
  }

  static unset(): Transform {
    return wrap("Transform", Array(16).fill(UNSET_VALUE));
  }

  static translationXYZ(x: number, y: number, z: number): Transform {
    return Transform.translationVector([x, y, z]);
  }

  static translationVector(vector: number[]): Transform {
    return fromXform(ON_Xform.translation(toPoint(vector)));
  }

  static scale(anchor: number[], factor: number): Transform {
    return fromXform(ON_Xform.scale(toNumber(factor), toPoint(anchor)));
  }

  /** It takes an angle, an axis and a centre. The sine and cosine that rhino3dm declares will do for the angle. */
  static rotation(angle: number, axis: number[], center: number[]): Transform;
  static rotation(sine: number, cosine: number, axis: number[], center: number[]): Transform;
  static rotation(first: number, ...rest: (number | number[])[]): Transform {
    const angle = rest.length > 2 ? Math.atan2(first, rest[0] as number) : toNumber(first);
    const [axis, center] = (rest.slice(-2) as number[][]).map(toPoint);
    return fromXform(ON_Xform.rotation(angle, axis, center));
  }

  static rotationVectors(start: number[], end: number[], center: number[]): Transform {
    const [from, to, pivot] = [start, end, center].map(toPoint);
    const normal = cross(from, to);
    const axis = distance(normal) > 0 ? normal : ON_Plane.fromNormal(pivot, from).xAxis;
    return fromXform(ON_Xform.rotation(Math.atan2(distance(normal), dot(from, to)), axis, pivot));
  }

  static mirror(point: number[], normal: number[]): Transform {
    return fromXform(ON_Xform.mirror(ON_Plane.fromNormal(toPoint(point), toPoint(normal))));
  }

  static mirrorPlane(plane: Plane): Transform {
    return Transform.mirror(plane?.origin, plane?.zAxis);
  }

  static planeToPlane(from: Plane, to: Plane): Transform {
    const [first, second] = [from, to]
      .map(toPlane)
      .map(({ xAxis, yAxis, zAxis, origin }) => ({ xAxis, yAxis, zAxis, origin }));
    // By the axes as they stand, since programs pass planes that are not quite square.
    const back = new ON_Xform(transposed(ON_Xform.fromAxes(first.xAxis, first.yAxis, first.zAxis).elements));
    const toOrigin = ON_Xform.translation([-first.origin[0], -first.origin[1], -first.origin[2]]);
    return fromXform(
      ON_Xform.fromAxes(second.xAxis, second.yAxis, second.zAxis, second.origin).multiply(back).multiply(toOrigin),
    );
  }

  static shear(plane: Plane, x: number[], y: number[], z: number[]): Transform {
    return fromXform(ON_Xform.shear(toPlane(plane), toPoint(x), toPoint(y), toPoint(z)));
  }

  static multiply(a: Transform, b: Transform): Transform {
    return fromXform(toXform(a).multiply(toXform(b)));
  }

  get isValid(): boolean {
    return this.inner.every(isSet);
  }

  get isAffine(): boolean {
    return this.isValid && toXform(this).isAffine;
  }

  get isIdentity(): boolean {
    return this.isValid && toXform(this).isIdentity;
  }

  get isLinear(): boolean {
    return this.isAffine && !(this.m03 || this.m13 || this.m23);
  }

  get isRotation(): boolean {
    return this.isLinear && this.rigidType === TransformRigidType.Rigid;
  }

  get isZero(): boolean {
    return this.inner.every((value, i) => i === 15 || value === 0);
  }

  get isZero4x4(): boolean {
    return this.isZero && this.m33 === 0;
  }

  get isZeroTransformation(): boolean {
    return this.isZero && this.m33 === 1;
  }

  get rigidType(): TransformRigidType {
    const { value } = this.similarityType;
    const isUnit = value && Math.abs(Math.abs(this.determinant()) - 1) <= 3 * ZERO_TOLERANCE;
    return TransformRigidType.values[isUnit ? value : 0];
  }

  get similarityType(): TransformSimilarityType {
    const isSimilarity = this.isAffine && toXform(this).isSimilarity;
    return TransformSimilarityType.values[isSimilarity ? Math.sign(this.determinant()) : 0];
  }

  determinant(): number {
    return toXform(this).determinant;
  }

  tryGetInverse(): Transform {
    return this.isValid ? fromXform(attempt(() => toXform(this).inverse())) : NULL;
  }

  transformBoundingBox(box?: BoundingBox): BoundingBox {
    const copy = wrap("BoundingBox", unwrap("BoundingBox", box));
    copy.transform(this);
    return copy;
  }

  transpose(): Transform {
    return wrap("Transform", transposed(this.inner));
  }

  toFloatArray(rowDominant: boolean): number[] {
    return (rowDominant ? this.inner : transposed(this.inner)).map(Math.fround);
  }
}

/** Points are arrays. The class only moves them. */
export class Point3d extends Handle {
  static transform(point: number[], transform: Transform): number[] {
    return [...toXform(transform).applyToPoint(toPoint(point))];
  }
}
