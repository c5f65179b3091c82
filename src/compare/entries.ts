import type { ON_ModelComponent } from "../archive/model-component";
import { ON_DimStyle } from "../geometry/annotations/dim-style";
import { ENTRY_TABLES, type EntryTable, TABLE_KINDS } from "../model/file/table-kinds";
import { describeComponent } from "../model/tables/component-records";
import { changesBetween, fieldChange } from "./changes";
import { comparable } from "./comparable";
import type { DiffChange, Found } from "./differences";
import { asStoredBy } from "./implied-styles";
import { kindOf, ownIds, type Pair, pairUp } from "./pairing";
import { type Side, type Sides, shareKeys } from "./side";

type Table = EntryTable | "textStyles";

/** The entries of one table, paired. */
export interface EntryPairs {
  readonly table: Table;
  readonly pairs: readonly Pair<ON_ModelComponent>[];
}

function entriesOf({ model, impliedStyles }: Side, table: Table): ON_ModelComponent[] {
  if (table === "dimStyles" && model.dimStyles.size === 0) return [...impliedStyles];
  // Rhino 5 keeps an annotation's overrides in a hidden style, and they are compared with the annotation.
  const isHidden = (entry: ON_ModelComponent): boolean =>
    model.archiveVersion < 60 && entry instanceof ON_DimStyle && model.dimStyles.hasId(entry.parentId);
  return [...model[table]].filter((entry) => !isHidden(entry));
}

/** Pairs the entries of every table by id, and those that are left by name. */
export function pairEntries(sides: Sides): EntryPairs[] {
  // Another writer makes the font table anew from the styles and texts, or has none.
  const tables: Table[] = sides[0].unset ? [...ENTRY_TABLES] : [...ENTRY_TABLES, "textStyles"];
  return tables.map((table) => {
    const [before, after] = sides.map((side) => entriesOf(side, table));
    const isOwn = [ownIds(before), ownIds(after)];
    const pairs = pairUp(before, after, [
      { keyOf: ({ id }, i) => (isOwn[i](id) ? id : undefined) },
      { keyOf: (entry, i) => sides[i].nameOf(entry) },
      { keyOf: ({ id, index }, i) => (isOwn[i](id) ? undefined : `${index}`) },
    ]);
    shareKeys(sides, table, pairs);
    return { table, pairs };
  });
}

function formOf(entry: ON_ModelComponent, side: Side): object {
  return { ...(comparable(entry, side) as object), id: undefined, index: undefined };
}

function entryChanges(a: ON_ModelComponent, b: ON_ModelComponent, [before, after]: Sides): DiffChange[] {
  const between = (first: ON_ModelComponent, second: ON_ModelComponent): DiffChange[] =>
    changesBetween(formOf(first, before), formOf(second, after));
  const changes = between(a, b);
  if (changes.length === 0 || !(a instanceof ON_DimStyle && b instanceof ON_DimStyle)) return changes;
  if (before.impliedStyles.includes(a) === after.impliedStyles.includes(b)) return changes;
  const stored = before.impliedStyles.includes(a)
    ? between(asStoredBy(after.model, a), b)
    : between(a, asStoredBy(before.model, b));
  return stored.length < changes.length ? stored : changes;
}

export function entryDifferences(sides: Sides, { table, pairs }: EntryPairs): Found[] {
  const isOwn = [0, 1].map((i) => ownIds(pairs.flatMap((pair) => pair[i] ?? [])));
  return pairs.flatMap((pair): Found[] => {
    const [a, b] = pair;
    const isStored = pair.map((entry, i) => entry !== undefined && !sides[i].impliedStyles.includes(entry));
    // Such styles follow from the units and fonts, whose changes are told.
    if (!isStored.includes(true)) return [];
    const changes = a && b ? entryChanges(a, b, sides) : [];
    if (a && b && a.id !== b.id && pair.every((entry, i) => entry && isStored[i] && isOwn[i](entry.id)))
      changes.push(fieldChange("id", a.id, b.id));
    if (a && b && changes.length === 0) return [];
    const entry = (b ?? a) as ON_ModelComponent;
    const difference = { kind: kindOf(pair), table, name: sides[b ? 1 : 0].nameOf(entry), id: entry.id, changes };
    const describe = (side: number): string => describeComponent(TABLE_KINDS[table].noun, pair[side] ?? entry);
    return [{ difference, ids: [a?.id, b?.id], describe }];
  });
}
