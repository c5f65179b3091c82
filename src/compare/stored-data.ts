import type { Excerpt } from "../archive/chunk-reader";
import { excerptBytes } from "../archive/stored";
import { Typecode, typecodeName } from "../archive/typecodes";
import { RENDERER_ID } from "../archive/user-data";
import { sameBytes } from "../bytes/byte-source";
import { SourceTable, sourceTableOf } from "../model/file/file-index";
import { excerptOf } from "../model/file/sections";
import { TABLE_KINDS } from "../model/file/table-kinds";
import { listEmbeddedFiles } from "../model/plug-in-data/embedded-files";
import { comparable } from "./comparable";
import type { ModelDifference } from "./differences";
import { type Form, pathLink } from "./forms";
import { historyForm } from "./history";
import { type Item, itemDifferences } from "./items";
import { renderContentItems, renderRoot } from "./render";
import type { Side, Sides } from "./side";

/** A file that both stores hold is one file. */
function embeddedItems(side: Side): Item[] {
  const byPath = new Map<string, (() => Uint8Array)[]>();
  for (const { path, toBytes } of listEmbeddedFiles(side.model))
    byPath.set(path, [...(byPath.get(path) ?? []), toBytes]);
  return Array.from(byPath, ([name, copies]) => ({
    name,
    key: pathLink(name).key,
    form() {
      const [contents, ...others] = copies.map((toBytes) => toBytes());
      const different = others.filter((other) => !sameBytes(other, contents));
      // Another writer may keep the file in the other store, which has no more than its path.
      const bitmap = side.unset ? undefined : [...side.model.bitmaps].find(({ filePath }) => filePath === name);
      const { name: bitmapName, userStrings, userData } = (comparable(bitmap, side) ?? {}) as Form;
      return { name: pathLink(name), contents, otherContents: different, bitmapName, userStrings, userData };
    },
  }));
}

function tableItems(side: Side): Item[] {
  // openNURBS drops empty tables.
  return [...side.model.userTables]
    .filter(({ pluginId, byteLength }) => byteLength > 0 && (pluginId !== RENDERER_ID || !renderRoot(side)))
    .map((table) => ({ name: table.pluginId, id: table.pluginId, form: () => ({ contents: table.toBytes() }) }));
}

/** What is kept without being decoded. */
function otherItems(side: Side): Item[] {
  const { model } = side;
  const { file } = model;
  if (!file) return [];
  const item = (name: string, excerpt: Excerpt): Item => ({ name, form: () => ({ contents: excerptBytes(excerpt) }) });
  const items: Item[] = [];
  const history = sourceTableOf(file, "history")?.records() ?? [];
  if (history.length > 0)
    items.push({
      name: "construction history",
      form: () => ({ records: history.map((record) => historyForm(record, side)) }),
    });
  for (const section of file.sections) {
    if (section instanceof SourceTable) {
      if (TABLE_KINDS[section.name].holds === "settings" || section.name === "history") continue;
      for (const position of section.otherPositions)
        items.push(item(`record in ${section.name}`, section.recordAt(position)));
    } else if (section.typecode !== Typecode.userTable && section.typecode !== Typecode.layerSetTable)
      items.push(item(`table ${typecodeName(section.typecode)}`, section));
  }
  for (const [excerpt, decode] of [...model.properties.table.sourceRecords(), ...model.settings.table.sourceRecords()])
    if (!decode) items.push(item("unknown setting", excerpt));
  for (const [name, range] of [
    ["bytes before the model", file.prefix],
    ["bytes after the model", file.trailer],
  ] as const)
    if (range[1] > range[0]) items.push(item(name, excerptOf(file, range)));
  return items;
}

/** The differences in render content, embedded files, plug-ins' tables and what is not decoded. */
export function storedDataDifferences(sides: Sides): ModelDifference[] {
  // openNURBS reads no tables from files before Rhino 4.
  const isUnread = ({ kind }: ModelDifference): boolean =>
    kind !== "changed" && !!sides[0].unset && sides[kind === "added" ? 1 : 0].model.archiveVersion < 4;
  return [
    ...itemDifferences(sides, "renderContent", renderContentItems),
    ...itemDifferences(sides, "embeddedFiles", embeddedItems),
    ...itemDifferences(sides, "userTables", tableItems).filter((table) => !isUnread(table)),
    ...itemDifferences(sides, "other", otherItems),
  ];
}
