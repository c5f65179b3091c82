import type { Warning } from "../../errors";
import { type LengthUnit, metersPerUnit } from "../../math/units";
import { type Column, isInDegrees, ROLES, unitOfName } from "../io/columns";
import { type Separator, splitCells } from "./cells";
import type { Preamble } from "./preamble";

/** The unit of a file's points, and what brings each of x, y and z to it. */
export interface HeaderUnits {
  readonly unit: LengthUnit | undefined;
  readonly axisScales: readonly number[] | undefined;
}

/** 1200/3937 m, by the Mendenhall Order. */
const SURVEY_FOOT = 1200 / 3937;
const SURVEY_FEET = /^(us(survey)?(ft|feet|foot)|(ft|feet|foot)us|survey(ft|feet|foot)|sft)$/;
const SPELLINGS: readonly (readonly [RegExp, LengthUnit])[] = [
  [/^(m|met(er|re)s?)$/, "meters"],
  [/^(mm|millimet(er|re)s?)$/, "millimeters"],
  [/^(cm|centimet(er|re)s?)$/, "centimeters"],
  [/^(dm|decimet(er|re)s?)$/, "decimeters"],
  [/^(km|kilomet(er|re)s?)$/, "kilometers"],
  [/^([uμ]m|microns?|micromet(er|re)s?)$/, "microns"],
  [/^(nm|nanomet(er|re)s?)$/, "nanometers"],
  [/^(i?ft|feet|foot)$/, "feet"],
  [SURVEY_FEET, "feet"],
  [/^(in|inch(es)?)$/, "inches"],
  [/^(yd|yards?)$/, "yards"],
];

const plain = (text: string): string => text.normalize("NFKC").toLowerCase().replace(/\P{L}/gu, "");

/** The unit of length that a word such as "mm" or "(feet)" names. */
export function spelledUnit(text: string): LengthUnit | undefined {
  return SPELLINGS.find(([pattern]) => pattern.test(plain(text)))?.[1];
}

/** The words of a note such as "ft NAVD88" or "in US feet" that name a unit, or else "". */
export function unitWords(note: string): string {
  if (spelledUnit(note)) return note;
  const words: string[] = note.match(/\p{L}+/gu) ?? [];
  const runs = [3, 2].flatMap((size) => words.map((_, i) => words.slice(i, i + size).join(" ")));
  // Beside other words, "in" is no inch.
  const isUnit = (word: string): boolean => plain(word) !== "in" && spelledUnit(word) !== undefined;
  return runs.find((run) => SURVEY_FEET.test(plain(run))) ?? words.find(isUnit) ?? "";
}

const HORIZONTAL = /\b(horizontal(ly)?|horiz|xy|x[ /,&]+y|plan)\b/i;
const VERTICAL = /\b(vertical(ly)?|vert|z|elevations?|elev|heights?|depths?)\b/i;
const UNIT_NOTE =
  /^\W*((?:length|linear|distance|coordinate|horizontal|xy|x[ /,&]+y|vertical|z|elevation|height|depth)[ _])*units?\b/i;

/** The horizontal and the vertical unit, or "", from lines such as "Units: ft (horizontal), m (vertical)". */
function statedUnits(lines: readonly string[], warnings: Warning[]): [string, string] {
  const found: Record<"both" | "horizontal" | "vertical", string[]> = { both: [], horizontal: [], vertical: [] };
  for (const line of lines.map((text) => text.slice(0, 200)).filter((text) => UNIT_NOTE.test(text))) {
    // A separator of cells may also stand between the label and its unit.
    const text = line
      .replace(/_/g, " ")
      .replace(/x[ /,&]+y/gi, "xy")
      .replace(/\bunits?\b[\s:=,;"]*/gi, " ");
    for (const clause of text.split(/[,;/|\t]|\band\b|(?<=\)) +(?=\p{L})/u)) {
      const [isHorizontal, isVertical] = [HORIZONTAL.test(clause), VERTICAL.test(clause)];
      const rest = clause
        .replace(HORIZONTAL, "")
        .replace(VERTICAL, "")
        .replace(/^\W*(length|linear|distance|coordinate) /i, "");
      const words = unitWords(rest);
      // A multiple such as "0.1 mm" is not that unit.
      if (!words || /^\W*\d/.test(rest)) continue;
      const further = unitWords(rest.replace(words, "").replace(/\bin\b/i, ""));
      const kind = isHorizontal === isVertical ? "both" : isVertical ? "vertical" : "horizontal";
      found[kind].push(words, further || words);
    }
  }
  const [horizontal, vertical] = [found.horizontal, found.vertical].map((own) => (own.length > 0 ? own : found.both));
  if ([horizontal, vertical].every((words) => new Set(words.map(spelledUnit)).size < 2))
    return [horizontal[0] ?? "", vertical[0] ?? ""];
  const message = "The file names several units, but not which is for which axis, so none was used.";
  warnings.push({ code: "assumed-unit", message });
  return ["", ""];
}

/** Reads the units of the coordinates from their names, from a row of units, or from a line such as "Units: m". */
export function headerUnits(
  { header, unitRow, notes: lines }: Preamble,
  names: readonly string[],
  columns: readonly Column[],
  separator: Separator,
  warnings: Warning[],
): HeaderUnits {
  const cells = unitRow ? splitCells(unitRow.text, separator).cells : [];
  const places = ROLES.slice(0, 3).map((axis) => columns.indexOf(axis));
  const isAngular = places.some((i) => isInDegrees(names[i] ?? "") || /deg|°/i.test(cells[i] ?? ""));
  // A multiple such as "0.1 mm" is not that unit.
  const notes = places.map((i) => unitOfName(names[i] ?? ""));
  const isMultiple = notes.some((note) => /^\W*\d/.test(note) && spelledUnit(note));
  const stated = statedUnits(lines, warnings);
  const words = places.map((i, axis) => {
    // Between spaces, a column without a unit leaves no cell in the row of units.
    const cell = separator !== " " || cells.length === names.length || new Set(cells).size > 1 ? cells[i] : cells[0];
    return i < 0 ? undefined : [unitWords(notes[axis]), cell ?? "", stated[axis >> 1]].find(spelledUnit);
  });
  const first = words.find(Boolean);
  if (isAngular || isMultiple || !first) return { unit: undefined, axisScales: undefined };

  const unit = spelledUnit(first) as LengthUnit;
  const isSurvey = (word: string): boolean => SURVEY_FEET.test(plain(word));
  const size = (word: string): number =>
    isSurvey(word) ? SURVEY_FOOT : (metersPerUnit(spelledUnit(word) as LengthUnit) as number);
  const warn = (message: string): number => warnings.push({ code: "assumed-unit", message, line: header?.line.number });
  if (isSurvey(first))
    warn("US survey feet were taken for feet, which are two millionths shorter. No number was changed.");
  const axisScales = words.map((word) => size(word ?? first) / size(first));
  if (axisScales.every((scale) => scale === 1)) return { unit, axisScales: undefined };
  warn(`The coordinates are in different units, and were all converted to ${unit}.`);
  return { unit, axisScales };
}
