import type { ArchiveVersions } from "../../archive/setup";
import { Typecode } from "../../archive/typecodes";

/** One of the tables that a file holds once. */
export interface TableKind {
  readonly typecode: number;
  /** The typecode of its records, or 0 if each has its own. */
  readonly recordTypecode: number;
  /** What one record is called in messages. */
  readonly noun: string;
  /** The first archive version, and the first openNURBS version, whose readers look for it. */
  readonly since: readonly [archiveVersion: number, openNurbsVersion: number];
  /** Whether references use the index that a record stores. Elsewhere openNURBS ignores that and counts positions. */
  readonly keepsIndices?: boolean;
}

const kind = (typecode: number, recordTypecode: number, noun: string, archive = 2, openNurbs = 0): TableKind => ({
  typecode,
  recordTypecode,
  noun,
  since: [archive, openNurbs],
});

/** The tables in the order that openNURBS reads them. User tables follow. */
export const TABLE_KINDS = /* @__PURE__ */ (() => ({
  properties: kind(Typecode.propertiesTable, 0, "property"),
  settings: kind(Typecode.settingsTable, 0, "setting"),
  bitmaps: kind(Typecode.bitmapTable, Typecode.bitmapRecord, "bitmap"),
  textureMappings: kind(Typecode.textureMappingTable, Typecode.textureMappingRecord, "texture mapping", 4, 200511110),
  materials: kind(Typecode.materialTable, Typecode.materialRecord, "material"),
  linetypes: kind(Typecode.linetypeTable, Typecode.linetypeRecord, "linetype", 4, 200503170),
  layers: kind(Typecode.layerTable, Typecode.layerRecord, "layer"),
  groups: { ...kind(Typecode.groupTable, Typecode.groupRecord, "group", 2, 200012210), keepsIndices: true },
  textStyles: kind(Typecode.fontTable, Typecode.fontRecord, "text style", 3, 200109180),
  dimStyles: kind(Typecode.dimStyleTable, Typecode.dimStyleRecord, "dimension style", 3, 200109260),
  lights: kind(Typecode.lightTable, Typecode.lightRecord, "light"),
  hatchPatterns: kind(Typecode.hatchPatternTable, Typecode.hatchPatternRecord, "hatch pattern", 4, 200405030),
  instanceDefinitions: kind(Typecode.instanceDefinitionTable, Typecode.instanceDefinitionRecord, "block", 3, 200205110),
  objects: kind(Typecode.objectTable, Typecode.objectRecord, "object"),
  history: kind(Typecode.historyTable, Typecode.historyRecord, "construction history", 4, 200601180),
}))();

export type TableName = keyof typeof TABLE_KINDS;

let namesByTypecode: Map<number, TableName> | undefined;

export function tableNameOf(typecode: number): TableName | undefined {
  namesByTypecode ??= new Map(Object.entries(TABLE_KINDS).map(([name, kind]) => [kind.typecode, name as TableName]));
  return namesByTypecode.get(typecode);
}

/** True if openNURBS reads this table from a file with these versions. */
export function archiveHasTable({ since }: TableKind, { archiveVersion, openNurbsVersion }: ArchiveVersions): boolean {
  // openNURBS takes a file without a stamp to be from this day.
  return archiveVersion >= since[0] && (openNurbsVersion || 200012210) >= since[1];
}
