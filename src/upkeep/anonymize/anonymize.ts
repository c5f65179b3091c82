import { checkOptions, PROGRESS_RULES } from "../../checks/options";
import { checkModel } from "../../model/arguments";
import { ONX_Model } from "../../model/model";
import { listEmbeddedFiles } from "../../model/plug-in-data/embedded-files";
import { editedRendererTable, rendererFiles } from "../../model/plug-in-data/renderer-table";
import { isOutOfStep, markInStep } from "../../model/tables/render-content-id";
import type { ProgressOptions } from "../../progress";
import { type HeldDocument, hold, peekDocument, readable } from "../../render-content/held-document";
import { detailViews, type Part, partsOf } from "../parts";
import { Clues, isAbsolute } from "./clues";
import { editPaths, editXmlPaths, type PathEdit } from "./path-fields";
import { type AuthorTrace, findTraces } from "./traces";

/** What {@link anonymizeModel} did. */
export interface AnonymizeResult {
  /** The names of the authors and printers that were taken out. */
  names: string[];
  /** The paths that were taken out, or cut down to the name of their file. */
  paths: string[];
  /** Where such a name or folder, or any home folder or full path, is still to be found. */
  traces: AuthorTrace[];
}

interface FoundPaths {
  /** Each path, and whether it only ever repeats another. */
  readonly paths: Map<string, boolean>;
  readonly holders: Part["editable"][];
}

function findPaths(model: ONX_Model, document: HeldDocument | undefined, options: ProgressOptions): FoundPaths {
  const found: FoundPaths = { paths: new Map(), holders: [] };
  let count = 0;
  const note: PathEdit = (path, isSpare = false) => {
    if (path === "") return path;
    count++;
    found.paths.set(path, isSpare && found.paths.get(path) !== false);
    return path;
  };
  // These come first, so that they keep their names where two files have one.
  for (const { path } of listEmbeddedFiles(model)) note(path);
  for (const { value, editable } of partsOf(model, options)) {
    const before = count;
    editPaths(value, note);
    if (count > before) found.holders.push(editable);
  }
  if (document) editXmlPaths(document.root, note);
  return found;
}

/** Reads the files in the renderer's table that get another path, and returns what stores them under it. */
function planRenaming(model: ONX_Model, edit: PathEdit): () => void {
  const { userTables } = model;
  const files = listEmbeddedFiles(model).filter(({ store, path }) => store === "renderer" && edit(path) !== path);
  const renamed = files.map(({ path, toBytes }) => ({ path: edit(path), bytes: toBytes() }));
  const drop = rendererFiles(userTables).filter(({ path }) => edit(path) !== path);
  const emptied = drop.length > 0 && editedRendererTable(userTables, { drop });
  return () => {
    if (emptied) userTables.put(emptied);
    for (const add of renamed) userTables.put(editedRendererTable(userTables, { add }));
  };
}

/**
 * Takes out the names and paths that say who made a model and where: those of its authors, printers and licence, and
 * the folders of every file that it refers to or embeds. What people wrote themselves, such as notes and user text, and
 * what only a plug-in can read, are not changed but searched: see `traces` before you pass the file on.
 */
export function anonymizeModel(model: ONX_Model, options: ProgressOptions = {}): AnonymizeResult {
  checkModel(model);
  checkOptions(options, PROGRESS_RULES);
  const { properties, settings } = model;
  const { revisionHistory: history, application, savedAsPath } = properties;
  // XML that cannot be read is searched with the rest.
  const document = readable(() => peekDocument(model));
  const { paths, holders } = findPaths(model, document, options);
  const clues = new Clues(model, [history.createdBy, history.lastEditedBy], [savedAsPath, ...paths.keys()]);
  clues.drop(savedAsPath);
  // Stand-ins are settled while the embedded files still have their old paths.
  const standIns = new Map(
    Array.from(paths, ([path, isSpare]) => [path, isSpare ? clues.drop(path) : clues.standInFor(path)]),
  );
  const edit: PathEdit = (path, isSpare) =>
    isSpare ? clues.drop(path) : (standIns.get(path) ?? clues.standInFor(path));
  const renameFiles = planRenaming(model, edit);
  const pages = [...settings.views, ...settings.namedViews, ...detailViews(model)].map(({ page }) => page);
  const names = [history.createdBy, history.lastEditedBy, ...pages.map(({ printerName }) => printerName)];

  renameFiles();
  if (document) hold(document).catchUp();
  // A material and its render content get the same new paths, and so still agree.
  const inStep = [...model.materials].filter((material) => !isOutOfStep(material));
  for (const editable of holders) editPaths(editable(), edit);
  if (isAbsolute(settings.modelUrl)) settings.modelUrl = edit(settings.modelUrl);
  if (document) editXmlPaths(document.root, edit);
  inStep.forEach(markInStep);
  document?.flush();
  // The authors' own plug-ins name them as their developers.
  settings.plugins = settings.plugins.filter((plugin) => !clues.namesSomebody(Object.values(plugin.developer).join()));
  for (const page of pages) page.printerName = "";
  history.createdBy = history.lastEditedBy = properties.savedAsPath = "";
  // Rhino writes its licence and the system into these.
  application.details = "";
  model.comment = new ONX_Model().comment;
  return { names: [...new Set(names)].filter(Boolean), paths: [...clues.paths], traces: findTraces(model, clues) };
}
