import type { HorizontalAlignment, VerticalAlignment } from "../geometry/annotations/dim-style-names";
import type { Span } from "./content/spans";
import type { TextRun } from "./layout";
import { type Cell, type Composer, type Marks, paragraphsOf, setLine, wrapped } from "./lines";
import { moved, type Rectangle, rectangleAround } from "./path";

/** Lines of text, set around their anchor at the origin. */
export interface TextBlock extends Marks {
  /** The rectangle around the ink and the anchor, which is what Rhino positions and masks. */
  readonly box: Rectangle;
}

export interface BlockFormat {
  readonly horizontal: HorizontalAlignment;
  readonly vertical: VerticalAlignment;
  readonly wrapWidth?: number;
}

/** Rhino's distance between baselines, in text heights. A font's own counts only if it is a quarter more. */
const LINE_FEED = 1.6;

function lineFeedOf(composer: Composer, cells: readonly Cell[]): number {
  let feed = LINE_FEED;
  for (const span of new Set(cells.map((cell) => cell.span))) {
    const { lineSpacing, capHeight } = composer.typeface(span.font);
    if (lineSpacing / capHeight > 1.25 * LINE_FEED) feed = Math.max(feed, lineSpacing / capHeight);
  }
  return feed * composer.style.textHeight * composer.style.lineSpaceScale;
}

function* inkOf(runs: readonly TextRun[]): Generator<Rectangle> {
  for (const {
    glyphs,
    size,
    position: [x, y],
  } of runs) {
    for (const {
      glyph: { box },
      offset,
    } of glyphs) {
      if (box) yield [x + offset + box[0] * size, y + box[1] * size, x + offset + box[2] * size, y + box[3] * size];
    }
  }
}

/** Returns undefined for text that leaves no mark. */
export function setBlock(composer: Composer, spans: readonly Span[], format: BlockFormat): TextBlock | undefined {
  const { horizontal, vertical, wrapWidth = 0 } = format;
  const height = composer.style.textHeight;
  if (!(height > 0 && height < Infinity)) return undefined;
  const paragraphs = paragraphsOf(composer, spans);
  // Rhino does not wrap to less than the width of an A.
  const lines = wrapWidth >= 0.93 * height ? paragraphs.flatMap((cells) => wrapped(cells, wrapWidth)) : paragraphs;
  const depths = [0];
  for (const cells of lines.slice(0, -1)) depths.push(depths[depths.length - 1] + lineFeedOf(composer, cells));
  const depth = depths[depths.length - 1];
  // For the other alignments, which are a leader's, Rhino puts the first baseline on the anchor.
  const first =
    vertical === "top" ? -height : vertical === "bottom" ? depth : vertical === "middle" ? (depth - height) / 2 : 0;
  const share = horizontal === "right" ? 1 : horizontal === "center" ? 0.5 : 0;

  const marks: Marks = { runs: [], rules: [] };
  for (const [i, cells] of lines.entries()) {
    const { runs, rules, width } = setLine(composer, cells);
    const [x, y] = [-share * width, first - depths[i]];
    for (const run of runs) marks.runs.push({ ...run, position: moved(run.position, [x, y]) });
    for (const [left, bottom, right, top] of rules) marks.rules.push([left + x, bottom + y, right + x, top + y]);
  }
  const ink = [...inkOf(marks.runs), ...marks.rules];
  const box = ink.length > 0 ? rectangleAround([...ink, [0, 0, 0, 0]]) : undefined;
  return box && { ...marks, box };
}

export function sizeOf(block: TextBlock | undefined): [width: number, height: number] {
  return block ? [block.box[2] - block.box[0], block.box[3] - block.box[1]] : [0, 0];
}

export function centerOf({ box }: TextBlock): [x: number, y: number] {
  return [(box[0] + box[2]) / 2, (box[1] + box[3]) / 2];
}
