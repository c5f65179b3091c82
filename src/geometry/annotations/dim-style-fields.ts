import type { Enumeration } from "../../math/enumeration";
import { LENGTH_UNITS } from "../../math/units";
import type { DimStyleOverrides } from "./dim-style";
import {
  ANGLE_FORMATS,
  ARROW_FITS,
  ARROW_TYPES,
  CENTERMARK_STYLES,
  FRACTION_FORMATS,
  HORIZONTAL_ALIGNMENTS,
  LEADER_CURVE_TYPES,
  LENGTH_DISPLAYS,
  MASK_FILLS,
  MASK_FRAMES,
  TEXT_ANGLE_STYLES,
  TEXT_FITS,
  TEXT_LOCATIONS,
  TEXT_ORIENTATIONS,
  TOLERANCE_FORMATS,
  VERTICAL_ALIGNMENTS,
  ZERO_SUPPRESSIONS,
} from "./dim-style-names";

export type SettingName = keyof DimStyleOverrides;
export type Primitive = "bool" | "color" | "double" | "int32" | "string" | "uint8" | "uuid";

/** A setting, how it is stored, and its number among the override flags. */
export type Setting = readonly [name: SettingName, kind: Primitive | Enumeration<string>, number: number];

/** A field that Rhino does not use, with its default. `count` of them follow each other. */
export type UnusedField = readonly [count: number, kind: Primitive, blank?: number];

/** Fields that the layout handles by itself, in their place among the others. */
export type SpecialField =
  | "text-mode"
  | "length-format"
  | "alternate-format"
  | "text-style"
  | "parent"
  | "old-scale"
  | "scale"
  | "early-end"
  | "font"
  | "mask"
  | "separator"
  | "rhino-9";

export const MASK_SETTINGS: readonly Setting[] = [
  ["drawMask", "bool", 55],
  ["maskFill", MASK_FILLS, 56],
  ["maskColor", "color", 57],
  ["maskBorder", "double", 58],
  ["maskFrame", MASK_FRAMES, 11],
];

