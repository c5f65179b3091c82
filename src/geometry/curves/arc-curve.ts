import { assignFields, trusted } from "../../checks/fields";
import { checkNumber, checkPoint } from "../../checks/values";
import { ON_Plane } from "../../math/plane";
import {
  add,
  addScaled,
  cross,
  distance,
  dot,
  intervalAt,
  type ON_3dPoint,
  type ON_Interval,
  scale,
  subtract,
  ZERO_TOLERANCE,
} from "../../math/vector";
import { fromHomogeneous, refuseFault } from "../nurbs/control-points";
import { isIncreasing, type ParameterSide, remap } from "../nurbs/knots";
import { CurveBase, type CurveFields } from "./curve-base";
import { ON_NurbsCurve } from "./nurbs-curve";

export const FULL_TURN = 2 * Math.PI;

/** A circle or a part of one. Its parameter runs evenly with the angle. */
export class ON_ArcCurve extends CurveBase {
  override readonly type = "ON_ArcCurve";
  /** The plane that it lies in, with its centre as the origin. */
  plane: ON_Plane = ON_Plane.worldXY;
  /** The radius. */
  radius = 1;
  /** The angles of its ends, in radians from the plane's x axis towards its y axis. They span at most a full turn. */
  angles: ON_Interval = [0, FULL_TURN];
  /** The parameters of its ends. Default: from 0 to its length. */
  override domain: ON_Interval;
  /** 3, or 2 for an arc whose z is ignored. */
  override dimension = 3;

  /** Without `angles`, it is a whole circle. */
  constructor(fields?: CurveFields<ON_ArcCurve, "length">) {
    super();
    this.domain = this.angles;
    assignFields(this, fields, ON_ArcCurve);
    if (!fields?.domain) this.domain = [0, this.length];
  }

  /** The circle round a point, parallel to the world's XY plane unless `normal` is given. */
  static circle(center: ON_3dPoint, radius: number, normal: ON_3dPoint = [0, 0, 1]): ON_ArcCurve {
    checkPoint(center, "center");
    checkNumber(radius, "radius");
    const circle = new ON_ArcCurve({ plane: ON_Plane.fromNormal(center, normal), radius });
    refuseFault("circle", arcFault(circle));
    return circle;
  }

  /** The arc from `start` to `end` that passes through a third point. */
  static fromPoints(start: ON_3dPoint, through: ON_3dPoint, end: ON_3dPoint): ON_ArcCurve {
    checkPoint(start, "start");
    checkPoint(through, "through");
    checkPoint(end, "end");
    const [a, b] = [subtract(through, start), subtract(end, start)];
    const normal = cross(a, b);
    const square = dot(normal, normal);
    if (!(square > 1e-24 * dot(a, a) * dot(b, b))) refuseFault("arc", "cannot pass through three points on one line");
    const offset = cross(addScaled(scale(b, dot(a, a)), a, -dot(b, b)), scale(normal, 0.5 / square));
    const center = add(start, offset);
    const plane = ON_Plane.fromFrame(center, scale(offset, -1), cross(offset, normal));
    const [x, y] = plane.coordinatesOf(end);
    const sweep = Math.atan2(y, x);
    return new ON_ArcCurve({
      plane,
      radius: distance(start, center),
      angles: [0, sweep > 0 ? sweep : sweep + FULL_TURN],
    });
  }

  /** The length along the arc. */
  get length(): number {
    return this.radius * (this.angles[1] - this.angles[0]);
  }

  override get isClosed(): boolean {
    return isFullTurn(this.angles);
  }

  override toNurbs(): ON_NurbsCurve {
    const { plane, radius, angles, domain } = this;
    const spans = arcSpanCount(angles);
    const last = 2 * spans;
    const middleWeight = Math.cos((angles[1] - angles[0]) / last);
    const points = new Float64Array(4 * (last + 1));
    for (let i = 0; i <= last; i++) {
      const angle = intervalAt(angles, i === last && this.isClosed ? 0 : i / last);
      const w = i % 2 ? middleWeight : 1;
      const inPlane = addScaled(
        scale(plane.xAxis, radius * snap(Math.cos(angle))),
        plane.yAxis,
        radius * snap(Math.sin(angle)),
      );
      points.set([...addScaled(inPlane, plane.origin, w), w], 4 * i);
    }
    const knots = Float64Array.from({ length: last + 2 }, (_, i) => intervalAt(domain, (i >> 1) / spans));
    return new ON_NurbsCurve(
      trusted({ ...fromHomogeneous(points, this.dimension === 2 ? 2 : 3, true), order: 3, knots }),
    );
  }

  /** @internal */
  override evaluate(t: number, count: number, out: Float64Array, _side?: ParameterSide): void {
    const { angles, domain, radius } = this;
    const { origin, xAxis, yAxis } = this.plane;
    const angle = remap(t, domain, angles);
    const speed = (angles[1] - angles[0]) / (domain[1] - domain[0]);
    let x = radius * snap(Math.cos(angle));
    let y = radius * snap(Math.sin(angle));
    for (let n = 0; n <= count; n++) {
      for (let k = 0; k < 3; k++) out[3 * n + k] = (n === 0 ? origin[k] : 0) + x * xAxis[k] + y * yAxis[k];
      if (this.dimension === 2) out[3 * n + 2] = 0;
      const turned = -y * speed;
      y = x * speed;
      x = turned;
    }
  }
}

/** Makes the sine and cosine of right angles exact. */
function snap(value: number): number {
  return Math.abs(value) < 1e-15 ? 0 : value;
}

export function isFullTurn([start, end]: ON_Interval): boolean {
  return Math.abs(Math.abs(end - start) - FULL_TURN) <= ZERO_TOLERANCE;
}

/** How many equal spans the NURBS form of an arc has, the same as in openNURBS. */
export function arcSpanCount([start, end]: ON_Interval): number {
  const quarters = (end - start) / (0.500000015 * Math.PI);
  return quarters <= 1 ? 1 : quarters <= 2 ? 2 : 4;
}

export function anglesFault(angles: ON_Interval): string | undefined {
  const fits = isIncreasing(angles) && angles[1] - angles[0] <= FULL_TURN + ZERO_TOLERANCE;
  return fits ? undefined : "has angles that do not increase, or span more than a full turn";
}

export function arcFault({ radius, angles }: ON_ArcCurve): string | undefined {
  return radius > 0 && radius < Infinity ? anglesFault(angles) : "has a radius that is not a positive number";
}
