import { checkOptions } from "../../../checks/options";
import { checkPoint, checkReal, refuse } from "../../../checks/values";
import { ON_Plane } from "../../../math/plane";
import { dot, length, normalize, type ON_3dPoint, type ON_3dVector, subtract } from "../../../math/vector";
import type { ON_Xform } from "../../../math/xform";
import { segmentDistance, stretchOf } from "./capsules";

/** The line of sight under a pointer, in the world. Only what lies ahead of its origin can be snapped to. */
export interface PickRay {
  /** The eye of a perspective camera, or a point on the near plane of a parallel one. */
  readonly origin: ON_3dPoint;
  /** Where it points. Its length does not matter. */
  readonly direction: ON_3dVector;
  /** For a perspective camera: how far a point may be off the ray, in radians. It takes the place of a `radius`. */
  readonly angle?: number;
}

export function checkPickRay(value: unknown, what: string): void {
  const ray = value as PickRay;
  checkOptions(ray, { origin: checkPoint, direction: checkPoint, angle: checkReal }, ["origin", "direction"], what);
  const { direction, angle = 0 } = ray;
  if (!(length(direction) > 0)) refuse(direction, `${what}.direction`, "a vector that has a length");
  if (!(angle >= 0 && angle < Math.PI / 2)) refuse(angle, `${what}.angle`, "radians from 0 to below a right angle");
}

/**
 * What a snap is looked for from. In its own coordinates that is the origin or the z axis. A point's gap is its distance
 * from there, and under a perspective the tangent of its angle.
 */
export class Aim {
  readonly origin: ON_3dPoint;
  readonly isRay: boolean;
  readonly isCone: boolean;
  /** The largest gap that snaps. */
  readonly reach: number;
  readonly #axes: readonly ON_3dVector[];

  constructor(from: ON_3dPoint | PickRay, radius: number) {
    const ray = "direction" in from ? from : undefined;
    const { xAxis, yAxis, zAxis } = ray ? ON_Plane.fromNormal(ray.origin, normalize(ray.direction)) : ON_Plane.worldXY;
    this.origin = ray?.origin ?? (from as ON_3dPoint);
    this.isRay = ray !== undefined;
    this.isCone = ray?.angle !== undefined;
    this.reach = ray?.angle === undefined ? radius : Math.tan(ray.angle);
    this.#axes = [xAxis, yAxis, zAxis];
  }

  /** A world point in the aim's coordinates. */
  see(point: ON_3dPoint): ON_3dPoint {
    return this.#turn(subtract(point, this.origin));
  }

  /** The gap of a point that was seen. */
  gapOf([x, y, z]: ON_3dPoint): number {
    if (!this.isRay) return Math.sqrt(x * x + y * y + z * z);
    return z < 0 ? NaN : Math.sqrt(x * x + y * y) / (this.isCone ? z : 1);
  }

  /** For a world point that moves: a number that is zero where its gap is least or greatest. */
  slopeOf(point: ON_3dPoint, velocity: ON_3dVector): number {
    const [x, y, z] = this.see(point);
    const [dx, dy, dz] = this.#turn(velocity);
    if (this.isCone) return (x * dx + y * dy) * z - (x * x + y * y) * dz;
    return x * dx + y * dy + (this.isRay ? 0 : z * dz);
  }

  /** The three rows of the map from a block's coordinates, or the world's, to the aim's. Its stretch follows. */
  viewOf(xform?: ON_Xform): Float64Array {
    const view = new Float64Array(13);
    const m = xform?.elements ?? [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0];
    for (let column = 0; column < 4; column++) {
      const values: ON_3dVector = [m[column], m[4 + column], m[8 + column]];
      [view[column], view[4 + column], view[8 + column]] = column < 3 ? this.#turn(values) : this.see(values);
    }
    view[12] = stretchOf(view);
    return view;
  }

  /** A gap that no point of a capsule is below, or NaN if all of it is behind. */
  boundOf(view: Float64Array, data: ArrayLike<number>, at: number, stride: number): number {
    const end = stride > 3 ? at + 3 : at;
    const ax = view[0] * data[at] + view[1] * data[at + 1] + view[2] * data[at + 2] + view[3];
    const ay = view[4] * data[at] + view[5] * data[at + 1] + view[6] * data[at + 2] + view[7];
    const az = view[8] * data[at] + view[9] * data[at + 1] + view[10] * data[at + 2] + view[11];
    const bx = view[0] * data[end] + view[1] * data[end + 1] + view[2] * data[end + 2] + view[3];
    const by = view[4] * data[end] + view[5] * data[end + 1] + view[6] * data[end + 2] + view[7];
    const bz = view[8] * data[end] + view[9] * data[end + 1] + view[10] * data[end + 2] + view[11];
    const radius = stride > 6 ? view[12] * data[at + 6] : 0;
    if (!this.isRay) return segmentDistance(ax, ay, az, bx - ax, by - ay, bz - az) - radius;
    const front = Math.min(az, bz);
    const back = Math.max(az, bz) + radius;
    if (back < 0) return NaN;
    if (!this.isCone || front <= 4 * radius) {
      return (segmentDistance(ax, ay, 0, bx - ax, by - ay, 0) - radius) / (this.isCone ? back : 1);
    }
    const onScreen = segmentDistance(ax / az, ay / az, 0, bx / bz - ax / az, by / bz - ay / az, 0);
    return (onScreen * front - radius) / (front + radius);
  }

  /** Cuts a capsule in the world down to a part that holds all of its points with a gap up to `limit`. */
  clip(data: Float64Array, at: number, limit: number): void {
    if (limit === Infinity) return;
    const [a, b] = [at, at + 3].map((i) => this.see([data[i], data[i + 1], data[i + 2]]));
    const [slant, radius] = [this.isCone ? limit : 0, data[at + 6]];
    const room = this.isCone ? radius * (1 + limit) : radius + limit;
    let [from, to] = [0, 1];
    for (let side = 0; side < (this.isRay ? 4 : 6); side++) {
      const sign = side & 1 ? -1 : 1;
      const start = sign * a[side >> 1] - slant * a[2] - room;
      const end = sign * b[side >> 1] - slant * b[2] - room;
      if (start > 0 && end <= 0) from = Math.max(from, start / (start - end));
      if (end > 0 && start <= 0) to = Math.min(to, start / (start - end));
    }
    for (let k = at; k < at + 3; k++) {
      const step = data[k + 3] - data[k];
      data[k + 3] = data[k] + Math.max(from, to) * step;
      data[k] += from * step;
    }
  }

  #turn(vector: ON_3dVector): ON_3dVector {
    const axes = this.#axes;
    return this.isRay ? [dot(axes[0], vector), dot(axes[1], vector), dot(axes[2], vector)] : vector;
  }
}
