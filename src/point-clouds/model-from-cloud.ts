import { checkOptions } from "../checks/options";
import { checkString } from "../checks/values";
import { OpenNurbsError } from "../errors";
import { checkType } from "../geometry/arguments";
import type { ON_PointCloud } from "../geometry/point-cloud/point-cloud";
import type { LengthUnit } from "../math/units";
import type { ONX_Model } from "../model/model";
import { buildModel } from "./model-from-scans";

/** Options of {@link modelFromPointCloud}. */
export interface CloudModelOptions {
  /** The unit that the coordinates are in. Nothing is scaled. Default: millimetres. */
  unit?: LengthUnit;
  /** The name of the cloud's object. */
  name?: string;
}

/** A new model whose one object is this cloud, not a copy of it. One above 2 GB is split into several. */
export function modelFromPointCloud(cloud: ON_PointCloud, options: CloudModelOptions = {}): ONX_Model {
  checkType(cloud, "cloud", "ON_PointCloud");
  checkOptions(options, { unit: checkString, name: checkString });
  const { unit, name = "" } = options;
  if (cloud.pointCount === 0) {
    throw new OpenNurbsError("invalid-data", "The cloud has no points, and Rhino takes an empty cloud for damaged.");
  }
  return buildModel({ scans: [{ name, cloud }], unit });
}
