import type { Archive } from "../../archive/archive";
import { ContextKey } from "../../archive/setup";
import type { ON_UUID } from "../../bytes/uuid";
import type { LengthUnit } from "../../math/units";
import { builtInDimStyle, defaultDimStyle } from "./built-in-styles";
import type { DimStyleOverrides, ON_DimStyle } from "./dim-style";
import type { ON_Font } from "./font";

/** What annotations and styles need to know of the file that they are read from or written to. */
export interface DraftingContext {
  /** The dimension styles by position, which is how Rhino 5 and earlier refer to them. */
  readonly styles: readonly ON_DimStyle[];
  /** The font table by position. */
  readonly fonts: readonly ON_Font[];
  /** The style of an annotation that names none. */
  readonly current: ON_DimStyle;
  readonly unit: LengthUnit;
  /** The factor on all scalable text in Rhino 5's model space. */
  readonly textScale: number;
  /** Whether styles' scales apply in model space. */
  readonly scalesStyles: boolean;
  /** The factor on all annotations in Rhino 2. */
  readonly rhino2Scale: number;
  styleById(id: ON_UUID): ON_DimStyle | undefined;
  /** The style that stands for a font of the font table. */
  styleOfFont?(position: number): ON_DimStyle | undefined;
  /** When writing: whether the model has no dimension style. */
  readonly lacksStyles?: boolean;
  /** When writing: a style as it was before any edit, unless the caller made it. */
  uneditedStyle?(style: ON_DimStyle): ON_DimStyle | undefined;
  /** When writing: the position of a font, which is added to the table if it is missing. */
  placeFont?(font: ON_Font): number;
  /** When writing: the position of a style with these overrides, which is added to the table if it is missing. */
  placeStyle?(style: ON_DimStyle, overrides: DimStyleOverrides): number;
}

export const DRAFTING: ContextKey<DraftingContext> = /* @__PURE__ */ new ContextKey();

/** The context of an archive. One that holds a single object has only the built-in styles. */
export function draftingOf(archive: Archive): DraftingContext {
  return (
    archive.context.get(DRAFTING) ?? {
      styles: [],
      fonts: [],
      current: defaultDimStyle(),
      unit: "none",
      textScale: 1,
      scalesStyles: true,
      rhino2Scale: 1,
      styleById: () => undefined,
    }
  );
}

/** The style with an id, or the one that Rhino falls back on. */
export function styleIn(context: DraftingContext, id: ON_UUID): ON_DimStyle {
  return context.styleById(id) ?? builtInDimStyle(id) ?? context.current;
}
