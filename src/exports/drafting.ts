export type { ON_Annotation } from "../geometry/annotations/annotation";
export { AnnotationBase, ON_Dimension } from "../geometry/annotations/annotation-base";
export { builtInDimStyle, DEFAULT_DIM_STYLE_ID } from "../geometry/annotations/built-in-styles";
export { type DimStyleOverrides, ON_DimStyle } from "../geometry/annotations/dim-style";
export type {
  AngleFormat,
  ArrowFit,
  ArrowType,
  CentermarkStyle,
  FractionFormat,
  HorizontalAlignment,
  LeaderCurveType,
  LengthDisplay,
  MaskFill,
  MaskFrame,
  TextAngleStyle,
  TextFit,
  TextLocation,
  TextOrientation,
  ToleranceFormat,
  VerticalAlignment,
  ZeroSuppression,
} from "../geometry/annotations/dim-style-names";
export {
  ON_Centermark,
  ON_DimAngular,
  ON_DimLinear,
  ON_DimOrdinate,
  ON_DimRadial,
} from "../geometry/annotations/dimensions";
export { type FontStretch, type FontStyle, type FontWeight, ON_Font } from "../geometry/annotations/font";
export { plainTextToRich, richTextToPlain } from "../geometry/annotations/rich-text";
export { scaleDimStyle } from "../geometry/annotations/scale-dim-style";
export { ON_Leader, ON_Text } from "../geometry/annotations/text";
export { ON_TextDot } from "../geometry/annotations/text-dot";
export { ON_TextStyle } from "../geometry/annotations/text-style";
export { type HatchGradient, type ON_ColorStop, ON_Hatch, type ON_HatchLoop } from "../geometry/hatch/hatch";
export { type HatchFill, type ON_HatchLine, ON_HatchPattern } from "../geometry/hatch/hatch-pattern";
