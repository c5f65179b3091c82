import { isBold, isSlanted } from "../../geometry/annotations/font";
import { parseRichText } from "../../geometry/annotations/rich-text";
import type { FontChoice } from "../fonts/typeface";
import type { Style } from "../style";

/** Characters with one look. They may hold line breaks. */
export interface Span {
  readonly text: string;
  readonly font: FontChoice;
  readonly underlined?: boolean;
  readonly struck?: boolean;
  /** Small and raised, small and lowered, or both parts of a fraction, with the divider between them. */
  readonly stack?: "super" | "sub" | { readonly divider: string };
}

/** Splits rich text where its look changes. What it does not set comes from the style. */
export function spansOf(richText: string, { font, textUnderlined }: Style): Span[] {
  const styleNames = [font.windowsName, font.familyName, font.postScriptName].filter(Boolean);
  const spans: (Span & { text: string })[] = [];
  let lastLook = "";
  const { text } = parseRichText(richText, (characters, state, name = styleNames[0] ?? "Arial", fraction) => {
    const { bold = isBold(font), italic = isSlanted(font), struck = font.strikethrough, script } = state;
    const underlined = textUnderlined || (state.underlined ?? font.underlined);
    const stack = fraction ?? (script === "super" || script === "sub" ? script : undefined);
    const look = [name, bold, italic, underlined, struck].join();
    const last = spans.at(-1);
    if (last && last.stack === stack && (fraction || look === lastLook)) last.text += characters;
    else if (characters) {
      const otherNames = styleNames.includes(name) ? styleNames : undefined;
      spans.push({ text: characters, font: { name, bold, italic, otherNames }, underlined, struck, stack });
      lastLook = look;
    }
  });
  // The plain text ends before a closing paragraph mark that does not count.
  return replaceRanges(spans, [{ start: text.length, end: Infinity, text: "" }]);
}

/** A stretch of the joined text of some spans, and what to put in its place. */
export interface Replacement {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Makes replacements, which are in order and apart. Each takes the look of its first character. */
export function replaceRanges(spans: readonly Span[], replacements: readonly Replacement[]): Span[] {
  let [offset, next] = [0, 0];
  return spans.flatMap((span) => {
    const [start, end] = [offset, offset + span.text.length];
    offset = end;
    let [text, at] = ["", start];
    for (; next < replacements.length && replacements[next].start < end; next++) {
      const replacement = replacements[next];
      if (replacement.start >= start) text += span.text.slice(at - start, replacement.start - start) + replacement.text;
      at = replacement.end;
      if (at > end) break;
    }
    text += span.text.slice(at - start);
    return text ? [{ ...span, text }] : [];
  });
}

/** The characters of spans on lines of one height. A fraction after a digit gets a space, so that 5½ is not 51/2. */
export function plainTextOf(spans: readonly Span[]): string {
  return spans
    .map(({ text, stack }, i) => {
      if (typeof stack !== "object") return text;
      return (/\d/.test(spans[i - 1]?.text.at(-1) ?? "") ? " " : "") + text;
    })
    .join("");
}
