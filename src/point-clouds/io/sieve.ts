import type { ON_3dPoint } from "../../math/vector";
import { VoxelTable } from "../voxel-table";
import type { PointReadOptions } from "./reading";

export function dropsPoints({ crop, every = 1, voxelSize }: PointReadOptions): boolean {
  return crop !== undefined || every > 1 || voxelSize !== undefined;
}

/** Crops and thins points as they arrive, so that only those which are kept take memory. */
export class Sieve {
  readonly #voxels: VoxelTable | undefined;
  #inside = 0;

  constructor(readonly options: PointReadOptions) {
    if (options.voxelSize) this.#voxels = new VoxelTable(options.voxelSize);
  }

  /**
   * Where the point at `index` belongs, given that the first `kept` are kept: after them, in the place of one of them,
   * or nowhere (-1). Its coordinates are put there.
   */
  place(points: Float64Array, index: number, kept: number): number {
    const { crop, every = 1 } = this.options;
    for (let axis = 0; crop && axis < 3; axis++) {
      const value = points[3 * index + axis];
      if (value < crop.min[axis] || value > crop.max[axis]) return -1;
    }
    if (this.#inside++ % every !== 0) return -1;
    const voxels = this.#voxels;
    const slot = voxels ? voxels.slotOf(points, index) : 0;
    const rival = voxels ? voxels.indexIn(slot) : -1;
    if (voxels && rival >= 0 && voxels.offCenter(points, rival) <= voxels.offCenter(points, index)) return -1;
    const place = rival < 0 ? kept : rival;
    for (let axis = 0; axis < 3; axis++) points[3 * place + axis] = points[3 * index + axis];
    voxels?.put(slot, points, place);
    return place;
  }
}

/** Subtracts an origin from some arrays of points, in place, and returns it. */
export function moveToOrigin(all: readonly Float64Array[], origin: ON_3dPoint | "auto"): ON_3dPoint {
  const low: ON_3dPoint = origin === "auto" ? [lowest(all, 0), lowest(all, 1), lowest(all, 2)] : [...origin];
  for (const points of all) for (let i = 0; i < points.length; i++) points[i] -= low[i % 3];
  return low;
}

/** A whole number, so that it is easy to note, and adding it back is exact. */
function lowest(all: readonly Float64Array[], axis: number): number {
  let least = Infinity;
  for (const points of all) for (let i = axis; i < points.length; i += 3) if (points[i] < least) least = points[i];
  return least === Infinity ? 0 : Math.floor(least);
}
