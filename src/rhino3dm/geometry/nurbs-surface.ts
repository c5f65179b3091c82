import { ON_NurbsSurface, raiseDegree, ruledSurfaceFromCurves } from "../../index";
import type { LeftOut } from "../core/fields";
import { attempt, Handle, unwrap, wrap } from "../core/handle";
import { toIndex } from "../core/values";
import type { Cylinder, Sphere } from "../shapes/solids";
import type { Curve } from "./curve";
import { tryReplace } from "./geometry-base";
import type { NurbsSurfaceKnotList } from "./knot-list";
import { blankNet, controlPointOf, setControlPoint, setRational } from "./nurbs-edits";
import { Surface } from "./surface";

function raise(surface: NurbsSurface, direction: 0 | 1, degree: number): boolean {
  return (
    degree >= surface.degree(direction) && tryReplace(surface, () => raiseDegree(surface.inner, degree, { direction }))
  );
}

/** A NURBS surface. */
export class NurbsSurface extends Surface<ON_NurbsSurface> {
  declare static createFromCone: LeftOut;

  static create(
    dimension: number,
    isRational: boolean,
    orderU: number,
    orderV: number,
    countU: number,
    countV: number,
  ): NurbsSurface {
    const net = blankNet(dimension, isRational, [orderU, orderV], [countU, countV]);
    return wrap("NurbsSurface", net && Object.assign(new ON_NurbsSurface(), net, { orders: [orderU, orderV] }));
  }

  static createFromSphere(sphere: Sphere): NurbsSurface {
    return wrap("Sphere", unwrap("Sphere", sphere)).toNurbsSurface();
  }

  static createFromCylinder(cylinder: Cylinder): NurbsSurface {
    return wrap("Cylinder", unwrap("Cylinder", cylinder)).toNurbsSurface();
  }

  static createRuledSurface(a: Curve, b: Curve): NurbsSurface {
    const [first, second] = [unwrap("Curve", a), unwrap("Curve", b)];
    return wrap(
      "NurbsSurface",
      attempt(() => ruledSurfaceFromCurves(first, second)),
    );
  }

  get isRational(): boolean {
    return this.inner.isRational;
  }

  get orderU(): number {
    return this.inner.orders[0];
  }

  get orderV(): number {
    return this.inner.orders[1];
  }

  makeRational(): boolean {
    return setRational(this.inner, true);
  }

  makeNonRational(): boolean {
    return setRational(this.inner, false);
  }

  increaseDegreeU(degree: number): boolean {
    return raise(this, 0, degree);
  }

  increaseDegreeV(degree: number): boolean {
    return raise(this, 1, degree);
  }

  knotsU(): NurbsSurfaceKnotList {
    return wrap("NurbsSurfaceKnotList", [this, 0]);
  }

  knotsV(): NurbsSurfaceKnotList {
    return wrap("NurbsSurfaceKnotList", [this, 1]);
  }

  points(): NurbsSurfacePointList {
    return wrap("NurbsSurfacePointList", this);
  }
}

const indexIn = ({ countU, countV }: NurbsSurfacePointList, u: number, v: number): number =>
  toIndex(u, countU) * countV + toIndex(v, countV);

/** The control points of a surface. */
export class NurbsSurfacePointList extends Handle<Surface<ON_NurbsSurface>> {
  get count(): number {
    return this.countU * this.countV;
  }

  get countU(): number {
    return this.inner.inner.controlPointCount(0);
  }

  get countV(): number {
    return this.inner.inner.controlPointCount(1);
  }

  get(u: number, v: number): number[] {
    return controlPointOf(this.inner.inner, indexIn(this, u, v));
  }

  /** It takes two indices. The pair that rhino3dm declares will do too. */
  getPoint(u: number | number[], v?: number): number[] {
    const [i, j] = Array.isArray(u) ? u : [u, v as number];
    const [x, y, z, weight] = this.get(i, j);
    return [x / weight, y / weight, z / weight];
  }

  set(u: number, v: number, point: number[]): void {
    setControlPoint(this.inner.inner, indexIn(this, u, v), point);
  }

  makeRational(): boolean {
    return setRational(this.inner.inner, true);
  }

  makeNonRational(): boolean {
    return setRational(this.inner.inner, false);
  }
}
