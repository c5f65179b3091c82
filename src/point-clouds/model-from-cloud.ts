import { checkOptions } from "../checks/options";
import { checkString } from "../checks/values";
import { OpenNurbsError } from "../errors";
import { checkType } from "../geometry/arguments";
import type { ON_PointCloud } from "../geometry/point-cloud/point-cloud";
import { type LengthUnit, metersPerUnit } from "../math/units";
import { ONX_Model } from "../model/model";

/** Options of {@link modelFromPointCloud}. */
export interface CloudModelOptions {
  /** The unit that the coordinates are in. Nothing is scaled. Default: millimetres. */
  unit?: LengthUnit;
  /** The name of the cloud's object. */
  name?: string;
}

/** A new model whose one object is this cloud, not a copy of it. */
export function modelFromPointCloud(cloud: ON_PointCloud, options: CloudModelOptions = {}): ONX_Model {
  checkType(cloud, "cloud", "ON_PointCloud");
  checkOptions(options, { unit: checkString, name: checkString });
  const { unit, name = "" } = options;
  if (cloud.pointCount === 0) {
    throw new OpenNurbsError("invalid-data", "The cloud has no points, and Rhino takes an empty cloud for damaged.");
  }
  const model = new ONX_Model();
  if (unit) {
    const { modelUnits } = model.settings;
    modelUnits.metersPerUnit = metersPerUnit(unit) ?? modelUnits.metersPerUnit;
    modelUnits.unit = unit;
  }
  model.objects.add(cloud, { name });
  return model;
}
