import {
  isSurface,
  looseBoundingBox,
  type ON_BoundingBox,
  type ON_Geometry,
  ON_Xform,
  tightBoundingBox,
  validateGeometry,
} from "../../index";
import { CommonObject } from "../core/common-object";
import { attempt, PLACE, registry, wrap } from "../core/handle";
import { toNumber, toPoint } from "../core/values";
import { EMPTY_BOX } from "../core/vectors";
import { classNameOf, wrapObject } from "../core/wrap-object";
import { ObjectType } from "../enums";
import type { BoundingBox } from "../shapes/bounding-box";
import { type Transform, toXform } from "../shapes/transform";
import { keepPartialChannels } from "./mesh-channels";
import { moved } from "./moving";

/** The first that occurs in the name of a class gives its type. */
const OBJECT_TYPES = {
  Clipping: ObjectType.ClipPlane,
  Curve: ObjectType.Curve,
  PolyEdge: ObjectType.Curve,
  Surface: ObjectType.Surface,
  Brep: ObjectType.Brep,
  Mesh: ObjectType.Mesh,
  Extrusion: ObjectType.Extrusion,
  InstanceRef: ObjectType.InstanceReference,
  PointCloud: ObjectType.PointSet,
  PointGrid: ObjectType.PointSet,
  Point: ObjectType.Point,
  SubD: ObjectType.SubD,
  Light: ObjectType.Light,
  TextDot: ObjectType.TextDot,
  Hatch: ObjectType.Hatch,
  Detail: ObjectType.Detail,
  Cage: ObjectType.Cage,
  Morph: ObjectType.MorphControl,
  ON_: ObjectType.Annotation,
  "": ObjectType.None,
};
const TYPE_ROWS = Object.entries(OBJECT_TYPES);

function isDeformable(geometry: ON_Geometry | undefined): boolean {
  if (geometry?.type === "ON_PolyCurve") return geometry.segments.every(isDeformable);
  if (geometry?.type === "ON_SumSurface") return geometry.curves.every(isDeformable);
  return /InstanceRef|Nurbs|LineCurve|Polyline|Point|Mesh|SubD|TextDot/.test(`${geometry?.type}`);
}

export function wrapBox(box: ON_BoundingBox | undefined): BoundingBox {
  return wrap("BoundingBox", box ?? EMPTY_BOX);
}

/** Puts other geometry in a wrapper's place. If that is of another class, the wrapper becomes one of that class. */
export function replace(wrapper: GeometryBase, next: ON_Geometry): true {
  const old = wrapper.inner;
  if (next.userStrings.size === 0) next.userStrings = old.userStrings;
  if (next.userData.length === 0) next.userData = old.userData;
  wrapper.inner = next;
  if (next.type !== old.type && wrapper.constructor === registry[classNameOf(old)])
    Object.setPrototypeOf(wrapper, registry[classNameOf(next)].prototype);
  return true;
}

/** The same for what `make` gives. False if the library refuses to make it. */
export function tryReplace(wrapper: GeometryBase, make: () => ON_Geometry): boolean {
  const next = attempt(make);
  return next !== undefined && replace(wrapper, next);
}

function move(wrapper: GeometryBase, xform: ON_Xform): boolean {
  const geometry = wrapper.whole();
  const style = "dimStyleId" in geometry ? wrapper[PLACE].model?.dimStyles.byId(geometry.dimStyleId) : undefined;
  const [old, next] = [wrapper.inner, moved(geometry, xform, style)];
  if (old.type === "ON_Mesh" && next.type === "ON_Mesh") keepPartialChannels(old, next, xform);
  return replace(wrapper, next);
}

/** Any geometry. */
export class GeometryBase<T extends ON_Geometry = ON_Geometry> extends CommonObject<T> {
  /**
   * The geometry as the library's functions take it. It may be the wrapped value itself.
   * @internal
   */
  whole(): ON_Geometry {
    return this.inner;
  }

  override get isValidWithLog(): [boolean, string] {
    const problems = attempt(() => validateGeometry(this.whole()));
    return [problems?.length === 0, problems?.map(({ message }) => `${message}\n`).join("") ?? ""];
  }

  get objectType(): ObjectType {
    const type = this[PLACE].type ?? this.inner.type;
    return TYPE_ROWS.find(([part]) => type.includes(part))?.[1] as ObjectType;
  }

  get isDeformable(): boolean {
    return isDeformable(this.inner);
  }

  get hasBrepForm(): boolean {
    return isSurface(this.inner) || /Brep|Extrusion/.test(this.inner.type);
  }

  transform(transform: Transform): boolean {
    return move(this, toXform(transform));
  }

  translate(vector: number[]): boolean {
    return move(this, ON_Xform.translation(toPoint(vector)));
  }

  scale(factor: number): boolean {
    return move(this, ON_Xform.scale(toNumber(factor)));
  }

  rotate(angle: number, axis: number[], center: number[]): boolean {
    return move(this, ON_Xform.rotation(toNumber(angle), toPoint(axis), toPoint(center)));
  }

  getBoundingBox(_ignored?: unknown): BoundingBox {
    return wrapBox(attempt(() => looseBoundingBox(this.inner)));
  }

  getTightBoundingBox(): BoundingBox {
    return wrapBox(attempt(() => tightBoundingBox(this.inner, { model: this[PLACE].model })));
  }

  /** Nothing need change, since `transform` keeps the exact shape of all geometry. */
  makeDeformable(): boolean {
    return this.isDeformable || this.hasBrepForm || this.objectType === ObjectType.Curve;
  }

  duplicate(): GeometryBase {
    return wrapObject({ value: this.whole().clone() });
  }
}
