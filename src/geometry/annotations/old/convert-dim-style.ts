import type { Fields } from "../../../archive/object";
import { NIL_UUID, type ON_UUID } from "../../../bytes/uuid";
import { type LengthUnit, metersPerUnit, unitScale } from "../../../math/units";
import { type DimStyleOverrides, ON_DimStyle } from "../dim-style";
import type { SettingName } from "../dim-style-fields";
import { ARROW_TYPES, type ArrowType, type LengthDisplay, TOLERANCE_FORMATS } from "../dim-style-names";
import { flaggedSettings, flagsFor } from "../overrides";
import type { OldDimStyle, OldLength } from "./old-dim-style";

// The places of a dimension's text that old styles know.
export const TEXT_IN_VIEW = 1;
export const TEXT_ABOVE = 2;
const TEXT_IN_LINE = 3;
export const TEXT_HORIZONTAL = 4;
const OLD_FLAG_COUNT = 66;
const DISPLAY_UNITS = ["millimeters", "centimeters", "meters", "kilometers", "inches", "feet", "miles"] as const;
const SIZES = ["extensionLineExtension", "extensionLineOffset", "arrowSize", "centermarkSize", "textGap"] as const;

/** The settings that both forms hold alike, with Rhino 5's number for each among the override flags. */
const SHARED = {
  textHeight: 7,
  angleResolution: 13,
  lengthResolution: 14,
  showAlternate: 17,
  alternateLengthResolution: 20,
  prefix: 23,
  suffix: 24,
  alternatePrefix: 25,
  alternateSuffix: 26,
  dimLineExtension: 27,
  leaderArrowSize: 28,
  suppressExtension1: 30,
  suppressExtension2: 31,
  toleranceResolution: 55,
  toleranceUpperValue: 56,
  toleranceLowerValue: 57,
  toleranceHeightScale: 58,
  baselineSpacing: 59,
  drawMask: 60,
  maskColor: 62,
  dimScale: 64,
} as const;
type Shared = Pick<ON_DimStyle, keyof typeof SHARED>;

/** Every setting that a style of Rhino 5 can override, with the number of its flag. */
export function oldFlagNumbers(): [SettingName, number][] {
  return Object.entries({
    ...SHARED,
    ...Object.fromEntries(SIZES.map((name, i) => [name, 2 + i])),
    dimTextLocation: 8,
    dimTextAngleStyle: 8,
    dimTextOrientation: 8,
    arrowType1: 9,
    arrowType2: 9,
    lengthDisplay: 11,
    font: 15,
    lengthFactor: 16,
    alternateLengthFactor: 18,
    alternateLengthDisplay: 19,
    leaderArrowType: 29,
    toleranceFormat: 54,
    maskFill: 61,
  }) as [SettingName, number][];
}

function withShared<const T extends object>(source: Shared, target: T): T & Shared {
  for (const name of Object.keys(SHARED) as (keyof Shared)[]) (target as Shared)[name] = source[name] as never;
  return target as T & Shared;
}

/** A fixed id for a style that its file gives none. `kind` keeps apart the numberings that they come from. */
export function standInId(kind: number, number: number): ON_UUID {
  return `5f1d57e5-000${kind}-4000-8000-${(number >>> 0).toString(16).padStart(12, "0")}`;
}

export function isImperial(unit: LengthUnit): boolean {
  return /inches|mils|feet|yards|^miles|printer/.test(unit);
}

export function textModeOf(style: ON_DimStyle): number {
  if (style.dimTextOrientation === "in-view") return TEXT_IN_VIEW;
  if (style.dimTextLocation !== "in-line") return TEXT_ABOVE;
  return style.dimTextAngleStyle === "horizontal" ? TEXT_HORIZONTAL : TEXT_IN_LINE;
}

export function applyTextMode(style: ON_DimStyle, mode: number): void {
  if (mode === TEXT_IN_VIEW || mode === TEXT_IN_LINE || mode === TEXT_HORIZONTAL) style.dimTextLocation = "in-line";
  if (mode === TEXT_HORIZONTAL) style.dimTextAngleStyle = "horizontal";
  if (mode !== TEXT_IN_VIEW) return;
  style.dimTextOrientation = style.radialTextOrientation = style.leaderTextOrientation = "in-view";
}

export function oldLengthFormatOf(display: LengthDisplay): number {
  return display === "feet-and-inches" ? 2 : Number(display === "inches-fractional");
}

function toOldLength(display: LengthDisplay, factor: number, modelUnit: LengthUnit): OldLength {
  const unit = DISPLAY_UNITS.find((name) => display === name || display === `${name}-fractional`);
  return [oldLengthFormatOf(display), unit ? factor * unitScale(modelUnit, unit) : factor];
}

