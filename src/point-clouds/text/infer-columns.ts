import { OpenNurbsError } from "../../errors";
import { DEFAULT_VALUES_NAME } from "../../geometry/point-cloud/channels";
import { COLOR_SLOT, type Column, NORMAL_SLOT, ROLES } from "../io/columns";
import { type ColumnProfile, isNumeric, isSixteenBit } from "./column-profile";

function ambiguous(doubt: string, first: string, second: string): never {
  const advice = `Say which with the columns option, such as --columns ${first} or --columns ${second}.`;
  throw new OpenNurbsError("ambiguous", `The file has no header, and ${doubt}. ${advice}`);
}

const isWhole = ({ numbers }: ColumnProfile): boolean => numbers.every(Number.isInteger);
const runsTo = ({ numbers }: ColumnProfile, top: number): boolean => numbers.every((n) => n >= 0 && n <= top);
const isByte = (column: ColumnProfile): boolean => isWhole(column) && runsTo(column, 255);
const isConstant = ({ numbers }: ColumnProfile): boolean => numbers.every((n) => n === numbers[0]);

function isNormal([x, y, z]: ColumnProfile[]): boolean {
  const lengths = x.cells.map((first, i) =>
    Math.hypot(first ?? Infinity, y.cells[i] ?? Infinity, z.cells[i] ?? Infinity),
  );
  const set = lengths.filter((length) => length > 0 && length < 1e38);
  if (set.length === 0) return [x, y, z].every(({ numbers }) => numbers.some((n) => !(Math.abs(n) < 1e38)));
  return set.every((length) => Math.abs(length - 1) < 0.02);
}

function isColor(triple: ColumnProfile[]): boolean {
  const isWide = (column: ColumnProfile): boolean => isWhole(column) && runsTo(column, 65535) && isSixteenBit([column]);
  return triple.every(isByte) || triple.every((column) => runsTo(column, 1)) || triple.every(isWide);
}

/** The triples of neighbouring columns. */
function triplesOf(columns: readonly ColumnProfile[]): ColumnProfile[][] {
  const triples = columns.slice(2).map((_, i) => columns.slice(i, i + 3));
  return triples.filter(([first, , last]) => last.index === first.index + 2);
}

/** Whether the first of these columns numbers the points instead of holding x. */
function startsWithIds(numeric: readonly ColumnProfile[]): boolean {
  const [first, ...others] = numeric;
  const { numbers } = first;
  if (others.length < 3 || !isWhole(first) || (first.hasMarks && others[0].hasMarks)) return false;
  const afterXyz = numeric.slice(3, 6);
  if (afterXyz.length === 3 && isNormal(afterXyz)) return false;
  const rises = numbers.every((n, i) => i === 0 || n > numbers[i - 1]);
  const counts = numbers.length >= 3 && numbers[0] <= 1 && numbers.every((n, i) => n === numbers[0] + i);
  const xyzFollows = others.slice(0, 3).every((column) => column.hasMarks);
  if (xyzFollows && rises && numbers.length > 1) return true;
  const fitsWithout = numeric.length % 3 === 0 && isColor(afterXyz);
  if ((xyzFollows && new Set(numbers).size === numbers.length) || (counts && !fitsWithout)) {
    ambiguous("its first numbers may be ids or x", "skip,x,y,z", "x,y,z,intensity");
  }
  return false;
}

/** The colour's columns among those left, with a fourth for alpha if it is always opaque. */
function findColor(rest: readonly ColumnProfile[], isPts: boolean): ColumnProfile[] {
  const triples = triplesOf(rest).filter(isColor);
  const [first = [], second] = triples;
  if (second?.[0] !== first[1] || !second) return first;
  // PTS puts the intensity before the colour, CloudCompare after it.
  if (isPts) return second;
  if (isConstant(second[2]) && [255, 65535].includes(second[2].numbers[0])) return [...first, second[2]];
  if (isConstant(first[0]) !== isConstant(second[2])) return isConstant(first[0]) ? second : first;
  const start = `the colour may start in column ${first[0].index + 1} or ${second[0].index + 1}`;
  return ambiguous(start, "x,y,z,r,g,b,intensity", "x,y,z,intensity,r,g,b");
}

/** Works out what the columns of a file without a header are. `isPts` says that a count comes before its rows. */
export function inferColumns(profiles: readonly ColumnProfile[], isPts: boolean): Column[] {
  const columns: Column[] = profiles.map(() => undefined);
  let rest = profiles.filter((column) => isNumeric(column, 0.5));
  if (rest.length < 3) ambiguous("its rows have fewer than three numbers", "x,y", "x,z");
  const assign = (chosen: readonly ColumnProfile[], firstSlot: number): void => {
    for (const [i, { index }] of chosen.entries()) columns[index] = ROLES[firstSlot + i];
    rest = rest.filter((column) => !chosen.includes(column));
  };
  if (!isPts && startsWithIds(rest)) rest = rest.slice(1);
  assign(rest.slice(0, 3), 0);

  const normals = triplesOf(rest).filter(isNormal);
  // Zeros beside a normal can make a neighbouring triple a unit vector too; the right one leaves the colour whole.
  const leavesColor = (normal: ColumnProfile[]): boolean =>
    triplesOf(rest.filter((column) => !normal.includes(column))).some(isColor);
  assign(normals.find(leavesColor) ?? normals.at(-1) ?? [], NORMAL_SLOT);
  assign(findColor(rest, isPts), COLOR_SLOT);
  for (const [i, { index }] of rest.entries()) {
    columns[index] = { scalar: i === 0 ? DEFAULT_VALUES_NAME : `column${index + 1}` };
  }
  return columns;
}
