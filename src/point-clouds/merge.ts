import { allocating, checkMemory } from "../bytes/memory";
import { trusted } from "../checks/fields";
import { listOf } from "../checks/values";
import type { Warning } from "../errors";
import { ofType } from "../geometry/arguments";
import { checkChannels, scalarChannels, scalarFieldsOf } from "../geometry/point-cloud/channels";
import { ON_PointCloud } from "../geometry/point-cloud/point-cloud";
import { type PointCloudResult, quoted } from "./result";
import { usableNormals } from "./unset-normals";

/** The size of a point that has every channel of these clouds. */
export function pointBytes(clouds: Iterable<ON_PointCloud>): number {
  const all = [...clouds];
  const names = new Set(all.flatMap((cloud) => [...scalarFieldsOf(cloud).keys()]));
  return (all.some(({ normals }) => normals) ? 48 : 24) + (all.some(({ colors }) => colors) ? 4 : 0) + 8 * names.size;
}

/**
 * Joins clouds into a new one with every channel that any of them has. Points that lack a channel get white,
 * a zero normal or NaN, and a warning says so. Values are matched by name.
 */
export function mergePointClouds(clouds: Iterable<ON_PointCloud>): PointCloudResult {
  const all = listOf(clouds, "clouds", ofType("ON_PointCloud"));
  for (const cloud of all) checkChannels(cloud);
  const parts = all.filter((cloud) => cloud.pointCount > 0);
  const total = parts.reduce((sum, part) => sum + part.pointCount, 0);
  checkMemory(`A cloud of ${total} points`, { arrays: total * pointBytes(new Set(parts)) });
  const warnings: Warning[] = [];

  function join<T extends Float64Array | Uint8Array>(
    type: new (length: number) => T,
    width: number,
    pieces: (T | undefined)[],
    gap = { channel: "", filler: 0, described: "" },
  ): T {
    const joined = allocating(() => new type(width * total));
    let [at, lacking] = [0, 0];
    for (const [i, piece] of pieces.entries()) {
      const count = parts[i].pointCount;
      if (piece) joined.set(piece, at);
      else {
        joined.fill(gap.filler, at, at + width * count);
        lacking += count;
      }
      at += width * count;
    }
    if (lacking > 0) {
      const message = `The clouds' channels differ: ${lacking} of ${total} points have no ${gap.channel}, and got ${gap.described}.`;
      warnings.push({ code: "channels-differ", message });
    }
    return joined;
  }

  const points = parts.map((part) => part.points);
  const cloud = new ON_PointCloud(trusted({ points: join(Float64Array, 3, points) }));
  const normalWarnings = new Map<string, Warning>();
  const normals = parts.map((part) => usableNormals(part.normals, (each) => normalWarnings.set(each.message, each)));
  for (const warning of normalWarnings.values()) warnings.push(warning);
  if (normals.some(Boolean)) {
    cloud.normals = join(Float64Array, 3, normals, { channel: "normal", filler: 0, described: "a zero vector" });
  }
  const colors = parts.map((part) => part.colors);
  if (colors.some(Boolean)) {
    cloud.colors = join(Uint8Array, 4, colors, { channel: "colour", filler: 255, described: "white" });
  }
  const fields = parts.map(scalarFieldsOf);
  const joinedFields = [...new Set(fields.flatMap((each) => [...each.keys()]))].map((name): [string, Float64Array] => {
    const pieces = fields.map((each) => each.get(name));
    return [name, join(Float64Array, 1, pieces, { channel: quoted(name), filler: Number.NaN, described: "NaN" })];
  });
  return { cloud: Object.assign(cloud, scalarChannels(joinedFields)), warnings };
}
