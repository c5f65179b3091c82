import { roleOfName } from "../io/columns";
import { filledWidth, SEPARATORS, type Separator, spellingOf, splitCells } from "./cells";
import type { SampleLine } from "./detect-dialect";
import { headerNames, namesCoordinates } from "./header";
import { spelledUnit } from "./header-units";

/** What comes before the first row. */
export interface Preamble {
  readonly header: { readonly names: string[]; readonly line: SampleLine } | undefined;
  readonly titles: SampleLine[];
  readonly declaredCount: number | undefined;
  /** A row of units under the header. */
  readonly unitRow: SampleLine | undefined;
  /** The titles and comments, which may state units. */
  readonly notes: string[];
  /** The first line that must be a row; undefined if the sample ends before one. */
  readonly firstRow: SampleLine | undefined;
}

const OTHER_UNIT = /^[([]?(|-|deg|°|%|db)[)\]]?$/i;
const isUnit = (cell: string): boolean =>
  OTHER_UNIT.test(cell) || (!/\d/.test(cell) && spelledUnit(cell) !== undefined);

/** The number on a line that holds nothing but a whole number. */
export function countOnLine(text: string): number | undefined {
  const digits = /^[\s"]*(\d{1,15})[\s",;|]*$/.exec(text)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

function findHeader(lines: readonly SampleLine[], separator: Separator, width: number): Preamble["header"] {
  // A real header beats one in a comment, and a later one an earlier.
  for (const line of [...lines].reverse().sort((a, b) => Number(a.isComment) - Number(b.isComment))) {
    for (const between of [separator, ...SEPARATORS]) {
      const names = headerNames(line.text, between);
      if (!namesCoordinates(names)) continue;
      // Prose can mention x and y too.
      const isMostlyRoles = names.filter(roleOfName).length > names.filter(Boolean).length / 2;
      const isNative = !line.isComment && between === separator;
      if (filledWidth(names) === width || (isNative && (isMostlyRoles || separator !== " "))) return { names, line };
      if (width === 0 && isMostlyRoles) return { names, line };
    }
  }
  return undefined;
}

/** Sorts out the lines before the first typical row, whose cells number `width`. */
export function readPreamble(
  sample: readonly SampleLine[],
  typicalRow: SampleLine | undefined,
  separator: Separator,
  width: number,
): Preamble {
  const before = typicalRow ? sample.slice(0, sample.indexOf(typicalRow)) : sample;
  const header = findHeader(before, separator, width);
  const titles: SampleLine[] = [];
  let declaredCount: number | undefined;
  let unitRow: SampleLine | undefined;
  const notes = before.filter((line) => line !== header?.line).map(({ text }) => text);
  for (const line of before) {
    if (line === header?.line || line.isComment) continue;
    const count = countOnLine(line.text);
    if (count !== undefined && declaredCount === undefined) {
      declaredCount = count;
      continue;
    }
    const { cells } = splitCells(line.text, separator);
    // A damaged first row must be refused like any other, not passed over as a title.
    const isRow = header
      ? line.number > header.line.number && !cells.every(isUnit)
      : looksLikeRow(cells, separator, width);
    if (isRow) return { header, titles, declaredCount, unitRow, notes, firstRow: line };
    if (header && line.number > header.line.number) unitRow = line;
    else titles.push(line);
  }
  return { header, titles, declaredCount, unitRow, notes, firstRow: typicalRow };
}

function looksLikeRow(cells: readonly string[], separator: Separator, width: number): boolean {
  const numbers = cells.filter((cell) => spellingOf(cell, separator)).length;
  if (numbers === 0) return /^[-+.\d\s,;|]+$/.test(cells.join("")) && /[\s,;|]/.test(cells.join(""));
  const isMostlyNumbers = 2 * numbers >= cells.filter(Boolean).length;
  return spellingOf(cells[0], separator)
    ? isMostlyNumbers || (cells.length === width && separator !== " ")
    : isMostlyNumbers && cells.length === width;
}

/**
 * Starts the rows at the first title that holds a point: numbers in the columns of the coordinates or, in a file without
 * a header, three fractions side by side. Such a line is read or refused, but never passed over.
 */
export function withoutPointsInTitles(
  preamble: Preamble,
  separator: Separator,
  axisColumns: readonly number[],
): Preamble {
  const { titles, header } = preamble;
  const first = titles.findIndex(({ text }) => {
    const numbers = splitCells(text, separator).cells.map((cell) => spellingOf(cell, separator));
    const hasFractions = !header && numbers.some((_, i) => [0, 1, 2].every((k) => numbers[i + k]?.mark));
    return hasFractions || axisColumns.every((column) => numbers[column]);
  });
  return first < 0 ? preamble : { ...preamble, titles: titles.slice(0, first), firstRow: titles[first] };
}
