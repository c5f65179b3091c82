import type { Warning } from "../../errors";
import { LENGTH_UNITS, type LengthUnit, metersPerUnit, type ON_UnitSystem } from "../../math/units";
import { viewOf } from "../io/ranges";
import type { ScanSet } from "../io/scans";
import { textAt } from "./header";
import { RECORD_IDS, type Records } from "./records";
import { localWkt, looksLikeWkt, type StatedUnits, SURVEY_FOOT, unitsOfWkt } from "./well-known-text";

type Placing = Pick<ScanSet, "unit" | "coordinateSystem">;

/** GeoTIFF's keys, and the values of its model type. */
const KEY = {
  model: 1024,
  citation: 1026,
  geographic: 2048,
  projected: 3072,
  projectedCitation: 3073,
  unit: 3076,
  unitSize: 3077,
  vertical: 4096,
  verticalUnit: 4099,
};
const [PROJECTED, GEOGRAPHIC] = [1, 2];
const USER_DEFINED = 32767;
/** EPSG's codes for units, and their sizes in metres. */
const UNIT_CODES: Readonly<Record<number, number>> = {
  9001: 1,
  9002: 0.3048,
  9003: SURVEY_FOOT,
  9005: 0.3047972654,
  9036: 1000,
  1025: 0.001,
  1033: 0.01,
};

/** Feet and survey feet differ by two parts in a million. */
const isSameSize = (a: number, b: number): boolean => Math.abs(a / b - 1) < 1e-7;

function unitOfSize(meters: number): LengthUnit | ON_UnitSystem {
  const known = LENGTH_UNITS.names.find((unit) => isSameSize(metersPerUnit(unit) ?? 0, meters));
  if (isSameSize(meters, SURVEY_FOOT))
    return { unit: "custom", metersPerUnit: SURVEY_FOOT, customName: "US survey feet" };
  return known ?? { unit: "custom", metersPerUnit: meters, customName: `${meters} m` };
}

function readGeoKeys({ geoKeys, geoDoubles, geoText }: Records): StatedUnits & { text?: string } {
  if (!geoKeys) return {};
  const view = viewOf(geoKeys.bytes);
  const numbers = new Map<number, number>();
  const texts = new Map<number, string>();
  for (let at = 8; at + 8 <= view.byteLength; at += 8) {
    const [key, place, count, value] = [0, 2, 4, 6].map((k) => view.getUint16(at + k, true));
    if (place === 0) numbers.set(key, value);
    else if (place === RECORD_IDS.geoText[1] && geoText && (key === KEY.citation || key === KEY.projectedCitation)) {
      if (!texts.has(key)) texts.set(key, textAt(geoText.bytes, value, count).replace(/\|$/, ""));
    } else if (place === RECORD_IDS.geoDoubles[1] && geoDoubles && 8 * value + 8 <= geoDoubles.bytes.length) {
      numbers.set(key, viewOf(geoDoubles.bytes).getFloat64(8 * value, true));
    }
  }
  const code = (key: number): number => ((numbers.get(key) ?? 0) < USER_DEFINED ? (numbers.get(key) ?? 0) : 0);
  const isGeographic = numbers.get(KEY.model) === GEOGRAPHIC;
  const system = code(isGeographic ? KEY.geographic : KEY.projected);
  // The first GeoTIFF had codes of its own for heights, up to 5106, which name no system of EPSG's.
  const heights = code(KEY.vertical) > 5106 || code(KEY.vertical) < 5000 ? code(KEY.vertical) : 0;
  const size = numbers.get(KEY.unitSize) ?? 0;
  return {
    text: system
      ? `EPSG:${system}${heights ? `+${heights}` : ""}`
      : texts.get(KEY.projectedCitation) || texts.get(KEY.citation),
    horizontal: isGeographic
      ? undefined
      : (UNIT_CODES[code(KEY.unit)] ?? (size > 0 && size < Infinity ? size : undefined)),
    vertical: UNIT_CODES[code(KEY.verticalUnit)],
    isGeographic,
  };
}

/** What a file's records say of its coordinates. */
export function placingOf(records: Records, warnings: Warning[]): Placing {
  const wkt = records.wellKnownText && textAt(records.wellKnownText.bytes, 0, Infinity);
  const { text, horizontal, vertical, isGeographic } = wkt ? { text: wkt, ...unitsOfWkt(wkt) } : readGeoKeys(records);
  if (isGeographic) {
    warnings.push({
      code: "no-unit",
      message: "x and y are degrees of longitude and latitude, so shapes are distorted.",
    });
  } else if (horizontal && vertical && !isSameSize(horizontal, vertical)) {
    const message = `Heights are in units of ${vertical} m, but x and y in units of ${horizontal} m. Nothing was scaled.`;
    warnings.push({ code: "no-unit", message });
  }
  return { unit: horizontal ? unitOfSize(horizontal) : undefined, coordinateSystem: text || undefined };
}

/** The contents of the record that states a coordinate system, or else a unit. */
export function placingRecord(
  { unit, coordinateSystem: text }: Placing,
  warn: (warning: Warning) => void,
): { name: "wellKnownText" | "geoKeys"; bytes: Uint8Array } | undefined {
  const meters = unit && metersPerUnit(unit);
  const [, system, heights] =
    /^EPSG:(\d{4,5})(?:\+(\d{4,5}))?$/i.exec(text ?? "")?.map((code) => Number(code ?? 0)) ?? [];
  if (system < USER_DEFINED && heights < USER_DEFINED) {
    // EPSG keeps this block of codes for systems in degrees.
    const isGeographic = !meters && system >= 4000 && system < 5000;
    const unitCode = Object.keys(UNIT_CODES)
      .map(Number)
      .find((code) => isSameSize(UNIT_CODES[code], meters ?? 0));
    const keys = [
      [KEY.model, isGeographic ? GEOGRAPHIC : PROJECTED],
      [isGeographic ? KEY.geographic : KEY.projected, system],
      [KEY.unit, unitCode ?? 0],
      [KEY.vertical, heights],
    ].filter(([, value]) => value > 0);
    const words = [1, 1, 0, keys.length, ...keys.flatMap(([key, value]) => [key, 0, 1, value])];
    return { name: "geoKeys", bytes: Uint8Array.from(words.flatMap((word) => [word & 255, word >> 8])) };
  }
  if (text && !looksLikeWkt(text)) {
    warn({
      code: "left-out",
      message: "Left out: the coordinate system, which is neither well-known text nor an EPSG code.",
    });
  }
  const name = typeof unit === "object" ? (unit.unit === "custom" ? unit.customName : unit.unit) : (unit ?? "");
  const wkt = text && looksLikeWkt(text) ? text : meters && localWkt(name, meters);
  return wkt ? { name: "wellKnownText", bytes: new TextEncoder().encode(`${wkt}\0`) } : undefined;
}
