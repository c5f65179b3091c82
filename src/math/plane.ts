import { checkPoint, checkTriple, checkTuple } from "../checks/values";
import { OpenNurbsError } from "../errors";
import {
  addScaled,
  cross,
  dot,
  length,
  normalize,
  type ON_3dPoint,
  type ON_3dVector,
  ORIGIN,
  perpendicular,
  subtract,
} from "./vector";

/** The coefficients `[a, b, c, d]` of the plane `ax + by + cz + d = 0`. */
export type ON_PlaneEquation = readonly [a: number, b: number, c: number, d: number];

const PARALLEL_SINE = 1e-12;

/** An origin and three axes. Planes are immutable: methods return new ones. */
export class ON_Plane {
  /** The point with coordinates (0, 0, 0). */
  readonly origin: ON_3dPoint;
  /** The first axis. */
  readonly xAxis: ON_3dVector;
  /** The second axis. */
  readonly yAxis: ON_3dVector;
  /** The normal. */
  readonly zAxis: ON_3dVector;
  /** The plane's equation, which files store beside the axes. */
  readonly equation: ON_PlaneEquation;

  /** The world's XY plane. */
  static get worldXY(): ON_Plane {
    return new ON_Plane(ORIGIN, [1, 0, 0], [0, 1, 0], [0, 0, 1], [0, 0, 1, 0], true);
  }

  /** The world's YZ plane. */
  static get worldYZ(): ON_Plane {
    return new ON_Plane(ORIGIN, [0, 1, 0], [0, 0, 1], [1, 0, 0], [1, 0, 0, 0], true);
  }

  /** The world's ZX plane. */
  static get worldZX(): ON_Plane {
    return new ON_Plane(ORIGIN, [0, 0, 1], [1, 0, 0], [0, 1, 0], [0, 1, 0, 0], true);
  }

  /** The plane through a point with a normal, with the axes that openNURBS picks. */
  static fromNormal(origin: ON_3dPoint, normal: ON_3dVector): ON_Plane {
    checkPoint(origin, "origin");
    checkPoint(normal, "normal");
    const zAxis = normalize(normal);
    if (!(length(zAxis) > 0)) throw new OpenNurbsError("invalid-argument", "A plane's normal must have a length.");
    const xAxis = perpendicular(zAxis);
    return new ON_Plane([...origin], xAxis, normalize(cross(zAxis, xAxis)), zAxis);
  }

  /** The plane whose x axis runs along `xDirection` and whose y axis lies on the side of `yDirection`. */
  static fromFrame(origin: ON_3dPoint, xDirection: ON_3dVector, yDirection: ON_3dVector): ON_Plane {
    checkPoint(origin, "origin");
    checkPoint(xDirection, "xDirection");
    checkPoint(yDirection, "yDirection");
    const xAxis = normalize(xDirection);
    const normal = cross(xAxis, normalize(yDirection));
    if (!(length(normal) > PARALLEL_SINE)) {
      throw new OpenNurbsError(
        "invalid-argument",
        "A plane needs two directions that have a length and are not parallel.",
      );
    }
    const yAxis = normalize(cross(normal, xAxis));
    return new ON_Plane([...origin], xAxis, yAxis, normalize(cross(xAxis, yAxis)));
  }

  /** The plane through three points: its origin, one on its x axis, and one on the side of its y axis. */
  static fromPoints(origin: ON_3dPoint, onXAxis: ON_3dPoint, towardsYAxis: ON_3dPoint): ON_Plane {
    checkPoint(origin, "origin");
    checkPoint(onXAxis, "onXAxis");
    checkPoint(towardsYAxis, "towardsYAxis");
    return ON_Plane.fromFrame(origin, subtract(onXAxis, origin), subtract(towardsYAxis, origin));
  }

