import { type Fields, type GeometryTraits, ON_Object } from "../../archive/object";
import { assignFields } from "../../checks/fields";
import { checkInteger, checkPoint, checkTuple } from "../../checks/values";
import { checkBox } from "../../math/arguments";
import type { ON_BoundingBox } from "../../math/bounding-box";
import { intervalAt, type ON_3dPoint, type ON_Interval } from "../../math/vector";
import { evaluateBasis } from "../nurbs/basis";
import { chooseKnots, locationOf, packPoints, strideOf, weightOf } from "../nurbs/control-points";
import { countFor, findSpan, knotDomain, NO_NUMBERS } from "../nurbs/knots";

type Triple<T> = [u: T, v: T, w: T];

/** A NURBS volume: a lattice of control points in three directions. */
export class ON_NurbsCage extends ON_Object {
  override readonly type = "ON_NurbsCage";
  /** The number of coordinates of a point. */
  dimension = 3;
  /** Whether control points have weights. */
  isRational = false;
  /** The degree plus one, in each direction. */
  orders: [u: number, v: number, w: number] = [2, 2, 2];
  /** `order + count - 2` knots in each direction. */
  knots: [u: Float64Array, v: Float64Array, w: Float64Array] = [NO_NUMBERS, NO_NUMBERS, NO_NUMBERS];
  /** `x y z` for each point, with the weight multiplied in and appended if it is rational. The w index runs fastest. */
  controlPoints: Float64Array = NO_NUMBERS;

  /** Makes a cage from the given fields and the defaults of the rest. */
  constructor(fields?: Fields<ON_NurbsCage>) {
    super();
    assignFields(this, fields, ON_NurbsCage);
  }

  /** The cage that fills a box evenly, with this many control points each way, up to cubic, and domains from 0 to 1. */
  static fromBox(box: ON_BoundingBox, counts: readonly [u: number, v: number, w: number] = [2, 2, 2]): ON_NurbsCage {
    checkBox(box, "box");
    checkTuple(counts, "counts", 3);
    const orders = counts.map((count) => Math.min(4, count)) as Triple<number>;
    const knots = orders.map((order, i) =>
      chooseKnots(order, counts[i]).map((knot) => knot / (counts[i] - order + 1)),
    ) as Triple<Float64Array>;
    // A control point at the mean of its knots keeps the map linear.
    const [xs, ys, zs] = orders.map((order, i) =>
      Array.from({ length: counts[i] }, (_, k) =>
        intervalAt([box.min[i], box.max[i]], knots[i].subarray(k, k + order - 1).reduce((a, b) => a + b) / (order - 1)),
      ),
    );
    const points = xs.flatMap((x) => ys.flatMap((y) => zs.map((z): ON_3dPoint => [x, y, z])));
    return new ON_NurbsCage({ ...packPoints(points), orders, knots });
  }

  /** The range of one parameter. */
  domain(direction: 0 | 1 | 2): ON_Interval {
    checkInteger(direction, "direction", 0, 2);
    return knotDomain(this.orders[direction], this.knots[direction]);
  }

  /** The number of control points in one direction. */
  controlPointCount(direction: 0 | 1 | 2): number {
    checkInteger(direction, "direction", 0, 2);
    return countFor(this.orders[direction], this.knots[direction]);
  }

  /** Where a control point is, with its weight divided out. */
  controlPointAt(i: number, j: number, k: number): ON_3dPoint {
    return locationOf(this, indexOf(this, i, j, k));
  }

  /** The weight of a control point. */
  weightAt(i: number, j: number, k: number): number {
    return weightOf(this, indexOf(this, i, j, k));
  }

  /** The point at three parameters. */
  pointAt(u: number, v: number, w: number): ON_3dPoint {
    checkPoint([u, v, w], "The parameters");
    const { orders, knots, dimension, isRational } = this;
    const spans = [u, v, w].map((t, i) => findSpan(orders[i], knots[i], t));
    const [us, vs, ws] = [u, v, w].map((t, i) => {
      const basis = new Float64Array(orders[i]);
      evaluateBasis(orders[i], knots[i], spans[i], t, 0, basis);
      return basis;
    });
    const sum = new Float64Array(strideOf(this));
    for (const [i, a] of us.entries()) {
      for (const [j, b] of vs.entries()) {
        for (const [k, c] of ws.entries()) {
          const at = sum.length * indexOf(this, spans[0] + i, spans[1] + j, spans[2] + k);
          for (let n = 0; n < sum.length; n++) sum[n] += a * b * c * this.controlPoints[at + n];
        }
      }
    }
    return locationOf({ dimension, isRational, controlPoints: sum }, 0);
  }

  /** @internal */
  override traits(): GeometryTraits<ON_NurbsCage> {
    return { family: "other", typeCode: 0x8000000, references: {}, bookkeeping: {} };
  }
}

function indexOf(cage: ON_NurbsCage, i: number, j: number, k: number): number {
  for (const [d, index] of [i, j, k].entries()) checkInteger(index, "An index", 0, cage.controlPointCount(d as 0) - 1);
  return (i * cage.controlPointCount(1) + j) * cage.controlPointCount(2) + k;
}
