import type { ON_ModelComponent } from "../archive/model-component";
import { deepClone, deepEqual } from "../archive/structural";
import { RENDERER_ID } from "../archive/user-data";
import { runImport, sceneObjects } from "../blocks/import/import";
import { importableLayouts, planLayouts } from "../blocks/import/layouts";
import { type ImportOptions, type ImportResult, importRules } from "../blocks/import/options";
import { sameContent } from "../blocks/import/same-content";
import { checkOptions } from "../checks/options";
import type { Warning } from "../errors";
import { ON_DimStyle } from "../geometry/annotations/dim-style";
import { fromOldDimStyle, toOldDimStyle } from "../geometry/annotations/old/convert-dim-style";
import { metersPerUnit, unitScale } from "../math/units";
import { checkModel } from "../model/arguments";
import { impliedDimStyles } from "../model/drafting/drafting-tables";
import { sourceTableOf } from "../model/file/file-index";
import { ENTRY_TABLES, type EntryTable } from "../model/file/table-kinds";
import type { ONX_Model } from "../model/model";
import { nameKey } from "../text/names";
import { scaleConstructionPlane, scaleView } from "../transforms/units/scale-settings";
import { withFreeViewports } from "./free-viewports";

/** Options of {@link mergeModel}. */
export type MergeModelOptions = Omit<ImportOptions, "placement">;

/** Returns what gives each item that is handed to it a name that none before it has: `Plan`, `Plan 01`. */
function namer(existing: readonly { name: string }[]): <T extends { name: string }>(item: T) => T {
  const taken = new Set(existing.map(({ name }) => nameKey(name)));
  return (item) => {
    const { name } = item;
    for (let number = 1; taken.has(nameKey(item.name)); number++)
      item.name = `${name} ${String(number).padStart(2, "0")}`;
    taken.add(nameKey(item.name));
    return item;
  };
}

/** Scaled copies of the named items that the target does not have already. */
function newItems<T extends { name: string }>(
  own: readonly T[],
  incoming: readonly T[],
  scale: (item: T) => void,
): T[] {
  const copies = incoming.map((item) => deepClone(item));
  copies.forEach(scale);
  return copies.filter((copy) => !own.some((item) => sameContent(item, copy))).map(namer(own));
}

/** The table entries that a user made, and would miss though nothing uses them. */
function ownEntries(source: ONX_Model): [EntryTable, ON_ModelComponent][] {
  // An old file only implies the styles of its fonts, and keeps an annotation's overrides in a style with a parent.
  const implied = new Set(impliedDimStyles(source).map(({ id }) => id));
  const isOwn = (entry: ON_ModelComponent): boolean =>
    !(entry instanceof ON_DimStyle && (implied.has(entry.id) || source.dimStyles.hasId(entry.parentId)));
  // A group is its objects.
  return ENTRY_TABLES.filter((table) => table !== "groups").flatMap((table) =>
    [...source[table]].filter(isOwn).map((entry): [EntryTable, ON_ModelComponent] => [table, entry]),
  );
}

/** What the source has that one model can have only once, or that only its plug-in could join. */
function leftOut(model: ONX_Model, source: ONX_Model): string[] {
  const ownText = model.userTables.peekUserStrings();
  const clashes = [...source.userTables.peekUserStrings()].filter(([key, text]) => (ownText.get(key) ?? text) !== text);
  const tables = [...source.userTables].filter((table) => {
    if (table.pluginId === RENDERER_ID || table.byteLength === 0) return false;
    return !deepEqual(table.toBytes(), model.userTables.get(table.pluginId)?.toBytes());
  });
  return [
    ...clashes.map(([key]) => `the document's user text "${key}", which has another value already`),
    ...(tables.length > 0 ? [`the tables of the plug-ins ${tables.map(({ pluginId }) => pluginId).join(", ")}`] : []),
    ...(sourceTableOf(source.file, "history")?.count ? ["construction history"] : []),
  ];
}

/** Reads all that may be damaged, and returns what adds the source's named views and planes, user text and notes. */
function planDocument(model: ONX_Model, source: ONX_Model): (result: ImportResult) => void {
  const [{ settings, properties }, from] = [model, source.settings];
  const factor = unitScale(from.modelUnits, settings.modelUnits);
  const views = newItems(settings.namedViews, from.namedViews, (view) => scaleView(view, factor));
  const planes = newItems(settings.namedConstructionPlanes, from.namedConstructionPlanes, (plane) =>
    scaleConstructionPlane(plane, factor),
  );
  const texts = [...source.userTables.peekUserStrings()];
  const [{ notes }, { text }] = [properties, source.properties.notes];
  const warnings = leftOut(model, source).map((what): Warning => ({ code: "left-out", message: `Left out: ${what}.` }));
  const [ownSize, size] = [settings.modelUnits, from.modelUnits].map((units) => metersPerUnit(units));
  if ((ownSize === undefined) !== (size === undefined))
    warnings.push({ code: "no-unit", message: "One of the models has no unit, so nothing was scaled." });
  const ownViews = settings.views.length;
  const nameLayout = namer(settings.layouts);
  return (result) => {
    for (const layout of settings.views.slice(ownViews)) nameLayout(layout);
    for (const plane of views.flatMap(({ clippingPlanes }) => clippingPlanes))
      plane.planeId = result.ids.get(plane.planeId) ?? plane.planeId;
    settings.namedViews = [...settings.namedViews, ...views];
    settings.namedConstructionPlanes = [...settings.namedConstructionPlanes, ...planes];
    for (const [key, value] of texts) if (!model.userStrings.has(key)) model.userStrings.set(key, value);
    if (!notes.text.includes(text)) notes.text = notes.text ? `${notes.text}\r\n\r\n${text}` : text;
    result.warnings.push(...warnings);
  };
}

/** A style of Rhino 5 has no unit but that of its model, so one that kept the source's could not be saved. */
function adoptUnit({ settings }: ONX_Model, { entries }: ImportResult): void {
  const { unit } = settings.modelUnits;
  for (const { target, action } of entries)
    if (target instanceof ON_DimStyle && action !== "reused")
      target.unit = fromOldDimStyle(toOldDimStyle(target, unit), unit).unit;
}

/**
 * Adds all of another model, in the units of `model`. Beyond what `importModel` brings, that is the layers, blocks and
 * other entries that nothing uses, named views and planes, the document's user text, and notes. The settings stay those
 * of `model`. The source is only read, and if the merge fails `model` is as it was.
 */
export function mergeModel(model: ONX_Model, source: ONX_Model, options: MergeModelOptions = {}): ImportResult {
  checkModel(model);
  checkModel(source, "source");
  const { placement, ...rules } = importRules();
  checkOptions(options, rules);
  const incoming = withFreeViewports(source, model);
  const layouts = importableLayouts(model, incoming);
  const steps = [planLayouts(model, incoming, layouts.values()), planDocument(model, incoming)];
  const selection = { objects: sceneObjects(incoming), layouts, entries: ownEntries(incoming) };
  const result = runImport(model, incoming, selection, { ...options, placement: undefined });
  for (const step of steps) step(result);
  if (Math.max(model.archiveVersion, source.archiveVersion) < 60) adoptUnit(model, result);
  return result;
}