/** The fields of a style in file order. A bare number is the minor version that the fields after it came with. */
export const DIM_STYLE_FIELDS: readonly (Setting | UnusedField | SpecialField | number)[] = [
  ["extensionLineExtension", "double", 3],
  ["extensionLineOffset", "double", 4],
  ["arrowSize", "double", 5],
  ["leaderArrowSize", "double", 6],
  ["centermarkSize", "double", 7],
  ["textGap", "double", 8],
  ["textHeight", "double", 9],
  "text-mode",
  ["angleFormat", ANGLE_FORMATS, 13],
  "length-format",
  ["angleResolution", "int32", 14],
  ["lengthResolution", "int32", 12],
  "text-style",
  ["lengthFactor", "double", 16],
  ["showAlternate", "bool", 17],
  ["alternateLengthFactor", "double", 18],
  "alternate-format",
  ["alternateLengthResolution", "int32", 20],
  ["prefix", "string", 21],
  ["suffix", "string", 22],
  ["alternatePrefix", "string", 23],
  ["alternateSuffix", "string", 24],
  ["dimLineExtension", "double", 25],
  ["suppressExtension1", "bool", 26],
  ["suppressExtension2", "bool", 27],
  "parent",
  ["toleranceFormat", TOLERANCE_FORMATS, 48],
  ["toleranceResolution", "int32", 49],
  ["toleranceUpperValue", "double", 50],
  ["toleranceLowerValue", "double", 51],
  ["toleranceHeightScale", "double", 53],
  ["baselineSpacing", "double", 54],
  ["drawMask", "bool", 55],
  ["maskFill", MASK_FILLS, 56],
  ["maskColor", "color", 57],
  "old-scale",
  // The source of the scale and of the style; then display colours, print colours and print widths with their sources.
  [1, "int32"],
  [1, "uuid"],
  [4, "uint8"],
  [4, "color"],
  [4, "uint8"],
  [4, "color"],
  [2, "uint8"],
  [2, "double"],
  ["fixedExtensionLength", "double", 61],
  ["useFixedExtensionLength", "bool", 62],
  ["textRotation", "double", 63],
  ["alternateToleranceResolution", "int32", 52],
  [1, "double", 0.6],
  ["suppressArrow1", "bool", 64],
  ["suppressArrow2", "bool", 65],
  [2, "int32"],
  ["fractionHeightScale", "double", 68],
  ["fractionFormat", FRACTION_FORMATS, 69],
  ["alternateRoundOff", "double", 70],
  ["lengthRoundOff", "double", 71],
  ["angleRoundOff", "double", 72],
  ["alternateZeroSuppression", ZERO_SUPPRESSIONS, 73],
  [1, "int32"],
  ["zeroSuppression", ZERO_SUPPRESSIONS, 76],
  ["angleZeroSuppression", ZERO_SUPPRESSIONS, 75],
  ["alternateBelow", "bool", 77],
  ["arrowType1", ARROW_TYPES, 78],
  ["arrowType2", ARROW_TYPES, 79],
  ["leaderArrowType", ARROW_TYPES, 80],
  "early-end",
  ["arrowBlockId1", "uuid", 81],
  ["arrowBlockId2", "uuid", 82],
  ["leaderArrowBlockId", "uuid", 83],
  1,
  // A leader's kind of content, then alignments in the numbering that minor version 4 replaced.
  [1, "int32", 1],
  [1, "int32", 3],
  [1, "int32", 5],
  ["leaderTextAngleStyle", TEXT_ANGLE_STYLES, 87],
  ["leaderCurveType", LEADER_CURVE_TYPES, 88],
  ["leaderTextAngle", "double", 89],
  ["leaderHasLanding", "bool", 90],
  ["leaderLandingLength", "double", 91],
  [2, "int32"],
  ["drawForward", "bool", 96],
  ["signedOrdinate", "bool", 97],
  "scale",
  ["unit", LENGTH_UNITS, 98],
  2,
  "font",
  3,
  "mask",
  4,
  ["dimTextLocation", TEXT_LOCATIONS, 10],
  ["radialTextLocation", TEXT_LOCATIONS, 84],
  ["textVerticalAlignment", VERTICAL_ALIGNMENTS, 85],
  ["textHorizontalAlignment", HORIZONTAL_ALIGNMENTS, 94],
  ["leaderTextVerticalAlignment", VERTICAL_ALIGNMENTS, 86],
  ["leaderTextHorizontalAlignment", HORIZONTAL_ALIGNMENTS, 95],
  ["textOrientation", TEXT_ORIENTATIONS, 100],
  ["leaderTextOrientation", TEXT_ORIENTATIONS, 101],
  ["dimTextOrientation", TEXT_ORIENTATIONS, 102],
  ["radialTextOrientation", TEXT_ORIENTATIONS, 103],
  ["dimTextAngleStyle", TEXT_ANGLE_STYLES, 104],
  ["radialTextAngleStyle", TEXT_ANGLE_STYLES, 105],
  ["textUnderlined", "bool", 106],
  5,
  [2, "int32"],
  6,
  ["lengthDisplay", LENGTH_DISPLAYS, 109],
  ["alternateLengthDisplay", LENGTH_DISPLAYS, 110],
  7,
  ["centermarkStyle", CENTERMARK_STYLES, 93],
  8,
  ["forceDimLine", "bool", 111],
  ["textFit", TEXT_FITS, 113],
  ["arrowFit", ARROW_FITS, 112],
  9,
  "separator",
  10,
  "rhino-9",
];

/** Each setting's number among the override flags. */
export function settingNumbers(): Map<SettingName, number> {
  const numbers = new Map<SettingName, number>([
    ["font", 15],
    ["dimScale", 59],
    ["decimalSeparator", 114],
  ]);
  for (const field of [...DIM_STYLE_FIELDS, ...MASK_SETTINGS]) {
    if (typeof field === "object" && typeof field[0] === "string") numbers.set(field[0], field[2] as number);
  }
  return numbers;
}
