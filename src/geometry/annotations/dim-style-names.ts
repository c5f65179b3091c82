import { counted, Enumeration, type UnknownValue } from "../../math/enumeration";

/** The shape of an arrowhead. `"block"` draws the block that the style names. */
export type ArrowType =
  | "none"
  | "block"
  | "solid-triangle"
  | "dot"
  | "tick"
  | "short-triangle"
  | "open-arrow"
  | "rectangle"
  | "long-triangle"
  | "longer-triangle"
  | UnknownValue;
/** How a dimension shows an angle. */
export type AngleFormat = "degrees" | "degrees-minutes-seconds" | "radians" | "gradians" | UnknownValue;
/** The unit and form in which a dimension shows a length. */
export type LengthDisplay =
  | "model-units"
  | "inches-fractional"
  | "feet-and-inches"
  | "millimeters"
  | "centimeters"
  | "meters"
  | "kilometers"
  | "inches"
  | "feet"
  | "miles"
  | UnknownValue;
/** How a dimension shows its tolerance. */
export type ToleranceFormat = "none" | "symmetrical" | "deviation" | "limits" | UnknownValue;
/** Which zeros a dimension leaves out. */
export type ZeroSuppression =
  "none" | "leading" | "trailing" | "leading-and-trailing" | "feet" | "inches" | "feet-and-inches" | UnknownValue;
/** How the parts of a fraction are stacked. */
export type FractionFormat = "none" | "horizontal" | "diagonal" | UnknownValue;
/** Where a dimension's text stands beside its line. */
export type TextLocation = "above" | "in-line" | "below" | UnknownValue;
/** Which way the text of a dimension or leader runs. */
export type TextAngleStyle = "horizontal" | "aligned" | "rotated" | UnknownValue;
/** Whether text lies in its annotation's plane or faces the view. */
export type TextOrientation = "in-plane" | "in-view" | UnknownValue;
/** Which height of a text lies at its anchor. */
export type VerticalAlignment =
  "top" | "middle-of-top" | "bottom-of-top" | "middle" | "middle-of-bottom" | "bottom" | "bottom-of-box" | UnknownValue;
/** Which side of a text lies at its anchor. */
export type HorizontalAlignment = "left" | "center" | "right" | "auto" | UnknownValue;
/** The curve through a leader's points. */
export type LeaderCurveType = "none" | "polyline" | "spline" | UnknownValue;
/** What a centre mark draws. */
export type CentermarkStyle = "none" | "mark" | "mark-and-lines" | UnknownValue;
/** On which side of the extension lines a dimension's arrows stand. */
export type ArrowFit = "auto" | "inside" | "outside" | UnknownValue;
/** Where a dimension's text goes if it does not fit between the extension lines. */
export type TextFit = "auto" | "inside" | "right" | "left" | "hint-right" | "hint-left" | UnknownValue;
/** What the mask behind a text is filled with. */
export type MaskFill = "background" | "color" | UnknownValue;
/** The frame around a text. */
export type MaskFrame = "none" | "rectangle" | "capsule" | UnknownValue;

export const ARROW_TYPES: Enumeration<ArrowType> = /* @__PURE__ */ counted(
  "none",
  "block",
  "solid-triangle",
  "dot",
  "tick",
  "short-triangle",
  "open-arrow",
  "rectangle",
  "long-triangle",
  "longer-triangle",
);
export const ANGLE_FORMATS: Enumeration<AngleFormat> = /* @__PURE__ */ counted(
  "degrees",
  "degrees-minutes-seconds",
  "radians",
  "gradians",
);
export const LENGTH_DISPLAYS: Enumeration<LengthDisplay> = /* @__PURE__ */ counted(
  "model-units",
  "inches-fractional",
  "feet-and-inches",
  "millimeters",
  "centimeters",
  "meters",
  "kilometers",
  "inches",
  "feet",
  "miles",
);
export const TOLERANCE_FORMATS: Enumeration<ToleranceFormat> = /* @__PURE__ */ counted(
  "none",
  "symmetrical",
  "deviation",
  "limits",
);
export const ZERO_SUPPRESSIONS: Enumeration<ZeroSuppression> = /* @__PURE__ */ new Enumeration<ZeroSuppression>({
  none: 0,
  leading: 1,
  trailing: 2,
  "leading-and-trailing": 3,
  feet: 4,
  inches: 8,
  "feet-and-inches": 12,
});
export const FRACTION_FORMATS: Enumeration<FractionFormat> = /* @__PURE__ */ counted("none", "horizontal", "diagonal");
export const TEXT_LOCATIONS: Enumeration<TextLocation> = /* @__PURE__ */ counted("above", "in-line", "below");
export const TEXT_ANGLE_STYLES: Enumeration<TextAngleStyle> = /* @__PURE__ */ counted(
  "horizontal",
  "aligned",
  "rotated",
);
export const TEXT_ORIENTATIONS: Enumeration<TextOrientation> = /* @__PURE__ */ counted("in-plane", "in-view");
export const VERTICAL_ALIGNMENTS: Enumeration<VerticalAlignment> = /* @__PURE__ */ counted(
  "top",
  "middle-of-top",
  "bottom-of-top",
  "middle",
  "middle-of-bottom",
  "bottom",
  "bottom-of-box",
);
export const HORIZONTAL_ALIGNMENTS: Enumeration<HorizontalAlignment> = /* @__PURE__ */ counted(
  "left",
  "center",
  "right",
  "auto",
);
export const LEADER_CURVE_TYPES: Enumeration<LeaderCurveType> = /* @__PURE__ */ counted("none", "polyline", "spline");
export const CENTERMARK_STYLES: Enumeration<CentermarkStyle> = /* @__PURE__ */ counted(
  "none",
  "mark",
  "mark-and-lines",
);
export const ARROW_FITS: Enumeration<ArrowFit> = /* @__PURE__ */ counted("auto", "inside", "outside");
export const TEXT_FITS: Enumeration<TextFit> = /* @__PURE__ */ counted(
  "auto",
  "inside",
  "right",
  "left",
  "hint-right",
  "hint-left",
);
export const MASK_FILLS: Enumeration<MaskFill> = /* @__PURE__ */ counted("background", "color");
export const MASK_FRAMES: Enumeration<MaskFrame> = /* @__PURE__ */ counted("none", "rectangle", "capsule");
