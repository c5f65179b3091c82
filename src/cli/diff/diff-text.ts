import type { DiffChange, DiffTable, DiffValue, ModelDifference } from "../../compare/differences";
import { length, type ON_3dVector } from "../../math/vector";
import type { ON_Xform } from "../../math/xform";
import { TABLE_KINDS, type TableKind } from "../../model/file/table-kinds";

const NOUNS: Partial<Record<DiffTable, string>> = {
  views: "view",
  namedViews: "named view",
  namedConstructionPlanes: "construction plane",
  renderContent: "render content",
  embeddedFiles: "embedded file",
  userTables: "table of plug-in",
};
/** One thing gets no more lines, and one text no more characters. JSON has them all. */
const MAX_LINES = 20;
const MAX_TEXT_LENGTH = 200;
/** Fewer than a double has, so that the rounding of a move does not show. */
const DIGITS = 9;

const rounded = (value: number): number => Number(value.toPrecision(DIGITS));

function vectorText(vector: ON_3dVector): string {
  return vector.map((part) => (Math.abs(part) < 10 ** -DIGITS * length(vector) ? 0 : rounded(part))).join(", ");
}

function valueText(value: DiffValue | undefined): string {
  if (value === undefined) return "none";
  if (typeof value === "object") return `(${value.map(valueText).join(", ")})`;
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value.length > MAX_TEXT_LENGTH ? `${value.slice(0, MAX_TEXT_LENGTH)}…` : value);
}

function motionText(kind: DiffChange["kind"], xform: ON_Xform): string {
  const [x, y, z] = xform.axes;
  if (kind === "reshaped") return `reshaped: scaled by ${rounded(length(x))}`;
  if (kind === "mirrored") return kind;
  const sine = length([y[2] - z[1], z[0] - x[2], x[1] - y[0]]);
  const degrees = (Math.atan2(sine, x[0] + y[1] + z[2] - 1) * 180) / Math.PI;
  if (degrees > 0) return `moved: turned by ${Number(degrees.toPrecision(6))} degrees`;
  return `moved by ${vectorText(xform.applyToPoint([0, 0, 0]))}`;
}

function changeText({ kind, field, before, after, xform }: DiffChange): string {
  if (xform) return motionText(kind, xform);
  const [from, to] = [valueText(before), valueText(after)];
  // Bulk data of one size is summed up alike.
  const values = from === to ? "changed" : `${from} -> ${to}`;
  if (kind === "renamed") return `renamed: ${values}`;
  if (kind === "members") return "its objects changed";
  if (kind === "reshaped") return field === "geometry" && from === to ? kind : `reshaped: ${field} ${values}`;
  const label = field
    .replace(/(?:^|\.)userStrings\[(".*")\]$/s, " user text $1")
    .replace(/(?:^|\.)userData\["(.*?)"\]/, " plug-in data $1");
  return label ? `${label.trim()}: ${values}` : values;
}

function heading({ kind, table, name, id, type, block }: ModelDifference): string {
  if (table === "other") return `${kind} ${name}`;
  const noun = NOUNS[table] ?? (TABLE_KINDS as Record<string, TableKind>)[table].noun;
  const label = table === "settings" || table === "userTables" ? name : name && valueText(name);
  const parts = [
    kind,
    noun,
    label,
    (type || !name) && id,
    type && `(${type})`,
    block !== undefined && `in block ${valueText(block)}`,
  ];
  return parts.filter(Boolean).join(" ");
}

/** Differences for a person: a line for each thing, its changes under it, and the counts. */
export function* diffLines(differences: readonly ModelDifference[]): Iterable<string> {
  for (const difference of differences) {
    yield heading(difference);
    const { changes } = difference;
    for (const change of changes.slice(0, MAX_LINES)) yield `  ${changeText(change)}`;
    if (changes.length > MAX_LINES) yield `  and ${changes.length - MAX_LINES} more`;
  }
  const counts = ["added", "removed", "changed"].map(
    (wanted) => `${differences.filter(({ kind }) => kind === wanted).length} ${wanted}`,
  );
  if (differences.length > 0) yield `${counts.join(", ")}.`;
}
