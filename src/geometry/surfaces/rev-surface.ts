import type { Fields, GeometryTraits } from "../../archive/object";
import { assignFields, trusted } from "../../checks/fields";
import { checkInterval } from "../../checks/values";
import { type ON_BoundingBox, UNSET_BOX } from "../../math/bounding-box";
import {
  addScaled,
  cross,
  dot,
  normalize,
  type ON_3dPoint,
  type ON_3dVector,
  type ON_Interval,
  ORIGIN,
  pointAtIndex,
  scale,
  subtract,
} from "../../math/vector";
import { checkCurve, checkDirection, checkEvaluation } from "../arguments";
import { FULL_TURN, isFullTurn, ON_ArcCurve } from "../curves/arc-curve";
import type { ON_Curve } from "../curves/curve";
import { curveScratch } from "../curves/curve-base";
import { ON_PolyCurve } from "../curves/poly-curve";
import { partialIndex } from "../nurbs/basis";
import { areCoincident, homogeneousPoints } from "../nurbs/control-points";
import { type ParameterSide, remap } from "../nurbs/knots";
import type { ON_NurbsSurface } from "./nurbs-surface";
import { productSurface } from "./product-surface";
import { directionAcross, isLowSide, SurfaceBase, type SurfaceSide } from "./surface-base";

/** A curve swept round an axis. Unless it is transposed, u is the turn and v runs along the curve. */
export class ON_RevSurface extends SurfaceBase {
  override readonly type = "ON_RevSurface";
  /** The curve, where it lies at angle 0. */
  profile: ON_Curve = new ON_PolyCurve();
  /** Two points on the axis. Angles grow anticlockwise as seen from the second. */
  axis: readonly [from: ON_3dPoint, to: ON_3dPoint] = [ORIGIN, [0, 0, 1]];
  /** Where the turn starts and ends, in radians. They span at most a full turn. */
  angles: ON_Interval = [0, FULL_TURN];
  /** The range of the parameter that runs evenly over the angles. Default: the angles. */
  angleDomain: ON_Interval;
  /** Swaps u and v. */
  transposed = false;
  /** @internal */
  storedBox: ON_BoundingBox = UNSET_BOX;

  /** Makes a surface from the given fields and the defaults of the rest. */
  constructor(fields?: Fields<ON_RevSurface>) {
    super();
    this.angleDomain = fields?.angles ?? this.angles;
    assignFields(this, fields, ON_RevSurface, { profile: checkCurve, angleDomain: checkInterval });
  }

  override domain(direction: 0 | 1): ON_Interval {
    checkDirection(direction);
    return isTurn(this, direction) ? this.angleDomain : this.profile.domain;
  }

  override spanParameters(direction: 0 | 1): number[] {
    checkDirection(direction);
    return isTurn(this, direction) ? [...this.angleDomain] : this.profile.spanParameters();
  }

  override isClosed(direction: 0 | 1): boolean {
    checkDirection(direction);
    return isTurn(this, direction) ? isFullTurn(this.angles) : this.profile.isClosed;
  }

  override isSingular(side: SurfaceSide): boolean {
    if (isTurn(this, directionAcross(side))) return false;
    const end = isLowSide(side) ? this.profile.startPoint : this.profile.endPoint;
    return areCoincident(end, footOnAxis(this, end));
  }

  override toNurbs(): ON_NurbsSurface {
    const profile = this.profile.toNurbs();
    const turn = unitTurn(this).toNurbs();
    const direction = axisDirection(this);
    const points = homogeneousPoints(profile);
    const circles = Array.from({ length: profile.controlPointCount }, (_, i) => {
      const w = points[4 * i + 3];
      const weighted = pointAtIndex(points.subarray(4 * i), 0);
      const foot = addScaled(scale(this.axis[0], w), direction, dot(addScaled(weighted, this.axis[0], -w), direction));
      // A pole must come out as exactly one point.
      const radial = areCoincident(weighted, foot) ? ORIGIN : subtract(weighted, foot);
      return { foot, radial, across: cross(direction, radial) };
    });
    const coordinate = (turnPoint: Float64Array, index: number, k: number): number => {
      const { foot, radial, across } = circles[index];
      return turnPoint[3] * foot[k] + turnPoint[0] * radial[k] + turnPoint[1] * across[k];
    };
    return this.transposed
      ? productSurface(profile, turn, (_, turnPoint, k, i) => coordinate(turnPoint, i, k))
      : productSurface(turn, profile, (turnPoint, _, k, _i, j) => coordinate(turnPoint, j, k));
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
    const { angles, angleDomain, transposed } = this;
    const from = this.axis[0];
    const to = this.axis[1];
    let ax = to[0] - from[0];
    let ay = to[1] - from[1];
    let az = to[2] - from[2];
    const size = Math.sqrt(ax * ax + ay * ay + az * az);
    ax /= size;
    ay /= size;
    az /= size;
    const angle = remap(transposed ? v : u, angleDomain, angles);
    const speed = (angles[1] - angles[0]) / (angleDomain[1] - angleDomain[0]);
    const cos = Math.cos(angle);
    const sin = Math.sin(angle);
    this.profile.evaluate(transposed ? u : v, count, curveScratch, transposed ? uSide : vSide);
    for (let k = 0; k < 3; k++) curveScratch[k] -= from[k];
    for (let n = 0; n <= count; n++) {
      const px = curveScratch[3 * n];
      const py = curveScratch[3 * n + 1];
      const pz = curveScratch[3 * n + 2];
      const height = (px * ax + py * ay + pz * az) * (1 - cos);
      let x = px * cos + (ay * pz - az * py) * sin + ax * height;
      let y = py * cos + (az * px - ax * pz) * sin + ay * height;
      let z = pz * cos + (ax * py - ay * px) * sin + az * height;
      // Each derivative by the angle is the cross product of the axis with the one before.
      for (let turns = 0; n + turns <= count; turns++) {
        const at = 3 * (transposed ? partialIndex(n, turns) : partialIndex(turns, n));
        out[at] = x;
        out[at + 1] = y;
        out[at + 2] = z;
        x = speed * (ay * out[at + 2] - az * out[at + 1]);
        y = speed * (az * out[at] - ax * out[at + 2]);
        z = speed * (ax * out[at + 1] - ay * out[at]);
      }
    }
    for (let k = 0; k < 3; k++) out[k] += from[k];
  }

  /** @internal */
  override traits(): GeometryTraits<ON_RevSurface> {
    return { ...super.traits(), bookkeeping: { storedBox: true }, mayHoldNaN: { storedBox: true } };
  }
}

function isTurn(surface: ON_RevSurface, direction: 0 | 1): boolean {
  return (direction === 1) === surface.transposed;
}

export function axisDirection({ axis }: ON_RevSurface): ON_3dVector {
  return normalize(subtract(axis[1], axis[0]));
}

/** The point of the axis that is nearest to `point`. */
export function footOnAxis(surface: ON_RevSurface, point: ON_3dPoint): ON_3dPoint {
  const direction = axisDirection(surface);
  return addScaled(surface.axis[0], direction, dot(subtract(point, surface.axis[0]), direction));
}

/** The turn as an arc of the unit circle. */
export function unitTurn({ angles, angleDomain }: ON_RevSurface): ON_ArcCurve {
  return new ON_ArcCurve(trusted({ angles, domain: angleDomain }));
}
