import { checkPositive } from "../../checks/values";
import { checkType } from "../arguments";
import type { DimStyleOverrides, ON_DimStyle } from "./dim-style";

const LENGTHS = [
  "arrowSize",
  "baselineSpacing",
  "centermarkSize",
  "dimLineExtension",
  "extensionLineExtension",
  "extensionLineOffset",
  "fixedExtensionLength",
  "leaderArrowSize",
  "leaderLandingLength",
  "maskBorder",
  "textGap",
  "textHeight",
] as const;

/** The lengths among some settings, each times a factor. */
export function scaledLengths(settings: DimStyleOverrides, factor: number): DimStyleOverrides {
  const scaled: DimStyleOverrides = {};
  for (const name of LENGTHS) if (settings[name] !== undefined) scaled[name] = settings[name] * factor;
  return scaled;
}

/**
 * Returns a copy of a style whose sizes (text, arrows, gaps, marks and extension lines) are multiplied by `factor`,
 * as a change of model units needs.
 */
export function scaleDimStyle(style: ON_DimStyle, factor: number): ON_DimStyle {
  checkType(style, "style", "ON_DimStyle");
  checkPositive(factor, "A style's scale factor");
  return Object.assign(style.clone(), scaledLengths(style, factor));
}
