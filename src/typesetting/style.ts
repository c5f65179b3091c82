import type { ON_Annotation } from "../geometry/annotations/annotation";
import { builtInDimStyle, defaultDimStyle } from "../geometry/annotations/built-in-styles";
import type { DimStyleOverrides, ON_DimStyle } from "../geometry/annotations/dim-style";
import { overrideEntries } from "../geometry/annotations/overrides";
import { scaledLengths } from "../geometry/annotations/scale-dim-style";
import { hasNoParent } from "../model/drafting/source-context";
import type { ONX_Model } from "../model/model";

/** The settings that one annotation is drawn with. */
export type Style = Readonly<Required<DimStyleOverrides> & Pick<ON_DimStyle, "useKerning" | "lineSpaceScale">>;

/** An annotation whose style is gone takes the current one, as in Rhino. */
export function styleOf({ dimStyles, settings }: ONX_Model, { dimStyleId, overrides }: Readonly<ON_Annotation>): Style {
  const style =
    dimStyles.byId(dimStyleId) ??
    builtInDimStyle(dimStyleId) ??
    dimStyles.byIndex(settings.currentDimStyleIndex) ??
    [...dimStyles].find(hasNoParent) ??
    defaultDimStyle();
  return { ...style, ...Object.fromEntries(overrideEntries(overrides)) };
}

export function scaledStyle(style: Style, factor: number): Style {
  return { ...style, ...scaledLengths(style, factor) };
}
