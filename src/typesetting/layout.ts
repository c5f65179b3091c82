import type { ON_UUID } from "../bytes/uuid";
import type { ON_Color } from "../math/color";
import type { ON_Plane } from "../math/plane";
import type { ON_2dPoint } from "../math/vector";
import type { ON_Xform } from "../math/xform";
import type { FontChoice, Glyph } from "./fonts/typeface";
import { mapPath, type Path, type Rectangle } from "./path";

/**
 * All that an annotation or a text dot draws, at its final size. Whatever has no colour of its own takes the object's.
 * It is painted in this order: strokes, arrowheads, blocks, and then the text's mask, frame, rules and runs.
 */
export interface AnnotationLayout {
  /** The plane of the strokes and arrowheads, in the coordinates of the object's geometry. */
  readonly plane: ON_Plane;
  /** Dimension, extension and leader lines, and centre marks. */
  readonly strokes: readonly Path[];
  /** Closed paths to fill. */
  readonly arrowheads: readonly Path[];
  /** Arrowheads that are blocks. */
  readonly blocks: readonly ArrowBlock[];
  /** Absent if there is nothing to read. */
  readonly text?: TextLayout;
}

/** A block to place as an instance would. */
export interface ArrowBlock {
  readonly definitionId: ON_UUID;
  /** From the block's coordinates to those of the object's geometry. */
  readonly xform: ON_Xform;
}

/** Text in a plane of its own, in which it runs along x and stands upright. */
export interface TextLayout {
  /** The annotation's plane moved and turned, turned over to read forward, or set to face the view. */
  readonly plane: ON_Plane;
  readonly runs: readonly TextRun[];
  /** Closed paths to fill, in the text's colour: underlines, strikethroughs and the bars of fractions. */
  readonly rules: readonly Path[];
  /** The rectangle around the letters and the anchor. */
  readonly box: Rectangle;
  /** What hides the things behind the text. A text dot's has the object's colour, and its text must stand out on that. */
  readonly mask?: { readonly outline: Path; readonly fill: "background" | "object" | ON_Color };
  /** A line around the text. */
  readonly frame?: Path;
}

/** Characters on one baseline, in one font and size. */
export interface TextRun {
  readonly text: string;
  /** The font that the file asks for, which the glyphs may only stand in for. */
  readonly font: FontChoice;
  /** The em, which CSS calls the font size. Capitals are about 0.72 of it. */
  readonly size: number;
  /** The start of its baseline. */
  readonly position: ON_2dPoint;
  /** Its length along the baseline. */
  readonly advance: number;
  /** Each glyph, and how far along the baseline it stands. Without fonts their outlines are empty. */
  readonly glyphs: readonly { readonly glyph: Glyph; readonly offset: number }[];
}

/** The contours of each letter of a run, in the text's plane. Fill a letter's together, by the nonzero rule. */
export function outlinesOf({ glyphs, size, position: [left, baseline] }: TextRun): Path[][] {
  return glyphs
    .filter(({ glyph }) => glyph.outline.length > 0)
    .map(({ glyph, offset }) =>
      glyph.outline.map((path) => mapPath(path, ([x, y]) => [left + offset + x * size, baseline + y * size])),
    );
}
