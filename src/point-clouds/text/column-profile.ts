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

/** True if most rows that are not black need more than eight bits. */
function isSixteenBit({ numbers }: ColumnProfile): boolean {
  const lit = numbers.filter((value) => value > 0);
  return lit.filter((value) => value > 255).length > lit.length / 2;
}

export const isConstant = ({ numbers }: ColumnProfile): boolean => numbers.every((n) => n === numbers[0]);
export const isWhole = ({ numbers }: ColumnProfile): boolean => numbers.every(Number.isInteger);
const runsTo = ({ numbers }: ColumnProfile, top: number): boolean => numbers.every((n) => n >= 0 && n <= top);
const isByte = (column: ColumnProfile): boolean => isWhole(column) && runsTo(column, 255);

/** Normals are often written with only two decimals. */
export function isUnitLength(length: number): boolean {
  return Math.abs(length - 1) < 0.02;
}

export function isNormal([x, y, z]: ColumnProfile[]): boolean {
  const lengths = x.cells.map((first, i) =>
    Math.hypot(first ?? Infinity, y.cells[i] ?? Infinity, z.cells[i] ?? Infinity),
  );
  const set = lengths.filter((length) => length > 0 && length < 1e38);
  if (set.length === 0) return [x, y, z].every(({ numbers }) => numbers.some((n) => !(Math.abs(n) < 1e38)));
  return set.every(isUnitLength);
}

export function isColor(triple: ColumnProfile[]): boolean {
  const isWide = (column: ColumnProfile): boolean => isWhole(column) && runsTo(column, 65535) && isSixteenBit(column);
  return triple.every(isByte) || triple.every((column) => runsTo(column, 1)) || triple.every(isWide);
}
