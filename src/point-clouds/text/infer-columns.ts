import { OpenNurbsError } from "../../errors";
import { DEFAULT_VALUES_NAME } from "../../geometry/point-cloud/channels";
import { COLOR_SLOT, type Column, NORMAL_SLOT, ROLES } from "../io/columns";
import { type ColumnProfile, isColor, isConstant, isNormal, isNumeric } from "./column-profile";
import { leadingIds } from "./leading-ids";

function ambiguous(doubt: string, first: string, second: string): never {
  const advice = `Say which with the columns option, such as --columns ${first} or --columns ${second}.`;
  throw new OpenNurbsError("ambiguous", `The file has no header, and ${doubt}. ${advice}`);
}

/** The triples of neighbouring columns. */
function triplesOf(columns: readonly ColumnProfile[]): ColumnProfile[][] {
  const triples = columns.slice(2).map((_, i) => columns.slice(i, i + 3));
  return triples.filter(([first, , last]) => last.index === first.index + 2);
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
  const ids = leadingIds(rest, isPts);
  const [labels, skips] = [rest[0].index, rest[ids.count].index].map((count) => "skip,".repeat(count));
  if (!ids.isCertain) ambiguous("its first numbers may be ids or x", `${skips}x,y,z`, `${labels}x,y,z,intensity`);
  rest = rest.slice(ids.count);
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
