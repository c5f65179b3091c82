import { assignFields, trusted } from "../../checks/fields";
import { checkPoint } from "../../checks/values";
import { type ON_3dPoint, type ON_Interval, ORIGIN } from "../../math/vector";
import { areCoincident, refuseFault } from "../nurbs/control-points";
import type { ParameterSide } from "../nurbs/knots";
import { CurveBase, type CurveFields, evaluateChord } from "./curve-base";
import type { ON_NurbsCurve } from "./nurbs-curve";
import { straightNurbs } from "./polyline-curve";

/** A straight line between two points. */
export class ON_LineCurve extends CurveBase {
  override readonly type = "ON_LineCurve";
  /** Where it starts. */
  from: ON_3dPoint = ORIGIN;
  /** Where it ends. */
  to: ON_3dPoint = ORIGIN;
  /** The parameters of its two ends. */
  override domain: ON_Interval = [0, 1];
  /** 3, or 2 for a line whose z is ignored. */
  override dimension = 3;

  /** Makes a line from the given fields and the defaults of the rest. */
  constructor(fields?: CurveFields<ON_LineCurve>) {
    super();
    assignFields(this, fields, ON_LineCurve);
  }

  /** The line between two points, with its length as its domain. */
  static fromPoints(from: ON_3dPoint, to: ON_3dPoint): ON_LineCurve {
    checkPoint(from, "from");
    checkPoint(to, "to");
    if (areCoincident(from, to)) refuseFault("line", "needs two different points");
    return lineBetween(from, to);
  }

  override get isClosed(): boolean {
    return false;
  }

  override toNurbs(): ON_NurbsCurve {
    return straightNurbs(Float64Array.of(...this.from, ...this.to), this.domain, this.dimension);
  }

  /** @internal */
  override evaluate(t: number, count: number, out: Float64Array, _side?: ParameterSide): void {
    evaluateChord(this.from, 0, this.to, 0, this.domain[0], this.domain[1], this.dimension, t, count, out);
  }
}

/** The distance between two points, rounded as openNURBS does, so that what is made of old files has its very numbers. */
export function roundedDistance(a: ON_3dPoint, b: ON_3dPoint): number {
  const x = Math.abs(a[0] - b[0]);
  const y = Math.abs(a[1] - b[1]);
  const z = Math.abs(a[2] - b[2]);
  return y >= x && y >= z ? lengthOf(y, x, z) : z >= x ? lengthOf(z, y, x) : lengthOf(x, y, z);
}

function lengthOf(most: number, p: number, q: number): number {
  return most > 0 ? most * Math.sqrt(1 + (p / most) * (p / most) + (q / most) * (q / most)) : 0;
}

/** `fromPoints` for points that a file or a sum has given, which may be the same. */
export function lineBetween(from: ON_3dPoint, to: ON_3dPoint): ON_LineCurve {
  return new ON_LineCurve(trusted({ from: [...from], to: [...to], domain: [0, roundedDistance(from, to) || 1] }));
}
