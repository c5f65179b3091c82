import type { LengthDisplay } from "../../geometry/annotations/dim-style-names";
import { type LengthUnit, type ON_UnitSystem, unitScale } from "../../math/units";
import type { Style } from "../style";
import { formatNumber, formatSexagesimal, type NumberFormat } from "./numbers";

/** How a style shows a length, or its alternate. */
interface LengthFormat extends NumberFormat {
  /** From the measured unit to the shown one. */
  readonly unitFactor: number;
  readonly lengthFactor: number;
  readonly toleranceFactor: number;
  readonly toleranceResolution: number;
}

const UNITS: Partial<Record<LengthDisplay, LengthUnit>> = {
  "inches-fractional": "inches",
  "feet-and-inches": "feet",
  millimeters: "millimeters",
  centimeters: "centimeters",
  meters: "meters",
  kilometers: "kilometers",
  inches: "inches",
  feet: "feet",
  miles: "miles",
};

export function lengthFormatOf(style: Style, units: ON_UnitSystem, isAlternate = false): LengthFormat {
  const display = isAlternate ? style.alternateLengthDisplay : style.lengthDisplay;
  const unitFactor = unitScale(units, UNITS[display] ?? "none");
  return {
    display,
    unitFactor,
    lengthFactor: isAlternate ? style.alternateLengthFactor : style.lengthFactor,
    toleranceFactor: isAlternate ? unitFactor * style.alternateLengthFactor : unitFactor,
    resolution: isAlternate ? style.alternateLengthResolution : style.lengthResolution,
    toleranceResolution: isAlternate ? style.alternateToleranceResolution : style.toleranceResolution,
    roundOff: isAlternate ? style.alternateRoundOff : style.lengthRoundOff,
    zeros: isAlternate ? style.alternateZeroSuppression : style.zeroSuppression,
    separator: style.decimalSeparator,
    stacks: style.fractionFormat !== "none",
  };
}

/** A length, or with a power of 2 or 3 an area or a volume, which have no fractions. */
export function formatMeasure(measured: number, format: LengthFormat, power = 1): string {
  const value = format.unitFactor ** power * format.lengthFactor * measured;
  const isTiny = Math.abs(value) < 10 ** -(format.resolution + 1);
  return formatNumber(isTiny ? 0 : value, power === 1 ? format : { ...format, display: undefined });
}

function toleranceText(length: number, style: Style, format: LengthFormat): string {
  const upper = style.toleranceUpperValue * format.toleranceFactor;
  const lower = style.toleranceLowerValue * format.toleranceFactor;
  const write = (value: number, stacks = false): string =>
    formatNumber(value, { ...format, resolution: format.toleranceResolution, roundOff: 0, stacks });
  switch (style.toleranceFormat) {
    case "symmetrical":
      return `±${write(upper, format.stacks)}`;
    case "deviation":
      return ` [[|${upper < 0 ? "-" : "+"}${write(Math.abs(upper))}|${lower < 0 ? "+" : "-"}${write(Math.abs(lower))}]]`;
    case "limits":
      // Rhino converts the tolerances here, but not the length that it adds them to.
      return ` [[|${write(length + upper)}|${write(length - lower)}]]`;
    default:
      return "";
  }
}

/** The braces keep the digits from being read as part of a control word before them. */
function withMeasurement(richText: string, measurement: string): string {
  return (richText || "<>").replace("<>", () => `{${measurement}}`);
}

/** The rich text of a linear, radial or ordinate dimension. */
export function lengthText(richText: string, length: number, style: Style, units: ON_UnitSystem): string {
  const main = lengthFormatOf(style, units);
  const toleranced = (format: LengthFormat): string =>
    (style.toleranceFormat === "limits" ? "" : formatMeasure(length, format)) + toleranceText(length, style, format);
  const alternate = style.showAlternate
    ? `${style.alternateBelow ? "{\\par}" : ""}${style.alternatePrefix}${toleranced(lengthFormatOf(style, units, true))}${style.alternateSuffix}`
    : "";
  if (!richText || richText.includes("<>")) {
    return style.prefix + withMeasurement(richText, toleranced(main) + style.suffix + alternate);
  }
  // Text that replaces the measurement still gets the tolerance and the alternate length, on its last line.
  const end = richText.lastIndexOf("\\par");
  const isLast = end >= 0 && /^[\s}]*$/.test(richText.slice(end + 4));
  const typed = isLast ? richText.slice(0, end) + richText.slice(end + 4).replace(/\s/g, "") : richText;
  return typed + toleranceText(length, style, main) + alternate;
}

/** The rich text of an angular dimension, which takes no prefix, suffix or tolerance. */
export function angleText(richText: string, radians: number, style: Style): string {
  const { angleFormat, angleResolution: resolution, decimalSeparator: separator } = style;
  const format = { resolution, separator, roundOff: style.angleRoundOff, zeros: style.angleZeroSuppression };
  const degrees = radians * (180 / Math.PI);
  if (angleFormat === "degrees-minutes-seconds") {
    return withMeasurement(richText, formatSexagesimal(degrees, resolution, separator));
  }
  if (angleFormat === "radians") return withMeasurement(richText, `${formatNumber(radians, format)}r`);
  if (angleFormat === "gradians")
    return withMeasurement(richText, `${formatNumber((radians * 200) / Math.PI, format)}g`);
  return withMeasurement(richText, `${formatNumber(degrees, format)}°`);
}
