import { isUuid } from "../bytes/uuid";

/** The start of a formula, at the start of a cell or where a spreadsheet that splits at semicolons would start one. */
const FORMULA = /(^|;)(?=[\s"]*[=+\-@＝＋－＠])/g;
/** What a spreadsheet would turn into a number, a date, a time or a truth value. */
const VALUE =
  /^(?:true|false|#.*|(?=.*\d)(?:[\d\s.,:/%()e+\p{Sc}-]|[ap]m|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)+)$/iu;

function csvCell(cell: string | number | undefined): string {
  if (typeof cell !== "string") return String(cell ?? "");
  const guarded = cell.replace(FORMULA, "$1'");
  const text = VALUE.test(guarded.trim()) && !isUuid(guarded) ? `'${guarded}` : guarded;
  return /[",;]|^\s|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/**
 * One line of CSV. Text stays text in a spreadsheet: an apostrophe goes before whatever would be read as a formula or
 * a value. Line breaks and other control characters are left to the terminal, which escapes them.
 */
export function csvLine(cells: readonly (string | number | undefined)[]): string {
  return cells.map(csvCell).join(",");
}
