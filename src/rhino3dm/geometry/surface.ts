import {
  curveOfProfile,
  isoCurve,
  nurbsParameterMap,
  nurbsParameterMaps,
  type ON_Curve,
  type ON_Extrusion,
  type ON_Interval,
  ON_Plane,
  ON_PlaneSurface,
  ON_RevSurface,
  type ON_Surface,
  type ParameterMap,
  recognizeCone,
  recognizeCylinder,
  recognizePlane,
  recognizeSphere,
  recognizeTorus,
  revSurfaceFromCurve,
  ruledSurfaceFromCurves,
  type SurfaceSide,
  surfaceFrameAt,
  withSurfaceDomain,
} from "../../index";
import { attempt, unwrap, wrap } from "../core/handle";
import { fromPlane, toList, toNumber, toPair, toPlane } from "../core/values";
import { FULL_TURN } from "../core/vectors";
import type { Line } from "../shapes/line";
import type { Plane } from "../shapes/plane";
import { type Curve, degreeOf, isPeriodic, recognized, spansOf, wrapCurve } from "./curve";
import { GeometryBase, tryReplace } from "./geometry-base";
import { controlPointOf, setControlPoint } from "./nurbs-edits";
import type { NurbsSurface } from "./nurbs-surface";

type AnySurface = ON_Surface | ON_Extrusion;

const SIDES: SurfaceSide[] = ["south", "east", "north", "west"];

const toDirection = (direction: number): 0 | 1 => (direction ? 1 : 0);

/** The wall of an extrusion's outer profile, or any other surface as it is. */
function wallOf(surface: AnySurface): ON_Surface {
  if (surface.type !== "ON_Extrusion") return surface;
  const ruled = ruledSurfaceFromCurves(curveOfProfile(surface, 0, 0), curveOfProfile(surface, 0, 1));
  const wall = withSurfaceDomain(ruled, 1, surface.pathDomain);
  if (!surface.transposed) return wall;
  const turned = wall.clone();
  turned.orders.reverse();
  turned.knots.reverse();
  const count = wall.controlPointCount(0);
  for (let i = 0; i < 2 * count; i++) setControlPoint(turned, (i % 2) * count + (i >> 1), controlPointOf(wall, i));
  return turned;
}

/** The curve that a surface is made from in one direction, if it is made from one. */
function generatorOf(surface: AnySurface, direction: number): ON_Curve | undefined {
  if (surface.type === "ON_SumSurface") return surface.curves[toDirection(direction)];
  if (surface.type === "ON_RevSurface") return !direction === surface.transposed ? surface.profile : undefined;
  return surface.type === "ON_Extrusion" && !direction !== surface.transposed ? surface.profile : undefined;
}

/** Any surface. */
export class Surface<T extends AnySurface = AnySurface> extends GeometryBase<T> {
  get isSolid(): boolean {
    const surface: AnySurface = this.inner;
    if (surface.type === "ON_Extrusion") return surface.isSolid;
    return (
      [0, 1].every((u) => this.isClosed(u) || (this.isSingular(1 - u) && this.isSingular(3 - u))) &&
      (this.isClosed(0) || this.isClosed(1))
    );
  }

  setDomain(direction: number, domain: number[]): boolean {
    const [surface, range] = [this.inner as AnySurface, toPair(domain)];
    if (surface.type !== "ON_Extrusion")
      return tryReplace(this, () => withSurfaceDomain(surface, toDirection(direction), range));
    const isPath = range[0] < range[1] && !generatorOf(surface, direction);
    if (isPath) surface.pathDomain = range;
    return isPath;
  }

  domain(direction: number): number[] {
    return toList(this.inner.domain(toDirection(direction)));
  }

  degree(direction: number): number {
    const surface: AnySurface = this.inner;
    const curve = generatorOf(surface, direction);
    if (curve) return degreeOf(curve);
    return surface.type === "ON_NurbsSurface"
      ? surface.orders[toDirection(direction)] - 1
      : surface.type === "ON_RevSurface"
        ? 2
        : 1;
  }

  spanCount(direction: number): number {
    return this.getSpanVector(direction).length - 1;
  }

  getSpanVector(direction: number): number[] {
    const surface: AnySurface = this.inner;
    const curve = generatorOf(surface, direction);
    if (curve) return spansOf(curve);
    if (surface.type === "ON_Extrusion") return this.domain(direction);
    return (surface.type === "ON_RevSurface" ? surface.toNurbs() : surface).spanParameters(toDirection(direction));
  }

  pointAt(u: number, v: number): number[] {
    return toList(this.inner.pointAt(toNumber(u), toNumber(v)));
  }

  normalAt(u: number, v: number): number[] {
    return toList(this.inner.normalAt(toNumber(u), toNumber(v)));
  }

  frameAt(u: number, v: number): [boolean, Plane] {
    const frame = attempt(() => {
      const surface: AnySurface = this.inner;
      if (surface.type !== "ON_Extrusion") return surfaceFrameAt(surface, u, v);
      const map = nurbsParameterMap(surface.profiles[0]);
      return surfaceFrameAt(
        wallOf(surface),
        surface.transposed ? u : map.forward(u),
        surface.transposed ? map.forward(v) : v,
      );
    });
    return [!!frame, fromPlane(frame ?? ON_Plane.worldXY)];
  }