  /** Takes the axes as they are. The `from…` functions make them orthonormal for you. */
  constructor(
    origin: ON_3dPoint,
    xAxis: ON_3dVector,
    yAxis: ON_3dVector,
    zAxis?: ON_3dVector,
    equation?: ON_PlaneEquation,
  );
  /** @internal */
  constructor(
    origin: ON_3dPoint,
    xAxis: ON_3dVector,
    yAxis: ON_3dVector,
    zAxis: ON_3dVector | undefined,
    equation: ON_PlaneEquation | undefined,
    isTrusted: true,
  );
  constructor(
    origin: ON_3dPoint,
    xAxis: ON_3dVector,
    yAxis: ON_3dVector,
    zAxis?: ON_3dVector,
    equation?: ON_PlaneEquation,
    isTrusted?: true,
  ) {
    if (!isTrusted) {
      checkPoint(origin, "origin");
      checkPoint(xAxis, "xAxis");
      checkPoint(yAxis, "yAxis");
      if (zAxis !== undefined) checkPoint(zAxis, "zAxis");
      if (equation !== undefined) checkTuple(equation, "equation", 4);
    }
    this.origin = origin;
    this.xAxis = xAxis;
    this.yAxis = yAxis;
    this.zAxis = zAxis ?? cross(xAxis, yAxis);
    this.equation = equation ?? [this.zAxis[0], this.zAxis[1], this.zAxis[2], -dot(this.zAxis, origin)];
  }

  /** True if the axes are unit vectors at right angles and right-handed. */
  get isValid(): boolean {
    const { xAxis, yAxis, zAxis } = this;
    const errors = [
      length(xAxis) - 1,
      length(yAxis) - 1,
      dot(xAxis, yAxis),
      length(subtract(cross(xAxis, yAxis), zAxis)),
    ];
    return this.origin.every(Number.isFinite) && errors.every((error) => Math.abs(error) <= 1.5e-8);
  }

  /** The world point with the given plane coordinates. */
  pointAt(x: number, y: number, z = 0): ON_3dPoint {
    checkTriple([x, y, z], "The coordinates");
    const inPlane = addScaled(addScaled(this.origin, this.xAxis, x), this.yAxis, y);
    return z === 0 ? inPlane : addScaled(inPlane, this.zAxis, z);
  }

  /** The plane coordinates of a world point. The third is its signed distance from the plane. */
  coordinatesOf(point: ON_3dPoint): ON_3dPoint {
    checkTriple(point, "point");
    const offset = subtract(point, this.origin);
    return [dot(offset, this.xAxis), dot(offset, this.yAxis), dot(offset, this.zAxis)];
  }

  /** The point of the plane that is nearest to `point`. */
  closestPoint(point: ON_3dPoint): ON_3dPoint {
    const [x, y] = this.coordinatesOf(point);
    return this.pointAt(x, y);
  }

  /** The same axes at another origin. */
  withOrigin(origin: ON_3dPoint): ON_Plane {
    checkPoint(origin, "origin");
    return movedPlane(this, origin);
  }

  /** The plane with x and y swapped, so that its normal is reversed. */
  flipped(): ON_Plane {
    return trustedPlane(this.origin, this.yAxis, this.xAxis);
  }

  /** @internal */
  traits(): { bookkeeping: { equation: true } } {
    return { bookkeeping: { equation: true } };
  }
}

/** The constructor, for points and axes from a file, which may hold NaN. */
export function trustedPlane(
  origin: ON_3dPoint,
  xAxis: ON_3dVector,
  yAxis: ON_3dVector,
  zAxis?: ON_3dVector,
): ON_Plane {
  return new ON_Plane(origin, xAxis, yAxis, zAxis, undefined, true);
}

/** `withOrigin`, for an origin from a file. */
export function movedPlane({ xAxis, yAxis, zAxis }: ON_Plane, origin: ON_3dPoint): ON_Plane {
  return trustedPlane([...origin], xAxis, yAxis, zAxis);
}
