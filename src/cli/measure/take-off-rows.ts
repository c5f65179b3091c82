import type { TakeOff, TakeOffObject, TakeOffTotals } from "../../measure/take-off";

/** Text from a file, a number, or nothing. */
export type Cell = string | number | undefined;

const QUANTITIES = ["length", "area", "volume"] as const;

/** A take-off as a table: headings, a row for each object or else for each group, and the totals. */
export function takeOffRows({ unit, objects, groups, totals }: TakeOff, by: string | undefined): Cell[][] {
  const shared = (row: TakeOffObject | TakeOffTotals): Cell[] => [
    ...QUANTITIES.map((name) => row[name]),
    ...(row.centroid ?? [undefined, undefined, undefined]),
    row.openCount,
    row.unmeasuredCount,
    unit,
  ];
  const headings = [...QUANTITIES, "centroid_x", "centroid_y", "centroid_z", "open", "unmeasured", "unit"];
  if (groups) {
    return [
      [by, "objects", ...headings],
      ...groups.map((group) => [group.name, group.objectCount, ...shared(group)]),
      ["total", totals.objectCount, ...shared(totals)],
    ];
  }
  return [
    ["id", "name", "layer", "type", "block", ...headings],
    ...objects.map((row) => [row.id, row.name, row.layer, row.type, row.block, ...shared(row)]),
    ["total", undefined, undefined, undefined, undefined, ...shared(totals)],
  ];
}