  isClosed(direction: number): boolean {
    const surface: AnySurface = this.inner;
    return surface.type === "ON_Extrusion"
      ? !!generatorOf(surface, direction)?.isClosed
      : surface.isClosed(toDirection(direction));
  }

  isPeriodic(direction: number): boolean {
    const surface: AnySurface = this.inner;
    const curve = generatorOf(surface, direction);
    if (curve) return isPeriodic(curve);
    return surface.type === "ON_NurbsSurface" ? surface.isPeriodic(toDirection(direction)) : this.isClosed(direction);
  }

  isSingular(side: number): boolean {
    const surface: AnySurface = this.inner;
    return surface.type !== "ON_Extrusion" && side in SIDES && surface.isSingular(SIDES[side]);
  }

  isAtSingularity(u: number, v: number, exact: boolean): boolean {
    const [[west, east], [south, north]] = [this.domain(0), this.domain(1)];
    // How far from each side openNURBS still counts as on it, as a share of the domain.
    const slack = exact ? 0 : 1e-3;
    const gaps = [
      (v - south) / (north - south),
      (east - u) / (east - west),
      (north - v) / (north - south),
      (u - west) / (east - west),
    ];
    return gaps.some((gap, side) => Math.abs(gap) <= slack && this.isSingular(side));
  }

  /** 1 for the seam of the first direction, 2 for that of the second, and 3 for both. */
  isAtSeam(u: number, v: number): number {
    return [u, v].reduce((sum, t, i) => sum + (this.isClosed(i) && this.domain(i).includes(t) ? i + 1 : 0), 0);
  }

  isoCurve(direction: number, constant: number): Curve {
    return wrapCurve(attempt(() => isoCurve(this.inner, toDirection(direction), constant)));
  }

  toNurbsSurface(): NurbsSurface {
    const wall = attempt(() => wallOf(this.inner));
    return wrap("NurbsSurface", wall?.type === "ON_NurbsSurface" ? wall.clone() : attempt(() => wall?.toNurbs()));
  }

  /** The number is 1 if the parameters of both agree, and 2 if only the shapes do. */
  toNurbsSurfaceTolerance(_tolerance: number): [NurbsSurface, number] {
    const nurbs = this.toNurbsSurface();
    return nurbs && [nurbs, mapsOf(this.inner).every(({ isIdentity }) => isIdentity) ? 1 : 2];
  }

  isPlanar(tolerance?: number): boolean {
    return !!recognized(recognizePlane, wallOf(this.inner), tolerance);
  }

  isSphere(tolerance?: number): boolean {
    return !!recognized(recognizeSphere, wallOf(this.inner), tolerance);
  }

  isCylinder(tolerance?: number): boolean {
    return !!recognized(recognizeCylinder, wallOf(this.inner), tolerance);
  }

  isCone(tolerance?: number): boolean {
    return !!recognized(recognizeCone, wallOf(this.inner), tolerance);
  }

  isTorus(tolerance?: number): boolean {
    return !!recognized(recognizeTorus, wallOf(this.inner), tolerance);
  }

  getSurfaceParameterFromNurbsFormParameter(u: number, v: number): [boolean, number, number] {
    const [first, second] = mapsOf(this.inner);
    return [true, first.inverse(u), second.inverse(v)];
  }

  getNurbsFormParameterFromSurfaceParameter(u: number, v: number): [boolean, number, number] {
    const [first, second] = mapsOf(this.inner);
    return [true, first.forward(u), second.forward(v)];
  }
}

function mapsOf(surface: AnySurface): ParameterMap[] {
  if (surface.type !== "ON_Extrusion") return nurbsParameterMaps(surface);
  return nurbsParameterMaps(wallOf(surface)).map((map, i) =>
    generatorOf(surface, i) ? nurbsParameterMap(surface.profiles[0]) : map,
  );
}

/** A surface that stands for another. */
export class SurfaceProxy extends Surface<ON_Surface> {}

/** A rectangle in a plane. */
export class PlaneSurface extends Surface<ON_PlaneSurface> {
  constructor(plane?: Plane, x: number[] = [0, 1], y: number[] = [0, 1]) {
    const ranges = (): [ON_Interval, ON_Interval] => [toPair(x), toPair(y)];
    super(
      new ON_PlaneSurface({ plane: plane ? toPlane(plane) : ON_Plane.worldXY, extents: ranges(), domains: ranges() }),
    );
  }
}

/** A curve that is turned about an axis. */
export class RevSurface extends Surface<ON_RevSurface> {
  constructor() {
    super(new ON_RevSurface());
  }

  static create(curve: Curve, axis: Line, start: number, end: number): RevSurface {
    const angles = toPair([start, end < start ? end + FULL_TURN : end]);
    const surface = revSurfaceFromCurve(unwrap("Curve", curve).clone(), unwrap("Line", axis), angles);
    return wrap("RevSurface", Object.assign(surface, { angleDomain: [0, FULL_TURN] }));
  }
}
