import { checkClass, refuse } from "../../checks/values";
import { OpenNurbsError } from "../../errors";
import { ON_Plane } from "../../math/plane";
import { type LengthUnit, type ON_UnitSystem, unitScale } from "../../math/units";
import { cross } from "../../math/vector";
import { ON_Xform } from "../../math/xform";
import { ON_EarthAnchorPoint } from "../../model/settings/earth-anchor";

// In metres, as openNURBS has them.
const EQUATORIAL_RADIUS = 6378135;
const POLAR_RADIUS = 6356750;
const RADIANS_PER_DEGREE = Math.PI / 180;

/** The plane at the anchor's point of the model whose x axis points east, y axis north and z axis up. */
export function modelCompass(anchor: ON_EarthAnchorPoint): ON_Plane {
  checkClass(anchor, "anchor", ON_EarthAnchorPoint, "an ON_EarthAnchorPoint");
  // North is kept, and east gives way if they are not at a right angle.
  const {
    origin,
    xAxis: north,
    yAxis: east,
  } = ON_Plane.fromFrame(anchor.modelPoint, anchor.modelNorth, anchor.modelEast);
  return new ON_Plane(origin, east, north, cross(east, north));
}

/**
 * The map from a model's points to longitude and latitude in degrees and elevation in metres, or undefined if the
 * anchor has no place. It takes the earth for flat around the anchor.
 */
export function modelToEarthXform(
  anchor: ON_EarthAnchorPoint,
  units: LengthUnit | ON_UnitSystem,
): ON_Xform | undefined {
  const compass = modelCompass(anchor);
  if (typeof units !== "string" && !units?.unit) refuse(units, "units", 'a unit such as "meters"');
  const meters = unitScale(units, "meters");
  const { latitude, longitude, elevation } = anchor;
  if (latitude === undefined || longitude === undefined) return undefined;
  if (!(Math.abs(latitude) <= 90 && Number.isFinite(longitude + elevation))) {
    throw new OpenNurbsError("invalid-data", `Latitude ${latitude} and longitude ${longitude} are no place on earth.`);
  }
  const [cos, sin] = [Math.cos(latitude * RADIANS_PER_DEGREE), Math.sin(latitude * RADIANS_PER_DEGREE)];
  const radius = 1 / Math.hypot(cos / EQUATORIAL_RADIUS, sin / POLAR_RADIUS);
  const degrees = meters / (radius * RADIANS_PER_DEGREE);
  const place = ON_Xform.fromAxes(
    [degrees / cos, 0, 0],
    [0, degrees, 0],
    [0, 0, meters],
    [longitude, latitude, elevation],
  );
  return place.multiply(ON_Xform.changeBasis(ON_Plane.worldXY, compass));
}
