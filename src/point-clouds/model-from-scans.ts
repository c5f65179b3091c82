import { copyAttachments } from "../archive/object";
import { trusted } from "../checks/fields";
import { checkOptions } from "../checks/options";
import { arrayOf, checkInteger, checkPoint, checkString } from "../checks/values";
import { OpenNurbsError } from "../errors";
import { ofType } from "../geometry/arguments";
import { checkChannels, scalarFieldsOf } from "../geometry/point-cloud/channels";
import { ON_PointCloud } from "../geometry/point-cloud/point-cloud";
import { metersPerUnit } from "../math/units";
import { ONX_Model } from "../model/model";
import { repairName } from "../text/names";
import { checkUnit, type Scan, type ScanSet } from "./io/scans";

/** Options of {@link modelFromScans}. */
export interface ScanModelOptions {
  /** Splits a scan with more points into several clouds. Default, and at most: as many as fit in 2 GB. */
  maxCloudPoints?: number;
}

/** The keys of a cloud object's user text. */
export const COORDINATE_SYSTEM_KEY = "Coordinate system";
export const ORIGIN_KEY = "Origin";

/** A record is read as one array, and Rhino 4 has 32 bits for its length. Both are safe below 2^31 bytes. */
const MAX_CLOUD_BYTES = 2e9;

/**
 * A new model with a named object for each scan that has points. It uses the clouds, not copies of them. The coordinate
 * system and the origin become user text of each object.
 */
export function modelFromScans(set: ScanSet, options: ScanModelOptions = {}): ONX_Model {
  const checkScan = (scan: unknown, what: string): void =>
    checkOptions(scan as Scan, { name: checkString, cloud: ofType("ON_PointCloud") }, ["name", "cloud"], what);
  checkOptions(
    set,
    { scans: arrayOf(checkScan), unit: checkUnit, coordinateSystem: checkString, origin: checkPoint },
    ["scans"],
    "set",
  );
  checkOptions(options, { maxCloudPoints: (value, what) => checkInteger(value, what, 1) });
  const scans = set.scans
    .filter(({ cloud }) => cloud.pointCount > 0)
    .map(({ name, cloud }) => ({ name: repairName(name), cloud }));
  if (scans.length === 0)
    throw new OpenNurbsError("invalid-data", "No scan has points, and Rhino takes an empty cloud for damaged.");
  for (const { cloud } of scans) checkChannels(cloud);
  return buildModel({ ...set, scans }, options.maxCloudPoints);
}

export function buildModel({ scans, unit, coordinateSystem, origin }: ScanSet, maxPoints = Infinity): ONX_Model {
  const model = new ONX_Model();
  const { modelUnits } = model.settings;
  if (unit) {
    modelUnits.metersPerUnit = metersPerUnit(unit) ?? modelUnits.metersPerUnit;
    modelUnits.unit = typeof unit === "string" ? unit : unit.unit;
    if (typeof unit !== "string" && unit.unit === "custom") modelUnits.customName = unit.customName;
  }
  for (const { name, cloud } of scans) {
    const parts = splitCloud(cloud, Math.min(maxPoints, mostPointsLike(cloud)));
    for (const [i, part] of parts.entries()) {
      const { attributes } = model.objects.add(part, {
        name: parts.length > 1 ? `${name || "Part"} ${i + 1}/${parts.length}` : name,
      });
      if (coordinateSystem) attributes.userStrings.set(COORDINATE_SYSTEM_KEY, coordinateSystem.replaceAll("\0", ""));
      if (origin) attributes.userStrings.set(ORIGIN_KEY, origin.join(","));
    }
  }
  return model;
}

/** The most points with a cloud's channels that one object may hold. */
export function mostPointsLike(cloud: ON_PointCloud): number {
  return Math.floor(
    MAX_CLOUD_BYTES / (24 + (cloud.normals ? 24 : 0) + (cloud.colors ? 4 : 0) + 8 * scalarFieldsOf(cloud).size),
  );
}

/** Clouds of about equal size that view the arrays of one. */
function splitCloud(cloud: ON_PointCloud, most: number): ON_PointCloud[] {
  const count = cloud.pointCount;
  if (count <= most) return [cloud];
  const length = Math.ceil(count / most);
  return Array.from({ length }, (_, i) => {
    const [start, end] = [i, i + 1].map((k) => Math.floor((k * count) / length));
    const part = new ON_PointCloud(
      trusted({
        points: cloud.points.subarray(3 * start, 3 * end),
        normals: cloud.normals?.subarray(3 * start, 3 * end),
        colors: cloud.colors?.subarray(4 * start, 4 * end),
        values: cloud.values?.subarray(start, end),
        valuesName: cloud.valuesName,
        extraValues: new Map([...cloud.extraValues].map(([name, values]) => [name, values.subarray(start, end)])),
        ordered: cloud.ordered,
        plane: cloud.plane,
      }),
    );
    copyAttachments(cloud, part);
    return part;
  });
}
