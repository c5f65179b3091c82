import {
  brepFromCylinder,
  brepFromSphere,
  type ON_Brep,
  type ON_Circle,
  type ON_Cylinder,
  ON_Plane,
  type ON_Sphere,
} from "../../index";
import { withFields } from "../core/fields";
import { attempt, Handle, unwrap, wrap } from "../core/handle";
import { number, type PointJson, point, pointFromJson, pointToJson, scaled, toNumber, toPoint } from "../core/values";
import { DEGREES, FULL_TURN, minus, plus, unit } from "../core/vectors";
import type { Brep } from "../geometry/brep";
import type { NurbsSurface } from "../geometry/nurbs-surface";
import { type Circle, circleOf } from "./circle";

/** A sphere as Rhino.Compute spells it. */
export interface SphereJson {
  Radius: number;
  EquatorialPlane: Record<"Origin" | "XAxis" | "YAxis" | "ZAxis", PointJson>;
}

/** The curved surface of a brep, with the angle around for its first parameter. */
function wallOf(brep: Brep, along: number[]): NurbsSurface {
  const wall = wrap("NurbsSurface", (brep?.inner as ON_Brep | undefined)?.surfaces[0]?.toNurbs());
  wall?.setDomain(0, [0, FULL_TURN]);
  wall?.setDomain(1, along);
  return wall;
}

/** A sphere, with its poles along z. */
export class Sphere extends withFields(Handle<ON_Sphere>, {
  center: point,
  radius: number,
  diameter: [scaled(2), "radius"],
}) {
  constructor(center: number[], radius: number) {
    super({ center: toPoint(center), radius: toNumber(radius) });
  }

  static decode(json: object): Sphere {
    const { Radius, EquatorialPlane } = Object(json) as SphereJson;
    return new Sphere([...pointFromJson(EquatorialPlane?.Origin)], Radius);
  }

  get isValid(): boolean {
    return this.radius > 0;
  }

  get northPole(): number[] {
    return plus(this.inner.center, [0, 0, this.radius]);
  }

  get southPole(): number[] {
    return minus(this.inner.center, [0, 0, this.radius]);
  }

  latitudeRadians(angle: number): Circle {
    const center = plus(this.inner.center, [0, 0, this.radius * Math.sin(toNumber(angle))]);
    return circleOf({ plane: ON_Plane.worldXY.withOrigin(center), radius: this.radius * Math.cos(angle) });
  }

  latitudeDegrees(degrees: number): Circle {
    return this.latitudeRadians(degrees / DEGREES);
  }

  longitudeRadians(angle: number): Circle {
    const plane = ON_Plane.fromFrame(this.inner.center, toPoint(this.normalAt(angle, 0)), [0, 0, 1]);
    return circleOf({ plane, radius: this.radius });
  }

  longitudeDegrees(degrees: number): Circle {
    return this.longitudeRadians(degrees / DEGREES);
  }

  pointAt(longitude: number, latitude: number): number[] {
    return plus(this.inner.center, toPoint(this.normalAt(longitude, latitude)), this.radius);
  }

  normalAt(longitude: number, latitude: number): number[] {
    const reach = Math.cos(toNumber(latitude));
    return [reach * Math.cos(toNumber(longitude)), reach * Math.sin(longitude), Math.sin(latitude)];
  }

  closestPoint(point: number[]): number[] {
    return plus(this.inner.center, unit(minus(toPoint(point), this.inner.center)), this.radius);
  }

  closestParameter(point: number[]): [boolean, number, number] {
    const [x, y, z] = minus(toPoint(point), this.inner.center);
    const longitude = Math.atan2(y, x);
    return [
      x !== 0 || y !== 0 || z !== 0,
      longitude + (longitude < 0 ? FULL_TURN : 0),
      Math.atan2(z, Math.hypot(x, y)),
    ];
  }

  toBrep(): Brep {
    return wrap(
      "Brep",
      attempt(() => brepFromSphere(this.inner)),
    );
  }

  toNurbsSurface(): NurbsSurface {
    return wallOf(this.toBrep(), [-Math.PI / 2, Math.PI / 2]);
  }

  encode(): SphereJson {
    const { xAxis, yAxis, zAxis } = ON_Plane.worldXY;
    const [Origin, XAxis, YAxis, ZAxis] = [this.inner.center, xAxis, yAxis, zAxis].map(pointToJson);
    return { Radius: this.radius, EquatorialPlane: { Origin, XAxis, YAxis, ZAxis } };
  }

  toJSON(_key?: string): SphereJson {
    return this.encode();
  }
}

/** A cylinder between two heights above its circle. With both the same, it has no ends. */
export class Cylinder extends withFields(Handle<ON_Circle & { height1: number; height2: number }>, {
  radius: number,
  height1: number,
  height2: number,
}) {
  constructor(circle: Circle, height = 0) {
    super({ ...unwrap("Circle", circle), height1: Math.min(0, toNumber(height)), height2: Math.max(0, height) });
  }

  get isValid(): boolean {
    return this.radius > 0 && this.inner.plane.isValid;
  }

  get isFinite(): boolean {
    return this.height1 !== this.height2;
  }

  get center(): number[] {
    return [...this.inner.plane.origin];
  }

  get axis(): number[] {
    return [...this.inner.plane.zAxis];
  }

  get totalHeight(): number {
    return this.height2 - this.height1;
  }

  circleAt(height: number): Circle {
    const { plane, radius } = this.inner;
    return circleOf(
      this.isValid ? { plane: plane.withOrigin(plane.pointAt(0, 0, toNumber(height))), radius } : undefined,
    );
  }

  toBrep(capBottom: boolean, capTop: boolean): Brep {
    return wrap(
      "Brep",
      attempt(() => brepFromCylinder(toCylinder(this), { capped: [!!capBottom, !!capTop] })),
    );
  }

  toNurbsSurface(): NurbsSurface {
    return wallOf(
      this.toBrep(false, false),
      [this.height1, this.height2].sort((a, b) => a - b),
    );
  }
}

export function toCylinder(cylinder: Cylinder): ON_Cylinder {
  const { plane, radius, height1, height2 } = unwrap("Cylinder", cylinder);
  const base = plane.withOrigin(plane.pointAt(0, 0, Math.min(height1, height2)));
  return { plane: base, radius, height: Math.abs(height2 - height1) };
}

/** rhino3dm has no way to make one. */
export class Cone extends Handle {}

/** rhino3dm has no way to make one. */
export class Ellipse extends Handle {}
