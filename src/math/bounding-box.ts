import { distance, isSetValue, lerp, type ON_3dPoint, scale } from "./vector";

/** A box with sides along the axes of the world, or of the plane that it was measured in. */
export interface ON_BoundingBox {
  /** The corner with the lowest coordinates. */
  readonly min: ON_3dPoint;
  /** The corner with the highest coordinates. */
  readonly max: ON_3dPoint;
}

/** What openNURBS stores for a box that it has not computed. */
export const UNSET_BOX: ON_BoundingBox = { min: [1, 0, 0], max: [-1, 0, 0] };

export function isSetBox({ min, max }: ON_BoundingBox): boolean {
  return min.every((low, axis) => low <= max[axis] && isSetValue(low) && isSetValue(max[axis]));
}

/** The box scaled about the origin by a positive factor. An unset one stays so. */
export function scaledBox(box: ON_BoundingBox, factor: number): ON_BoundingBox {
  return isSetBox(box) ? { min: scale(box.min, factor), max: scale(box.max, factor) } : box;
}

export function boxCenter(box: ON_BoundingBox): ON_3dPoint {
  return lerp(box.min, box.max, 0.5);
}

export function boxDiagonal(box: ON_BoundingBox): number {
  return distance(box.min, box.max);
}

export function boxCorners({ min, max }: ON_BoundingBox): ON_3dPoint[] {
  return Array.from({ length: 8 }, (_, i) => [(i & 1 ? max : min)[0], (i & 2 ? max : min)[1], (i & 4 ? max : min)[2]]);
}

/** Grows a box around the points that it is given. */
export class BoxBuilder {
  readonly min: [number, number, number] = [Infinity, Infinity, Infinity];
  readonly max: [number, number, number] = [-Infinity, -Infinity, -Infinity];

  add(x: number, y: number, z: number): this {
    const { min, max } = this;
    if (x < min[0]) min[0] = x;
    if (x > max[0]) max[0] = x;
    if (y < min[1]) min[1] = y;
    if (y > max[1]) max[1] = y;
    if (z < min[2]) min[2] = z;
    if (z > max[2]) max[2] = z;
    return this;
  }

  addPoint(point: ON_3dPoint): this {
    return this.add(point[0], point[1], point[2]);
  }

  addBox(box: ON_BoundingBox | undefined): this {
    return box ? this.addPoint(box.min).addPoint(box.max) : this;
  }

  /** Adds a flat `x y z` array, mapped through the affine row-major `matrix` if there is one. */
  addPoints(coordinates: ArrayLike<number>, matrix?: readonly number[]): this {
    for (let i = 0; i + 2 < coordinates.length; i += 3) {
      const x = coordinates[i];
      const y = coordinates[i + 1];
      const z = coordinates[i + 2];
      if (!matrix) this.add(x, y, z);
      else {
        this.add(
          matrix[0] * x + matrix[1] * y + matrix[2] * z + matrix[3],
          matrix[4] * x + matrix[5] * y + matrix[6] * z + matrix[7],
          matrix[8] * x + matrix[9] * y + matrix[10] * z + matrix[11],
        );
      }
    }
    return this;
  }

  /** The box so far, or undefined if nothing was added. */
  toBox(): ON_BoundingBox | undefined {
    return this.min[0] <= this.max[0] ? { min: [...this.min], max: [...this.max] } : undefined;
  }
}
