import type { ON_UUID } from "../../bytes/uuid";
import { checkString } from "../../checks/values";
import { type DimStyleOverrides, ON_DimStyle } from "./dim-style";
import { joinStyleHeights } from "./height-scales";

/** The id of the style called Default, which every model has without listing it. */
export const DEFAULT_DIM_STYLE_ID: ON_UUID = "25b90869-0022-4e04-b498-98b4175f65fd";
export const INCH_DECIMAL_ID: ON_UUID = "2105610c-cfc7-4473-a580-c3d90ce8c7a3";
export const MILLIMETER_SMALL_ID: ON_UUID = "dbe22573-8cad-4ced-8947-03a048edde56";

type Sizes = [text: number, arrow: number, gap: number, mark: number, past: number, offset: number, spacing: number];

function sized(
  dimScale: number,
  [textHeight, arrowSize, textGap, centermarkSize, past, offset, spacing]: Sizes,
): DimStyleOverrides {
  return {
    dimScale,
    textHeight,
    arrowSize,
    textGap,
    centermarkSize,
    leaderArrowSize: arrowSize,
    leaderLandingLength: textHeight,
    extensionLineExtension: past,
    extensionLineOffset: offset,
    baselineSpacing: spacing,
    angleResolution: 0,
  };
}

function inch(dimScale: number, arrow: number): DimStyleOverrides {
  return { ...sized(dimScale, [0.125, arrow, 0.0625, 0.25, 0.125, 0.0625, 0.38]), unit: "inches" };
}

const METRIC = { unit: "millimeters", lengthDisplay: "millimeters", alternateLengthDisplay: "inches" } as const;
const TICKS = { arrowType1: "tick", arrowType2: "tick", leaderArrowType: "open-arrow" } as const;
const ENGRAVED = { unit: "inches", textVerticalAlignment: "bottom" } as const;

const BUILT_IN = /* @__PURE__ */ ((): [id: ON_UUID, name: string, ...settings: DimStyleOverrides[]][] => [
  [DEFAULT_DIM_STYLE_ID, "Default"],
  [INCH_DECIMAL_ID, "Inch Decimal", inch(10, 0.125), { lengthDisplay: "inches", fractionHeightScale: 1 }],
  [
    "6bcb1506-699f-445d-a122-4fc7782bc486",
    "Inch Fractional",
    inch(12, 0.1),
    TICKS,
    { lengthDisplay: "inches-fractional", lengthResolution: 4, angleResolution: 1, dimLineExtension: 0.1 },
  ],
  [
    "50d6ef1b-d1d0-408a-86c0-ee8b3608883e",
    "Foot-Inch Architectural",
    inch(96, 0.1),
    TICKS,
    { lengthDisplay: "feet-and-inches", zeroSuppression: "feet", alternateLengthResolution: 1 },
  ],
  [MILLIMETER_SMALL_ID, "Millimeter Small", METRIC, sized(10, [2.5, 3, 0.8, 2.5, 1, 0.5, 7.5]), { angleResolution: 1 }],
  [
    "f7b30534-773e-45bc-9d87-9d14809c9644",
    "Millimeter Large",
    METRIC,
    sized(100, [3.5, 3.5, 1, 3.5, 1, 0.5, 10.5]),
    { lengthResolution: 1, fractionHeightScale: 1 },
  ],
  [
    "e5a4c08f-23b3-4033-90b2-fb31ec45929b",
    "Millimeter Architectural",
    METRIC,
    TICKS,
    sized(100, [3, 3, 1, 3, 1, 0.5, 9]),
    { lengthResolution: 0, leaderLandingLength: 1 },
  ],
  ["6f4b1840-8a12-4de9-bf84-6a98b06c508d", "Feet Decimal", inch(12, 0.125), { lengthDisplay: "feet" }],
  ["93a38bdf-4c1c-428c-8b97-9359f1bded17", "Model Units Decimal", inch(10, 0.125)],
  ["c2d8846b-918d-4779-96ec-31b4e275fb4e", "Feet Engrave", ENGRAVED, { dimScale: 12, lengthDisplay: "feet" }],
  [
    "741980ff-de0f-4ed7-aa6f-ee91b3be96c6",
    "Millimeter Engrave",
    METRIC,
    sized(10, [3, 3, 0.75, 1.5, 1.5, 1.5, 9]),
    { angleResolution: 2, fixedExtensionLength: 3, alternateLengthDisplay: "model-units" },
  ],
  [
    "2cc3a895-5389-467e-9dbe-3acab43860fa",
    "Model Units Engrave",
    ENGRAVED,
    { dimScale: 10, fractionHeightScale: 1, alternateLengthDisplay: "millimeters" },
  ],
])();

/** A copy of one of the twelve styles that annotations may refer to although no file lists them. */
export function builtInDimStyle(id: ON_UUID): ON_DimStyle | undefined {
  checkString(id, "id");
  const position = BUILT_IN.findIndex(([known]) => known === id);
  if (position < 0) return undefined;
  const [, name, ...settings] = BUILT_IN[position];
  const style = new ON_DimStyle({
    id,
    name,
    index: -1 - position,
    alternatePrefix: " [",
    alternateSuffix: "]",
    alternateLengthResolution: 4,
    leaderTextVerticalAlignment: "middle-of-top",
    leaderHasLanding: false,
  });
  joinStyleHeights(Object.assign(style, ...settings));
  return style;
}

export function defaultDimStyle(): ON_DimStyle {
  return builtInDimStyle(DEFAULT_DIM_STYLE_ID) as ON_DimStyle;
}
