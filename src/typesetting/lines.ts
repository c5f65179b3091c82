import type { Span } from "./content/spans";
import type { FontChoice, Glyph, Typeface } from "./fonts/typeface";
import type { TextRun } from "./layout";
import type { Rectangle } from "./path";
import type { Style } from "./style";

/** What sets text: a style with its final sizes, and the typefaces. */
export interface Composer {
  readonly style: Pick<
    Style,
    "textHeight" | "useKerning" | "lineSpaceScale" | "fractionFormat" | "fractionHeightScale" | "toleranceHeightScale"
  >;
  typeface(font: FontChoice): Typeface;
}

/** A character, or a whole stack: what a line is never broken inside. */
export interface Cell {
  readonly span: Span;
  readonly text: string;
  readonly width: number;
}

/** Runs, and the rectangles of their bars and underlines. */
export interface Marks {
  readonly runs: TextRun[];
  readonly rules: Rectangle[];
}

/** The weight of a bar or an underline, the depth of an underline and the height of a strike: Arial's, in capitals. */
const RULE = 150 / 1466;
const UNDERLINE = -217 / 1466;
const STRIKE = 530 / 1466;

/** Sets characters on a baseline, with capitals of a given height. */
function setRun(composer: Composer, font: FontChoice, text: string, height: number, x: number, y: number): TextRun {
  const face = composer.typeface(font);
  const size = height / face.capHeight;
  const glyphs: { glyph: Glyph; offset: number }[] = [];
  let [advance, before] = [0, ""];
  for (const character of text) {
    if (before && composer.style.useKerning) advance += face.kerning(before, character) * size;
    const glyph = face.glyph(character);
    glyphs.push({ glyph, offset: advance });
    advance += glyph.advance * size;
    before = character;
  }
  return { text, font, size, position: [x, y], advance, glyphs };
}

/** Sets a fraction, a pair of tolerances, or raised or lowered text. Returns its width. */
function setStack(composer: Composer, { font, stack }: Span, text: string, x: number, y: number, marks: Marks): number {
  const { textHeight: height, fractionFormat, fractionHeightScale, toleranceHeightScale } = composer.style;
  const divider = typeof stack === "object" ? stack.divider : undefined;
  const cut = divider ? text.indexOf(divider) : -1;
  const parts = cut >= 0 ? [text.slice(0, cut), text.slice(cut + 1)] : stack === "super" ? [text, ""] : ["", text];
  const small = height * (divider === "|" ? toleranceHeightScale : fractionHeightScale);
  const [upper, lower] = parts.map((part) => setRun(composer, font, part, small, 0, 0));
  const put = (run: TextRun, left: number, up: number): void => {
    if (run.text) marks.runs.push({ ...run, position: [x + left, y + up] });
  };
  const rule = RULE * height;
  if (divider === "/" && fractionFormat === "diagonal") {
    const slash = setRun(composer, font, "/", height, 0, 0);
    put(upper, rule, height - small / 2);
    put(slash, rule + upper.advance, 0);
    put(lower, rule + upper.advance + slash.advance, -small / 2);
    return 2 * rule + upper.advance + slash.advance + lower.advance;
  }
  const width = Math.max(upper.advance, lower.advance) + (divider ? 2 * rule : 0);
  put(upper, (width - upper.advance) / 2, height / 2 + 1.5 * rule);
  put(lower, (width - lower.advance) / 2, height / 2 - 1.5 * rule - small);
  if (divider === "/") marks.rules.push([x, y + (height - rule) / 2, x + width, y + (height + rule) / 2]);
  return width + rule;
}

/** The cells of each paragraph. */
export function paragraphsOf(composer: Composer, spans: readonly Span[]): Cell[][] {
  const paragraphs: Cell[][] = [[]];
  for (const given of spans) {
    // Brackets without a divider stack nothing.
    const isFlat = typeof given.stack === "object" && !given.text.includes(given.stack.divider);
    const span = isFlat ? { ...given, stack: undefined } : given;
    const face = composer.typeface(span.font);
    const size = composer.style.textHeight / face.capHeight;
    for (const [i, line] of span.text.normalize().replaceAll("\t", "        ").split("\n").entries()) {
      if (i > 0) paragraphs.push([]);
      const cells = paragraphs[paragraphs.length - 1];
      if (!span.stack) for (const text of line) cells.push({ span, text, width: face.glyph(text).advance * size });
      else if (line)
        cells.push({ span, text: line, width: setStack(composer, span, line, 0, 0, { runs: [], rules: [] }) });
    }
  }
  return paragraphs;
}

/** Breaks a paragraph after spaces, and inside a word that is wider than a line. */
export function wrapped(cells: readonly Cell[], width: number): Cell[][] {
  const lines: Cell[][] = [];
  let [start, afterSpace, used] = [0, 0, 0];
  for (let i = 0; i < cells.length; i++) {
    used += cells[i].width;
    if (cells[i].text === " ") afterSpace = i + 1;
    else if (used > width * (1 + 1e-9) && i > start) {
      const end = afterSpace > start ? afterSpace : i;
      let last = end;
      while (last > start && cells[last - 1].text === " ") last--;
      lines.push(cells.slice(start, last));
      [start, i, used] = [end, end - 1, 0];
    }
  }
  return [...lines, cells.slice(start)];
}

/** Sets a line from the origin, and returns its width with it. */
export function setLine(composer: Composer, cells: readonly Cell[]): Marks & { readonly width: number } {
  const height = composer.style.textHeight;
  const marks: Marks = { runs: [], rules: [] };
  let x = 0;
  for (let i = 0; i < cells.length; ) {
    const { span } = cells[i];
    let text = "";
    for (; cells[i]?.span === span; i++) text += cells[i].text;
    const run = span.stack ? undefined : setRun(composer, span.font, text, height, x, 0);
    if (run) marks.runs.push(run);
    const end = x + (run?.advance ?? setStack(composer, span, text, x, 0, marks));
    if (span.underlined) marks.rules.push([x, (UNDERLINE - RULE) * height, end, UNDERLINE * height]);
    if (span.struck) marks.rules.push([x, (STRIKE - RULE) * height, end, STRIKE * height]);
    x = end;
  }
  return { ...marks, width: x };
}
