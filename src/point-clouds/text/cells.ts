import { OpenNurbsError } from "../../errors";
import { spelledNumber } from "../io/scan-number";

/** What stands between the cells of a row. A space means any run of spaces and tabs. */
export type Separator = "," | ";" | "\t" | " " | "|";
/** What stands before a number's fraction. */
export type DecimalMark = "." | ",";

/** In the order that settles a tie. */
export const SEPARATORS: readonly Separator[] = ["\t", ";", "|", ",", " "];

export function checkMarks(separator: Separator = ",", decimalMark: DecimalMark = "."): void {
  if (!SEPARATORS.includes(separator)) {
    throw new OpenNurbsError(
      "invalid-argument",
      "The separator must be a comma, a semicolon, a tab, a space or a bar.",
    );
  }
  if (decimalMark !== "." && decimalMark !== ",") {
    throw new OpenNurbsError("invalid-argument", "The decimal mark must be a point or a comma.");
  }
}

/** How a file spells its rows. */
export interface Dialect {
  readonly separator: Separator;
  readonly decimalMark: DecimalMark;
  /** Whether the other mark is known to group thousands, so that "1,234" is a whole number. */
  readonly groupsThousands: boolean;
}

export const COMMENT: RegExp = /^\s*(#(?!N\/A|NV\b|[A-Z/0]+[!?])|\/\/|%)+/;

/** A spreadsheet's row of sums, whose label stands where the points have their names. "SUM1" is such a name. */
export const TOTALS: RegExp =
  /^[\s"]*(totals?|sum|summe)(:"?\s*[-,;|\d]|"?\s*[,;|]|"?\s+[-\d](\S*(?<![,;|])\s|[^\s,;|]*$))/i;

/** True for a line of nothing but separators, as spreadsheets save an empty row, a ruled line or a code fence. */
export function isBlank(line: string): boolean {
  return /^(```\w*|[\s\p{Cc},;|"]*)$/u.test(line) || (line.includes("---") && /^[-\s,;|:+]*$/.test(line));
}

/** Takes off the brackets around a point, as Grasshopper and Python print it, or the quotes around a whole row. */
function unwrapped(line: string): string {
  const text = line.trim().replace(/^"([^"]*)"$/, "$1");
  return (
    /^(?:\d+\.\s+)?[{[(](.*)[}\])],?$/.exec(text)?.[1] ?? (line.includes('"') && !text.includes('"') ? text : line)
  );
}

/** The trimmed cells of a line, and whether it ends inside quotes. */
export function splitCells(line: string, separator: Separator): { cells: string[]; isOpen: boolean } {
  const bySpace = separator === " ";
  const text = bySpace ? unwrapped(line).trim() : unwrapped(line);
  if (!text.includes('"')) {
    return { cells: bySpace ? text.split(/\s+/) : text.split(separator).map((cell) => cell.trim()), isOpen: false };
  }
  const cells: string[] = [];
  let cell = "";
  let started = false;
  let isOpen = false;
  for (let i = 0; i < text.length; i++) {
    const character = text[i];
    if (isOpen) {
      if (character !== '"' || text[i + 1] === '"') cell += text[character === '"' ? ++i : i];
      else isOpen = false;
    } else if (bySpace ? character.trim() === "" : character === separator) {
      if (started || !bySpace) cells.push(cell.trim());
      cell = "";
      started = false;
    } else {
      if (character === '"' && !started) isOpen = true;
      else cell += character;
      started ||= character.trim() !== "";
    }
  }
  cells.push(cell.trim());
  return { cells, isOpen };
}

/** The number of cells up to the last that holds something. */
export function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex(Boolean) + 1;
}

/** "1,234" and "1.234" are a fraction in one country and a whole number in the next. */
export const MAYBE_GROUPED: RegExp = /^[-+−]?[1-9]\d{0,2}[.,]\d{3}$/;
const GROUPED = /^([-+]?[1-9]\d{0,2}([.,'’ \u00a0\u202f])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d+))?$/;

/** A number as a cell spells it, whatever the rest of the file does. */
export interface Spelling {
  readonly value: number;
  /** The decimal mark that it shows or, by grouping thousands with the other, implies. */
  readonly mark: DecimalMark | undefined;
  readonly isGrouped: boolean;
}

/** Reads a cell on its own. A lone comma or point counts as the decimal mark. */
export function spellingOf(cell: string, separator: Separator): Spelling | undefined {
  const text = cell.replace(/[−–]/g, "-").replace(/[＋-９]/g, (wide) => wide.normalize("NFKC"));
  const plain = spelledNumber(text.replace(/,(?=\d)/, "."));
  if (plain !== undefined) {
    return { value: plain, mark: text.includes(",") ? "," : text.includes(".") ? "." : undefined, isGrouped: false };
  }
  const [, whole, group, mark, fraction = "0"] = GROUPED.exec(text) ?? [];
  // Between commas, "5 234" is more likely the halves of two numbers.
  if (!whole || (group === " " && (separator === "," || !mark))) return undefined;
  const isGrouped = group === "." || group === ",";
  const implied = isGrouped ? (group === "." ? "," : ".") : (mark as DecimalMark | undefined);
  return { value: Number(`${whole.replaceAll(group, "")}.${fraction}`), mark: implied, isGrouped };
}

/** The number in a cell of a file; "ambiguous" if its one mark could as well group thousands. */
export function cellNumber(cell: string, dialect: Dialect): number | "ambiguous" | undefined {
  const spelling = spellingOf(cell, dialect.separator);
  if (spelling?.mark === dialect.decimalMark || !MAYBE_GROUPED.test(cell)) return spelling?.value;
  return dialect.groupsThousands ? spellingOf(cell.replace(/[.,]/, ""), dialect.separator)?.value : "ambiguous";
}

/** The dialect for one row. A row pasted from elsewhere, with the other decimal mark, does not group thousands by it. */
export function dialectOfRow(cells: readonly string[], dialect: Dialect): Dialect {
  const other = dialect.decimalMark === "." ? "," : ".";
  const showsOther = (cell: string): boolean =>
    !MAYBE_GROUPED.test(cell) && spellingOf(cell, dialect.separator)?.mark === other;
  return dialect.groupsThousands && cells.some(showsOther) ? { ...dialect, groupsThousands: false } : dialect;
}
