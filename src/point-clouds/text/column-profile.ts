import { cellNumber, type Dialect } from "./cells";

/** What one column holds in the first rows of a file. */
export interface ColumnProfile {
  readonly index: number;
  /** For each row, its number if it has one. */
  readonly cells: (number | undefined)[];
  readonly numbers: number[];
  /** How many cells hold something else. */
  readonly texts: number;
  /** Whether any number is written with a decimal mark. */
  readonly hasMarks: boolean;
}

/** How people and programs write a value that is missing. */
export const MISSING: RegExp = /^(|-|#?n\/?a|#nv|null|none)$/i;

export function profileColumns(rows: readonly string[][], width: number, dialect: Dialect): ColumnProfile[] {
  return Array.from({ length: width }, (_, index) => {
    const texts = rows.map((row) => row[index] ?? "");
    const cells = texts.map((text) => {
      const value = cellNumber(text, dialect);
      // The row will be refused; until then it counts as a number.
      return value === "ambiguous" ? Number.NaN : value;
    });
    return {
      index,
      cells,
      numbers: cells.filter((cell) => cell !== undefined),
      texts: texts.filter((text, i) => cells[i] === undefined && !MISSING.test(text)).length,
      hasMarks: texts.some((text) => text.includes(dialect.decimalMark)),
    };
  });
}

export function isEmpty({ numbers, texts }: ColumnProfile): boolean {
  return numbers.length + texts === 0;
}

/** True if at least this share of the filled cells are numbers. */
export function isNumeric({ numbers, texts }: ColumnProfile, share: number): boolean {
  return numbers.length > 0 && numbers.length >= share * (numbers.length + texts);
}

/** True if most rows that are not black need more than eight bits, so that one slip does not darken a whole cloud. */
export function isSixteenBit(colors: readonly ColumnProfile[]): boolean {
  const lit = colors.flatMap(({ numbers }) => numbers.filter((value) => value > 0));
  return lit.filter((value) => value > 255).length > lit.length / 2;
}
