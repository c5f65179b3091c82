import type { ON_DimStyle } from "../../geometry/annotations/dim-style";
import { joinStyleHeights } from "../../geometry/annotations/height-scales";
import { ComponentTable } from "./component-table";

const HEIGHTS = ["toleranceHeightScale", "fractionHeightScale"];
const WATCHED = /* @__PURE__ */ ["id", "index", "name"].concat(HEIGHTS);

/** The dimension styles, whose two heights that are one value in Rhino follow each other. */
export class DimStyleTable extends ComponentTable<ON_DimStyle> {
  protected override get watchedFields(): readonly string[] {
    return WATCHED;
  }

  protected override settle(style: ON_DimStyle): void {
    super.settle(style);
    joinStyleHeights(style);
  }

  protected override edit(style: ON_DimStyle, field: string, value: unknown, set: (value: unknown) => void): void {
    if (!HEIGHTS.includes(field)) super.edit(style, field, value, set);
    else {
      const shown = value as number;
      set(shown);
      style.toleranceHeightScale = style.fractionHeightScale = shown;
      style.storedHeights = { shown, tolerance: shown, isTolerance: field === "toleranceHeightScale" };
    }
  }
}
