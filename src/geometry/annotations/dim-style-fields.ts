import type { NumberedField, Primitive } from "../../archive/fields";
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

/** Settings after the number of the first among the override flags. The others count up from it. */
type Settings = NumberedField<DimStyleOverrides>;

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

export const MASK_SETTINGS: readonly Settings[] = [
  [55, "bool", "drawMask"],
  [56, MASK_FILLS, "maskFill"],
  [57, "color", "maskColor"],
  [58, "double", "maskBorder"],
  [11, MASK_FRAMES, "maskFrame"],
];

/** The fields of a style in file order. A bare number is the minor version that the fields after it came with. */
export const DIM_STYLE_FIELDS: readonly (Settings | UnusedField | SpecialField | number)[] = [
  [3, "double", "extensionLineExtension", "extensionLineOffset", "arrowSize", "leaderArrowSize", "centermarkSize"],
  [8, "double", "textGap", "textHeight"],
  "text-mode",
  [13, ANGLE_FORMATS, "angleFormat"],
  "length-format",
  [14, "int32", "angleResolution"],
  [12, "int32", "lengthResolution"],
  "text-style",
  [16, "double", "lengthFactor"],
  [17, "bool", "showAlternate"],
  [18, "double", "alternateLengthFactor"],
  "alternate-format",
  [20, "int32", "alternateLengthResolution"],
  [21, "string", "prefix", "suffix", "alternatePrefix", "alternateSuffix"],
  [25, "double", "dimLineExtension"],
  [26, "bool", "suppressExtension1", "suppressExtension2"],
  "parent",
  [48, TOLERANCE_FORMATS, "toleranceFormat"],
  [49, "int32", "toleranceResolution"],
  [50, "double", "toleranceUpperValue", "toleranceLowerValue"],
  [53, "double", "toleranceHeightScale", "baselineSpacing"],
  [55, "bool", "drawMask"],
  [56, MASK_FILLS, "maskFill"],
  [57, "color", "maskColor"],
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
  [61, "double", "fixedExtensionLength"],
  [62, "bool", "useFixedExtensionLength"],
  [63, "double", "textRotation"],
  [52, "int32", "alternateToleranceResolution"],
  [1, "double", 0.6],
  [64, "bool", "suppressArrow1", "suppressArrow2"],
  [2, "int32"],
  [68, "double", "fractionHeightScale"],
  [69, FRACTION_FORMATS, "fractionFormat"],
  [70, "double", "alternateRoundOff", "lengthRoundOff", "angleRoundOff"],
  [73, ZERO_SUPPRESSIONS, "alternateZeroSuppression"],
  [1, "int32"],
  [76, ZERO_SUPPRESSIONS, "zeroSuppression"],
  [75, ZERO_SUPPRESSIONS, "angleZeroSuppression"],
  [77, "bool", "alternateBelow"],
  [78, ARROW_TYPES, "arrowType1", "arrowType2", "leaderArrowType"],
  "early-end",
  [81, "uuid", "arrowBlockId1", "arrowBlockId2", "leaderArrowBlockId"],
  1,
  // A leader's kind of content, then alignments in the numbering that minor version 4 replaced.
  [1, "int32", 1],
  [1, "int32", 3],
  [1, "int32", 5],
  [87, TEXT_ANGLE_STYLES, "leaderTextAngleStyle"],
  [88, LEADER_CURVE_TYPES, "leaderCurveType"],
  [89, "double", "leaderTextAngle"],
  [90, "bool", "leaderHasLanding"],
  [91, "double", "leaderLandingLength"],
  [2, "int32"],
  [96, "bool", "drawForward", "signedOrdinate"],
  "scale",
  [98, LENGTH_UNITS, "unit"],
  2,
  "font",
  3,
  "mask",
  4,
  [10, TEXT_LOCATIONS, "dimTextLocation"],
  [84, TEXT_LOCATIONS, "radialTextLocation"],
  [85, VERTICAL_ALIGNMENTS, "textVerticalAlignment"],
  [94, HORIZONTAL_ALIGNMENTS, "textHorizontalAlignment"],
  [86, VERTICAL_ALIGNMENTS, "leaderTextVerticalAlignment"],
  [95, HORIZONTAL_ALIGNMENTS, "leaderTextHorizontalAlignment"],
  [100, TEXT_ORIENTATIONS, "textOrientation", "leaderTextOrientation", "dimTextOrientation", "radialTextOrientation"],
  [104, TEXT_ANGLE_STYLES, "dimTextAngleStyle", "radialTextAngleStyle"],
  [106, "bool", "textUnderlined"],
  5,
  [2, "int32"],
  6,
  [109, LENGTH_DISPLAYS, "lengthDisplay", "alternateLengthDisplay"],
  7,
  [93, CENTERMARK_STYLES, "centermarkStyle"],
  8,
  [111, "bool", "forceDimLine"],
  [113, TEXT_FITS, "textFit"],
  [112, ARROW_FITS, "arrowFit"],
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
    if (typeof field !== "object" || typeof field[2] !== "string") continue;
    for (let i = 2; i < field.length; i++) numbers.set(field[i] as SettingName, field[0] + i - 2);
  }
  return numbers;
}
