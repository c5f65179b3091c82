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

/** Reads the units of the coordinates from their names, from a row of units, or from a line such as "Units: m". */
export function headerUnits(
  { header, unitRow, unitNote = "" }: Preamble,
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
  const words = places.map((i, axis) => {
    // Between spaces, a column without a unit leaves no cell in the row of units.
    const cell = separator !== " " || cells.length === names.length || new Set(cells).size > 1 ? cells[i] : cells[0];
    return i < 0 ? undefined : [unitWords(notes[axis]), cell ?? "", unitNote].find(spelledUnit);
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
