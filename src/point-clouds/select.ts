import { copyAttachments } from "../archive/object";
import { trusted } from "../checks/fields";
import { checkOptions } from "../checks/options";
import { checkList, checkTriple, oneOf } from "../checks/values";
import { OpenNurbsError } from "../errors";
import { checkType } from "../geometry/arguments";
import { checkChannels } from "../geometry/point-cloud/channels";
import { ON_PointCloud } from "../geometry/point-cloud/point-cloud";
import type { ON_BoundingBox } from "../math/bounding-box";
import { ON_Plane } from "../math/plane";
import type { ON_3dPoint } from "../math/vector";
import { checkModel } from "../model/arguments";
import type { ONX_Model } from "../model/model";
import { checkAnyPlaneOrName, resolvePlane } from "../model/settings/named-plane";

/** Decides whether to keep a point. */
export type PointPredicate = (point: ON_3dPoint, index: number) => boolean;

/** A new cloud of the points with the given indices, in that order, or of those that pass a test. */
export function selectPoints(cloud: ON_PointCloud, which: ArrayLike<number> | PointPredicate): ON_PointCloud {
  checkType(cloud, "cloud", "ON_PointCloud");
  if (typeof which !== "function") checkList(which, "which");
  checkChannels(cloud);
  const count = cloud.pointCount;
  const indices = typeof which === "function" ? indicesWhere(count, (i) => which(cloud.pointAt(i), i)) : which;
  let ascending = true;
  for (let i = 0; i < indices.length; i++) {
    const index = indices[i];
    if (!(Number.isInteger(index) && index >= 0 && index < count)) {
      throw new OpenNurbsError("invalid-argument", `${index} is not the index of one of the cloud's ${count} points.`);
    }
    if (i > 0 && index < indices[i - 1]) ascending = false;
  }
  const pick = <T extends Float64Array | Uint8Array>(type: new (length: number) => T, source: T, width: number): T => {
    const target = new type(width * indices.length);
    for (let i = 0; i < indices.length; i++) {
      for (let k = 0; k < width; k++) target[width * i + k] = source[width * indices[i] + k];
    }
    return target;
  };
  const result = new ON_PointCloud(
    trusted({
      points: pick(Float64Array, cloud.points, 3),
      normals: cloud.normals && pick(Float64Array, cloud.normals, 3),
      colors: cloud.colors && pick(Uint8Array, cloud.colors, 4),
      values: cloud.values && pick(Float64Array, cloud.values, 1),
      valuesName: cloud.valuesName,
      extraValues: new Map([...cloud.extraValues].map(([name, values]) => [name, pick(Float64Array, values, 1)])),
      ordered: cloud.ordered && ascending,
      plane: cloud.plane,
    }),
  );
  copyAttachments(cloud, result);
  return result;
}

/** The numbers below `count` that pass a test, which is called for each in rising order. */
export function indicesWhere(count: number, test: (index: number) => boolean): Uint32Array {
  const indices = new Uint32Array(count);
  let kept = 0;
  for (let i = 0; i < count; i++) if (test(i)) indices[kept++] = i;
  return indices.subarray(0, kept);
}

/** Options of {@link cropPointCloud}. */
export interface CropOptions {
  /** The plane in whose coordinates the box is given, or the name of a construction plane. Default: the world's. */
  plane?: ON_Plane | string;
  /** The model that has the plane, if that is given by name. */
  model?: ONX_Model;
  /** Which points to keep. Those on a face of the box are inside. Default `"inside"`. */
  keep?: "inside" | "outside";
}

/** A side may lie at infinity. */
export function checkCropBox(value: unknown, what: string): void {
  const box = value as ON_BoundingBox;
  for (const side of ["min", "max"] as const) checkTriple(box?.[side], `${what}.${side}`);
  if (!box.min.every((low, axis) => low <= box.max[axis])) {
    throw new OpenNurbsError("invalid-argument", "The box's min must not be above its max on any axis.");
  }
}

/** A new cloud of the points in a box, which may be oriented by a plane. */
export function cropPointCloud(cloud: ON_PointCloud, box: ON_BoundingBox, options: CropOptions = {}): ON_PointCloud {
  checkType(cloud, "cloud", "ON_PointCloud");
  checkCropBox(box, "box");
  checkOptions(options, { plane: checkAnyPlaneOrName, model: checkModel, keep: oneOf("inside", "outside") });
  const { model, keep = "inside" } = options;
  const plane = resolvePlane(model, options.plane ?? ON_Plane.worldXY);
  const { min, max } = box;
  return selectPoints(cloud, (point) => {
    const [x, y, z] = plane.coordinatesOf(point);
    const inside = x >= min[0] && x <= max[0] && y >= min[1] && y <= max[1] && z >= min[2] && z <= max[2];
    return inside === (keep === "inside");
  });
}
