import { OpenNurbsError, type Warning } from "../../errors";
import { quoted } from "../result";
import {
  type DecimalMark,
  type Dialect,
  MAYBE_GROUPED,
  SEPARATORS,
  type Separator,
  spellingOf,
  splitCells,
} from "./cells";
import { headerNames, namesCoordinates } from "./header";

const LINES_TO_JUDGE_BY = 200;

/** A line from the start of a file that is not blank. */
export interface SampleLine {
  readonly text: string;
  readonly number: number;
  readonly offset: number;
  readonly nextOffset: number;
  readonly isComment: boolean;
}

/** The first of the most frequent items, and how often it occurs. */
export function commonest<T>(items: readonly T[]): { item: T | undefined; count: number } {
  const counts = new Map<T, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  let best: { item: T | undefined; count: number } = { item: undefined, count: 0 };
  for (const [item, count] of counts) if (count > best.count) best = { item, count };
  return best;
}

/** Where the first `least` numbers of a line are; empty if it has fewer, or has numbers that are not split apart. */
function numberPlaces(line: string, separator: Separator, least: number): string {
  const places: number[] = [];
  for (const [place, cell] of splitCells(line, separator).cells.entries()) {
    if (spellingOf(cell, separator)) places.push(place);
    else if (/^[-+.\de\s,;|]*$/i.test(cell) && /[\d.][\s,;|]/.test(cell) && !line.includes(`"${cell}"`)) return "";
  }
  return places.length < least ? "" : places.slice(0, least).join();
}

/** The separator under which most lines look alike, and those lines. */
export function findRows(
  sample: readonly SampleLine[],
  given: Separator | undefined,
): { separator: Separator; rows: SampleLine[] } {
  const content = sample.filter((line) => !line.isComment);
  const candidates = given ? [given] : SEPARATORS;
  const ofHeader = candidates.filter((separator) =>
    content.slice(0, 20).some(({ text }) => namesCoordinates(headerNames(text, separator))),
  );
  const attempts: [readonly Separator[], number][] = [
    [ofHeader, 3],
    [ofHeader, 2],
    [candidates, 3],
    [candidates, 2],
  ];
  for (const [separators, least] of attempts) {
    const [best] = separators
      .map((separator) => {
        const places = content.slice(0, LINES_TO_JUDGE_BY).map(({ text }) => numberPlaces(text, separator, least));
        return { separator, ...commonest(places.filter(Boolean)) };
      })
      .sort((a, b) => b.count - a.count);
    if (!best?.count) continue;
    const { separator, item } = best;
    return { separator, rows: content.filter(({ text }) => numberPlaces(text, separator, least) === item) };
  }
  return { separator: ofHeader[0] ?? candidates[0], rows: [] };
}

/** Works out the decimal mark from the numbers that can be read in only one way. */
export function detectDialect(
  rows: readonly SampleLine[],
  separator: Separator,
  given: DecimalMark | undefined,
  warnings: Warning[],
): Dialect {
  const votes = { ".": 0, ",": 0 };
  const grouping = new Set<DecimalMark>();
  const doubtful = new Map<DecimalMark, { cell: string; line: number }>();
  for (const { text, number } of rows) {
    for (const cell of splitCells(text, separator).cells) {
      const { mark, isGrouped } = spellingOf(cell, separator) ?? {};
      if (!mark) continue;
      if (isGrouped) grouping.add(mark);
      if (!MAYBE_GROUPED.test(cell)) votes[mark]++;
      else if (!doubtful.has(mark)) doubtful.set(mark, { cell, line: number });
    }
  }
  if (given) return { separator, decimalMark: given, groupsThousands: true };
  let decimalMark: DecimalMark = votes[","] > votes["."] ? "," : ".";
  const comma = doubtful.get(",");
  if (comma && votes[","] + votes["."] === 0) {
    const { cell, line } = comma;
    if (separator !== ";" || doubtful.has("."))
      throw new OpenNurbsError("ambiguous", `Line ${line}: ${doubtOf(cell)}.`, { line });
    // Spreadsheets separate by semicolons where the comma is the decimal mark.
    decimalMark = ",";
    warnings.push({
      code: "assumed-decimal-mark",
      message: `The comma in ${quoted(cell)} was read as a decimal mark.`,
      line,
    });
  }
  return { separator, decimalMark, groupsThousands: grouping.has(decimalMark) };
}

export function doubtOf(cell: string): string {
  return `the mark in ${quoted(cell)} may start decimals or group thousands; say which with the decimalMark option (--decimal-mark)`;
}
