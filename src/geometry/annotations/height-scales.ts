// From Rhino 6 on, tolerances and stacked fractions have one height. Files still have a field and an override flag for
// each: openNURBS shows the fraction's field, and puts the parent's value back unless both flags are set.
import { OpenNurbsError } from "../../errors";
import type { DimStyleOverrides, ON_DimStyle } from "./dim-style";

/** The default of both. */
const USUAL_SCALE = 0.7;

/** The one height that two settings stand for: that of the one which no longer has the value `before`. */
function sharedScale(settings: DimStyleOverrides, before: number | undefined): number | undefined {
  const { toleranceHeightScale: tolerance = before, fractionHeightScale: fraction = before } = settings;
  if (tolerance === before || Object.is(tolerance, fraction)) return fraction;
  if (fraction === before) return tolerance;
  throw new OpenNurbsError(
    "invalid-argument",
    `toleranceHeightScale and fractionHeightScale are one value in Rhino, so they cannot be ${tolerance} and ${fraction}.`,
  );
}

/** Gives a style's other height the value of the one that was edited. A style of Rhino 5 has only the tolerance's. */
export function joinStyleHeights(style: ON_DimStyle): void {
  const { oldForm, toleranceHeightScale, fractionHeightScale, storedHeights } = style;
  const isOld = oldForm && !storedHeights && oldForm.toleranceHeightScale === toleranceHeightScale;
  if (isOld && fractionHeightScale === USUAL_SCALE) return;
  const before = storedHeights?.shown ?? USUAL_SCALE;
  const shown = (isOld ? fractionHeightScale : sharedScale(style, before)) as number;
  style.toleranceHeightScale = style.fractionHeightScale = shown;
  if (shown !== before) style.storedHeights = { shown, tolerance: shown, isTolerance: fractionHeightScale !== shown };
}

/** Overrides with both heights if they have either. `stored` is the style in which the file held them. */
export function withBothHeights(overrides: DimStyleOverrides, stored: ON_DimStyle | undefined): DimStyleOverrides {
  const { toleranceHeightScale: tolerance, fractionHeightScale: fraction } = overrides;
  if (tolerance === undefined && fraction === undefined) return overrides;
  const hasBoth = tolerance !== undefined && fraction !== undefined;
  const scale = sharedScale(overrides, hasBoth ? stored?.fractionHeightScale : undefined);
  return { ...overrides, toleranceHeightScale: scale, fractionHeightScale: scale };
}
