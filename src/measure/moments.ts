import { boxCenter, boxDiagonal, type ON_BoundingBox } from "../math/bounding-box";
import { addScaled, cross, type ON_3dPoint, ORIGIN, pointAtIndex } from "../math/vector";
import type { ON_Xform } from "../math/xform";

/**
 * Integrals over a surface: its area and the three moments of that, then the volume of the cone from the origin to
 * the surface and the three moments of that. Over a closed surface the cones add up to the solid.
 */
export type Moments = Float64Array;
export const MOMENT_COUNT = 8;
export const VOLUME = 4;

/** How closely two rules must agree. The finer one, which counts, is as a rule several digits better. */
export const AREA_TOLERANCE = 1e-7;
/** Errors below this share of a face's area are passed over. */
export const AREA_FLOOR = 1e-9;

/** An area or a volume, and its centroid. */
export interface Mass {
  readonly amount: number;
  readonly centroid: ON_3dPoint;
}

/** What one piece of geometry measures. Centroids are in its own coordinates, and so is the volume. */
export interface ShapeMeasures {
  readonly length?: number;
  readonly area?: Mass;
  readonly volume?: Mass;
  /** True for a surface of any kind that encloses nothing. */
  readonly isOpen?: boolean;
}

/** Adds `factor` times the moments to `total`. `side` is -1 if the surface faces against its normal. */
export function addMoments(total: Moments, moments: Moments, factor: number, side = 1): void {
  for (let k = 0; k < MOMENT_COUNT; k++) total[k] += (k < VOLUME ? factor : factor * side) * moments[k];
}

/** The integrands of {@link Moments}. Positions count in units of the shape's size, so that one tolerance fits all. */
export class MomentFrame {
  /** The point that shapes must be recentred about. */
  readonly origin: ON_3dPoint;
  readonly #size: number;
  /** Maps a vector area as the stretch does: three columns of three. */
  readonly #areaMap: number[] | undefined;

  /** `box` need only be roughly that of the shape. Areas are those after `stretch`. */
  constructor(box: ON_BoundingBox | undefined, stretch: ON_Xform | undefined) {
    this.origin = box ? boxCenter(box) : ORIGIN;
    this.#size = (box && boxDiagonal(box)) || 1;
    const axes = stretch?.axes;
    this.#areaMap = axes?.flatMap((_, i) => cross(axes[(i + 1) % 3], axes[(i + 2) % 3]));
  }

  /** Writes the integrands at a point, which comes with its two partial derivatives. */
  density(partials: Float64Array, out: Moments): void {
    const nx = partials[4] * partials[8] - partials[5] * partials[7];
    const ny = partials[5] * partials[6] - partials[3] * partials[8];
    const nz = partials[3] * partials[7] - partials[4] * partials[6];
    const unit = 1 / this.#size;
    const x = partials[0] * unit;
    const y = partials[1] * unit;
    const z = partials[2] * unit;
    const map = this.#areaMap;
    const ax = map ? map[0] * nx + map[3] * ny + map[6] * nz : nx;
    const ay = map ? map[1] * nx + map[4] * ny + map[7] * nz : ny;
    const az = map ? map[2] * nx + map[5] * ny + map[8] * nz : nz;
    const area = Math.sqrt(ax * ax + ay * ay + az * az);
    const cone = x * nx + y * ny + z * nz;
    out[0] = area;
    out[1] = area * x;
    out[2] = area * y;
    out[3] = area * z;
    out[4] = cone / 3;
    out[5] = (cone * x) / 4;
    out[6] = (cone * y) / 4;
    out[7] = (cone * z) / 4;
  }

  /** Adds a triangle of recentred points. The integrands are linear on it, so its middle gives them exactly. */
  addTriangle(total: Moments, points: Float64Array, a: number, b: number, c: number, side = 1): void {
    for (let k = 0; k < 3; k++) {
      const corner = points[3 * a + k];
      triangle[k] = (corner + points[3 * b + k] + points[3 * c + k]) / 3;
      triangle[3 + k] = points[3 * b + k] - corner;
      triangle[6 + k] = points[3 * c + k] - corner;
    }
    this.density(triangle, triangleDensity);
    addMoments(total, triangleDensity, 0.5, side);
  }

  area(moments: Moments): Mass {
    return { amount: moments[0], centroid: this.#centroid(moments) };
  }

  volume(moments: Moments): Mass {
    return { amount: moments[VOLUME] * this.#size, centroid: this.#centroid(moments.subarray(VOLUME)) };
  }

  #centroid(sums: Float64Array): ON_3dPoint {
    return addScaled(this.origin, pointAtIndex(sums.subarray(1), 0), sums[0] === 0 ? 0 : this.#size / sums[0]);
  }
}

const triangle = /* @__PURE__ */ new Float64Array(9);
const triangleDensity = /* @__PURE__ */ new Float64Array(MOMENT_COUNT);
