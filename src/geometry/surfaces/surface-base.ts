import { type GeometryTraits, ON_Object } from "../../archive/object";
import { checkChoice, checkNumber } from "../../checks/values";
import { type ON_3dPoint, type ON_3dVector, type ON_Interval, pointAtIndex } from "../../math/vector";
import { checkDirection, checkEvaluation } from "../arguments";
import { checkDerivativeCount, MAX_DERIVATIVES, partialIndex } from "../nurbs/basis";
import type { ParameterSide } from "../nurbs/knots";
import type { ON_NurbsSurface } from "./nurbs-surface";

/** A side of a surface's domain: v is lowest in the south, and u in the west. */
export type SurfaceSide = "south" | "east" | "north" | "west";

const scratch = /* @__PURE__ */ new Float64Array(3 * (MAX_DERIVATIVES + 1) ** 2);
/** Fractions of the way to the domain's middle at which a normal is tried, until one is sound. */
const NORMAL_STEPS = [0, 1e-7, 1e-5, 1e-3];
const DEGENERATE_AREA = 1e-9;

/** What every surface can do. Direction 0 is u, and direction 1 is v. */
export abstract class SurfaceBase extends ON_Object {
  /** The range of one parameter. */
  abstract domain(direction: 0 | 1): ON_Interval;

  /** A new NURBS surface of the same shape and domains. `nurbsParameterMaps` relates the parameters of the two. */
  abstract toNurbs(): ON_NurbsSurface;

  /**
   * Writes the point and its partial derivatives up to order `count` to `out`, in the order of `derivativesAt`, three
   * numbers each. It allocates nothing and checks nothing: `out` needs 9 numbers for a count of 1, and 18 for 2.
   */
  abstract evaluate(
    u: number,
    v: number,
    count: number,
    out: Float64Array,
    uSide?: ParameterSide,
    vSide?: ParameterSide,
  ): void;

  /** The ends of a domain and, between them, the parameters where smooth pieces meet. */
  spanParameters(direction: 0 | 1): number[] {
    return [...this.domain(direction)];
  }

  /** True if the two sides at the ends of a direction coincide. */
  isClosed(_direction: 0 | 1): boolean {
    checkDirection(_direction);
    return false;
  }

  /** True if a side collapses to a point, as at the pole of a sphere. */
  isSingular(_side: SurfaceSide): boolean {
    directionAcross(_side);
    return false;
  }

  /** The point at two parameters. */
  pointAt(u: number, v: number): ON_3dPoint {
    checkNumber(u, "u");
    checkNumber(v, "v");
    this.evaluate(u, v, 0, scratch);
    return pointAtIndex(scratch, 0);
  }

  /** The point and its partial derivatives up to order `count`, at most 8: S, Su, Sv, Suu, Suv, Svv… */
  derivativesAt(u: number, v: number, count: number): ON_3dVector[] {
    checkNumber(u, "u");
    checkNumber(v, "v");
    checkDerivativeCount(count);
    this.evaluate(u, v, count, scratch);
    return Array.from({ length: partialIndex(0, count) + 1 }, (_, i) => pointAtIndex(scratch, i));
  }

  /** The unit vector along Su × Sv. At a pole it is taken just inside; where there is no area it is zero. */
  normalAt(u: number, v: number): ON_3dVector {
    checkNumber(u, "u");
    checkNumber(v, "v");
    this.evaluateNormal(u, v, scratch);
    return pointAtIndex(scratch, 1);
  }

  /** Writes the point and then the unit normal to `out`, which needs 9 numbers to work in. */
  evaluateNormal(u: number, v: number, out: Float64Array, uSide?: ParameterSide, vSide?: ParameterSide): void {
    checkEvaluation(u, v, 1, out);
    const us = this.domain(0);
    const vs = this.domain(1);
    const aspect = (us[1] - us[0]) / (vs[1] - vs[0]);
    let x = 0;
    let y = 0;
    let z = 0;
    let step = 0;
    for (let i = 0; i < NORMAL_STEPS.length; i++) {
      step = NORMAL_STEPS[i];
      this.evaluate(inwards(u, us, step), inwards(v, vs, step), 1, out, uSide, vSide);
      x = out[4] * out[8] - out[5] * out[7];
      y = out[5] * out[6] - out[3] * out[8];
      z = out[3] * out[7] - out[4] * out[6];
      const uSquare = out[3] * out[3] + out[4] * out[4] + out[5] * out[5];
      const vSquare = out[6] * out[6] + out[7] * out[7] + out[8] * out[8];
      if (Math.sqrt(x * x + y * y + z * z) > DEGENERATE_AREA * (uSquare * aspect + vSquare / aspect)) break;
    }
    if (step > 0) this.evaluate(u, v, 0, out, uSide, vSide);
    const size = Math.sqrt(x * x + y * y + z * z) || 1;
    out[3] = x / size;
    out[4] = y / size;
    out[5] = z / size;
  }

  /** @internal */
  override traits(): GeometryTraits<SurfaceBase> {
    return { family: "surface", typeCode: 0x8, references: {}, bookkeeping: {} };
  }
}

function inwards(t: number, domain: ON_Interval, step: number): number {
  return t + (2 * t < domain[0] + domain[1] ? step : -step) * (domain[1] - domain[0]);
}

/** The direction that is constant along a side. */
export function directionAcross(side: SurfaceSide): 0 | 1 {
  checkChoice(side, "side", ["south", "east", "north", "west"]);
  return side === "west" || side === "east" ? 0 : 1;
}

/** True for the sides at the start of a domain. */
export function isLowSide(side: SurfaceSide): boolean {
  return side === "west" || side === "south";
}
