import type { ArchiveVersions } from "../../archive/setup";
import { Typecode } from "../../archive/typecodes";

/** One of the tables that a file holds once. Every list of tables is derived from these records. */
export interface TableKind {
  /** What one record is called in messages. */
  readonly noun: string;
  readonly holds: "settings" | "components" | "objects" | "history";
  readonly typecode: number;
  /** The typecode of its records, or 0 if each has its own. */
  readonly recordTypecode: number;
  /** The first archive version, and the first openNURBS version, whose readers look for it. Default: all do. */
  readonly since?: readonly [archiveVersion: number, openNurbsVersion: number];
  /** How others refer to an entry, besides its id. Except for groups, openNURBS ignores the index that it stores. */
  readonly referredToBy?: "position" | "stored-index" | "id-alone";
  /** True if its entries refer to other entries. */
  readonly refers?: boolean;
  /** Set if objects draw on it, so that it is imported and purged. Its entries lead to tables of a higher rank. */
  readonly rank?: number;
  /** Set if names must be unique: the stem of the name that an entry without one gets. */
  readonly defaultName?: string;
  /** True if names that differ only in letter case are different names. */
  readonly keepsCase?: boolean;
}

type Details = Omit<TableKind, "noun" | "holds" | "typecode" | "recordTypecode">;

function table<const Holds extends TableKind["holds"], const Own extends Details>(
  holds: Holds,
  noun: string,
  typecode: number,
  recordTypecode: number,
  details: Own & (Holds extends "components" ? Required<Pick<Details, "referredToBy">> : unknown),
): TableKind & { holds: Holds } & Own {
  return { holds, noun, typecode, recordTypecode, ...details };
}

/** The tables in the order that openNURBS reads them. User tables follow. */
export const TABLE_KINDS = /* @__PURE__ */ (() => ({
  properties: table("settings", "property", Typecode.propertiesTable, 0, {}),
  settings: table("settings", "setting", Typecode.settingsTable, 0, {}),
  bitmaps: table("components", "bitmap", Typecode.bitmapTable, Typecode.bitmapRecord, { referredToBy: "id-alone" }),
  textureMappings: table("components", "texture mapping", Typecode.textureMappingTable, Typecode.textureMappingRecord, {
    since: [4, 200511110],
    referredToBy: "id-alone",
    rank: 7,
  }),
  materials: table("components", "material", Typecode.materialTable, Typecode.materialRecord, {
    referredToBy: "position",
    refers: true,
    rank: 4,
  }),
  linetypes: table("components", "linetype", Typecode.linetypeTable, Typecode.linetypeRecord, {
    since: [4, 200503170],
    referredToBy: "position",
    rank: 5,
    defaultName: "Linetype",
  }),
  layers: table("components", "layer", Typecode.layerTable, Typecode.layerRecord, {
    referredToBy: "position",
    refers: true,
    rank: 3,
    defaultName: "Layer",
  }),
  groups: table("components", "group", Typecode.groupTable, Typecode.groupRecord, {
    since: [2, 200012210],
    referredToBy: "stored-index",
    rank: 8,
    defaultName: "Group",
    keepsCase: true,
  }),
  textStyles: table("components", "text style", Typecode.fontTable, Typecode.fontRecord, {
    since: [3, 200109180],
    referredToBy: "position",
  }),
  dimStyles: table("components", "dimension style", Typecode.dimStyleTable, Typecode.dimStyleRecord, {
    since: [3, 200109260],
    referredToBy: "position",
    refers: true,
    rank: 2,
    defaultName: "Dimension style",
  }),
  lights: table("objects", "light", Typecode.lightTable, Typecode.lightRecord, {}),
  hatchPatterns: table("components", "hatch pattern", Typecode.hatchPatternTable, Typecode.hatchPatternRecord, {
    since: [4, 200405030],
    referredToBy: "position",
    rank: 6,
    defaultName: "Hatch pattern",
  }),
  instanceDefinitions: table(
    "components",
    "block",
    Typecode.instanceDefinitionTable,
    Typecode.instanceDefinitionRecord,
    {
      since: [3, 200205110],
      referredToBy: "id-alone",
      refers: true,
      rank: 1,
      defaultName: "Block",
    },
  ),
  objects: table("objects", "object", Typecode.objectTable, Typecode.objectRecord, {}),
  history: table("history", "construction history", Typecode.historyTable, Typecode.historyRecord, {
    since: [4, 200601180],
  }),
}))();

export type TableName = keyof typeof TABLE_KINDS;

/** The names of the tables whose records say this. */
export type TableWith<Facts> = {
  [Name in TableName]: (typeof TABLE_KINDS)[Name] extends Facts ? Name : never;
}[TableName];

export type ComponentTableName = TableWith<{ holds: "components" }>;

/** One of the tables that objects draw on. */
export type EntryTable =
  | "instanceDefinitions"
  | "dimStyles"
  | "layers"
  | "materials"
  | "linetypes"
  | "hatchPatterns"
  | "textureMappings"
  | "groups";

export function tableNames(): TableName[] {
  return Object.keys(TABLE_KINDS) as TableName[];
}

export function tablesHolding<const Holds extends TableKind["holds"]>(holds: Holds): TableWith<{ holds: Holds }>[] {
  return tableNames().filter((name) => TABLE_KINDS[name].holds === holds) as TableWith<{ holds: Holds }>[];
}

/** The tables that objects draw on, each before those that its entries refer to. */
export const ENTRY_TABLES: readonly EntryTable[] = /* @__PURE__ */ (() =>
  (tableNames().filter((name) => TABLE_KINDS[name].rank) as TableWith<{ rank: number }>[]).sort(
    (a, b) => TABLE_KINDS[a].rank - TABLE_KINDS[b].rank,
  ))();

let namesByTypecode: Map<number, TableName> | undefined;

export function tableNameOf(typecode: number): TableName | undefined {
  namesByTypecode ??= new Map(tableNames().map((name) => [TABLE_KINDS[name].typecode, name]));
  return namesByTypecode.get(typecode);
}

/** True if openNURBS reads this table from a file with these versions. */
export function archiveHasTable(
  { since = [2, 0] }: TableKind,
  { archiveVersion, openNurbsVersion }: ArchiveVersions,
): boolean {
  // openNURBS takes a file without a stamp to be from this day.
  return archiveVersion >= since[0] && (openNurbsVersion || 200012210) >= since[1];
}
