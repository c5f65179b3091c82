import { checkOptions } from "../checks/options";
import { checkNumber } from "../checks/values";
import { OpenNurbsError } from "../errors";
import { checkType } from "../geometry/arguments";
import type { ON_PointCloud } from "../geometry/point-cloud/point-cloud";
import { indicesWhere, selectPoints } from "./select";
import { scramble, VoxelTable } from "./voxel-table";

/** Options of {@link subsampleRandomly}. */
export interface RandomSubsampleOptions {
  /** A whole number. The same seed picks the same points. Default 0. */
  seed?: number;
}

/** A new cloud of `count` points picked at random, in their old order; of all points if there are no more. */
export function subsampleRandomly(
  cloud: ON_PointCloud,
  count: number,
  options: RandomSubsampleOptions = {},
): ON_PointCloud {
  checkType(cloud, "cloud", "ON_PointCloud");
  checkOptions(options, { seed: checkNumber });
  const { seed = 0 } = options;
  if (!(Number.isInteger(count) && count >= 0 && Number.isInteger(seed))) {
    throw new OpenNurbsError("invalid-argument", `The count and the seed must be whole numbers: ${count}, ${seed}.`);
  }
  const total = cloud.pointCount;
  const start = scramble(seed);
  let wanted = count;
  // Taking each point with the chance wanted / left gives exactly `count`, every subset equally likely.
  const indices = indicesWhere(total, (i) => {
    const taken = (scramble(start + Math.imul(i + 1, 0x9e3779b9)) / 2 ** 32) * (total - i) < wanted;
    if (taken) wanted--;
    return taken;
  });
  return selectPoints(cloud, indices);
}

/**
 * A new cloud with one point for each cube of a grid that holds any: the one nearest to the cube's centre.
 * The grid has a corner at the world's origin, so that neighbouring scans are thinned alike.
 */
export function subsampleByVoxel(cloud: ON_PointCloud, voxelSize: number): ON_PointCloud {
  checkType(cloud, "cloud", "ON_PointCloud");
  checkNumber(voxelSize, "voxelSize");
  if (!(voxelSize > 0 && voxelSize < Infinity)) {
    throw new OpenNurbsError("invalid-argument", `The voxel size must be above zero, not ${voxelSize}.`);
  }
  const { points, pointCount } = cloud;
  const voxels = new VoxelTable(voxelSize, pointCount);
  const kept = new Uint8Array(pointCount);
  for (let i = 0; i < pointCount; i++) {
    const slot = voxels.slotOf(points, i);
    const rival = voxels.indexIn(slot);
    if (rival >= 0) {
      if (voxels.offCenter(points, rival) <= voxels.offCenter(points, i)) continue;
      kept[rival] = 0;
    }
    voxels.put(slot, points, i);
    kept[i] = 1;
  }
  return selectPoints(
    cloud,
    indicesWhere(pointCount, (i) => kept[i] === 1),
  );
}
