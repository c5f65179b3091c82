import type { TakeOff, TakeOffObject, TakeOffTotals } from "../../measure/take-off";
import { printable } from "../terminal";

const QUANTITIES = ["length", "area", "volume"] as const;
/** As many as the measures are good for. */
const DIGITS = 7;
/** One long name does not widen its whole column. */
const MAX_WIDTH = 40;

const rounded = (value: number): string => String(Number(value.toPrecision(DIGITS)));

function quantityCells(row: TakeOffObject | TakeOffTotals): string[] {
  const cells = QUANTITIES.map((name) => (row[name] === undefined ? "" : rounded(row[name])));
  const notes = [
    row.openCount > 0 && ("id" in row && row.block === undefined ? "open" : `${row.openCount} open`),
    row.unmeasuredCount > 0 && `${row.unmeasuredCount} not measured`,
  ];
  return [...cells, notes.filter(Boolean).join(", ")];
}

/** A take-off for a person: a line for each object, or else for each group, and the totals. */
export function* takeOffLines({ unit, objects, groups, totals }: TakeOff, by: string | undefined): Iterable<string> {
  const [headings, ...body] = groups
    ? [
        [by ?? "", "objects", ...QUANTITIES, ""],
        ...groups.map((group) => [group.name || "(none)", String(group.objectCount), ...quantityCells(group)]),
        ["Total", String(totals.objectCount), ...quantityCells(totals)],
      ]
    : [
        ["id", "name", "layer", "type", ...QUANTITIES, ""],
        ...objects.map((row) => [row.id, row.name, row.layer, row.block ?? row.type, ...quantityCells(row)]),
        ["Total", "", "", "", ...quantityCells(totals)],
      ];
  const rows = [headings, ...body].map((row) => row.map(printable));
  const widths = headings.map((_, i) =>
    rows.reduce((most, row) => Math.max(most, Math.min(row[i].length, MAX_WIDTH)), 0),
  );
  const isNumeric = (column: number): boolean => column >= (groups ? 1 : 4) && column < headings.length - 1;
  yield `Units: ${unit}`;
  for (const row of rows) {
    yield row
      .map((cell, i) => (isNumeric(i) ? cell.padStart(widths[i]) : cell.padEnd(widths[i])))
      .join("  ")
      .trimEnd();
  }
}

/** The totals of several files in a sentence. */
export function grandTotalText(files: readonly Pick<TakeOff, "unit" | "totals">[]): string {
  const [unit, ...others] = new Set(files.map((file) => file.unit));
  if (files.length === 0) return "";
  if (others.length > 0 || unit === "custom") return "For a total, give them one unit with --units.";
  const sums = QUANTITIES.map(
    (name) => `${name} ${rounded(files.reduce((sum, { totals }) => sum + (totals[name] ?? 0), 0))}`,
  );
  return `Total in ${unit}: ${sums.join(", ")}.`;
}
