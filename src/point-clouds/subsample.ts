import { checkOptions } from "../checks/options";
import { checkNumber } from "../checks/values";
import { OpenNurbsError } from "../errors";
import { checkType } from "../geometry/arguments";
import type { ON_PointCloud } from "../geometry/point-cloud/point-cloud";
import { indicesWhere, selectPoints } from "./select";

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
  const cell = (index: number, axis: number): number => Math.floor(points[3 * index + axis] / voxelSize);
  const offCenter = (index: number): number => {
    let sum = 0;
    for (let axis = 0; axis < 3; axis++) sum += (points[3 * index + axis] / voxelSize - cell(index, axis) - 0.5) ** 2;
    return sum;
  };
  // An open hash table of point indices, because a Map stops at 16 million entries.
  const table = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * pointCount + 1))).fill(-1);
  const mask = table.length - 1;
  const kept = new Uint8Array(pointCount);
  for (let i = 0; i < pointCount; i++) {
    const x = cell(i, 0);
    const y = cell(i, 1);
    const z = cell(i, 2);
    if (!(Math.abs(x) + Math.abs(y) + Math.abs(z) < 2 ** 53)) {
      throw new OpenNurbsError("invalid-argument", `Point ${i} has no place in a grid of size ${voxelSize}.`);
    }
    let slot = scramble(scramble(scramble(x) ^ y) ^ z) & mask;
    let rival = table[slot];
    while (rival >= 0 && !(cell(rival, 0) === x && cell(rival, 1) === y && cell(rival, 2) === z)) {
      slot = (slot + 1) & mask;
      rival = table[slot];
    }
    if (rival >= 0) {
      if (offCenter(rival) <= offCenter(i)) continue;
      kept[rival] = 0;
    }
    table[slot] = i;
    kept[i] = 1;
  }
  return selectPoints(
    cloud,
    indicesWhere(pointCount, (i) => kept[i] === 1),
  );
}

/** Mixes the low 32 bits of a whole number, as MurmurHash3 does last. */
function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}
