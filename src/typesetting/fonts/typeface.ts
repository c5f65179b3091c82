import { checkFonts, type Fonts } from "../../scene/fonts";
import type { Path, Rectangle } from "../path";

/** A font as a text asks for it. */
export interface FontChoice {
  readonly name: string;
  readonly bold: boolean;
  readonly italic: boolean;
  /** The style's font is known by its family and PostScript names too. */
  readonly otherNames?: readonly string[];
}

/** The shape of a character, in ems. A typeface gives the same object each time, so it can be the key of a cache. */
export interface Glyph {
  readonly advance: number;
  /** The rectangle around its ink. A space has none. */
  readonly box?: Rectangle;
  /** Closed contours, to fill by the nonzero rule. */
  readonly outline: readonly Path[];
  /** True for the box that stands for a character which no font has. */
  readonly isMissing?: boolean;
}

/** One style of one font. Its lengths are in ems. */
export interface Typeface {
  /** The height of a capital, which is what Rhino calls the text height. */
  readonly capHeight: number;
  /** The distance between baselines that the font recommends. */
  readonly lineSpacing: number;
  glyph(character: string): Glyph;
  /** What to add to the advance between two characters. */
  kerning(left: string, right: string): number;
}

/** What `loadFonts` makes. */
export interface LoadedFonts extends Fonts {
  /** The supplied font of that name in its nearest style, or else the default font. */
  typeface(font: FontChoice): Typeface;
}

export function loadedFonts(fonts: Fonts): LoadedFonts {
  checkFonts(fonts, "options.fonts");
  return fonts as LoadedFonts;
}
