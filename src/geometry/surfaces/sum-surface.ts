import type { Fields, GeometryTraits } from "../../archive/object";
import { assignFields } from "../../checks/fields";
import { checkPoint, pairOf } from "../../checks/values";
import { type ON_BoundingBox, UNSET_BOX } from "../../math/bounding-box";
import { type ON_3dVector, type ON_Interval, ORIGIN } from "../../math/vector";
import { checkCurve, checkDirection, checkEvaluation } from "../arguments";
import type { ON_Curve } from "../curves/curve";
import { curveScratch } from "../curves/curve-base";
import { ON_LineCurve } from "../curves/line-curve";
import { ON_PolyCurve } from "../curves/poly-curve";
import { partialIndex } from "../nurbs/basis";
import type { ParameterSide } from "../nurbs/knots";
import type { ON_NurbsSurface } from "./nurbs-surface";
import { productSurface } from "./product-surface";
import { SurfaceBase } from "./surface-base";

/** One curve moved along another: the point at (u, v) is `curves[0](u) + curves[1](v) + offset`. */
export class ON_SumSurface extends SurfaceBase {
  override readonly type = "ON_SumSurface";
  /** The curves of u and of v. */
  curves: [u: ON_Curve, v: ON_Curve] = [new ON_PolyCurve(), new ON_PolyCurve()];
  /** What is added to every point. */
  offset: ON_3dVector = ORIGIN;
  /** @internal */
  storedBox: ON_BoundingBox = UNSET_BOX;

  /** Makes a surface from the given fields and the defaults of the rest. */
  constructor(fields?: Fields<ON_SumSurface>) {
    super();
    assignFields(this, fields, ON_SumSurface, { curves: pairOf(checkCurve) });
  }

  /** The surface that a copy of a curve sweeps as it moves by a vector. */
  static fromExtrusion(curve: ON_Curve, path: ON_3dVector): ON_SumSurface {
    checkCurve(curve, "curve");
    checkPoint(path, "path");
    return new ON_SumSurface({ curves: [curve.clone(), ON_LineCurve.fromPoints(ORIGIN, path)] });
  }

  override domain(direction: 0 | 1): ON_Interval {
    checkDirection(direction);
    return this.curves[direction].domain;
  }

  override spanParameters(direction: 0 | 1): number[] {
    checkDirection(direction);
    return this.curves[direction].spanParameters();
  }

  override isClosed(direction: 0 | 1): boolean {
    checkDirection(direction);
    return this.curves[direction].isClosed;
  }

  override toNurbs(): ON_NurbsSurface {
    const { curves, offset } = this;
    return productSurface(
      curves[0].toNurbs(),
      curves[1].toNurbs(),
      (a, b, k) => a[k] * b[3] + (b[k] + offset[k] * b[3]) * a[3],
    );
  }

  override evaluate(
    u: number,
    v: number,
    count: number,
    out: Float64Array,
    uSide?: ParameterSide,
    vSide?: ParameterSide,
  ): void {
    checkEvaluation(u, v, count, out);
    for (let k = 3 * partialIndex(0, count) + 2; k >= 0; k--) out[k] = k < 3 ? this.offset[k] : 0;
    for (let i = 0; i < 2; i++) {
      this.curves[i].evaluate(i ? v : u, count, curveScratch, i ? vSide : uSide);
      for (let n = 0; n <= count; n++) {
        const at = 3 * (i ? partialIndex(0, n) : partialIndex(n, 0));
        for (let k = 0; k < 3; k++) out[at + k] += curveScratch[3 * n + k];
      }
    }
  }

  /** @internal */
  override traits(): GeometryTraits<ON_SumSurface> {
    return { ...super.traits(), bookkeeping: { storedBox: true }, mayHoldNaN: { storedBox: true } };
  }
}
