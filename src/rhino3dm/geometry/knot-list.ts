import { insertKnot } from "../../index";
import { Handle, NULL } from "../core/handle";
import { toIndex, toNumber } from "../core/values";
import { type GeometryBase, tryReplace } from "./geometry-base";
import { type Nurbs, uniformKnots } from "./nurbs-edits";

type Source = readonly [owner: GeometryBase<Nurbs>, direction: 0 | 1];

function knotsOf([{ inner }, direction]: Source): Float64Array {
  return inner.type === "ON_NurbsCurve" ? inner.knots : inner.knots[direction];
}

function degreeOf([{ inner }, direction]: Source): number {
  return (inner.type === "ON_NurbsCurve" ? inner.order : inner.orders[direction]) - 1;
}

function makeUniform(source: Source, spacing: number, isPeriodic: boolean): boolean {
  const knots = knotsOf(source);
  if (spacing > 0) knots.set(uniformKnots(knots.length, degreeOf(source), spacing, isPeriodic));
  return spacing > 0;
}

/** What the knots of a curve and of a surface share. */
export class KnotList extends Handle<Source> {
  get count(): number {
    return knotsOf(this.inner).length;
  }

  get isClampedStart(): boolean {
    return this.get(0) === this.get(degreeOf(this.inner) - 1);
  }

  get isClampedEnd(): boolean {
    return this.get(this.count - 1) === this.get(this.count - degreeOf(this.inner));
  }

  get(index: number): number {
    return knotsOf(this.inner)[toIndex(index, this.count)];
  }

  set(index: number, knot: number): void {
    knotsOf(this.inner)[toIndex(index, this.count)] = toNumber(knot);
  }

  toList(): number[] {
    return this.count > 0 ? [...knotsOf(this.inner)] : NULL;
  }

  insertKnot(t: number, multiplicity = 1): boolean {
    const [owner, direction] = this.inner;
    return tryReplace(owner, () => insertKnot(owner.inner, t, { direction, multiplicity }));
  }

  knotMultiplicity(index: number): number {
    const knots = knotsOf(this.inner);
    return knots.filter((knot) => knot === knots[index]).length;
  }

  createUniformKnots(spacing: number): boolean {
    return makeUniform(this.inner, spacing, false);
  }

  createPeriodicKnots(spacing: number): boolean {
    return makeUniform(this.inner, spacing, true);
  }

  /** The knot that other programs store beyond an end. It carries on the spacing from the far end, unless clamped. */
  superfluousKnot(start: boolean): number {
    const degree = degreeOf(this.inner);
    const knots = start ? this.toList() : this.toList().reverse();
    const far = knots.length - 2 * degree + 1;
    const isOpen = degree > 1 && far >= degree && knots[0] !== knots[degree - 1];
    return isOpen ? knots[0] - (knots[far] - knots[far - 1]) : knots[0];
  }
}

/** The knots of a curve, without the one at each end that other programs store. */
export class NurbsCurveKnotList extends KnotList {}

/** The knots of a surface in one direction. */
export class NurbsSurfaceKnotList extends KnotList {}
