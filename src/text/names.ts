import { foldCase } from "./fold-case";

/** What openNURBS takes off the ends of a name: spaces, control characters and marks of direction. */
const PADDING = /[^\0!-~\xa1-\u1fff\u200c-\u200d\u2010-\u2027\u2030-\u2065\u206a-\uffff]/;
/** What it counts as a space when it compares names. */
const SPACES = /[\xa0\u2000-\u200b\u202f]/g;
/** Control characters, halves of surrogate pairs and the code points that it takes for no character. */
const FORBIDDEN = /[^ -\x7f\xa0-\ud7ff\ue000-\ufffd\u{10000}-\u{ffffd}\u{100000}-\u{10fffd}]/gu;
const LEADING_BRACKET = /^[()[\]{}]/;

/** Text without the padding that openNURBS trims, which is not the set that `String.trim` knows. */
export function trimPadding(text: string, padding = PADDING): string {
  let [start, end] = [0, text.length];
  while (start < end && padding.test(text[start])) start++;
  while (start < end && padding.test(text[end - 1])) end--;
  return text.slice(start, end);
}

/** Why openNURBS would not keep a name once it has trimmed it. An empty name has no fault. */
export function nameFault(name: string): string | undefined {
  const trimmed = trimPadding(name);
  if (trimmed.search(FORBIDDEN) >= 0) return "a name cannot hold a tab, a line break or another unprintable character";
  return LEADING_BRACKET.test(trimmed) ? "a name cannot start with a bracket" : undefined;
}

/** The nearest name that openNURBS keeps. A bracket gets the `^` that openNURBS puts before it in an object's name. */
export function repairName(name: string): string {
  return trimPadding(name.replace(FORBIDDEN, " ")).replace(LEADING_BRACKET, "^$&");
}

/** Equal for names that openNURBS takes for the same. */
export function nameKey(name: string, keepsCase = false): string {
  const plain = trimPadding(name).replace(SPACES, " ");
  return keepsCase ? plain : foldCase(plain);
}
