import type { ON_3dVector } from "../../math/vector";
import type { ONX_Model } from "../../model/model";
import type { XmlElement } from "../xml/element";
import { bindFields, bool, checkRange, double, type Field, type FieldTable, field, prepareField } from "../xml/fields";
import { SUN } from "./setting-fields";
import type { ON_Sun } from "./setting-types";

const DEGREE = Math.PI / 180;
const JULIAN_DAY_OF_2000 = 2451545;
const MS_PER_DAY = 86_400_000;
/** The tilt of the earth's axis, as Rhino rounds it. */
const OBLIQUITY = 23.44;

const sin = (degrees: number): number => Math.sin(degrees * DEGREE);
const cos = (degrees: number): number => Math.cos(degrees * DEGREE);
const angle = (y: number, x: number): number => (Math.atan2(y, x) / DEGREE + 360) % 360;

/**
 * The azimuth and altitude, by Meeus's "Astronomical Algorithms". Rhino takes the earth's orbit for a circle, which is
 * up to two degrees off, and so does this, to stand where Rhino's sun stands.
 */
function positionOf(sun: ON_Sun): [azimuth: number, altitude: number] {
  if (sun.manualControl) return [sun.manualAzimuth, sun.manualAltitude];
  const ahead = sun.timeZone + (sun.daylightSaving ? sun.daylightSavingMinutes / 60 : 0);
  const local = (Date.UTC(sun.year, sun.month - 1, sun.day) - Date.UTC(2000, 0, 1, 12)) / MS_PER_DAY + sun.hours / 24;
  // Rhino 4 could store zeros for a date, which openNURBS takes as the Julian day 0.
  const days = (sun.month < 1 ? -JULIAN_DAY_OF_2000 : local) - ahead / 24;
  const centuries = days / 36525;
  const ecliptic = 280.46646 - 0.00569 + centuries * (36000.76983 + centuries * 0.0003032);
  const sidereal = 280.46061837 + 360.98564736629 * days + centuries ** 2 * (0.000387933 - centuries / 38710000);
  // The sun's direction in the equator's frame, turned to the observer's meridian and then tilted to the horizon.
  const [x, y, z] = [cos(ecliptic), sin(ecliptic) * cos(OBLIQUITY), sin(ecliptic) * sin(OBLIQUITY)];
  const meridian = sidereal + sun.longitude;
  const outward = x * cos(meridian) + y * sin(meridian);
  const east = y * cos(meridian) - x * sin(meridian);
  const north = z * cos(sun.latitude) - outward * sin(sun.latitude);
  const up = z * sin(sun.latitude) + outward * cos(sun.latitude);
  return [angle(east, north), Math.atan2(up, Math.hypot(east, north)) / DEGREE];
}

function vectorOf(sun: ON_Sun): ON_3dVector {
  const [azimuth, altitude] = positionOf(sun);
  const bearing = sun.north - azimuth;
  return [-cos(altitude) * cos(bearing), -cos(altitude) * sin(bearing), -sin(altitude)];
}

/** A value of the earth anchor. Files before Rhino 8 have a copy in the XML, which is kept in step. */
function anchored(tag: string, most: number, get: () => number, set: (value: number) => void): Field<number> {
  const copy = double(`${SUN}/${tag}`);
  return {
    read: get,
    prepare(value, what) {
      checkRange(value, [-most, most], what);
      return (root) => {
        set(value);
        if (root.find(`${SUN}/${tag}`)) prepareField(copy, value, what)(root);
      };
    },
  };
}

export function bindSun(root: XmlElement, { settings }: ONX_Model): ON_Sun {
  const place = (key: "latitude" | "longitude", most: number): Field<number> =>
    anchored(
      `observer-${key}`,
      most,
      () => settings.earthAnchor[key] ?? 0,
      (value) => {
        const anchor = settings.earthAnchor;
        // Half a place is no place to openNURBS.
        Object.assign(anchor, { latitude: anchor.latitude ?? 0, longitude: anchor.longitude ?? 0, [key]: value });
      },
    );
  const table: FieldTable<ON_Sun> = {
    enabled: bool(`${SUN}/enable-on`),
    enableAllowed: bool(`${SUN}/enable-allowed`),
    manualControl: bool(`${SUN}/manual-control-on`),
    manualControlAllowed: bool(`${SUN}/manual-control-allowed`),
    manualAzimuth: double(`${SUN}/sun-azimuth`),
    manualAltitude: field(`${SUN}/sun-altitude`, "double", 0, [-90, 90]),
    azimuth: { read: () => positionOf(sun)[0] },
    altitude: { read: () => positionOf(sun)[1] },
    vector: { read: () => vectorOf(sun) },
    north: anchored(
      "north",
      360,
      () => {
        const [x, y] = settings.earthAnchor.modelNorth;
        return x === 0 && y === 0 ? 90 : angle(y, x);
      },
      (north) => {
        settings.earthAnchor.modelNorth = [cos(north), sin(north), 0];
        settings.earthAnchor.modelEast = [sin(north), -cos(north), 0];
      },
    ),
    latitude: place("latitude", 90),
    longitude: place("longitude", 180),
    timeZone: field(`${SUN}/observer-timezone`, "double", 0, [-12, 13]),
    daylightSaving: bool(`${SUN}/daylight-saving-on`),
    daylightSavingMinutes: field(`${SUN}/daylight-saving-minutes`, "int", 0, [0, 120]),
    year: field(`${SUN}/year`, "int", new Date().getFullYear(), [1800, 2199]),
    month: field(`${SUN}/month`, "int", 3, [1, 12]),
    day: field(`${SUN}/day`, "int", 21, [1, 31]),
    hours: field(`${SUN}/time`, "double", 12, [0, 24]),
    intensity: field(`${SUN}/intensity`, "double", 1, [0, Infinity]),
    shadowIntensity: field(`${SUN}/shadow-intensity`, "double", 1, [0, 1]),
  };
  const sun: ON_Sun = Object.seal(bindFields({}, root, table));
  return sun;
}
