import type { FontChoice, Glyph, Typeface } from "./typeface";

/** Arial's units to the em, and its heights in them. */
const EM = 2048;
export const ARIAL_CAP_HEIGHT = 1466 / EM;
const LINE_SPACING = 2355 / EM;
const DESCENT = 431 / EM;

/** Arial's advances from the space to the tilde, and then for `SIGNS`. Its italics have the same. */
const REGULAR =
  "569 569 727 1139 1139 1821 1366 391 682 682 797 1196 569 682 569 569 1139 1139 1139 1139 " +
  "1139 1139 1139 1139 1139 1139 569 569 1196 1196 1196 1139 2079 1366 1366 1479 1479 1366 1251 1593 " +
  "1479 569 1024 1366 1139 1706 1479 1593 1366 1593 1479 1366 1251 1479 1366 1933 1366 1366 1251 569 " +
  "569 569 961 1139 682 1139 1139 1024 1139 1139 569 1139 1139 455 455 1024 455 1706 1139 1139 " +
  "1139 1139 682 1024 569 1139 1024 1479 1024 1024 1024 684 532 684 1196 819 1124 1593 1251 1196";
const BOLD =
  "569 682 971 1139 1139 1821 1479 487 682 682 797 1196 569 682 569 569 1139 1139 1139 1139 " +
  "1139 1139 1139 1139 1139 1139 682 682 1196 1196 1196 1251 1997 1479 1479 1479 1479 1366 1251 1593 " +
  "1479 569 1139 1479 1251 1706 1479 1593 1366 1593 1479 1366 1251 1479 1366 1933 1366 1366 1251 682 " +
  "569 682 1196 1139 682 1139 1251 1139 1251 1139 682 1251 1251 569 569 1139 569 1821 1251 1251 " +
  "1251 1251 797 1139 682 1251 1139 1593 1139 1139 1024 797 573 797 1196 819 1124 1593 1251 1196";
const SIGNS = "°±Øø×";

const DESCENDING = /[gjpqy,;()[\]{}|@_]/;
const FULL_WIDTH = /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{1f300}-\u{3ffff}]/u;

function estimate(advances: readonly string[], character: string): Glyph {
  const [base] = character.normalize("NFD");
  // A letter with an accent is as wide as without it, and one of another script about as wide as a C or an a.
  const like = base >= " " && base <= "~" ? base : /\s/.test(base) ? " " : base === base.toLowerCase() ? "a" : "C";
  const position = SIGNS.includes(base) ? 95 + SIGNS.indexOf(base) : like.charCodeAt(0) - 32;
  const advance = FULL_WIDTH.test(character) ? 1 : /\p{Mn}/u.test(base) ? 0 : Number(advances[position]) / EM;
  if (like === " ") return { advance, outline: [] };
  return { advance, box: [0, DESCENDING.test(base) ? -DESCENT : 0, advance, ARIAL_CAP_HEIGHT], outline: [] };
}

/** Measures text as Arial would, where no fonts are loaded. Its glyphs have no outlines. */
export function arialMetrics({ bold }: FontChoice): Typeface {
  const advances = (bold ? BOLD : REGULAR).split(" ");
  return {
    capHeight: ARIAL_CAP_HEIGHT,
    lineSpacing: LINE_SPACING,
    glyph: (character) => estimate(advances, character),
    kerning: () => 0,
  };
}