function fromOldLength(format: number, storedFactor: number, modelUnit: LengthUnit): [LengthDisplay, number] {
  if (format === 2) return ["feet-and-inches", 1];
  const factor = storedFactor > 0 && storedFactor < 1e308 ? storedFactor : 1;
  if (!metersPerUnit(modelUnit)) return ["model-units", factor];
  const unit = DISPLAY_UNITS.find((name) => Math.abs(factor / unitScale(modelUnit, name) - 1) <= 0.001);
  if (unit === "inches" && format === 1) return ["inches-fractional", 1];
  return unit && unit !== modelUnit ? [unit, 1] : ["model-units", Math.abs(factor - 1) <= 0.001 ? 1 : factor];
}

/** Turns the old formats, with the factors that the style holds, into units. */
export function applyOldLengths(style: ON_DimStyle, formats: readonly number[], unit: LengthUnit): void {
  [style.lengthDisplay, style.lengthFactor] = fromOldLength(formats[0], style.lengthFactor, unit);
  [style.alternateLengthDisplay, style.alternateLengthFactor] = fromOldLength(
    formats[1],
    style.alternateLengthFactor,
    unit,
  );
}

function toOldArrow(type: ArrowType): number {
  const number = ARROW_TYPES.numberOf(type) - 2;
  return number >= 0 && number <= 7 ? number : 0;
}

function fromOldArrow(number: number): ArrowType {
  return ARROW_TYPES.nameOf(number >= 0 && number <= 7 ? number + 2 : 2);
}

/** A format and a factor only mean something together, so that overriding one overrides both. */
function pairLengthFlags(flags: Uint8Array): Uint8Array {
  for (const [format, factor] of [
    [11, 16],
    [19, 18],
  ])
    flags[format] = flags[factor] = flags[format] | flags[factor];
  return flags;
}

export function toOldDimStyle(style: ON_DimStyle, unit: LengthUnit): OldDimStyle {
  const flags = new Uint8Array(OLD_FLAG_COUNT);
  if (style.overrideFlags) {
    const overrides = flaggedSettings(style);
    for (const [name, number] of oldFlagNumbers()) if (name in overrides) flags[number] = 1;
  }
  return withShared(style, {
    index: style.index,
    id: style.id,
    name: style.name,
    sizes: SIZES.map((name) => style[name]),
    textMode: textModeOf(style),
    arrowType: toOldArrow(style.arrowType1),
    leaderArrowType: toOldArrow(style.leaderArrowType),
    length: toOldLength(style.lengthDisplay, style.lengthFactor, unit),
    alternateLength: toOldLength(style.alternateLengthDisplay, style.alternateLengthFactor, unit),
    angularUnits: 0,
    angleFormat: 0,
    alternateAngle: [0, 2],
    fontPosition: -1,
    parentId: style.parentId,
    flags: pairLengthFlags(flags),
    toleranceStyle: TOLERANCE_FORMATS.numberOf(style.toleranceFormat),
    maskSource: Number(style.maskFill === "color"),
    dimScaleSource: 0,
    sourceId: NIL_UUID,
  });
}

/** The modern style, but for its font. What Rhino 5 has no setting for is set so that the drawing looks the same. */
export function fromOldDimStyle(old: OldDimStyle, unit: LengthUnit): ON_DimStyle {
  const style = withShared(old, new ON_DimStyle());
  for (const [i, name] of SIZES.entries()) style[name] = old.sizes[i];
  Object.assign(style, {
    index: old.index,
    id: old.id === NIL_UUID ? standInId(1, old.index) : old.id,
    name: old.name,
    parentId: old.parentId === old.id ? NIL_UUID : old.parentId,
    unit: isImperial(unit) ? "inches" : "millimeters",
    arrowType1: fromOldArrow(old.arrowType),
    arrowType2: fromOldArrow(old.arrowType),
    leaderArrowType: fromOldArrow(old.leaderArrowType),
    lengthFactor: old.length[1],
    alternateLengthFactor: old.alternateLength[1],
    toleranceFormat: TOLERANCE_FORMATS.nameOf(
      old.toleranceStyle >= 0 && old.toleranceStyle <= 3 ? old.toleranceStyle : 0,
    ),
    maskFill: old.maskSource === 1 ? "color" : "background",
    maskBorder: old.sizes[4],
    dimScale: old.dimScale > 0 ? old.dimScale : 1,
    leaderHasLanding: false,
    leaderLandingLength: old.textHeight,
    leaderTextVerticalAlignment: "middle-of-top",
    leaderTextAngleStyle: old.textMode === TEXT_IN_VIEW || old.textMode === TEXT_HORIZONTAL ? "horizontal" : "aligned",
  } satisfies Fields<ON_DimStyle>);
  applyTextMode(style, old.textMode);
  applyOldLengths(style, [old.length[0], old.alternateLength[0]], unit);
  if (style.lengthDisplay === "feet-and-inches") style.zeroSuppression = "feet";
  if (style.parentId !== NIL_UUID) {
    const flags = pairLengthFlags(old.flags.slice());
    const flagged = oldFlagNumbers().filter(([, number]) => flags[number]);
    style.overrideFlags = flagsFor(Object.fromEntries(flagged) as DimStyleOverrides);
  }
  return style;
}
